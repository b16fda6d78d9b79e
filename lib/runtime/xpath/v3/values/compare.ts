// Value and general comparisons: sections 3.7.1 and 3.7.2 of XPath 3.1.

import { compareBytes } from "#platform";
import type { NamespaceScope, QName } from "../../../../xml/names.js";
import type { Comparison } from "../../compare.js";
import {
  ATOMIC_TYPES,
  type AtomicType,
  DOUBLE,
  DURATION,
  FLOAT,
  INTEGER,
  isDateFamily,
  isNumericType,
  isTextType,
  UNTYPED,
} from "./atomic-types.js";
import { atomicToString, cast } from "./casts.js";
import { CODEPOINTS, type Collation } from "./collations.js";
import { compareDates, type DateTime, epochSeconds } from "./dates.js";
import type { Duration } from "./durations.js";
import { fail } from "./errors.js";
import { type AtomicItem, type Integer, typeOf, unwrap } from "./items.js";
import { commonNumericType, type Decimal, toDecimal, toDouble } from "./numbers.js";

function orderOf(left: Integer, right: Integer): number {
  return left < right ? -1 : left > right ? 1 : left === right ? 0 : Number.NaN;
}

function compareNumbers(left: AtomicItem, right: AtomicItem): number {
  const type = commonNumericType(typeOf(left), typeOf(right));
  if (type === INTEGER) return orderOf(unwrap(left), unwrap(right));
  if (type === DOUBLE) return orderOf(toDouble(left), toDouble(right));
  if (type === FLOAT) return orderOf(Math.fround(toDouble(left)), Math.fround(toDouble(right)));
  return toDecimal(left).cmp(toDecimal(right));
}

/**
 * Below zero if `left` is less, zero if they are equal, and NaN if one is NaN. Undefined if the types cannot be
 * compared or, with `needsOrder`, have no order. Untyped values count as strings.
 */
export function tryCompare(
  left: AtomicItem,
  right: AtomicItem,
  collation: Collation,
  needsOrder: boolean,
): number | undefined {
  if (typeof left === "number" && typeof right === "number") return left - right;
  const leftType = typeOf(left);
  const rightType = typeOf(right);
  if (isTextType(leftType)) return isTextType(rightType) ? collation.compare(unwrap(left), unwrap(right)) : undefined;
  if (isNumericType(leftType)) return isNumericType(rightType) ? compareNumbers(left, right) : undefined;
  const { family } = leftType;
  if (family !== rightType.family) return undefined;
  if (family === "boolean") return Number(left) - Number(right);
  if (family === "hexBinary" || family === "base64Binary") return compareBytes(unwrap(left), unwrap(right));
  if (family === "duration") {
    if (needsOrder && (leftType !== rightType || leftType === DURATION)) return undefined;
    const [one, other] = [unwrap<Duration>(left), unwrap<Duration>(right)];
    return one.months - other.months || one.seconds.cmp(other.seconds);
  }
  if (isDateFamily(family))
    return needsOrder && family[0] === "g" ? undefined : compareDates(unwrap(left), unwrap(right));
  return needsOrder ? undefined : Number(unwrap<QName>(left).expanded !== unwrap<QName>(right).expanded);
}

export function incomparable(left: AtomicItem, right: AtomicItem, code: string = "XPTY0004"): never {
  const [one, other] = [typeOf(left).name, typeOf(right).name];
  return fail(
    code,
    one === other
      ? `Values of ${one} have no order.`
      : `An ${one} cannot be compared with an ${other}. Convert one of them, as with string() or number().`,
  );
}

/** `eq`, `lt` and the rest, named by the matching general operator. */
export function compareValues(
  operator: Comparison,
  left: AtomicItem,
  right: AtomicItem,
  collation: Collation,
): boolean {
  const isEquality = operator === "=" || operator === "!=";
  if (isEquality && typeof left === "string" && typeof right === "string" && collation === CODEPOINTS) {
    return (left === right) === (operator === "=");
  }
  const order = tryCompare(left, right, collation, !isEquality) ?? incomparable(left, right);
  if (isEquality) return (order === 0) === (operator === "=");
  return operator === "<" ? order < 0 : operator === "<=" ? order <= 0 : operator === ">" ? order > 0 : order >= 0;
}

/** An untyped value takes the type of what it is compared with. */
function adapted(item: AtomicItem, other: AtomicType, namespaces: NamespaceScope | undefined): AtomicItem {
  if (typeof item !== "object" || item.type !== UNTYPED || other === UNTYPED || other.family === "string") return item;
  if (isNumericType(other)) return cast(item, DOUBLE);
  return cast(item, other.family === "duration" ? other : (ATOMIC_TYPES.get(other.family) as AtomicType), namespaces);
}

function textIn(item: AtomicItem): string | undefined {
  if (typeof item === "object") return item.type === UNTYPED ? unwrap(item) : undefined;
  return typeof item === "string" ? item : undefined;
}

/** One pair of a general comparison. */
export function comparePair(
  operator: Comparison,
  left: AtomicItem,
  right: AtomicItem,
  collation: Collation,
  namespaces?: NamespaceScope,
): boolean {
  if (operator === "=" && collation === CODEPOINTS) {
    // The commonest comparison by far, of a node's text with a string.
    const one = textIn(left);
    const other = textIn(right);
    if (one !== undefined && other !== undefined) return one === other;
  }
  return compareValues(
    operator,
    adapted(left, typeOf(right), namespaces),
    adapted(right, typeOf(left), namespaces),
    collation,
  );
}

export type Key = string | number | boolean;

/** No XML text has this character, so keys that start with it differ from every string's. */
const MARK = "\0";

/**
 * A JavaScript value that items share if they are `eq`, with NaN equal to itself. It is what grouping, keys and
 * distinct-values() look up. `textKey` comes from a collation's `keys()`.
 */
export function equalityKey(item: AtomicItem, textKey?: (text: string) => string): Key {
  const value = unwrap<unknown>(item);
  if (typeof value === "string") return textKey === undefined ? value : textKey(value);
  if (typeof value === "number" || typeof value === "boolean") return value;
  const { family } = typeOf(item);
  if (family === "integer" || family === "decimal") {
    const exact: Decimal = toDecimal(item);
    const near = toDouble(item);
    return Number.isFinite(near) && exact.eq(near) ? near : `${MARK}n${exact.toFixed()}`;
  }
  if (family === "duration")
    return `${MARK}P${(value as Duration).months} ${(value as Duration).seconds.toNumber() + 0}`;
  if (isDateFamily(family))
    return `${MARK}${family}${epochSeconds(value as DateTime)}.${(value as DateTime).nanosecond}`;
  return `${MARK}${family} ${family === "QName" ? (value as QName).expanded : atomicToString(item)}`;
}

/** `equalityKey` for several items at once, as text. */
export function compositeKey(items: readonly AtomicItem[], textKey?: (text: string) => string): string {
  return (
    items.map((item) => keyAsText(equalityKey(item, textKey))).join(`${MARK},`) +
    (items.length === 1 ? "" : `${MARK}${items.length}`)
  );
}

export function keyAsText(key: Key): string {
  return typeof key === "string" ? key : `${MARK}v${key}`;
}
