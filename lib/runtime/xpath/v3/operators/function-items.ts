import { Closure, convert, role } from "../types/conversion.js";
import { atomicType, one } from "../types/sequence-type.js";
import { atomsOf, describeValue } from "../values/accessors.js";
import { ArrayItem } from "../values/arrays.js";
import { INTEGER } from "../values/atomic-types.js";
import { fail } from "../values/errors.js";
import type { AtomicItem, FunctionItem, Sequence } from "../values/items.js";
import { concatenate, EMPTY, isAtomic, itemsOf, unwrap } from "../values/items.js";
import type { MapEntry } from "../values/maps.js";
import { MapItem } from "../values/maps.js";

const FIXED_ARGUMENT = role("An argument of the function");

export function applyPartly(callee: FunctionItem, given: readonly (Sequence | undefined)[]): FunctionItem {
  const { parameters } = callee;
  if (given.length !== parameters.length)
    fail("XPTY0004", `A function that takes ${parameters.length} arguments is given ${given.length}.`);
  const fixed = given.map((argument, index) =>
    argument === undefined ? undefined : convert(argument, parameters[index], FIXED_ARGUMENT),
  );
  const open = parameters.filter((_, index) => fixed[index] === undefined);
  return new Closure(undefined, open, callee.result, (...args) =>
    callee.invoke(fixed.map((argument) => argument ?? (args.shift() as Sequence))),
  );
}

/** `code` is the error for a key that comes twice. */
export function mapOfDistinct(entries: readonly MapEntry[], code: string = "XQDY0137"): MapItem {
  const map = MapItem.of(entries);
  if (map.size === entries.length) return map;
  const repeated = entries.find(
    ({ key }, index) => MapItem.of(entries.slice(index + 1, index + 100)).get(key) !== undefined,
  );
  return fail(
    code,
    `A map is given the same key twice${repeated === undefined ? "" : `: ${describeValue(repeated.key)}`}.`,
  );
}

const POSITION = role("The key for an array");

export function lookUp(source: Sequence, keys: Sequence | undefined): Sequence {
  if (source instanceof MapItem && keys !== undefined && isAtomic(keys)) return source.get(keys) ?? EMPTY;
  const atoms = keys === undefined ? undefined : atomsOf(keys);
  const valuesIn = (item: Sequence): readonly Sequence[] => {
    if (item instanceof MapItem)
      return atoms?.map((key) => item.get(key) ?? EMPTY) ?? item.entries().map(({ value }) => value);
    if (!(item instanceof ArrayItem))
      return fail("XPTY0004", `Found ${describeValue(item)} before "?", where a map or an array is expected.`);
    return (
      atoms?.map((key) => item.get(unwrap(convert(key, one(atomicType(INTEGER)), POSITION) as AtomicItem))) ??
      item.members
    );
  };
  const values = itemsOf(source).flatMap(valuesIn);
  return values.length === 1 ? values[0] : concatenate(values);
}
