// The shapes that an instruction's content can have.

import type { Term } from "../../../xpath/v3/terms/term.js";
import { giving } from "../instructions/statements.js";
import type { Statement } from "../model.js";
import type { Element } from "./element.js";
import type { Scope } from "./scope.js";

/** An element's content, without `xsl:fallback`, which a known instruction ignores. */
export function ownContent(at: Element): (Element | string)[] {
  return at.content().filter((item) => {
    if (typeof item === "string" || item.xsl !== "fallback") return true;
    // Reading the content evaluates each use-when.
    item.content();
    return false;
  });
}

/** The `select` attribute, if there is one. `code` is the error for having content as well. */
export function selection(
  at: Element,
  scope: Scope,
  code: string,
  items: readonly (Element | string)[] = ownContent(at),
): Term | undefined {
  if (at.has("select") && items.length > 0)
    at.refuse(code, `${at.name.qname} has both a "select" attribute and content. Remove one of them.`);
  return scope.optionalExpression(at, "select");
}

/** The instructions for an element that takes either a `select` attribute or content. */
export function selectionOrBody(
  at: Element,
  scope: Scope,
  code: string,
  items?: readonly (Element | string)[],
): Statement[] {
  const select = selection(at, scope, code, items);
  return select === undefined ? scope.body(at, items) : [giving(at, select)];
}

/** Splits off the XSLT elements of one name that must come first. */
export function leading(
  items: readonly (Element | string)[],
  xsl: string,
): { found: Element[]; rest: (Element | string)[] } {
  const end = items.findIndex((item) => typeof item === "string" || item.xsl !== xsl);
  const found = (end === -1 ? items : items.slice(0, end)) as Element[];
  for (const element of found) element.checkAttributes();
  return { found, rest: items.slice(found.length) };
}
