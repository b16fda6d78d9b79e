import { normalizeUnicode } from "../../../base/text/normalize-unicode.js";
import { overwrite } from "../collections/arrays.js";
import { select } from "../collections/queries.js";
import {
  type Definition,
  defineEnum,
  defineType,
  type InstanceTable,
  itself,
  type StaticTable,
} from "../model/definition.js";
import type { Type } from "../model/type.js";
import { checkRange, outOfRange, raise } from "../runtime/exceptions.js";
import { box, charsOf, listOf, textOfChars } from "../runtime/objects.js";
import { charged, checkedText, checkLength } from "../runtime/script-run.js";
import { asText, compareStrings, equalStrings, folded, indexOf, lastIndexOf, ORDINAL } from "./comparison.js";
import { type CultureInfo, currentCulture, INVARIANT, type Provider } from "./culture-info.js";
import { insert, joined, remove, replace, split, substring, trim } from "./edit-strings.js";
import { formatComposite, textOf } from "./format.js";

type Text = string | null;
type Chars = number[] | null;

const NORMAL_FORMS: Readonly<Record<number, string>> = { 1: "NFC", 2: "NFD", 5: "NFKC", 6: "NFKD" };
const COMPARISONS =
  "CurrentCulture CurrentCultureIgnoreCase InvariantCulture InvariantCultureIgnoreCase Ordinal OrdinalIgnoreCase";
/** Of CompareOptions. */
const IGNORE_CASE = 1;

export function charAt(text: string, index: number): number {
  if (index >= 0 && index < text.length) return text.charCodeAt(index);
  return raise("IndexOutOfRange", "Index was outside the bounds of the array.");
}

export function repeated(char: number, count: number): string {
  return count < 0 ? outOfRange("count", "'count' must be non-negative.") : asText(char).repeat(checkLength(count));
}

function width(total: number): number {
  return total < 0 ? outOfRange("totalWidth", "Non-negative number required.") : checkLength(total);
}

function join(separator: Text, items: Iterable<unknown>, type?: Type): string {
  return joined(
    listOf(select(items, (item) => textOf(type === undefined ? item : box(item, type)))) as string[],
    separator ?? "",
  );
}

function compareParts(a: Text, from: number, b: Text, to: number, length: number, how: number | boolean = 0): number {
  const part = (text: Text, start: number): Text =>
    text === null ? null : substring(text, start).slice(0, length < 0 ? outOfRange("length") : length);
  return compareStrings(part(a, from), part(b, to), Number(how));
}

const STATICS: StaticTable = {
  "string Empty": "",
  "new(char, int)": repeated,
  "new(char[]?)": (chars: Chars) => textOfChars(chars ?? []),
  "new(char[], int, int)": (chars: number[], start: number, length: number) =>
    substring(textOfChars(chars), start, length),
  "bool IsNullOrEmpty(string?)": (text: Text) => !text,
  "bool IsNullOrWhiteSpace(string?)": (text: Text) => !text || trim(text, null, "start") === "",
  "string Copy(string); string Intern(string)": itself,
  "string Concat(params object[]); string Concat(params string[])": (items: unknown[]) => join("", items),
  "string Concat(string?, string?)": (a: Text, b: Text) => checkedText((a ?? "") + (b ?? "")),
  "typed string Concat<T>(IEnumerable<T>)": ([type]: Type[], items: unknown[]) => join("", items, type),
  "string Join(string?, params string[]); string Join(string?, params object[])": join,
  "string Join(string?, string[], int, int)": (separator: Text, items: Text[], start: number, count: number) => {
    checkRange(start, count, items.length);
    return join(separator, items.slice(start, start + count));
  },
  "typed string Join<T>(string?, IEnumerable<T>)": ([type]: Type[], separator: Text, items: unknown[]) =>
    join(separator, items, type),
  "string Format(string format, object)": (format: string, arg: unknown) => formatComposite(null, format, [arg]),
  "string Format(string format, params object[])": (format: string, args: unknown[]) =>
    formatComposite(null, format, args),
  "string Format(IFormatProvider, string format, params object[])": (
    provider: Provider,
    format: string,
    args: unknown[],
  ) => formatComposite(provider, format, args),
  "bool Equals(string?, string?, StringComparison=)": equalStrings,
  "int Compare(string?, string?, StringComparison=)": compareStrings,
  "int Compare(string?, string?, bool ignoreCase, CultureInfo=)": (
    a: Text,
    b: Text,
    ignoresCase: boolean,
    culture?: CultureInfo,
  ) => compareStrings(a, b, Number(ignoresCase), culture),
  "int Compare(string?, int, string?, int, int, bool|StringComparison=)": compareParts,
  "int Compare(string?, string?, CultureInfo, CompareOptions)": (
    a: Text,
    b: Text,
    culture: CultureInfo,
    options: number,
  ) => compareStrings(a, b, options & IGNORE_CASE, culture),
  "int CompareOrdinal(string?, string?)": (a: Text, b: Text) => compareStrings(a, b, ORDINAL),
  "int CompareOrdinal(string?, int, string?, int, int)": (a: Text, from: number, b: Text, to: number, length: number) =>
    compareParts(a, from, b, to, length, ORDINAL),
};

