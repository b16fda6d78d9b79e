// The tree of a .NET regular expression. parse-pattern.ts makes it. to-regexp.ts turns nearly every pattern into one of
// JavaScript's, and backtrack.ts runs the few that mean something which JavaScript cannot say.
import type { CharSet } from "./char-sets.js";

// The flags of RegexOptions.
export const IGNORE_CASE = 1;
export const MULTILINE = 2;
export const EXPLICIT_CAPTURE = 4;
export const SINGLELINE = 16;
export const IGNORE_WHITE = 32;
export const RIGHT_TO_LEFT = 64;
export const ECMASCRIPT = 256;

/** `^` and `$` are those of a line; the rest are named as after a backslash. */
export type Anchor = "^" | "$" | "A" | "Z" | "z" | "b" | "B" | "G";

/** A `group` is a name, or a number as text. */
export type Term =
  | { readonly is: "set"; readonly set: CharSet }
  | { readonly is: "anchor"; readonly anchor: Anchor }
  | { readonly is: "sequence" | "choice"; readonly terms: readonly Term[] }
  | {
      readonly is: "repeat";
      readonly term: Term;
      readonly least: number;
      readonly most: number;
      readonly isLazy: boolean;
    }
  | { readonly is: "capture"; readonly term: Term; readonly group: string | undefined; readonly pops?: string }
  | { readonly is: "look"; readonly term: Term; readonly isBehind: boolean; readonly isNegative: boolean }
  | { readonly is: "atomic"; readonly term: Term }
  | { readonly is: "reference"; readonly group: string; readonly ignoresCase: boolean }
  | { readonly is: "condition"; readonly test: Term | string; readonly yes: Term; readonly no: Term };

export interface Pattern {
  readonly root: Term;
  /** Each group's number by its name, in the order of the numbers. An unnamed group's name is its number. */
  readonly groups: ReadonlyMap<string, number>;
  readonly isRightToLeft: boolean;
}

export function groupNumber({ groups }: Pattern, name: string): number | undefined {
  return groups.get(name) ?? [...groups.values()].find((number) => String(number) === name);
}
