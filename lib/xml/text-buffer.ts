const PIECES_ADDED_DIRECTLY = 8;
const PIECES_PER_CHUNK = 4096;

/** Joins pieces of text. With `+=` alone, millions of small pieces would take many times the memory of their text. */
export class TextBuffer {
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
