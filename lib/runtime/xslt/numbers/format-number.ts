import type { Place } from "../../place.js";
import { numberToString } from "../../xpath/numbers.js";
import type { Run } from "../run.js";
import { groupDigits, inScriptOf } from "./digits.js";
import type { DecimalFormat } from "./number-picture.js";
import { type Picture, parsePictures } from "./number-picture.js";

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

/** `format-number()` for one place in a stylesheet, which nearly always passes the same picture. */
export class NumberFormatter {
  private source: string = "";
  private symbols: DecimalFormat | null = null;
  private pictures: Picture[] = [];
  private flaw: string | undefined = undefined;

  constructor(readonly at: Place) {}

  format(value: number, source: string, symbols: DecimalFormat, run: Pick<Run, "overlook">): string {
    if (source !== this.source || symbols !== this.symbols) {
      ({ pictures: this.pictures, flaw: this.flaw } = parsePictures(source, symbols));
      this.source = source;
      this.symbols = symbols;
    }
    if (this.flaw !== undefined) run.overlook(this.flaw, this.at);
    if (Number.isNaN(value)) return symbols.NaN;
    const [positive, negative] = this.pictures;
    const { shift, mostFraction } = value < 0 && negative?.hasDigits ? negative : positive;
    const digits = Number.isFinite(value) ? roundedDigits(Math.abs(value), mostFraction + shift) : undefined;
    // As in .NET, what rounds to zero has no sign.
    const isNegative = value < 0 && digits !== "0";
    const picture = isNegative ? (negative ?? positive) : positive;
    const text =
      digits === undefined ? symbols.infinity : layOut(digits, picture.hasDigits ? picture : positive, symbols);
    return (isNegative && negative === undefined ? symbols.minusSign : "") + picture.prefix + text + picture.suffix;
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

function layOut(rounded: string, picture: Picture, symbols: DecimalFormat): string {
  const { leastWhole, leastFraction, mostFraction } = picture;
  const digits = (rounded === "0" ? "" : rounded).padStart(mostFraction + leastWhole, "0");
  const point = digits.length - mostFraction;
  let end = digits.length;
  while (end > point + leastFraction && digits.charCodeAt(end - 1) === 48) end--;
  const whole = layOutWhole(end === 0 ? "0" : digits.slice(0, point), picture, symbols);
  if (end === point && !(picture.hasPoint && mostFraction === 0)) return whole;
  return whole + symbols.decimalSeparator + inScriptOf(digits.slice(point, end), symbols.zeroDigit);
}

function layOutWhole(digits: string, { inserts, wholeDigits, groupSize }: Picture, symbols: DecimalFormat): string {
  if (inserts.length === 0) return groupDigits(digits, groupSize, symbols.groupingSeparator, symbols.zeroDigit);
  let text = "";
  let done = 0;
  for (const [digitsBefore, insert] of inserts) {
    const upTo = Math.max(done, digits.length - wholeDigits + digitsBefore);
    text += inScriptOf(digits.slice(done, upTo), symbols.zeroDigit) + insert;
    done = upTo;
  }
  return text + inScriptOf(digits.slice(done), symbols.zeroDigit);
}
