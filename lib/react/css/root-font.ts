// `rem`, and the font size of `html` itself, start from other places in a page than they would inside a layout.
import { TokenType } from "@csstools/css-tokenizer";
import { REM_PROPERTY } from "./page-elements.js";
import { nameOf, type Part, propertyOf, type Statement, writeCss } from "./syntax.js";

/** What browsers start with. */
const MEDIUM_PX = 16;

export function setsFontSize(declaration: Statement): boolean {
  return /^font(?:-size)?$/.test(propertyOf(declaration) ?? "");
}

/** For `writeCss`: a length in `rem`, as a multiple of the root element's font size. */
export function fromRootElement(part: Part): string | undefined {
  if (nameOf(part, TokenType.Dimension) !== "rem") return undefined;
  return `calc(${Number.parseFloat(part.text)}*var(${REM_PROPERTY}))`;
}

/** A declaration of `font` or `font-size` for the root element, where relative sizes must not start from the layout's. */
export function rootFont({ prelude }: Statement): string {
  const slash = prelude.findIndex(({ text }) => text === "/");
  const size = slash === -1 ? prelude : prelude.slice(0, slash);
  // A keyword cannot stand in `calc()`.
  const outermost = new Set(size);
  const absolute = (part: Part): string | undefined => {
    const isEm = /^r?em$/.test(nameOf(part, TokenType.Dimension) ?? "");
    if (!isEm && part.type !== TokenType.Percentage) return undefined;
    const factor = Number.parseFloat(part.text) / (isEm ? 1 : 100);
    return factor === 1 && outermost.has(part) ? "medium" : `${factor * MEDIUM_PX}px`;
  };
  // In the line height, `rem` is the size that this very declaration gives.
  const asEm = (part: Part): string | undefined =>
    nameOf(part, TokenType.Dimension) === "rem" ? `${Number.parseFloat(part.text)}em` : undefined;
  return writeCss(size, absolute) + writeCss(prelude.slice(size.length), asEm);
}
