// Character maps, Unicode normalization and references for controls: sections 4, 5 and 11 of Serialization 3.1.
import type { Limits } from "../../base/limits.js";
import { replaceEach, StringBuilder } from "../../base/string-builder.js";
import { normalizeUnicode } from "../../base/text/normalize-unicode.js";
import { escapeUri, isAscii } from "../escape.js";
import type { OutputSettings } from "../settings.js";
import { checkOutputSize } from "../text-buffer.js";

/** XML and HTML parsers would change or refuse these, were they not references (sections 5 and 7.3). */
const CONTROLS = "\\x7F-\\x9F\\u2028";
const CONTROL = new RegExp(`[${CONTROLS}]`, "gu");

type Escape = (text: string) => string;

const asItIs: Escape = (text) => text;

export function isControl(character: string): boolean {
  return character.search(CONTROL) === 0;
}

/** Maps and escapes text in one step, so that no mark has to travel through the output, where data could forge it. */
export class CharacterMapper {
  private readonly strings: ReadonlyMap<string, string>;
  private readonly form: string;
  private readonly mapped: RegExp | null;
  readonly mapsAscii: boolean;

  constructor(
    { useCharacterMaps = new Map(), normalizationForm = "none" }: OutputSettings,
    private readonly limits: Limits,
  ) {
    const characters = [...useCharacterMaps.keys()];
    const codes = characters.map((character) => `\\u{${character.codePointAt(0)?.toString(16)}}`);
    this.strings = useCharacterMaps;
    this.form = normalizationForm;
    this.mapped = codes.length === 0 ? null : new RegExp(`[${codes.join("")}]`, "gu");
    this.mapsAscii = characters.some(isAscii);
  }

  mayChange(value: string): boolean {
    return this.mapsAscii || !isAscii(value);
  }

  /** Text for a place where character references count. */
  text(value: string, escapeRun: Escape, escapeMapped?: Escape): string {
    if (!this.mayChange(value)) return escapeRun(value);
    const withReferences: Escape = (run) =>
      replaceEach(escapeRun(run), CONTROL, (found) => `&#${found.charCodeAt(0)};`);
    return this.map(value, withReferences, escapeMapped);
  }

  /** Text for a place where they mean nothing. In `script` and `style`, the outcome still has to be made safe. */
  rawText(value: string): string {
    return this.map(value, asItIs);
  }

  /** A value with its quotes, which are ones that its mapped strings cannot close. */
  attribute(value: string, escapeRun: Escape): string {
    if (this.mapped === null || value.search(this.mapped) === -1) return `"${this.text(value, escapeRun)}"`;
    const used = new Set<string>();
    for (const [found] of value.matchAll(this.mapped)) used.add(found);
    const brings = (quote: string): boolean => [...used].some((found) => this.strings.get(found)?.includes(quote));
    // What a `<` starts depends on what follows it, which may now be a mapped string.
    const escapeAlso = (pattern: RegExp): Escape => {
      return (run) => replaceEach(escapeRun(run), pattern, (found) => (found === "<" ? "&lt;" : "&#39;"));
    };
    if (brings('"') && !brings("'")) return `'${this.text(value, escapeAlso(/[<']/g))}'`;
    return `"${this.text(value, escapeAlso(/</g), (string) => string.replaceAll('"', "&quot;"))}"`;
  }

  /** Section 7.2: no map applies to a URL that is escaped. */
  uri(value: string): string {
    return isAscii(value) ? value : replaceEach(escapeUri(normalizeUnicode(value, "NFC")), CONTROL, () => "%7F");
  }

  normalized(value: string): string {
    return this.form === "none" ? value : normalizeUnicode(value, this.form);
  }

  /** Mapped characters become their strings, and the runs between them are normalized and escaped. */
  map(value: string, escapeRun: Escape, escapeMapped: Escape = asItIs): string {
    if (this.mapped === null || value.search(this.mapped) === -1) return escapeRun(this.normalized(value));
    const written = new StringBuilder();
    let [done, length] = [0, 0];
    for (const { 0: found, index } of value.matchAll(this.mapped)) {
      const piece = escapeRun(this.normalized(value.slice(done, index))) + escapeMapped(this.strings.get(found) ?? "");
      written.add(piece);
      done = index + found.length;
      length += piece.length;
      checkOutputSize(length, this.limits);
    }
    written.add(escapeRun(this.normalized(value.slice(done))));
    return written.take();
  }
}
