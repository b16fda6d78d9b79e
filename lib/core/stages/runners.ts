// How a stylesheet that `<?xml-stylesheet?>` names is run, whether it was compiled just now or ahead.

import { XmlTransformError } from "../../base/errors.js";
import type { Runner } from "./executable.js";

export function isStylesheetFault(error: unknown): error is XmlTransformError {
  return error instanceof XmlTransformError && (error.code === "stylesheet" || error.code === "runtime");
}

export function forwardingParameters(run: Runner): Runner {
  return (start, params, host, createSink, invocation) =>
    run(start, params, host, createSink, { ...invocation, forwardsParameters: true });
}

/** Starts the run at once, so that a watchdog around this call sees it. `blame` takes the place of its own fault. */
export function failingWith(blame: unknown, run: Runner): Runner {
  return async (...args) => {
    try {
      return await run(...args);
    } catch (error) {
      throw isStylesheetFault(error) ? blame : error;
    }
  };
}

/** Runs `second` where `first` fails. If that fails too, the first error is the one that counts. */
export function orElse(first: Runner, second: Runner): Runner {
  return async (...args) => {
    try {
      return await first(...args);
    } catch (error) {
      if (!isStylesheetFault(error)) throw error;
      return failingWith(error, second)(...args);
    }
  };
}
