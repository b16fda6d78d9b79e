import { TokenType } from "@csstools/css-tokenizer";
import { SCOPE_ID } from "./page-elements.js";
import { atRuleOf, isBroken, nameOf, type Part, type Statement, trimmed, writeCss } from "./syntax.js";

export interface Import {
  readonly href: string;
  /** The at-rules that its conditions come to, such as `@media print`, outermost first. */
  readonly wrappers: readonly string[];
}

export interface Opening {
  /** The `@layer` statements before the imports, which fix the order of their layers too. */
  readonly layers: string;
  readonly imports: readonly Import[];
}

/** The layout may have layers of the same names, in another order. */
export function withOwnLayers(parts: readonly Part[]): string {
  return writeCss(parts, ({ type, text }) => (type === TokenType.Ident ? `${text}-${SCOPE_ID}` : undefined));
}

/** An import counts only before all other rules, but for `@layer` statements that come first (CSS Cascade 5, 2). */
export function openingOf(statements: readonly Statement[]): Opening {
  const imports: Import[] = [];
  let layers = "";
  for (const statement of statements.filter((found) => !isBroken(found))) {
    const name = atRuleOf(statement);
    if (statement.block !== undefined || name === "namespace" || (name === "layer" && imports.length > 0)) break;
    if (name === "layer") layers += `${withOwnLayers(statement.prelude)};`;
    else if (name === "import") imports.push(...importOf(statement));
  }
  return { layers: imports.length > 0 ? layers : "", imports };
}

/** A URL, then a layer, a `supports()` and media queries, each optional. */
function importOf({ prelude }: Statement): Import[] {
  const [target, ...after] = trimmed(prelude.slice(1));
  const url = nameOf(target, TokenType.Function) === "url" ? trimmed(target.inside ?? [])[0] : target;
  if (url?.type !== TokenType.URL && url?.type !== TokenType.String) return [];
  const wrappers: string[] = [];
  let rest = trimmed(after);
  for (const name of ["layer", "supports"]) {
    if (rest[0]?.value.toLowerCase() !== name) continue;
    const inside = rest[0].inside ?? [];
    wrappers.unshift(name === "layer" ? `@layer ${withOwnLayers(inside)}` : `@supports (${writeCss(inside)})`);
    rest = trimmed(rest.slice(1));
  }
  if (rest.length > 0) wrappers.unshift(`@media ${writeCss(rest)}`);
  return wrappers.some((wrapper) => /[{};]/.test(wrapper)) ? [] : [{ href: url.value, wrappers }];
}
