import { XmlTransformError } from "../errors.js";

const REFERENCES: Readonly<Record<string, string>> = {
  "&": "&amp;",
  "<": "&lt;",
  ">": "&gt;",
  '"': "&quot;",
  "\t": "&#9;",
  "\n": "&#10;",
  "\r": "&#13;",
};
const NOT_IN_XML = "\\0-\\x08\\x0B\\x0C\\x0E-\\x1F\\uFFFE\\uFFFF";
const LONGEST_PIECE = 1 << 15;

function reference(character: string): string {
  const known = REFERENCES[character];
  if (known !== undefined) return known;
  const code = character.charCodeAt(0).toString(16).toUpperCase().padStart(4, "0");
  throw new XmlTransformError(
    "runtime",
    `The result holds the character U+${code}, which XML cannot represent. Remove it from the value that brought it in.`,
  );
}

/** Starting a regular expression costs as much as looking at this many characters. */
const SHORT = 40;

class Escaper {
  private readonly any: RegExp;
  private readonly every: RegExp;
  /** For each ISO-8859-1 character, whether it may have to be escaped. */
  private readonly suspects: Uint8Array = new Uint8Array(256);

  /** `source` matches each character to escape. `context` is what may have to follow it for that. */
  constructor(source: string, context: string = "") {
    this.any = new RegExp(source);
    this.every = new RegExp(source, "g");
    for (let code = 0; code < 64; code++) {
      this.suspects[code] = this.any.exec(String.fromCharCode(code) + context)?.index === 0 ? 1 : 0;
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
    return this.any.test(text) ? this.replaceAll(text) : text;
  }

  private replaceAll(text: string): string {
    const { every } = this;
    let escaped = "";
    let piece = "";
    let done = 0;
    for (every.lastIndex = 0; every.test(text); done = every.lastIndex) {
      piece += text.slice(done, every.lastIndex - 1) + reference(text[every.lastIndex - 1]);
      if (piece.length < LONGEST_PIECE) continue;
      // Reading a character flattens the piece, which frees its many parts.
      piece.charCodeAt(0);
      escaped += piece;
      piece = "";
    }
    return escaped + piece + text.slice(done);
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
  return text.replace(/[\u0080-\uFFFF]+/g, (run) =>
    Buffer.from(run).toString("hex").toUpperCase().replace(/../g, "%$&"),
  );
}

/** The standard's repair for text that would end a comment. */
export function commentText(text: string): string {
  return text.replace(/-(?=-|$)/g, "- ");
}

export function instructionData(data: string): string {
  return data.replaceAll("?>", "? >").replace(/^[ \t\r\n]+/, "");
}

/** Whatever CDATA cannot hold goes between two sections, as a character reference. */
export function cdataSections(text: string, canEncode: (character: string) => boolean): string {
  const inner = text
    .replaceAll("]]>", "]]]]><![CDATA[>")
    .replace(/[^\t\n -~]/gu, (character) =>
      character >= " " && canEncode(character)
        ? character
        : `]]>${character < " " ? reference(character) : `&#${character.codePointAt(0)};`}<![CDATA[`,
    );
  return `<![CDATA[${inner}]]>`.replaceAll("<![CDATA[]]>", "");
}
