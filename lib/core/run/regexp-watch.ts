// EXSLT's regular expressions arm the watchdog only for a match that could take long, and it is cheaper to arm it once
// for a whole transform than for many matches. But arming it is much of a small transform, and most stylesheets that
// declare the namespace have no such match. So each stylesheet is watched until it has shown that.
import type { Deadline } from "../../base/deadline.js";
import { underWatchdog, watchdog } from "../../base/watchdog.js";

const needs = new WeakMap<object, "not yet" | "always">();

export function watchingRegexps<T>(stylesheet: object, deadline: Deadline, run: () => T): T {
  const need = needs.get(stylesheet);
  if (need === "always") return underWatchdog(deadline, run);
  const { requests } = watchdog;
  try {
    return need === undefined ? underWatchdog(deadline, run) : run();
  } finally {
    needs.set(stylesheet, watchdog.requests > requests ? "always" : "not yet");
  }
}
