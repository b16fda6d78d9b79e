import { type Definition, defineEnum, defineType } from "../model/definition.js";
import { toChar } from "../numbers/convert.js";
import { checkIndex, outOfRange, type Reference, tryInto } from "../runtime/exceptions.js";
import { asText } from "./comparison.js";
import { type CultureInfo, currentCulture, INVARIANT } from "./culture-info.js";

/** In the order of the enum. */
const CATEGORIES: readonly (readonly string[])[] = (
  "Lu=UppercaseLetter Ll=LowercaseLetter Lt=TitlecaseLetter Lm=ModifierLetter Lo=OtherLetter Mn=NonSpacingMark " +
  "Mc=SpacingCombiningMark Me=EnclosingMark Nd=DecimalDigitNumber Nl=LetterNumber No=OtherNumber Zs=SpaceSeparator " +
  "Zl=LineSeparator Zp=ParagraphSeparator Cc=Control Cf=Format Cs=Surrogate Co=PrivateUse Pc=ConnectorPunctuation " +
  "Pd=DashPunctuation Ps=OpenPunctuation Pe=ClosePunctuation Pi=InitialQuotePunctuation Pf=FinalQuotePunctuation " +
  "Po=OtherPunctuation Sm=MathSymbol Sc=CurrencySymbol Sk=ModifierSymbol So=OtherSymbol Cn=OtherNotAssigned"
)
  .split(" ")
  .map((entry) => entry.split("="));

const TESTS: Readonly<Record<string, RegExp>> = {
  IsDigit: /\p{Nd}/u,
  IsNumber: /\p{N}/u,
  IsLetter: /\p{L}/u,
  IsLetterOrDigit: /[\p{L}\p{Nd}]/u,
  IsUpper: /\p{Lu}/u,
  IsLower: /\p{Ll}/u,
  IsWhiteSpace: /[\p{Z}\t-\r\x85]/u,
  IsPunctuation: /\p{P}/u,
  IsSymbol: /\p{S}/u,
  IsSeparator: /\p{Z}/u,
  IsControl: /\p{Cc}/u,
  IsSurrogate: /[\uD800-\uDFFF]/,
  IsHighSurrogate: /[\uD800-\uDBFF]/,
  IsLowSurrogate: /[\uDC00-\uDFFF]/,
};

let categoryTests: readonly RegExp[] | undefined;

export function isWhiteSpace(char: number): boolean {
  return char === 32 || ((char < 32 || char > 127) && TESTS.IsWhiteSpace.test(asText(char)));
}

/** Such members take a char, or a string and an index. */
function charOf(source: string | number, index: number = 0): string {
  return typeof source === "string" ? source[checkIndex(index, source.length)] : asText(source);
}

function categoryOf(source: string | number, index?: number): number {
  categoryTests ??= CATEGORIES.map(([code]) => new RegExp(`\\p{${code}}`, "u"));
  return categoryTests.findIndex((test) => test.test(charOf(source, index)));
}

function numericValue(source: string | number, index?: number): number {
  const char = charOf(source, index);
  const [numerator, denominator = 1] = char.normalize("NFKD").split("⁄").map(Number);
  return TESTS.IsNumber.test(char) ? numerator / denominator : -1;
}

const CATEGORY = "UnicodeCategory GetUnicodeCategory(char); UnicodeCategory GetUnicodeCategory(string, int)";

export const CHAR_TYPES: readonly Definition[] = [
  defineType<number>("struct System.Char : IComparable, IConvertible", {
    keyword: "char",
    zero: () => 0,
    statics: {
      ...Object.fromEntries(
        Object.entries(TESTS).map(([name, test]) => [
          `bool ${name}(char); bool ${name}(string, int)`,
          (source: string | number, index?: number) => test.test(charOf(source, index)),
        ]),
      ),
      "char MinValue": 0,
      "char MaxValue": 0xffff,
      "char ToUpper(char, CultureInfo=)": (char: number, culture: CultureInfo = currentCulture()) =>
        culture.toUpper(asText(char)).charCodeAt(0),
      "char ToLower(char, CultureInfo=)": (char: number, culture: CultureInfo = currentCulture()) =>
        culture.toLower(asText(char)).charCodeAt(0),
      "char ToUpperInvariant(char)": (char: number) => INVARIANT.toUpper(asText(char)).charCodeAt(0),
      "char ToLowerInvariant(char)": (char: number) => INVARIANT.toLower(asText(char)).charCodeAt(0),
      "string ToString(char)": asText,
      "char Parse(string s)": toChar,
      "bool TryParse(string?, out char)": (text: string, result: Reference) =>
        tryInto(result, 0, text, () => toChar(text)),
      "double GetNumericValue(char); double GetNumericValue(string, int)": numericValue,
      [CATEGORY]: categoryOf,
      "string ConvertFromUtf32(int)": (code: number) =>
        code < 0 || code > 0x10ffff || (code >= 0xd800 && code <= 0xdfff)
          ? outOfRange("utf32")
          : String.fromCodePoint(code),
      "int ConvertToUtf32(string, int)": (text: string, index: number) =>
        text.codePointAt(checkIndex(index, text.length)),
      "int ConvertToUtf32(char, char)": (high: number, low: number) => String.fromCharCode(high, low).codePointAt(0),
    },
    members: {
      "string ToString(IFormatProvider=)": asText,
      "int CompareTo(char)": (self, other: number) => self - other,
      "bool Equals(char)": Object.is,
    },
  }),
  defineType("class System.Globalization.CharUnicodeInfo", { statics: { [CATEGORY]: categoryOf } }),
  defineEnum("System.Globalization.UnicodeCategory", CATEGORIES.map(([, name]) => name).join(" ")),
];
