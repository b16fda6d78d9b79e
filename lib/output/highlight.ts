// Copies of an earlier release's example site bundle this file from source, so it imports nothing.

const MARKUP =
  /(<!--.*?(?:-->|$))|<!\[CDATA\[.*?(?:\]\]>|$)|(<[?!][^>]*>?)|(<\/?)([\p{L}_][^\s/<>]*)((?:"[^"]*"?|'[^']*'?|[^"'<>]+)*)(>?)|(&#?\w+;)|[&<>]/gsu;
const IN_TAG = /("[^"]*"?|'[^']*'?)|[^\s="'/]+/g;
const REFERENCES: Readonly<Record<string, string>> = { "&": "&amp;", "<": "&lt;", ">": "&gt;" };

/** Text as markup, in a span of the class `hljs-<kind>` if it has a kind. Many themes colour classes of those names. */
export function coloured(text: string, kind?: string): string {
  const escaped = text.replace(/[&<>]/g, (character) => REFERENCES[character]);
  return kind === undefined ? escaped : `<span class="hljs-${kind}">${escaped}</span>`;
}

/** Colours XML or HTML, well-formed or not. It adds only spans, so what it gives is both HTML and well-formed XML. */
export function highlightMarkup(markup: string): string {
  return markup.replace(MARKUP, (text: string, ...groups: (string | undefined)[]): string => {
    const [comment, declaration, opener, name, attributes = "", closer = "", reference] = groups;
    if (opener === undefined || name === undefined) {
      return coloured(text, comment ? "comment" : declaration ? "meta" : reference ? "symbol" : undefined);
    }
    const inside = attributes.replace(IN_TAG, (part, value?: string) => coloured(part, value ? "string" : "attr"));
    return `<span class="hljs-tag">${coloured(opener)}${coloured(name, "name")}${inside}${coloured(closer)}</span>`;
  });
}

export interface MarkupToken {
  /** As in `coloured`. */
  readonly kind: string;
  readonly start: number;
  readonly end: number;
}

/** The tags, comments, declarations and references that `highlightMarkup` finds. */
export function* markupTokens(markup: string): Generator<MarkupToken> {
  for (const { 0: text, 1: comment, 2: declaration, 3: opener, 7: reference, index } of markup.matchAll(MARKUP)) {
    const kind = opener ? "tag" : comment ? "comment" : declaration ? "meta" : reference ? "symbol" : undefined;
    if (kind !== undefined) yield { kind, start: index, end: index + text.length };
  }
}

/** The name, attributes and values in a tag. */
export function* tagTokens(markup: string, { start, end }: MarkupToken): Generator<MarkupToken> {
  const inside = markup.slice(start + 1, markup[end - 1] === ">" ? end - 1 : end);
  let isFirst = true;
  for (const { 0: text, 1: value, index } of inside.matchAll(IN_TAG)) {
    const kind = isFirst ? "name" : value ? "string" : "attr";
    yield { kind, start: start + 1 + index, end: start + 1 + index + text.length };
    isFirst = false;
  }
}
