// Character maps and Unicode normalization: sections 4 and 11 of Serialization 3.1.
import { replaceEach } from "../../base/string-builder.js";
import type { OutputSettings } from "../settings.js";

// A mapped string is written as it is, wherever it stands. So it passes the serializer as its number between two DEL
// characters, which no method escapes, and takes their place at the end. A DEL in the data travels in the same way.
const MARK = "\x7F";
const MARKED = /"\x7F'\x7F|\x7F'\x7F"|\x7F(\d+)\x7F/g;
/** At both ends of an attribute's value, it turns the quotes around that into apostrophes. */
const APOSTROPHE = `${MARK}'${MARK}`;

/** XML and HTML parsers would change or refuse these, were they not references (sections 5 and 7.3). */
const CONTROLS = "\\x7F-\\x9F\\u2028";
const ONLY_CONTROLS = new RegExp(`([${CONTROLS}])`, "u");

export class CharacterMapper {
  private readonly strings: string[] = [];
  private readonly marks: Map<string, string> = new Map();
  private readonly special: RegExp;

  constructor(private readonly settings: OutputSettings) {
    const mapped = [...(settings.useCharacterMaps?.keys() ?? [])].map((key) => key.codePointAt(0)?.toString(16));
    this.special =
      mapped.length === 0
        ? ONLY_CONTROLS
        : new RegExp(`([${CONTROLS}${mapped.map((code) => `\\u{${code}}`).join("")}])`, "u");
  }

  /** `takesReferences` is false where a character reference would mean nothing. */
  text(value: string, takesReferences: boolean): string {
    if (!this.special.test(value)) return this.normalized(value);
    const parts = value.split(this.special).map((part, index) => {
      if (index % 2 === 0) return this.normalized(part);
      const reference = takesReferences ? `&#${part.charCodeAt(0)};` : part;
      return this.mark(this.settings.useCharacterMaps?.get(part) ?? reference);
    });
    return parts.join("");
  }

  attribute(value: string): string {
    const text = this.text(value, true);
    const maps = this.settings.useCharacterMaps;
    const bringsQuote = text.includes(MARK) && [...value].some((character) => maps?.get(character)?.includes('"'));
    return bringsQuote ? APOSTROPHE + text.replaceAll("'", this.mark("&#39;")) + APOSTROPHE : text;
  }

  /** For comments, CDATA and the like, in which nothing is mapped. */
  unmapped(value: string): string {
    return value.includes(MARK) ? value.replaceAll(MARK, this.mark(MARK)) : value;
  }

  normalized(value: string): string {
    const form = this.settings.normalizationForm ?? "none";
    return form === "none" ? value : value.normalize(form);
  }

  /** `checkSize` hears how long the result has become. */
  restore(markup: string, checkSize: (length: number) => void): string {
    if (this.strings.length === 0) return markup;
    let { length } = markup;
    return replaceEach(markup, MARKED, (mark) => {
      const text = mark.includes("'") ? "'" : (this.strings[Number(mark.slice(1, -1))] ?? mark);
      length += text.length - mark.length;
      checkSize(length);
      return text;
    });
  }

  private mark(text: string): string {
    const mark = this.marks.get(text) ?? `${MARK}${this.strings.push(text) - 1}${MARK}`;
    this.marks.set(text, mark);
    return mark;
  }
}
