// Under a Content Security Policy with a nonce, inline styles and scripts need that nonce. Attributes can have none, so
// `style` and the handlers are lifted: they travel under other names, and browser/lifted-attributes.ts puts them back.
import type { Budget } from "../../xml/budget.js";
import { MARKS } from "../browser/marks.js";
import { declarationsOf, quoted, withoutEndTags, writeCss } from "../css/syntax.js";
import { isScriptUrl } from "../rebase-url.js";
import type { Attribute } from "../result-nodes.js";
import { type Tag, writeAttributes } from "./tags.js";

/** What the request's policy asks of a page. */
export interface PagePolicy {
  readonly nonce: string;
  readonly refusesInlineStyles: boolean;
  readonly refusesHandlers: boolean;
  /** The result goes into a document that is already open, whose own nonce only the browser knows. */
  readonly isNavigation: boolean;
}

/** As near to the weight of a `style` attribute as a rule can come. */
const OUTWEIGHS = ":not(#_#_#_#_#_#_)";

/** For a `style` element that stands in place. */
export function sheetAttributes(policy: PagePolicy | undefined): Attribute[] {
  if (!policy?.refusesInlineStyles) return [];
  return [[MARKS.nonce, ""], policy.isNavigation ? ["type", MARKS.inertType] : ["nonce", policy.nonce]];
}

export function isHandler(attribute: string): boolean {
  return /^on[a-z]+$/.test(attribute);
}

/** Answers whether there were any. A `javascript:` link keeps its `href` as well. */
export function liftHandlers(tags: readonly Tag[]): boolean {
  let hasAny = false;
  for (const tag of tags) {
    for (const [name, [, value]] of [...tag.attributes]) {
      if (!isHandler(name) && !(name === "href" && isScriptUrl(value))) continue;
      tag.set(MARKS.lifted + name, value);
      if (name !== "href") tag.set(name, undefined);
      hasAny = true;
    }
  }
  return hasAny;
}

/** Gives a `style` element whose rules stand in for the attributes, with no script and from the first paint. */
export function liftStyles(tags: readonly Tag[], attributes: readonly Attribute[], budget: Budget): string {
  const styles = new Set<string>();
  for (const tag of tags) {
    const style = tag.get("style")?.replaceAll("\0", "\uFFFD");
    if (style === undefined) continue;
    tag.set(`${MARKS.lifted}style`, style);
    tag.set("style", undefined);
    styles.add(style);
  }
  const rules = [...styles].map((style): string => {
    const declarations = declarationsOf(style, budget).map(({ prelude }) => writeCss(prelude));
    return `[${MARKS.lifted}style=${quoted(style)}]${OUTWEIGHS}{${declarations.join(";")}}`;
  });
  return rules.length === 0 ? "" : `<style${writeAttributes(attributes)}>${withoutEndTags(rules.join(""))}</style>`;
}
