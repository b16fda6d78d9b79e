import { runWithin } from "#platform";
import { ambient, saveAmbient } from "./ambient.js";
import type { Deadline } from "./deadline.js";
import { XmlTransformError } from "./errors.js";

/** Code that looks at the deadline itself gets there first, and so ends cleanly and with its stylesheet line. */
const GRACE_MS = 50;
const LONGEST_TIMEOUT_MS = 2 ** 31 - 1;

let watched: Deadline | undefined;
/** What the watchdog would interrupt. Being stopped skips `finally` blocks, so this survives to name the culprit. */
let running: string | undefined;

/** Counts the pieces of work that were named as needing it. */
export const watchdog: { requests: number } = { requests: 0 };

/** Where work runs unwatched on the chance that it needs no watchdog, this is how it starts again with one. */
const chance: { startAgain: (() => never) | undefined } = ambient({ startAgain: undefined });

export function withoutWatchdog<T>(work: () => T, startAgain: (() => never) | undefined): T {
  const outer = chance.startAgain;
  chance.startAgain = startAgain;
  try {
    return work();
  } finally {
    chance.startAgain = outer;
  }
}

/** For work that could run away, and may be too frequent to arm the watchdog each time. */
export function requireWatchdog(): void {
  watchdog.requests++;
  chance.startAgain?.();
}

function runAs<T>(subject: string | undefined, work: () => T): T {
  const outer = running;
  running = subject;
  try {
    return work();
  } finally {
    running = outer;
  }
}

/**
 * Runs code that never looks at the deadline, and stops it when time is up. Arming starts a thread, which costs far more
 * than a typical call; calls inside `work` that ask for the same deadline share it.
 */
export function underWatchdog<T>(deadline: Deadline, work: () => T, subject?: string): T {
  if (chance.startAgain !== undefined) return withoutWatchdog(() => underWatchdog(deadline, work, subject), undefined);
  if (subject !== undefined) watchdog.requests++;
  if (watched === deadline) return runAs(subject, work);
  const timeout = Math.ceil(deadline.remainingMs) + GRACE_MS;
  if (timeout > LONGEST_TIMEOUT_MS) return work();
  const outer = { watched, running };
  const restoreAmbient = saveAmbient();
  watched = deadline;
  let result: T | undefined;
  const stopped = (): never => {
    restoreAmbient();
    // Time can run out just as the work ends. Its promise then has no taker, and a rejection would end the process.
    if (result instanceof Promise) result.catch(() => {});
    const error = deadline.timeoutError();
    throw running === undefined
      ? error
      : new XmlTransformError("timeout", `${error.reason} It was stopped in ${running}.`);
  };
  try {
    const keepingResult = (): T => {
      result = runAs(subject, work);
      return result;
    };
    return runWithin(timeout, keepingResult, stopped);
  } finally {
    ({ watched, running } = outer);
  }
}
