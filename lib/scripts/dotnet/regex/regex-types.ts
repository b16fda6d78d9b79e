import { type Definition, defineEnum, defineType, invoke } from "../model/definition.js";
import { checkIndex } from "../runtime/exceptions.js";
import { groupNumber } from "./pattern.js";
import { PatternScanner } from "./pattern-scanner.js";
import { Group, Match, Regex } from "./regex.js";

export const REGEX_NAMESPACE = "System.Text.RegularExpressions";

const WHITE_ESCAPES: Readonly<Record<string, string>> = { "\t": "t", "\n": "n", "\f": "f", "\r": "r" };
const OPTIONS = "RegexOptions=, TimeSpan=";

function unescaped(text: string): string {
  const scanner = new PatternScanner(text, 0);
  let plain = "";
  while (!scanner.isAtEnd) plain += String.fromCharCode(scanner.readChar());
  return plain;
}

function collectionOf(item: string): Definition {
  return defineType<unknown[]>(`class ${REGEX_NAMESPACE}.${item}Collection : ICollection, IEnumerable<${item}>`, {
    members: { [`${item} this[int]`]: (self, index: number) => self[checkIndex(index, self.length, "i")] },
  });
}

function capturesOf({ name, input, findSpans }: Group): Group[] {
  return findSpans().map((span) => new Group(name, input.slice(...span), input, () => [span]));
}

interface Groups extends Array<Group> {
  readonly match: Match;
}

export const REGEX_TYPES: readonly Definition[] = [
  defineType<Regex>(`class ${REGEX_NAMESPACE}.Regex`, {
    statics: {
      [`new(string pattern, ${OPTIONS})`]: Regex.of,
      [`bool IsMatch(string input, string pattern, ${OPTIONS})`]: (input: string, pattern: string, options?: number) =>
        Regex.of(pattern, options).isMatch(input),
      [`Match Match(string input, string pattern, ${OPTIONS})`]: (input: string, pattern: string, options?: number) =>
        Regex.of(pattern, options).match(input),
      [`MatchCollection Matches(string input, string pattern, ${OPTIONS})`]: (
        input: string,
        pattern: string,
        options?: number,
      ) => Regex.of(pattern, options).matches(input),
      [`string Replace(string input, string pattern, string|MatchEvaluator replacement, ${OPTIONS})`]: (
        input: string,
        pattern: string,
        by: string,
        options?: number,
      ) => Regex.of(pattern, options).replace(input, by),
      [`string[] Split(string input, string pattern, ${OPTIONS})`]: (
        input: string,
        pattern: string,
        options?: number,
      ) => Regex.of(pattern, options).split(input),
      "string Escape(string)": (text: string) =>
        text.replace(/[\\*+?|{[()^$.# \t\n\f\r]/g, (char) => `\\${WHITE_ESCAPES[char] ?? char}`),
      "string Unescape(string)": unescaped,
    },
    members: {
      "bool IsMatch(string input)": (self, input: string) => self.isMatch(input),
      "bool IsMatch(string input, int)": (self, input: string, start: number) =>
        self.match(input, start).text !== undefined,
      "Match Match(string input, int=)": (self, input: string, start?: number) => self.match(input, start),
      "MatchCollection Matches(string input, int=)": (self, input: string, start?: number) =>
        self.matches(input, start),
      "string Replace(string input, string|MatchEvaluator replacement, int=, int=)": (
        self,
        input: string,
        by: string,
        most?: number,
        start?: number,
      ) => self.replace(input, by, most, start),
      "string[] Split(string input, int=)": (self, input: string, most?: number) => self.split(input, most),
      "string[] GetGroupNames()": (self) => [...self.pattern.groups.keys()],
      "int[] GetGroupNumbers()": (self) => [...self.pattern.groups.values()],
      "int GroupNumberFromName(string)": (self, name: string) => groupNumber(self.pattern, name) ?? -1,
      "string GroupNameFromNumber(int)": (self, number: number) =>
        [...self.pattern.groups].find((entry) => entry[1] === number)?.[0] ?? "",
      "RegexOptions Options": (self) => self.options,
    },
  }),
  defineType<Group>(`class ${REGEX_NAMESPACE}.Capture`, {
    members: {
      "string Value": (self) => self.toText(),
      "int Index": (self) => self.index,
      "int Length": (self) => self.toText().length,
    },
  }),
  defineType<Group>(`class ${REGEX_NAMESPACE}.Group : Capture`, {
    members: {
      "bool Success": (self) => self.text !== undefined,
      "string Name": (self) => self.name,
      "CaptureCollection Captures": capturesOf,
    },
  }),
  defineType<Match>(`class ${REGEX_NAMESPACE}.Match : Group`, {
    statics: { "Match Empty": () => new Match(Regex.of(""), "", 0, []) },
    members: {
      "GroupCollection Groups": (self) => Object.assign(self.groups, { match: self }),
      "Match NextMatch()": (self) => self.next(),
      "string Result(string)": (self, replacement: string) => self.result(replacement),
    },
  }),
  defineType<Groups>(`class ${REGEX_NAMESPACE}.GroupCollection : ICollection, IEnumerable<Group>`, {
    members: { "Group this[int|string]": (self, key: string | number) => self.match.group(key) },
  }),
  collectionOf("Match"),
  collectionOf("Capture"),
  defineType(`delegate ${REGEX_NAMESPACE}.MatchEvaluator`, { members: { "string Invoke(Match)": invoke } }),
  defineEnum(
    `${REGEX_NAMESPACE}.RegexOptions`,
    "None IgnoreCase Multiline ExplicitCapture=4 Compiled=8 Singleline=16 IgnorePatternWhitespace=32 RightToLeft=64 ECMAScript=256 CultureInvariant=512",
    true,
  ),
];
