import { TokenType } from "@csstools/css-tokenizer";
import { LRUCache } from "lru-cache";
import { isGeneral, parseSelectors, SCOPE_ID, scopeNestedSelector, scopeSelector, selectsPage } from "./selectors.js";
import { nameOf, type Part, parseCss, type Statement, statementsOf, trimmed, writeCss } from "./syntax.js";
import { rebaseParts } from "./urls.js";

export interface Import {
  readonly href: string;
  /** The at-rules that its conditions come to, such as `@media print`, outermost first. */
  readonly wrappers: readonly string[];
}

export interface ScopedSheet {
  /** With `SCOPE_ID` for the id of the scope, and no `@import`. */
  readonly css: string;
  readonly imports: readonly Import[];
  /** A selector that would restyle a layout if the sheet were not scoped. */
  readonly generalSelector: string | undefined;
  readonly setsBackground: boolean;
}

const GROUPS = /^(?:media|supports|container|layer|starting-style|scope)$/;
const KEYFRAMES = /^(?:-webkit-)?keyframes$/;
/** These define a name for the whole document. In a layer, they give way to the site's own of that name. */
const DEFINITIONS = /^(?:font-face|font-feature-values|font-palette-values|counter-style|property|position-try)$/;
const LAYER = "@layer xml-transform";

const sheets = new LRUCache<string, ScopedSheet>({
  maxSize: 32 * 1024 * 1024,
  sizeCalculation: ({ css }, key) => css.length + key.length + 256,
});

/** Rewrites a sheet to act only inside the root element, with its URLs resolved against `base`. */
export function scopeSheet(css: string, base: string): ScopedSheet {
  const key = `${base}\0${css}`;
  let sheet = sheets.get(key);
  if (sheet === undefined) {
    const parts = parseCss(css);
    rebaseParts(parts, base);
    sheet = new Scoper().scope(parts);
    sheets.set(key, sheet);
  }
  return sheet;
}

function atRuleOf({ prelude }: Statement): string | undefined {
  return nameOf(prelude[0], TokenType.AtKeyword);
}

class Scoper {
  private readonly animations: Set<string> = new Set();
  private generalSelector: string | undefined = undefined;
  private setsBackground: boolean = false;

  scope(parts: readonly Part[]): ScopedSheet {
    const statements = statementsOf(parts, false);
    this.findAnimations(statements);
    // An import counts only before the first rule with a block (CSS Cascade 5, 2).
    const firstRule = statements.findIndex(({ block }) => block !== undefined);
    const imports = statements.slice(0, firstRule === -1 ? undefined : firstRule).flatMap(importOf);
    const css = this.write(statements, false);
    return { css, imports, generalSelector: this.generalSelector, setsBackground: this.setsBackground };
  }

  private findAnimations(statements: readonly Statement[]): void {
    for (const statement of statements) {
      const atRule = atRuleOf(statement) ?? "";
      const name = statement.prelude.at(-1);
      if (GROUPS.test(atRule)) this.findAnimations(statementsOf(statement.block ?? [], false));
      else if (KEYFRAMES.test(atRule) && name?.type === TokenType.Ident) this.animations.add(name.value);
    }
  }

  private write(statements: readonly Statement[], isNested: boolean): string {
    return statements.map((statement) => this.statement(statement, isNested)).join("");
  }

  private statement(statement: Statement, isNested: boolean): string {
    const { prelude, block } = statement;
    // A browser drops such a rule. Inside the `@media` of an import, the brace would end that block instead.
    if (prelude.some(({ type }) => type === TokenType.CloseCurly || type === TokenType.Semicolon)) return "";
    const atRule = atRuleOf(statement);
    if (atRule !== undefined) return this.atRule(atRule, statement, isNested);
    if (block !== undefined) return this.styleRule(prelude, block, isNested);
    const namesAnimation = /^(?:(?:-webkit-)?animation(?:-name)?)$/.test(nameOf(prelude[0], TokenType.Ident) ?? "");
    return `${namesAnimation ? this.withOwnAnimations(prelude) : writeCss(prelude)};`;
  }

  /** Leaves out what can only act on the whole document, such as `@page`, and what is not known. */
  private atRule(name: string, { prelude, block }: Statement, isNested: boolean): string {
    const head = writeCss(prelude);
    if (block === undefined) return name === "layer" || name === "namespace" ? `${head};` : "";
    if (GROUPS.test(name)) {
      const nests = isNested || name === "scope";
      return `${head}{${this.write(statementsOf(block, nests), nests)}}`;
    }
    const body = `{${writeCss(block)}}`;
    if (DEFINITIONS.test(name)) return `${LAYER}{${head}${body}}`;
    // The sheet's own rules use a copy that no other can displace. Scripts and attributes still find the name.
    return KEYFRAMES.test(name) ? `${LAYER}{${head}${body}}${this.withOwnAnimations(prelude)}${body}` : "";
  }

  private styleRule(prelude: readonly Part[], block: readonly Part[], isNested: boolean): string {
    const selectors = parseSelectors(prelude);
    const scoped = selectors.flatMap(isNested ? scopeNestedSelector : scopeSelector);
    if (scoped.length === 0) return "";
    const statements = statementsOf(block, true);
    if (!isNested && selectors.some(isGeneral)) this.generalSelector ??= writeCss(prelude);
    if (!isNested && selectors.some(selectsPage)) this.setsBackground ||= statements.some(isBackground);
    return `${scoped.join(",")}{${this.write(statements, true)}}`;
  }

  private withOwnAnimations(parts: readonly Part[]): string {
    const isOwn = ({ type, value }: Part): boolean => type === TokenType.Ident && this.animations.has(value);
    return parts.map((part) => (isOwn(part) ? `${part.text}-${SCOPE_ID}` : writeCss([part]))).join("");
  }
}

function isBackground({ prelude }: Statement): boolean {
  return /^background(?:-color)?\s*:(?!\s*(?:none|transparent|inherit|var\())/i.test(writeCss(prelude));
}

/** CSS Cascade 5, 2: a URL, then a layer, a `supports()` and media queries, each optional. */
function importOf(statement: Statement): Import[] {
  if (atRuleOf(statement) !== "import") return [];
  const [target, ...after] = trimmed(statement.prelude.slice(1));
  const url = nameOf(target, TokenType.Function) === "url" ? trimmed(target.inside ?? [])[0] : target;
  if (url?.type !== TokenType.URL && url?.type !== TokenType.String) return [];
  const wrappers: string[] = [];
  let rest = trimmed(after);
  for (const name of ["layer", "supports"]) {
    if (rest[0]?.value.toLowerCase() !== name) continue;
    const inside = writeCss(rest[0].inside ?? []);
    wrappers.unshift(name === "layer" ? `@layer ${inside}` : `@supports (${inside})`);
    rest = trimmed(rest.slice(1));
  }
  if (rest.length > 0) wrappers.unshift(`@media ${writeCss(rest)}`);
  return wrappers.some((wrapper) => /[{};]/.test(wrapper)) ? [] : [{ href: url.value, wrappers }];
}
