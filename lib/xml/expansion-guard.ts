import { Deadline, HEAP_LIMIT, meter } from "../base/deadline.js";
import { XmlTransformError } from "../base/errors.js";
import { DEFAULT_LIMITS, limitError } from "../base/limits.js";
import type { Budget } from "./budget.js";

/** Remembering objects takes time, so it starts only once this many characters are written. */
const UNWATCHED_LENGTH = 1_000_000;
/** Rows that share a few objects stay far below this many repeated characters for each new one. */
const MOST_REPEATS_PER_CHARACTER = 1000;
/** A character takes up to two bytes, twice over while the pieces are joined, and the rest of the program needs room. */
const LONGEST_FOR_THE_HEAP: number = HEAP_LIMIT / 6;

function untimedBudget(): Budget {
  return { limits: DEFAULT_LIMITS, deadline: new Deadline({ ...DEFAULT_LIMITS, timeoutMs: Number.POSITIVE_INFINITY }) };
}

/**
 * Holds XML that is written from JavaScript values to the limits. An object is written once for each reference to it,
 * so thirty small arrays that each hold the next one twice make gigabytes, as nested entities do.
 */
export class ExpansionGuard {
  private readonly seen: WeakSet<object> = new WeakSet();
  private length: number = 0;
  private newLength: number = 0;
  private repeatedLength: number = 0;
  /** The outermost open object that has been written before. */
  private repeating: object | undefined = undefined;

  constructor(
    private readonly subject: string,
    private readonly budget: Budget = untimedBudget(),
  ) {}

  enter(value: object): void {
    if (this.length < UNWATCHED_LENGTH || this.repeating !== undefined) return;
    if (this.seen.has(value)) this.repeating = value;
    else this.seen.add(value);
  }

  leave(value: object): void {
    if (this.repeating === value) this.repeating = undefined;
  }

  /** Counts characters that are about to be written. */
  add(length: number): void {
    const { limits, deadline } = this.budget;
    meter.fuel -= 1 + (length >> 6);
    if (meter.fuel < 0) deadline.check();
    this.length += length;
    if (this.length < UNWATCHED_LENGTH && this.length <= limits.maxInputBytes) return;
    if (this.length > limits.maxInputBytes) throw limitError(`${this.subject} is too large`, "maxInputBytes", limits);
    if (this.length > LONGEST_FOR_THE_HEAP) {
      const reason = `${this.subject} makes more XML than the heap can hold. Split it, or raise Node's --max-old-space-size.`;
      throw new XmlTransformError("limit", reason);
    }
    if (this.repeating === undefined) this.newLength += length;
    else this.repeatedLength += length;
    if (this.repeatedLength > Math.max(limits.maxEntityExpansion, this.newLength * MOST_REPEATS_PER_CHARACTER)) {
      throw limitError(`${this.subject} refers to the same objects too many times`, "maxEntityExpansion", limits);
    }
  }
}
