import { meter } from "./deadline.js";

const PIECES_PER_CHUNK = 4096;

/** The optimiser drops a read whose value goes nowhere. */
const characterRead = new Uint16Array(1);

/** V8 joins strings by linking them. Reading a character copies the pieces into one, and so frees them. */
export function flattened(text: string): string {
  characterRead[0] = text.charCodeAt(0);
  return text;
}

/** Joins pieces of text. With `+=` alone, millions of small pieces would take many times the memory of their text. */
export class StringBuilder {
  private chunks: string = "";
  private latest: string = "";
  private count: number = 0;

  get isEmpty(): boolean {
    return this.count === 0;
  }

  add(piece: string): void {
    if (piece === "") return;
    this.latest += piece;
    if (++this.count % PIECES_PER_CHUNK !== 0) return;
    this.chunks += flattened(this.latest);
    this.latest = "";
  }

  take(): string {
    const text = this.chunks + this.latest;
    this.chunks = "";
    this.latest = "";
    this.count = 0;
    return text;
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
