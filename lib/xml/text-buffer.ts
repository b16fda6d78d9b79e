const PIECES_PER_CHUNK = 4096;

/** Joins pieces of text. With `+=` alone, millions of small pieces would take many times the memory of their text. */
export class TextBuffer {
  private chunks: string = "";
  private pieces: string[] = [];
  isEmpty: boolean = true;

  add(piece: string): void {
    if (piece === "") return;
    this.isEmpty = false;
    if (this.pieces.push(piece) < PIECES_PER_CHUNK) return;
    this.chunks += this.pieces.join("");
    this.pieces = [];
  }

  take(): string {
    const text = this.chunks + (this.pieces.length === 1 ? this.pieces[0] : this.pieces.join(""));
    this.chunks = "";
    this.pieces = [];
    this.isEmpty = true;
    return text;
  }
}
