import { excerpt } from "../base/errors.js";
import type { Value } from "../runtime/xpath/values.js";
import type { Structure } from "../runtime/xslt/program.js";
import { isStructure, toStructure } from "./structures.js";
import { toValue } from "./to-value.js";

const NO_VALUES: ReadonlyMap<string, Value> = new Map();

/** Next's `searchParams` has an array where a name is repeated in the query, which any visitor can bring about. */
function firstOfRepeated(value: unknown): unknown {
  return Array.isArray(value) && value.length > 0 && value.every((item) => typeof item === "string") ? value[0] : value;
}

function bare(name: string): string {
  return name.startsWith("{}") ? name.slice(2) : name;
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
    values.set(bare(name), isReady ? value : toValue(value, `The ${what} ${excerpt(name)}`));
  }
  return values;
}

/** Converts `params`, of which those that `takesStructure` keep their arrays and objects. */
export function toParameters(
  given: Readonly<Record<string, unknown>> | undefined,
  takesStructure: (name: string) => boolean,
): { values: ReadonlyMap<string, Value>; structures?: ReadonlyMap<string, Structure> } {
  const structured = Object.entries(given ?? {}).filter(
    ([name, value]) => isStructure(value) && takesStructure(bare(name)),
  );
  if (structured.length === 0) return { values: toValues(given, "parameter") };
  const others = { ...given, ...Object.fromEntries(structured.map(([name]) => [name, undefined])) };
  const structures = new Map(
    structured.map(([name, value]) => [bare(name), toStructure(value as object, `the parameter ${excerpt(name)}`)]),
  );
  return { values: toValues(others, "parameter"), structures };
}
