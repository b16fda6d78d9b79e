// Standard numeric formats, as .NET Framework has them: a double is cut to 15 digits before anything else.
import { badFormat, lack } from "../runtime/exceptions.js";
import { remembering } from "../runtime/remembering.js";
import type { NumberFormatInfo } from "../text/culture-data.js";
import { numberInfo, type Provider } from "../text/culture-info.js";
import { formatCustom } from "./custom-format.js";
import { type Digits, digitsOf, fractionPart, groupPositions, roundDigits, wholePart } from "./digits.js";

type Format = string | null | undefined;

/** The letter in upper case, and the precision. A custom format has no letter. */
const readFormat: (format: string) => readonly [letter?: string, precision?: number] = remembering((format) => {
  const [, letter, precision] = /^([a-z])(\d\d?)?$/i.exec(format) ?? [];
  return [letter?.toUpperCase(), precision === undefined ? undefined : Number(precision)];
});

function fixed(number: Digits, places: number, point: string, group: string = "", sizes: number[] = []): string {
  let whole = wholePart(number) || "0";
  const { length } = whole;
  for (const position of groupPositions(length, sizes))
    whole = whole.slice(0, length - position) + group + whole.slice(length - position);
  return places === 0 ? whole : whole + point + fractionPart(number).padEnd(places, "0");
}

function scientific(number: Digits, places: number, mark: string, width: number, info: NumberFormatInfo): string {
  const exponent = number.digits === "" ? 0 : number.point - 1;
  const mantissa = fixed({ ...number, point: 1 }, places, info.numberDecimalSeparator);
  return `${mantissa}${mark}${exponent < 0 ? "-" : "+"}${String(Math.abs(exponent)).padStart(width, "0")}`;
}

/** `usual` is the precision of a plain "G". */
export function formatDigits(number: Digits, format: Format, usual: number, info: NumberFormatInfo): string {
  const [letter, precision] = readFormat(format || "G");
  if (letter === undefined) return formatCustom(number, format as string, info);
  const { numberDecimalSeparator: point, numberGroupSeparator: group, numberGroupSizes: sizes } = info;
  const mark = format && format[0] >= "a" ? "e" : "E";
  const signed = ({ isNegative }: Digits, text: string): string => (isNegative ? info.negativeSign + text : text);
  if (letter === "E") {
    const rounded = roundDigits(number, (precision ?? 6) + 1);
    return signed(rounded, scientific(rounded, precision ?? 6, mark, 3, info));
  }
  if (letter === "G") {
    const rounded = roundDigits(number, precision || usual);
    const isFixed = rounded.point > -4 && rounded.point <= (precision || usual);
    if (isFixed) return signed(rounded, fixed(rounded, fractionPart(rounded).length, point));
    return signed(rounded, scientific(rounded, rounded.digits.length - 1, mark, 2, info));
  }
  const places = precision ?? (letter === "C" ? info.currencyDecimalDigits : info.numberDecimalDigits);
  const scaled = letter === "P" && number.digits !== "" ? { ...number, point: number.point + 2 } : number;
  const rounded = roundDigits(scaled, scaled.point + places);
  if (letter === "F") return signed(rounded, fixed(rounded, places, point));
  if (letter === "N") return signed(rounded, fixed(rounded, places, point, group, sizes));
  if (letter === "P")
    return info.percentPatterns[Number(rounded.isNegative)].replace("n", fixed(rounded, places, point, group, sizes));
  if (letter !== "C") badFormat("Format specifier was invalid.");
  const amount = fixed(rounded, places, info.currencyDecimalSeparator, info.currencyGroupSeparator, sizes);
  return info.currencyPatterns[Number(rounded.isNegative)].replace(/[n$]/g, (symbol) =>
    symbol === "n" ? amount : (info.currencySymbol ?? lack("the currency of this culture")),
  );
}

export function formatInteger(value: number | bigint, bits: number, format?: Format, provider?: Provider): string {
  if (!format) return String(value);
  const [letter, precision = 0] = readFormat(format);
  if (letter === "D") return String(value).replace(/\d+/, (digits) => digits.padStart(precision, "0"));
  if (letter !== "X") return formatDigits(digitsOf(String(value)), format, 20, numberInfo(provider));
  const hex = BigInt.asUintN(bits, BigInt(value)).toString(16).padStart(precision, "0");
  return format[0] === "X" ? hex.toUpperCase() : hex;
}

export function formatReal(value: number, isSingle: boolean, format?: Format, provider?: Provider): string {
  if (!Number.isFinite(value)) return String(value);
  if (!format && Number.isInteger(value) && Math.abs(value) < 1e7) return String(value);
  const info = numberInfo(provider);
  const [usual, most] = isSingle ? [7, 9] : [15, 17];
  const withDigits = (count: number): string => value.toExponential(count - 1);
  const [letter, precision = 0] = readFormat(format || "G");
  if (letter === "R") {
    const reread = Number(withDigits(usual));
    const count = (isSingle ? Math.fround(reread) : reread) === value ? usual : most;
    return formatDigits(digitsOf(withDigits(count)), "G", count, info);
  }
  const wantsAll = (letter === "G" && precision > usual) || (letter === "E" && precision >= usual);
  // A double's shortest text is much quicker to get, and where it has 15 digits at most they are the same.
  const shortest = isSingle || wantsAll || Math.abs(value) < 1e-300 ? undefined : digitsOf(String(value));
  const isExact = shortest !== undefined && shortest.digits.length <= usual;
  return formatDigits(isExact ? shortest : digitsOf(withDigits(wantsAll ? most : usual)), format, usual, info);
}
