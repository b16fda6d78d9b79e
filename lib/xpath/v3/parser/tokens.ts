// The parser of XPath 3.1 is a chain of classes, each of which adds a part of the grammar: tokens, types, steps,
// primary expressions, and last the operators, in parser.ts. It resolves names and makes typed terms as it goes.
import { excerpt } from "../../../base/errors.js";
import { isSpace } from "../../../xml/characters.js";
import { type NamespaceScope, NCNAME, QName } from "../../../xml/names.js";

export type TokenKind = "name" | "string" | "number" | "symbol" | "end";

/** `index` is where in the expression the fault lies. */
export type Fail = (code: string, reason: string, index: number) => never;

/** A name, or a wildcard that has a part of one. */
const NAME = new RegExp(`Q\\{[^{}]*\\}(?:${NCNAME}|\\*)|\\*:${NCNAME}|${NCNAME}(?::(?:${NCNAME}|\\*))?`, "uy");
const NUMBER = /(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?/y;
const SYMBOL = /\/\/|::|:=|\.\.|[!<>]=|<<|>>|=>|\|\||[()[\]{}.@,/|+\-=<>*!?:#$]/y;
const STRING = /"[^"]*(?:""[^"]*)*"|'[^']*(?:''[^']*)*'/y;

/** Keeps the parser, the code generator and V8's own parser well within the stack. */
const DEEPEST_NESTING = 500;

const HINTS: readonly [RegExp, string][] = [
  [/^[\u2018\u2019\u201C\u201D]/, " Replace the curly quotes with straight ones."],
  [/^["']/, " This string has no closing quote."],
  [/^&/, ' Write "and".'],
  [/^\u00A0/, " This is a no-break space; replace it with an ordinary one."],
];

export class TokenReader {
  kind: TokenKind = "end";
  /** A string without its quotes. */
  text: string = "";
  start: number = 0;
  protected depth: number = 0;

  /** Reading starts at `end`. */
  constructor(
    protected readonly source: string,
    protected readonly namespaces: NamespaceScope,
    protected readonly failAt: Fail,
    protected end: number = 0,
  ) {
    this.advance();
  }

  protected advance(): void {
    const wasNumber = this.kind === "number";
    const previousEnd = this.end;
    this.start = this.skipSpace(previousEnd);
    if (this.start >= this.source.length) {
      [this.kind, this.text] = ["end", ""];
    } else if (this.match("string", STRING)) {
      const [quote] = this.text;
      this.text = this.text.slice(1, -1).replaceAll(quote + quote, quote);
    } else if (!this.match("name", NAME) && !this.match("number", NUMBER) && !this.match("symbol", SYMBOL)) {
      const stray = String.fromCodePoint(this.source.codePointAt(this.start) as number);
      this.fail(
        `Found ${excerpt(stray)} in ${excerpt(this.source)}.${HINTS.find(([sign]) => sign.test(stray))?.[1] ?? ""}`,
      );
    }
    if (wasNumber && this.kind === "name" && this.start === previousEnd && this.text[0] !== "*")
      this.fail("A number must be followed by a space.");
  }

  /** Ends the current token after `length` characters, so that its rest is read again. */
  protected shorten(kind: TokenKind, length: number): void {
    [this.kind, this.text, this.end] = [kind, this.text.slice(0, length), this.start + length];
  }

  protected fail(reason: string, code: string = "XPST0003", index: number = this.start): never {
    return this.failAt(code, reason, index);
  }

  unexpected(expected: string): never {
    const found = this.kind === "end" ? "the end" : excerpt(this.text);
    return this.fail(`Expected ${expected} but found ${found} in ${excerpt(this.source)}.`);
  }

  /** For a symbol or a keyword. */
  isAt(text: string): boolean {
    return this.text === text && this.kind !== "string";
  }

  protected isFollowedBy(text: string): boolean {
    return this.source.startsWith(text, this.skipSpace(this.end));
  }

  protected accept(text: string): boolean {
    if (!this.isAt(text)) return false;
    this.advance();
    return true;
  }

  protected expect(text: string): void {
    if (!this.accept(text)) this.unexpected(`"${text}"`);
  }

  /** Items between commas, up to and with the closing symbol. */
  protected listUpTo<Item>(close: string, read: () => Item): Item[] {
    const items: Item[] = [];
    if (!this.isAt(close)) {
      do items.push(read());
      while (this.accept(","));
    }
    this.expect(close);
    return items;
  }

  /** Reads something that may hold more of its own kind. */
  protected nested<Result>(read: () => Result): Result {
    const { depth } = this;
    this.nest();
    const result = read();
    this.depth = depth;
    return result;
  }

  protected nest(): void {
    if (++this.depth > DEEPEST_NESTING)
      this.fail(`The expression nests more than ${DEEPEST_NESTING} deep. Split it with variables.`, "XPDY0130", 0);
  }

  /** The current token, which may have "*" as its local name. `defaultUri` is for a name without a prefix. */
  protected nameOrWildcard(defaultUri: string): QName {
    const { text } = this;
    if (text.startsWith("Q{")) {
      const close = text.indexOf("}");
      return new QName(text.slice(close + 1), text.slice(2, close).trim().replace(/\s+/g, " "));
    }
    const colon = text.indexOf(":");
    if (colon === -1) return new QName(text, defaultUri);
    const prefix = text.slice(0, colon);
    const uri =
      this.namespaces.lookup(prefix) ??
      this.fail(
        `The prefix "${prefix}" is not declared. Bind it to its namespace, as with xmlns:${prefix}="…".`,
        "XPST0081",
      );
    return new QName(text.slice(colon + 1), uri, prefix);
  }

  protected name(defaultUri: string): QName {
    if (this.kind !== "name" || this.text.startsWith("*") || this.text.endsWith("*")) this.unexpected("a name");
    const name = this.nameOrWildcard(defaultUri);
    this.advance();
    return name;
  }

  protected get elementNamespace(): string {
    return this.namespaces.lookup("") ?? "";
  }

  private match(kind: TokenKind, pattern: RegExp): boolean {
    pattern.lastIndex = this.start;
    if (!pattern.test(this.source)) return false;
    this.kind = kind;
    this.end = pattern.lastIndex;
    this.text = this.source.slice(this.start, this.end);
    return true;
  }

  /** Comments may nest. */
  private skipSpace(from: number): number {
    const { source } = this;
    let index = from;
    for (let open = 0; index < source.length || open > 0; index++) {
      if (index >= source.length) this.fail('A comment has no closing ":)".', "XPST0003", from);
      if (source[index] === "(" && source[index + 1] === ":") [open, index] = [open + 1, index + 1];
      else if (open > 0 && source[index] === ":" && source[index + 1] === ")") [open, index] = [open - 1, index + 1];
      else if (open === 0 && !isSpace(source.charCodeAt(index))) break;
    }
    return index;
  }
}
