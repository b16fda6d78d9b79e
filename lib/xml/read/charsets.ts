import {
  allocateBytes,
  importCharsets,
  latin1Bytes,
  latin1Text,
  utf8Bytes,
  utf8Text,
  utf16Bytes,
  utf16Text,
} from "#platform";
import { onFirstUse } from "../../base/pending.js";
import type { Charsets } from "../../base/platform/types.js";

export interface Charset {
  /** Whether it can hold every character. */
  readonly isUnicode: boolean;
  /** Finds the characters that it cannot hold, where one pattern can say that. */
  readonly lacking?: RegExp;
  /** `character` is one code point. */
  canEncode(character: string): boolean;
  /** Only "UTF-16" and "UTF-32" start with a byte-order mark. A character that the set lacks becomes "?". */
  encode(text: string): Uint8Array;
  /** Bytes that mean nothing in the set become U+FFFD. May throw `Pending`. */
  decode(bytes: Uint8Array): string;
}

const loadCharsets: () => Charsets = onFirstUse(importCharsets);

function unicode(encode: Charset["encode"], decode: Charset["decode"]): Charset {
  return { isUnicode: true, canEncode: (): boolean => true, encode, decode };
}

/** A copy in the other byte order. */
function swapped(bytes: Uint8Array): Uint8Array {
  const copy = allocateBytes(bytes.length);
  for (let index = 0; index < bytes.length; index++) copy[index] = bytes[index ^ 1];
  return copy;
}

function decodeUtf16(bytes: Uint8Array, bigEndian: boolean): string {
  const whole = bytes.subarray(0, bytes.length - (bytes.length % 2));
  const text = utf16Text(bigEndian ? swapped(whole) : whole);
  return whole.length === bytes.length ? text : `${text}\uFFFD`;
}

function singleByte(lacking: RegExp, decode: Charset["decode"]): Charset {
  return {
    isUnicode: false,
    lacking,
    canEncode: (character: string): boolean => character.search(lacking) === -1,
    encode: (text: string): Uint8Array => latin1Bytes(text.replace(lacking, "?")),
    decode,
  };
}

const WINDOWS_CODE_PAGE = /^(?:windows|win|cp)?(?:125\d|874)$/;

/** Browsers read an unassigned byte from 0x80 to 0x9F as the control with that number (Encoding Standard, section 9). */
function decodeWindows(charsets: Charsets, bytes: Uint8Array, key: string): string {
  return charsets
    .decode(bytes, key)
    .replace(/\uFFFD/g, (unknown: string, at: number): string =>
      bytes[at] < 0xa0 ? String.fromCharCode(bytes[at]) : unknown,
    );
}

/** Files labelled ISO-8859-1 that use 0x80-0x9F were saved as windows-1252, which is also how browsers read them. */
function decodeLatin1(bytes: Uint8Array): string {
  const text = latin1Text(bytes);
  return /[\x80-\x9F]/.test(text) ? decodeWindows(loadCharsets(), bytes, "windows1252") : text;
}

export const UTF_8: Charset = unicode(utf8Bytes, utf8Text);
const UTF_16LE: Charset = unicode(utf16Bytes, (bytes: Uint8Array): string => decodeUtf16(bytes, false));
const UTF_16BE: Charset = unicode(
  (text: string): Uint8Array => swapped(utf16Bytes(text)),
  (bytes: Uint8Array): string => decodeUtf16(bytes, true),
);
const UTF_16: Charset = unicode((text: string): Uint8Array => UTF_16LE.encode(`\uFEFF${text}`), UTF_16LE.decode);
// The controls U+0080-U+009F are left out, because readers would take their bytes for windows-1252.
const LATIN_1: Charset = singleByte(/[\x80-\x9F\u0100-\u{10FFFF}]/gu, decodeLatin1);
const ASCII: Charset = singleByte(/[\x80-\u{10FFFF}]/gu, (bytes: Uint8Array): string =>
  latin1Text(bytes).replace(/[\x80-\xFF]/g, "\uFFFD"),
);

const BUILT_IN: ReadonlyMap<string, Charset> = new Map([
  ["utf8", UTF_8],
  ["utf16", UTF_16],
  ["unicode", UTF_16],
  ["ucs2", UTF_16],
  ["iso10646ucs2", UTF_16],
  ["utf16le", UTF_16LE],
  ["utf16be", UTF_16BE],
  ["iso88591", LATIN_1],
  ["latin1", LATIN_1],
  ["usascii", ASCII],
  ["ascii", ASCII],
]);

/** iconv-lite knows these, but they are no character sets, or can hide markup from a filter (UTF-7). */
const REFUSED = /^(?:base64|hex|binary|utf7.*|unicode11utf7|cesu8|constructor)$/;

/** Keys are labels that the platform knows, so this cannot outgrow its list. */
const legacyCharsets = new Map<string, Charset>();

function legacyCharset(charsets: Charsets, key: string): Charset {
  const encode = (text: string): Uint8Array => charsets.encode(text, key);
  const decode = (bytes: Uint8Array): string =>
    WINDOWS_CODE_PAGE.test(key) ? decodeWindows(charsets, bytes, key) : charsets.decode(bytes, key);
  if (/^(?:utf|ucs)/.test(key)) return unicode(encode, decode);
  const roundTrips = (character: string): boolean => character !== "\uFFFD" && decode(encode(character)) === character;
  const known: (boolean | undefined)[] = [];
  const canEncode = (character: string): boolean => {
    if (character.length > 1) return roundTrips(character);
    known[character.charCodeAt(0)] ??= roundTrips(character);
    return known[character.charCodeAt(0)] === true;
  };
  return { isUnicode: false, canEncode, encode, decode };
}

/** A label without its case and punctuation: "UTF-8" and "utf8" are one set. */
export function charsetKey(label: string): string {
  return label.toLowerCase().replace(/[^a-z0-9]/g, "");
}

/** May throw `Pending` for all but UTF-8, UTF-16, ISO-8859-1 and US-ASCII. */
export function findCharset(label: string): Charset | undefined {
  const key = charsetKey(label);
  const found = BUILT_IN.get(key) ?? legacyCharsets.get(key);
  if (found !== undefined || REFUSED.test(key)) return found;
  const charsets = loadCharsets();
  if (!charsets.has(key)) return undefined;
  const charset = legacyCharset(charsets, key);
  legacyCharsets.set(key, charset);
  return charset;
}

/** Also finds the sets that can be read but not written, such as ISO-2022-JP. */
export function findDecoder(label: string): Charset["decode"] | undefined {
  const charset = findCharset(label);
  if (charset !== undefined) return charset.decode;
  try {
    const decoder = new TextDecoder(label);
    return (bytes: Uint8Array): string => decoder.decode(bytes);
  } catch {
    return undefined;
  }
}
