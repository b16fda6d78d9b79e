// Sections 14.1 to 14.3 of Functions and Operators.
import { meter } from "../../../../base/deadline.js";
import { describeValue } from "../values/accessors.js";
import { DOUBLE, FLOAT } from "../values/atomic-types.js";
import type { Collation } from "../values/collations.js";
import { equalityKey, type Key, tryCompare } from "../values/compare.js";
import { fail } from "../values/errors.js";
import {
  type AtomicItem,
  concatenate,
  countOf,
  type Integer,
  type Item,
  pack,
  type Sequence,
  slice,
  typeOf,
} from "../values/items.js";
import { isNumeric, toDouble } from "../values/numbers.js";
import { areSameAtoms, deepEqual } from "./deep-equal.js";
import { define, type FunctionTable } from "./define.js";

function subsequence(value: Sequence, start: number, length: number | undefined): Sequence {
  const first = Math.round(start) - 1;
  return slice(value, first, length === undefined ? undefined : first + Math.round(length));
}

function remove(value: Sequence, position: Integer): Sequence {
  const index = Number(position) - 1;
  if (index < 0 || index >= countOf(value)) return value;
  return index === 0 ? slice(value, 1) : concatenate([slice(value, 0, index), slice(value, index + 1)]);
}

function distinctValues(items: readonly AtomicItem[], collation: Collation): AtomicItem[] {
  const textKey = collation.keys();
  const seen = new Set<Key>();
  // A decimal equals the float or double that it rounds to, so among those, numbers that round alike are compared.
  const coarsest = [FLOAT, DOUBLE].find((type) => items.some((item) => typeOf(item) === type));
  const neighbours = new Map<number, AtomicItem[]>();
  meter.fuel -= items.length;
  return items.filter((item) => {
    if (seen.size === seen.add(equalityKey(item, textKey)).size) return false;
    if (coarsest === undefined || !isNumeric(item)) return true;
    const rounded = coarsest === FLOAT ? Math.fround(toDouble(item)) : toDouble(item);
    const near = neighbours.get(rounded) ?? [];
    meter.fuel -= near.length;
    if (near.some((other) => areSameAtoms(item, other, collation))) return false;
    near.push(item);
    neighbours.set(rounded, near);
    return true;
  });
}

function indexOf(items: readonly AtomicItem[], wanted: AtomicItem, collation: Collation): number[] {
  const positions: number[] = [];
  for (let index = 0; index < items.length; index++) {
    if (tryCompare(items[index], wanted, collation, false) === 0) positions.push(index + 1);
  }
  meter.fuel -= items.length;
  return positions;
}

function miscounted(code: string, name: string, items: readonly Item[]): never {
  return fail(code, `${name}() is given ${describeValue(pack(items))}.`);
}

export const SEQUENCE_FUNCTIONS: FunctionTable = {
  tail: define(["sequence"], "sequence", (value) => slice(value, 1)),
  "insert-before": define(["sequence", "xs:integer", "sequence"], "sequence", (value, position, inserted) =>
    concatenate([slice(value, 0, Number(position) - 1), inserted, slice(value, Number(position) - 1)]),
  ),
  remove: define(["sequence", "xs:integer"], "sequence", remove),
  reverse: define(["item()*"], "item()*", (items) => {
    meter.fuel -= items.length >> 4;
    return items.toReversed();
  }),
  subsequence: define(["sequence", "xs:double", "xs:double"], "sequence", subsequence, { least: 2 }),
  unordered: define(["sequence"], "sequence", (value) => value),
  "distinct-values": define(["xs:anyAtomicType*", "collation"], "xs:anyAtomicType*", distinctValues),
  "index-of": define(["xs:anyAtomicType*", "xs:anyAtomicType", "collation"], "xs:integer*", indexOf),
  "deep-equal": define(["sequence", "sequence", "collation"], "xs:boolean", deepEqual),
  "zero-or-one": define(["item()*"], "item()?", (items) =>
    items.length <= 1 ? items[0] : miscounted("FORG0003", "zero-or-one", items),
  ),
  "one-or-more": define(["sequence"], "sequence", (value) =>
    countOf(value) >= 1 ? value : miscounted("FORG0004", "one-or-more", []),
  ),
  "exactly-one": define(["item()*"], "item()", (items) =>
    items.length === 1 ? items[0] : miscounted("FORG0005", "exactly-one", items),
  ),
};
