// Section 17.1 of Functions and Operators.
import { meter } from "../../../../base/deadline.js";
import type { Environment } from "../../library.js";
import { describeValue } from "../values/accessors.js";
import { ArrayItem } from "../values/arrays.js";
import { fail } from "../values/errors.js";
import { type AtomicItem, checkSequenceLength, concatenate, EMPTY, itemsOf, type Sequence } from "../values/items.js";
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
      meter.fuel--;
    }
  }
  return merged;
}

function find({ deadline }: Environment, input: Sequence, key: AtomicItem): ArrayItem {
  const found: Sequence[] = [];
  const search = (value: Sequence): void => {
    for (const item of itemsOf(value)) {
      if (--meter.fuel < 0) deadline.check();
      if (item instanceof ArrayItem) item.members.forEach(search);
      if (!(item instanceof MapItem)) continue;
      const own = item.get(key);
      if (own !== undefined) checkSequenceLength(found.push(own));
      for (const entry of item.entries()) search(entry.value);
    }
  };
  search(input);
  return new ArrayItem(found);
}

export const MAP_FUNCTIONS: FunctionTable = {
  merge: define(["map(*)*", "map(*)"], "map(*)", merge, { least: 1 }),
  size: define(["map(*)"], "xs:integer", ({ size }) => size),
  keys: define(["map(*)"], "xs:anyAtomicType*", (map) => map.entries().map(({ key }) => key)),
  contains: define(["map(*)", "xs:anyAtomicType"], "xs:boolean", (map, key) => map.get(key) !== undefined),
  get: define(["map(*)", "xs:anyAtomicType"], "sequence", (map, key) => map.get(key) ?? EMPTY),
  find: define(["environment", "sequence", "xs:anyAtomicType"], "array(*)", find),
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
