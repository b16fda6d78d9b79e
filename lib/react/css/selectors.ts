import { TokenType } from "@csstools/css-tokenizer";
import { nameOf, type Part, trimmed, writeCss } from "./syntax.js";

/** Stands for the id of the scope, so that one cached sheet serves any result. `parseCss` leaves no NUL in a sheet. */
export const SCOPE_ID = "\0";
export const SCOPE_ATTRIBUTE = "data-xml-transform";
export const ROOT: string = `[${SCOPE_ATTRIBUTE}="${SCOPE_ID}"]`;

/** A compound selector, and the combinator before it. */
interface Step {
  combinator: string;
  readonly compound: Part[];
}

export type Selector = readonly Step[];

const TAKES_SELECTORS = /^(?:is|where|not|has|matches)$/;
const OLD_PSEUDO_ELEMENT = /^(?:before|after|first-line|first-letter)$/;

/** Gives none for a list that a browser would refuse for an empty selector. */
export function parseSelectors(prelude: readonly Part[]): Selector[] {
  const lists: Part[][] = [[]];
  for (const part of prelude) {
    if (part.type === TokenType.Comma) lists.push([]);
    else lists[lists.length - 1].push(part);
  }
  const selectors = lists.map((parts) => stepsOf(trimmed(parts)));
  return selectors.some((steps) => steps.at(-1)?.compound.length === 0) ? [] : selectors;
}

function stepsOf(parts: readonly Part[]): Step[] {
  const steps: Step[] = [{ combinator: "", compound: [] }];
  for (const part of parts) {
    const last = steps[steps.length - 1];
    const combinator = part.type === TokenType.Whitespace ? " " : /^[>+~]$/.exec(part.text)?.[0];
    if (combinator === undefined) last.compound.push(part);
    else if (last.compound.length > 0) steps.push({ combinator, compound: [] });
    else last.combinator += combinator;
  }
  return steps;
}

function isRootClass(compound: readonly Part[], index: number): boolean {
  return compound[index]?.type === TokenType.Colon && nameOf(compound[index + 1], TokenType.Ident) === "root";
}

function pageElementOf({ compound }: Step): "html" | "body" | ":root" | undefined {
  const name = nameOf(compound[0], TokenType.Ident);
  if (name === "html" || name === "body") return name;
  return name === undefined && compound.some((_, index) => isRootClass(compound, index)) ? ":root" : undefined;
}

function fitsAnyElement({ compound }: Step): boolean {
  return compound[0].type !== TokenType.Ident && !compound.some(({ text }) => text === "|");
}

/** How many steps at the start mean `html` and `body`, as in `html > body` and `.js body`. */
function pageSteps([first, second]: Selector): number {
  const leadsToBody = second !== undefined && pageElementOf(second) === "body" && !isSibling(second);
  if (leadsToBody && (pageElementOf(first) === "html" || fitsAnyElement(first))) return 2;
  return pageElementOf(first) === undefined ? 0 : 1;
}

function isSibling(step: Step | undefined): boolean {
  return /[+~]/.test(step?.combinator ?? "");
}

/** Writes parts with `html`, `body` and `:root` as `root`: at their own level, or else only in `:is()` and its kind. */
function withRoot(parts: readonly Part[], root?: string): string {
  let css = "";
  for (let index = 0; index < parts.length; index++) {
    const part = parts[index];
    const isType = !/^[.:|]$/.test(parts[index - 1]?.text ?? "");
    if (root !== undefined && isRootClass(parts, index)) {
      css += root;
      index++;
    } else if (root !== undefined && isType && /^(?:html|body)$/.test(nameOf(part, TokenType.Ident) ?? "")) css += root;
    else if (TAKES_SELECTORS.test(nameOf(part, TokenType.Function) ?? "")) {
      css += `${part.text}${withRoot(part.inside ?? [], ROOT)})`;
    } else css += writeCss([part]);
  }
  return css;
}

function write(steps: Selector, root?: string): string {
  return steps.map(({ combinator, compound }) => combinator + withRoot(compound, root)).join("");
}

/** What a step asks of the root element beyond its name. */
function conditionsOf({ compound }: Step): string {
  return withRoot(compound[0].text === "*" ? compound.slice(1) : compound, "");
}

/**
 * Gives the selectors that do inside the root element what `selector` does in a page. Each gains the same weight, so
 * the sheet's rules keep their order of strength.
 */
export function scopeSelector(selector: Selector): string[] {
  if (selector[0].combinator !== "") return [];
  const count = pageSteps(selector);
  if (count === 0) {
    // `.wide p` may mean a class of the body. So `* html`, a hack for old browsers, still matches nothing.
    const mayBeRoot = fitsAnyElement(selector[0]) && !isSibling(selector[1]);
    const onRoot = mayBeRoot ? [ROOT + conditionsOf(selector[0]) + write(selector.slice(1))] : [];
    return [...onRoot, `${ROOT} ${write(selector)}`];
  }
  const [page, rest] = [selector.slice(0, count), selector.slice(count)];
  if (isSibling(rest[0])) return [];
  // `:not(html)` always matches, and weighs what the name did. A rule for `html` itself must lose to one for `body`.
  const weights = page.map(pageElementOf).map((name): string => {
    if (name === undefined || (name !== "body" && rest.length === 0)) return "";
    return name === ":root" ? ":not(:root)" : ":not(html)";
  });
  return [ROOT + weights.join("") + page.map(conditionsOf).join("") + write(rest)];
}

/** A nested selector starts from its scoped parent, but can lead out again, as `& + p` does from `body`. */
export function scopeNestedSelector(selector: Selector): string[] {
  const { combinator, compound } = selector[selector.length - 1];
  const pseudoElement = compound.findIndex(
    ({ type }, index) =>
      type === TokenType.Colon &&
      (compound[index + 1]?.type === TokenType.Colon ||
        OLD_PSEUDO_ELEMENT.test(nameOf(compound[index + 1], TokenType.Ident) ?? "")),
  );
  const end = pseudoElement === -1 ? compound.length : pseudoElement;
  const subject = write([...selector.slice(0, -1), { combinator, compound: compound.slice(0, end) }], ROOT);
  return [`${subject}:where(${ROOT},${ROOT} *)${writeCss(compound.slice(end))}`];
}

export function selectsPage(selector: Selector): boolean {
  return pageSteps(selector) === selector.length;
}

/** Whether it names no class, id or attribute, and so fits elements that any layout has. */
export function isGeneral(selector: Selector): boolean {
  return !selector.some(({ compound }) => compound.some(({ text }) => /^[.#[]/.test(text)));
}
