import { meter } from "../../../../base/deadline.js";
import { numberToString, parseNumber } from "../../numbers.js";
import { type AtomicType, DECIMAL, DOUBLE, FLOAT, INTEGER, isNumericType } from "./atomic-types.js";
import { Decimal, decimalToDouble, parseDecimal } from "./decimals.js";
import { fail } from "./errors.js";
import { Atomic, type AtomicItem, type Integer, type Item, typeOf, unwrap } from "./items.js";

export { Decimal };

/** Multiplying takes quadratic time and cannot be interrupted, so longer numbers count as an overflow. */
const MOST_DIGITS = 10_000;
const LARGEST_INTEGER = 10n ** BigInt(MOST_DIGITS);

function overflow(): never {
  return fail("FOAR0002", `A number has more than ${MOST_DIGITS} digits.`);
}

export function integer(value: bigint): Integer {
  if (value >= -Number.MAX_SAFE_INTEGER && value <= Number.MAX_SAFE_INTEGER) return Number(value);
  meter.fuel -= 16;
  return value < LARGEST_INTEGER && value > -LARGEST_INTEGER ? value : overflow();
}

/** `digits` may have a sign. */
export function parseInteger(digits: string): Integer {
  if (digits.length > MOST_DIGITS) overflow();
  return digits.length < 16 ? Number(digits) || 0 : integer(BigInt(digits));
}

export function decimal(value: Decimal): Atomic<Decimal> {
  if (value.c.length > MOST_DIGITS || Math.abs(value.e) > MOST_DIGITS) overflow();
  meter.fuel -= value.c.length >> 2;
  return new Atomic(DECIMAL, value);
}

export function float(value: number): Atomic<number> {
  return new Atomic(FLOAT, Math.fround(value));
}

export function isNumeric(item: Item): item is AtomicItem {
  return typeof item === "number" || typeof item === "bigint" || (item instanceof Atomic && isNumericType(item.type));
}

export function isNotANumber(item: Item): boolean {
  return item instanceof Atomic && Number.isNaN(item.value);
}

/** Of any numeric item. */
export function toDouble(item: AtomicItem): number {
  const value = unwrap<Integer | Decimal>(item);
  return typeof value === "number" ? value : typeof value === "bigint" ? Number(value) : decimalToDouble(value);
}

/** Of any finite numeric item. A double gives the shortest decimal that stands for it. */
export function toDecimal(item: AtomicItem): Decimal {
  const value = unwrap<Integer | Decimal>(item);
  if (typeof value === "object") return value;
  const text = String(typeOf(item) === FLOAT ? shortestOfFloat(value as number) : value);
  return parseDecimal(text) ?? new Decimal(text);
}

/** Drops the fraction. */
export function decimalToInteger(value: Decimal): Integer {
  return parseInteger(value.round(0, Decimal.roundDown).toFixed());
}

/** The type in which two numbers are compared or combined (XPath 3.1, appendix B.1). */
export function commonNumericType(left: AtomicType, right: AtomicType): AtomicType {
  if (left === DOUBLE || right === DOUBLE) return DOUBLE;
  if (left === FLOAT || right === FLOAT) return FLOAT;
  return left.family === "integer" && right.family === "integer" ? INTEGER : DECIMAL;
}

function shortestOfFloat(value: number): number {
  for (let digits = 1; digits < 9; digits++) {
    const shorter = Number(value.toPrecision(digits));
    if (Math.fround(shorter) === value) return shorter;
  }
  return Number(value.toPrecision(9));
}

/** Section 19.1.2.2 of Functions and Operators. */
export function doubleToString(value: number): string {
  const size = Math.abs(value);
  if (size >= 1e-6 && size < 1e6) return numberToString(value);
  if (value === 0) return Object.is(value, -0) ? "-0" : "0";
  if (!Number.isFinite(value)) return Number.isNaN(value) ? "NaN" : value > 0 ? "INF" : "-INF";
  const [mantissa, exponent] = value.toExponential().split("e");
  return `${mantissa}${mantissa.includes(".") ? "" : ".0"}E${Number(exponent)}`;
}

export function floatToString(value: number): string {
  return doubleToString(value === 0 ? value : shortestOfFloat(value));
}

export function decimalToString(value: Decimal): string {
  return value.c[0] === 0 ? "0" : value.toFixed();
}

const DOUBLE_SYNTAX = /^[ \t\r\n]*(?:[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?|([+-]?INF|NaN))[ \t\r\n]*$/;

/** Undefined for text that is no xs:double. */
export function parseDouble(text: string): number | undefined {
  // Most numbers in documents are short and plain, and XPath 1.0's reader is quick with those.
  const plain = text.length < 16 ? parseNumber(text) : Number.NaN;
  if (!Number.isNaN(plain)) return plain;
  const match = DOUBLE_SYNTAX.exec(text);
  return match === null ? undefined : Number(match[1]?.replace("INF", "Infinity") ?? text);
}
