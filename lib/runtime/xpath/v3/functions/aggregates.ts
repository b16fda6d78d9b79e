// Section 14.4 of Functions and Operators.
import { meter } from "../../../../base/deadline.js";
import { describeValue } from "../values/accessors.js";
import { add, calculate, untypedAsDouble } from "../values/arithmetic.js";
import { ANY_URI, DAY_TIME_DURATION, DOUBLE, FLOAT, STRING, YEAR_MONTH_DURATION } from "../values/atomic-types.js";
import { cast } from "../values/casts.js";
import type { Collation } from "../values/collations.js";
import { incomparable, tryCompare } from "../values/compare.js";
import { fail } from "../values/errors.js";
import { type AtomicItem, typeOf } from "../values/items.js";
import { isNotANumber, isNumeric } from "../values/numbers.js";
import { type Definition, define, type FunctionTable } from "./define.js";

function total(items: readonly AtomicItem[]): AtomicItem | undefined {
  let sum: AtomicItem | undefined;
  for (const given of items) {
    const item = untypedAsDouble(given);
    const type = typeOf(item);
    const isDuration = type === DAY_TIME_DURATION || type === YEAR_MONTH_DURATION;
    const fits = isDuration ? typeOf(sum ?? item) === type : isNumeric(item) && isNumeric(sum ?? item);
    if (!fits)
      fail("FORG0006", `Found ${describeValue(item)}, but only numbers, or durations of one kind, can be added up.`);
    sum = sum === undefined ? item : add(sum, item);
  }
  meter.fuel -= items.length;
  return sum;
}

function average(items: readonly AtomicItem[]): AtomicItem | undefined {
  const sum = total(items);
  return sum === undefined ? undefined : calculate("div", sum, items.length);
}

function extreme(sign: 1 | -1): Definition {
  const find = (given: readonly AtomicItem[], collation: Collation): AtomicItem | undefined => {
    if (given.length === 0) return undefined;
    const items = given.map(untypedAsDouble);
    let best = items[0];
    for (const item of items) {
      const order = tryCompare(item, best, collation, true) ?? incomparable(item, best, "FORG0006");
      if (order * sign > 0 || isNotANumber(item)) best = item;
    }
    meter.fuel -= items.length;
    // The result has the type that all the values can be promoted to.
    if (typeOf(best) === ANY_URI) return items.every((item) => typeOf(item) === ANY_URI) ? best : cast(best, STRING);
    const widest = [DOUBLE, FLOAT].find((type) => items.some((item) => typeOf(item) === type));
    return widest === undefined ? best : cast(best, widest);
  };
  return define(["xs:anyAtomicType*", "collation"], "xs:anyAtomicType?", find);
}

export const AGGREGATE_FUNCTIONS: FunctionTable = {
  avg: define(["xs:anyAtomicType*"], "xs:anyAtomicType?", average),
  max: extreme(1),
  min: extreme(-1),
  sum: [
    define(["xs:anyAtomicType*"], "xs:anyAtomicType", (items) => total(items) ?? 0),
    define(["xs:anyAtomicType*", "xs:anyAtomicType?"], "xs:anyAtomicType?", (items, zero) => total(items) ?? zero),
  ],
};
