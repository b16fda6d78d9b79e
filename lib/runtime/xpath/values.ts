import { excerpt, XmlTransformError } from "../../base/errors.js";
import type { Tree } from "../../xml/tree.js";
import { NodeSet } from "./node-set.js";
import { numberToString, parseNumber } from "./numbers.js";

/** XSLT's result tree fragment: the value of a variable that has content. */
export interface ResultFragment {
  readonly stringValue: string;
  toTree(): Tree;
}

export type Value = string | number | boolean | NodeSet | ResultFragment;

export type ValueType = "string" | "number" | "boolean" | "node-set" | "any";

export function toText(value: Value): string {
  if (typeof value === "string") return value;
  if (typeof value === "number") return numberToString(value);
  if (typeof value === "boolean") return value ? "true" : "false";
  if (value instanceof NodeSet) return value.text;
  return value.stringValue;
}

export function toNumber(value: Value): number {
  if (typeof value === "number") return value;
  if (typeof value === "boolean") return value ? 1 : 0;
  return parseNumber(toText(value));
}

export function toBoolean(value: Value): boolean {
  return value instanceof NodeSet ? value.size > 0 : Boolean(value);
}

export const FRAGMENT_IS_NO_NODE_SET =
  "Found a result tree fragment where a node-set is expected. Convert it with exsl:node-set() or msxsl:node-set().";

export function toNodeSet(value: Value): NodeSet {
  if (value instanceof NodeSet) return value;
  throw new XmlTransformError(
    "runtime",
    typeof value === "object"
      ? FRAGMENT_IS_NO_NODE_SET
      : `Found the ${typeof value} ${excerpt(toText(value))} where a node-set is expected. Give an expression that selects nodes.`,
  );
}
