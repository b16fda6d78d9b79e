import { TokenType } from "@csstools/css-tokenizer";
import { meter } from "../../base/deadline.js";
import type { Budget } from "../../xml/budget.js";
import { rebaseUrl } from "../rebase-url.js";
import { isSpace, nameOf, type Part, parseCss, quoted, writeCss } from "./syntax.js";

const TAKES_URL_STRINGS = /^(?:url|src|(?:-webkit-)?image-set)$/;

/** Rebases the URLs of a style sheet or a `style` attribute. */
export function rebaseCss(css: string, base: string, budget: Budget): string {
  if (!/url\(|src\(|image-set\(|@import/i.test(css)) return css;
  const parts = parseCss(css, budget);
  rebaseParts(parts, base, budget);
  return writeCss(parts);
}

export function rebaseParts(parts: readonly Part[], base: string, budget: Budget, holdsUrls: boolean = false): void {
  let atRule: string | undefined;
  for (const part of parts) {
    if (isSpace(part)) continue;
    const isUrl = part.type === TokenType.URL || (part.type === TokenType.String && (holdsUrls || atRule === "import"));
    // The URL of @namespace is only a name.
    if (atRule !== "namespace" && part.inside) {
      rebaseParts(part.inside, base, budget, TAKES_URL_STRINGS.test(nameOf(part, TokenType.Function) ?? ""));
    } else if (atRule !== "namespace" && isUrl) {
      const url = rebaseUrl(part.value, base);
      if (url !== part.value) part.text = part.type === TokenType.URL ? `url(${quoted(url)})` : quoted(url);
      meter.fuel -= 1 + (url.length >> 6);
      if (meter.fuel < 0) budget.deadline.check();
    }
    if (part.type !== TokenType.Ident) atRule = nameOf(part, TokenType.AtKeyword);
  }
}
