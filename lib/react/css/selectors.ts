// The grammar of selectors, as far as scoping needs it (Selectors 4, 18).
import { TokenType } from "@csstools/css-tokenizer";
import { nameOf, type Part, trimmed } from "./syntax.js";

/** A simple selector, or a pseudo-element. */
export interface Simple {
  readonly kind: "type" | "feature" | "pseudo-class" | "pseudo-element" | "other";
  /** Of a type or a pseudo-class, in lower case. Of a feature, as `Features` lists it. */
  readonly name: string;
  readonly parts: readonly Part[];
}

/** A compound selector, and the combinator before it. */
export interface Step {
  readonly combinator: string;
  readonly compound: readonly Simple[];
}

export type Selector = readonly Step[];

const OLD_PSEUDO_ELEMENT = /^(?:before|after|first-line|first-letter)$/;

/** A selector that a browser would refuse may end in a step with no compound. */
export function parseSelectors(prelude: readonly Part[]): Selector[] {
  const lists: Part[][] = [[]];
  for (const part of prelude) {
    if (part.type === TokenType.Comma) lists.push([]);
    else if (part.type !== TokenType.Comment || isName(lists[lists.length - 1].at(-1)))
      lists[lists.length - 1].push(part);
  }
  return lists.map((parts) => stepsOf(trimmed(parts)));
}

/** After any other part, a comment is not needed to keep two tokens apart. */
function isName(part: Part | undefined): boolean {
  return part !== undefined && part.type !== TokenType.Whitespace && !/^[>+~:.]$/.test(part.text);
}

function stepsOf(parts: readonly Part[]): Step[] {
  const steps = [{ combinator: "", parts: [] as Part[] }];
  for (const part of parts) {
    const last = steps[steps.length - 1];
    const combinator = part.type === TokenType.Whitespace ? " " : /^[>+~]$/.exec(part.text)?.[0];
    if (combinator === undefined) last.parts.push(part);
    else if (last.parts.length > 0) steps.push({ combinator, parts: [] });
    else last.combinator += combinator;
  }
  return steps.map(({ combinator, parts: own }) => ({ combinator, compound: compoundOf(own) }));
}

function compoundOf(parts: readonly Part[]): Simple[] {
  const compound: Simple[] = [];
  for (let index = 0; index < parts.length; ) {
    const [kind, name, length] = simpleAt(parts, index);
    compound.push({ kind, name, parts: parts.slice(index, index + length) });
    index += length;
  }
  return compound;
}

function simpleAt(parts: readonly Part[], index: number): [Simple["kind"], name: string, length: number] {
  const [part, next] = [parts[index], parts[index + 1] as Part | undefined];
  if (index === 0 && (part.type === TokenType.Ident || part.text === "*" || part.text === "|")) {
    const length = Math.min(parts.length, part.text === "|" ? 2 : next?.text === "|" ? 3 : 1);
    return ["type", parts[length - 1].value.toLowerCase(), length];
  }
  if (part.type === TokenType.Hash && !/^#-?\d/.test(part.text)) return ["feature", `#${part.value}`, 1];
  if (part.text === "." && next?.type === TokenType.Ident) return ["feature", `.${next.value}`, 2];
  if (part.type === TokenType.OpenSquare)
    return ["feature", `[${trimmed(part.inside ?? [])[0]?.value.toLowerCase()}`, 1];
  if (part.type !== TokenType.Colon || next === undefined) return ["other", part.text, 1];
  if (next.type === TokenType.Colon) return ["pseudo-element", "", 3];
  const name = nameOf(next, TokenType.Ident) ?? nameOf(next, TokenType.Function) ?? "";
  return [OLD_PSEUDO_ELEMENT.test(name) ? "pseudo-element" : "pseudo-class", name, 2];
}

/** The name that a step asks for, unless any will do. */
export function typeOf({ compound: [first] }: Step): string | undefined {
  return first?.kind === "type" && first.name !== "*" ? first.name : undefined;
}

export function isSibling(step: Step | undefined): boolean {
  return /[+~]/.test(step?.combinator ?? "");
}

/** Whether it names no class, id or attribute, and so fits elements that any layout has. */
export function isGeneral(selector: Selector): boolean {
  return !selector.some(({ compound }) => compound.some(({ kind }) => kind === "feature"));
}

/** Whether a nested selector names its parent in an argument, as `:not(&)` does, and so need not start from it. */
export function leavesParent(selector: Selector): boolean {
  const namesParent = ({ text, inside }: Part): boolean => text === "&" || (inside?.some(namesParent) ?? false);
  return selector.some(({ compound }) => compound.some(({ parts }) => parts[1]?.inside?.some(namesParent)));
}
