// The grammar knows no precedence between some readings that C# tells apart. Parentheses leave it only the right one.
import { STRING_OR_COMMENT } from "./directives.js";
import type { Syntax } from "./syntax.js";

export type Insertion = readonly [offset: number, text: string];

const around = (start: number, end: number, depth: number = 1): Insertion[] => [
  [start, "(".repeat(depth)],
  [end, ")".repeat(depth)],
];

function leftmost(node: Syntax, within: RegExp): Syntax {
  let found = node;
  while (within.test(found.type) && found.children.length > 0) found = found.children[0];
  return found;
}

/** `(a) - b` is a cast only if `a` can be nothing but a type (C# 5, 7.7.6). */
function falseCast(node: Syntax): Insertion[] {
  const [type, value] = [node.optional("type"), node.optional("value")];
  if (type === undefined || value === undefined || type.type === "predefined_type" || type.type === "nullable_type")
    return [];
  return /^[-+*&^[.]/.test(value.text) && !/^\.\d/.test(value.text) ? around(type.start, type.end) : [];
}

/** In `a is B && c`, the pattern ends after B. */
function longPattern(node: Syntax): Insertion[] {
  const [value] = node.child("constant_pattern")?.parts ?? [];
  const first = value && leftmost(value, /^(?:binary|conditional|assignment|is|is_pattern|as)_expression$/);
  return first === value ? [] : around(node.start, first.end);
}

/** `F(a * b)` and `F(a < b, c > d)` declare nothing. Twice, since `(a) * b` would be the next misreading. */
function falseDeclaration(node: Syntax): Insertion[] {
  const declaration = node.child("declaration_expression");
  if (declaration === undefined || node.hasModifier("out")) return [];
  const first = leftmost(declaration, /./);
  return around(first.start, first.end, 2);
}

const REPAIRS: Readonly<Record<string, ((node: Syntax) => Insertion[]) | undefined>> = {
  cast_expression: falseCast,
  is_pattern_expression: longPattern,
  argument: falseDeclaration,
};

/** Strings and comments, words that became keywords long after C# 5, and those that are keywords before a name. */
const WORD = new RegExp(
  `${STRING_OR_COMMENT.source}|(?<![\\p{L}\\w@])((?:file|record|required|scoped|with|and|or|not)(?![\\p{L}\\w])|` +
    "(?:from|async|await|partial|yield|var)(?=\\s*[-+*/%=,;.)[\\]<>!?:&|]))",
  "gu",
);

/** The grammar takes these for keywords even where they are names, which an `@` settles. */
export function escapesFor(text: string): Insertion[] {
  return [...text.matchAll(WORD)].flatMap(({ 1: word, index }): Insertion[] => (word ? [[index, "@"]] : []));
}

/** In the order of the text. */
export function repairsFor(root: Syntax): Insertion[] {
  return [...root.descendants()].flatMap((node) => REPAIRS[node.type]?.(node) ?? []).sort((a, b) => a[0] - b[0]);
}
