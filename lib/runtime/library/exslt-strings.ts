import { latin1Text, utf8Text } from "#platform";
import { fromHex } from "../../base/text/bytes.js";
import { ILLEGAL_CHARACTER } from "../../xml/characters.js";
import { type Charset, charsetKey, findCharset } from "../../xml/read/charsets.js";
import type { CallContext } from "../xpath/library.js";
import type { NodeSet } from "../xpath/node-set.js";
import { checkLength, define, elementsOf, type FunctionModule, spend } from "./define.js";
import { replace } from "./exslt-replace.js";

const SURROGATE = /[\uD800-\uDFFF]/;
const UNSAFE_IN_COMPONENT = /[^\w.!~*'()-]/gu;
const UNSAFE_IN_URI = /%(?![0-9a-fA-F]{2})|[^\w.!~*'();/?:@&=+$,[\]%-]/gu;

function characterCount(text: string): number {
  if (!SURROGATE.test(text)) return text.length;
  let count = 0;
  for (const _ of text) count++;
  return count;
}

/** The UTF-16 offset that lies `count` characters into `text`. */
function offsetAfter(text: string, count: number): number {
  if (!SURROGATE.test(text)) return count;
  let offset = 0;
  for (let seen = 0; seen < count && offset < text.length; seen++)
    offset += (text.codePointAt(offset) as number) > 0xffff ? 2 : 1;
  return offset;
}

function* tokenize(context: CallContext, text: string, delimiters: string): Iterable<string> {
  const separators = new Set(delimiters);
  let start = 0;
  let end = 0;
  for (const character of text) {
    if (separators.has(character)) {
      if (end > start) yield text.slice(start, end);
      start = end + character.length;
    }
    end += character.length;
  }
  spend(context, end >> 4);
  if (end > start) yield text.slice(start);
}

function* split(text: string, separator: string): Iterable<string> {
  for (let start = 0; start < text.length; ) {
    const found = text.indexOf(separator, start);
    const end = found === -1 ? text.length : found;
    if (end > start) yield text.slice(start, end);
    start = end + separator.length;
  }
}

function padding(context: CallContext, length: number, fill: string = " "): string {
  const count = Math.floor(length);
  if (!(count > 0) || fill === "") return "";
  const fillCount = characterCount(fill);
  checkLength(context, (count / fillCount) * fill.length, "str:padding()");
  return fill.repeat(Math.floor(count / fillCount)) + fill.slice(0, offsetAfter(fill, count % fillCount));
}

function align(_: CallContext, text: string, background: string, alignment: string = "left"): string {
  const width = characterCount(background);
  const spare = width - characterCount(text);
  if (spare <= 0) return text.slice(0, offsetAfter(text, width));
  const before = alignment === "right" ? spare : alignment === "center" ? Math.floor(spare / 2) : 0;
  return (
    background.slice(0, offsetAfter(background, before)) +
    text +
    background.slice(offsetAfter(background, width - spare + before))
  );
}

/** Only the sets that need no loading, since these functions cannot wait. */
function uriCharset(label: string): Charset | undefined {
  return /^(?:utf8|iso88591|usascii)$/.test(charsetKey(label)) ? findCharset(label) : undefined;
}

function encodeUri(context: CallContext, text: string, escapeReserved: boolean, encoding: string = "UTF-8"): string {
  const charset = uriCharset(encoding);
  if (charset === undefined) return "";
  let { length } = text;
  return text.replace(escapeReserved ? UNSAFE_IN_COMPONENT : UNSAFE_IN_URI, (character: string): string => {
    const escaped = Array.from(
      charset.encode(character),
      (byte) => `%${byte.toString(16).toUpperCase().padStart(2, "0")}`,
    ).join("");
    length += escaped.length - character.length;
    checkLength(context, length, "str:encode-uri()");
    spend(context);
    return escaped;
  });
}

function decodeUri(context: CallContext, text: string, encoding: string = "UTF-8"): string {
  const charset = uriCharset(encoding);
  if (charset === undefined) return "";
  const decoded = text.replace(/(?:%[0-9a-fA-F]{2})+/g, (run: string): string => {
    spend(context);
    return (charset.isUnicode ? utf8Text : latin1Text)(fromHex(run.replaceAll("%", "")));
  });
  const isMalformed = decoded.includes("\uFFFD") && !/\uFFFD|%EF%BF%BD/i.test(text);
  return isMalformed || ILLEGAL_CHARACTER.test(decoded) ? "" : decoded;
}

function concat(context: CallContext, nodes: NodeSet): string {
  let text = "";
  for (let index = 0; index < nodes.nodes.length; index++) {
    const piece = nodes.stringAt(index);
    checkLength(context, text.length + piece.length, "str:concat()");
    spend(context);
    text += piece;
  }
  return text;
}

export const exsltStrings: FunctionModule = {
  tokenize: define(["string", "string?"], "node-set", (context, text, delimiters = " \t\r\n") =>
    elementsOf(context, "token", delimiters === "" ? text : tokenize(context, text, delimiters)),
  ),
  split: define(["string", "string?"], "node-set", (context, text, separator = " ") =>
    elementsOf(context, "token", separator === "" ? text : split(text, separator)),
  ),
  concat: define(["node-set"], "string", concat),
  padding: define(["number", "string?"], "string", padding),
  align: define(["string", "string", "string?"], "string", align),
  replace,
  "encode-uri": define(["string", "boolean", "string?"], "string", encodeUri),
  "decode-uri": define(["string", "string?"], "string", decodeUri),
};
