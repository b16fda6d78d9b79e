// Reads and rewrites a result's CSS. The tokenizer follows CSS Syntax 3, and so does the grouping here, so broken CSS
// and old hacks end where a browser ends them. scope.ts confines a sheet to one element, and urls.ts rebases it.
import { type CSSToken, TokenType } from "@csstools/css-tokenizer";
import { XmlTransformError } from "../../base/errors.js";
import { replaceEach } from "../../base/string-builder.js";
import { cssTokens } from "../../sanitize/css-text.js";
import type { Budget } from "../../xml/budget.js";

/** A token, or a block or function with what is inside it (CSS Syntax 3, 5.4.7). */
export interface Part {
  readonly type: TokenType;
  text: string;
  /** The name, string, URL or unit, with escapes undone. */
  readonly value: string;
  readonly inside?: Part[];
}

/** A rule or a declaration. */
export interface Statement {
  readonly prelude: Part[];
  readonly block?: Part[];
}

const CLOSERS: Readonly<Partial<Record<TokenType, string>>> = {
  [TokenType.OpenCurly]: "}",
  [TokenType.OpenSquare]: "]",
  [TokenType.OpenParen]: ")",
  [TokenType.Function]: ")",
};

const GAP: Part = { type: TokenType.Comment, text: "/**/", value: "" };

/** Far more than any real sheet has, and little enough for the functions that recurse. */
const DEEPEST = 256;

export function parseCss(css: string, budget: Budget): Part[] {
  const open: Part[] = [{ type: TokenType.EOF, text: "", value: "", inside: [] }];
  // The line breaks end a string that was left open.
  for (const token of cssTokens(`${css.replaceAll("\0", "\uFFFD")}\n\n`, budget)) {
    const [type, text, , , data] = token;
    const parent = open[open.length - 1];
    const parts = parent.inside as Part[];
    if (text === CLOSERS[parent.type]) {
      open.pop();
      continue;
    }
    const { value = "", unit = value } = (data ?? {}) as { value?: unknown; unit?: unknown };
    const part: Part = { type, text: closedText(token), value: String(unit), ...(type in CLOSERS && { inside: [] }) };
    // Browsers take any character beyond ASCII for part of a name, and would see a function here, not a URL.
    if (isUrl(type) && parts.at(-1)?.type === TokenType.Delim && (parts.at(-1) as Part).text > "~") parts.push(GAP);
    parts.push(part);
    if (part.inside) open.push(part);
    if (open.length > DEEPEST)
      throw new XmlTransformError("limit", `The result's CSS nests over ${DEEPEST} brackets deep.`);
  }
  return trimmed(open[0].inside as Part[]);
}

function isUrl(type: TokenType): boolean {
  return type === TokenType.URL || type === TokenType.BadURL;
}

/** A token as it was written, but so that it cannot run on into what is put after it. */
function closedText([type, text]: CSSToken): string {
  // Only a token that the end of the sheet cut short ends in the line breaks that were added.
  if (text.endsWith("\n") && type === TokenType.Comment) return GAP.text;
  if (text.endsWith("\n") && isUrl(type)) return `${text})`;
  return type === TokenType.BadString || text === "\\" ? `${text}\n` : text;
}

/** For CSS that goes into a `style` element, which it must not end. */
export function withoutEndTags(css: string): string {
  return replaceEach(css, /<\/(?=style|noscript)/gi, () => "<\\/");
}

export function quoted(text: string): string {
  return `"${text.replace(/["\\<\n\r\f]/g, (character) => `\\${character.charCodeAt(0).toString(16)} `)}"`;
}

/** `change` may give other text for a part. */
export function writeCss(parts: readonly Part[], change?: (part: Part) => string | undefined): string {
  let css = "";
  for (const part of parts) {
    const { type, text, inside } = part;
    css += change?.(part) ?? (inside ? text + writeCss(inside, change) + CLOSERS[type] : text);
  }
  return css;
}

export function isSpace({ type }: Part): boolean {
  return type === TokenType.Whitespace || type === TokenType.Comment;
}

export function trimmed(parts: readonly Part[]): Part[] {
  const isContent = (part: Part): boolean => !isSpace(part);
  return parts.slice(Math.max(0, parts.findIndex(isContent)), parts.findLastIndex(isContent) + 1);
}

/** The name in lower case, if the part is of that type. */
export function nameOf(part: Part | undefined, type: TokenType): string | undefined {
  return part?.type === type ? part.value.toLowerCase() : undefined;
}

/** CSS Syntax 3, 5.4.1 for a list of rules, and 5.4.4 for a block that may also hold declarations. */
export function statementsOf(parts: readonly Part[], holdsDeclarations: boolean): Statement[] {
  const statements: Statement[] = [];
  let prelude: Part[] = [];
  let isCustomProperty: boolean | undefined;
  const end = (block?: Part[]): void => {
    if (prelude.length > 0) statements.push({ prelude: trimmed(prelude), block });
    prelude = [];
    isCustomProperty = undefined;
  };
  for (const part of parts) {
    const [first] = prelude;
    if (isSpace(part)) {
      if (first !== undefined) prelude.push(part);
      continue;
    }
    if (first === undefined) {
      if (!holdsDeclarations && (part.type === TokenType.CDO || part.type === TokenType.CDC)) continue;
    } else isCustomProperty ??= part.type === TokenType.Colon && /^--/.test(nameOf(first, TokenType.Ident) ?? "");
    if (part.type === TokenType.OpenCurly && !(holdsDeclarations && isCustomProperty)) end(part.inside);
    else if (part.type === TokenType.Semicolon && (holdsDeclarations || first?.type === TokenType.AtKeyword)) end();
    else prelude.push(part);
  }
  if (holdsDeclarations || prelude[0]?.type === TokenType.AtKeyword) end();
  return statements;
}

export function atRuleOf({ prelude }: Statement): string | undefined {
  return nameOf(prelude[0], TokenType.AtKeyword);
}

/** The name of a declaration, in lower case. */
export function propertyOf({ prelude, block }: Statement): string | undefined {
  return block === undefined ? nameOf(prelude[0], TokenType.Ident) : undefined;
}

/** A browser drops such a statement. Once it is put inside a block, its brace would end that block instead. */
export function isBroken({ prelude }: Statement): boolean {
  return prelude.some(({ type }) => type === TokenType.CloseCurly || type === TokenType.Semicolon);
}

/** The declarations of a `style` attribute. */
export function declarationsOf(css: string, budget: Budget): Statement[] {
  return statementsOf(parseCss(css, budget), true).filter((found) => propertyOf(found) && !isBroken(found));
}
