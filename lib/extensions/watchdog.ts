import { type Context, createContext, Script } from "node:vm";
import type { Deadline } from "../deadline.js";

/** Code that looks at the deadline itself gets there first, and so ends cleanly and with its stylesheet line. */
const GRACE_MS = 50;
const LONGEST_TIMEOUT_MS = 2 ** 31 - 1;

let runner: { script: Script; context: Context } | undefined;
let watched: Deadline | undefined;

/**
 * Runs code that never looks at the deadline, and stops it when time is up. Arming starts a thread, which costs far more
 * than a typical call; calls inside `work` that ask for the same deadline share it.
 */
export function underWatchdog<T>(deadline: Deadline, work: () => T): T {
  if (watched === deadline) return work();
  const timeout = Math.ceil(deadline.remainingMs) + GRACE_MS;
  if (timeout > LONGEST_TIMEOUT_MS) return work();
  runner ??= { script: new Script("work()"), context: createContext({}) };
  const outer = watched;
  watched = deadline;
  runner.context.work = work;
  try {
    return runner.script.runInContext(runner.context, { timeout, displayErrors: false });
  } catch (thrown) {
    throw (thrown as { code?: unknown } | null)?.code === "ERR_SCRIPT_EXECUTION_TIMEOUT"
      ? deadline.timeoutError()
      : thrown;
  } finally {
    watched = outer;
    runner.context.work = undefined;
  }
}
