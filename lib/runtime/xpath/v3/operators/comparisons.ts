import { meter } from "../../../../base/deadline.js";
import type { Comparison } from "../../compare.js";
import { isEquality } from "../../compare.js";
import { NodeSet } from "../../node-set.js";
import type { Value } from "../../values.js";
import type { StaticContext } from "../context.js";
import { atomsOf, effectiveBoolean } from "../values/accessors.js";
import { UNTYPED } from "../values/atomic-types.js";
import { atomicToString, numberOf } from "../values/casts.js";
import { comparePair } from "../values/compare.js";
import type { AtomicItem, Sequence } from "../values/items.js";
import { Atomic, double, NodeItem, typeOf } from "../values/items.js";
import { isNumeric } from "../values/numbers.js";

/** A value as the probe of an index of strings. True stands for one that does not compare as strings do. */
export function asProbe(value: Sequence): Value {
  if (typeof value === "string" || value instanceof NodeSet) return value;
  if (value instanceof NodeItem) return value.tree.stringValue(value.node);
  return value instanceof Atomic && value.type === UNTYPED ? (value.value as string) : true;
}

/** Section 3.7.2, with XPath 1.0 compatibility mode on. */
export function compareCompatibly(
  operator: Comparison,
  first: Sequence,
  second: Sequence,
  context: StaticContext,
): boolean {
  const hasBoolean = typeof first === "boolean" || typeof second === "boolean";
  const [left, right] = [first, second].map((side) => (hasBoolean ? [effectiveBoolean(side)] : atomsOf(side)));
  const holds = (one: AtomicItem, other: AtomicItem): boolean => {
    const pair = [one, other];
    const asNumbers = !isEquality(operator) || pair.some(isNumeric);
    const asStrings = pair.some((item) => typeOf(item).family === "string");
    const [a, b] = pair.map((item) => (asNumbers ? double(numberOf(item)) : asStrings ? atomicToString(item) : item));
    return comparePair(operator, a, b, context.collation, context.namespaces);
  };
  return left.some((one) => {
    meter.fuel -= right.length;
    return right.some((other) => holds(one, other));
  });
}
