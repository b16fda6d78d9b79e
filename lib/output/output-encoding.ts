import { noted } from "../base/error-notes.js";
import { excerpt, XmlTransformError } from "../base/errors.js";
import type { Limits } from "../base/limits.js";
import { type MaybePromise, retrying } from "../base/pending.js";
import { replaceEach } from "../base/string-builder.js";
import { utf8BytesOfAll } from "../base/text/bytes.js";
import { type Charset, findCharset, UTF_8 } from "../xml/read/charsets.js";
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
    const found = label === "UTF-8" ? UTF_8 : /^[A-Za-z][\w.-]*$/.test(label) ? findCharset(label) : undefined;
    this.name = found === undefined ? "UTF-8" : label;
    this.charset = found ?? UTF_8;
    this.isUnicode = this.charset.isUnicode;
  }

  readonly canEncode = (character: string): boolean => this.isUnicode || this.charset.canEncode(character);

  /** Replaces each character that the encoding cannot hold. */
  replaceLacking(text: string, replacement: (character: string) => string): string {
    if (this.isUnicode) return text;
    const { lacking = NON_ASCII } = this.charset;
    return replaceEach(text, lacking, (character) => (this.canEncode(character) ? character : replacement(character)));
  }

  /** `isStart` says that the result starts with `markup`. */
  withReferences(markup: string, limits: Limits, isStart: boolean = true): string {
    if (this.isUnicode) return markup;
    let { length } = markup;
    const referenceTo = (character: string): string => {
      const reference = `&#${character.codePointAt(0)};`;
      length += reference.length - character.length;
      checkOutputSize(length, limits);
      return reference;
    };
    // Bytes that look like a byte-order mark would outweigh the encoding that a browser is told.
    if (!isStart || !BYTE_ORDER_MARK.test(this.charset.encode(markup.slice(0, 3)).join()))
      return this.replaceLacking(markup, referenceTo);
    return referenceTo(markup[0]) + this.replaceLacking(markup.slice(1), referenceTo);
  }

  /** For places where a character reference cannot stand. */
  require(text: string, place: string): void {
    this.replaceLacking(text, (character) => {
      const reason = `${place} holds ${excerpt(character)}, which ${this.name} cannot represent. Set encoding="UTF-8" on xsl:output.`;
      throw noted(new XmlTransformError("runtime", reason), { standardCode: "SERE0008" });
    });
  }

  requireNames({ name, attributeNames, attributeCount }: StartTag): void {
    for (let index = -1; index < attributeCount; index++) {
      const { qname } = index === -1 ? name : attributeNames[index];
      if (!isAscii(qname)) this.require(qname, `The name "${qname}"`);
    }
  }

  /** `chunks` are the same text in pieces. */
  encode(text: string, chunks: readonly string[] = [text]): Uint8Array {
    if (this.charset === UTF_8) return utf8BytesOfAll(chunks);
    this.require(text, "The text result");
    return this.charset.encode(text);
  }
}

/** Loads the character set that a serializer with these settings needs. */
export function loadEncoding({ encoding }: OutputSettings): MaybePromise<unknown> {
  return retrying(() => new OutputEncoding(encoding));
}
