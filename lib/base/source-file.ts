export interface SourceFile {
  /** The absolute URL that relative references resolve against. */
  readonly url: string;
  /** What errors call the file. */
  readonly name: string;
  /** The decoded text, with every line end as "\n". */
  readonly text: string;
}

const FRAME_WIDTH = 160;
const LINES_AROUND = 2;

export function lineAndColumn({ text }: SourceFile, offset: number): { line: number; column: number } {
  let line = 1;
  let lineStart = 0;
  for (let end = text.indexOf("\n"); end !== -1 && end < offset; end = text.indexOf("\n", lineStart)) {
    line++;
    lineStart = end + 1;
  }
  return { line, column: offset - lineStart + 1 };
}

export function offsetOf({ text }: SourceFile, line: number, column: number = 1): number {
  let lineStart = 0;
  for (let current = 1; current < line; current++) {
    const end = text.indexOf("\n", lineStart);
    if (end === -1) break;
    lineStart = end + 1;
  }
  return Math.min(lineStart + column - 1, text.length);
}

/** Only a window of the file is formatted: it may have millions of lines, or be one huge line. */
export function codeFrame(source: SourceFile, offset: number): string {
  const { text } = source;
  const { line, column } = lineAndColumn(source, offset);
  const firstLine = Math.max(1, line - LINES_AROUND);
  const skipped = column > FRAME_WIDTH ? column - FRAME_WIDTH / 2 : 0;
  const lines: string[] = [];
  for (
    let start = offsetOf(source, firstLine);
    start <= text.length && firstLine + lines.length <= line + LINES_AROUND;
  ) {
    const found = text.indexOf("\n", start);
    const end = found === -1 ? text.length : found;
    lines.push(
      text.slice(start + skipped, Math.min(end, start + skipped + FRAME_WIDTH)).replace(/[\r\u2028\u2029]/g, " "),
    );
    start = end + 1;
  }
  const width = String(firstLine + lines.length - 1).length;
  const numbered = lines.map((shown, index) => {
    const isMarked = firstLine + index === line;
    const row = `${isMarked ? ">" : " "} ${String(firstLine + index).padStart(width)} |${shown && ` ${shown}`}`;
    // Tabs stay, so that the caret lines up however wide they are.
    const indent = shown.slice(0, column - skipped - 1).replace(/[^\t]/g, " ");
    return isMarked ? `${row}\n  ${" ".repeat(width)} | ${indent}^` : row;
  });
  return numbered.join("\n");
}
