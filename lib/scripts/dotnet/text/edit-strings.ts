// The members of String that do more than call JavaScript's.
import { outOfRange, raise } from "../runtime/exceptions.js";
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
  return text.slice(0, index) + part + text.slice(index);
}

/** Through `split`, since `replaceAll` would give `$` a meaning. */
export function replace(text: string, old: string | number, replacement: string | number | null): string {
  if (old === "") raise("Argument", "String cannot be of zero length.", "oldValue");
  return text.split(asText(old)).join(asText(replacement ?? ""));
}

/** No chars, or null, stand for white space. */
export function trim(text: string, chars: readonly number[] | null, ends: "start" | "end" | "both"): string {
  const isTrimmed = chars?.length ? (char: number): boolean => chars.includes(char) : isWhiteSpace;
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
  if (separators.length === 1 && options === 0 && most > text.length) return text.split(separators[0]);
  const lengthAt = (index: number): number =>
    by?.length
      ? (separators.find((separator) => text.startsWith(separator, index))?.length ?? 0)
      : Number(index < text.length && isWhiteSpace(text.charCodeAt(index)));
  const parts: string[] = [];
  let start = 0;
  for (let index = 0; index < text.length && parts.length < most - 1; ) {
    const length = lengthAt(index);
    if (length > 0 && (options === 0 || index > start)) parts.push(text.slice(start, index));
    index += length || 1;
    if (length > 0) start = index;
  }
  while (options !== 0 && most > 1 && lengthAt(start) > 0) start += lengthAt(start);
  return most > 0 && (options === 0 || start < text.length) ? [...parts, text.slice(start)] : parts;
}
