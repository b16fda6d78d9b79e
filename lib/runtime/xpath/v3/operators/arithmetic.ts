// This folder has what the code of XPath 3.1's operators calls, in a file for each of xpath/v3/terms that needs one.

import { INTEGER, isDateFamily } from "../values/atomic-types.js";
import { numberOf } from "../values/casts.js";
import type { AtomicItem, Integer, Item, Sequence } from "../values/items.js";
import { checkSequenceLength, double, pack, typeOf, unwrap } from "../values/items.js";
import { integer } from "../values/numbers.js";
import { LONGEST_TO_COPY, Rope } from "../values/ropes.js";

export function compatibleOperand(item: AtomicItem): AtomicItem {
  const { family } = typeOf(item);
  return family === "duration" || isDateFamily(family) ? item : double(numberOf(item));
}

export function successor(value: Integer): Integer {
  return typeof value === "number" && value < Number.MAX_SAFE_INTEGER ? value + 1 : integer(BigInt(value) + 1n);
}

/** An end is undefined where its operand is empty. */
export function countBetween(first: Integer | undefined, last: Integer | undefined): Integer {
  return first === undefined || last === undefined || first > last ? 0 : integer(BigInt(last) - BigInt(first) + 1n);
}

/** Of the integers from `first` to `last`, the only one that could equal `item`. */
export function nearestBetween(item: AtomicItem, first: Integer, last: Integer): Integer {
  const value = typeOf(item).derivesFrom(INTEGER) ? unwrap<Integer>(item) : Math.round(numberOf(item));
  if (!(value > first)) return first;
  return value < last ? integer(BigInt(value)) : last;
}

export function integersBetween(first: Integer, last: Integer): Sequence {
  const length = Number(countBetween(first, last));
  checkSequenceLength(length - 1);
  if (length > LONGEST_TO_COPY && typeof first === "number" && typeof last === "number")
    return Rope.of<Item>({ length, at: (index) => first + index });
  const items: Integer[] = [];
  for (let next = first; next <= last; next = successor(next)) items.push(next);
  return pack(items);
}
