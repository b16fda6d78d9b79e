import { shorthand, sourceOfSet } from "./char-sets.js";
import { groupNumber, type Pattern, type Term } from "./pattern.js";

export interface Translated {
  readonly regexp: RegExp;
  /** For each of its groups, from 1, the number of the .NET group that it captures for. */
  readonly numbers: readonly number[];
}

const ANCHORS: Readonly<Record<string, string>> = {
  "^": "(?<![^\\n])",
  $: "(?![^\\n])",
  A: "^",
  Z: "(?=\\n?$)",
  z: "$",
};

function boundary(isNegated: boolean): string {
  const word = sourceOfSet(shorthand("w"));
  const [atEnd, atStart] = isNegated ? "=!" : "!=";
  return `(?:(?<=${word})(?${atEnd}${word})|(?<!${word})(?${atStart}${word}))`;
}

function canBeEmpty(term: Term): boolean {
  if (term.is === "sequence") return term.terms.every(canBeEmpty);
  if (term.is === "choice") return term.terms.some(canBeEmpty);
  if (term.is === "repeat") return term.least === 0 || canBeEmpty(term.term);
  return term.is === "capture" ? canBeEmpty(term.term) : term.is !== "set";
}

/** Gives undefined for a pattern that JavaScript would match differently. */
export function toRegExp(pattern: Pattern): Translated | undefined {
  const numbers = [0];
  let isFaithful = !pattern.isRightToLeft;

  // JavaScript forgets a loop's captures at each turn, and .NET does not. That shows where a turn can skip one.
  const write = (term: Term, inLoop: boolean, maySkip: boolean): string => {
    switch (term.is) {
      case "set":
        return sourceOfSet(term.set);
      case "sequence":
        return term.terms.map((part) => write(part, inLoop, maySkip)).join("");
      case "choice":
        return `(?:${term.terms.map((part) => write(part, inLoop, inLoop)).join("|")})`;
      case "look":
        return `(?${term.isBehind ? "<" : ""}${term.isNegative ? "!" : "="}${write(term.term, inLoop, maySkip)})`;
      case "repeat": {
        // JavaScript also refuses a turn that matches nothing.
        if (canBeEmpty(term.term)) isFaithful = false;
        const body = write(term.term, inLoop || term.most > 1, maySkip || (inLoop && term.least === 0));
        return `(?:${body}){${term.least},${Number.isFinite(term.most) ? term.most : ""}}${term.isLazy ? "?" : ""}`;
      }
      case "capture": {
        if (maySkip || term.group === undefined || term.pops !== undefined) break;
        numbers.push(groupNumber(pattern, term.group) as number);
        return `(${write(term.term, inLoop, maySkip)})`;
      }
      case "anchor":
        if (term.anchor !== "G") return ANCHORS[term.anchor] ?? boundary(term.anchor === "B");
    }
    isFaithful = false;
    return "";
  };

  const source = write(pattern.root, false, false);
  return isFaithful ? { regexp: new RegExp(source, "g"), numbers } : undefined;
}
