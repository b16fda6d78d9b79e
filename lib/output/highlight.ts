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
