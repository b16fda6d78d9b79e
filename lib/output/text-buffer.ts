import { utf8Bytes, utf8Text } from "#platform";
import { meter } from "../base/deadline.js";
import { type Limits, limitError } from "../base/limits.js";
import { flattened } from "../base/string-builder.js";
import { byteLengthOf, MOST_BYTES_PER_UNIT } from "../base/text/bytes.js";

/** V8 makes a string of this length several times as fast, for each character, as a much longer one. */
export const CHUNK_LENGTH: number = 1 << 14;
const MOST_LENGTH_ON_HEAP = 1 << 24;

/** Gathers output in chunks, and holds it to `limits.maxOutputBytes`. */
export class TextBuffer {
  private current: string = "";
  /** Very large output waits as bytes, outside the heap, so that the limit is reached before the heap's. */
  private readonly chunks: (string | Uint8Array)[] = [];
  private flushedLength: number = 0;
  /** Of the first `measuredChunks` chunks. */
  private measuredBytes: number = 0;
  private measuredChunks: number = 0;

  constructor(private readonly limits: Limits) {}

  get length(): number {
    return this.flushedLength + this.current.length;
  }

  write(text: string): void {
    // A long text, such as a script that the stylesheet holds, is a chunk of its own, and so is not copied.
    if (text.length > CHUNK_LENGTH && this.current !== "") this.flush();
    this.current += text;
    if (this.current.length > CHUNK_LENGTH) this.flush();
  }

  /** Ends the output, and gives the number of its chunks. None of them ends within what one `write` was given. */
  close(): number {
    if (this.current !== "") this.flush();
    return this.chunks.length;
  }

  /** Each chunk can be taken once. */
  take(index: number): string {
    const chunk = this.chunks[index];
    this.chunks[index] = "";
    return typeof chunk === "string" ? chunk : utf8Text(chunk);
  }

  private flush(): void {
    const { current, chunks } = this;
    this.current = "";
    this.flushedLength += current.length;
    meter.fuel -= current.length >> 6;
    chunks.push(this.flushedLength > MOST_LENGTH_ON_HEAP ? utf8Bytes(current) : flattened(current));
    if (this.flushedLength * MOST_BYTES_PER_UNIT <= this.limits.maxOutputBytes) return;
    for (; this.measuredChunks < chunks.length; this.measuredChunks++) {
      this.measuredBytes += byteLengthOf(chunks[this.measuredChunks]);
    }
    checkOutputSize(this.measuredBytes, this.limits);
  }
}

export function checkOutputSize(bytes: number, limits: Limits): void {
  if (bytes > limits.maxOutputBytes) throw limitError("The result is too large", "maxOutputBytes", limits);
}
