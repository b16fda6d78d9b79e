// This folder has the functions on strings, with and without a collation.
// Chapter 5 of Functions and Operators, but for its regular expressions.
import { meter } from "../../../../../base/deadline.js";
import { excerpt } from "../../../../../base/errors.js";
import { checkStringLength } from "../../../../../base/limits.js";
import { StringBuilder } from "../../../../../base/string-builder.js";
import { normalizeUnicode } from "../../../../../base/text/normalize-unicode.js";
import { isXmlCharacter } from "../../../../../xml/characters.js";
import type { Environment } from "../../../library.js";
import {
  contains,
  normalizeSpace,
  stringLength,
  substring,
  substringAfter,
  substringBefore,
  substringFrom,
} from "../../../strings.js";
import { CODEPOINTS } from "../../values/collations.js";
import { fail } from "../../values/errors.js";
import { checkSequenceLength, type Integer } from "../../values/items.js";
import { type Definition, define, type FunctionTable, type ValueOf } from "../define.js";
import { type Anchor, findPart } from "./collated.js";
import { collationKey } from "./collation-key.js";

function fromCodePoints(codes: readonly Integer[]): string {
  const text = new StringBuilder();
  for (const code of codes) {
    if (!isXmlCharacter(Number(code))) fail("FOCH0001", `XML has no character with the code point ${code}.`);
    text.add(String.fromCodePoint(Number(code)));
  }
  meter.fuel -= codes.length >> 2;
  return text.take();
}

function toCodePoints(text: string = ""): number[] {
  checkSequenceLength(text.length);
  meter.fuel -= text.length >> 2;
  const codes: number[] = [];
  for (let index = 0; index < text.length; index++) {
    const code = text.codePointAt(index) as number;
    if (code > 0xffff) index++;
    codes.push(code);
  }
  return codes;
}

/** The parts of a text between white space. */
export function wordsOf(text: string = ""): string[] {
  const spaced = normalizeSpace(text);
  const words: string[] = [];
  for (let start = 0; start < spaced.length; ) {
    const space = spaced.indexOf(" ", start);
    const stop = space === -1 ? spaced.length : space;
    checkSequenceLength(words.push(spaced.slice(start, stop)));
    start = stop + 1;
  }
  return words;
}

/** For a result that may be longer than what it was made from. */
function bounded(text: string, { limits }: Environment): string {
  meter.fuel -= text.length >> 6;
  checkStringLength(text, limits);
  return text;
}

function normalized(environment: Environment, text: string = "", given: string = "NFC"): string {
  const form = normalizeSpace(given).toUpperCase();
  if (form === "") return text;
  if (/^NFK?[CD]$/.test(form)) return bounded(normalizeUnicode(text, form), environment);
  return fail("FOCH0003", `There is no normalization form ${excerpt(given)}. Use NFC, NFD, NFKC or NFKD.`);
}

/** Section 5.5. `plain` does the work under the code point collation, and `from` reads the result off a match. */
function search<const Result extends "xs:string" | "xs:boolean">(
  result: Result,
  anchor: Anchor,
  plain: (text: string, part: string) => ValueOf<Result>,
  from: (match: [number, number] | undefined, text: string) => ValueOf<Result>,
): Definition {
  return define(
    ["environment", "xs:string?", "xs:string?", "collation"],
    result,
    (environment, text = "", part = "", collation) =>
      collation === CODEPOINTS
        ? plain(text, part)
        : from(findPart(text, part, anchor, collation, environment.deadline), text),
  );
}

export const STRING_FUNCTIONS: FunctionTable = {
  "codepoints-to-string": define(["xs:integer*"], "xs:string", fromCodePoints),
  "string-to-codepoints": define(["xs:string?"], "xs:integer*", toCodePoints),
  compare: define(["xs:string?", "xs:string?", "collation"], "xs:integer?", (left, right, collation) =>
    left === undefined || right === undefined ? undefined : Math.sign(collation.compare(left, right)),
  ),
  "codepoint-equal": define(["xs:string?", "xs:string?"], "xs:boolean?", (left, right) =>
    left === undefined || right === undefined ? undefined : left === right,
  ),
  "collation-key": define(["xs:string", "collation"], "xs:base64Binary", collationKey),
  "contains-token": define(["xs:string*", "xs:string", "collation"], "xs:boolean", (texts, given, collation) => {
    const token = normalizeSpace(given);
    return texts.some((text) => wordsOf(text).some((word) => collation.compare(word, token) === 0));
  }),
  substring: [
    define(["xs:string?", "xs:double"], "xs:string", (text = "", start) => substringFrom(text, start)),
    define(["xs:string?", "xs:double", "xs:double"], "xs:string", (text = "", start, length) =>
      substring(text, start, length),
    ),
  ],
  "string-length": define(["xs:string?"], "xs:integer", (text = "") => stringLength(text), { defaultsTo: "string" }),
  "normalize-space": define(["xs:string?"], "xs:string", (text = "") => normalizeSpace(text), { defaultsTo: "string" }),
  "normalize-unicode": define(["environment", "xs:string?", "xs:string"], "xs:string", normalized, { least: 1 }),
  "upper-case": define(["environment", "xs:string?"], "xs:string", (environment, text = "") =>
    bounded(text.toUpperCase(), environment),
  ),
  "lower-case": define(["environment", "xs:string?"], "xs:string", (environment, text = "") =>
    bounded(text.toLowerCase(), environment),
  ),
  contains: search("xs:boolean", "anywhere", contains, Boolean),
  "starts-with": search("xs:boolean", "start", (text, part) => text.startsWith(part), Boolean),
  "ends-with": search("xs:boolean", "end", (text, part) => text.endsWith(part), Boolean),
  "substring-before": search("xs:string", "anywhere", substringBefore, (match, text) => text.slice(0, match?.[0] ?? 0)),
  "substring-after": search("xs:string", "anywhere", substringAfter, (match, text) =>
    match ? text.slice(match[1]) : "",
  ),
};
