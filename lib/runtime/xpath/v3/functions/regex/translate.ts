// Checks a regular expression by section 5.6.1 of Functions and Operators, and writes it as JavaScript's.
import { excerpt } from "../../../../../base/errors.js";
import { fail } from "../../values/errors.js";
import type { Range } from "./blocks.js";
import { caseVariants, escapedSet, literal, propertySet, rangeSource } from "./character-sets.js";

export interface Translation {
  readonly source: string;
  readonly flags: string;
  /** For each group, the group that it lies in. Group 0 is the whole match. */
  readonly parents: readonly number[];
}

const CONTROLS: Readonly<Record<string, number>> = { n: 10, r: 13, t: 9 };
const DEEPEST_NESTING = 500;

function isOneOf(characters: string, character: string | undefined): boolean {
  return character !== undefined && characters.includes(character);
}

/** The x flag drops white space, but not inside a class. */
function withoutSpaces(characters: readonly string[]): string[] {
  let depth = 0;
  let isEscaped = false;
  return characters.filter((character) => {
    if (depth === 0 && isOneOf(" \t\r\n", character)) return false;
    if (!isEscaped) depth += character === "[" ? 1 : character === "]" ? -1 : 0;
    isEscaped = !isEscaped && character === "\\";
    return true;
  });
}

class Translator {
  private readonly characters: readonly string[];
  private index: number = 0;
  private depth: number = 0;
  private readonly parents: number[] = [0];
  private readonly openGroups: number[] = [0];
  /** XPath's i flag leaves `\p{Lu}` alone and JavaScript's does not, so such a pattern lists both cases itself. */
  private readonly listsCases: boolean;

  constructor(
    private readonly pattern: string,
    private readonly flags: string,
  ) {
    this.characters = flags.includes("x") && !flags.includes("q") ? withoutSpaces([...pattern]) : [...pattern];
    this.listsCases = flags.includes("i") && /\\[pP]/.test(this.characters.join(""));
  }

  translate(): Translation {
    const isLiteral = this.flags.includes("q");
    const source = isLiteral
      ? this.characters.map((character) => this.single(character.codePointAt(0) as number)).join("")
      : this.branches();
    if (!isLiteral && this.peek() !== undefined) this.refuse('has a ")" that closes nothing');
    return { source, flags: this.flags.includes("i") && !this.listsCases ? "iu" : "u", parents: this.parents };
  }

  private refuse(fault: string): never {
    return fail("FORX0002", `The regular expression ${excerpt(this.pattern)} ${fault}.`);
  }

  private peek(ahead: number = 0): string | undefined {
    return this.characters[this.index + ahead];
  }

  private next(): string {
    return this.characters[this.index++] ?? this.refuse("ends too soon");
  }

  private accept(character: string): boolean {
    if (this.peek() !== character) return false;
    this.index++;
    return true;
  }

  private upToBrace(): string {
    let text = "";
    while (!this.accept("}")) text += this.next();
    return text;
  }

  private nested(read: () => string): string {
    if (++this.depth > DEEPEST_NESTING) this.refuse("is nested too deeply");
    const source = read();
    this.depth--;
    return source;
  }

  private branches(): string {
    let source = "";
    while (this.peek() !== undefined && this.peek() !== ")") {
      source += this.accept("|") ? "|" : this.atom() + this.quantifier();
    }
    return source;
  }

  private quantifier(): string {
    if (!isOneOf("?*+{", this.peek())) return "";
    let source = this.next();
    if (source === "{") {
      const bounds = this.upToBrace();
      const [, least, most] = /^(\d+)(?:,(\d*))?$/.exec(bounds) ?? [];
      if (least === undefined || (most && Number(most) < Number(least))) this.refuse(`has the bad count {${bounds}}`);
      source = `{${bounds}}`;
    }
    return this.accept("?") ? `${source}?` : source;
  }

