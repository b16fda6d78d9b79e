// Arrays, and what they share with lists. An array of several dimensions is flat, and knows their lengths.
import { type Definition, defineType, type InstanceTable } from "../model/definition.js";
import type { Type } from "../model/type.js";
import type { Reference } from "../runtime/exceptions.js";
import { checkRange, raise, TYPE } from "../runtime/exceptions.js";
import { areEqual, bare, box, itemsOf, listOf, noteChange, typeOf, unbox, withOwnStructs } from "../runtime/objects.js";
import { checkSize } from "../runtime/script-run.js";
import { type Comparer, type Order, orderOf } from "./hash-table.js";

export type Items = unknown[] & { lengths?: readonly number[] };
export type Test = (item: unknown) => boolean;

export function newArray(item: Type, ...lengths: number[]): Items {
  if (lengths.some((length) => length < 0)) raise("Overflow", "Arithmetic operation resulted in an overflow.");
  const length = checkSize(lengths.reduce((product, factor) => product * factor));
  const items: Items = withOwnStructs(new Array(length).fill(item.zero), item);
  if (lengths.length > 1) items.lengths = lengths;
  return items;
}

export function inBounds(index: number, length: number): number {
  return index >= 0 && index < length ? index : raise("IndexOutOfRange", "Index was outside the bounds of the array.");
}

export function flatIndex({ lengths = [] }: Items, ...indexes: number[]): number {
  return indexes.reduce((flat, index, dimension) => flat * lengths[dimension] + inBounds(index, lengths[dimension]), 0);
}

/** The element type of a collection that has been converted to `object`, or to an interface. */
export function itemTypeOf(items: object): Type {
  return typeOf(items).itemType ?? typeOf({});
}

/** Writes `items` over those from `start` on. */
export function overwrite(target: unknown[], start: number, items: readonly unknown[]): void {
  if (start < 0 || start + items.length > target.length)
    raise(
      "Argument",
      "Destination array was not long enough. Check destIndex and length, and the array's lower bounds.",
    );
  for (const [index, item] of items.entries()) target[start + index] = item;
}

export function range(items: readonly unknown[], start: number = 0, count: number = items.length - start): unknown[] {
  checkRange(start, count, items.length);
  return items.slice(start, start + count);
}

export function sortItems(items: unknown[], comparer?: Comparer | Order | null): void {
  noteChange(items).sort(orderOf(comparer));
}

export function reverse(items: unknown[], start: number = 0, count?: number): void {
  overwrite(noteChange(items), start, range(items, start, count).reverse());
}

export function indexOfItem(items: readonly unknown[], wanted: unknown, start: number = 0): number {
  for (let index = start; index < items.length; index++) if (areEqual(items[index], wanted)) return index;
  return -1;
}

export function binarySearch(items: readonly unknown[], wanted: unknown, comparer?: Comparer): number {
  const order = orderOf(comparer);
  let [low, high] = [0, items.length - 1];
  while (low <= high) {
    const middle = (low + high) >> 1;
    const found = order(items[middle], wanted);
    if (found === 0) return middle;
    if (found < 0) low = middle + 1;
    else high = middle - 1;
  }
  return ~low;
}

/** What `List<T>` has as members and `Array` as statics. `declare` makes the signature of a name and its parameters. */
export function searchesOf(
  list: string,
  declare: (name: string, parameters: string) => string,
): InstanceTable<unknown[]> {
  const test = "Predicate<T>";
  return {
    [`int ${declare("IndexOf", "T, int=")}`]: indexOfItem,
    [`int ${declare("LastIndexOf", "T")}`]: (items, wanted: unknown) =>
      items.findLastIndex((item) => areEqual(item, wanted)),
    [`int ${declare("BinarySearch", "T, IComparer<T>?=")}`]: binarySearch,
    [`void ${declare("Sort", "IComparer<T>?|Comparison<T>=")}`]: sortItems,
    [`bool ${declare("Exists", test)}`]: (items, holds: Test) => items.some(holds),
    [`bool ${declare("TrueForAll", test)}`]: (items, holds: Test) => items.every(holds),
    [`int ${declare("FindIndex", test)}`]: (items, holds: Test) => items.findIndex(holds),
    [`int ${declare("FindLastIndex", test)}`]: (items, holds: Test) => items.findLastIndex(holds),
    [`${list} ${declare("FindAll", test)}`]: (items, holds: Test) => items.filter(holds),
    [`void ${declare("ForEach", "Action<T>")}`]: (items, act: Test) => {
      for (const item of itemsOf(items)) act(item);
    },
  };
}

