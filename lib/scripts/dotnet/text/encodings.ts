import { createHash, createHmac } from "node:crypto";
import { Pending, retrying } from "../../../base/pending.js";
import { type Charset, charsetKey, findCharset } from "../../../xml/read/charsets.js";
import { range } from "../collections/arrays.js";
import { type Definition, defineType, nothing } from "../model/definition.js";
import { checkRange, lack, raise } from "../runtime/exceptions.js";
import { charsOf, textOfChars } from "../runtime/objects.js";
import { checkSize } from "../runtime/script-run.js";

const CODE_PAGES: Readonly<Record<string, string>> = {
  65001: "utf-8",
  1200: "utf-16",
  1201: "utf-16BE",
  20127: "us-ascii",
  28591: "iso-8859-1",
};
/** Other labels, by the name that .NET reports. */
const ALIASES: Readonly<Record<string, readonly string[]>> = {
  "utf-8": ["utf8"],
  "utf-16": ["unicode", "utf16le", "ucs2"],
  "utf-16BE": ["utf16be", "unicodefffe"],
  "us-ascii": ["ascii", "us", "iso646us", "ansix341968", "cp367", "ibm367", "csascii"],
  "iso-8859-1": ["iso88591", "iso885911987", "latin1", "l1", "cp819", "ibm819", "csisolatin1", "isoir100"],
  "iso-8859-5": ["cyrillic"],
};
/** Letters that Windows gives a plain one for, though Unicode does not take them apart. */
const BEST_FIT: Readonly<Record<string, string>> = {
  Ø: "O",
  ø: "o",
  Ł: "L",
  ł: "l",
  Đ: "D",
  đ: "d",
  Æ: "A",
  æ: "a",
  Œ: "O",
  œ: "o",
  "…": ".",
  "‘": "'",
  "’": "'",
  "“": '"',
  "”": '"',
  "–": "-",
  "—": "-",
};

/** .NET's gives each byte the character of that number. Browsers, and so our reader, take it for windows-1252. */
const LATIN_1: Charset = {
  isUnicode: false,
  canEncode: (char) => char <= "\xFF",
  encode: (text) => Buffer.from(text, "latin1"),
  decode: (bytes) => Buffer.from(bytes).toString("latin1"),
};

/** The library holds bytes as it does any array, on the heap, where they are counted. */
export function byteArray(bytes: Uint8Array): number[] {
  checkSize(bytes.length);
  return Array.from(bytes);
}

export class Encoding {
  private readonly charset: Charset;

  constructor(
    readonly name: string,
    readonly hasMark: boolean = /^utf/i.test(name),
  ) {
    try {
      // .NET's UTF-16 is little-endian, and `GetBytes` writes no mark.
      const found = name === "iso-8859-1" ? LATIN_1 : findCharset(charsetKey(name).replace(/^utf(?:16|32)$/, "$&le"));
      this.charset = found ?? raise("Argument", `'${name}' is not a supported encoding name.`, "name");
    } catch (thrown) {
      throw thrown instanceof Pending ? lack(`the encoding ${name}`) : thrown;
    }
  }

  /** Scripts rely on the nearest letter standing in for one that a code page lacks, to drop accents. */
  encode(text: string): number[] {
    const { charset } = this;
    const nearest = (char: string): string => {
      if (charset.canEncode(char)) return char;
      const plain = this.name === "us-ascii" ? "?" : (BEST_FIT[char] ?? char.normalize("NFD")[0]);
      return charset.canEncode(plain) ? plain : "?";
    };
    checkSize(text.length);
    const bytes = byteArray(charset.encode(charset.isUnicode ? text : text.replace(/[^\0-\x7F]/g, nearest)));
    // A byte that a code page of Windows leaves unassigned stands for the control with that number, both ways.
    for (const { 0: char, index } of this.name.startsWith("windows-") ? text.matchAll(/[\x80-\x9F]/g) : []) {
      if (this.decode([char.charCodeAt(0)]) === char) bytes[index] = char.charCodeAt(0);
    }
    return bytes;
  }

  decode(bytes: readonly number[] | Uint8Array, start: number = 0, count: number = bytes.length - start): string {
    checkRange(start, count, bytes.length);
    const part = Buffer.from(bytes.slice(start, start + count));
    return this.name === "us-ascii" ? part.toString("latin1").replace(/[^\0-\x7F]/g, "?") : this.charset.decode(part);
  }
}

export const UTF8: Encoding = new Encoding("utf-8");

/** Code pages are loaded on first use, and a script's call cannot wait. So they are loaded for code that may ask. */
export async function prepareEncodings(code: string): Promise<void> {
  if (/GetEncoding|UTF32/.test(code)) await retrying(() => findCharset(charsetKey("windows-1252")));
}

