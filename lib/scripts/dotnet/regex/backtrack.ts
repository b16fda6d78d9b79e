// Matches a pattern by walking its tree, with all of .NET's rules, and keeps every capture.
import { burn } from "../runtime/script-run.js";
import { contains, shorthand } from "./char-sets.js";
import { type Anchor, groupNumber, type Pattern, type Term } from "./pattern.js";

export type Span = readonly [start: number, end: number];
/** What must match next. It is given the position that was reached. */
type Rest = (at: number) => boolean;
type Of<Kind> = Extract<Term, { is: Kind }>;

export class Backtracker {
  /** By the group's number, oldest first. */
  private captures: Span[][] = [];

  /** `origin` is where \G matches. */
  constructor(
    private readonly pattern: Pattern,
    private readonly input: string,
    private readonly origin: number,
  ) {}

  /** The captures of a match that starts exactly at `start`. */
  matchAt(start: number): Span[][] | undefined {
    this.captures = [];
    const whole: Term = { is: "capture", group: "0", term: this.pattern.root };
    return this.match(whole, start, this.pattern.isRightToLeft ? -1 : 1, () => true) ? this.captures : undefined;
  }

  private spansOf(group: string): Span[] {
    const number = groupNumber(this.pattern, group) as number;
    this.captures[number] ??= [];
    return this.captures[number];
  }

  /** `step` is -1 where the text is read backwards. */
  private match(term: Term, at: number, step: number, rest: Rest): boolean {
    burn();
    switch (term.is) {
      case "set":
        return this.hasUnit(term, at, step) && rest(at + step);
      case "anchor":
        return this.isAt(term.anchor, at) && rest(at);
      case "sequence": {
        const { terms } = term;
        const from = (index: number, position: number): boolean =>
          index in terms
            ? this.match(terms[index], position, step, (next) => from(index + step, next))
            : rest(position);
        return from(step > 0 ? 0 : terms.length - 1, at);
      }
      case "choice":
        return term.terms.some((branch) => this.match(branch, at, step, rest));
      case "repeat":
        return term.term.is === "set"
          ? this.repeatUnit(term, term.term, at, step, rest)
          : this.repeat(term, 0, at, step, rest);
      case "capture":
        return this.match(term.term, at, step, (end) =>
          this.capture(term, step > 0 ? [at, end] : [end, at], () => rest(end)),
        );
      case "atomic":
        return this.once(term.term, at, step, (end) => end !== undefined && rest(end));
      case "look":
        return this.once(
          term.term,
          at,
          term.isBehind ? -1 : 1,
          (end) => (end === undefined) === term.isNegative && rest(at),
        );
      case "condition": {
        const branch = (holds: boolean): boolean => this.match(holds ? term.yes : term.no, at, step, rest);
        if (typeof term.test === "string") return branch(this.spansOf(term.test).length > 0);
        return this.once(term.test, at, step, (end) => branch(end !== undefined));
      }
      case "reference": {
        const span = this.spansOf(term.group).at(-1);
        if (span === undefined) return false;
        const end = at + step * (span[1] - span[0]);
        const [wanted, found] = [this.input.slice(...span), this.input.substring(at, end)];
        return (term.ignoresCase ? wanted.toLowerCase() === found.toLowerCase() : wanted === found) && rest(end);
      }
    }
  }

  private hasUnit({ set }: Of<"set">, at: number, step: number): boolean {
    return contains(set, this.input.charCodeAt(step > 0 ? at : at - 1));
  }

  private isAt(anchor: Anchor, at: number): boolean {
    const { input } = this;
    if (anchor === "b" || anchor === "B") {
      const isWord = (index: number): boolean => contains(shorthand("w"), input.charCodeAt(index));
      return (isWord(at - 1) !== isWord(at)) === (anchor === "b");
    }
    if (anchor === "A" || anchor === "^") return at === 0 || (anchor === "^" && input[at - 1] === "\n");
    if (anchor === "G") return at === this.origin;
    return (
      at === input.length || (input[at] === "\n" && (anchor === "$" || (anchor === "Z" && at === input.length - 1)))
    );
  }

  /** A loop, where recursion would take a frame for each character. */
  private repeatUnit(
    { least, most, isLazy }: Of<"repeat">,
    unit: Of<"set">,
    at: number,
    step: number,
    rest: Rest,
  ): boolean {
    let count = 0;
    for (; ; count++) {
      if (isLazy && count >= least && rest(at + count * step)) return true;
      if (count === most || !this.hasUnit(unit, at + count * step, step)) break;
    }
    burn(count >> 3);
    for (; !isLazy && count >= least; count--) if (rest(at + count * step)) return true;
    return false;
  }

  private repeat(term: Of<"repeat">, count: number, at: number, step: number, rest: Rest): boolean {
    const next: Rest = (end) =>
      end === at && count >= term.least ? rest(end) : this.repeat(term, count + 1, end, step, rest);
    const again = (): boolean => count < term.most && this.match(term.term, at, step, next);
    if (count < term.least) return again();
    return term.isLazy ? rest(at) || again() : again() || rest(at);
  }

  /** A balancing group takes another group's last capture away, and captures what lies between the two. */
  private capture({ group, pops }: Of<"capture">, span: Span, rest: () => boolean): boolean {
    const popped = pops === undefined ? undefined : this.spansOf(pops).pop();
    if (pops !== undefined && popped === undefined) return false;
    if (group !== undefined) this.spansOf(group).push(popped === undefined ? span : [popped[1], span[0]]);
    if (rest()) return true;
    if (group !== undefined) this.spansOf(group).pop();
    if (pops !== undefined && popped !== undefined) this.spansOf(pops).push(popped);
    return false;
  }

  /** Takes the first way that `term` matches, and no other. `rest` gets undefined if there is none. */
  private once(term: Term, at: number, step: number, rest: (end: number | undefined) => boolean): boolean {
    const before = this.captures.map((spans) => [...spans]);
    let end: number | undefined;
    this.match(term, at, step, (reached) => {
      end = reached;
      return true;
    });
    if (rest(end)) return true;
    this.captures = before;
    return false;
  }
}
