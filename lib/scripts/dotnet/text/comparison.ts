// Comparing and searching strings, by a StringComparison.
import { checkIndex, checkRange } from "../runtime/exceptions.js";
import { type CultureInfo, currentCulture, INVARIANT } from "./culture-info.js";

export const CURRENT_CULTURE = 0;
export const ORDINAL = 4;

const ignoresCase = (comparison: number): boolean => comparison % 2 === 1;

/** A form in which strings that count as equal are the same. It has the length of the original. */
export function folded(text: string, comparison: number): string {
  return ignoresCase(comparison) ? INVARIANT.toUpper(text) : text;
}

/** Gives the difference of the first chars that differ, as .NET does. */
function compareOrdinal(a: string, b: string): number {
  for (let index = 0; index < a.length && index < b.length; index++) {
    if (a[index] !== b[index]) return a.charCodeAt(index) - b.charCodeAt(index);
  }
  return a.length - b.length;
}

export function compareStrings(
  a: string | null,
  b: string | null,
  comparison: number = CURRENT_CULTURE,
  culture?: CultureInfo,
): number {
  if (a === null || b === null) return Number(b === null) - Number(a === null);
  if (comparison >= ORDINAL) return compareOrdinal(folded(a, comparison), folded(b, comparison));
  return (culture ?? (comparison < 2 ? currentCulture() : INVARIANT)).compare(a, b, ignoresCase(comparison));
}

export function equalStrings(a: string | null, b: string | null, comparison: number = ORDINAL): boolean {
  return a === b || (comparison !== ORDINAL && compareStrings(a, b, comparison) === 0);
}

/** A char is a number. */
export function asText(value: string | number): string {
  return typeof value === "string" ? value : String.fromCharCode(value);
}

export function indexOf(
  text: string,
  wanted: string | number,
  start: number = 0,
  count: number = text.length - start,
  comparison: number = ORDINAL,
): number {
  checkRange(start, count, text.length);
  const part = asText(wanted);
  const index = folded(text, comparison).indexOf(folded(part, comparison), start);
  return index + part.length > start + count ? -1 : index;
}

export function lastIndexOf(
  text: string,
  wanted: string | number,
  start: number = text.length - 1,
  count: number = start + 1,
  comparison: number = ORDINAL,
): number {
  if (text === "") return wanted === "" ? 0 : -1;
  checkIndex(start, text.length + (typeof wanted === "string" ? 1 : 0), "startIndex");
  if (count < 0 || count > start + 1) checkRange(0, -1, 0);
  if (wanted === "") return Math.min(start, text.length - 1);
  const index = folded(text.slice(0, start + 1), comparison).lastIndexOf(folded(asText(wanted), comparison));
  return index <= start - count ? -1 : index;
}
