import { meter } from "../base/deadline.js";
import { noted } from "../base/error-notes.js";
import { XmlTransformError } from "../base/errors.js";
import { replaceEach, StringBuilder } from "../base/string-builder.js";
import { REFERENCES } from "../xml/characters.js";

const NOT_IN_XML = "\\0-\\x08\\x0B\\x0C\\x0E-\\x1F\\uFFFE\\uFFFF";

function reference(character: string): string {
  const known = REFERENCES[character];
  if (known !== undefined) return known;
  const code = character.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0");
  const reason = `The result holds the character U+${code}, which XML cannot represent. Remove it from the value that brought it in.`;
  throw noted(new XmlTransformError("runtime", reason), { standardCode: "SERE0006" });
}

/** Starting a regular expression costs as much as looking at this many characters. */
const SHORT = 40;

/** DEL does not count, as later versions escape it. */
export function isAscii(text: string): boolean {
  if (text.length > SHORT) return !/[^\0-~]/.test(text);
  for (let index = 0; index < text.length; index++) if (text.charCodeAt(index) > 0x7e) return false;
  return true;
}

class Escaper {
  private readonly pattern: RegExp;
  /** For each ISO-8859-1 character, whether it may have to be escaped. */
  private readonly suspects: Uint8Array = new Uint8Array(256);

  /** `source` matches each character to escape. `context` is what may have to follow it for that. */
  constructor(source: string, context: string = "") {
    this.pattern = new RegExp(source, "g");
    for (let code = 0; code < 64; code++) {
      this.suspects[code] = (String.fromCharCode(code) + context).search(this.pattern) === 0 ? 1 : 0;
    }
  }

  escape(text: string): string {
    const { length } = text;
    if (length <= SHORT) {
      let index = 0;
      for (; index < length; index++) {
        const code = text.charCodeAt(index);
        if (code > 255 || this.suspects[code] === 1) break;
      }
      if (index === length) return text;
    }
    // Each match is one character, so its end says all, and `test` makes no object for it.
    const { pattern } = this;
    pattern.lastIndex = 0;
    if (!pattern.test(text)) return text;
    const escaped = new StringBuilder();
    let done = 0;
    do {
      const at = pattern.lastIndex - 1;
      escaped.add(text.slice(done, at) + reference(text[at]));
      done = at + 1;
    } while (pattern.test(text));
    meter.fuel -= length >> 4;
    return escaped.take() + text.slice(done);
  }
}

const XML_TEXT = new Escaper(`[&<>\\r${NOT_IN_XML}]`);
const XML_ATTRIBUTE = new Escaper(`[&<>"\\t\\n\\r${NOT_IN_XML}]`);
const HTML_TEXT = new Escaper("[&<>]");
const HTML_ATTRIBUTE = new Escaper('"|&(?!\\{)|<(?=[/!]|[sS][cC][rR][iI][pP][tT])', "/");

export function escapeXmlText(text: string): string {
  return XML_TEXT.escape(text);
}

export function escapeXmlAttribute(text: string): string {
  return XML_ATTRIBUTE.escape(text);
}

export function escapeHtmlText(text: string): string {
  return HTML_TEXT.escape(text);
}

/**
 * The html method leaves `<` and `&{` alone in attributes. The exceptions are the sequences that could end an
 * enclosing `noscript`, `textarea` or `script`, inside which a browser does not see the quotes.
 */
export function escapeHtmlAttribute(text: string): string {
  return HTML_ATTRIBUTE.escape(text);
}

export function escapeUri(text: string): string {
  let index = 0;
  while (index < text.length && text.charCodeAt(index) < 128) index++;
  if (index === text.length) return text;
  return replaceEach(text, /[^\0-\x7F]{1,256}/gu, (run) => encodeURI(run.replace(/\p{Surrogate}/gu, "\uFFFD")));
}

/** The standard's repair for text that would end a comment. */
export function commentText(text: string): string {
  return replaceEach(text, /-(?=-|$)/g, () => "- ");
}

export function instructionData(data: string): string {
  return replaceEach(data, /\?>/g, () => "? >").replace(/^[ \t\r\n]+/, "");
}

/** Whatever CDATA cannot hold goes between two sections, as a character reference. */
export function cdataSections(text: string, canHold: (character: string) => boolean): string {
  const sections = new StringBuilder();
  let done = 0;
  const endSection = (end: number): void => {
    if (end > done) sections.add(`<![CDATA[${text.slice(done, end)}]]>`);
    done = end;
  };
  for (const { 0: found, index } of text.matchAll(/\]\]>|[^\t\n -~]/gu)) {
    if (found === "]]>") endSection(index + 2);
    else if (found < " " || !canHold(found)) {
      endSection(index);
      sections.add(found < " " ? reference(found) : `&#${found.codePointAt(0)};`);
      done += found.length;
    }
  }
  endSection(text.length);
  return sections.take();
}
