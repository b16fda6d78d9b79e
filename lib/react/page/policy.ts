// Under a Content Security Policy with a nonce, inline styles and scripts need that nonce. Attributes can have none, so
// `style` and the handlers are lifted: they travel under other names, and browser/lifted-attributes.ts puts them back.
import { escapeXmlText } from "../../output/escape.js";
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

/** A `style` element that stands in place. A browser would report one with the wrong nonce, so a template carries that. */
export function styleElement(
  css: string,
  attributes: readonly Attribute[],
  policy: PagePolicy | undefined,
  isForeign: boolean = false,
): string {
  const all = new Map(attributes);
  if (policy?.refusesInlineStyles) all.set(MARKS.nonce, "").set("nonce", policy.nonce);
  if (policy?.refusesInlineStyles && policy.isNavigation) {
    all.delete("nonce");
    return `<template${writeAttributes([...all.set(MARKS.css, css)])}></template>`;
  }
  return `<style${writeAttributes([...all])}>${isForeign ? escapeXmlText(css) : withoutEndTags(css)}</style>`;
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
export function liftStyles(tags: readonly Tag[], policy: PagePolicy, budget: Budget): string {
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
  return rules.length === 0 ? "" : styleElement(rules.join(""), [], policy);
}
