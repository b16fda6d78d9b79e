import { type Context, createContext, Script } from "node:vm";
import { saveAmbient } from "./ambient.js";
import type { Deadline } from "./deadline.js";
import { XmlTransformError } from "./errors.js";

/** Code that looks at the deadline itself gets there first, and so ends cleanly and with its stylesheet line. */
const GRACE_MS = 50;
const LONGEST_TIMEOUT_MS = 2 ** 31 - 1;

let runner: { script: Script; context: Context } | undefined;
let watched: Deadline | undefined;
/** What the watchdog would interrupt. Being stopped skips `finally` blocks, so this survives to name the culprit. */
let running: string | undefined;

/** Counts the pieces of work that were named as needing it. */
export const watchdog: { requests: number } = { requests: 0 };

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
  if (subject !== undefined) watchdog.requests++;
  if (watched === deadline) return runAs(subject, work);
  const timeout = Math.ceil(deadline.remainingMs) + GRACE_MS;
  if (timeout > LONGEST_TIMEOUT_MS) return work();
  runner ??= { script: new Script("work()"), context: createContext({}) };
  const outer = { watched, running };
  const restoreAmbient = saveAmbient();
  watched = deadline;
  runner.context.work = (): T => runAs(subject, work);
  try {
    return runner.script.runInContext(runner.context, { timeout, displayErrors: false });
  } catch (thrown) {
    if ((thrown as { code?: unknown } | null)?.code !== "ERR_SCRIPT_EXECUTION_TIMEOUT") throw thrown;
    restoreAmbient();
    const error = deadline.timeoutError();
    throw running === undefined
      ? error
      : new XmlTransformError("timeout", `${error.reason} It was stopped in ${running}.`);
  } finally {
    ({ watched, running } = outer);
    runner.context.work = undefined;
  }
}
