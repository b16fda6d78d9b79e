import { isSpace } from "../xml/characters.js";
import { NCNAME } from "../xml/names.js";

export type TokenKind = "name" | "variable" | "string" | "number" | "symbol" | "stray" | "end";

const NAME = new RegExp(`${NCNAME}(?::(?:${NCNAME}|\\*))?`, "uy");
const NUMBER = /(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+|[eE][+-]?(?![\w.-]))?/y;
const SYMBOL = /\/\/|::|\.\.|[!<>]=|[()[\].@,/|+\-=<>*]/y;

/** Reads an expression one token at a time. Whether a name or `*` is an operator is the parser's to say. */
export class Scanner {
  kind: TokenKind = "end";
  /** A string without its quotes, a variable without its `$`. */
  text: string = "";
  start: number = 0;
  private end: number = 0;

  constructor(readonly source: string) {
    this.advance();
  }

  advance(): void {
    const { source } = this;
    this.start = this.skipSpace(this.end);
    const first = source[this.start];
    if (first === undefined) {
      this.take("end", "", this.start);
    } else if (first === '"' || first === "'") {
      const close = source.indexOf(first, this.start + 1);
      if (close === -1) this.take("stray", first, this.start + 1);
      else this.take("string", source.slice(this.start + 1, close), close + 1);
    } else if (first === "$") {
      if (!this.match("variable", NAME, this.skipSpace(this.start + 1))) this.take("stray", first, this.start + 1);
    } else if (!this.matchWord(first)) {
      this.take("stray", String.fromCodePoint(source.codePointAt(this.start) as number), this.start + 1);
    }
  }

  /** Ends the current token after `length` characters, so that its rest is read again. */
  shorten(length: number): void {
    this.take(this.kind, this.text.slice(0, length), this.start + length);
  }

  isAt(symbol: string): boolean {
    return this.kind === "symbol" && this.text === symbol;
  }

  isFollowedBy(text: string): boolean {
    return this.source.startsWith(text, this.skipSpace(this.end));
  }

  private matchWord(first: string): boolean {
    if (first >= "A" && this.match("name", NAME, this.start)) return true;
    if (first >= "." && first <= "9" && this.match("number", NUMBER, this.start)) return true;
    return this.match("symbol", SYMBOL, this.start);
  }

  private match(kind: TokenKind, pattern: RegExp, from: number): boolean {
    pattern.lastIndex = from;
    if (!pattern.test(this.source)) return false;
    this.take(kind, this.source.slice(from, pattern.lastIndex), pattern.lastIndex);
    return true;
  }

  private take(kind: TokenKind, text: string, end: number): void {
    this.kind = kind;
    this.text = text;
    this.end = end;
  }

  private skipSpace(from: number): number {
    let index = from;
    while (index < this.source.length && isSpace(this.source.charCodeAt(index))) index++;
    return index;
  }
}
