import { badFormat, raise } from "../runtime/exceptions.js";
import type { NumberFormatInfo } from "../text/culture-data.js";
import { numberInfo, type Provider } from "../text/culture-info.js";
import { Decimal } from "./decimal.js";
import { digitsOf, wholePart } from "./digits.js";
import { type IntegerKind, toChecked, toWrapped } from "./kinds.js";

// The flags of NumberStyles.
const LEADING_WHITE = 1;
const TRAILING_WHITE = 2;
const LEADING_SIGN = 4;
const TRAILING_SIGN = 8;
const PARENTHESES = 16;
const DECIMAL_POINT = 32;
const THOUSANDS = 64;
const EXPONENT = 128;
const CURRENCY = 256;
const HEX = 512;

export const INTEGER_STYLE: number = LEADING_WHITE | TRAILING_WHITE | LEADING_SIGN;
export const REAL_STYLE: number = INTEGER_STYLE | DECIMAL_POINT | THOUSANDS | EXPONENT;
export const DECIMAL_STYLE: number = INTEGER_STYLE | TRAILING_SIGN | DECIMAL_POINT | THOUSANDS;

/** Gives the number as JavaScript writes it, or undefined if the text is none. */
function normalize(text: string, style: number, info: NumberFormatInfo): string | undefined {
  let at = 0;
  const take = (flag: number, word: string | null): boolean => {
    if (!(style & flag) || !word) return false;
    // Nobody types the no-break space that some cultures group with.
    if (!text.startsWith(word, at) && !(word === "\u00A0" && text[at] === " ")) return false;
    at += word.length;
    return true;
  };
  const takeWhite = (flag: number): boolean => /[\t-\r ]/.test(text[at] ?? "") && take(flag, text[at]);
  const takeDigits = (): string => {
    const start = at;
    while (text[at] >= "0" && text[at] <= "9") at++;
    return text.slice(start, at);
  };
  let mark: string | undefined;
  let hasCurrency = false;
  const takeSign = (flag: number): boolean => {
    if (mark !== undefined) return false;
    mark = take(flag, "+") ? "+" : take(flag, info.negativeSign) ? "-" : undefined;
    return mark !== undefined;
  };
  const takeCurrency = (): boolean => {
    if (hasCurrency) return false;
    hasCurrency = take(CURRENCY, info.currencySymbol);
    return hasCurrency;
  };

  for (;;) {
    if (mark === undefined && take(PARENTHESES, "(")) mark = "(";
    else if (
      !((mark === undefined || hasCurrency) && takeWhite(LEADING_WHITE)) &&
      !takeSign(LEADING_SIGN) &&
      !takeCurrency()
    )
      break;
  }
  let whole = takeDigits();
  const isAtPoint = (): boolean => (style & DECIMAL_POINT) !== 0 && text.startsWith(info.numberDecimalSeparator, at);
  while (whole !== "" && !isAtPoint() && take(THOUSANDS, info.numberGroupSeparator)) whole += takeDigits();
  const fraction = take(DECIMAL_POINT, info.numberDecimalSeparator) ? takeDigits() : "";
  if (whole === "" && fraction === "") return undefined;
  const exponent = (style & EXPONENT ? /^e[+-]?\d+/i.exec(text.slice(at))?.[0] : undefined) ?? "";
  at += exponent.length;
  for (;;) {
    if (mark === "(" && take(PARENTHESES, ")")) mark = "-";
    else if (!takeWhite(TRAILING_WHITE) && !takeSign(TRAILING_SIGN) && !takeCurrency()) break;
  }
  if (at < text.length || mark === "(") return undefined;
  return `${mark === "-" ? "-" : ""}${whole || "0"}${fraction && "."}${fraction}${exponent.toLowerCase()}`;
}

/** These give undefined for text that is no number, which makes a failing `TryParse` cheap. They throw on overflow. */
export function readInteger(
  text: string,
  kind: IntegerKind,
  style: number,
  provider?: Provider,
): number | bigint | undefined {
  if (style & HEX) {
    const hex = style & LEADING_WHITE ? text.trim() : text;
    if (!/^[\da-f]+$/i.test(hex)) return undefined;
    const value = BigInt(`0x${hex}`);
    return value >> BigInt(kind.bits) === 0n ? toWrapped(value, kind) : toChecked(value, kind);
  }
  if (/^\d{1,15}$/.test(text)) return toChecked(Number(text), kind);
  const plain = normalize(text, style, numberInfo(provider));
  if (plain === undefined) return undefined;
  const number = digitsOf(plain);
  if (number.point > 20 || number.digits.length > number.point) return toChecked(Number.NaN, kind);
  return toChecked(BigInt(wholePart(number)) * (number.isNegative ? -1n : 1n), kind);
}

export function readReal(text: string, isSingle: boolean, style: number, provider?: Provider): number | undefined {
  const plain = normalize(text, style, numberInfo(provider));
  if (plain === undefined) return /^\s*(?:NaN|-?Infinity)\s*$/.test(text) ? Number(text) : undefined;
  const value = isSingle ? Math.fround(Number(plain)) : Number(plain);
  if (Number.isFinite(value)) return value + 0;
  return raise("Overflow", `Value was either too large or too small for a ${isSingle ? "Single" : "Double"}.`);
}

export function readDecimal(text: string, style: number, provider?: Provider): Decimal | undefined {
  const plain = normalize(text, style, numberInfo(provider));
  return plain === undefined ? undefined : Decimal.parse(plain);
}

export function readBoolean(text: string): boolean {
  if (/^\s*(?:true|false)\s*$/i.test(text)) return /t/i.test(text);
  return badFormat("String was not recognized as a valid Boolean.");
}