  private atom(): string {
    const character = this.next();
    const isMultiline = this.flags.includes("m");
    switch (character) {
      case "(":
        return this.nested(() => this.group());
      case "[":
        return this.characterClass();
      case ".":
        return this.flags.includes("s") ? "[^]" : "[^\\n\\r]";
      case "^":
        return isMultiline ? "(?:^|(?<=\\n)(?!$))" : "(?:^)";
      case "$":
        return isMultiline ? "(?:(?=\\n)|$(?<!\\n))" : "(?:$)";
      case "\\": {
        if (isOneOf("123456789", this.peek())) return this.backReference();
        const escaped = this.escape();
        return typeof escaped === "string" ? `[${escaped}]` : literal(escaped);
      }
      default:
        if (isOneOf("?*+{}]", character)) this.refuse(`has a stray "${character}". To match one, write \\${character}`);
        return this.single(character.codePointAt(0) as number);
    }
  }

  private single(code: number): string {
    return this.listsCases ? `[${this.range([code, code])}]` : literal(code);
  }

  private range(range: Range): string {
    return rangeSource(range) + (this.listsCases ? caseVariants(range) : "");
  }

  private group(): string {
    const captures = !this.accept("?");
    if (captures) this.openGroups.push(this.parents.push(this.openGroups.at(-1) as number) - 1);
    else if (!this.accept(":")) this.refuse('has a kind of group that XPath lacks: only "(?:" may start with "(?"');
    const inner = this.branches();
    if (!this.accept(")")) this.refuse('lacks a ")"');
    if (captures) this.openGroups.pop();
    return `(${captures ? "" : "?:"}${inner})`;
  }

  private backReference(): string {
    let group = Number(this.next());
    while (isOneOf("0123456789", this.peek()) && group * 10 + Number(this.peek()) < this.parents.length) {
      group = group * 10 + Number(this.next());
    }
    if (group >= this.parents.length || this.openGroups.includes(group)) {
      this.refuse(`refers to group ${group} before that has ended`);
    }
    return `(?:\\${group})`;
  }

  /** After a backslash: a code point, or a set. */
  private escape(): number | string {
    const letter = this.next();
    if (isOneOf("\\|.?*+(){}-[]^$", letter)) return letter.charCodeAt(0);
    if (letter !== "p" && letter !== "P") {
      return CONTROLS[letter] ?? escapedSet(letter) ?? this.refuse(`has the escape \\${letter}, which XPath lacks`);
    }
    const name = this.accept("{") ? this.upToBrace() : "";
    return propertySet(name, letter === "P") ?? this.refuse(`names the unknown category or block ${excerpt(name)}`);
  }

  private characterClass(): string {
    let source = this.accept("^") ? "[^" : "[";
    do source += this.classPart();
    while (this.peek() !== "]" && !this.isAtSubtraction(0));
    if (this.accept("]")) return `${source}]`;
    this.index += 2;
    const subtracted = this.nested(() => this.characterClass());
    if (!this.accept("]")) this.refuse("goes on after subtracting a class");
    return `(?:(?!${subtracted})${source}])`;
  }

  private isAtSubtraction(ahead: number): boolean {
    return this.peek(ahead) === "-" && this.peek(ahead + 1) === "[";
  }

  private classMember(): number | string {
    const character = this.next();
    if (isOneOf("[]", character)) this.refuse(`has a stray "${character}" in a class`);
    return character === "\\" ? this.escape() : (character.codePointAt(0) as number);
  }

  private classPart(): string {
    const isHyphen = this.peek() === "-";
    const first = this.classMember();
    if (typeof first === "string") return first;
    if (this.peek() !== "-" || isOneOf("[]", this.peek(1)) || this.isAtSubtraction(1))
      return this.range([first, first]);
    this.index++;
    const last = isHyphen || this.peek() === "-" ? "" : this.classMember();
    return typeof last === "number" && last >= first ? this.range([first, last]) : this.refuse("has a bad range");
  }
}

export function translateRegex(pattern: string, flags: string): Translation {
  if (!/^[smixq]*$/.test(flags)) fail("FORX0001", `${excerpt(flags)} has a flag other than s, m, i, x and q.`);
  return new Translator(pattern, flags).translate();
}
