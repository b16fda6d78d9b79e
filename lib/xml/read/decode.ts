import { compareBytes, includesByte, isAsciiBytes, isUtf8, LONGEST_STRING, latin1Text } from "#platform";
import { errorAt, excerpt, XmlTransformError } from "../../base/errors.js";
import { giveBack } from "../../base/text/spare-bytes.js";
import { decodeWithCodes } from "./byte-codes.js";
import { charsetKey, findCharset, findDecoder, UTF_8 } from "./charsets.js";
import type { XmlInput } from "./input.js";

export interface Decoded {
  /** With no byte-order mark, and every line end as "\n". */
  readonly text: string;
  /** The text's byte codes, where decoding gave them for free. */
  readonly codes?: Uint8Array;
}

interface Choice {
  readonly label: string;
  /** Finishes "…, which". */
  readonly because: string;
  readonly markLength: number;
}

const MARKS: readonly (readonly [label: string, mark: readonly number[]])[] = [
  ["UTF-8", [0xef, 0xbb, 0xbf]],
  ["UTF-32LE", [0xff, 0xfe, 0, 0]],
  ["UTF-32BE", [0, 0, 0xfe, 0xff]],
  ["UTF-16LE", [0xff, 0xfe]],
  ["UTF-16BE", [0xfe, 0xff]],
];
const DECLARED_ENCODING = /^[ \t\r\n]*<\?xml[ \t\r\n][^>]*?encoding[ \t\r\n]*=[ \t\r\n]*["']([A-Za-z][\w.-]*)["']/;
const WIDE = /^(?:utf16|utf32|ucs|unicode$|iso10646)/;
const HEAD_LENGTH = 1024;
const CARRIAGE_RETURN = 13;
const UNMARKED: Choice = { label: "UTF-8", because: "is assumed where no encoding is declared", markLength: 0 };

function markedEncoding(bytes: Uint8Array): Choice | undefined {
  if (bytes[0] > 0 && bytes[0] < 0xef) return undefined;
  const found = MARKS.find(([, mark]) => mark.every((byte, index) => bytes[index] === byte));
  return found && { label: found[0], because: "its byte-order mark announces", markLength: found[1].length };
}

/** XML starts with an ASCII character and holds no NUL, so the zero bytes tell these encodings apart. */
function wideEncoding(bytes: Uint8Array): Choice | undefined {
  if (bytes[0] !== 0 && bytes[1] !== 0) return undefined;
  const [first, second, third, fourth] = bytes;
  if (first === 0 && second === 0 && fourth === 0) return undefined;
  const width = second === 0 && third === 0 && (first === 0 || fourth === 0) ? 32 : 16;
  return { label: `UTF-${width}${first === 0 ? "BE" : "LE"}`, because: "its first bytes suggest", markLength: 0 };
}

function declaredEncoding(bytes: Uint8Array): string | undefined {
  return DECLARED_ENCODING.exec(latin1Text(bytes, HEAD_LENGTH))?.[1];
}

/** XML 1.0, section 4.3.3 and appendix F. */
function chooseEncoding(bytes: Uint8Array, httpCharset: string | undefined): Choice {
  const evident = markedEncoding(bytes) ?? wideEncoding(bytes);
  if (evident !== undefined) return evident;
  // Servers send such things as "charset=none", which browsers pass over.
  const charset = httpCharset && findDecoder(httpCharset) !== undefined ? httpCharset : undefined;
  const label = charset || declaredEncoding(bytes);
  if (label === undefined) return UNMARKED;
  // .NET's StringWriter declares utf-16, and its text is then saved as UTF-8.
  if (WIDE.test(charsetKey(label))) return { ...UNMARKED, because: `is assumed because the bytes are not ${label}` };
  return { label, because: charset ? "the response's Content-Type names" : "the file declares", markLength: 0 };
}

/** XML 1.0, section 2.11. */
function withLineFeeds(text: string): string {
  return text.includes("\r") ? text.replace(/\r\n?/g, "\n") : text;
}

/** The first U+FFFD in `text` that stands for bad bytes and was not in the file as itself, or -1. */
function firstUndecodable(text: string, bytes: Uint8Array, label: string): number {
  let index = text.indexOf("\uFFFD");
  const charset = index === -1 ? undefined : findCharset(label);
  if (charset === undefined || !(charset.isUnicode || charsetKey(label) === "gb18030")) return index;
  const genuine = charset.encode("\uFFFD");
  for (let from = 0, offset = 0; index !== -1; index = text.indexOf("\uFFFD", from)) {
    offset += charset.encode(text.slice(from, index)).length;
    if (compareBytes(genuine, bytes.subarray(offset, offset + genuine.length)) !== 0) return index;
    offset += genuine.length;
    from = index + 1;
  }
  return -1;
}

function undecodableReason(bytes: Uint8Array, { label, because }: Choice): string {
  if (bytes[0] === 0x1f && bytes[1] === 0x8b) return "Found gzip data where XML is expected. Decompress it first.";
  if (latin1Text(bytes, 4) === "PK\x03\x04") {
    return "Found a zip archive (such as .docx or .xlsx) where XML is expected. Take the XML file out of it first.";
  }
  const advice = isUtf8(bytes)
    ? 'The file is valid UTF-8: save it as that, and declare encoding="UTF-8".'
    : 'Save the file as UTF-8, or name the encoding that it was saved in, as in <?xml version="1.0" encoding="windows-1252"?>.';
  return `Found bytes that are not valid in the encoding ${label}, which ${because}. ${advice}`;
}

function decodeBytes(bytes: Uint8Array, { label, because }: Choice, file?: string): string {
  const decode = findDecoder(label);
  if (decode !== undefined) return decode(bytes);
  throw new XmlTransformError(
    "xml-syntax",
    `Found the unknown encoding ${excerpt(label)}, which ${because}. Expected a name such as UTF-8, windows-1252 or Shift_JIS.`,
    { file, line: 1, column: 1 },
  );
}

function decodeUtf8(bytes: Uint8Array): Decoded | undefined {
  if (isAsciiBytes(bytes) && !includesByte(bytes, CARRIAGE_RETURN)) return { text: latin1Text(bytes), codes: bytes };
  return isUtf8(bytes) ? decodeWithCodes(bytes) : undefined;
}

export function decodeInput(input: XmlInput): Decoded {
  const { content } = input;
  // biome-ignore lint/correctness/noUnusedLabels lint/suspicious/noConfusingLabels: the polyfill reads only text, and its build drops this
  READS_BYTES: if (typeof content !== "string") return decodeFile(content, input);
  return { text: withLineFeeds(content.charCodeAt(0) === 0xfeff ? content.slice(1) : content) };
}

function decodeFile(content: Uint8Array, { url, name, charset }: XmlInput): Decoded {
  if (content.length > LONGEST_STRING) {
    const reason = `The file has ${content.length} bytes, and JavaScript holds no text beyond ${LONGEST_STRING}. Split it.`;
    throw new XmlTransformError("limit", reason, { file: name });
  }
  const choice = chooseEncoding(content, charset);
  const bytes = choice.markLength === 0 ? content : content.subarray(choice.markLength);
  const decoded = choice.label === "UTF-8" || findCharset(choice.label) === UTF_8 ? decodeUtf8(bytes) : undefined;
  if (decoded !== undefined) return decoded;
  const raw = decodeBytes(bytes, choice, name);
  const text = withLineFeeds(raw);
  const bad = firstUndecodable(raw, bytes, choice.label);
  if (bad === -1) return { text };
  const offset = withLineFeeds(raw.slice(0, bad)).length;
  throw errorAt("xml-syntax", undecodableReason(bytes, choice), { url, name, text }, offset);
}

/** The text of a document or entity, with every line end as "\n". May throw `Pending`. */
export function decodeXml(input: XmlInput): string {
  const { text, codes } = decodeInput(input);
  if (codes !== undefined) giveBack(codes);
  return text;
}

/** Plain text, by its byte-order mark, else `charset`, else as UTF-8. Line ends are kept. May throw `Pending`. */
export function decodeText(content: Uint8Array, charset?: string): string {
  const choice =
    markedEncoding(content) ?? (charset ? { label: charset, because: "was asked for", markLength: 0 } : UNMARKED);
  const bytes = content.subarray(choice.markLength);
  const text = decodeBytes(bytes, choice);
  if (firstUndecodable(text, bytes, choice.label) === -1) return text;
  throw new XmlTransformError(
    "xml-syntax",
    `Found bytes that are not valid in the encoding ${choice.label}, which ${choice.because}. Save the text as UTF-8, or name its encoding.`,
  );
}
