import { raise } from "../runtime/exceptions.js";
import { type CharSet, category, complement, shorthand, union, withBothCases } from "./char-sets.js";
import { ECMASCRIPT, IGNORE_CASE } from "./pattern.js";

const ESCAPED: Readonly<Record<string, number | undefined>> = { a: 7, b: 8, t: 9, n: 10, v: 11, f: 12, r: 13, e: 27 };

/** Reads the parts of a pattern that stand for characters. */
export class PatternScanner {
  protected at: number = 0;

  constructor(
    protected readonly source: string,
    protected options: number,
  ) {}

  get isAtEnd(): boolean {
    return this.at >= this.source.length;
  }

  /** `pattern` must be sticky. */
  take(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.at;
    const found = pattern.exec(this.source);
    if (found !== null) this.at = pattern.lastIndex;
    return found;
  }

  /** One character, which may be escaped. */
  readChar(): number {
    if (!this.take(/\\/y)) return this.source.charCodeAt(this.at++);
    const [, hex, wide, octal, control] =
      this.take(/x([\da-fA-F]{2})|u([\da-fA-F]{4})|([0-7]{1,3})|c([@-_a-z])/y) ?? [];
    if (hex ?? wide) return Number.parseInt(hex ?? wide, 16);
    if (octal ?? control) return octal ? Number.parseInt(octal, 8) & 0xff : control.charCodeAt(0) & 31;
    const char = this.source[this.at++] ?? this.fail("Illegal \\ at end of pattern.");
    return (
      ESCAPED[char] ??
      (/[\p{L}\d_]/u.test(char) ? this.fail(`Unrecognized escape sequence \\${char}.`) : char.charCodeAt(0))
    );
  }

  protected fail(reason: string): never {
    return raise("Argument", `parsing "${this.source}" - ${reason}`);
  }

  protected cased(set: CharSet): CharSet {
    return this.options & IGNORE_CASE ? withBothCases(set) : set;
  }

  /** Such as \d or \p{Lu}, if one comes next. */
  protected readNamedSet(): CharSet | undefined {
    const [whole, letter, property, name] = this.take(/\\(?:([dwsDWS])|([pP])\{([\w-]+)\})/y) ?? [];
    if (whole === undefined) return undefined;
    if (letter !== undefined) return shorthand(letter, (this.options & ECMASCRIPT) !== 0);
    return property === "p" ? this.cased(category(name)) : complement(this.cased(category(name)));
  }

  /** After the opening bracket. */
  protected readClass(): CharSet {
    const isNegated = this.take(/\^/y) !== null;
    const named: CharSet[] = [];
    const ranges: [number, number][] = [];
    let subtracted: CharSet = [];
    for (let isFirst = true; isFirst || !this.take(/\]/y); isFirst = false) {
      if (this.isAtEnd) this.fail("Unterminated [] set.");
      const set = this.readNamedSet();
      if (set !== undefined) named.push(set);
      else if (!isFirst && this.take(/-\[/y)) subtracted = this.readClass();
      else {
        const first = this.readChar();
        const last = this.take(/-(?=[^\][])/y) ? this.readChar() : first;
        ranges.push(last < first ? this.fail("[x-y] range in reverse order.") : [first, last]);
      }
    }
    const listed = union(this.cased(union(ranges)), ...named);
    return complement(union(isNegated ? listed : complement(listed), subtracted));
  }
}