function searches(name: string, find: typeof indexOf): InstanceTable<string> {
  return {
    [`int ${name}(string|char, int startIndex=, int count=); int ${name}(string, int, int, StringComparison)`]: find,
    [`int ${name}(string, StringComparison)`]: (self, part: string, how: number) =>
      find(self, part, undefined, undefined, how),
    [`int ${name}(string, int, StringComparison)`]: (self, part: string, start: number, how: number) =>
      find(self, part, start, undefined, how),
    [`int ${name}Any(char[], int=, int=)`]: (self, chars: number[], start?: number, count?: number) => {
      const found = [...new Set(chars)]
        .map((char) => charged(find(self, char, start, count)))
        .filter((index) => index >= 0);
      return found.length === 0 ? -1 : (find === indexOf ? Math.min : Math.max)(...found);
    },
  };
}

const MEMBERS: InstanceTable<string> = {
  ...searches("IndexOf", indexOf),
  ...searches("LastIndexOf", lastIndexOf),
  "int Length": (self) => self.length,
  "char this[int]": charAt,
  "string ToString(IFormatProvider=); object Clone()": itself,
  "string Substring(int startIndex, int length=)": substring,
  "string Remove(int startIndex, int count=)": remove,
  "string Insert(int, string)": insert,
  "string Replace(string oldValue, string? newValue); string Replace(char, char)": replace,
  "string Trim(params char[]?)": (self, chars: Chars) => trim(self, chars, "both"),
  "string TrimStart(params char[]?)": (self, chars: Chars) => trim(self, chars, "start"),
  "string TrimEnd(params char[]?)": (self, chars: Chars) => trim(self, chars, "end"),
  "string PadLeft(int, char=)": (self, total: number, char: number = 32) => self.padStart(width(total), asText(char)),
  "string PadRight(int, char=)": (self, total: number, char: number = 32) => self.padEnd(width(total), asText(char)),
  "string ToUpper(CultureInfo=)": (self, culture: CultureInfo = currentCulture()) => culture.toUpper(self),
  "string ToLower(CultureInfo=)": (self, culture: CultureInfo = currentCulture()) => culture.toLower(self),
  "string ToUpperInvariant()": (self) => INVARIANT.toUpper(self),
  "string ToLowerInvariant()": (self) => INVARIANT.toLower(self),
  "bool Contains(string|char)": (self, part: string | number) => self.includes(asText(part)),
  "bool StartsWith(string|char, StringComparison=); bool StartsWith(string, bool, CultureInfo?)": (
    self,
    part: string,
    how: number = 0,
  ) => folded(self, Number(how)).startsWith(folded(asText(part), Number(how))),
  "bool EndsWith(string|char, StringComparison=); bool EndsWith(string, bool, CultureInfo?)": (
    self,
    part: string,
    how: number = 0,
  ) => folded(self, Number(how)).endsWith(folded(asText(part), Number(how))),
  "bool Equals(string?, StringComparison=)": equalStrings,
  "int CompareTo(string?)": compareStrings,
  "string[] Split(params char[]?); string[] Split(char[]?, int); string[] Split(char[]?|string[]?, int, StringSplitOptions)":
    split,
  "string[] Split(char[]?|string[]?, StringSplitOptions)": (self, by: Chars, options: number) =>
    split(self, by, undefined, options),
  "string[] Split(string|char, StringSplitOptions); string[] Split(string)": (self, by: string, options?: number) =>
    split(self, [by], undefined, options),
  "char[] ToCharArray(); char[] ToCharArray(int, int)": (self, start: number = 0, length?: number) =>
    charsOf(substring(self, start, length)),
  "void CopyTo(int, char[], int, int)": (self, start: number, to: number[], at: number, count: number) =>
    overwrite(to, at, charsOf(substring(self, start, count))),
  "string Normalize(NormalizationForm=)": (self, form: number = 1) => normalizeUnicode(self, NORMAL_FORMS[form]),
  "bool IsNormalized(NormalizationForm=)": (self, form: number = 1) =>
    self === normalizeUnicode(self, NORMAL_FORMS[form]),
};

/** A StringComparer, in the form that collections ask for. */
function comparer(comparison: number): object {
  return {
    compare: (a: Text, b: Text): number => compareStrings(a, b, comparison),
    keyFor: (text: string): string => folded(text, comparison),
  };
}

export const STRING_TYPES: readonly Definition[] = [
  defineType("class System.String : IEnumerable<char>, IComparable, IConvertible", {
    keyword: "string",
    statics: STATICS,
    members: MEMBERS,
  }),
  defineType<{ compare(a: Text, b: Text): number }>(
    "class System.StringComparer : IComparer, IComparer<string>, IEqualityComparer, IEqualityComparer<string>",
    {
      statics: Object.fromEntries(
        COMPARISONS.split(" ").map((name, index) => [`StringComparer ${name}`, () => comparer(index)]),
      ),
      members: { "bool Equals(string?, string?)": (self, a: Text, b: Text) => self.compare(a, b) === 0 },
    },
  ),
  defineType<CultureInfo>("class System.Globalization.CompareInfo", {
    members: {
      "int Compare(string?, string?, CompareOptions=)": (self, a: Text, b: Text, options: number = 0) =>
        compareStrings(a, b, options & IGNORE_CASE, self),
      "int IndexOf(string, string, CompareOptions=)": (_, text: string, part: string, options: number = 0) =>
        indexOf(text, part, 0, text.length, options & IGNORE_CASE),
    },
  }),
  defineEnum("System.Globalization.CompareOptions", "None IgnoreCase", true),
  defineEnum("System.StringComparison", COMPARISONS),
  defineEnum("System.StringSplitOptions", "None RemoveEmptyEntries", true),
  defineEnum("System.Text.NormalizationForm", "FormC=1 FormD FormKC=5 FormKD"),
];
