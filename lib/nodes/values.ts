import { excerpt } from "../base/errors.js";
import type { Value } from "../xpath/values.js";
import { toValue } from "./to-value.js";

const NO_VALUES: ReadonlyMap<string, Value> = new Map();

/** Converts `params` or `variables`. */
export function toValues(
  given: Readonly<Record<string, unknown>> | undefined,
  what: string,
): ReadonlyMap<string, Value> {
  if (!given) return NO_VALUES;
  const values = new Map<string, Value>();
  for (const name of Object.keys(given)) {
    const value = given[name];
    if (value === undefined) continue;
    const isReady = typeof value === "string" || typeof value === "number";
    values.set(
      name.startsWith("{}") ? name.slice(2) : name,
      isReady ? value : toValue(value, `The ${what} ${excerpt(name)}`),
    );
  }
  return values;
}
