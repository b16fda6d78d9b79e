// Section 19 of Functions and Operators.

import { excerpt } from "../../../../base/errors.js";
import { replaceEach } from "../../../../base/string-builder.js";
import { fromBase64, fromHex, toBase64, toHex } from "../../../../base/text/bytes.js";
import { isNcName, isQName, type NamespaceScope, QName, splitQName } from "../../../../xml/names.js";
import { normalizeSpace } from "../../strings.js";
import {
  type AtomicType,
  DATE_TIME_STAMP,
  DAY_TIME_DURATION,
  DOUBLE,
  isDateFamily,
  isNumericType,
  QNAME,
  STRING,
  YEAR_MONTH_DURATION,
} from "./atomic-types.js";
import { type DateTime, dateToString, parseDate, restrictTo } from "./dates.js";
import { parseDecimal } from "./decimals.js";
import { Duration, durationToString, parseDuration } from "./durations.js";
import { fail, isCatchable, refuseText } from "./errors.js";
import { type AtomicItem, type Integer, typeOf, unwrap, wrap } from "./items.js";
import {
  Decimal,
  decimal,
  decimalToInteger,
  decimalToString,
  doubleToString,
  floatToString,
  integer,
  parseDouble,
  parseInteger,
  toDecimal,
  toDouble,
} from "./numbers.js";

/** Why a cast cannot be done. It is returned, not thrown, since `castable as` must be quick. */
class Refusal {
  constructor(readonly code: string) {}
}

const INVALID = new Refusal("FORG0001");
const FORBIDDEN = new Refusal("XPTY0004");

export function atomicToString(item: AtomicItem): string {
  if (typeof item !== "object") return typeof item === "string" ? item : String(item);
  const { type, value } = item;
  if (typeof value === "string") return value;
  switch (type.family) {
    case "double":
      return doubleToString(value as number);
    case "float":
      return floatToString(value as number);
    case "decimal":
      return decimalToString(value as Decimal);
    case "duration":
      return durationToString(value as Duration, type);
    case "QName":
      return (value as QName).qname;
    case "hexBinary":
      return toHex(value as Uint8Array);
    case "base64Binary":
      return toBase64(value as Uint8Array);
    default:
      return isDateFamily(type.family) ? dateToString(value as DateTime, type.family) : String(value);
  }
}

const BOOLEANS: ReadonlyMap<string, boolean> = new Map([
  ["true", true],
  ["1", true],
  ["false", false],
  ["0", false],
]);
const BASE_64 = /^[A-Za-z\d+/]*(?:[AEIMQUYcgkosw048]=|[AQgw]==)?$/;

function parseQName(text: string, namespaces: NamespaceScope | undefined): QName | Refusal {
  if (!isQName(text)) return INVALID;
  if (namespaces === undefined) return new Refusal("XPTY0117");
  const [prefix, local] = splitQName(text);
  const uri = namespaces.lookup(prefix);
  return uri === undefined ? new Refusal("FONS0004") : new QName(local, uri, prefix);
}

/** The JavaScript value for text, in the target's family. Undefined if it has the wrong form. */
function fromText(given: string, target: AtomicType, namespaces: NamespaceScope | undefined): unknown {
  const { family } = target;
  if (target === STRING || family === "untypedAtomic") return given;
  if (target.local === "normalizedString") return replaceEach(given, /[\t\r\n]/g, () => " ");
  const text = normalizeSpace(given);
  switch (family) {
    case "string":
    case "anyURI":
      return text;
    case "boolean":
      return BOOLEANS.get(text);
    case "integer":
      return /^[+-]?\d+$/.test(text) ? parseInteger(text) : undefined;
    case "decimal":
      return checkedDecimal(text);
    case "double":
      return parseDouble(text);
    case "float": {
      const value = parseDouble(text);
      return value === undefined ? undefined : Math.fround(value);
    }
    case "duration":
      return parseDuration(text, target);
    case "hexBinary":
      return text.length % 2 === 0 && /^[\da-f]*$/i.test(text) ? fromHex(text) : undefined;
    case "base64Binary": {
      const compact = replaceEach(text, / /g, () => "");
      return compact.length % 4 === 0 && BASE_64.test(compact) ? fromBase64(compact) : undefined;
    }
    case "QName":
      return parseQName(text, namespaces);
    default:
      return isDateFamily(family) ? parseDate(text, family) : FORBIDDEN;
  }
}

function checkedDecimal(text: string): Decimal | undefined {
  const value = parseDecimal(text);
  return value && decimal(value).value;
}

function fromNumber(item: AtomicItem, { family }: AtomicType): unknown {
  if (family === "double") return toDouble(item);
  if (family === "float") return Math.fround(toDouble(item));
  const value = unwrap<Integer | Decimal>(item);
  if (family === "boolean") return typeof value === "object" ? !value.eq(0) : Boolean(value);
  if (family !== "integer" && family !== "decimal") return FORBIDDEN;
  if (typeof value === "number" && !Number.isFinite(value)) return new Refusal("FOCA0002");
  if (family === "decimal") return toDecimal(item);
  return typeof value === "object"
    ? decimalToInteger(value)
    : typeof value === "bigint"
      ? value
      : integer(BigInt(Math.trunc(value)));
}

