import { range } from "../collections/arrays.js";
import { DateTime } from "../dates/date-time.js";
import { parseDate } from "../dates/parse-date.js";
import { type Definition, defineEnum, defineType } from "../model/definition.js";
import type { Type } from "../model/type.js";
import { badCast, badFormat, raise } from "../runtime/exceptions.js";
import { bare, box, typeOf } from "../runtime/objects.js";
import type { Provider } from "../text/culture-info.js";
import { textOf } from "../text/format.js";
import { Decimal } from "./decimal.js";
import { INTEGERS, type IntegerKind, type Numeric, toChecked, toDouble, toRounded, toWrapped } from "./kinds.js";
import {
  DECIMAL_STYLE,
  INTEGER_STYLE,
  REAL_STYLE,
  readBoolean,
  readDecimal,
  readInteger,
  readReal,
} from "./parse-number.js";

type Converter = (value: unknown, provider?: Provider) => unknown;

function refuse(value: unknown, target: string): never {
  return badCast(`Invalid cast from '${typeOf(value).name}' to '${target}'.`);
}

function numericOf(value: unknown, target: string): Numeric {
  const held = bare(value);
  // Of the other types, only integers convert to a char, and from one.
  const names = value === null ? [] : [typeOf(value).name, target];
  if (names.includes("Char") && names.some((name) => /^(?:Double|Single|Decimal|Boolean)$/.test(name)))
    refuse(value, target);
  if (held === null || typeof held === "boolean") return Number(held);
  return typeof held !== "object" || held instanceof Decimal ? (held as Numeric) : refuse(value, target);
}

function toReal(isSingle: boolean): Converter {
  return (value, provider) => {
    if (typeof value === "string") return readReal(value, isSingle, REAL_STYLE, provider) ?? badFormat();
    const number = toDouble(numericOf(value, "Double"));
    return isSingle ? Math.fround(number) : number;
  };
}

function toInteger(kind: IntegerKind): Converter {
  return (value, provider) =>
    typeof value === "string"
      ? (readInteger(value, kind, INTEGER_STYLE, provider) ?? badFormat())
      : toRounded(numericOf(value, kind.name), kind);
}

function toDecimal(value: unknown, provider?: Provider): Decimal {
  if (typeof value === "string") return readDecimal(value, DECIMAL_STYLE, provider) ?? badFormat();
  const number = numericOf(value, "Decimal");
  if (number instanceof Decimal) return number;
  const digits = value === null ? undefined : { Double: 15, Single: 7 }[typeOf(value).name];
  return digits === undefined ? Decimal.ofInteger(number) : Decimal.ofReal(number as number, digits);
}

export function toChar(value: unknown): number | bigint {
  if (typeof value !== "string") return toChecked(numericOf(value, "Char"), INTEGERS.char);
  return value.length === 1 ? value.charCodeAt(0) : badFormat("String must be exactly one character long.");
}

/** By the target's name. Each takes an `object`. */
export const CONVERTERS: Readonly<Record<string, Converter | undefined>> = {
  ...Object.fromEntries(Object.values(INTEGERS).map((kind) => [kind.name, toInteger(kind)])),
  Char: toChar,
  Double: toReal(false),
  Single: toReal(true),
  Decimal: toDecimal,
  Boolean: (value) => (typeof value === "string" ? readBoolean(value) : toDouble(numericOf(value, "Boolean")) !== 0),
  String: (value, provider) => textOf(value, null, provider),
  DateTime: (value, provider) => {
    if (typeof value === "string") return parseDate(value, provider);
    return value === null ? DateTime.MIN : value instanceof DateTime ? value : refuse(value, "DateTime");
  },
};

function checkBase(base: number): void {
  if (![2, 8, 10, 16].includes(base)) raise("Argument", "Invalid Base.");
}

