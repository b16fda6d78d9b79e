// Validates a document against an XML Schema, with libxml2 compiled to WebAssembly, and places each violation at its
// line. schemas.ts reads and compiles schemas, and run-validator.ts gathers what libxml2 finds.
import { XmlTransformError } from "../base/errors.js";
import { codeFrame } from "../base/source-file.js";
import { locateSource } from "../sources/locations.js";
import { parseWithPositions } from "../sources/parse.js";
import type { Session } from "../sources/session.js";
import type { Source } from "../sources/types.js";
import { ELEMENT, type Tree, type TreeNode } from "../xml/tree.js";
import { loadLibxml } from "./libxml.js";
import { type Finding, runValidator } from "./run-validator.js";
import { loadSchema } from "./schemas.js";

interface Violation {
  readonly message: string;
  readonly offset: number;
  readonly line?: number;
  readonly column?: number;
}

/** A frame takes a pass over the file, and a broken export can have a violation in every row. */
const MOST_FRAMES = 100;

/** How many violations one error's message lists. */
const MOST_LISTED = 100;

function elementsOf(tree: Tree): number[] {
  const elements: number[] = [];
  for (let node = 1; node < tree.size; node++) if (tree.kinds[node] === ELEMENT) elements.push(node);
  return elements;
}

/** Counts all violations, and describes the first `most`. */
async function violationsOf(
  document: TreeNode,
  schemaSource: Source,
  session: Session,
  most: number,
): Promise<{ violations: Violation[]; count: number }> {
  const schema = await loadSchema(locateSource(schemaSource, session.policy), session);
  const { tree, node } = document;
  if (node === 0 && tree.derived?.has(schema)) return { violations: [], count: 0 };
  const { first, count } = runValidator(document, schema, await loadLibxml(), most, session.deadline);
  session.deadline.check();
  if (count > 0) return { violations: await withLines(first, document, session), count };
  if (node === 0) tree.derived = (tree.derived ?? new WeakMap()).set(schema, true);
  return { violations: [], count };
}

/** Documents are read without positions, so the lines come from reading this one again. */
async function withLines(
  findings: readonly Finding[],
  { tree, node }: TreeNode,
  session: Session,
): Promise<Violation[]> {
  const placed = await parseWithPositions(tree.source, session);
  if (placed === undefined) return findings.map(({ message }) => ({ message, offset: 0 }));
  const elements = elementsOf(placed);
  const top = node === 0 ? 0 : elementsOf(tree).indexOf(node);
  const found = findings.map(({ message, element }) => ({
    message,
    offset: placed.offsets?.[elements[top + element]] ?? 0,
  }));
  const { text } = tree.source;
  let line = 1;
  let lineStart = 0;
  let lineEnd = text.indexOf("\n");
  return found
    .sort((a, b) => a.offset - b.offset)
    .map((violation) => {
      for (; lineEnd !== -1 && lineEnd < violation.offset; lineEnd = text.indexOf("\n", lineStart)) {
        line++;
        lineStart = lineEnd + 1;
      }
      return { ...violation, line, column: violation.offset - lineStart + 1 };
    });
}

function toError(
  reason: string,
  { offset, line, column }: Violation,
  { source }: Tree,
  withFrame: boolean,
): XmlTransformError {
  const frame = withFrame && line !== undefined ? codeFrame(source, offset) : undefined;
  return new XmlTransformError("validation", reason, { file: source.name, line, column, frame });
}

/** Throws one error that counts the violations and lists the first of them. */
export async function validate(document: TreeNode, schemaSource: Source, session: Session): Promise<void> {
  const { violations, count } = await violationsOf(document, schemaSource, session, MOST_LISTED);
  if (count === 0) return;
  const { name } = locateSource(schemaSource, session.policy);
  const list = violations
    .map(({ line, message }) => `\n  ${line === undefined ? "" : `line ${line}: `}${message}`)
    .join("");
  const total = count === 1 ? "1 violation" : `${count} violations`;
  const rest = count > violations.length ? `\n  and ${count - violations.length} more.` : "";
  throw toError(`The document has ${total} of the schema ${name}:${list}${rest}`, violations[0], document.tree, true);
}

/** One error for each violation. A schema that cannot be read still throws. */
export async function listViolations(
  document: TreeNode,
  schemaSource: Source,
  session: Session,
): Promise<XmlTransformError[]> {
  const { violations } = await violationsOf(document, schemaSource, session, Number.POSITIVE_INFINITY);
  return violations.map((violation, index) => {
    session.deadline.check();
    return toError(violation.message, violation, document.tree, index < MOST_FRAMES);
  });
}
