import { TokenType } from "@csstools/css-tokenizer";
import { rebaseUrl } from "../rebase-url.js";
import { isSpace, nameOf, type Part, parseCss, quoted, writeCss } from "./syntax.js";

const TAKES_URL_STRINGS = /^(?:url|src|(?:-webkit-)?image-set)$/;

/** Rebases the URLs of a style sheet or a `style` attribute. */
export function rebaseCss(css: string, base: string): string {
  if (!/url\(|src\(|image-set\(|@import/i.test(css)) return css;
  const parts = parseCss(css);
  rebaseParts(parts, base);
  return writeCss(parts);
}

export function rebaseParts(parts: readonly Part[], base: string, holdsUrls: boolean = false): void {
  let atRule: string | undefined;
  for (const part of parts) {
    if (isSpace(part)) continue;
    // The URL of @namespace is only a name.
    if (atRule !== "namespace") {
      if (part.inside) rebaseParts(part.inside, base, TAKES_URL_STRINGS.test(nameOf(part, TokenType.Function) ?? ""));
      else if (part.type === TokenType.URL) part.text = `url(${quoted(rebaseUrl(part.value, base))})`;
      else if (part.type === TokenType.String && (holdsUrls || atRule === "import")) {
        part.text = quoted(rebaseUrl(part.value, base));
      }
    }
    if (part.type !== TokenType.Ident) atRule = nameOf(part, TokenType.AtKeyword);
  }
}
