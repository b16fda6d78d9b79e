// This folder has the functions that take a regular expression, and its translation to JavaScript's.
// Section 5.6 of Functions and Operators.
import { meter } from "../../../../../base/deadline.js";
import { excerpt } from "../../../../../base/errors.js";
import { checkStringLength } from "../../../../../base/limits.js";
import { StringBuilder } from "../../../../../base/string-builder.js";
import { checkOutputSize } from "../../../../../output/text-buffer.js";
import { isSpace } from "../../../../../xml/characters.js";
import type { Environment } from "../../../library.js";
import type { StaticContext } from "../../context.js";
import { fail } from "../../values/errors.js";
import { checkSequenceLength, NodeItem } from "../../values/items.js";
import { define, type FunctionTable } from "../define.js";
import { ResultBuilder } from "../markup/result-builder.js";
import { memoized } from "../memoized.js";
import { wordsOf } from "../strings/functions.js";
import { compileRegex, type XPathRegex } from "./regex.js";

/** A longer text might have more tokens than a sequence may. */
const LONGEST_SPLIT_AT_ONCE = 100_000;

function consuming(pattern: string, flags: string): XPathRegex {
  const regex = compileRegex(pattern, flags);
  if (regex.matchesEmpty) fail("FORX0003", `The regular expression ${excerpt(pattern)} matches an empty string.`);
  return regex;
}

/** Text at the even places, and between them the digits that followed a dollar sign. */
const parseReplacement: (replacement: string) => readonly string[] = memoized((replacement) => {
  const parts = [""];
  for (const [piece, escaped, digits] of replacement.matchAll(/\\([\\$])|\$(\d+)|[^\\$]+|[\\$]/g)) {
    if (piece === "\\" || piece === "$") {
      fail("FORX0004", `The replacement ${excerpt(replacement)} has a stray "${piece}". Write \\${piece} for one.`);
    }
    if (digits === undefined) parts[parts.length - 1] += escaped ?? piece;
    else parts.push(digits, "");
  }
  return parts;
});

/** Digits that would name a group beyond the last, and beyond 9, are plain text. */
function groupText(match: RegExpExecArray, digits: string): string {
  let { length } = digits;
  while (length > 1 && Number(digits.slice(0, length)) > Math.max(9, match.length - 1)) length--;
  return (match[Number(digits.slice(0, length))] ?? "") + digits.slice(length);
}

function replace(
  { limits }: Environment,
  text: string = "",
  pattern: string,
  replacement: string,
  flags: string = "",
): string {
  const regex = consuming(pattern, flags);
  const parts = flags.includes("q") ? [replacement] : parseReplacement(replacement);
  let match = regex.matchFrom(text, 0);
  if (match === null) return text;
  const result = new StringBuilder();
  let [done, length] = [0, text.length];
  for (; match !== null; match = regex.matchFrom(text, done)) {
    let inserted = parts[0];
    for (let index = 1; index < parts.length; index += 2) {
      inserted += groupText(match, parts[index]) + parts[index + 1];
      checkStringLength(inserted, limits);
    }
    length += inserted.length - match[0].length;
    checkOutputSize(length, limits);
    result.add(text.slice(done, match.index) + inserted);
    done = match.index + match[0].length;
  }
  result.add(text.slice(done));
  return result.take();
}

/** The commonest pattern by far, and several times as quick without a regular expression. */
function splitAtSpaces(text: string): string[] {
  const tokens: string[] = [];
  let done = 0;
  for (let index = 0; index < text.length; index++) {
    if (!isSpace(text.charCodeAt(index))) continue;
    if (index > done || index === 0) tokens.push(text.slice(done, index));
    done = index + 1;
  }
  tokens.push(text.slice(done));
  meter.fuel -= tokens.length;
  return tokens;
}

function tokenize(text: string = "", pattern: string, flags: string = ""): string[] {
  const regex = consuming(pattern, flags);
  const isShort = text !== "" && text.length < LONGEST_SPLIT_AT_ONCE;
  if (isShort && pattern === "\\s+" && flags === "") return splitAtSpaces(text);
  if (isShort && regex.parents.length === 1) return regex.split(text);
  const tokens: string[] = [];
  let done = 0;
  for (let match = regex.matchFrom(text, 0); match !== null; match = regex.matchFrom(text, done)) {
    checkSequenceLength(tokens.push(text.slice(done, match.index)));
    done = match.index + match[0].length;
  }
  if (text !== "") tokens.push(text.slice(done));
  return tokens;
}

/** Writes what a group has matched, with the groups inside it. */
function writeGroup(out: ResultBuilder, parents: readonly number[], match: RegExpExecArray, group: number): void {
  const places = match.indices as [number, number][];
  let [done, stop] = places[group];
  // What a group captured in an earlier round may lie outside the last round of the group around it.
  const inner = [...parents.keys()].filter(
    (child) => child > 0 && parents[child] === group && places[child]?.[0] >= done && places[child][1] <= stop,
  );
  for (const child of inner.sort((left, right) => places[left][0] - places[right][0])) {
    out.text(match.input.slice(done, places[child][0]));
    out.element("group", { nr: String(child) }, () => writeGroup(out, parents, match, child));
    done = places[child][1];
  }
  out.text(match.input.slice(done, stop));
}

function analyzeString(
  context: StaticContext,
  { limits }: Environment,
  text: string = "",
  pattern: string,
  flags: string = "",
): NodeItem {
  const regex = consuming(pattern, flags);
  const out = new ResultBuilder(context, limits);
  let done = 0;
  const writeUpTo = (stop: number): void => {
    if (stop > done) out.element("non-match", {}, () => out.text(text.slice(done, stop)));
  };
  out.element("analyze-string-result", {}, () => {
    for (const match of regex.matchAll(text, true)) {
      writeUpTo(match.index);
      out.element("match", {}, () => writeGroup(out, regex.parents, match, 0));
      done = match.index + match[0].length;
    }
    writeUpTo(text.length);
  });
  return new NodeItem(out.finishElement(), 1);
}

export const REGEX_FUNCTIONS: FunctionTable = {
  matches: define(
    ["xs:string?", "xs:string", "xs:string"],
    "xs:boolean",
    (text = "", pattern, flags = "") => compileRegex(pattern, flags).test(text),
    { least: 2, isWatched: true },
  ),
  replace: define(["environment", "xs:string?", "xs:string", "xs:string", "xs:string"], "xs:string", replace, {
    least: 3,
    isWatched: true,
  }),
  tokenize: [
    define(["xs:string?"], "xs:string*", wordsOf),
    define(["xs:string?", "xs:string", "xs:string"], "xs:string*", tokenize, { least: 2, isWatched: true }),
  ],
  "analyze-string": define(
    ["static", "environment", "xs:string?", "xs:string", "xs:string"],
    "element()",
    analyzeString,
    {
      least: 2,
      isWatched: true,
      creates: true,
    },
  ),
};
