import { excerpt } from "../base/errors.js";
import type { Value } from "../runtime/xpath/values.js";
import { toValue } from "./to-value.js";

const NO_VALUES: ReadonlyMap<string, Value> = new Map();

/** Next's `searchParams` has an array where a name is repeated in the query, which any visitor can bring about. */
function firstOfRepeated(value: unknown): unknown {
  return Array.isArray(value) && value.length > 0 && value.every((item) => typeof item === "string") ? value[0] : value;
}

/** Converts `params` or `variables`. */
export function toValues(
  given: Readonly<Record<string, unknown>> | undefined,
  what: string,
): ReadonlyMap<string, Value> {
  if (!given) return NO_VALUES;
  const values = new Map<string, Value>();
  for (const name of Object.keys(given)) {
    const value = firstOfRepeated(given[name]);
    if (value === undefined) continue;
    const isReady = typeof value === "string" || typeof value === "number";
    values.set(
      name.startsWith("{}") ? name.slice(2) : name,
      isReady ? value : toValue(value, `The ${what} ${excerpt(name)}`),
    );
  }
  return values;
}
