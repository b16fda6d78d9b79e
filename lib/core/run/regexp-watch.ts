// Only a match that could take long needs the watchdog, and it is cheaper to arm that once for a whole transform than for
// many matches. But arming it is much of a small transform, and most stylesheets have no such match. So each stylesheet
// is watched until it has shown that. Should it have one after all, EXSLT's functions arm the watchdog themselves, and
// XPath's make the transform start again.
import { CAN_INTERRUPT } from "#platform";
import type { Deadline } from "../../base/deadline.js";
import { underWatchdog, watchdog, withoutWatchdog } from "../../base/watchdog.js";
import { START_AGAIN } from "../../runtime/xslt/journal.js";

const needs = new WeakMap<object, "not yet" | "always">();

function startAgain(): never {
  throw START_AGAIN;
}

/** If the stylesheet has regular expressions of XPath, `run` must be a first attempt, which can start again. */
export function watchingRegexps<T>(stylesheet: object, deadline: Deadline, run: () => T): T {
  if (!CAN_INTERRUPT) return run();
  const need = needs.get(stylesheet);
  if (need === "always") return underWatchdog(deadline, run);
  const { requests } = watchdog;
  try {
    return need === undefined ? underWatchdog(deadline, run) : withoutWatchdog(run, startAgain);
  } finally {
    needs.set(stylesheet, watchdog.requests > requests ? "always" : "not yet");
  }
}
