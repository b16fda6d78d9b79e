// V8 scans bytes much faster than a string, so the fast loop reads "codes": one byte for each UTF-16 unit of the text.
// ISO-8859-1 characters are themselves, others that XML forbids are 0, and all the rest are 128 or more.
import { Buffer } from "node:buffer";

const HIGH_BITS = 0x80808080 | 0;

export function codesOfText(text: string): Uint8Array {
  const codes = Buffer.from(text, "latin1");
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

/** `bytes` is valid UTF-8. Where all of it fits ISO-8859-1, the codes are the text, and V8's slow decoder is not needed. */
export function decodeWithCodes(bytes: Buffer): { text: string; codes: Uint8Array } {
  const { length } = bytes;
  const codes = Buffer.allocUnsafe(length);
  const input = new DataView(bytes.buffer, bytes.byteOffset, length);
  const output = new DataView(codes.buffer, codes.byteOffset, length);
  let isLatin1 = true;
  let to = 0;
  for (let from = 0; from < length; ) {
    // ASCII has no high bits, and is copied four bytes at a time.
    for (; from + 4 <= length; from += 4, to += 4) {
      const word = input.getInt32(from, true);
      if ((word & HIGH_BITS) !== 0) break;
      output.setInt32(to, word, true);
    }
    if (from === length) break;
    const lead = bytes[from++];
    // In UTF-8, the lead bytes 0xC2 and 0xC3 start the rest of ISO-8859-1: two bits from the lead, six from the next.
    if (lead < 0x80) codes[to++] = lead;
    else if (lead < 0xc4) codes[to++] = (lead << 6) | (bytes[from++] & 0x3f);
    else {
      isLatin1 = false;
      // U+FFFE and U+FFFF (XML 1.0, section 2.2).
      const isForbidden = lead === 0xef && bytes[from] === 0xbf && bytes[from + 1] >= 0xbe;
      from += lead < 0xe0 ? 1 : lead < 0xf0 ? 2 : 3;
      codes[to++] = isForbidden ? 0 : bytes[from - 1];
      // Four bytes make two UTF-16 units.
      if (lead >= 0xf0) codes[to++] = 0x80;
    }
  }
  return { text: isLatin1 ? codes.toString("latin1", 0, to) : bytes.toString("utf8"), codes: codes.subarray(0, to) };
}
