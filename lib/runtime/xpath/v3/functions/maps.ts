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

/** It adds to the first map, so merging one entry into a large map does not copy that. */
function merge(maps: readonly MapItem[], options: MapItem | undefined): MapItem {
  const duplicates = choiceOption(options, "duplicates", ["use-first", "use-last", "use-any", "combine", "reject"]);
  let merged = maps[0] ?? MapItem.of();
  for (let index = 1; index < maps.length; index++) {
    for (const { key, value } of maps[index].entries()) {
      const earlier = merged.get(key);
      if (earlier === undefined || duplicates === "use-last") merged = merged.put(key, value);
      else if (duplicates === "combine") merged = merged.put(key, concatenate([earlier, value]));
      else if (duplicates === "reject") fail("FOJS0003", `Two of the maps have ${describeValue(key)} as a key.`);
      burn(1);
    }
  }
  return merged;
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
