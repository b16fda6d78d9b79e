import { type CSSToken, TokenType, tokenizer } from "@csstools/css-tokenizer";
import { meter } from "../base/deadline.js";
import { XmlTransformError } from "../base/errors.js";
import { replaceEach, StringBuilder } from "../base/string-builder.js";
import type { Budget } from "../xml/budget.js";

/** The tokens of CSS Syntax 3, read under the deadline and the heap guard. */
export function* cssTokens(css: string, { deadline }: Budget): Generator<CSSToken, void> {
  const { nextToken } = tokenizer({ css });
  for (;;) {
    let token: CSSToken;
    try {
      token = nextToken();
    } catch (error) {
      // The library passes each character of a name as an argument.
      if (!(error instanceof RangeError)) throw error;
      throw new XmlTransformError("limit", "The result's CSS holds a name that is too long to be read.");
    }
    if (token[0] === TokenType.EOF) return;
    if (--meter.fuel < 0) deadline.check();
    yield token;
  }
}

/** The same sheet, with no `<` that could start a tag. Character references mean nothing here, so CSS's escapes serve. */
export function cssWithoutTags(css: string, budget: Budget): string {
  if (!css.includes("<")) return css;
  const safe = new StringBuilder();
  let depth = 0;
  for (const [type, text, , end] of cssTokens(css, budget)) {
    if (type === TokenType.OpenParen || type === TokenType.Function) depth++;
    else if (type === TokenType.CloseParen) depth--;
    if (type === TokenType.CDO || type === TokenType.CDC) safe.add(" ");
    // As in `@media (width <= 600px)`.
    else if (text === "<" && depth > 0) safe.add(css[end + 1] === "=" ? "<" : "< ");
    else safe.add(replaceEach(text, /\\[^<]|\\?</g, (found) => (found.endsWith("<") ? "\\3c " : found)));
  }
  return safe.take();
}
