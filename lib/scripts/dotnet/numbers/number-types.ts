import { type Definition, defineEnum, defineType, itself, type StaticTable } from "../model/definition.js";
import { orderedMembers, orderedStatics } from "../runtime/comparing.js";
import { badFormat, type Reference, tryInto } from "../runtime/exceptions.js";
import type { Provider } from "../text/culture-info.js";
import { Decimal } from "./decimal.js";
import { formatInteger, formatReal } from "./format-number.js";
import { INTEGERS, type IntegerKind, toChecked } from "./kinds.js";
import {
  DECIMAL_STYLE,
  INTEGER_STYLE,
  REAL_STYLE,
  readBoolean,
  readDecimal,
  readInteger,
  readReal,
} from "./parse-number.js";

type Reader = (text: string, style: number, provider?: Provider) => unknown;

const NUMBER = "IComparable, IFormattable, IConvertible";
const ONE: Decimal = Decimal.ofInteger(1);

function parsers(type: string, zero: unknown, usual: number, read: Reader): StaticTable {
  const parse: Reader = (text, style = usual, provider) => read(text, style, provider) ?? badFormat();
  return {
    [`${type} Parse(string s, NumberStyles=, IFormatProvider=)`]: parse,
    [`${type} Parse(string s, IFormatProvider)`]: (text: string, provider: Provider) => parse(text, usual, provider),
    [`bool TryParse(string?, out ${type})`]: (text: string, result: Reference) =>
      tryInto(result, zero, text, () => read(text, usual)),
    [`bool TryParse(string?, NumberStyles, IFormatProvider, out ${type})`]: (
      text: string,
      style: number,
      provider: Provider,
      result: Reference,
    ) => tryInto(result, zero, text, () => read(text, style, provider)),
  };
}

function numberType<Self>(
  keyword: string,
  name: string,
  zero: Self,
  format: (self: Self, format?: string | null, provider?: Provider) => string,
  statics: StaticTable,
): Definition {
  return defineType<Self>(`struct System.${name} : ${NUMBER}`, {
    keyword,
    zero: () => zero,
    statics,
    members: {
      ...orderedMembers(keyword),
      "string ToString(string?=, IFormatProvider=)": format,
      "string ToString(IFormatProvider)": (self, provider: Provider) => format(self, null, provider),
    },
  });
}

function integerType(keyword: string, kind: IntegerKind): Definition {
  const zero = kind.bits === 64 ? 0n : 0;
  const format = (self: number | bigint, picture?: string | null, provider?: Provider): string =>
    formatInteger(self, kind.bits, picture, provider);
  return numberType(keyword, kind.name, zero, format, {
    [`${keyword} MinValue`]: kind.min,
    [`${keyword} MaxValue`]: kind.max,
    ...parsers(keyword, zero, INTEGER_STYLE, (text, style, provider) => readInteger(text, kind, style, provider)),
  });
}

function realType(keyword: string, name: string, max: number, epsilon: number): Definition {
  const isSingle = keyword === "float";
  const format = (self: number, picture?: string | null, provider?: Provider): string =>
    formatReal(self, isSingle, picture, provider);
  return numberType(keyword, name, 0, format, {
    [`${keyword} MinValue`]: -max,
    [`${keyword} MaxValue`]: max,
    [`${keyword} Epsilon`]: epsilon,
    [`${keyword} NaN`]: Number.NaN,
    [`${keyword} PositiveInfinity`]: Number.POSITIVE_INFINITY,
    [`${keyword} NegativeInfinity`]: Number.NEGATIVE_INFINITY,
    [`bool IsNaN(${keyword})`]: Number.isNaN,
    [`bool IsInfinity(${keyword})`]: (value: number) => Math.abs(value) === Number.POSITIVE_INFINITY,
    [`bool IsPositiveInfinity(${keyword})`]: (value: number) => value === Number.POSITIVE_INFINITY,
    [`bool IsNegativeInfinity(${keyword})`]: (value: number) => value === Number.NEGATIVE_INFINITY,
    ...parsers(keyword, 0, REAL_STYLE, (text, style, provider) => readReal(text, isSingle, style, provider)),
  });
}

