// Validates a document against an XML Schema, with libxml2 compiled to WebAssembly. schemas.ts reads and compiles
// schemas, run-validator.ts gathers what libxml2 finds, and findings.ts places each violation at its line.
import type { Location } from "../sources/locations.js";
import type { Session } from "../sources/session.js";
import { countBelow } from "../xml/count-below.js";
import type { TreeNode } from "../xml/tree.js";
import { elementsOf, type Violation, type Violations } from "./findings.js";
import { loadLibxml } from "./libxml.js";
import { runValidator } from "./run-validator.js";
import { loadSchema } from "./schemas.js";

/** Counts all violations, and describes the first `most`. */
export async function xsdViolations(
  document: TreeNode,
  location: Location,
  session: Session,
  most: number,
): Promise<Violations> {
  const schema = await loadSchema(location, session);
  const { tree, node } = document;
  if (node === 0 && tree.derived?.has(schema)) return { first: [], count: 0 };
  const { first, count } = runValidator(document, schema, await loadLibxml(), most, session.deadline);
  session.deadline.check();
  if (count === 0) {
    if (node === 0) tree.derived = (tree.derived ?? new WeakMap()).set(schema, true);
    return { first: [], count };
  }
  const elements = elementsOf(tree);
  const top = countBelow(elements, node);
  const violations = first.map(
    ({ message, element }): Violation => ({
      message,
      severity: "error",
      at: { tree, node: elements[top + element] ?? 0 },
    }),
  );
  return { first: violations, count };
}
