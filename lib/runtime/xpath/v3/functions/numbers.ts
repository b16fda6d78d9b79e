// Chapter 4 of Functions and Operators. Its operators are in values/, and its pictures in format/.

import { atomicToString } from "../values/casts.js";
import { dateToString } from "../values/dates.js";
import { type AtomicItem, double, type Integer, typeOf, unwrap } from "../values/items.js";
import { Decimal, decimal, decimalToInteger, float, toDecimal, toDouble } from "../values/numbers.js";
import { type Definition, define, type FunctionTable } from "./define.js";
import { randomNumberGenerator } from "./random.js";

/** No number here has digits further from the point. */
const FARTHEST_PLACE = 100_000;

type Rounding = (value: Decimal, places: number) => Decimal;

/** Big's "half up" goes away from zero, and XPath's towards positive infinity. */
function halfUp(value: Decimal, places: number): Decimal {
  const isNegativeTie = value.s < 0 && value.c.length === value.e + places + 2 && value.c.at(-1) === 5;
  return value.round(places, isNegativeTie ? Decimal.roundDown : Decimal.roundHalfUp);
}

function halfToEven(value: Decimal, places: number): Decimal {
  return value.round(places, Decimal.roundHalfEven);
}

/** Gives a result of the argument's own primitive type, as all of section 4.4 does. */
function keepingType(
  item: AtomicItem,
  onInteger: (value: Integer) => Integer,
  onDecimal: (value: Decimal) => Decimal,
  onDouble: (value: number) => number,
): AtomicItem {
  const { family } = typeOf(item);
  if (family === "integer") return onInteger(unwrap(item));
  if (family === "decimal") return decimal(onDecimal(unwrap(item)));
  return (family === "float" ? float : double)(onDouble(unwrap(item)));
}

function unary(
  onInteger: (value: Integer) => Integer,
  onDecimal: (value: Decimal) => Decimal,
  onDouble: (value: number) => number,
): Definition {
  return define(["xs:numeric?"], "xs:numeric?", (item) =>
    item === undefined ? undefined : keepingType(item, onInteger, onDecimal, onDouble),
  );
}

function roundDouble(value: number, places: number, rounding: Rounding): number {
  if (!Number.isFinite(value) || (places === 0 && rounding === halfUp)) return Math.round(value);
  // Away from a tie, the error of one multiplication cannot change the outcome.
  const scaled = value * 10 ** places;
  const isClear =
    places >= 0 && places <= 15 && Math.abs(scaled) < 1e12 && Math.abs(scaled - Math.round(scaled)) < 0.49;
  if (isClear) return Math.round(scaled) / 10 ** places;
  return rounding(new Decimal(value.toPrecision(100)), places).toNumber() || value * 0;
}

function rounder(rounding: Rounding): Definition {
  const round = (item: AtomicItem | undefined, precision: Integer = 0): AtomicItem | undefined => {
    if (item === undefined) return undefined;
    const places = Math.max(-FARTHEST_PLACE, Math.min(Number(precision), FARTHEST_PLACE));
    return keepingType(
      item,
      (value) => (places >= 0 ? value : decimalToInteger(rounding(toDecimal(value), places))),
      (value) => rounding(value, places),
      (value) => roundDouble(value, places, rounding),
    );
  };
  return define(["xs:numeric?", "xs:integer"], "xs:numeric?", round, { least: 1 });
}

export const NUMERIC_FUNCTIONS: FunctionTable = {
  abs: unary(
    (value) => (value < 0 ? -value : value),
    (value) => value.abs(),
    Math.abs,
  ),
  ceiling: unary(
    (value) => value,
    (value) => value.round(0, value.s < 0 ? Decimal.roundDown : Decimal.roundUp),
    Math.ceil,
  ),
  floor: unary(
    (value) => value,
    (value) => value.round(0, value.s < 0 ? Decimal.roundUp : Decimal.roundDown),
    Math.floor,
  ),
  round: rounder(halfUp),
  "round-half-to-even": rounder(halfToEven),
  "random-number-generator": define(
    ["dynamic", "xs:anyAtomicType?"],
    "map(xs:string, item())",
    (dynamic, seed) =>
      randomNumberGenerator(seed === undefined ? dateToString(dynamic.now, "dateTime") : atomicToString(seed)),
    { least: 0 },
  ),
};

function math(calculate: (value: number) => number): Definition {
  return define(["xs:double?"], "xs:double?", (value) => (value === undefined ? undefined : calculate(value)));
}

/** IEEE 754's, which differs from JavaScript's for 1 and -1. */
function power(base: number, exponent: number): number {
  if (base === 1 || (base === -1 && Math.abs(exponent) === Number.POSITIVE_INFINITY)) return 1;
  // V8 misses some powers of ten by a bit.
  return base === 10 && Number.isSafeInteger(exponent) ? Number(`1e${exponent}`) : base ** exponent;
}

/** Section 4.8. */
export const MATH_FUNCTIONS: FunctionTable = {
  pi: define([], "xs:double", () => Math.PI),
  exp: math(Math.exp),
  exp10: math((value) => power(10, value)),
  log: math(Math.log),
  log10: math(Math.log10),
  pow: define(["xs:double?", "xs:numeric"], "xs:double?", (base, exponent) =>
    base === undefined ? undefined : power(base, toDouble(exponent)),
  ),
  sqrt: math(Math.sqrt),
  sin: math(Math.sin),
  cos: math(Math.cos),
  tan: math(Math.tan),
  asin: math(Math.asin),
  acos: math(Math.acos),
  atan: math(Math.atan),
  atan2: define(["xs:double", "xs:double"], "xs:double", Math.atan2),
};
