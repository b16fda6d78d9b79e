import { TokenType } from "@csstools/css-tokenizer";
import { type Deadline, meter } from "../../base/deadline.js";
import { BODY, BODY_ELEMENT, HEAD_ELEMENT, type PageShape, ROOT } from "./page-elements.js";
import { isSibling, parseSelectors, type Selector, type Simple, type Step, typeOf } from "./selectors.js";
import { nameOf, type Part, writeCss } from "./syntax.js";

const WITHIN = `:where(${ROOT},${ROOT} *)`;
export const WITHIN_AND_GAINING: string = `:is(${ROOT},${ROOT} *)`;
const NOT_ROOT = `:where(:not(${ROOT}))`;
const TAKES_SELECTORS = /^(?:is|where|not|has|-webkit-any)$/;
const POSITION = /^(?:first|last|only|nth|nth-last)-(?:child|of-type)$/;
/** These are never children of `body`. */
const INNER_TYPES = /^(?:col|dd|dt|li|optgroup|option|tbody|td|tfoot|th|thead|tr)$/;
const PAGE_TYPES = /^(?:html|head)$/;

/** Where a selector stands: in a rule of its own, in a nested rule, or in `:is()` and its kind. */
export type Place = "top" | "nested" | "argument";

/**
 * Rewrites selectors to do inside the root element what they do in a page. Each simple selector that would meet `html`
 * or `body` becomes one of the same weight that meets the element in its place.
 */
export class SelectorScoper {
  /** Some selector can tell `html` from `body`, or would count the elements of `head` among the body's children. */
  needsSplit: boolean = false;
  private readonly html: ReadonlySet<string>;
  private readonly body: ReadonlySet<string>;
  private readonly isSplit: boolean;
  private readonly hasBodyId: boolean;

  constructor(
    { html, body, isSplit }: PageShape,
    private readonly deadline: Deadline,
  ) {
    this.html = new Set(html);
    this.body = new Set(body);
    this.isSplit = isSplit;
    this.hasBodyId = this.body.has("[id");
  }

  /**
   * With `gains`, it weighs one attribute more. All rules gain that, so they keep their order of strength, and outweigh
   * the layout's rules for plain elements.
   */
  write(selector: Selector, place: Place, gains: boolean = false): string {
    meter.fuel -= place === "argument" ? 256 : selector.length;
    if (meter.fuel < 0) this.deadline.check();
    this.survey(selector, place);
    const type = typeOf(selector[0]);
    const isBelowRoot = type !== undefined && type !== "html" && (type !== "body" || this.isSplit);
    const hasPrefix = place === "top" && isBelowRoot;
    const guards = hasPrefix ? [] : guardsFor(selector, place, gains);
    const steps = selector.map(
      (step, index) => step.combinator + this.compound(step, guards[index] ?? "", hasPrefix || index > 0, place),
    );
    return (hasPrefix ? (gains ? `${ROOT} ` : `:where(${ROOT}) `) : "") + steps.join("");
  }

  /** Whether the last step may be `html`, or `body`, by their names and attributes. */
  selects(selector: Selector, name: "html" | "body"): boolean {
    const subject = selector[selector.length - 1];
    if (subject.compound.some(({ kind }) => kind === "pseudo-element")) return false;
    const isPlaced =
      selector.length === 1 || (name === "body" && selector.length === 2 && this.fits(selector[0], "html"));
    return isPlaced && this.fits(subject, name);
  }

  private fits(step: Step, name: "html" | "body"): boolean {
    const allows = (simple: Simple): boolean => {
      if (simple.kind === "feature") return this[name].has(simple.name);
      if (simple.kind !== "pseudo-class") return true;
      if (!/^(?:is|where)$/.test(simple.name)) return simple.name !== "root" || name === "html";
      return parseSelectors(simple.parts[1].inside ?? []).some((selector) => this.selects(selector, name));
    };
    return (typeOf(step) ?? name) === name && step.compound.every(allows);
  }

  private survey(selector: Selector, place: Place): void {
    // Whether the step may be a child of `body`, or lie above it. A lone argument only narrows the step that it is in.
    let isNearTop = place !== "argument" || selector.length > 1;
    for (const [index, step] of selector.entries()) {
      const before = selector[index - 1];
      if (before !== undefined && !isSibling(step))
        isNearTop &&= this.fits(before, "body") || this.fits(before, "html");
      const isParent = step.compound.some(({ name }) => name === "&");
      const counts = !INNER_TYPES.test(typeOf(step) ?? "") && step.compound.some(({ parts }) => countsChildren(parts));
      if (isNearTop && (counts || (!isParent && this.fits(step, "html")))) this.needsSplit = true;
    }
  }

  /** `added` goes before any pseudo-element. */
  private compound(step: Step, added: string, isBelowRoot: boolean, place: Place): string {
    const type = typeOf(step);
    const mayBePage = type === undefined || type === "html" || type === "body";
    let css = "";
    // The root is a `div` only to the layout.
    let rest = type === "div" && !isBelowRoot ? NOT_ROOT + added : added;
    for (const simple of step.compound) {
      if (simple.kind === "pseudo-element") [css, rest] = [css + rest, ""];
      css += this.simple(simple, mayBePage, place);
    }
    return step.compound.length === 0 ? "" : css + rest;
  }

