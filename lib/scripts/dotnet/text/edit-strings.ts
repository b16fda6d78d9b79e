// The members of String that do more than call JavaScript's.
import { outOfRange, raise } from "../runtime/exceptions.js";
import { burn, checkedText, checkGrowth, checkLength } from "../runtime/script-run.js";
import { isWhiteSpace } from "./char-type.js";
import { asText } from "./comparison.js";

export function substring(text: string, start: number, length: number = text.length - start): string {
  if (start < 0) outOfRange("startIndex", "StartIndex cannot be less than zero.");
  if (start > text.length) outOfRange("startIndex", "startIndex cannot be larger than length of string.");
  if (length < 0) outOfRange("length", "Length cannot be less than zero.");
  if (start + length > text.length)
    outOfRange("length", "Index and length must refer to a location within the string.");
  return text.slice(start, start + length);
}

export function remove(text: string, start: number, count?: number): string {
  if (start < 0) outOfRange("startIndex", "StartIndex cannot be less than zero.");
  if (count === undefined)
    return start < text.length
      ? text.slice(0, start)
      : outOfRange("startIndex", "startIndex must be less than length of string.");
  if (count < 0) outOfRange("count", "Count cannot be less than zero.");
  if (start + count > text.length) outOfRange("count", "Index and count must refer to a location within the string.");
  return text.slice(0, start) + text.slice(start + count);
}

export function insert(text: string, index: number, part: string): string {
  if (index < 0 || index > text.length) outOfRange("startIndex");
  return checkedText(text.slice(0, index) + part + text.slice(index));
}

export function joined(parts: readonly string[], separator: string): string {
  checkLength(parts.reduce((length, part) => length + part.length + separator.length, 0));
  return parts.join(separator);
}

/** A short separator may cut a long text into more pieces than an array can hold. */
function piecesOf(text: string, separator: string): string[] {
  if (text.length < 0xffff) return text.split(separator);
  const pieces: string[] = [];
  let start = 0;
  for (let end = text.indexOf(separator); end >= 0; end = text.indexOf(separator, start)) {
    burn();
    checkGrowth(pieces.push(text.slice(start, end)));
    start = end + separator.length;
  }
  pieces.push(text.slice(start));
  return pieces;
}

/** Through its pieces, since `replaceAll` would give `$` a meaning. */
export function replace(text: string, old: string | number, replacement: string | number | null): string {
  if (old === "") raise("Argument", "String cannot be of zero length.", "oldValue");
  return joined(piecesOf(text, asText(old)), asText(replacement ?? ""));
}

/** No chars, or null, stand for white space. */
export function trim(text: string, chars: readonly number[] | null, ends: "start" | "end" | "both"): string {
  const set = chars?.length ? new Set(chars) : undefined;
  const isTrimmed = set ? (char: number): boolean => set.has(char) : isWhiteSpace;
  let [start, end] = [0, text.length];
  while (ends !== "end" && start < end && isTrimmed(text.charCodeAt(start))) start++;
  while (ends !== "start" && start < end && isTrimmed(text.charCodeAt(end - 1))) end--;
  return text.slice(start, end);
}

/** `options` is a StringSplitOptions. */
export function split(
  text: string,
  by: readonly (string | number | null)[] | null,
  most: number = Number.POSITIVE_INFINITY,
  options: number = 0,
): string[] {
  if (most < 0) outOfRange("count", "Count cannot be less than zero.");
  const separators = (by ?? []).map((separator) => asText(separator ?? "")).filter(Boolean);
  if (separators.length === 1 && options === 0 && most > text.length) return piecesOf(text, separators[0]);
  const lengthAt = (index: number): number =>
    by?.length
      ? (separators.find((separator) => text.startsWith(separator, index))?.length ?? 0)
      : Number(index < text.length && isWhiteSpace(text.charCodeAt(index)));
  const parts: string[] = [];
  let start = 0;
  for (let index = 0; index < text.length && parts.length < most - 1; ) {
    burn(1 + separators.length);
    const length = lengthAt(index);
    if (length > 0 && (options === 0 || index > start)) checkGrowth(parts.push(text.slice(start, index)));
    index += length || 1;
    if (length > 0) start = index;
  }
  while (options !== 0 && most > 1 && lengthAt(start) > 0) start += lengthAt(start);
  return most > 0 && (options === 0 || start < text.length) ? [...parts, text.slice(start)] : parts;
}
