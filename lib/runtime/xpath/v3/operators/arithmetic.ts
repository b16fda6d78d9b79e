// This folder has what the code of XPath 3.1's operators calls, in a file for each of xpath/v3/terms that needs one.

import { isDateFamily } from "../values/atomic-types.js";
import { numberOf } from "../values/casts.js";
import type { AtomicItem, Integer, Sequence } from "../values/items.js";
import { checkSequenceLength, double, pack, typeOf } from "../values/items.js";
import { integer } from "../values/numbers.js";

export function compatibleOperand(item: AtomicItem): AtomicItem {
  const { family } = typeOf(item);
  return family === "duration" || isDateFamily(family) ? item : double(numberOf(item));
}

export function successor(value: Integer): Integer {
  return typeof value === "number" && value < Number.MAX_SAFE_INTEGER ? value + 1 : integer(BigInt(value) + 1n);
}

export function integersBetween(first: Integer, last: Integer): Sequence {
  checkSequenceLength(Number(BigInt(last) - BigInt(first)));
  const items: Integer[] = [];
  for (let next = first; next <= last; next = successor(next)) items.push(next);
  return pack(items);
}
