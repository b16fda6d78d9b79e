// Chapter 16 of Functions and Operators. The loops take any values, so that arrays can use them for their members.
import { meter } from "../../../../base/deadline.js";
import type { Environment } from "../../library.js";
import type { StaticContext } from "../context.js";
import { callFunction } from "../types/conversion.js";
import { atomsOf } from "../values/accessors.js";
import { type Collation, collationNamed } from "../values/collations.js";
import { incomparable, tryCompare } from "../values/compare.js";
import { fail } from "../values/errors.js";
import {
  type AtomicItem,
  appendItems,
  type Call,
  type FunctionItem,
  type Item,
  type Sequence,
} from "../values/items.js";
import { isNotANumber } from "../values/numbers.js";
import { areSameAtoms } from "./deep-equal.js";
import { define, type FunctionTable, type Traits } from "./define.js";

export const CALLS: Traits = { calls: true };

/** Calls `action` with the first value of each list, then the second, and so on. */
export function* forEachRow(
  lists: readonly (readonly Sequence[])[],
  action: FunctionItem,
  take: (result: Sequence) => void,
): Call<void> {
  const length = Math.min(...lists.map((list) => list.length));
  meter.fuel -= length;
  for (let index = 0; index < length; index++)
    take(
      yield callFunction(
        action,
        lists.map((list) => list[index]),
      ),
    );
}

export function* concatenated(lists: readonly (readonly Sequence[])[], action: FunctionItem): Call<Item[]> {
  const items: Item[] = [];
  yield* forEachRow(lists, action, (result) => appendItems(items, result));
  return items;
}

export function* filtered<Value extends Sequence>(values: readonly Value[], test: FunctionItem): Call<Value[]> {
  const kept: Value[] = [];
  meter.fuel -= values.length;
  for (const value of values) if (yield callFunction(test, [value])) kept.push(value);
  return kept;
}

export function* foldLeft(values: readonly Sequence[], zero: Sequence, action: FunctionItem): Call {
  let result = zero;
  meter.fuel -= values.length;
  for (const value of values) result = yield callFunction(action, [result, value]);
  return result;
}

export function* foldRight(values: readonly Sequence[], zero: Sequence, action: FunctionItem): Call {
  let result = zero;
  meter.fuel -= values.length;
  for (const value of values.toReversed()) result = yield callFunction(action, [value, result]);
  return result;
}

/** NaN comes before any other value, and a key before those that continue it. */
function compareKeys(left: readonly AtomicItem[], right: readonly AtomicItem[], collation: Collation): number {
  for (let index = 0; index < left.length && index < right.length; index++) {
    const [one, other] = [left[index], right[index]];
    const order =
      tryCompare(one, other, collation, true) ?? (areSameAtoms(one, other, collation) ? 0 : incomparable(one, other));
    const settled = Number.isNaN(order) ? Number(isNotANumber(other)) - Number(isNotANumber(one)) : order;
    if (settled !== 0) return settled;
  }
  return left.length - right.length;
}

export function* sorted<Value extends Sequence>(
  context: StaticContext,
  { deadline }: Environment,
  values: readonly Value[],
  collationUri: string | undefined,
  key: FunctionItem | undefined,
): Call<Value[]> {
  const collation = collationUri === undefined ? context.collation : collationNamed(collationUri, context.baseUrl);
  const keys: (readonly AtomicItem[])[] = [];
  for (const value of values) keys.push(atomsOf(key === undefined ? value : yield callFunction(key, [value])));
  const order = [...values.keys()].sort((left, right) => {
    if (--meter.fuel < 0) deadline.check();
    return compareKeys(keys[left], keys[right], collation);
  });
  return order.map((index) => values[index]);
}

export const HIGHER_ORDER_FUNCTIONS: FunctionTable = {
  "function-name": define(["function(*)"], "xs:QName?", ({ name }) => name),
  "function-arity": define(["function(*)"], "xs:integer", ({ parameters }) => parameters.length),
  "for-each": define(
    ["item()*", "function(item()) as item()*"],
    "item()*",
    (items, action) => concatenated([items], action),
    CALLS,
  ),
  filter: define(["item()*", "function(item()) as xs:boolean"], "item()*", filtered, CALLS),
  "fold-left": define(["item()*", "sequence", "function(item()*, item()) as item()*"], "sequence", foldLeft, CALLS),
  "fold-right": define(["item()*", "sequence", "function(item(), item()*) as item()*"], "sequence", foldRight, CALLS),
  "for-each-pair": define(
    ["item()*", "item()*", "function(item(), item()) as item()*"],
    "item()*",
    (left, right, action) => concatenated([left, right], action),
    CALLS,
  ),
  sort: define(
    ["static", "environment", "item()*", "xs:string?", "function(item()) as xs:anyAtomicType*"],
    "item()*",
    sorted,
    {
      least: 1,
      calls: true,
    },
  ),
  apply: define(
    ["function(*)", "array(*)"],
    "sequence",
    function* (action, { members }): Call {
      const { length } = action.parameters;
      if (length !== members.length)
        fail("FOAP0001", `A function that takes ${length} arguments is given ${members.length}.`);
      return yield callFunction(action, members);
    },
    CALLS,
  ),
  "load-xquery-module": define(
    ["xs:string", "map(*)"],
    "map(*)",
    () => fail("FOQM0006", "XQuery modules are not supported."),
    {
      least: 1,
    },
  ),
};
