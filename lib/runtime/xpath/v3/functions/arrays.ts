// Section 17.3 of Functions and Operators.
import { meter } from "../../../../base/deadline.js";
import { ArrayItem, everyFlattened } from "../values/arrays.js";
import { fail } from "../values/errors.js";
import {
  type Call,
  checkSequenceLength,
  type FunctionItem,
  type Integer,
  type Item,
  type Sequence,
} from "../values/items.js";
import { define, type FunctionTable } from "./define.js";
import { CALLS, filtered, foldLeft, foldRight, forEachRow, sorted } from "./higher-order.js";

function arrayOf(members: readonly Sequence[]): ArrayItem {
  checkSequenceLength(members.length);
  meter.fuel -= members.length >> 4;
  return new ArrayItem(members);
}

/** The offset of a position, which with `beyond` 1 may be just after the last member. */
function offsetOf({ size }: ArrayItem, position: Integer, beyond: number = 0): number {
  if (position >= 1 && position <= size + beyond) return Number(position) - 1;
  return fail("FOAY0001", `An array of ${size} has no position ${position}.`);
}

function subarray(array: ArrayItem, start: Integer, length: Integer | undefined): ArrayItem {
  const from = offsetOf(array, start, 1);
  if (length !== undefined && length < 0) fail("FOAY0002", `An array cannot have the length ${length}.`);
  return array.slice(from, length === undefined ? undefined : offsetOf(array, from + 1 + Number(length), 1));
}

function remove(array: ArrayItem, positions: readonly Integer[]): ArrayItem {
  const offsets = [...new Set(positions.map((position) => offsetOf(array, position)))].sort((a, b) => b - a);
  meter.fuel -= offsets.length;
  return offsets.reduce((rest, offset) => rest.spliced(offset, offset + 1), array);
}

function join(arrays: readonly ArrayItem[]): ArrayItem {
  meter.fuel -= arrays.length;
  return arrays.reduce((joined, array) => joined.concat(array), new ArrayItem([]));
}

export function flatten(input: Sequence): Item[] {
  const items: Item[] = [];
  everyFlattened(input, (item) => checkSequenceLength(items.push(item)));
  return items;
}

function* mapped(arrays: readonly ArrayItem[], action: FunctionItem): Call<ArrayItem> {
  const results: Sequence[] = [];
  yield* forEachRow(
    arrays.map(({ members }) => members),
    action,
    (result) => results.push(result),
  );
  return new ArrayItem(results);
}

function* asArray(members: Call<Sequence[]>): Call<ArrayItem> {
  return new ArrayItem(yield* members);
}

const ARRAY = "array(*)";
const OF_TWO = "function(item()*, item()*) as item()*";

export const ARRAY_FUNCTIONS: FunctionTable = {
  size: define([ARRAY], "xs:integer", ({ size }) => size),
  get: define([ARRAY, "xs:integer"], "sequence", (array, position) => array.get(position)),
  put: define([ARRAY, "xs:integer", "sequence"], ARRAY, (array, position, member) =>
    array.spliced(offsetOf(array, position), Number(position), member),
  ),
  append: define([ARRAY, "sequence"], ARRAY, (array, member) => array.spliced(array.size, array.size, member)),
  subarray: define([ARRAY, "xs:integer", "xs:integer"], ARRAY, subarray, { least: 2 }),
  remove: define([ARRAY, "xs:integer*"], ARRAY, remove),
  "insert-before": define([ARRAY, "xs:integer", "sequence"], ARRAY, (array, position, member) =>
    array.spliced(offsetOf(array, position, 1), Number(position) - 1, member),
  ),
  head: define([ARRAY], "sequence", (array) => array.get(1)),
  tail: define([ARRAY], ARRAY, (array) => array.slice(offsetOf(array, 1) + 1)),
  reverse: define([ARRAY], ARRAY, ({ members }) => arrayOf(members.toReversed())),
  join: define(["array(*)*"], ARRAY, join),
  "for-each": define([ARRAY, "function(item()*) as item()*"], ARRAY, (array, action) => mapped([array], action), CALLS),
  filter: define(
    [ARRAY, "function(item()*) as xs:boolean"],
    ARRAY,
    ({ members }, test) => asArray(filtered(members, test)),
    CALLS,
  ),
  "fold-left": define(
    [ARRAY, "sequence", OF_TWO],
    "sequence",
    ({ members }, zero, action) => foldLeft(members, zero, action),
    CALLS,
  ),
  "fold-right": define(
    [ARRAY, "sequence", OF_TWO],
    "sequence",
    ({ members }, zero, action) => foldRight(members, zero, action),
    CALLS,
  ),
  "for-each-pair": define([ARRAY, ARRAY, OF_TWO], ARRAY, (left, right, action) => mapped([left, right], action), CALLS),
  sort: define(
    ["static", "environment", ARRAY, "xs:string?", "function(item()*) as xs:anyAtomicType*"],
    ARRAY,
    (context, environment, { members }, collation, key) =>
      asArray(sorted(context, environment, members, collation, key)),
    { least: 1, calls: true },
  ),
  flatten: define(["sequence"], "item()*", flatten),
};
