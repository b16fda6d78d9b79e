// Finds the end of plain text four bytes at a time, which is much faster than byte by byte. A "word" is four bytes in
// one integer, with the first byte lowest. A test on a word gives "marks": the top bit of each byte that passes.
// A byte after a marked one may be marked wrongly, so only the first mark is ever used.

const TAB = 9;
const LINE_FEED = 10;
const HASH = 35;
const APOSTROPHE = 39;

/** A byte times this is a word that holds that byte four times. */
const EACH_BYTE = 0x01010101;
const TOP_BITS = (0x80 * EACH_BYTE) | 0;
const SPACES = 0x20 * EACH_BYTE;
const AMPERSANDS = 0x26 * EACH_BYTE;
const APOSTROPHES = 0x27 * EACH_BYTE;
const GREATER_THANS = 0x3e * EACH_BYTE;
/** "<" (0x3C) and ">" (0x3E) differ only in this bit, so setting it turns both into ">". */
const BRACKET_BIT = 0x02 * EACH_BYTE;
/** The characters " # & ' (0x22, 0x23, 0x26, 0x27) differ only in these bits, so setting them turns all into '. */
const QUOTE_BITS = 0x05 * EACH_BYTE;

// The helpers are constants because V8 then inlines them without checking that they have not been reassigned.

/** Subtracting sets the top bit of a byte that is below the bound. `~word` rules out bytes that had it set already. */
const marksBelow = (word: number, bounds: number): number => (word - bounds) & ~word & TOP_BITS;

/** Exclusive or makes equal bytes zero, which is below one. */
const marksEqual = (word: number, wanted: number): number => marksBelow(word ^ wanted, EACH_BYTE);

const marksOfControlsAndBrackets = (word: number): number =>
  marksBelow(word, SPACES) | marksEqual(word | BRACKET_BIT, GREATER_THANS);

/** Which of the four bytes has the first mark. */
const firstMarked = (marks: number): number => {
  const lowestBit = marks & -marks;
  const bitIndex = 31 - Math.clz32(lowestBit);
  return bitIndex >> 3;
};

const byteOf = (word: number, index: number): number => (word >> (index * 8)) & 0xff;

/** The offset of the first character that plain text may not hold: `<`, `>`, `&`, or a control but tab and line feed. */
export function endOfText(words: DataView, start: number): number {
  for (let at = start; ; ) {
    const word = words.getInt32(at, true);
    const marks = marksOfControlsAndBrackets(word) | marksEqual(word, AMPERSANDS);
    if (marks === 0) at += 4;
    else {
      const index = firstMarked(marks);
      const code = byteOf(word, index);
      if (code !== LINE_FEED && code !== TAB) return at + index;
      at += index + 1;
    }
  }
}

/** The offset of `quote`, or of an earlier character that a plain attribute value may not hold. */
export function endOfValue(words: DataView, start: number, quote: number): number {
  for (let at = start; ; ) {
    const word = words.getInt32(at, true);
    const marks = marksOfControlsAndBrackets(word) | marksEqual(word | QUOTE_BITS, APOSTROPHES);
    if (marks === 0) at += 4;
    else {
      const index = firstMarked(marks);
      const code = byteOf(word, index);
      if (code === quote || (code !== HASH && code !== APOSTROPHE)) return at + index;
      at += index + 1;
    }
  }
}

/** The offset of the first control but tab and line feed, or one from `end` on if there is none before it. */
export function endOfCharacters(words: DataView, start: number, end: number): number {
  for (let at = start; at < end; ) {
    const word = words.getInt32(at, true);
    const marks = marksBelow(word, SPACES);
    if (marks === 0) at += 4;
    else {
      const index = firstMarked(marks);
      const code = byteOf(word, index);
      if (code !== LINE_FEED && code !== TAB) return at + index;
      at += index + 1;
    }
  }
  return end;
}

/** Keeps the first `length` bytes of a word, or all four. */
export function maskOfFirstBytes(length: number): number {
  return length < 4 ? (1 << (length * 8)) - 1 : -1;
}
