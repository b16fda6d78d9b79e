import { type ErrorCode, errorAt, excerpt, type XmlTransformError } from "../../base/errors.js";
import { type Limits, limitReason } from "../../base/limits.js";
import type { SourceFile } from "../../base/source-file.js";
import { codePointLabel, ILLEGAL_CHARACTER, isSpace, NAME } from "../characters.js";
import { Doctype, type Entity } from "../dtd/doctype.js";
import type { ReadOptions } from "./input.js";

/** Where reading goes on once an entity has ended. */
interface Suspended {
  readonly text: string;
  readonly position: number;
  readonly source: SourceFile;
  readonly anchor: number;
  readonly entity: Entity | undefined;
}

const STEPS_PER_CHECK = 4096;
const LONGEST_WORD = 200;
const CURLY_QUOTE = /[\u2018-\u201F\u2032\u2033\u00AB\u00BB]/;
const INVISIBLE = /[\p{C}\p{Z}]/u;

/** A cursor in the document, or in the entity that references have led to. */
export class Scanner {
  text: string;
  position: number = 0;
  /** The innermost file: the document or an external entity. */
  source: SourceFile;
  entity: Entity | undefined = undefined;
  /** How many entities are open. */
  depth: number = 0;
  readonly doctype: Doctype = new Doctype();
  /** Inside an internal entity, the offset in `source` of the reference that led there; otherwise -1. */
  private anchor: number = -1;
  private outermostReference: number = 0;
  private readonly suspended: Suspended[] = [];
  private expanded: number = 0;
  private steps: number = STEPS_PER_CHECK;

  constructor(
    readonly document: SourceFile,
    readonly options: ReadOptions,
  ) {
    this.source = document;
    this.text = document.text;
  }

  get atEnd(): boolean {
    return this.position >= this.text.length;
  }

  /** The next UTF-16 unit but `ahead`, or -1. */
  peek(ahead: number = 0): number {
    const index = this.position + ahead;
    return index < this.text.length ? this.text.charCodeAt(index) : -1;
  }

  sees(token: string): boolean {
    for (let index = 0; index < token.length; index++) {
      if (this.peek(index) !== token.charCodeAt(index)) return false;
    }
    return true;
  }

  accept(token: string): boolean {
    if (!this.sees(token)) return false;
    this.position += token.length;
    return true;
  }

  expect(token: string, purpose: string): void {
    if (!this.accept(token)) throw this.unexpected(`"${token}" ${purpose}`);
  }

  skipSpace(): boolean {
    const start = this.position;
    while (isSpace(this.peek())) this.position++;
    return this.position > start;
  }

  /** Moves past what a sticky pattern matches here, and says whether it did. */
  skip(pattern: RegExp): boolean {
    pattern.lastIndex = this.position;
    if (!pattern.test(this.text)) return false;
    this.position = pattern.lastIndex;
    return true;
  }

  match(pattern: RegExp): string | undefined {
    const start = this.position;
    return this.skip(pattern) ? this.text.slice(start, this.position) : undefined;
  }

  readName(expected: string): string {
    const start = this.position;
    const name = this.match(NAME);
    if (name === undefined) throw this.unexpected(expected);
    this.checkCharacters(name, start);
    return name;
  }

  /** Namespaces allow no colon in the names of entities, notations and processing instructions. */
  readPlainName(expected: string): string {
    const start = this.position;
    const name = this.readName(expected);
    if (name.includes(":")) throw this.error(`Found ${excerpt(name)}, but ${expected} may hold no colon.`, start);
    return name;
  }

  /** Reads up to `terminator` and moves past it. `opened` is where the construct began. */
  readUntil(terminator: string, what: string, opened: number): string {
    const start = this.position;
    const end = this.text.indexOf(terminator, start);
    if (end === -1) throw this.error(`This ${what} is never closed. End it with ${terminator}.`, opened);
    const content = this.text.slice(start, end);
    this.checkCharacters(content, start);
    this.position = end + terminator.length;
    return content;
  }

  checkCharacters(content: string, start: number): void {
    const index = content.search(ILLEGAL_CHARACTER);
    if (index === -1) return;
    const label = codePointLabel(content.charCodeAt(index));
    throw this.error(`Found the character ${label}, which XML does not allow. Remove it.`, start + index);
  }

  /** Goes on in an entity's text. `reference` is where the reference to it starts. */
  enter(entity: Entity, reference: number): void {
    if (entity.isOpen) throw this.error(`The entity ${entity.reference} refers to itself. Break the cycle.`, reference);
    const { text, position, source, anchor } = this;
    if (this.depth++ === 0) this.outermostReference = reference;
    this.suspended.push({ text, position, source, anchor, entity: this.entity });
    entity.isOpen = true;
    this.entity = entity;
    if (entity.loaded === undefined) {
      this.text = entity.value ?? "";
      this.position = 0;
      if (anchor === -1) this.anchor = reference;
    } else {
      this.source = entity.loaded.source;
      this.text = this.source.text;
      this.position = entity.loaded.start;
      this.anchor = -1;
    }
  }

  leave(): void {
    const outer = this.suspended.pop() as Suspended;
    (this.entity as Entity).isOpen = false;
    this.depth--;
    this.text = outer.text;
    this.position = outer.position;
    this.source = outer.source;
    this.anchor = outer.anchor;
    this.entity = outer.entity;
  }

  /** Counts characters that an entity reference adds to the document. */
  charge(characters: number, reference: number): void {
    this.expanded += characters;
    if (this.expanded > this.options.limits.maxEntityExpansion) {
      throw this.overLimit("Entity references expand to too much text", "maxEntityExpansion", reference);
    }
    this.step();
  }

  /** Every loop that a document can prolong calls this, so that the deadline holds. */
  step(cost: number = 1): void {
    this.steps -= cost;
    if (this.steps > 0) return;
    this.steps = STEPS_PER_CHECK;
    this.options.deadline?.check();
  }

  /** Where an offset in `text` lies in the document itself. */
  documentOffset(offset: number): number {
    return this.depth === 0 ? offset : this.outermostReference;
  }

  error(reason: string, offset: number = this.position, code: ErrorCode = "xml-syntax"): XmlTransformError {
    const isInternal = this.anchor !== -1;
    const full = isInternal ? `In the text of ${this.entity?.reference}: ${reason}` : reason;
    // Reasons quote names, and a name may be of any length.
    const clipped = full.replace(/[^ ]+/g, (word: string): string =>
      word.length > LONGEST_WORD ? `${word.slice(0, LONGEST_WORD)}…` : word,
    );
    return errorAt(code, clipped, this.source, isInternal ? this.anchor : offset);
  }

  overLimit(what: string, option: keyof Limits, offset: number): XmlTransformError {
    return this.error(limitReason(what, option, this.options.limits), offset, "limit");
  }

  unexpected(expected: string, advice: string = ""): XmlTransformError {
    const code = this.text.codePointAt(this.position);
    let found = this.depth === 0 ? "the end of the file" : "the end of the entity";
    if (code !== undefined) {
      const character = String.fromCodePoint(code);
      if (CURLY_QUOTE.test(character)) {
        return this.error(
          `Found the curly quote ${character} but expected ${expected}. Replace it, and its partner, with a straight quote (").`,
        );
      }
      if (isSpace(code)) found = "white space";
      else if (code === 0xa0) found = "a no-break space (U+00A0), which is not white space in XML,";
      else found = INVISIBLE.test(character) ? `the character ${codePointLabel(code)}` : excerpt(character);
    }
    return this.error(`Found ${found} but expected ${expected}.${advice && ` ${advice}`}`);
  }
}
