// EXSLT's regular expressions arm the watchdog only for a match that could take long, and it is cheaper to arm it once
// for a whole transform than for many matches. But arming it is much of a small transform, and most stylesheets that
// declare the namespace have no such match. So each stylesheet is watched until it has shown that.
import type { Deadline } from "../../base/deadline.js";
import { underWatchdog, watchdog } from "../../base/watchdog.js";
import { REGEXP_NAMESPACE } from "../../runtime/namespaces.js";
import type { Tree } from "../../xml/tree.js";

type Need = "never" | "unknown" | "not yet" | "always";

const needs = new WeakMap<readonly Tree[], Need>();

function needOf(modules: readonly Tree[]): Need {
  let need = needs.get(modules);
  if (need === undefined) {
    const declares = ({ scopes }: Tree): boolean =>
      scopes.some(({ declared }) => [...declared.values()].includes(REGEXP_NAMESPACE));
    need = modules.some(declares) ? "unknown" : "never";
    needs.set(modules, need);
  }
  return need;
}

export function watchingRegexps<T>(modules: readonly Tree[], deadline: Deadline, run: () => T): T {
  const need = needOf(modules);
  if (need === "never") return run();
  if (need === "always") return underWatchdog(deadline, run);
  const { requests } = watchdog;
  try {
    return need === "unknown" ? underWatchdog(deadline, run) : run();
  } finally {
    needs.set(modules, watchdog.requests > requests ? "always" : "not yet");
  }
}
