// Section 4.7.5 of Functions and Operators.
import type { DecimalSymbols } from "../../context.js";
import { type AtomicItem, double, type Integer, typeOf, unwrap } from "../../values/items.js";
import { type Decimal, float, toDecimal } from "../../values/numbers.js";
import { groupFraction, groupWhole, inScript } from "./digits.js";
import { picturesFor, type SubPicture } from "./number-picture.js";

/** The digits of a number's size times ten to the `places`, rounded half to even. Zero has none. */
function scaledDigits({ c, e }: Decimal, places: number): string {
  const length = e + 1 + places;
  if (length < 0 || c[0] === 0) return "";
  const next = c[length] ?? 0;
  const roundsUp = next > 5 || (next === 5 && (c.length > length + 1 || c[length - 1] % 2 === 1));
  if (length > 15) return String(BigInt(c.slice(0, length).join("").padEnd(length, "0")) + BigInt(roundsUp));
  let kept = 0;
  for (let index = 0; index < length; index++) kept = kept * 10 + (c[index] ?? 0);
  return String(kept + Number(roundsUp) || "");
}

function layOut(scaled: string, picture: SubPicture, symbols: DecimalSymbols): string {
  const { leastWhole, leastFraction, mostFraction, zero } = picture;
  const digits = scaled.padStart(leastWhole + mostFraction, "0");
  const point = digits.length - mostFraction;
  let end = digits.length;
  while (end > point + leastFraction && digits.charCodeAt(end - 1) === 48) end--;
  const whole = groupWhole(digits.slice(0, point), picture.grouping, zero);
  if (end === point) return whole;
  return whole + symbols.decimalSeparator + groupFraction(digits.slice(point, end), picture.fractionSeparators, zero);
}

function ofDecimal(value: Decimal, shift: number, picture: SubPicture, symbols: DecimalSymbols): string {
  const { mostFraction, exponentDigits, scale, zero } = picture;
  if (exponentDigits === 0) return layOut(scaledDigits(value, mostFraction + shift), picture, symbols);
  const exponent = value.c[0] === 0 ? 0 : value.e + 1 - scale;
  return (
    layOut(scaledDigits(value, mostFraction - exponent), picture, symbols) +
    symbols.exponentSeparator +
    (exponent < 0 ? symbols.minusSign : "") +
    inScript(String(Math.abs(exponent)).padStart(exponentDigits, "0"), zero)
  );
}

function unsigned(item: AtomicItem, picture: SubPicture, symbols: DecimalSymbols): string {
  const { family } = typeOf(item);
  const value = unwrap<Integer | Decimal>(item);
  const { shift, mostFraction, exponentDigits } = picture;
  if (typeof value === "number" && family !== "float" && exponentDigits === 0) {
    // Away from a tie, the error of multiplying cannot change the outcome.
    const scaled = Math.abs(value) * 10 ** (mostFraction + shift);
    const rounded = Math.round(scaled);
    if (scaled < 1e12 && Math.abs(scaled - rounded) < 0.49) return layOut(String(rounded || ""), picture, symbols);
  }
  if (family === "integer" || family === "decimal") return ofDecimal(toDecimal(item), shift, picture, symbols);
  const adjusted = (family === "float" ? float : double)((value as number) * 10 ** shift);
  return Number.isFinite(adjusted.value) ? ofDecimal(toDecimal(adjusted), 0, picture, symbols) : symbols.infinity;
}

export function formatNumber(item: AtomicItem | undefined, picture: string, symbols: DecimalSymbols): string {
  const pictures = picturesFor(symbols)(picture);
  const value = item === undefined ? Number.NaN : unwrap<Integer | Decimal>(item);
  if (item === undefined || Number.isNaN(value)) return symbols.NaN;
  const isNegative = typeof value === "object" ? value.s < 0 && value.c[0] !== 0 : value < 0 || Object.is(value, -0);
  const chosen = pictures[Number(isNegative)];
  return chosen.prefix + unsigned(item, chosen, symbols) + chosen.suffix;
}
