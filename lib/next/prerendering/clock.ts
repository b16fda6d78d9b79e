// Under `cacheComponents`, Next stops a prerender that reads the clock or a random number. Its error names `Date.now()`
// and the route, which says little to someone whose page has neither.
import { AsyncLocalStorage } from "node:async_hooks";
import { setMaxListeners } from "node:events";
import * as React from "react";

const running = new AsyncLocalStorage<object>();

/**
 * Runs a transform, and names its stylesheet if that is what stops the render. Next aborts the render from inside the
 * call that it objects to, so the abort is heard in the context of the transform that made the call.
 */
export function namingClockReader<Result>(run: () => Promise<Result>, stylesheets: () => string): Promise<Result> {
  if (process.env.NEXT_RUNTIME === "edge") return run();
  const isWatched = process.env.NODE_ENV === "development" || process.env.NEXT_PHASE === "phase-production-build";
  // React has had cacheSignal since 19.2.
  const signal = isWatched ? React.cacheSignal?.() : undefined;
  if (!signal) return run();
  const report = (): void => {
    if (running.getStore() !== report) return;
    console.error(
      `next-xml-transform: ${stylesheets()} reads the clock or a random number while Next prerenders, so put "use cache" or await connection() before its <XmlTransform>.`,
    );
  };
  // A page may have any number of transforms, and Node would warn of a leak at the eleventh listener.
  setMaxListeners(0, signal);
  signal.addEventListener("abort", report);
  return running.run(report, run).finally(() => signal.removeEventListener("abort", report));
}
