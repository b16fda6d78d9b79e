import { TokenType } from "@csstools/css-tokenizer";
import { LruCache } from "../../base/lru-cache.js";
import { checkOutputSize } from "../../output/text-buffer.js";
import type { Budget } from "../../xml/budget.js";
import { type Opening, openingOf, withOwnLayers } from "./imports.js";
import { CANVAS_ATTRIBUTE, type PageShape, ROOT, SCOPE_ID } from "./page-elements.js";
import { fromRootElement, rootFont, setsFontSize } from "./root-font.js";
import { type Place, SelectorScoper, WITHIN_AND_GAINING } from "./scope-selectors.js";
import { isGeneral, leavesParent, parseSelectors, type Selector } from "./selectors.js";
import {
  atRuleOf,
  isBroken,
  isSpace,
  nameOf,
  type Part,
  parseCss,
  propertyOf,
  type Statement,
  statementsOf,
  writeCss,
} from "./syntax.js";
import { rebaseParts } from "./urls.js";

/** What a sheet does that bears on the rest of the page. */
export type Trait = "needsSplit" | "sizesRootFont" | "paintsHtml" | "needsDarkText" | "hasLayers" | "hasNamespaces";

export interface ScopedSheet extends Opening {
  /** With `SCOPE_ID` for the id of the scope, and no `@import`. */
  readonly css: string;
  /** A selector that would restyle a layout if the sheet were not scoped. */
  readonly generalSelector: string | undefined;
  readonly traits: ReadonlySet<Trait>;
}

/** The style rule or `@scope` that statements stand in. */
interface Parent {
  /** Selects what its declarations apply to. */
  readonly subject: string;
  /** The same without the weight that all rules gain, which `&` would add a second time. */
  readonly nest?: string;
  /** Those of its selectors that may fit `html`, and `body`. */
  readonly html: readonly string[];
  readonly body: readonly string[];
}

const CONDITIONS = /^(?:media|supports|container|layer|starting-style)$/;
const KEYFRAMES = /^(?:-webkit-)?keyframes$/;
/** These define a name for the whole document. In a layer, they give way to the site's own of that name. */
const DEFINITIONS = /^(?:font-(?:face|feature-values|palette-values)|counter-style|property|position-try|function)$/;
const LAYER = "@layer xml-transform";
const SCOPE_ROOT = `:where(:scope)${WITHIN_AND_GAINING}`;

const sheets = new LruCache<ScopedSheet>({
  max: 4096,
  maxSize: 32 * 1024 * 1024,
  sizeOf: ({ css }, key) => css.length + key.length + 256,
});

/** Rewrites a sheet to act only inside the root element, with its URLs resolved against `base`. */
export function scopeSheet(css: string, base: string, page: PageShape, budget: Budget): ScopedSheet {
  const key = JSON.stringify([base, page]) + css;
  const known = sheets.get(key);
  if (known !== undefined) return known;
  const parts = parseCss(css, budget);
  rebaseParts(parts, base, budget);
  return sheets.set(key, new Scoper(page, budget).scope(parts));
}

class Scoper {
  private readonly selectors: SelectorScoper;
  private readonly animations: Set<string> = new Set();
  private readonly traits: Set<Trait> = new Set();
  private generalSelector: string | undefined = undefined;

  constructor(
    private readonly page: PageShape,
    private readonly budget: Budget,
  ) {
    this.selectors = new SelectorScoper(page, budget.deadline);
  }

  scope(parts: readonly Part[]): ScopedSheet {
    const { traits } = this;
    const statements = statementsOf(parts, false);
    this.findAnimations(statements);
    const css = this.write(statements, undefined);
    const opening = openingOf(statements);
    if (this.selectors.needsSplit) traits.add("needsSplit");
    if (opening.imports.some(({ wrappers }) => wrappers.at(-1)?.startsWith("@layer"))) traits.add("hasLayers");
    return { ...opening, css, traits, generalSelector: this.generalSelector };
  }

  private findAnimations(statements: readonly Statement[]): void {
    for (const statement of statements) {
      const atRule = atRuleOf(statement) ?? "";
      const name = statement.prelude.at(-1);
      if (CONDITIONS.test(atRule)) this.findAnimations(statementsOf(statement.block ?? [], false));
      else if (KEYFRAMES.test(atRule) && name?.type === TokenType.Ident) this.animations.add(name.value);
    }
  }

  private write(statements: readonly Statement[], parent: Parent | undefined): string {
    let css = "";
    let run: Statement[] = [];
    const endRun = (): void => {
      if (parent !== undefined && run.length > 0) css += this.declarations(run, parent);
      run = [];
    };
    for (const statement of statements.filter((found) => !isBroken(found))) {
      if (statement.block === undefined && atRuleOf(statement) === undefined) run.push(statement);
      else {
        endRun();
        css += this.rule(statement, parent);
        checkOutputSize(css.length, this.budget.limits);
      }
    }
    endRun();
    return css;
  }