  private simple(simple: Simple, mayBePage: boolean, place: Place): string {
    const { kind, name, parts } = simple;
    if (kind === "type") return this.type(simple);
    if (kind === "feature") return mayBePage ? this.feature(simple) : writeCss(parts);
    if (place === "top" && (name === "&" || (kind === "pseudo-class" && name === "scope"))) {
      this.needsSplit = true;
      return name === "&" ? `:where(${ROOT})` : ROOT;
    }
    if (kind !== "pseudo-class") return writeCss(parts);
    this.needsSplit ||= isRootClass(simple);
    if (isRootClass(simple)) return ROOT;
    const css = `:${this.withArguments(name, parts[1])}`;
    return this.isSplit && mayBePage && POSITION.test(name) ? positionOfPage(name, parts[1], css) : css;
  }

  private type({ name, parts }: Simple): string {
    this.needsSplit ||= PAGE_TYPES.test(name);
    const namespace = writeCss(parts.slice(0, -1));
    if (name === "html" || (name === "body" && !this.isSplit)) return `${namespace}div:where(${ROOT})`;
    return name === "head" || name === "body"
      ? namespace + (name === "head" ? HEAD_ELEMENT : BODY_ELEMENT)
      : writeCss(parts);
  }

  /** The root has the classes and attributes of both, and the body's id. The element for the body has neither class nor id. */
  private feature({ name, parts }: Simple): string {
    const css = writeCss(parts);
    const [isOfHtml, isOfBody] = [this.html.has(name), this.body.has(name)];
    this.needsSplit ||= isOfHtml;
    if (!this.isSplit) return css;
    const own = isOfBody && !isOfHtml ? css + NOT_ROOT : css;
    if (name[0] === "[")
      return isOfBody && /^\[(?:class|id)$/.test(name) ? `:is(${own},:where(${ROOT}${css}>${BODY_ELEMENT}))` : own;
    if (isOfBody) return `:is(${own},:where(${BODY}))`;
    return isOfHtml && name[0] === "#" && this.hasBodyId ? `:is(${css},:where(${ROOT}))` : css;
  }

  private withArguments(name: string, part: Part): string {
    const inside = part.inside ?? [];
    const start = TAKES_SELECTORS.test(name) ? 0 : POSITION.test(name) ? indexOfFilter(inside) + 1 || -1 : -1;
    if (part.inside === undefined || start === -1) return writeCss([part]);
    const selectors = parseSelectors(inside.slice(start)).map((selector) => this.write(selector, "argument"));
    return `${part.text}${writeCss(inside.slice(0, start))}${start > 0 ? " " : ""}${selectors.join(",")})`;
  }
}

/** For each step, what keeps it inside the root. From there, a sibling combinator or a nested rule could lead out again. */
function guardsFor(selector: Selector, place: Place, gains: boolean): string[] {
  const guards: string[] = [];
  const last = selector.length - 1;
  if (last > 0) guards[0] = WITHIN;
  if (last > 0 && isSibling(selector[1])) guards[last] = `:where(${ROOT} *)`;
  if (place !== "argument") guards[place === "top" ? 0 : last] = gains ? WITHIN_AND_GAINING : WITHIN;
  return guards;
}

function isRootClass({ kind, name }: Simple): boolean {
  return kind === "pseudo-class" && name === "root";
}

function indexOfFilter(parts: readonly Part[]): number {
  return parts.findIndex((part) => nameOf(part, TokenType.Ident) === "of");
}

function countsChildren(parts: readonly Part[]): boolean {
  return parts.some(
    ({ value, inside }, index) =>
      (parts[index - 1]?.type === TokenType.Colon && /-child$|^has$/i.test(value)) || countsChildren(inside ?? []),
  );
}

/** `html` is an only child, and `body` the last, whatever the layout and our own scripts put beside them. */
function positionOfPage(name: string, { inside }: Part, css: string): string {
  const page = name.includes("last") ? `${ROOT},${BODY}` : ROOT;
  if (inside !== undefined && indexOfFilter(inside) !== -1) return css;
  return inside === undefined || fitsFirst(inside) ? `:is(${css},:where(${page}))` : `${css}:where(:not(${page}))`;
}

/** Whether An+B gives 1 (CSS Syntax 3, 6). */
function fitsFirst(parts: readonly Part[]): boolean {
  const text = writeCss(parts).replace(/\s/g, "").toLowerCase().replace("odd", "2n+1");
  const [, step, offset = "0"] = /^(?:([+-]?\d*)n)?([+-]?\d+)?$/.exec(text) ?? [];
  const a = step === undefined ? 0 : Number(/\d/.test(step) ? step : `${step}1`);
  const distance = 1 - Number(offset);
  return distance === 0 || (distance % a === 0 && distance / a > 0);
}
