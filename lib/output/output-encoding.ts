import { noted } from "../base/error-notes.js";
import { excerpt, XmlTransformError } from "../base/errors.js";
import type { Limits } from "../base/limits.js";
import { type MaybePromise, retrying } from "../base/pending.js";
import { replaceEach } from "../base/string-builder.js";
import { type Charset, findCharset } from "../xml/read/charsets.js";
import { isAscii } from "./escape.js";
import type { OutputSettings } from "./settings.js";
import type { StartTag } from "./start-tag.js";
import { checkOutputSize } from "./text-buffer.js";

const BYTE_ORDER_MARK = /^(?:254,255|255,254|239,187,191)/;
const NON_ASCII = /[^\0-\x7F]/gu;

/** The encoding that `xsl:output` asks for, or UTF-8, as the standard allows, if there is no such encoding. */
export class OutputEncoding {
  readonly name: string;
  readonly isUnicode: boolean;
  private readonly charset: Charset;

  constructor(label: string = "UTF-8") {
    const found = /^[A-Za-z][\w.-]*$/.test(label) ? findCharset(label) : undefined;
    this.name = found === undefined ? "UTF-8" : label;
    this.charset = found ?? (findCharset("UTF-8") as Charset);
    this.isUnicode = this.charset.isUnicode;
  }

  readonly canEncode = (character: string): boolean => this.isUnicode || this.charset.canEncode(character);

  withReferences(markup: string, limits: Limits): string {
    if (this.isUnicode) return markup;
    let { length } = markup;
    // Bytes that look like a byte-order mark would outweigh the encoding that a browser is told.
    let looksLikeMark = BYTE_ORDER_MARK.test(this.charset.encode(markup.slice(0, 3)).join());
    return replaceEach(markup, /[^\0-\x7F]/gu, (character) => {
      if (!looksLikeMark && this.canEncode(character)) return character;
      looksLikeMark = false;
      const reference = `&#${character.codePointAt(0)};`;
      length += reference.length - character.length;
      checkOutputSize(length, limits);
      return reference;
    });
  }

  /** For places where a character reference cannot stand. */
  require(text: string, place: string): void {
    if (this.isUnicode || isAscii(text)) return;
    for (const [character] of text.matchAll(NON_ASCII)) {
      if (this.canEncode(character)) continue;
      const reason = `${place} holds ${excerpt(character)}, which ${this.name} cannot represent. Set encoding="UTF-8" on xsl:output.`;
      throw noted(new XmlTransformError("runtime", reason), { standardCode: "SERE0008" });
    }
  }

  requireNames({ name, attributeNames, attributeCount }: StartTag): void {
    for (let index = -1; index < attributeCount; index++) {
      const { qname } = index === -1 ? name : attributeNames[index];
      if (!isAscii(qname)) this.require(qname, `The name "${qname}"`);
    }
  }

  encode(text: string): Uint8Array {
    this.require(text, "The text result");
    return this.charset.encode(text);
  }
}

/** Loads the character set that a serializer with these settings needs. */
export function loadEncoding({ encoding }: OutputSettings): MaybePromise<unknown> {
  return retrying(() => new OutputEncoding(encoding));
}
