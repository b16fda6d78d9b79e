import { type MarkupToken, markupTokens, tagTokens } from "../../output/highlight.js";
import type { Block, Range } from "../protocol.js";

/** Text of one colour, which is all inside or all outside each highlight. */
export interface Span {
  readonly start: number;
  readonly text: string;
  readonly kind: string | undefined;
  readonly isChosen: boolean;
  readonly isWritten: boolean;
  /** It starts a block of HTML straight after another tag, and reads better on a new line. */
  readonly wraps: boolean;
}

export interface Row {
  readonly line: number;
  readonly spans: Span[];
}

const BLOCK_AFTER_TAG = /(?<=>)<(?:div|p|h\d|[uod]l|li|d[dt]|table|thead|tbody|t[rdh]|section|form|option)[\s/>]/iy;

/** Tokens that follow each other, with no gaps inside a tag. */
function* colours(text: string): Generator<MarkupToken> {
  for (const token of markupTokens(text)) {
    let { start } = token;
    for (const inner of token.kind === "tag" ? tagTokens(text, token) : []) {
      if (inner.start > start) yield { ...token, start, end: inner.start };
      yield inner;
      start = inner.end;
    }
    if (start < token.end) yield { ...token, start };
  }
}

/** Finds the range around each of a rising series of offsets. */
function follow<Item>(items: readonly Item[], rangeOf: (item: Item) => Range): (offset: number) => Item | undefined {
  let index = 0;
  return (offset) => {
    while (index < items.length && rangeOf(items[index])[1] <= offset) index++;
    return index < items.length && rangeOf(items[index])[0] <= offset ? items[index] : undefined;
  };
}

export function rowsOf(block: Block, isMarkup: boolean, chosen: Range | undefined, written: readonly Range[]): Row[] {
  const { text } = block;
  const tokens = isMarkup ? [...colours(text)] : [];
  const edges = [
    ...tokens.flatMap(({ start, end }) => [start, end]),
    ...[...text.matchAll(/\n/g)].map(({ index }) => index + 1),
    ...[...written, chosen ?? []].flat().map((offset) => offset - block.start),
  ];
  const cuts = [...new Set([0, text.length, ...edges.filter((edge) => edge > 0 && edge < text.length)])];
  cuts.sort((a, b) => a - b);
  const tokenAt = follow(tokens, ({ start, end }) => [start, end]);
  const writtenAt = follow(written, (range) => range);
  const rows: Row[] = [];
  for (const [index, from] of cuts.slice(0, -1).entries()) {
    if (from === 0 || text[from - 1] === "\n") rows.push({ line: block.line + rows.length, spans: [] });
    const start = block.start + from;
    BLOCK_AFTER_TAG.lastIndex = from;
    rows[rows.length - 1].spans.push({
      start,
      text: text.slice(from, cuts[index + 1]),
      kind: tokenAt(from)?.kind,
      isChosen: chosen !== undefined && chosen[0] <= start && start < chosen[1],
      isWritten: writtenAt(start) !== undefined,
      wraps: isMarkup && BLOCK_AFTER_TAG.test(text),
    });
  }
  return rows;
}
