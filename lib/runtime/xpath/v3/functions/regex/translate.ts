// Checks a regular expression by section 5.6.1 of Functions and Operators, and writes it as JavaScript's.
import { excerpt } from "../../../../../base/errors.js";
import { fail } from "../../values/errors.js";
import type { Range } from "./blocks.js";
import { caseVariants, escapedSet, literal, propertySet, rangeSource } from "./character-sets.js";
import {
  JAVA_ANCHORS,
  JAVA_CONTROLS,
  JAVA_DOT,
  JAVA_END,
  JAVA_LINE_END,
  JAVA_SETS,
  LOOKAROUNDS,
} from "./java-syntax.js";
import { mayLoseCaptures, type Pattern, sourceOf } from "./pattern.js";

export interface Translation {
  readonly tree: Pattern;
  readonly flags: string;
  readonly ignoresCase: boolean;
  /**
   * What JavaScript would get wrong: the groups, where it would lose an earlier round's, and even the match, where a
   * back-reference needs such a group or must ignore case without the flag i.
   */
  readonly nativeFault: "groups" | "match" | undefined;
  /** For each group, the group that it lies in. Group 0 is the whole match. */
  readonly parents: readonly number[];
}

const CONTROLS: Readonly<Record<string, number>> = { n: 10, r: 13, t: 9 };
const BOUNDS: Readonly<Record<string, string>> = { "?": "0,1", "*": "0,", "+": "1," };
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
  private hasReferences: boolean = false;
  private hasLookarounds: boolean = false;
  private readonly parents: number[] = [0];
  private readonly openGroups: number[] = [0];
  /** XPath's i flag leaves `\p{Lu}` alone and JavaScript's does not, so such a pattern lists both cases itself. */
  private readonly listsCases: boolean;

  constructor(
    private readonly pattern: string,
    private readonly flags: string,
    private readonly isJava: boolean,
  ) {
    this.characters = flags.includes("x") && !flags.includes("q") ? withoutSpaces([...pattern]) : [...pattern];
    this.listsCases = !isJava && flags.includes("i") && /\\[pP]/.test(this.characters.join(""));
  }

  translate(): Translation {
    const isLiteral = this.flags.includes("q");
    const leafOf = (character: string): Pattern => ({
      is: "leaf",
      source: this.single(character.codePointAt(0) as number),
    });
    const tree: Pattern = { is: "group", branches: isLiteral ? [this.characters.map(leafOf)] : this.branches() };
    if (!isLiteral && this.peek() !== undefined) this.refuse('has a ")" that closes nothing');
    const { parents, listsCases, hasReferences } = this;
    const ignoresCase = this.flags.includes("i");
    const losesCaptures = !this.hasLookarounds && mayLoseCaptures(tree);
    const nativeFault = hasReferences && (losesCaptures || listsCases) ? "match" : losesCaptures ? "groups" : undefined;
    return { tree, flags: ignoresCase && !listsCases ? "iu" : "u", ignoresCase, nativeFault, parents };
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

  private nested<Result>(read: () => Result): Result {
    if (++this.depth > DEEPEST_NESTING) this.refuse("is nested too deeply");
    const result = read();
    this.depth--;
    return result;
  }

  private branches(): Pattern[][] {
    const branches: Pattern[][] = [[]];
    while (this.peek() !== undefined && this.peek() !== ")") {
      if (this.accept("|")) branches.push([]);
      else branches[branches.length - 1].push(this.quantified(this.atom()));
    }
    return branches;
  }

  private quantified(inner: Pattern): Pattern {
    if (!isOneOf("?*+{", this.peek())) return inner;
    const sign = this.next();
    const bounds = BOUNDS[sign] ?? this.upToBrace();
    const [, first, last = first] = /^(\d+)(?:,(\d*))?$/.exec(bounds) ?? [];
    const [least, most] = [Number(first), last === "" ? Number.POSITIVE_INFINITY : Number(last)];
    if (!(least <= most)) this.refuse(`has the bad count {${bounds}}`);
    return { is: "repeat", inner, least, most, isGreedy: !this.accept("?") };
  }

  private atom(): Pattern {
    if (this.accept("(")) return this.nested(() => (this.isJava && this.lookaround()) || this.group());
    if (isOneOf("123456789", this.peek(1)) && this.accept("\\")) return this.backReference();
    return { is: "leaf", source: this.leaf() };
  }

  private leaf(): string {
    const character = this.next();
    const isMultiline = this.flags.includes("m");
    const inJava = this.isJava ? this.javaLeaf(character) : undefined;
    if (inJava !== undefined) return inJava;
    switch (character) {
      case "[":
        return this.characterClass();
      case ".":
        return this.flags.includes("s") ? "[^]" : "[^\\n\\r]";
      case "^":
        return isMultiline ? "(?:^|(?<=\\n)(?!$))" : "(?:^)";
      case "$":
        return isMultiline ? "(?:(?=\\n)|$(?<!\\n))" : "(?:$)";
      case "\\": {
        const escaped = this.escape();
        return typeof escaped === "string" ? `[${escaped}]` : literal(escaped);
      }
      default:
        if (isOneOf("?*+{}]", character)) this.refuse(`has a stray "${character}". To match one, write \\${character}`);
        return this.single(character.codePointAt(0) as number);
    }
  }

  /** Undefined where Java agrees with XPath. */
  private javaLeaf(character: string): string | undefined {
    if (character === "." && !this.flags.includes("s")) return JAVA_DOT;
    if (character === "$") return this.flags.includes("m") ? JAVA_LINE_END : JAVA_END;
    if (character === "]" || character === "}") return `\\${character}`;
    return character === "\\" && isOneOf("bBAzZ", this.peek()) ? JAVA_ANCHORS[this.next()] : undefined;
  }

  private javaEscape(letter: string): number | string {
    if (!/[a-z\d]/i.test(letter)) return letter.codePointAt(0) as number;
    if (letter !== "u" && letter !== "x")
      return (
        JAVA_CONTROLS[letter] ??
        JAVA_SETS[letter] ??
        this.refuse(`has Java's escape \\${letter}, which is not supported`)
      );
    const digits = this.accept("{")
      ? this.upToBrace()
      : Array.from({ length: letter === "u" ? 4 : 2 }, () => this.next()).join("");
    const code = Number(`0x${digits}`);
    const isCharacter = code <= 0x10ffff && (code < 0xd800 || code > 0xdfff);
    return isCharacter ? code : this.refuse(`has \\${letter}${digits}, which is no character`);
  }

  /** After "(". */
  private lookaround(): Pattern | undefined {
    const kind = LOOKAROUNDS.find((signs) => [...`?${signs}`].every((sign, ahead) => this.peek(ahead) === sign));
    if (kind === undefined) return undefined;
    this.index += 1 + kind.length;
    this.hasLookarounds = true;
    const inner = sourceOf({ is: "group", branches: this.branches() });
    return this.accept(")") ? { is: "leaf", source: `(?:(?${kind}${inner}))` } : this.refuse('lacks a ")"');
  }

  private single(code: number): string {
    return this.listsCases ? `[${this.range([code, code])}]` : literal(code);
  }

  private range(range: Range): string {
    return rangeSource(range) + (this.listsCases ? caseVariants(range) : "");
  }

  private group(): Pattern {
    const captures = !this.accept("?");
    if (captures) this.openGroups.push(this.parents.push(this.openGroups.at(-1) as number) - 1);
    else if (!this.accept(":")) this.refuse('has a kind of group that XPath lacks: only "(?:" may start with "(?"');
    const number = captures ? this.parents.length - 1 : undefined;
    const branches = this.branches();
    if (!this.accept(")")) this.refuse('lacks a ")"');
    if (captures) this.openGroups.pop();
    return { is: "group", number, branches };
  }

  private backReference(): Pattern {
    let group = Number(this.next());
    while (isOneOf("0123456789", this.peek()) && group * 10 + Number(this.peek()) < this.parents.length) {
      group = group * 10 + Number(this.next());
    }
    if (group >= this.parents.length || this.openGroups.includes(group)) {
      this.refuse(`refers to group ${group} before that has ended`);
    }
    this.hasReferences = true;
    return { is: "reference", number: group };
  }

  /** After a backslash: a code point, or a set. */
  private escape(): number | string {
    const letter = this.next();
    if (this.isJava && letter !== "p" && letter !== "P") return this.javaEscape(letter);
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
    if (this.isJava) this.refuse("has a class inside a class, which is not supported under the flag j");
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
    if (this.isJava && character === "&" && this.peek() === "&") this.refuse("has Java's &&, which is not supported");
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
  const [, standard, java] =
    /^([smixq]*)(;j)?$/.exec(flags) ??
    fail("FORX0001", `${excerpt(flags)} has a flag other than s, m, i, x, q and ;j.`);
  // Java's flags may also start the pattern.
  const [inline = "", inlineFlags = ""] = (java && !standard.includes("q") && /^\(\?([smix]+)\)/.exec(pattern)) || [];
  return new Translator(pattern.slice(inline.length), standard + inlineFlags, java !== undefined).translate();
}
