import { complement, EVERYTHING } from "./char-sets.js";
import {
  type Anchor,
  EXPLICIT_CAPTURE,
  groupNumber,
  IGNORE_CASE,
  IGNORE_WHITE,
  MULTILINE,
  type Pattern,
  RIGHT_TO_LEFT,
  SINGLELINE,
  type Term,
} from "./pattern.js";
import { PatternScanner } from "./pattern-scanner.js";

const INLINE_OPTIONS: Readonly<Record<string, number>> = {
  i: IGNORE_CASE,
  m: MULTILINE,
  n: EXPLICIT_CAPTURE,
  s: SINGLELINE,
  x: IGNORE_WHITE,
};
const QUANTIFIER = /([*+?])|\{(\d+)(,(\d*))?\}/y;
const NOTHING: Term = { is: "sequence", terms: [] };

class PatternParser extends PatternScanner {
  private unnamed: number = 0;
  private readonly names: Set<string> = new Set(["0"]);

  /** A group may be referred to before it comes, so `earlier` is the outcome of a first reading. */
  constructor(
    source: string,
    options: number,
    private readonly earlier?: Pattern,
  ) {
    super(source, options);
  }

  parse(): Pattern {
    const root = this.readChoice();
    if (!this.isAtEnd) this.fail("Too many )'s.");
    // Named groups get the numbers that are left.
    const groups = [...this.names]
      .filter((name) => /^\d/.test(name))
      .map((name): [string, number] => [name, Number(name)]);
    let next = 0;
    for (const name of this.names) {
      while (this.names.has(String(next))) next++;
      if (!/^\d/.test(name)) groups.push([name, next++]);
    }
    return {
      root,
      groups: new Map(groups.sort((a, b) => a[1] - b[1])),
      isRightToLeft: (this.options & RIGHT_TO_LEFT) !== 0,
    };
  }

  private isGroup(name: string): boolean {
    return this.earlier !== undefined && groupNumber(this.earlier, name) !== undefined;
  }

  private referTo(name: string): string {
    return this.earlier === undefined || this.isGroup(name) ? name : this.fail(`Reference to undefined group ${name}.`);
  }

  private skipBlanks(): void {
    this.take(this.options & IGNORE_WHITE ? /(?:\s|#.*|\(\?#[^)]*\))*/y : /(?:\(\?#[^)]*\))*/y);
  }

  private readBranches(): Term[] {
    const branches: Term[] = [];
    do {
      const terms: Term[] = [];
      for (this.skipBlanks(); !this.isAtEnd && !this.take(/(?=[|)])/y); this.skipBlanks())
        terms.push(this.readRepeat());
      branches.push({ is: "sequence", terms });
    } while (this.take(/\|/y));
    return branches;
  }

  private readChoice(): Term {
    const terms = this.readBranches();
    return terms.length === 1 ? terms[0] : { is: "choice", terms };
  }

  private readRepeat(): Term {
    if (this.take(QUANTIFIER)) this.fail("Quantifier {x,y} following nothing.");
    const term = this.readAtom();
    this.skipBlanks();
    const [whole, mark, from, range, to] = this.take(QUANTIFIER) ?? [];
    if (whole === undefined) return term;
    const least = mark === undefined ? Number(from) : Number(mark === "+");
    const most =
      mark === "?" ? 1 : mark === undefined && range === undefined ? least : Number(to || Number.POSITIVE_INFINITY);
    if (most < least) this.fail("Illegal {x,y} with x > y.");
    return { is: "repeat", term, least, most, isLazy: this.take(/\?/y) !== null };
  }

  private readAtom(): Term {
    if (this.take(/\(/y)) return this.readGroup();
    if (this.take(/\[/y)) return { is: "set", set: this.readClass() };
    if (this.take(/\./y)) return { is: "set", set: this.options & SINGLELINE ? EVERYTHING : complement([[10, 10]]) };
    const [, line, anchor] = this.take(/([$^])|\\([AZzbBG])/y) ?? [];
    if (line ?? anchor)
      return {
        is: "anchor",
        anchor: (anchor ?? (this.options & MULTILINE ? line : line === "^" ? "A" : "Z")) as Anchor,
      };
    const start = this.at;
    const [, name, number] = this.take(/\\(?:k[<'](\w+)[>']|([1-9]\d*))/y) ?? [];
    if (name !== undefined || number?.length === 1 || this.isGroup(number))
      return { is: "reference", group: this.referTo(name ?? number), ignoresCase: (this.options & IGNORE_CASE) !== 0 };
    this.at = start;
    const set = this.readNamedSet();
    if (set !== undefined) return { is: "set", set };
    const char = this.readChar();
    return { is: "set", set: this.cased([[char, char]]) };
  }

  /** After the opening parenthesis. */
  private readGroup(): Term {
    const outer = this.options;
    const [, switches = "", ending] = this.take(/\?([imnsx+-]*)([:)])/iy) ?? [];
    let isOn = true;
    for (const letter of switches.toLowerCase()) {
      if (letter === "-" || letter === "+") isOn = letter === "+";
      else this.options = isOn ? this.options | INLINE_OPTIONS[letter] : this.options & ~INLINE_OPTIONS[letter];
    }
    // As in (?i), the options last to the end of the enclosing group.
    if (ending === ")") return NOTHING;
    const term = ending === ":" ? this.readChoice() : this.readConstruct();
    if (!this.take(/\)/y)) this.fail("Not enough )'s.");
    this.options = outer;
    return term;
  }

  private readConstruct(): Term {
    const [look, behind, test] = this.take(/\?(<?)([=!])/y) ?? [];
    if (look) return { is: "look", term: this.readChoice(), isBehind: behind !== "", isNegative: test === "!" };
    if (this.take(/\?>/y)) return { is: "atomic", term: this.readChoice() };
    if (this.take(/\?\(/y)) return this.readCondition();
    const [named, name, pops] = this.take(/\?[<']([\p{L}\d_]+)?(?:-([\p{L}\d_]+))?[>']/uy) ?? [];
    if (named === undefined && this.take(/\?/y)) this.fail("Unrecognized grouping construct.");
    if (named === undefined && this.options & EXPLICIT_CAPTURE) return this.readChoice();
    const group = named === undefined ? String(++this.unnamed) : name;
    if (group !== undefined) this.names.add(group);
    return { is: "capture", group, pops: pops && this.referTo(pops), term: this.readChoice() };
  }

  private readCondition(): Term {
    const start = this.at;
    const [, name] = this.take(/(\w+)\)/y) ?? [];
    let test: Term | string = name;
    if (!this.isGroup(name)) {
      this.at = start;
      const term = this.take(/(?=\?)/y) ? this.readConstruct() : this.readChoice();
      test = { is: "look", term, isBehind: false, isNegative: false };
      this.take(/\)/y);
    }
    const [yes, no = NOTHING, extra] = this.readBranches();
    return extra === undefined ? { is: "condition", test, yes, no } : this.fail("Too many | in (?()|).");
  }
}

export function parsePattern(source: string, options: number): Pattern {
  const first = new PatternParser(source, options).parse();
  return /\\[k1-9]|\(\?(?:\(|[<']\w*-)/.test(source) ? new PatternParser(source, options, first).parse() : first;
}
