import { meter } from "../../base/deadline.js";
import { StringBuilder } from "../../base/string-builder.js";
import { ELEMENT, ROOT, TEXT, type Tree } from "../../xml/tree.js";

const SURROGATE = /[\uD800-\uDFFF]/;
/** Below this length a loop beats the cost of starting a regular expression. */
const SHORT = 24;

function charge(text: string): void {
  meter.fuel -= text.length >> 6;
}

/** Stylesheets walk through a text with `substring($text, $i, 1)`, and it must not be searched anew for each character. */
let lastText = "";
/** Its first surrogate's index, or else its length. -1 until that text comes a second time. */
let lastSurrogate = -1;

function firstSurrogate(text: string): number {
  charge(text);
  const index = text.search(SURROGATE);
  return index === -1 ? text.length : index;
}

function forget(): void {
  lastText = "";
}

function remember(text: string): void {
  // A slice keeps its whole document alive.
  if (lastText === "") queueMicrotask(forget);
  lastText = text;
  lastSurrogate = -1;
}

/** XPath counts characters where JavaScript counts UTF-16 units. They agree up to the first surrogate. */
function hasSurrogateBefore(text: string, stop: number): boolean {
  if (stop > SHORT) {
    if (text === lastText) {
      if (lastSurrogate === -1) lastSurrogate = firstSurrogate(text);
      return lastSurrogate < stop;
    }
    remember(text);
    meter.fuel -= stop >> 6;
    return SURROGATE.test(stop < text.length ? text.slice(0, stop) : text);
  }
  for (let index = 0; index < stop; index++) if ((text.charCodeAt(index) & 0xf800) === 0xd800) return true;
  return false;
}

function skipCharacters(text: string, from: number, count: number): number {
  let index = from;
  for (let left = count; left > 0 && index < text.length; left--) {
    index += (text.codePointAt(index) as number) > 0xffff ? 2 : 1;
  }
  return index;
}

export function stringLength(text: string): number {
  if (!hasSurrogateBefore(text, text.length)) return text.length;
  let length = 0;
  for (let index = 0; index < text.length; index = skipCharacters(text, index, 1)) length++;
  return length;
}

export function substringFrom(text: string, start: number): string {
  const skip = Math.round(start) - 1;
  if (!(skip < text.length)) return "";
  if (skip <= 0) return text;
  return text.slice(hasSurrogateBefore(text, skip) ? skipCharacters(text, 0, skip) : skip);
}

export function substring(text: string, start: number, length: number): string {
  const first = Math.round(start) - 1;
  const from = Math.max(first, 0);
  const to = Math.min(first + Math.round(length), text.length);
  if (!(from < to)) return "";
  if (!hasSurrogateBefore(text, to)) return text.slice(from, to);
  const begin = skipCharacters(text, 0, from);
  return text.slice(begin, skipCharacters(text, begin, to - from));
}

function find(text: string, part: string): number {
  const index = text.indexOf(part);
  meter.fuel -= (index === -1 ? text.length : index) >> 8;
  return index;
}

export function contains(text: string, part: string): boolean {
  return find(text, part) !== -1;
}

export function substringBefore(text: string, separator: string): string {
  const index = find(text, separator);
  return index === -1 ? "" : text.slice(0, index);
}

export function substringAfter(text: string, separator: string): string {
  const index = find(text, separator);
  return index === -1 ? "" : text.slice(index + separator.length);
}

function isSpace(code: number): boolean {
  return code <= 32 && (code === 32 || code === 10 || code === 9 || code === 13);
}

export function normalizeSpace(text: string): string {
  charge(text);
  let stop = text.length;
  let start = 0;
  while (start < stop && isSpace(text.charCodeAt(start))) start++;
  while (start < stop && isSpace(text.charCodeAt(stop - 1))) stop--;
  let normalized: StringBuilder | undefined;
  for (let index = start; index < stop; index++) {
    const code = text.charCodeAt(index);
    if (!isSpace(code) || (code === 32 && !isSpace(text.charCodeAt(index + 1)))) continue;
    normalized ??= new StringBuilder();
    normalized.add(`${text.slice(start, index)} `);
    while (isSpace(text.charCodeAt(index + 1))) index++;
    start = index + 1;
  }
  return (normalized?.take() ?? "") + text.slice(start, stop);
}

/** No text node below another node is empty. */
function holdsText({ kinds, starts, ends }: Tree, node: number): boolean {
  let descendant = starts[node];
  while (descendant < ends[node] && kinds[descendant] !== TEXT) descendant++;
  meter.fuel -= descendant - node;
  return descendant < ends[node];
}

/** Compares a node's string value where it lies, without making a string of it. */
export function hasStringValue(tree: Tree, node: number, expected: string): boolean {
  const kind = tree.kinds[node];
  const start = tree.starts[node];
  if (kind === ELEMENT || kind === ROOT) {
    return expected === "" ? !holdsText(tree, node) : tree.stringValue(node) === expected;
  }
  if (start < 0) return tree.value(node) === expected;
  const { length } = expected;
  if (tree.stops[node] - start !== length) return false;
  if (length > SHORT) return tree.value(node) === expected;
  const { text } = tree;
  for (let index = length - 1; index >= 0; index--) {
    if (text.charCodeAt(start + index) !== expected.charCodeAt(index)) return false;
  }
  return true;
}
