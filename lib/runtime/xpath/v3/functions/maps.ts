import { burn } from "../../../../base/deadline.js";
import { describeValue } from "../values/accessors.js";
import { ArrayItem, walkNested } from "../values/arrays.js";
import { fail } from "../values/errors.js";
import type { Item } from "../values/items.js";
import { type AtomicItem, checkSequenceLength, concatenate, EMPTY, type Sequence } from "../values/items.js";
import { MapItem } from "../values/maps.js";
import { define, type FunctionTable } from "./define.js";
import { CALLS, concatenated } from "./higher-order.js";
import { choiceOption } from "./options.js";

/** What a key that two maps have gets. Undefined means that the earlier entry stays as it is. */
function resolved(
  duplicates: string | undefined,
  key: AtomicItem,
  earlier: Sequence,
  later: Sequence,
): Sequence | undefined {
  if (duplicates === "reject") fail("FOJS0003", `Two of the maps have ${describeValue(key)} as a key.`);
  return duplicates === "use-last" ? later : duplicates === "combine" ? concatenate([earlier, later]) : undefined;
}

/** The smaller is added to the larger, so merging one entry with a large map does not copy that. */
export function mergeTwo(first: MapItem, second: MapItem, duplicates: string | undefined): MapItem {
  const addsToFirst = first.size >= second.size;
  let merged = addsToFirst ? first : second;
  for (const { key, value } of addsToFirst ? second.entries() : first.entries().toReversed()) {
    const other = merged.get(key);
    if (addsToFirst) {
      const kept = other === undefined ? value : resolved(duplicates, key, other, value);
      if (kept !== undefined) merged = merged.put(key, kept);
    } else {
      const kept = other === undefined ? undefined : resolved(duplicates, key, value, other);
      merged = merged.putFirst(key, kept ?? value, kept !== undefined);
    }
    burn(1);
  }
  return merged;
}

function merge(maps: readonly MapItem[], options: MapItem | undefined): MapItem {
  const duplicates = choiceOption(options, "duplicates", ["use-first", "use-last", "use-any", "combine", "reject"]);
  // Many small maps with no key in common are the usual case, and are quicker made at once.
  if (maps.length > 2 && maps.every(({ size }) => size <= maps.length)) {
    const entries = maps.flatMap((map) => map.entries());
    const whole = MapItem.of(entries);
    if (whole.size === entries.length) return whole;
  }
  return maps.length === 0 ? MapItem.of() : maps.reduce((merged, map) => mergeTwo(merged, map, duplicates));
}

function valuesIn(item: Item): readonly Sequence[] | undefined {
  if (item instanceof MapItem) return item.entries().map(({ value }) => value);
  return item instanceof ArrayItem ? item.members : undefined;
}

function find(input: Sequence, key: AtomicItem): ArrayItem {
  const found: Sequence[] = [];
  walkNested(input, valuesIn, (item) => {
    const own = item instanceof MapItem ? item.get(key) : undefined;
    if (own !== undefined) checkSequenceLength(found.push(own));
  });
  return new ArrayItem(found);
}

export const MAP_FUNCTIONS: FunctionTable = {
  merge: define(["map(*)*", "map(*)"], "map(*)", merge, { least: 1 }),
  size: define(["map(*)"], "xs:integer", ({ size }) => size),
  keys: define(["map(*)"], "xs:anyAtomicType*", (map) => map.entries().map(({ key }) => key)),
  contains: define(["map(*)", "xs:anyAtomicType"], "xs:boolean", (map, key) => map.get(key) !== undefined),
  get: define(["map(*)", "xs:anyAtomicType"], "sequence", (map, key) => map.get(key) ?? EMPTY),
  find: define(["sequence", "xs:anyAtomicType"], "array(*)", find),
  put: define(["map(*)", "xs:anyAtomicType", "sequence"], "map(*)", (map, key, value) => map.put(key, value)),
  entry: define(["xs:anyAtomicType", "sequence"], "map(*)", MapItem.ofEntry),
  remove: define(["map(*)", "xs:anyAtomicType*"], "map(*)", (map, keys) =>
    keys.reduce((rest, key) => rest.remove(key), map),
  ),
  "for-each": define(
    ["map(*)", "function(xs:anyAtomicType, item()*) as item()*"],
    "item()*",
    (map, action) => {
      const entries = map.entries();
      return concatenated([entries.map(({ key }) => key), entries.map(({ value }) => value)], action);
    },
    CALLS,
  ),
};
