// Finds the end of a text or an attribute value that is not plain, for the fast loop. It accepts what ../unescape.ts can
// work out: predefined entities, character references and CDATA sections. All else is left to the general reader.
import { AMPERSAND, GREATER_THAN, HASH, isXmlCharacter, LESS_THAN, LINE_FEED, QUOTE, TAB } from "../characters.js";
import { endOfCharacters, endOfText, endOfValue } from "./word-scan.js";

/** In place of an offset: the construct is one for the general reader. */
export const GIVE_UP = -1;

const BRACKET = 93;
const SEMICOLON = 59;
const LETTER_X = 120;
const LONGEST_REFERENCE = 10;
const CDATA_START_LENGTH = 9;

const wordOf = (text: string): number => [...text].reduceRight((word, letter) => (word << 8) | letter.charCodeAt(0), 0);
const [LT, GT, AMP, QUOT, APOS, CDATA_1, CDATA_2] = ["&lt;", "&gt;", "amp;", "quot", "apos", "![CD", "ATA["].map(
  wordOf,
);

export class EscapedText {
  /** `lastTag` is the offset of a "<" that has at least three more codes after it. No scan passes it. */
  constructor(
    private readonly text: string,
    private readonly codes: Uint8Array,
    private readonly words: DataView,
    private readonly lastTag: number,
  ) {}

  /** The offset of the tag that ends a text, of which all before `from` is plain. */
  afterText(from: number): number {
    const { codes, words } = this;
    for (let at = from; at !== GIVE_UP; ) {
      at = endOfText(words, at);
      const code = codes[at];
      if (at === this.lastTag) break;
      if (code === AMPERSAND) at = this.afterReference(at);
      else if (code === GREATER_THAN) at = codes[at - 1] === BRACKET && codes[at - 2] === BRACKET ? GIVE_UP : at + 1;
      else if (code !== LESS_THAN) break;
      else if (at + 4 < this.lastTag && words.getInt32(at + 1, true) === CDATA_1) at = this.afterCdata(at);
      else return at;
    }
    return GIVE_UP;
  }

  /** The offset of the quote that ends a value. */
  afterValue(from: number, quote: number): number {
    for (let at = from; at !== GIVE_UP; ) {
      at = endOfValue(this.words, at, quote);
      const code = this.codes[at];
      if (code === quote) return at;
      if (code === AMPERSAND) at = this.afterReference(at);
      else if (code === GREATER_THAN || code === QUOTE || code === LINE_FEED || code === TAB) at++;
      else break;
    }
    return GIVE_UP;
  }

  private afterReference(at: number): number {
    const { codes, words } = this;
    const start = words.getInt32(at, true);
    if (start === LT || start === GT) return at + 4;
    const name = words.getInt32(at + 1, true);
    if (name === AMP) return at + 5;
    if (name === QUOT || name === APOS) return codes[at + 5] === SEMICOLON ? at + 6 : GIVE_UP;
    if (codes[at + 1] !== HASH) return GIVE_UP;
    const radix = codes[at + 2] === LETTER_X ? 16 : 10;
    let point = 0;
    for (let end = at + (radix === 16 ? 3 : 2); end < at + LONGEST_REFERENCE; end++) {
      if (codes[end] === SEMICOLON) return isXmlCharacter(point) ? end + 1 : GIVE_UP;
      const digit = digitOf(codes[end]);
      if (digit >= radix) break;
      point = point * radix + digit;
    }
    return GIVE_UP;
  }

  /** An empty section is given up, as it may leave no text node. */
  private afterCdata(at: number): number {
    const start = at + CDATA_START_LENGTH;
    if (start > this.lastTag || this.words.getInt32(at + 5, true) !== CDATA_2) return GIVE_UP;
    const end = this.text.indexOf("]]>", start);
    return end > start && end < this.lastTag && endOfCharacters(this.words, start, end) >= end ? end + 3 : GIVE_UP;
  }
}

/** The value of a hexadecimal digit, or 16 for any other code. */
function digitOf(code: number): number {
  if (code >= 48 && code <= 57) return code - 48;
  const lowerCase = code | 0x20;
  return lowerCase >= 97 && lowerCase <= 102 ? lowerCase - 87 : 16;
}