function fromBase(text: string | null, base: number, kind: IntegerKind): unknown {
  checkBase(base);
  if (text === null || base === 10) return toInteger(kind)(text);
  const digits = base === 16 ? text.replace(/^0x/i, "") : text;
  if (digits === "" || [...digits].some((digit) => Number.isNaN(Number.parseInt(digit, base))))
    badFormat("Could not find any recognizable digits.");
  const value = BigInt({ 2: "0b", 8: "0o", 16: "0x" }[base] + digits);
  return value >> BigInt(kind.bits) === 0n ? toWrapped(value, kind) : toChecked(value, kind);
}

function toBase(bits: number): (value: number | bigint, base: number) => string {
  return (value, base) => {
    checkBase(base);
    return (base === 10 ? value : BigInt.asUintN(bits, BigInt(value))).toString(base);
  };
}

function fromBase64(text: string): number[] {
  const compact = text.replace(/[ \t\r\n]/g, "");
  if (!/^[A-Za-z\d+/]*={0,2}$/.test(compact))
    badFormat(
      "The input is not a valid Base-64 string as it contains a non-base 64 character, more than two padding characters, or an illegal character among the padding characters. ",
    );
  if (compact.length % 4 !== 0) badFormat("Invalid length for a Base-64 char array or string.");
  return [...Buffer.from(compact, "base64")];
}

export const CONVERT_TYPES: readonly Definition[] = [
  defineType("class System.Convert", {
    statics: {
      ...Object.fromEntries(
        Object.entries(CONVERTERS).map(([name, convert]) => [
          `${name} To${name}(object, IFormatProvider=)`,
          convert as Converter,
        ]),
      ),
      ...Object.fromEntries(
        Object.values(INTEGERS).map((kind) => [
          `${kind.name} To${kind.name}(string?, int)`,
          (text: string | null, base: number) => fromBase(text, base, kind),
        ]),
      ),
      "string ToString(string?)": (text: string | null) => text,
      "string ToString(byte|int, int)": toBase(32),
      "string ToString(short, int)": toBase(16),
      "string ToString(long, int)": toBase(64),
      "object ChangeType(object, Type, IFormatProvider=)": (value: unknown, type: Type, provider?: Provider) =>
        box((CONVERTERS[type.name] ?? (() => refuse(value, type.name)))(value, provider), type),
      "string ToBase64String(byte[], Base64FormattingOptions=)": (bytes: number[], options: number = 0) => {
        const text = Buffer.from(bytes).toString("base64");
        return options === 0 ? text : text.replace(/.{76}(?=.)/g, "$&\r\n");
      },
      "string ToBase64String(byte[], int, int)": (bytes: number[], start: number, count: number) =>
        Buffer.from(range(bytes, start, count) as number[]).toString("base64"),
      "byte[] FromBase64String(string s)": fromBase64,
    },
  }),
  defineEnum("System.Base64FormattingOptions", "None InsertLineBreaks"),
  defineType("class System.BitConverter", {
    statics: {
      "bool IsLittleEndian": true,
      "string ToString(byte[], int=, int=)": (bytes: number[], start: number = 0, count: number = bytes.length) =>
        Buffer.from(bytes.slice(start, start + count))
          .toString("hex")
          .toUpperCase()
          .replace(/..(?=.)/g, "$&-"),
      ...Object.fromEntries(
        ["short", "ushort", "int", "uint", "long", "ulong"].flatMap((keyword) => {
          const kind = INTEGERS[keyword];
          const size = kind.bits / 8;
          const write = (value: number | bigint): number[] =>
            Array.from({ length: size }, (_, index) => Number((BigInt(value) >> BigInt(8 * index)) & 255n));
          const read = (bytes: number[], start: number): unknown => {
            if (start < 0 || start + size > bytes.length) raise("Argument", "Destination array is not long enough.");
            return toWrapped(
              bytes.slice(start, start + size).reduceRight((sum, byte) => sum * 256n + BigInt(byte), 0n),
              kind,
            );
          };
          return [
            [`byte[] GetBytes(${keyword})`, write],
            [`${keyword} To${kind.name}(byte[], int)`, read],
          ];
        }),
      ),
    },
  }),
];
