// V8 scans bytes much faster than a string, so the fast loop reads "codes": one byte for each UTF-16 unit of the text.
// ISO-8859-1 characters are themselves, others that XML forbids are 0, and all the rest are 128 or more.
import { latin1Bytes, latin1Text, utf16Text } from "#platform";
import { borrowBytes, giveBack } from "../../base/text/spare-bytes.js";

const HIGH_BITS = 0x80808080 | 0;
const LINE_FEED = 10;
const CARRIAGE_RETURN = 13;

/** Whether four bytes are ASCII, and none is a carriage return. word-scan.ts explains the arithmetic. */
const isPlain = (word: number): boolean => ((word | ((word ^ 0x0d0d0d0d) - 0x01010101)) & HIGH_BITS) === 0;

export function codesOfText(text: string): Uint8Array {
  const codes = latin1Bytes(text);
  const firstWide = text.search(/[\u0100-\uFFFF]/);
  if (firstWide === -1) return codes;
  for (let index = firstWide; index < text.length; index++) {
    const unit = text.charCodeAt(index);
    if (unit < 0x100) continue;
    // An ordinary character, or else a forbidden one or a lone surrogate, or else a surrogate pair.
    if (unit < 0xd800 || (unit >= 0xe000 && unit < 0xfffe)) codes[index] |= 0x80;
    else if ((text.codePointAt(index) as number) < 0x10000) codes[index] = 0;
    else {
      codes[index++] |= 0x80;
      codes[index] |= 0x80;
    }
  }
  return codes;
}

export interface CodedText {
  readonly text: string;
  readonly codes: Uint8Array;
}

function wordsOf({ buffer, byteOffset, length }: Uint8Array): DataView {
  return new DataView(buffer, byteOffset, length);
}

/**
 * `bytes` is valid UTF-8. Each line end becomes a line feed, and the codes are borrowed. V8's own decoder takes three times
 * as long, and gives no codes.
 */
export function decodeWithCodes(bytes: Uint8Array): CodedText {
  const codes = borrowBytes(bytes.length);
  return decodeNarrow(bytes, codes) ?? decodeWide(bytes, codes);
}

/** Where all of the text fits ISO-8859-1, the codes are the text. */
function decodeNarrow(bytes: Uint8Array, codes: Uint8Array): CodedText | undefined {
  const { length } = bytes;
  const [input, output] = [wordsOf(bytes), wordsOf(codes)];
  let to = 0;
  for (let from = 0; from < length; ) {
    // ASCII has no high bits, and is copied four bytes at a time.
    for (; from + 4 <= length; from += 4, to += 4) {
      const word = input.getInt32(from, true);
      if (!isPlain(word)) break;
      output.setInt32(to, word, true);
    }
    if (from === length) break;
    let lead = bytes[from++];
    if (lead === CARRIAGE_RETURN) {
      if (from < length && bytes[from] === LINE_FEED) continue;
      lead = LINE_FEED;
    }
    if (lead >= 0xc4) return undefined;
    // The lead bytes 0xC2 and 0xC3 start the rest of ISO-8859-1: two bits from the lead, six from the next.
    codes[to++] = lead < 0x80 ? lead : (lead << 6) | (bytes[from++] & 0x3f);
  }
  return { text: latin1Text(codes, to), codes: codes.subarray(0, to) };
}

function decodeWide(bytes: Uint8Array, codes: Uint8Array): CodedText {
  const { length } = bytes;
  const utf16 = borrowBytes(length * 2);
  const [input, output, units] = [wordsOf(bytes), wordsOf(codes), wordsOf(utf16)];
  let to = 0;
  for (let from = 0; from < length; ) {
    for (; from + 4 <= length; from += 4, to += 4) {
      const word = input.getInt32(from, true);
      if (!isPlain(word)) break;
      output.setInt32(to, word, true);
      // Each of the four bytes widens to two.
      units.setInt32(to * 2, (word & 0xff) | ((word & 0xff00) << 8), true);
      units.setInt32(to * 2 + 4, ((word >> 16) & 0xff) | ((word >> 8) & 0xff0000), true);
    }
    if (from === length) break;
    // A lead byte says how many follow, and each of those adds six bits (RFC 3629, section 3).
    let point = bytes[from++];
    if (point === CARRIAGE_RETURN) {
      if (from < length && bytes[from] === LINE_FEED) continue;
      point = LINE_FEED;
    } else if (point >= 0x80) {
      const following = point < 0xe0 ? 1 : point < 0xf0 ? 2 : 3;
      point &= 0x3f >> following;
      for (let count = 0; count < following; count++) point = (point << 6) | (bytes[from++] & 0x3f);
    }
    if (point > 0xffff) {
      units.setUint16(to * 2, 0xd7c0 + (point >> 10), true);
      codes[to++] = 0x80;
      point = 0xdc00 | (point & 0x3ff);
    }
    units.setUint16(to * 2, point, true);
    // U+FFFE and U+FFFF are forbidden (XML 1.0, section 2.2).
    codes[to++] = point < 0x100 ? point : point < 0xfffe ? point | 0x80 : 0;
  }
  const text = utf16Text(utf16.subarray(0, to * 2));
  giveBack(utf16);
  return { text, codes: codes.subarray(0, to) };
}