/** `Math` has these too. */
export const DECIMAL_ROUNDING: StaticTable = {
  "decimal Round(decimal, int=, MidpointRounding=)": (value: Decimal, places?: number, midpoint?: number) =>
    value.round(places, midpoint),
  "decimal Round(decimal, MidpointRounding)": (value: Decimal, midpoint: number) => value.round(0, midpoint),
  "decimal Floor(decimal)": (value: Decimal) => value.toWhole(-1),
  "decimal Ceiling(decimal)": (value: Decimal) => value.toWhole(1),
  "decimal Truncate(decimal)": (value: Decimal) => value.toWhole(0),
};

const DECIMAL_STATICS: StaticTable = {
  ...orderedStatics("decimal"),
  ...parsers("decimal", Decimal.ZERO, DECIMAL_STYLE, readDecimal),
  ...DECIMAL_ROUNDING,
  "new(int|long)": Decimal.ofInteger,
  "new(double)": Decimal.ofReal,
  "new(float)": (value: number) => Decimal.ofReal(value, 7),
  "decimal Zero": () => Decimal.ZERO,
  "decimal One": () => ONE,
  "decimal MinusOne": () => ONE.negated(),
  "decimal MaxValue": () => Decimal.ofInteger(2n ** 96n - 1n),
  "decimal MinValue": () => Decimal.ofInteger(1n - 2n ** 96n),
  "decimal +(decimal, decimal); decimal Add(decimal, decimal)": (a: Decimal, b: Decimal) => a.plus(b),
  "decimal -(decimal, decimal); decimal Subtract(decimal, decimal)": (a: Decimal, b: Decimal) => a.minus(b),
  "decimal *(decimal, decimal); decimal Multiply(decimal, decimal)": (a: Decimal, b: Decimal) => a.times(b),
  "decimal /(decimal, decimal); decimal Divide(decimal, decimal)": (a: Decimal, b: Decimal) => a.dividedBy(b),
  "decimal %(decimal, decimal); decimal Remainder(decimal, decimal)": (a: Decimal, b: Decimal) => a.remainder(b),
  "decimal -(decimal); decimal Negate(decimal)": (value: Decimal) => value.negated(),
  "decimal +(decimal)": itself,
  "double ToDouble(decimal)": (value: Decimal) => value.toNumber(),
  "float ToSingle(decimal)": (value: Decimal) => Math.fround(value.toNumber()),
  ...Object.fromEntries(
    Object.values(INTEGERS).map((kind) => [
      `${kind.name} To${kind.name}(decimal)`,
      (value: Decimal) => toChecked(value, kind),
    ]),
  ),
};

export const NUMBER_TYPES: readonly Definition[] = [
  ...Object.entries(INTEGERS).flatMap(([keyword, kind]) => (keyword === "char" ? [] : integerType(keyword, kind))),
  realType("double", "Double", Number.MAX_VALUE, Number.MIN_VALUE),
  realType("float", "Single", Math.fround(3.4028235e38), Math.fround(1e-45)),
  numberType(
    "decimal",
    "Decimal",
    Decimal.ZERO,
    (self, format, provider) => self.toText(format, provider),
    DECIMAL_STATICS,
  ),
  defineType<boolean>("struct System.Boolean : IComparable, IConvertible", {
    keyword: "bool",
    zero: () => false,
    statics: {
      "string TrueString": "True",
      "string FalseString": "False",
      "bool Parse(string)": readBoolean,
      "bool TryParse(string?, out bool)": (text: string, result: Reference) =>
        tryInto(result, false, text, () => readBoolean(text)),
    },
    members: { ...orderedMembers("bool"), "string ToString(IFormatProvider=)": (self) => (self ? "True" : "False") },
  }),
  defineEnum("System.MidpointRounding", "ToEven AwayFromZero"),
  defineEnum(
    "System.Globalization.NumberStyles",
    "None AllowLeadingWhite AllowTrailingWhite AllowLeadingSign=4 Integer=7 AllowTrailingSign AllowParentheses=16 " +
      "AllowDecimalPoint=32 AllowThousands=64 Number=111 AllowExponent=128 Float=167 AllowCurrencySymbol=256 " +
      "Currency=383 Any=511 AllowHexSpecifier HexNumber=515",
    true,
  ),
];
