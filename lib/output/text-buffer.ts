import { joinBytes, utf8Bytes, utf8Length, utf8Text } from "#platform";
import { meter } from "../base/deadline.js";
import { type Limits, limitError } from "../base/limits.js";

const CHUNK_LENGTH = 1 << 15;
const MOST_CHUNKS_ON_HEAP = 512;
const MOST_BYTES_PER_UNIT = 3;

/** Gathers output, and holds it to `limits.maxOutputBytes`. */
export class TextBuffer {
  private current: string = "";
  private chunks: string[] = [];
  /** Very large output waits outside the heap, so that the limit is reached before the heap's. */
  private readonly spilled: Uint8Array[] = [];
  private flushedLength: number = 0;
  /** Of the first `measuredChunks` chunks, and all that is spilled. */
  private measuredBytes: number = 0;
  private measuredChunks: number = 0;

  constructor(private readonly limits: Limits) {}

  get length(): number {
    return this.flushedLength + this.current.length;
  }

  write(text: string): void {
    this.current += text;
    if (this.current.length > CHUNK_LENGTH) this.flush();
  }

  finish(): string {
    this.flush();
    if (this.spilled.length === 0) return this.chunks.length === 1 ? this.chunks[0] : this.chunks.join("");
    this.spill();
    return utf8Text(joinBytes(this.spilled.splice(0)));
  }

  private flush(): void {
    const { current, chunks } = this;
    this.current = "";
    this.flushedLength += current.length;
    meter.fuel -= current.length >> 6;
    // Reading a character flattens the chunk, which frees its many small pieces while they are still young.
    if (current.charCodeAt(0) >= 0) chunks.push(current);
    const isLarge = chunks.length > MOST_CHUNKS_ON_HEAP || current.length > CHUNK_LENGTH * MOST_CHUNKS_ON_HEAP;
    if (isLarge || this.flushedLength * MOST_BYTES_PER_UNIT > this.limits.maxOutputBytes) this.measure();
    if (isLarge) this.spill();
  }

  private measure(): void {
    const { chunks } = this;
    while (this.measuredChunks < chunks.length) this.measuredBytes += utf8Length(chunks[this.measuredChunks++]);
    checkOutputSize(this.measuredBytes, this.limits);
  }

  private spill(): void {
    this.spilled.push(utf8Bytes(this.chunks.join("")));
    this.chunks = [];
    this.measuredChunks = 0;
  }
}

export function checkOutputSize(bytes: number, limits: Limits): void {
  if (bytes > limits.maxOutputBytes) throw limitError("The result is too large", "maxOutputBytes", limits);
}
