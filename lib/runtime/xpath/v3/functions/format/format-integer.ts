// Section 4.6 of Functions and Operators, which xsl:number and format-date() use too.
import { excerpt } from "../../../../../base/errors.js";
import { fail } from "../../values/errors.js";
import type { Integer } from "../../values/items.js";
import { memoized } from "../memoized.js";
import { type DigitPattern, groupingOf, groupWhole, hasDigit, parseDigitPattern } from "./digits.js";
import { cardinalWords, inTitleCase, ordinalWords } from "./english.js";
import { type Numbering, numberingFrom } from "./numberings.js";
import { ordinalMark } from "./ordinals.js";

export interface IntegerOptions {
  /** Anything but "" and the ways of saying no asks for ordinal numbers. */
  readonly ordinal?: string;
  /** Accepted, but no sequence here has both an alphabetic and a traditional form. */
  readonly letterValue?: string;
  /** It decides the mark of an ordinal in digits. Words are always English. */
  readonly language?: string;
  readonly isDayOfMonth?: boolean;
  readonly groupingSeparator?: string;
  readonly groupingSize?: number;
  /** Digits are padded to this many, even if the token has fewer. */
  readonly leastDigits?: number;
}

/** `language` replaces that of the options. */
export type IntegerFormatter = (value: Integer, language?: string) => string;

const PLAIN: DigitPattern = { zero: 48, mandatory: 1, signs: 1, grouping: groupingOf([], 1) };

function inWords(token: string, isOrdinal: boolean): Numbering | undefined {
  const words = isOrdinal ? ordinalWords : cardinalWords;
  if (token === "W") return (value) => words(value).toUpperCase();
  return token === "w" ? words : token === "Ww" ? (value) => inTitleCase(words(value)) : undefined;
}

export function isKnownToken(token: string): boolean {
  return (parseDigitPattern(token) ?? inWords(token, false) ?? numberingFrom(token)) !== undefined;
}

/** For one format token. One that is not known acts as "1". */
export function integerFormatter(token: string, options: IntegerOptions): IntegerFormatter {
  const { ordinal = "", groupingSeparator = "", groupingSize = 0, leastDigits = 0, isDayOfMonth = false } = options;
  const isOrdinal = !["", "no", "false", "0"].includes(ordinal);
  const pattern = parseDigitPattern(token) ?? PLAIN;
  const numbering = pattern === PLAIN ? (inWords(token, isOrdinal) ?? numberingFrom(token)) : undefined;
  const grouping =
    groupingSeparator !== "" && groupingSize >= 1
      ? groupingOf([{ position: Math.trunc(groupingSize), text: groupingSeparator }], 0)
      : pattern.grouping;
  const unsigned = (value: Integer, language: string): string => {
    const named = typeof value === "number" ? numbering?.(value) : undefined;
    if (named !== undefined) return named;
    const digits = String(value).padStart(Math.max(pattern.mandatory, leastDigits), "0");
    return groupWhole(digits, grouping, pattern.zero) + (isOrdinal ? ordinalMark(digits, language, isDayOfMonth) : "");
  };
  return (value, language = options.language ?? "") =>
    value < 0 ? `-${unsigned(-value, language)}` : unsigned(value, language);
}

/** For a picture of format-integer(). */
export const integerPicture: (picture: string) => IntegerFormatter = memoized((picture) => {
  const semicolon = picture.lastIndexOf(";");
  const [token, modifier] = semicolon < 0 ? [picture, ""] : [picture.slice(0, semicolon), picture.slice(semicolon + 1)];
  const isValid =
    token !== "" && /^(?:[co](?:\(.+\))?)?[at]?$/.test(modifier) && !(hasDigit(token) && !parseDigitPattern(token));
  if (!isValid) fail("FODF1310", `${excerpt(picture)} is not a valid picture for format-integer().`);
  return integerFormatter(token, { ordinal: modifier.startsWith("o") ? "yes" : "" });
});
