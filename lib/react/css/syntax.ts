// Reads and rewrites a result's CSS. The tokenizer follows CSS Syntax 3, and so does the grouping here, so broken CSS
// and old hacks end where a browser ends them. scope.ts confines a sheet to one element, and urls.ts rebases it.
import { type CSSToken, TokenType, tokenize } from "@csstools/css-tokenizer";
import { XmlTransformError } from "../../base/errors.js";

/** A token, or a block or function with what is inside it (CSS Syntax 3, 5.4.7). */
export interface Part {
  readonly type: TokenType;
  text: string;
  /** The name, string or URL, with escapes undone. */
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

/** Far more than any real sheet has, and little enough for the functions that recurse. */
const DEEPEST = 256;

export function parseCss(css: string): Part[] {
  const open: Part[] = [{ type: TokenType.EOF, text: "", value: "", inside: [] }];
  // The line breaks end a string that was left open.
  for (const token of tokenize({ css: `${css.replaceAll("\0", "\uFFFD")}\n\n` })) {
    const [type, text, , , data] = token;
    const parent = open[open.length - 1];
    const parts = parent.inside as Part[];
    if (text === CLOSERS[parent.type]) open.pop();
    else if (type !== TokenType.EOF && !(type === TokenType.Comment && endsInGap(parts))) {
      const value = String((data as { value?: unknown } | undefined)?.value ?? "");
      const part: Part = { type, text: closedText(token, value), value, ...(type in CLOSERS && { inside: [] }) };
      parts.push(part);
      if (part.inside) open.push(part);
      if (open.length > DEEPEST)
        throw new XmlTransformError("limit", `The result's CSS nests over ${DEEPEST} brackets deep.`);
    }
  }
  return trimmed(open[0].inside as Part[]);
}

/** Elsewhere a comment may be all that keeps two tokens apart. */
function endsInGap(parts: readonly Part[]): boolean {
  const last = parts.at(-1);
  return last === undefined || isSpace(last) || ["{", ";", ",", ">"].includes(last.text);
}

/** Spells a token so that it cannot run on into what follows it, nor end a `style` element. */
function closedText([type, text]: CSSToken, value: string): string {
  if (type === TokenType.Comment) return "/**/";
  if (type === TokenType.URL) return `url(${quoted(value)})`;
  if (type === TokenType.BadURL) return "url(not valid)";
  if (type === TokenType.CDO) return text;
  if (text === "<") return "< ";
  const safe = text.includes("<")
    ? text.replace(/\\[^<]|\\?</g, (found) => (found.endsWith("<") ? "\\3c " : found))
    : text;
  return type === TokenType.BadString || text === "\\" ? `${safe}\n` : safe;
}

export function quoted(text: string): string {
  return `"${text.replace(/["\\<\n\r\f]/g, (character) => `\\${character.charCodeAt(0).toString(16)} `)}"`;
}

export function writeCss(parts: readonly Part[]): string {
  let css = "";
  for (const { type, text, inside } of parts) css += inside ? text + writeCss(inside) + CLOSERS[type] : text;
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
  const end = (block?: Part[]): void => {
    if (prelude.length > 0) statements.push({ prelude: trimmed(prelude), block });
    prelude = [];
  };
  for (const part of parts) {
    const [first] = prelude;
    if (first === undefined && (isSpace(part) || part.type === TokenType.CDO || part.type === TokenType.CDC)) continue;
    if (part.type === TokenType.OpenCurly && !(holdsDeclarations && isCustomProperty(prelude))) end(part.inside);
    else if (part.type === TokenType.Semicolon && (holdsDeclarations || first?.type === TokenType.AtKeyword)) end();
    else prelude.push(part);
  }
  if (holdsDeclarations || prelude[0]?.type === TokenType.AtKeyword) end();
  return statements;
}

function isCustomProperty(prelude: readonly Part[]): boolean {
  if (!nameOf(prelude[0], TokenType.Ident)?.startsWith("--")) return false;
  return prelude.find((part, index) => index > 0 && !isSpace(part))?.type === TokenType.Colon;
}
