import { inAlphabet, inRomanNumerals } from "../../numerals.js";
import { numberToString, parseNumber } from "../../xpath/numbers.js";
import { groupDigits } from "./digits.js";

const LARGEST_ROMAN = 32767;

const ALPHABETS: readonly string[] = ["abcdefghijklmnopqrstuvwxyz", "ABCDEFGHIJKLMNOPQRSTUVWXYZ"];

type Style = (number: number, separator: string, size: number) => string;

function decimalStyle(width: number, zero: string): Style {
  return (number, separator, size) => groupDigits(numberToString(number).padStart(width, "0"), size, separator, zero);
}

/** Decimal digits come in runs of ten, so a digit's value is its distance from the start of its run. */
export function isDigitOne(code: number): boolean {
  let first = code;
  while (/\p{Nd}/u.test(String.fromCodePoint(first))) first--;
  return (code - first) % 10 === 2;
}

function styleOf(token: string, letterValue: string): Style {
  const plain = decimalStyle(1, "0");
  if ((token === "i" || token === "I") && letterValue !== "alphabetic") {
    return (number, ...grouping) => {
      if (number < 1 || number > LARGEST_ROMAN) return plain(number, ...grouping);
      return inRomanNumerals(number, token === "i" ? "ivxlcdm" : "IVXLCDM");
    };
  }
  const alphabet = ALPHABETS.find((letters) => letters[0] === token);
  if (alphabet !== undefined) {
    return (number, ...grouping) =>
      number < 1 || number > 2 ** 31 ? plain(number, ...grouping) : inAlphabet(number, alphabet);
  }
  const characters = [...token];
  const last = characters.pop()?.codePointAt(0) as number;
  const zero = String.fromCodePoint(last - 1);
  const isDecimal =
    (last === 49 || (last > 127 && isDigitOne(last))) && characters.every((character) => character === zero);
  return isDecimal ? decimalStyle(characters.length + 1, zero) : plain;
}

/** A format's tokens; and the text before each, with last the text after them all. */
export function formatTokens(source: string): { tokens: string[]; separators: string[] } {
  // The classes of all Unicode take milliseconds to compile, so ASCII does without them.
  const pieces = source.split(/^[ -~]*$/.test(source) ? /([A-Za-z0-9]+)/ : /([\p{L}\p{N}]+)/u);
  if (pieces.length === 1) pieces.push("1", pieces[0]);
  return {
    tokens: pieces.filter((_, index) => index % 2 === 1),
    separators: pieces.filter((_, index) => index % 2 === 0),
  };
}

/** `write` gives the text of a number under a token. The last token serves for all further numbers. */
export function joinNumbers(
  count: number,
  separators: readonly string[],
  write: (index: number, token: number) => string,
): string {
  const tokenCount = separators.length - 1;
  let text = separators[0];
  for (let index = 0; index < count; index++) {
    const token = Math.min(index, tokenCount - 1);
    if (index > 0) text += token === 0 ? "." : separators[token];
    text += write(index, token);
  }
  return text + separators[tokenCount];
}

/** `xsl:number`'s formatting, section 7.7.1, for one place in a stylesheet. */
export class NumberListFormatter {
  private source: string | null = null;
  private letterValue: string = "";
  private styles: Style[] = [];
  private separators: string[] = [];

  format(
    numbers: readonly number[],
    source: string,
    letterValue: string,
    groupSeparator: string,
    groupSize: string,
  ): string {
    if (source !== this.source || letterValue !== this.letterValue) this.parse(source, letterValue);
    const { styles, separators } = this;
    const size = groupSeparator === "" ? 0 : Math.round(parseNumber(groupSize)) || 0;
    return joinNumbers(numbers.length, separators, (index, token) =>
      styles[token](numbers[index], groupSeparator, size),
    );
  }

  /** A value that is no positive number is written as `string()` would write it. */
  formatValue(value: number, source: string, letterValue: string, groupSeparator: string, groupSize: string): string {
    if (!(value >= 0.5 && Number.isFinite(value))) return numberToString(value);
    return this.format([Math.round(value)], source, letterValue, groupSeparator, groupSize);
  }

  private parse(source: string, letterValue: string): void {
    const { tokens, separators } = formatTokens(source);
    this.separators = separators;
    this.styles = tokens.map((token) => styleOf(token, letterValue));
    this.source = source;
    this.letterValue = letterValue;
  }
}
