import type { XmlDocument } from "libxml2-wasm";
import type { Deadline } from "../base/deadline.js";
import { XmlTransformError } from "../base/errors.js";
import { markupOf } from "../output/markup.js";
import type { TreeNode } from "../xml/tree.js";
import type { Bindings, Libxml } from "./libxml.js";
import type { Schema } from "./schemas.js";

export interface Finding {
  readonly message: string;
  /** The element at fault, counted in document order from 0. libxml2's line numbers stop at 65,535. */
  readonly element: number;
}

export interface Findings {
  readonly first: readonly Finding[];
  readonly count: number;
}

const ELEMENT_NODE = 1;

/** Gives the number of each wanted element, by its address, in one walk over libxml2's tree. */
function numberElements(wanted: ReadonlySet<number>, { XmlTreeCommonStruct: nodes }: Bindings): Map<number, number> {
  const numbers = new Map<number, number>();
  let [node = 0] = wanted;
  while (node !== 0 && nodes.parent(node) !== 0) node = nodes.parent(node);
  for (let count = 0; node !== 0 && numbers.size < wanted.size; ) {
    if (wanted.has(node)) numbers.set(node, count);
    if (nodes.type(node) === ELEMENT_NODE) count++;
    let next = nodes.children(node);
    for (; next === 0 && node !== 0; node = nodes.parent(node)) next = nodes.next(node);
    node = next;
  }
  return numbers;
}

function collect(document: XmlDocument, schema: Schema, libxml: Libxml, most: number, deadline: Deadline): Findings {
  const { XmlErrorStruct: errors, XmlTreeCommonStruct: nodes } = libxml.bindings;
  const found: { message: string; address: number }[] = [];
  let count = 0;
  let stopped: unknown;
  const onError = (error: number): void => {
    if (++count > most || stopped !== undefined) return;
    let address = errors.node(error);
    while (address !== 0 && nodes.type(address) !== ELEMENT_NODE) address = nodes.parent(address);
    found.push({ message: errors.message(error).trim(), address });
    try {
      deadline.check();
    } catch (failure) {
      // Throwing through libxml2 would leave its memory in disorder.
      stopped = failure;
    }
  };
  try {
    libxml.reportingTo(onError, () => schema.validator.validate(document));
    return { first: [], count: 0 };
  } catch (cause) {
    if (count === 0 || !(cause instanceof libxml.library.XmlValidateError)) throw cause;
  }
  if (stopped !== undefined) throw stopped;
  const numbers = numberElements(new Set(found.map(({ address }) => address).filter(Boolean)), libxml.bindings);
  return { first: found.map(({ message, address }) => ({ message, element: numbers.get(address) ?? 0 })), count };
}

/** Counts all violations, and describes the first `most`. */
export function runValidator(
  { tree, node }: TreeNode,
  schema: Schema,
  libxml: Libxml,
  most: number,
  deadline: Deadline,
): Findings {
  let document: XmlDocument | undefined;
  try {
    const markup = Buffer.from(markupOf(tree, node));
    document = libxml.library.XmlDocument.fromBuffer(markup, { option: libxml.parseOptions });
    deadline.check();
    return collect(document, schema, libxml, most, deadline);
  } catch (cause) {
    if (cause instanceof XmlTransformError) throw cause;
    const reason = `The validator could not process the document: ${cause}`;
    throw new XmlTransformError("validation", reason, { file: tree.source.name, cause });
  } finally {
    document?.dispose();
  }
}
