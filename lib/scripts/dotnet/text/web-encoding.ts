import { isUtf8 } from "node:buffer";
import { characterEntities } from "character-entities";
import { NameValues } from "../collections/name-values.js";
import { type Definition, defineType, type StaticTable } from "../model/definition.js";
import { burn, checkSize } from "../runtime/script-run.js";
import { type Encoding, UTF8 } from "./encodings.js";
import { textOf } from "./format.js";

type Text = string | null;

const ENTITIES: Readonly<Record<string, string>> = { "<": "&lt;", ">": "&gt;", "&": "&amp;", '"': "&quot;" };
const SCRIPT_ESCAPES: Readonly<Record<string, string>> = {
  "\b": "\\b",
  "\t": "\\t",
  "\n": "\\n",
  "\f": "\\f",
  "\r": "\\r",
  '"': '\\"',
  "\\": "\\\\",
};

/** A first byte of UTF-8 with as many further ones as it announces, or else one byte. */
const ESCAPED_CHARACTER =
  /%(?:[cd][\da-f]%[89ab][\da-f]|e[\da-f](?:%[89ab][\da-f]){2}|f[0-4](?:%[89ab][\da-f]){3}|[\da-f]{2})/gi;

const entityFor = (char: string): string => ENTITIES[char] ?? `&#${char.codePointAt(0)};`;

/** V8 lists all matches before it replaces the first, so the text's length is checked as that of an array. */
function replaceEach(text: string, pattern: RegExp, replace: (whole: string, ...groups: string[]) => string): string {
  checkSize(text.length);
  return text.replace(pattern, (whole: string, ...groups: string[]) => {
    burn();
    return replace(whole, ...groups);
  });
}

/** Writes the bytes of whatever `unsafe` matches as %XX. */
export function percentEncode(text: string, unsafe: RegExp, isUpper: boolean, encoding: Encoding = UTF8): string {
  return replaceEach(text, unsafe, (run) => {
    const hex = Buffer.from(encoding.encode(run)).toString("hex").replace(/../g, "%$&");
    return isUpper ? hex.toUpperCase() : hex;
  });
}

/** Bytes that are no UTF-8 stay escaped. So do the characters that `kept` matches. */
export function unescapeUtf8(text: string, kept?: RegExp): string {
  return replaceEach(text, ESCAPED_CHARACTER, (escaped) => {
    const bytes = Buffer.from(escaped.replaceAll("%", ""), "hex");
    if (!isUtf8(bytes)) return escaped.toUpperCase();
    return kept?.test(bytes.toString()) ? escaped : bytes.toString();
  });
}

function percentDecode(text: string, encoding: Encoding = UTF8): string {
  return replaceEach(text, /(?:%[\da-f]{2})+/gi, (run) => encoding.decode(Buffer.from(run.replaceAll("%", ""), "hex")));
}

export function urlEncode(text: Text, encoding?: Encoding, isUpper: boolean = false): Text {
  return text && percentEncode(text, /[^\w.!*() -]+/g, isUpper, encoding).replaceAll(" ", "+");
}

export function urlDecode(text: Text, encoding?: Encoding): Text {
  const plain = text?.replaceAll("+", " ");
  const withUnicode =
    plain &&
    percentDecode(plain, encoding).replace(/%u([\da-f]{4})/gi, (_, hex: string) =>
      String.fromCharCode(Number(`0x${hex}`)),
    );
  return withUnicode ?? null;
}

function htmlDecode(text: Text): Text {
  return (
    text?.replace(/&(?:#(\d+|x[\da-f]+)|([a-z\d]+));/gi, (whole: string, number?: string, name: string = "") => {
      if (number === undefined) return Object.hasOwn(characterEntities, name) ? characterEntities[name] : whole;
      return Number(`0${number}`) <= 0x10ffff ? String.fromCodePoint(Number(`0${number}`)) : whole;
    }) ?? null
  );
}

export const htmlEncode = (text: Text): Text =>
  text && replaceEach(text, /[<>&"'\xA0-\xFF\u{10000}-\u{10FFFF}]/gu, entityFor);

function parseQuery(query: string): NameValues {
  const values = new NameValues();
  for (const pair of query.replace(/^\?/, "").split("&").filter(Boolean)) {
    const at = pair.indexOf("=");
    values.add(at < 0 ? null : urlDecode(pair.slice(0, at)), urlDecode(pair.slice(at + 1)));
  }
  const write = (key: Text): string[] =>
    (values.get(key) ?? []).map((value) => `${key === null ? "" : `${key}=`}${urlEncode(value)}`);
  return Object.assign(values, { toText: (): string => [...values].flatMap(write).join("&") });
}

const HTML: StaticTable = { "string HtmlEncode(string?)": htmlEncode, "string HtmlDecode(string?)": htmlDecode };

export const WEB_TYPES: readonly Definition[] = [
  defineType("class System.Web.HttpUtility", {
    statics: {
      ...HTML,
      "string HtmlEncode(object)": (value: unknown) => htmlEncode(value === null ? null : textOf(value)),
      "string HtmlAttributeEncode(string?)": (text: Text) => text && replaceEach(text, /[<&"']/g, entityFor),
      "string UrlEncode(string?, Encoding=)": urlEncode,
      "string UrlDecode(string?, Encoding=)": urlDecode,
      "string UrlPathEncode(string?)": (text: Text) =>
        text?.replace(/^[^?]*/, (path) => percentEncode(path, /[^!-~]+/g, false)) ?? null,
      "string JavaScriptStringEncode(string?, bool=)": (text: Text, isQuoted: boolean = false) => {
        const escaped = replaceEach(
          text ?? "",
          /[^ -\uFFFF]|["\\'<>&\x85\u2028\u2029]/g,
          (char) => SCRIPT_ESCAPES[char] ?? `\\u${char.charCodeAt(0).toString(16).padStart(4, "0")}`,
        );
        return isQuoted ? `"${escaped}"` : escaped;
      },
      "NameValueCollection ParseQueryString(string)": parseQuery,
    },
  }),
  defineType("class System.Net.WebUtility", {
    statics: {
      ...HTML,
      "string UrlEncode(string?)": (text: Text) => urlEncode(text, UTF8, true),
      "string UrlDecode(string?)": urlDecode,
    },
  }),
  defineType("class System.Security.SecurityElement", {
    statics: {
      "string Escape(string?)": (text: Text) =>
        text && replaceEach(text, /[<>&"']/g, (char) => ENTITIES[char] ?? "&apos;"),
    },
  }),
];
