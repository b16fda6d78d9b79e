import { characterEntities } from "character-entities";
import { NameValues } from "../collections/name-values.js";
import { type Definition, defineType, type StaticTable } from "../model/definition.js";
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

const entityFor = (char: string): string => ENTITIES[char] ?? `&#${char.codePointAt(0)};`;

/** Writes the bytes of whatever `unsafe` matches as %XX. */
export function percentEncode(text: string, unsafe: RegExp, isUpper: boolean, encoding: Encoding = UTF8): string {
  return text.replace(unsafe, (run) => {
    const hex = Buffer.from(encoding.encode(run)).toString("hex").replace(/../g, "%$&");
    return isUpper ? hex.toUpperCase() : hex;
  });
}

export function percentDecode(text: string, encoding: Encoding = UTF8): string {
  return text.replace(/(?:%[\da-f]{2})+/gi, (run) => encoding.decode(Buffer.from(run.replaceAll("%", ""), "hex")));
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

const htmlEncode = (text: Text): Text => text?.replace(/[<>&"'\xA0-\xFF\u{10000}-\u{10FFFF}]/gu, entityFor) ?? null;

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
      "string HtmlAttributeEncode(string?)": (text: Text) => text?.replace(/[<&"']/g, entityFor) ?? null,
      "string UrlEncode(string?, Encoding=)": urlEncode,
      "string UrlDecode(string?, Encoding=)": urlDecode,
      "string UrlPathEncode(string?)": (text: Text) =>
        text?.replace(/^[^?]*/, (path) => percentEncode(path, /[^!-~]+/g, false)) ?? null,
      "string JavaScriptStringEncode(string?, bool=)": (text: Text, isQuoted: boolean = false) => {
        const escaped = (text ?? "").replace(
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
      "string Escape(string?)": (text: Text) => text?.replace(/[<>&"']/g, (char) => ENTITIES[char] ?? "&apos;") ?? null,
    },
  }),
];
