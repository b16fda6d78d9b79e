import type { ErrorDetail, XmlDocument } from "libxml2-wasm";
import { XmlTransformError } from "../base/errors.js";
import { codeFrame } from "../base/source-file.js";
import { markupOf } from "../output/markup.js";
import { locateSource } from "../sources/locations.js";
import { parseWithPositions } from "../sources/parse.js";
import type { Session } from "../sources/session.js";
import type { Source } from "../sources/types.js";
import { ELEMENT, type Tree, type TreeNode } from "../xml/tree.js";
import { type Libxml, loadLibxml } from "./libxml.js";
import { loadSchema, type Schema } from "./schemas.js";

interface Violation {
  readonly message: string;
  readonly offset: number;
  readonly line?: number;
  readonly column?: number;
}

/** A frame takes a pass over the file, and a broken export can have a violation in every row. */
const MOST_FRAMES = 100;

function runValidator(
  { tree, node }: TreeNode,
  { validator }: Schema,
  { library, parseOptions }: Libxml,
): readonly ErrorDetail[] {
  let document: XmlDocument | undefined;
  try {
    document = library.XmlDocument.fromBuffer(Buffer.from(markupOf(tree, node)), { option: parseOptions });
    validator.validate(document);
    return [];
  } catch (cause) {
    if (cause instanceof library.XmlLibError && cause.details.length > 0) return cause.details;
    throw new XmlTransformError("validation", `The validator could not process the document: ${cause}`, {
      file: tree.source.name,
      cause,
    });
  } finally {
    document?.dispose();
  }
}

/** Follows libxml2's paths, such as `/a/p:b[2]/*[3]`, in which `*` counts all elements. Its line numbers stop at 65,535. */
function elementFinder(tree: Tree, top: number): (path: string) => number {
  const siblings = new Map<string, number[]>();
  return (path) => {
    let element = top;
    for (const step of path.split("/").slice(2)) {
      const [, name, position = "1"] = /^(.*?)(?:\[(\d+)\])?$/.exec(step) as string[];
      const key = `${element} ${name}`;
      const candidates =
        siblings.get(key) ??
        tree
          .children(element)
          .filter((child) => tree.kinds[child] === ELEMENT && (name === "*" || tree.name(child).qname === name));
      siblings.set(key, candidates);
      element = candidates[Number(position) - 1] ?? element;
    }
    return element;
  };
}

function elementsOf(tree: Tree): number[] {
  const elements: number[] = [];
  for (let node = 1; node < tree.size; node++) if (tree.kinds[node] === ELEMENT) elements.push(node);
  return elements;
}

async function violationsOf(document: TreeNode, schemaSource: Source, session: Session): Promise<Violation[]> {
  const schema = await loadSchema(locateSource(schemaSource, session.policy), session);
  const { tree, node } = document;
  if (node === 0 && tree.derived?.has(schema)) return [];
  const details = runValidator(document, schema, await loadLibxml());
  session.deadline.check();
  if (details.length === 0) {
    if (node === 0) tree.derived = (tree.derived ?? new WeakMap()).set(schema, true);
    return [];
  }
  // Documents are read without positions, so the lines come from reading this one again.
  const placed = await parseWithPositions(tree.source, session);
  if (placed === undefined) return details.map(({ message }) => ({ message: message.trim(), offset: 0 }));
  const top = node === 0 ? placed.documentElement() : elementsOf(placed)[elementsOf(tree).indexOf(node)];
  const find = elementFinder(placed, top);
  const found = details.map(({ message, xpath }) => ({
    message: message.trim(),
    offset: placed.offsets?.[find(xpath ?? "")] ?? 0,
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

/** Throws one error that lists every violation. */
export async function validate(document: TreeNode, schemaSource: Source, session: Session): Promise<void> {
  const violations = await violationsOf(document, schemaSource, session);
  if (violations.length === 0) return;
  const { name } = locateSource(schemaSource, session.policy);
  const list = violations
    .map(({ line, message }) => `\n  ${line === undefined ? "" : `line ${line}: `}${message}`)
    .join("");
  const count = violations.length === 1 ? "1 violation" : `${violations.length} violations`;
  throw toError(`The document has ${count} of the schema ${name}:${list}`, violations[0], document.tree, true);
}

/** One error for each violation. A schema that cannot be read still throws. */
export async function listViolations(
  document: TreeNode,
  schemaSource: Source,
  session: Session,
): Promise<XmlTransformError[]> {
  const violations = await violationsOf(document, schemaSource, session);
  return violations.map((violation, index) =>
    toError(violation.message, violation, document.tree, index < MOST_FRAMES),
  );
}
