import { countBelow } from "./count-below.js";

/** For a text in which many places are looked up. Lines and columns count from 1. */
export class LineTable {
  /** The offset of each line. */
  readonly starts: number[] = [0];

  constructor(text: string) {
    for (let end = text.indexOf("\n"); end !== -1; end = text.indexOf("\n", end + 1)) this.starts.push(end + 1);
  }

  lineAt(offset: number): number {
    return countBelow(this.starts, offset + 1);
  }

  positionAt(offset: number): { line: number; column: number } {
    const line = this.lineAt(offset);
    return { line, column: offset - this.starts[line - 1] + 1 };
  }
}
