import { isDate } from "../base/built-ins.js";
import { type ErrorCode, XmlTransformError } from "../base/errors.js";
import { isThenable } from "../base/pending.js";
import { EMPTY_NODE_SET, NodeCollector, NodeSet } from "../runtime/xpath/node-set.js";
import type { Value } from "../runtime/xpath/values.js";
import { unwrapNode } from "../xml/node-handle.js";

function describe(value: unknown): string {
  if (isThenable(value)) return "a promise";
  if (value === null || value === undefined) return String(value);
  return typeof value === "object" ? "an object" : `a ${typeof value}`;
}

function refuse(subject: string, code: ErrorCode, found: string): XmlTransformError {
  return new XmlTransformError(
    code,
    `${subject} is ${found}. Expected a string, number, boolean, Date, null, node or array of nodes. For structured data, give \`await parseXml({ data })\`.`,
  );
}

/** Turns a parameter, variable or returned value into an XPath value. `subject` and `code` shape the error. */
export function toValue(value: unknown, subject: string = "The value", code: ErrorCode = "invalid-options"): Value {
  if (typeof value === "string" || typeof value === "number" || typeof value === "boolean") return value;
  if (value === null || value === undefined) return "";
  // As text it keeps every digit, and XPath still converts it where a number is wanted.
  if (typeof value === "bigint") return String(value);
  if (typeof value !== "object") throw refuse(subject, code, describe(value));
  const single = unwrapNode(value);
  if (single !== undefined) return new NodeSet(single.tree, [single.node]);
  if (isDate(value)) {
    if (Number.isNaN(value.getTime())) throw refuse(subject, code, "an invalid Date");
    return value.toISOString();
  }
  if (!(Symbol.iterator in value)) throw refuse(subject, code, describe(value));
  let nodes: NodeCollector | undefined;
  for (const item of value as Iterable<unknown>) {
    const handle = unwrapNode(item);
    if (handle === undefined) throw refuse(subject, code, `a list that holds ${describe(item)}`);
    nodes ??= new NodeCollector();
    nodes.add(handle.tree, handle.node);
  }
  return nodes?.sortedWithinTrees() ?? EMPTY_NODE_SET;
}
