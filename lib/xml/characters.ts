import { NCNAME } from "./names.js";

export const TAB = 9;
export const LINE_FEED = 10;
export const SPACE = 32;
export const EXCLAMATION_MARK = 33;
export const QUOTE = 34;
export const HASH = 35;
export const AMPERSAND = 38;
export const APOSTROPHE = 39;
export const SLASH = 47;
export const LESS_THAN = 60;
export const EQUALS = 61;
export const GREATER_THAN = 62;
export const QUESTION_MARK = 63;

/** Matches a character that XML 1.0 does not allow, a lone surrogate included. */
// biome-ignore lint/suspicious/noControlCharactersInRegex: these are the characters in question
export const ILLEGAL_CHARACTER: RegExp = /[\0-\x08\x0B\x0C\x0E-\x1F\uD800-\uDFFF\uFFFE\uFFFF]/u;

const NAME_START_UNITS =
  ":A-Z_a-z\\u00C0-\\u00D6\\u00D8-\\u00F6\\u00F8-\\u02FF\\u0370-\\u037D\\u037F-\\u1FFF\\u200C-\\u200D\\u2070-\\u218F" +
  "\\u2C00-\\u2FEF\\u3001-\\uDB7F\\uF900-\\uFDCF\\uFDF0-\\uFFFD";
const NAME_UNITS = `\\u0300-\\u036F\\uDC00-\\uDFFF${NAME_START_UNITS}\\-.0-9\\u00B7\\u203F\\u2040`;

// These go by UTF-16 unit, because a `u` pattern needs stack for each character that it repeats over.
export const NAME: RegExp = new RegExp(`[${NAME_START_UNITS}][${NAME_UNITS}]*`, "y");
export const NAME_TOKEN: RegExp = new RegExp(`[${NAME_UNITS}]+`, "y");

const NCNAME_START = new RegExp(`^${NCNAME}`, "u");

/** For a string that matches `NAME`: whether it is also a local name with at most one prefix. */
export function isQualified(name: string): boolean {
  const colon = name.indexOf(":");
  if (colon === -1) return true;
  return colon > 0 && !name.includes(":", colon + 1) && NCNAME_START.test(name.slice(colon + 1, colon + 3));
}

export function isSpace(code: number): boolean {
  return code === SPACE || code === LINE_FEED || code === TAB || code === 13;
}

export function isXmlCharacter(code: number): boolean {
  if (code < SPACE) return isSpace(code);
  return code < 0xd800 || (code >= 0xe000 && code <= 0xfffd) || (code >= 0x10000 && code <= 0x10ffff);
}

export function codePointLabel(code: number): string {
  return `U+${code.toString(16).toUpperCase().padStart(4, "0")}`;
}

/** What becomes of an attribute whose declared type is not CDATA. */
export function collapseSpaces(value: string): string {
  return value.includes(" ") ? value.replace(/ +/g, " ").replace(/^ | $/g, "") : value;
}

/** How to write each character that markup would misread. */
export const REFERENCES: Readonly<Record<string, string>> = {
  "&": "&amp;",
  "<": "&lt;",
  ">": "&gt;",
  '"': "&quot;",
  "\t": "&#9;",
  "\n": "&#10;",
  "\r": "&#13;",
};

export function tokensOf(list: string | undefined): string[] {
  return list?.match(/[^ \t\r\n]+/g) ?? [];
}