  /** Leaves out what can only act on the whole document, such as `@page`, and what is not known. */
  private rule(statement: Statement, parent: Parent | undefined): string {
    const { prelude, block } = statement;
    const name = atRuleOf(statement);
    const nested = (css: string): string => (parent?.nest === undefined ? css : `${parent.nest}{${css}}`);
    if (name === undefined) return nested(this.styleRule(prelude, block ?? [], parent));
    if (name === "layer" || name === "namespace") this.traits.add(name === "layer" ? "hasLayers" : "hasNamespaces");
    const head = name === "layer" ? withOwnLayers(prelude) : writeCss(prelude);
    if (block === undefined) return name === "layer" || name === "namespace" ? `${head};` : "";
    if (name === "scope") return nested(this.scopeRule(prelude, block, parent ? "nested" : "top"));
    if (CONDITIONS.test(name)) return `${head}{${this.write(statementsOf(block, parent !== undefined), parent)}}`;
    if (parent?.nest !== undefined) return "";
    if (DEFINITIONS.test(name)) return `${LAYER}{${head}{${writeCss(block)}}}`;
    if (!KEYFRAMES.test(name)) return "";
    const body = `{${writeCss(block, this.page.ownsRem ? fromRootElement : undefined)}}`;
    // The sheet's own rules use a copy that no other can displace. Scripts and attributes still find the name.
    return `${LAYER}{${head}${body}}${writeCss(prelude, this.ownAnimation)}${body}`;
  }

  private styleRule(prelude: readonly Part[], block: readonly Part[], parent: Parent | undefined): string {
    const place = parent ? "nested" : "top";
    const list = this.validSelectors(prelude, place);
    if (list.length === 0) return "";
    const write = (selectors: readonly Selector[], gains: boolean): string[] =>
      selectors.map((selector) => this.selectors.write(selector, place, gains));
    const fitting = (name: "html" | "body"): string[] => {
      const mayLeadThere = (selector: Selector): boolean =>
        !parent || parent[name].length > 0 || leavesParent(selector);
      return write(
        list.filter((selector) => mayLeadThere(selector) && this.selectors.selects(selector, name)),
        true,
      );
    };
    const statements = statementsOf(block, true);
    const nest = statements.some((statement) => statement.block !== undefined) ? write(list, false).join() : "";
    if (place === "top" && list.some(isGeneral)) this.generalSelector ??= writeCss(prelude);
    return this.write(statements, {
      subject: write(list, true).join(),
      nest,
      html: fitting("html"),
      body: fitting("body"),
    });
  }

  /** Gives none for a list that a browser would refuse, but might take once it is scoped. */
  private validSelectors(prelude: readonly Part[], place: Place): Selector[] {
    const list = parseSelectors(prelude);
    const isValid = (steps: Selector): boolean =>
      steps[steps.length - 1].compound.length > 0 && (place !== "top" || steps[0].combinator === "");
    return list.every(isValid) ? list : [];
  }

  /** CSS Cascade 6, 2.5: `@scope (root) to (limit)`. With no root, that is the parent of the `style` element. */
  private scopeRule(prelude: readonly Part[], block: readonly Part[], place: Place): string {
    let start: Place = place;
    let mayBeHtml = false;
    const head = writeCss(prelude, ({ type, value, inside }) => {
      if (type === TokenType.Ident && value.toLowerCase() === "to") start = "nested";
      if (type !== TokenType.OpenParen) return undefined;
      const list = this.validSelectors(inside ?? [], start);
      mayBeHtml ||= start === place && list.some((selector) => this.selectors.selects(selector, "html"));
      return `(${list.map((selector) => this.selectors.write(selector, start))})`;
    });
    this.traits.add("needsSplit");
    const parent = { subject: SCOPE_ROOT, html: mayBeHtml ? [SCOPE_ROOT] : [], body: [] };
    return `${head}{${this.write(statementsOf(block, true), parent)}}`;
  }

  private declarations(run: readonly Statement[], { subject, html, body }: Parent): string {
    const { isSplit, ownsRem } = this.page;
    const write = (declaration: Statement): string => {
      const namesAnimation = /^(?:-webkit-)?animation(?:-name)?$/.test(propertyOf(declaration) ?? "");
      const [name, ...value] = declaration.prelude;
      return (
        writeCss([name]) + writeCss(value, namesAnimation ? this.ownAnimation : ownsRem ? fromRootElement : undefined)
      );
    };
    let css = `${subject}{${run.map(write).join(";")}}`;
    const fonts = html.length > 0 ? run.filter(setsFontSize) : [];
    const backgrounds = run.filter((declaration) =>
      /^background(?:-color|-image)?$/.test(propertyOf(declaration) ?? ""),
    );
    if (fonts.length > 0) this.traits.add("sizesRootFont");
    if (html.length > 0 && backgrounds.some(paints)) this.traits.add("paintsHtml");
    // A variable may be one of the layout's, which follows its colour scheme.
    const isFixed = (declaration: Statement): boolean =>
      paints(declaration) && !declaration.prelude.some((part) => nameOf(part, TokenType.Function) === "var");
    if (html.length + body.length > 0 && backgrounds.some(isFixed)) this.traits.add("needsDarkText");
    if (ownsRem && fonts.length > 0)
      css += `${html.map((it) => `${it}:where(${ROOT})`)}{${fonts.map(rootFont).join(";")}}`;
    if (isSplit && body.length > 0 && backgrounds.length > 0) {
      const canvas = body.map((it) => `:where(${ROOT}[${CANVAS_ATTRIBUTE}]):has(>:is(${it}))`);
      css += `${canvas}{${backgrounds.map(write).join(";")}}`;
    }
    return css;
  }

  private readonly ownAnimation = ({ type, text, value }: Part): string | undefined =>
    type === TokenType.Ident && this.animations.has(value) ? `${text}-${SCOPE_ID}` : undefined;
}

function paints({ prelude }: Statement): boolean {
  const value = prelude.slice(prelude.findIndex(({ type }) => type === TokenType.Colon) + 1);
  return value.some((part) => !isSpace(part) && !/^(?:none|transparent|inherit|0|!|important)$/i.test(part.text));
}