function findEncoding(label: string | number): Encoding {
  if (typeof label === "string") {
    const name = Object.keys(ALIASES).find((known) => ALIASES[known].includes(charsetKey(label)));
    return new Encoding(name ?? label.toLowerCase());
  }
  const family =
    label > 28590 && label < 28606
      ? `iso-8859-${label - 28590}`
      : label >= 1250 && label <= 1258
        ? `windows-${label}`
        : `cp${label}`;
  return new Encoding(CODE_PAGES[label] ?? family);
}

const asString = (text: string | number[]): string => (typeof text === "string" ? text : textOfChars(text));

interface HashAlgorithm {
  readonly algorithm: string;
  key?: number[];
  hash?: number[];
}

function computeHash(self: HashAlgorithm, bytes: Iterable<number>, start: number = 0, count?: number): number[] {
  const hasher =
    self.key === undefined ? createHash(self.algorithm) : createHmac(self.algorithm, Buffer.from(self.key));
  self.hash = [...hasher.update(Buffer.from(Array.from(bytes)).subarray(start).subarray(0, count)).digest()];
  return self.hash;
}

function hashTypes(name: string): Definition[] {
  const make = (key?: number[]): HashAlgorithm => ({ algorithm: name.toLowerCase(), key });
  const [header, providers] = [
    "class System.Security.Cryptography.",
    ["CryptoServiceProvider", ...(name === "MD5" ? [] : ["Managed"])],
  ];
  return [
    defineType(`${header}${name} : HashAlgorithm`, { statics: { [`${name} Create()`]: make } }),
    ...providers.map((provider) => defineType(`${header}${name}${provider} : ${name}`, { statics: { "new()": make } })),
    defineType(`${header}HMAC${name} : HashAlgorithm`, { statics: { "new(byte[])": make } }),
  ];
}

export const ENCODING_TYPES: readonly Definition[] = [
  defineType<Encoding>("class System.Text.Encoding", {
    statics: {
      "Encoding UTF8; Encoding Default": () => UTF8,
      "Encoding ASCII": () => new Encoding("us-ascii"),
      "Encoding Unicode": () => new Encoding("utf-16"),
      "Encoding BigEndianUnicode": () => new Encoding("utf-16BE"),
      "Encoding UTF32": () => new Encoding("utf-32"),
      "Encoding GetEncoding(string|int name)": findEncoding,
      "byte[] Convert(Encoding, Encoding, byte[])": (from: Encoding, to: Encoding, bytes: number[]) =>
        to.encode(from.decode(bytes)),
    },
    members: {
      "byte[] GetBytes(string|char[] s)": (self, text: string | number[]) => self.encode(asString(text)),
      "byte[] GetBytes(char[], int, int)": (self, chars: number[], start: number, count: number) =>
        self.encode(textOfChars(range(chars, start, count) as number[])),
      "int GetCharCount(byte[], int=, int=)": (self, bytes: number[], start?: number, count?: number) =>
        self.decode(bytes, start, count).length,
      "int GetByteCount(string|char[])": (self, text: string | number[]) => self.encode(asString(text)).length,
      "string GetString(byte[] bytes, int=, int=)": (self, bytes: number[], start?: number, count?: number) =>
        self.decode(bytes, start, count),
      "char[] GetChars(byte[], int=, int=)": (self, bytes: number[], start?: number, count?: number) =>
        charsOf(self.decode(bytes, start, count)),
      "byte[] GetPreamble()": (self) => (self.hasMark ? self.encode("\uFEFF") : []),
      "string WebName; string BodyName": (self) => self.name,
    },
  }),
  defineType("class System.Text.UTF8Encoding : Encoding", {
    statics: { "new(bool=)": (hasMark: boolean = false) => new Encoding("utf-8", hasMark) },
  }),
  defineType("class System.Text.ASCIIEncoding : Encoding", { statics: { "new()": () => new Encoding("us-ascii") } }),
  defineType("class System.Text.UnicodeEncoding : Encoding", { statics: { "new()": () => new Encoding("utf-16") } }),
  defineType<HashAlgorithm>("class System.Security.Cryptography.HashAlgorithm : IDisposable", {
    statics: {
      "HashAlgorithm Create(string)": (name: string) =>
        /^(?:MD5|SHA-?(?:1|256|384|512))$/i.test(name)
          ? { algorithm: name.replace("-", "") }
          : lack(`the hash ${name}`),
    },
    members: {
      "byte[] ComputeHash(byte[]|Stream buffer); byte[] ComputeHash(byte[], int, int)": computeHash,
      "byte[] Hash": (self) => self.hash ?? null,
      "void Clear(); void Initialize()": nothing,
    },
  }),
  ...["MD5", "SHA1", "SHA256", "SHA384", "SHA512"].flatMap(hashTypes),
];
