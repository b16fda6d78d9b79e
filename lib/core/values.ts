import { excerpt, XmlTransformError } from "../errors.js";
import { toValue } from "../extensions/convert.js";
import { unwrapNode } from "../extensions/xml-node.js";
import type { Value } from "../xpath/values.js";
import { describe, invalidOptions } from "./check-options.js";

const NO_VALUES: ReadonlyMap<string, Value> = new Map();

function isAccepted(value: unknown): boolean {
  if (typeof value !== "object") return typeof value !== "function" && typeof value !== "symbol";
  if (value === null || value instanceof Date) return true;
  return (Array.isArray(value) ? value : [value]).every((item) => unwrapNode(item) !== undefined);
}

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
    if (!isAccepted(value)) {
      throw invalidOptions(
        `The ${what} ${excerpt(name)} must be a string, number, boolean, Date, node or nodes, but is ${describe(value)}. To pass structured data, give await parseXml({ data }).`,
      );
    }
    try {
      values.set(name.startsWith("{}") ? name.slice(2) : name, toValue(value));
    } catch (cause) {
      if (!(cause instanceof XmlTransformError)) throw cause;
      throw invalidOptions(`The ${what} ${excerpt(name)} cannot be used. ${cause.reason}`, cause);
    }
  }
  return values;
}
