import { measureHeap } from "#platform";
import { ambient } from "./ambient.js";
import { XmlTransformError } from "./errors.js";
import { type Limits, limitError } from "./limits.js";

const FUEL_PER_CHECK = 4096;
/** Nothing says how long a call out of the engine takes, so the clock is read after every few. */
export const FUEL_PER_FOREIGN_CALL: number = FUEL_PER_CHECK / 4;
const HEAP_CHECK_INTERVAL_MS = 20;
/** V8 counts these in the heap's limit, though nothing that lasts can use them. */
const YOUNG_GENERATION_BYTES = 48 * 2 ** 20;
/** What the work between two checks is taken to cost while the clock stands still, as it does on Cloudflare Workers. */
const ESTIMATED_MS_PER_CHECK = 0.1;
const LONGEST_TIMER_MS = 2 ** 31 - 1;

/**
 * Work burns fuel, and whoever finds it gone looks at the clock: `if (--meter.fuel < 0) deadline.check()`.
 * All transforms share one meter, so helpers can charge for bulk work without knowing who runs them.
 */
export const meter: { fuel: number } = { fuel: FUEL_PER_CHECK };

/** The most that the heap can hold. Where that cannot be asked, it is what a tab of a phone's browser gets. */
export const HEAP_LIMIT: number = measureHeap()?.limit ?? 512 * 2 ** 20;

const running: { deadline: Deadline | undefined } = ambient({ deadline: undefined });

/** For a loop in a helper that is given no deadline: it goes by that of the transform which is running. */
export function burn(fuel: number): void {
  meter.fuel -= fuel;
  if (meter.fuel > -FUEL_PER_CHECK) return;
  running.deadline?.check();
  // Only generated code can give way to other work, so it must still find the fuel gone.
  meter.fuel = -1;
}

let uncountedMs = 0;

/** The time that deadlines go by. */
function clock(): number {
  return performance.now() - uncountedMs;
}

/** Runs work that has a bound of its own. It holds up every call in the thread, so it counts against none of them. */
export function offTheClock<T>(work: () => T): T {
  const start = clock();
  try {
    return work();
  } finally {
    uncountedMs += clock() - start;
  }
}

/** Ends a transform that runs too long, is cancelled, or is about to exhaust the heap. */
export class Deadline {
  private endsAt: number;
  private pauses: number = 0;
  private pausedAt: number = 0;
  private nextHeapCheck: number;
  private lastReading: number;
  /** The time that must have passed since the clock last moved. */
  private unseenMs: number = 0;
  private leastHeapUsed: number = Number.POSITIVE_INFINITY;

  constructor(
    private readonly limits: Limits,
    private readonly signal?: AbortSignal,
  ) {
    const now = clock();
    this.endsAt = now + limits.timeoutMs;
    this.lastReading = now;
    this.nextHeapCheck = now + HEAP_CHECK_INTERVAL_MS;
  }

  get isCancellable(): boolean {
    return this.signal !== undefined;
  }

  get isPaused(): boolean {
    return this.pauses > 0;
  }

  get remainingMs(): number {
    return Math.max(0, this.endsAt - this.now());
  }

  check(): void {
    meter.fuel = FUEL_PER_CHECK;
    if (this.signal?.aborted) throw this.abortError();
    this.unseenMs += ESTIMATED_MS_PER_CHECK;
    const now = this.now();
    if (now > this.endsAt) throw this.timeoutError();
    if (now > this.nextHeapCheck) {
      this.nextHeapCheck = now + HEAP_CHECK_INTERVAL_MS;
      this.checkHeap();
    }
  }

  /** Runs synchronous work, in which `burn` goes by this deadline. */
  during<T>(work: () => T): T {
    const outer = running.deadline;
    running.deadline = this;
    try {
      return work();
    } finally {
      running.deadline = outer;
    }
  }

  /** Settles as `promise` does, unless time runs out or the signal fires first. */
  race<T>(promise: PromiseLike<T>): Promise<T> {
    return new Promise<T>((resolve, reject) => {
      const abort = (): void => settle(reject, this.abortError());
      let timer: ReturnType<typeof setTimeout> | undefined;
      const watch = (): void => {
        const { remainingMs } = this;
        // The call may have been paused since the timer was set, so the timer only says when to look again.
        const look = (): void => {
          if (this.pauses === 0) this.unseenMs += remainingMs;
          if (this.remainingMs > 0) watch();
          else settle(reject, this.timeoutError());
        };
        if (remainingMs < LONGEST_TIMER_MS) timer = setTimeout(look, remainingMs);
      };
      watch();
      const settle = <V>(finish: (value: V) => void, value: V): void => {
        clearTimeout(timer);
        this.signal?.removeEventListener("abort", abort);
        finish(value);
      };
      promise.then(
        (value) => settle(resolve, value),
        (error: unknown) => settle(reject, error),
      );
      if (this.signal?.aborted) abort();
      else this.signal?.addEventListener("abort", abort);
    });
  }

  /** Waits, with the clock stopped, for work that has a bound of its own. The signal still ends the wait. */
  async pauseFor<T>(promise: PromiseLike<T>): Promise<T> {
    if (this.pauses++ === 0) this.pausedAt = clock();
    try {
      return await this.race(promise);
    } finally {
      if (--this.pauses === 0) this.endsAt += clock() - this.pausedAt;
    }
  }

  timeoutError(): XmlTransformError {
    return limitError("The transform ran out of time", "timeoutMs", this.limits);
  }

  private now(): number {
    if (this.pauses > 0) return this.pausedAt;
    const reading = clock();
    if (reading !== this.lastReading) this.unseenMs = 0;
    this.lastReading = reading;
    return reading + this.unseenMs;
  }

  private abortError(): XmlTransformError {
    return new XmlTransformError("aborted", "The transform was cancelled through its signal.", {
      cause: this.signal?.reason,
    });
  }

  /** A full heap may be another transform's garbage, so only growth during this one counts against it. */
  private checkHeap(): void {
    const heap = measureHeap();
    if (heap === undefined) return;
    const { used } = heap;
    const limit = heap.limit - YOUNG_GENERATION_BYTES;
    this.leastHeapUsed = Math.min(this.leastHeapUsed, used);
    if (used < limit * 0.8 || used - this.leastHeapUsed < limit * 0.1) return;
    throw new XmlTransformError(
      "limit",
      "The transform is about to exhaust the heap. Look for endless recursion, or raise Node's --max-old-space-size.",
    );
  }
}
