import type { Deadline } from "../../base/deadline.js";
import { isThenable, type MaybePromise } from "../../base/pending.js";

/** Thrown through an attempt that cannot wait, when it has to. The transform starts again in a form that can. */
export const START_AGAIN: object = Object.freeze({});

/** Beyond this, the resumable form, which needs no journal, is the cheaper one. */
const MOST_ENTRIES = 1 << 22;

/** A call that threw. `xsl:catch` lets a transform go on after one. */
class Failure {
  constructor(readonly error: unknown) {}
}

/**
 * Lets a transform start again without doing anything twice. An attempt that may be given up records the result
 * of each call that has an effect. The next one makes the same calls in the same order, and gets the recorded results.
 */
export class Journal {
  private readonly entries: unknown[] = [];
  private isRecording: boolean = true;
  private isInCall: boolean = false;
  private replayed: number = 0;

  constructor(private readonly deadline: Deadline) {}

  rewind(isLastAttempt: boolean): void {
    this.isRecording = !isLastAttempt;
    this.replayed = 0;
  }

  /** Returns only in the resumable attempt. */
  requireResumable(): void {
    if (this.isRecording) throw START_AGAIN;
  }

  /** Whether the next call was made already, so that `replay` must stand in for it. */
  private hasNext(): boolean {
    return this.replayed < this.entries.length;
  }

  private add(entry: unknown): number {
    this.replayed = this.entries.push(entry);
    return this.replayed;
  }

  private replay<T>(): MaybePromise<T> {
    const entry = this.entries[this.replayed++];
    if (entry instanceof Failure) throw entry.error;
    return entry as MaybePromise<T>;
  }

  /** Passes a call's result on. Only the resumable form ever gets a promise back. */
  private record<T>(result: T | PromiseLike<T>): MaybePromise<T> {
    const entry = isThenable(result) ? this.deadline.race(result as PromiseLike<T>) : result;
    if (!this.isRecording) return entry;
    if (this.add(entry) < MOST_ENTRIES && !(entry instanceof Promise)) return entry;
    // It is awaited when the second attempt gets here; until then its failure must not count as unhandled.
    if (entry instanceof Promise) entry.catch((): void => {});
    throw START_AGAIN;
  }

  once<T>(call: () => T | PromiseLike<T>): MaybePromise<T> {
    // What a recorded call does in turn is not done again either.
    if (this.isInCall) return call() as MaybePromise<T>;
    if (this.hasNext()) return this.replay();
    let result: T | PromiseLike<T>;
    this.isInCall = true;
    try {
      result = call();
    } catch (error) {
      if (this.isRecording && error !== START_AGAIN) this.add(new Failure(error));
      throw error;
    } finally {
      this.isInCall = false;
    }
    return this.record(result);
  }
}
