import { meter } from "../../base/deadline.js";
import type { Tree } from "../../xml/tree.js";
import { NodeSet } from "./node-set.js";
import { parseNumber } from "./numbers.js";
import { toBoolean, toNumber, type Value } from "./values.js";

type Atom = string | number | boolean;

/** The operator that gives the same answer with its operands swapped. */
export const MIRRORED: Readonly<Record<Comparison, Comparison>> = {
  "=": "=",
  "!=": "!=",
  "<": ">",
  "<=": ">=",
  ">": "<",
  ">=": "<=",
};

const LARGEST_SET_TO_SCAN = 4;
const distinctStrings = new WeakMap<readonly number[], Set<string>>();

function compareAtoms(operator: Comparison, left: Atom, right: Atom): boolean {
  if (operator === "=" || operator === "!=") {
    let equal: boolean;
    if (typeof left === typeof right) equal = left === right;
    else if (typeof left === "boolean" || typeof right === "boolean") equal = Boolean(left) === Boolean(right);
    else equal = toNumber(left) === toNumber(right);
    return equal === (operator === "=");
  }
  const a = toNumber(left);
  const b = toNumber(right);
  if (operator === "<") return a < b;
  if (operator === ">") return a > b;
  return operator === "<=" ? a <= b : a >= b;
}

function compareWithSet(operator: Comparison, left: string | number, right: NodeSet): boolean {
  const { length } = right.nodes;
  if (length > LARGEST_SET_TO_SCAN && typeof left === "string" && (operator === "=" || operator === "!=")) {
    let strings = distinctStrings.get(right.nodes);
    if (strings === undefined) {
      strings = new Set(right.strings());
      distinctStrings.set(right.nodes, strings);
    }
    return operator === "=" ? strings.has(left) : strings.size > 1 || !strings.has(left);
  }
  meter.fuel -= length;
  const atom = operator === "=" || operator === "!=" || typeof left === "number" ? left : parseNumber(left);
  for (let index = 0; index < length; index++) if (compareAtoms(operator, atom, right.stringAt(index))) return true;
  return false;
}

/** Compares one node of a node-set with a value. A boolean must be compared with the whole set instead. */
export function compareNode(operator: Comparison, tree: Tree, node: number, right: Value): boolean {
  return compareValues(operator, tree.stringValue(node), right);
}

/** For operands whose types are not known until they are evaluated. */
export function compareValues(operator: Comparison, left: Value, right: Value): boolean {
  if (typeof left !== "object") {
    if (typeof right !== "object") return compareAtoms(operator, left, right);
    if (typeof left === "boolean") return compareAtoms(operator, left, toBoolean(right));
    if (right instanceof NodeSet) return compareWithSet(operator, left, right);
    return compareAtoms(operator, left, right.stringValue);
  }
  if (typeof right !== "object") return compareValues(MIRRORED[operator], right, left);
  if (!(left instanceof NodeSet)) return compareValues(operator, left.stringValue, right);
  if (!(right instanceof NodeSet)) return compareWithSet(MIRRORED[operator], right.stringValue, left);
  if (left.nodes.length > right.nodes.length) return compareValues(MIRRORED[operator], right, left);
  if (operator !== "=" && operator !== "!=") return compareExtremes(operator, left, right);
  return left.nodes.some((_, index) => compareWithSet(operator, left.stringAt(index), right));
}

/** Some pair is in order if the two numbers that lie furthest apart are. */
function compareExtremes(operator: Comparison, left: NodeSet, right: NodeSet): boolean {
  const pick = operator === "<" || operator === "<=" ? Math.min : Math.max;
  const numbers = left
    .strings()
    .map(parseNumber)
    .filter((number) => !Number.isNaN(number));
  return (
    numbers.length > 0 &&
    compareWithSet(
      operator,
      numbers.reduce((a, b) => pick(a, b)),
      right,
    )
  );
}

export type Comparison = "=" | "!=" | "<" | "<=" | ">" | ">=";

export function isEquality(operator: Comparison): boolean {
  return operator === "=" || operator === "!=";
}
