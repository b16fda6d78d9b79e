import type { ReactNode } from "react";

const KEYWORDS =
  "as|async|await|class|const|default|else|export|extends|from|function|if|import|interface|let|new|return|type";

/** By class in site.css. Enough for the site's own files: these are no parsers. */
const TOKENS = {
  xml: {
    comment: /<!--[\s\S]*?-->/,
    meta: /<!\[CDATA\[[\s\S]*?\]\]>|<[?!][^>]*>/,
    name: /(?<=<\/?)[\w:.-]+/,
    attr: /[\w:.-]+(?==")/,
    string: /(?<==)"[^"]*"/,
    tag: /<\/?|\/?>/,
  },
  script: {
    comment: /\/\/.*|\/\*[\s\S]*?\*\//,
    string: /"(?:\\.|[^"\\\n])*"|`[^`]*`/,
    keyword: new RegExp(String.raw`\b(?:${KEYWORDS})\b(?![=:])`),
    title: /\b(?:[A-Z]\w*|\w+(?=\())/,
    number: /\b\d[\d_.]*/,
  },
} satisfies Record<string, Record<string, RegExp>>;

export type Language = keyof typeof TOKENS;

export function highlight(text: string, language: Language): ReactNode[] {
  const kinds = Object.entries(TOKENS[language]);
  const pattern = new RegExp(kinds.map(([, { source }]) => `(${source})`).join("|"), "g");
  const nodes: ReactNode[] = [];
  let done = 0;
  for (const match of text.matchAll(pattern)) {
    const [kind] = kinds[match.slice(1).findIndex(Boolean)];
    nodes.push(
      text.slice(done, match.index),
      <span key={match.index} className={`hljs-${kind}`}>
        {match[0]}
      </span>,
    );
    done = match.index + match[0].length;
  }
  return [...nodes, text.slice(done)];
}
