import { excerpt, XmlTransformError } from "../../errors.js";
import { numberToString } from "../../xpath/numbers.js";
import type { DecimalFormat } from "../model.js";
import { groupDigits, inScriptOf } from "./digits.js";

export const DEFAULT_DECIMAL_FORMAT: DecimalFormat = {
  decimalSeparator: ".",
  groupingSeparator: ",",
  infinity: "Infinity",
  minusSign: "-",
  NaN: "NaN",
  percent: "%",
  perMille: "\u2030",
  zeroDigit: "0",
  digit: "#",
  patternSeparator: ";",
};

interface Picture {
  prefix: string;
  suffix: string;
  /** 2 for per cent and 3 for per mille: how far the decimal point moves. */
  shift: number;
  leastWhole: number;
  leastFraction: number;
  mostFraction: number;
  groupSize: number;
  /** The picture ends in its decimal separator, which is then always shown. */
  keepsPoint: boolean;
}

/** `format-number()` for one place in a stylesheet, which nearly always passes the same picture. */
export class NumberFormatter {
  private source: string = "";
  private symbols: DecimalFormat | null = null;
  private pictures: Picture[] = [];

  format(value: number, source: string, symbols: DecimalFormat): string {
    if (source !== this.source || symbols !== this.symbols) {
      this.pictures = parsePictures(source, symbols);
      this.source = source;
      this.symbols = symbols;
    }
    if (Number.isNaN(value)) return symbols.NaN;
    const [positive, negative] = this.pictures;
    const picture = value < 0 ? (negative ?? positive) : positive;
    const digits = Number.isFinite(value)
      ? formatDigits(Math.abs(value), positive, picture.shift, symbols)
      : symbols.infinity;
    const sign = value < 0 && negative === undefined ? symbols.minusSign : "";
    return sign + picture.prefix + digits + picture.suffix;
  }
}

/** The digits of `size` times ten to the `places`, rounded half up in decimal: 1.005 at two places gives 101. */
function roundedDigits(size: number, places: number): string {
  const scaled = size * 10 ** places;
  const rounded = Math.round(scaled);
  if (scaled < 1e12 && Math.abs(scaled - rounded) < 0.49) return String(rounded);
  // As in .NET, a fraction counts to 15 significant digits, so that 0.145 * 100 is taken for 14.5.
  const decimal = numberToString(size < 1e14 ? Number(size.toPrecision(15)) : size);
  const [whole, fraction = ""] = decimal.split(".");
  const kept = BigInt(whole + fraction.slice(0, places).padEnd(places, "0"));
  return String((fraction[places] ?? "0") >= "5" ? kept + 1n : kept);
}

function formatDigits(size: number, picture: Picture, shift: number, symbols: DecimalFormat): string {
  const { leastWhole, leastFraction, mostFraction, groupSize, keepsPoint } = picture;
  const rounded = roundedDigits(size, mostFraction + shift);
  const digits = (rounded === "0" ? "" : rounded).padStart(mostFraction + leastWhole, "0");
  const point = digits.length - mostFraction;
  let end = digits.length;
  while (end > point + leastFraction && digits.charCodeAt(end - 1) === 48) end--;
  const whole = end === 0 ? "0" : digits.slice(0, point);
  const text = groupDigits(whole, groupSize, symbols.groupingSeparator, symbols.zeroDigit);
  if (end === point && !keepsPoint) return text;
  return text + symbols.decimalSeparator + inScriptOf(digits.slice(point, end), symbols.zeroDigit);
}

function parsePictures(source: string, symbols: DecimalFormat): Picture[] {
  const fail = (fault: string): never => {
    throw new XmlTransformError(
      "runtime",
      `The picture ${excerpt(source)} of format-number() ${fault}. A valid one is "#,##0.00".`,
    );
  };
  const pictures: Picture[] = [];
  let picture = blankPicture();
  let part: "prefix" | "whole" | "fraction" | "suffix" = "prefix";
  let sinceGroup = -1;
  let isQuoted = false;
  const finish = (): void => {
    if (part === "prefix" && pictures.length === 0) fail("has no digit");
    pictures.push({
      ...picture,
      groupSize: Math.max(sinceGroup, 0),
      keepsPoint: picture.keepsPoint && picture.mostFraction === 0,
    });
    [picture, part, sinceGroup] = [blankPicture(), "prefix", -1];
  };
  const characters = [...source];
  for (const [index, character] of characters.entries()) {
    const isDigit = character === symbols.digit || character === symbols.zeroDigit;
    const isNumeric = isDigit || character === symbols.decimalSeparator || character === symbols.groupingSeparator;
    if (character === "'" && !isNumeric) {
      isQuoted = !isQuoted;
      if (characters[index - 1] !== "'") continue;
    }
    if (!isQuoted && character === symbols.patternSeparator) {
      if (pictures.length > 0) fail("has more than two parts");
      finish();
    } else if (isQuoted || !isNumeric || (part === "suffix" && !isDigit)) {
      if (!isQuoted && character === symbols.percent) picture.shift = 2;
      if (!isQuoted && character === symbols.perMille) picture.shift = 3;
      if (part !== "prefix") part = "suffix";
      picture[part] += character;
    } else if (part === "suffix") {
      fail("has text between its digits");
    } else if (character === symbols.decimalSeparator) {
      if (part === "fraction") fail("has two decimal separators");
      part = "fraction";
      picture.keepsPoint = true;
    } else if (part === "fraction") {
      if (isDigit) picture.mostFraction++;
      if (character === symbols.zeroDigit) picture.leastFraction = picture.mostFraction;
    } else {
      part = "whole";
      if (character === symbols.zeroDigit || (isDigit && picture.leastWhole > 0)) picture.leastWhole++;
      if (!isDigit || sinceGroup >= 0) sinceGroup = isDigit ? sinceGroup + 1 : 0;
    }
  }
  if (pictures.length === 0 || characters.at(-1) !== symbols.patternSeparator) finish();
  return pictures;
}

function blankPicture(): Picture {
  return {
    prefix: "",
    suffix: "",
    shift: 0,
    leastWhole: 0,
    leastFraction: 0,
    mostFraction: 0,
    groupSize: 0,
    keepsPoint: false,
  };
}
