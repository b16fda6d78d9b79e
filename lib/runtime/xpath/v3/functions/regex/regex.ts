// XPath's regular expressions, which are translated to JavaScript's and kept.
import { burn, FUEL_PER_FOREIGN_CALL, meter } from "../../../../../base/deadline.js";
import { excerpt, XmlTransformError } from "../../../../../base/errors.js";
import { requireWatchdog } from "../../../../../base/watchdog.js";
import { checkSequenceLength } from "../../values/items.js";
import { memoized } from "../memoized.js";
import { Backtracker } from "./backtracker.js";
import { sourceOf } from "./pattern.js";
import { type Translation, translateRegex } from "./translate.js";
import { longestTextWithin } from "./worst-case.js";

/** So many steps of JavaScript's matcher take some microseconds, and some tens of milliseconds. */
const QUICK_STEPS = 20_000;
const BEARABLE_STEPS = 20_000_000;

export class XPathRegex {
  /** For each group, the group that it lies in. Group 0 is the whole match. */
  readonly parents: readonly number[];
  private readonly native: RegExp;
  private readonly backtracker: Backtracker | undefined;
  private readonly nativeFindsMatch: boolean;
  private readonly longestQuick: number;
  private readonly longestBearable: number;
  private withIndices: RegExp | undefined = undefined;
  private emptyMatch: boolean | undefined = undefined;

  constructor(
    readonly pattern: string,
    { tree, flags, ignoresCase, nativeFault, parents }: Translation,
  ) {
    this.parents = parents;
    this.nativeFindsMatch = nativeFault !== "match";
    try {
      this.native = new RegExp(sourceOf(tree), `g${flags}`);
      this.longestQuick = longestTextWithin(QUICK_STEPS, tree);
      this.longestBearable = longestTextWithin(BEARABLE_STEPS, tree);
      this.backtracker = nativeFault && new Backtracker(tree, flags, ignoresCase, parents.length);
    } catch (cause) {
      throw this.tooComplex(cause);
    }
  }

  get matchesEmpty(): boolean {
    this.emptyMatch ??= this.test("");
    return this.emptyMatch;
  }

  test(text: string): boolean {
    meter.fuel -= text.length >> 5;
    if (!this.nativeFindsMatch) return this.matchFrom(text, 0) !== null;
    this.prepareFor(text);
    this.native.lastIndex = 0;
    try {
      return this.native.test(text);
    } catch (cause) {
      throw this.tooComplex(cause);
    }
  }

  /** The first match at or after an offset. */
  matchFrom(text: string, offset: number, native: RegExp = this.native): RegExpExecArray | null {
    burn(1);
    if (this.backtracker === undefined) return this.execute(native, text, offset);
    const start = this.nativeFindsMatch ? this.execute(this.native, text, offset)?.index : offset;
    return start === undefined ? null : this.backtracker.matchFrom(text, start);
  }

  private execute(native: RegExp, text: string, offset: number): RegExpExecArray | null {
    this.prepareFor(text);
    native.lastIndex = offset;
    try {
      return native.exec(text);
    } catch (cause) {
      throw this.tooComplex(cause);
    }
  }

  /** For a pattern with no groups, which JavaScript would put among the pieces. */
  split(text: string): string[] {
    meter.fuel -= text.length >> 3;
    this.prepareFor(text);
    try {
      return text.split(this.native);
    } catch (cause) {
      throw this.tooComplex(cause);
    }
  }

  /** With `needsIndices`, each match also says where its groups lie. */
  matchAll(text: string, needsIndices: boolean = false): RegExpExecArray[] {
    if (needsIndices) this.withIndices ??= new RegExp(this.native, `d${this.native.flags}`);
    const native = needsIndices ? this.withIndices : this.native;
    const matches: RegExpExecArray[] = [];
    for (let match = this.matchFrom(text, 0, native); match !== null; ) {
      // A match takes the room of several items.
      checkSequenceLength(matches.push(match) * 8);
      const length = match[0].length || ((text.codePointAt(match.index) ?? 0) > 0xffff ? 2 : 1);
      match = this.matchFrom(text, match.index + length, native);
    }
    return matches;
  }

  /** JavaScript's matcher reads no clock. */
  private prepareFor({ length }: string): void {
    if (length <= this.longestQuick) return;
    if (length > this.longestBearable) requireWatchdog();
    else burn(FUEL_PER_FOREIGN_CALL / 4);
  }

  /** V8 refuses a pattern that is too large, and a match that needs too much stack. */
  private tooComplex(cause: unknown): XmlTransformError {
    const reason = `The regular expression ${excerpt(this.pattern)} is too complex, or its input too long.`;
    return new XmlTransformError("limit", reason, { cause });
  }
}

const withFlags = memoized((flags) => memoized((pattern) => new XPathRegex(pattern, translateRegex(pattern, flags))));
const withoutFlags = withFlags("");

export function compileRegex(pattern: string, flags: string): XPathRegex {
  return (flags === "" ? withoutFlags : withFlags(flags))(pattern);
}
