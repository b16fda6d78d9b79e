import { effectiveBoolean } from "../values/accessors.js";
import type { Sequence } from "../values/items.js";
import { EMPTY, isItem, itemAtPosition } from "../values/items.js";
import { isNumeric, toDouble } from "../values/numbers.js";

export function predicateHolds(value: Sequence, position: number): boolean {
  return isItem(value) && isNumeric(value) ? toDouble(value) === position : effectiveBoolean(value);
}

/** `sequence[$n]`, where the predicate is the same for every item. */
export function filterByValue(value: Sequence, predicate: Sequence): Sequence {
  if (isItem(predicate) && isNumeric(predicate)) return itemAtPosition(value, toDouble(predicate));
  return value === EMPTY || effectiveBoolean(predicate) ? value : EMPTY;
}
