import { LruCache } from "../../../base/lru-cache.js";
import { checkIndex } from "../runtime/exceptions.js";
import { burn, checkGrowth } from "../runtime/script-run.js";
import { joined } from "../text/edit-strings.js";
import { Backtracker, type Span } from "./backtrack.js";
import { parsePattern } from "./parse-pattern.js";
import { groupNumber, type Pattern } from "./pattern.js";
import { type Translated, toRegExp } from "./to-regexp.js";

const SUBSTITUTION = /\$(?:(\d+)|\{(\w+)\}|([$&`'+_]))/g;

const compiled = new LruCache<Regex>({ max: 500 });

/** Also a Capture. Places are worked out only if they are asked for, since JavaScript gives them slowly. */
export class Group {
  constructor(
    readonly name: string,
    readonly text: string | undefined,
    readonly input: string,
    readonly findSpans: () => readonly Span[],
  ) {}

  get index(): number {
    return this.findSpans().at(-1)?.[0] ?? 0;
  }

  toText(): string {
    return this.text ?? "";
  }
}

export class Match extends Group {
  /** `texts` are by the group's number, and empty where there is no match. */
  constructor(
    readonly regex: Regex,
    input: string,
    readonly start: number,
    readonly texts: readonly (string | undefined)[],
    private captures?: readonly Span[][],
  ) {
    super("0", texts[0], input, () => (texts.length === 0 ? [] : [[start, this.end]]));
  }

  get end(): number {
    return this.start + this.toText().length;
  }

  get groups(): Group[] {
    return this.text === undefined ? [this] : [...this.regex.pattern.groups.keys()].map((name) => this.group(name));
  }

  group(key: string | number): Group {
    const { pattern } = this.regex;
    const number = groupNumber(pattern, String(key)) ?? -1;
    if (number === 0) return this;
    const name = [...pattern.groups].find((entry) => entry[1] === number)?.[0] ?? "";
    return new Group(name, this.texts[number], this.input, () => {
      if (this.text !== undefined)
        this.captures ??= new Backtracker(pattern, this.input, this.start).matchAt(this.start);
      return this.captures?.[number] ?? [];
    });
  }

  next(): Match {
    if (this.text === undefined) return this;
    const skip = this.text === "" ? 1 : 0;
    const [origin, step] = this.regex.pattern.isRightToLeft ? [this.start, -skip] : [this.end, skip];
    return this.regex.find(this.input, origin + step, origin);
  }

  /** A `$` that names no group stays as it is. */
  result(replacement: string): string {
    if (!replacement.includes("$")) return replacement;
    const { pattern } = this.regex;
    return replacement.replace(SUBSTITUTION, (whole: string, digits?: string, name?: string, mark?: string) => {
      if (mark === "$" || mark === "_") return mark === "$" ? mark : this.input;
      if (mark === "`" || mark === "'")
        return mark === "`" ? this.input.slice(0, this.start) : this.input.slice(this.end);
      const marked = mark === "&" ? 0 : Math.max(...pattern.groups.values());
      const number = mark === undefined ? groupNumber(pattern, name ?? String(Number(digits))) : marked;
      return number === undefined ? whole : (this.texts[number] ?? "");
    });
  }
}

export class Regex {
  readonly pattern: Pattern;
  private readonly translated: Translated | undefined;

  private constructor(
    readonly source: string,
    readonly options: number,
  ) {
    this.pattern = parsePattern(source, options);
    this.translated = toRegExp(this.pattern);
  }

  static of(source: string, options: number = 0): Regex {
    // Most patterns are literals without options, and looking one up needs no new string.
    const key = options === 0 ? source : `(${options}|${source}`;
    let regex = compiled.get(key);
    if (regex?.source !== source || regex.options !== options) {
      regex = new Regex(source, options);
      compiled.set(key, regex);
    }
    return regex;
  }

  match(input: string, start: number = this.pattern.isRightToLeft ? input.length : 0): Match {
    return this.find(input, checkIndex(start, input.length + 1, "startat"), start);
  }

  isMatch(input: string): boolean {
    return this.translated === undefined
      ? this.match(input).text !== undefined
      : input.search(this.translated.regexp) >= 0;
  }

  /** `most` below 0 is no bound. */
  matches(input: string, start?: number, most: number = -1): Match[] {
    const all: Match[] = [];
    for (let match = this.match(input, start); match.text !== undefined && all.length !== most; match = match.next()) {
      burn();
      checkGrowth(all.push(match), 8);
    }
    return all;
  }

  replace(input: string, by: string | ((match: Match) => string | null), most?: number, start?: number): string {
    const isSmall = typeof by === "string" && input.length * (by.length + 1) < 2 ** 22;
    if (this.translated !== undefined && isSmall && most === undefined && !by.includes("$"))
      return input.replace(this.translated.regexp, by);
    const pieces = this.cut(input, this.matches(input, start, most), (match) => [
      typeof by === "string" ? match.result(by) : (by(match) ?? ""),
    ]);
    return joined(pieces, "");
  }

  /** What the groups capture is among the pieces. */
  split(input: string, most: number = 0): string[] {
    return this.cut(input, this.matches(input, undefined, most - 1), ({ texts }) =>
      texts.slice(1).filter((text) => text !== undefined),
    );
  }

  find(input: string, from: number, origin: number): Match {
    if (this.translated !== undefined) {
      const { regexp, numbers } = this.translated;
      regexp.lastIndex = from;
      const found = regexp.exec(input);
      const texts: (string | undefined)[] = [];
      for (const [index, text] of found?.entries() ?? []) texts[numbers[index]] = text ?? texts[numbers[index]];
      return new Match(this, input, found?.index ?? 0, texts);
    }
    const backtracker = new Backtracker(this.pattern, input, origin);
    for (let at = from; at >= 0 && at <= input.length; at += this.pattern.isRightToLeft ? -1 : 1) {
      const captures = backtracker.matchAt(at);
      if (captures === undefined) continue;
      const texts = captures.map((spans) => (spans.length === 0 ? undefined : input.slice(...spans[spans.length - 1])));
      return new Match(this, input, captures[0][0][0], texts, captures);
    }
    return new Match(this, input, 0, []);
  }

  toText(): string {
    return this.source;
  }

  /** The text between the matches, with what `between` gives in their places. */
  private cut(input: string, matches: Match[], between: (match: Match) => string[]): string[] {
    let from = 0;
    const pieces = (this.pattern.isRightToLeft ? matches.reverse() : matches).flatMap((match) => {
      const before = input.slice(from, match.start);
      from = match.end;
      return [before, ...between(match)];
    });
    return [...pieces, input.slice(from)];
  }
}
