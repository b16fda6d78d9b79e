import { meter } from "../base/deadline.js";
import { type Limits, limitError } from "../base/limits.js";

const CHUNK_LENGTH = 1 << 15;
const MOST_CHUNKS_ON_HEAP = 512;

/** Gathers output, and holds it to `limits.maxOutputBytes`. */
export class TextBuffer {
  private current: string = "";
  private chunks: string[] = [];
  /** Very large output waits outside the heap, so that the limit is reached before the heap's. */
  private readonly spilled: Buffer[] = [];
  private flushedLength: number = 0;
  private flushedBytes: number = 0;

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
    return Buffer.concat(this.spilled.splice(0)).toString();
  }

  /** Measuring the chunk also flattens it, which frees its many small pieces while they are still young. */
  private flush(): void {
    const { current } = this;
    this.current = "";
    this.flushedLength += current.length;
    this.flushedBytes += Buffer.byteLength(current);
    meter.fuel -= current.length >> 6;
    checkOutputSize(this.flushedBytes, this.limits);
    if (this.chunks.push(current) > MOST_CHUNKS_ON_HEAP || current.length > CHUNK_LENGTH * MOST_CHUNKS_ON_HEAP) {
      this.spill();
    }
  }

  private spill(): void {
    this.spilled.push(Buffer.from(this.chunks.join("")));
    this.chunks = [];
  }
}

export function checkOutputSize(bytes: number, limits: Limits): void {
  if (bytes > limits.maxOutputBytes) throw limitError("The result is too large", "maxOutputBytes", limits);
}
