import type { InstanceTable, StaticTable } from "../model/definition.js";
import { currentCulture } from "../text/culture-info.js";
import { raise } from "./exceptions.js";
import { bare, type DotNetObject, sign, typeOf } from "./objects.js";

/** `Comparer.Default`: null comes first, and strings follow the culture. */
export function compareValues(a: unknown, b: unknown): number {
  if (a === null || b === null) return Number(b === null) - Number(a === null);
  const [left, right] = [bare(a), bare(b)];
  if (typeof left === "object") {
    if (typeOf(a).isValueType && typeOf(a).shape.copy === undefined && left?.constructor !== right?.constructor)
      raise("Argument", `Object must be of type ${typeOf(a).name}.`);
    const order = (left as DotNetObject).compareTo?.(right);
    return order ?? raise("Argument", "At least one object must implement IComparable.");
  }
  if (typeof a !== typeof b || (left !== a && typeOf(a) !== typeOf(b)))
    raise("Argument", `Object must be of type ${typeOf(a).name}.`);
  if (typeof left === "string") return currentCulture().compare(left, right as string, false);
  return sign(left as number, right as number);
}

/** The operators and static methods of a type whose values have an order. */
export function orderedStatics(type: string): StaticTable {
  const pair = `(${type}?, ${type}?)`.replaceAll("?", type === "Version" ? "?" : "");
  return {
    [`int Compare${pair}`]: compareValues,
    [`bool ==${pair}; bool Equals${pair}`]: (a: unknown, b: unknown) => compareValues(a, b) === 0,
    [`bool !=${pair}`]: (a: unknown, b: unknown) => compareValues(a, b) !== 0,
    [`bool <${pair}`]: (a: unknown, b: unknown) => compareValues(a, b) < 0,
    [`bool <=${pair}`]: (a: unknown, b: unknown) => compareValues(a, b) <= 0,
    [`bool >${pair}`]: (a: unknown, b: unknown) => compareValues(a, b) > 0,
    [`bool >=${pair}`]: (a: unknown, b: unknown) => compareValues(a, b) >= 0,
  };
}

export function orderedMembers<Self>(type: string): InstanceTable<Self> {
  return {
    [`int CompareTo(${type})`]: compareValues,
    [`bool Equals(${type})`]: (self, other: unknown) => compareValues(self, other) === 0,
  };
}