function copy(from: unknown[], start: number, to: unknown[], at: number, count: number): void {
  const [source, target] = [itemTypeOf(from), itemTypeOf(to)];
  const items = range(from, start, count);
  overwrite(
    to,
    at,
    source === target ? withOwnStructs(items, target) : items.map((item) => unbox(box(item, source), target)),
  );
}

export function copyTo(from: Iterable<unknown>, to: unknown[], at: number = 0): void {
  const items = box(listOf(from), typeOf(from)) as unknown[];
  copy(items, 0, to, at, items.length);
}

const lengthOf = (self: Items, dimension: number): number =>
  self.lengths?.[dimension] ?? (dimension === 0 ? self.length : inBounds(-1, 0));

export const ARRAY: Definition = defineType<Items>("class System.Array : IList", {
  statics: {
    ...searchesOf("T[]", (name, parameters) => `${name}<T>(T[] array, ${parameters})`),
    "int IndexOf(Array, object)": (items: unknown[], wanted: unknown) => indexOfItem(items.map(bare), bare(wanted)),
    "void Sort(Array, IComparer?=)": (items: unknown[], comparer?: Comparer) => {
      const [type, order] = [itemTypeOf(items), orderOf(comparer)];
      items.sort((a, b) => order(box(a, type), box(b, type)));
    },
    "void Sort<K, V>(K[], V[])": (keys: unknown[], items: unknown[]) => {
      const order = [...keys.keys()].sort((a, b) => orderOf(null)(keys[a], keys[b]));
      for (const array of [keys, items])
        overwrite(
          array,
          0,
          order.map((index) => array[index]),
        );
    },
    "void Reverse(Array array); void Reverse(Array, int, int)": reverse,
    "void Copy(Array, Array, int)": (from: unknown[], to: unknown[], count: number) => copy(from, 0, to, 0, count),
    "void Copy(Array, int, Array, int, int)": copy,
    "void Clear(Array, int, int)": (items: unknown[], start: number, count: number) =>
      overwrite(items, start, newArray(itemTypeOf(items), count)),
    "typed void Resize<T>(ref T[], int)": ([type]: Type[], items: Reference<unknown[] | null>, length: number) =>
      items.set(Object.assign(newArray(type, length), withOwnStructs(items.get()?.slice(0, length) ?? [], type))),
    "typed T Find<T>(T[], Predicate<T>)": ([type]: Type[], items: unknown[], holds: Test) =>
      items.find(holds) ?? type.zero,
    "R[] ConvertAll<T, R>(T[], Converter<T, R>)": (items: unknown[], convert: Test) =>
      items.map((item) => convert(item)),
  },
  members: {
    "int Length": (self) => self.length,
    "long LongLength": (self) => BigInt(self.length),
    "int Rank": (self) => self.lengths?.length ?? 1,
    "int GetLength(int)": lengthOf,
    "int GetUpperBound(int)": (self, dimension: number) => lengthOf(self, dimension) - 1,
    "int GetLowerBound(int)": () => 0,
    "object GetValue(int)": (self, index: number) => box(self[inBounds(index, self.length)], itemTypeOf(self)),
    "void SetValue(object, int)": (self, value: unknown, index: number) =>
      overwrite(self, inBounds(index, self.length), [unbox(value, itemTypeOf(self))]),
    "object Clone()": (self) =>
      withOwnStructs(Object.assign(self.slice(), { [TYPE]: typeOf(self), lengths: self.lengths }), itemTypeOf(self)),
  },
});