function convertValue(item: AtomicItem, target: AtomicType, namespaces: NamespaceScope | undefined): unknown {
  const source = typeOf(item);
  const [from, to] = [source.family, target.family];
  if (from === "string" || from === "untypedAtomic" || to === "string" || to === "untypedAtomic") {
    return fromText(atomicToString(item), target, namespaces);
  }
  if (isNumericType(source)) return fromNumber(item, target);
  if (typeof item === "boolean") return fromNumber(Number(item), target);
  if (from === "duration" && to === "duration") {
    const { months, seconds } = unwrap<Duration>(item);
    return new Duration(
      target === DAY_TIME_DURATION ? 0 : months,
      target === YEAR_MONTH_DURATION ? new Decimal(0) : seconds,
    );
  }
  if (from === to || (from.endsWith("Binary") && to.endsWith("Binary"))) return unwrap(item);
  const hasFields = from === "dateTime" || (from === "date" && to !== "time");
  return hasFields && isDateFamily(to) ? restrictTo(to, unwrap(item)) : FORBIDDEN;
}

function between(lowest: Integer, highest: Integer): (value: Integer) => boolean {
  return (value) => value >= lowest && value <= highest;
}

function isNameToken(text: string): boolean {
  return text !== "" && isNcName(`_${text.replaceAll(":", "_")}`);
}

/** What each derived type asks of a value, beyond what its parent does. */
const FACETS: Readonly<Record<string, (value: never) => boolean>> = {
  language: (text: string) => /^[a-zA-Z]{1,8}(?:-[a-zA-Z\d]{1,8})*$/.test(text),
  NMTOKEN: isNameToken,
  Name: (text: string) => isNcName(text.replaceAll(":", "_")),
  NCName: isNcName,
  nonPositiveInteger: (value: Integer) => value <= 0,
  negativeInteger: (value: Integer) => value < 0,
  nonNegativeInteger: (value: Integer) => value >= 0,
  positiveInteger: (value: Integer) => value > 0,
  long: between(-(2n ** 63n), 2n ** 63n - 1n),
  int: between(-(2 ** 31), 2 ** 31 - 1),
  short: between(-32_768, 32_767),
  byte: between(-128, 127),
  unsignedLong: between(0, 2n ** 64n - 1n),
  unsignedInt: between(0, 2 ** 32 - 1),
  unsignedShort: between(0, 65_535),
  unsignedByte: between(0, 255),
  [DATE_TIME_STAMP.local]: ({ timezone }: DateTime) => timezone !== undefined,
};

function tryCast(item: AtomicItem, target: AtomicType, namespaces: NamespaceScope | undefined): AtomicItem | Refusal {
  if (typeOf(item) === target) return item;
  if (target.members !== undefined) {
    if (typeOf(item).derivesFrom(target)) return item;
    return target.members.length === 0 ? INVALID : tryCast(item, target.members[0], namespaces);
  }
  const value = convertValue(item, target, namespaces) ?? INVALID;
  if (value instanceof Refusal) return value;
  for (let type = target; type.parent?.family === type.family; type = type.parent) {
    if (FACETS[type.local]?.(value as never) === false) return INVALID;
  }
  return wrap(target, value);
}

/** `namespaces` is for a cast to xs:QName, which is allowed only where they are known. */
export function cast(item: AtomicItem, target: AtomicType, namespaces?: NamespaceScope): AtomicItem {
  const result = tryCast(item, target, namespaces);
  if (!(result instanceof Refusal)) return result;
  const found = excerpt(atomicToString(item));
  if (result === FORBIDDEN)
    return fail(result.code, `The ${typeOf(item).name} ${found} cannot be converted to ${target.name}.`);
  const fault =
    target === QNAME && result.code === "FONS0004"
      ? "has a prefix that is not declared"
      : `is not a valid ${target.name}`;
  return refuseText(atomicToString(item), result.code, `${found} ${fault}.`);
}

export function isCastable(item: AtomicItem, target: AtomicType, namespaces?: NamespaceScope): boolean {
  try {
    return !(tryCast(item, target, namespaces) instanceof Refusal);
  } catch (error) {
    // Only a value beyond our range gets here.
    if (isCatchable(error)) return false;
    throw error;
  }
}

/** An untyped value where a number is wanted. */
export function textToDouble(text: string): number {
  return parseDouble(text) ?? refuseText(text, "FORG0001", `${excerpt(text)} is not a number.`);
}

/** `fn:number`. */
export function numberOf(item: AtomicItem): number {
  const result = tryCast(item, DOUBLE, undefined);
  return result instanceof Refusal ? Number.NaN : unwrap(result);
}
