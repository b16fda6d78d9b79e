import { markupTokens } from "../output/highlight.js";
import { LineTable } from "../xml/line-table.js";
import { BLOCK_LENGTH, type Block, type ListedFile, type Place, type Range } from "./protocol.js";

const SPECIAL_IN_PATTERN = /[\\^$.*+?()[\]{}|]/g;
/** Highlighting more than the start of a long text would hide where it starts. */
const LONGEST_MARK = 2000;

/** One text, as the view reads it: by blocks and by lines. */
export class Listing {
  readonly file: ListedFile;
  private knownLines: LineTable | undefined = undefined;
  private knownBlocks: number[] | undefined = undefined;

  constructor(
    readonly text: string,
    file: Omit<ListedFile, "length">,
  ) {
    this.file = { ...file, length: text.length };
  }

  block(index: number): Block | undefined {
    this.knownBlocks ??= this.findBlocks();
    const start = this.knownBlocks[index];
    if (start === undefined) return undefined;
    const line = this.lineAt(start);
    const text = this.text.slice(start, this.knownBlocks[index + 1]);
    return { start, line, startsLine: this.lines.starts[line - 1] === start, text };
  }

  lineAt(offset: number): number {
    return this.lines.lineAt(offset);
  }

  /** Beyond the end, the last line's. */
  rangeOfLine(wanted: number): Range {
    const line = Math.max(1, Math.min(wanted, this.lineAt(this.text.length - 1)));
    return [this.lines.starts[line - 1], this.lines.starts[line] ?? this.text.length];
  }

  placeOf(range: Range): Place {
    return { file: this.file, ...this.lines.positionAt(range[0]), range };
  }

  /** The tag, attribute or text that starts at an offset. */
  placeAt(offset: number): Place {
    const rest = this.text.slice(offset, offset + LONGEST_MARK);
    const [first] = markupTokens(rest);
    const isMarkup = first?.start === 0 && rest.startsWith("<");
    const length = isMarkup ? first.end : (/^[^\s=<]+\s*=\s*("[^"]*"|'[^']*')|^[^<]*/.exec(rest)?.[0].length ?? 0);
    return this.placeOf([offset, offset + length]);
  }

  /** From the first to the last of the elements whose start tags touch a range, with their content. */
  elementsTouching([from, to]: Range): Range {
    let [start, end, depth] = [from, to, 0];
    for (const token of markupTokens(this.text)) {
      if (token.end <= from || token.kind !== "tag") continue;
      if (depth === 0 && token.start >= to) break;
      const isEndTag = this.text[token.start + 1] === "/";
      if (isEndTag && depth === 0) continue;
      depth += isEndTag ? -1 : this.text[token.end - 2] === "/" ? 0 : 1;
      [start, end] = [Math.min(start, token.start), Math.max(end, token.end)];
    }
    return [start, end];
  }

  find(text: string, offset: number): Place | undefined {
    const pattern = new RegExp(text.replace(SPECIAL_IN_PATTERN, "\\$&"), "gi");
    pattern.lastIndex = offset;
    // A failure sets lastIndex to 0.
    const match = pattern.exec(this.text) ?? pattern.exec(this.text);
    return match === null ? undefined : this.placeOf([match.index, match.index + match[0].length]);
  }

  private get lines(): LineTable {
    this.knownLines ??= new LineTable(this.text);
    return this.knownLines;
  }

  /** Each block is coloured by itself, so it starts outside tags and comments if it can. */
  private findBlocks(): number[] {
    const starts = [0];
    for (let earliest = BLOCK_LENGTH; earliest < this.text.length; earliest += BLOCK_LENGTH) {
      const previous = starts[starts.length - 1];
      const stretch = this.text.slice(previous, earliest + BLOCK_LENGTH - 1);
      starts.push(previous + breakIn(stretch, earliest - previous));
    }
    return starts;
  }
}

/** The best place from `earliest` on: the start of a line, or else of a tag, or else of a character. */
function breakIn(text: string, earliest: number): number {
  let lineEnd = text.indexOf("\n", earliest - 1);
  let firstToken: number | undefined;
  for (const { start, end } of markupTokens(text)) {
    if (lineEnd !== -1 && lineEnd < start) break;
    if (lineEnd !== -1 && lineEnd < end) lineEnd = text.indexOf("\n", end);
    if (start >= earliest) firstToken ??= start;
    if (lineEnd === -1 && firstToken !== undefined) break;
  }
  if (lineEnd !== -1) return lineEnd + 1;
  return firstToken ?? earliest + ((text.codePointAt(earliest - 1) ?? 0) > 0xffff ? 1 : 0);
}
