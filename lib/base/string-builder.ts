import { meter } from "./deadline.js";

const PIECES_ADDED_DIRECTLY = 8;
const PIECES_PER_CHUNK = 4096;

/** Joins pieces of text. With `+=` alone, millions of small pieces would take many times the memory of their text. */
export class StringBuilder {
  private text: string = "";
  private count: number = 0;
  private pieces: string[] = [];

  get isEmpty(): boolean {
    return this.count === 0;
  }

  add(piece: string): void {
    if (piece === "") return;
    if (this.count++ < PIECES_ADDED_DIRECTLY) this.text += piece;
    else if (this.pieces.push(piece) === PIECES_PER_CHUNK) this.joinPieces();
  }

  take(): string {
    if (this.pieces.length > 0) this.joinPieces();
    const { text } = this;
    this.text = "";
    this.count = 0;
    return text;
  }

  private joinPieces(): void {
    this.text += this.pieces.join("");
    this.pieces = [];
  }
}

/** `replace` for text of any length: V8's own gathers all matches first, and dies of too many. `pattern` has the g flag. */
export function replaceEach(text: string, pattern: RegExp, replacement: (match: string) => string): string {
  pattern.lastIndex = 0;
  let match = pattern.exec(text);
  if (match === null) return text;
  const replaced = new StringBuilder();
  let done = 0;
  for (; match !== null; match = pattern.exec(text)) {
    replaced.add(text.slice(done, match.index));
    replaced.add(replacement(match[0]));
    done = pattern.lastIndex;
  }
  meter.fuel -= text.length >> 4;
  replaced.add(text.slice(done));
  return replaced.take();
}
