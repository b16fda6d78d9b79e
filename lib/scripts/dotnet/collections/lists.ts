// Lists, stacks and queues, which are all arrays, in the order in which `foreach` gives their items.
import { type Definition, defineType, type InstanceTable, itself, nothing } from "../model/definition.js";
import { arrayOf } from "../model/registry.js";
import type { Type } from "../model/type.js";
import { checkIndex, raise } from "../runtime/exceptions.js";
import { areEqual, box, itemsOf, listOf, noteChange, objectsOf, typeOf, unbox } from "../runtime/objects.js";
import { checkGrowth, checkSize } from "../runtime/script-run.js";
import {
  binarySearch,
  copyTo,
  indexOfItem,
  itemTypeOf,
  overwrite,
  range,
  reverse,
  searchesOf,
  sortItems,
  type Test,
} from "./arrays.js";
import { type Comparer, HashSet } from "./hash-table.js";

type Sized = unknown[] | { readonly size: number };

/** A list that shows what another collection holds at the moment, and cannot be changed itself. */
export interface View extends Iterable<unknown> {
  readonly size: number;
  at(index: number): unknown;
  has(item: unknown): boolean;
}

/** An IEnumerator. A script's own class has the same members. */
export interface Enumerator {
  moveNext(): boolean;
  current(): unknown;
  dispose?(): void;
}

const GENERIC = "System.Collections.Generic";

const countOf = (self: Sized): number => (Array.isArray(self) ? self.length : self.size);
const contains = (self: unknown[] | HashSet, item: unknown): boolean =>
  Array.isArray(self) ? indexOfItem(self, item) >= 0 : self.has(item);
const changeable = <List>(self: List): List =>
  Array.isArray(self)
    ? noteChange(self)
    : self instanceof HashSet
      ? self
      : raise("NotSupported", "Collection is read-only.");
const append = (self: unknown[], item: unknown): number => checkGrowth(changeable(self).push(item));
const removeAt = (self: unknown[], index: number): unknown =>
  changeable(self).splice(checkIndex(index, self.length), 1);
const clear = (self: unknown[] | HashSet): unknown =>
  Array.isArray(self) ? self.splice(0) : changeable(self).table.clear();

export function enumeratorOf(items: Iterable<unknown>): Enumerator {
  const iterator = itemsOf(items)[Symbol.iterator]();
  let step: IteratorResult<unknown> | undefined;
  return {
    moveNext(): boolean {
      step = iterator.next();
      return !step.done;
    },
    // This runs the `finally` blocks of an iterator that is left early.
    dispose: (): void => void iterator.return?.(),
    current: (): unknown =>
      step?.done === false ? step.value : raise("InvalidOperation", "Enumeration has not started. Call MoveNext."),
  };
}

function remove(self: unknown[] | HashSet, item: unknown): boolean {
  if (!Array.isArray(self)) return changeable(self).table.remove(item);
  const index = indexOfItem(self, item);
  if (index >= 0) self.splice(index, 1);
  return index >= 0;
}

function insertAll(self: unknown[], index: number, items: Iterable<unknown>): void {
  const added = listOf(items);
  checkSize(changeable(self).length + added.length);
  const rest = self.splice(checkIndex(index, self.length + 1));
  for (const part of [added, rest]) for (const item of part) self.push(item);
}

/** `item` is the type of the items, and `many` that of a collection of them, which `read` reads. */
function rangeMembers(
  list: string,
  item: string,
  many: string,
  read: (items: Iterable<unknown>) => Iterable<unknown>,
): InstanceTable<unknown[]> {
  return {
    [`void AddRange(${many})`]: (self, items: unknown[]) => insertAll(self, self.length, read(items)),
    [`void InsertRange(int, ${many})`]: (self, index: number, items: unknown[]) => insertAll(self, index, read(items)),
    "void RemoveRange(int, int)": (self, start: number, count: number) =>
      self.splice(start, range(self, start, count).length),
    [`${list} GetRange(int, int); ${item}[] ToArray()`]: range,
    "void Reverse(); void Reverse(int, int)": reverse,
    "void TrimToSize(); void TrimExcess()": nothing,
  };
}

function pileTypes(name: "Stack" | "Queue", put: string, take: string): Definition[] {
  const first = (self: unknown[]): unknown => (self.length > 0 ? self[0] : raise("InvalidOperation", `${name} empty.`));
  const from = (items: Iterable<unknown>): unknown[] => (name === "Stack" ? listOf(items).reverse() : listOf(items));
  const membersFor = (item: string): InstanceTable<unknown[]> => ({
    [`void ${put}(${item})`]: (self, value: unknown) =>
      checkGrowth(name === "Stack" ? self.unshift(value) : self.push(value)),
    [`${item} ${take}()`]: (self) => (self.length > 0 ? self.shift() : first(self)),
    [`${item} Peek()`]: first,
    [`bool Contains(${item})`]: contains,
    [`${item}[] ToArray()`]: (self) => [...self],
    "void Clear()": clear,
  });
  return [
    defineType(`class ${GENERIC}.${name}<T> : IEnumerable<T>, ICollection`, {
      statics: { "new(int=)": () => [], "new(IEnumerable<T>)": (items: unknown[]) => from(itemsOf(items)) },
      members: membersFor("T"),
    }),
    defineType(`class System.Collections.${name} : ICollection`, {
      statics: { "new(int=)": () => [], "new(ICollection)": (items: unknown[]) => from(objectsOf(items)) },
      members: membersFor("object"),
    }),
  ];
}

function setType(name: string, comparer: string, isSorted: boolean): Definition {
  const keep = (self: HashSet, holds: Test): number =>
    [...self].filter((item) => !holds(item) && self.table.remove(item)).length;
  return defineType<HashSet>(`class ${GENERIC}.${name}<T> : ICollection<T>`, {
    statics: {
      [`new(${comparer}<T>?=)`]: (by?: Comparer) => new HashSet([], by, isSorted),
      [`new(IEnumerable<T>, ${comparer}<T>?=)`]: (items: unknown[], by?: Comparer) =>
        new HashSet(itemsOf(items), by, isSorted),
    },
    members: {
      "bool Add(T)": (self, item: unknown) => self.add(item),
      "void UnionWith(IEnumerable<T>)": (self, items: unknown[]) => listOf(items).map((item) => self.add(item)),
      "void ExceptWith(IEnumerable<T>)": (self, items: unknown[]) =>
        listOf(items).map((item) => self.table.remove(item)),
      "void IntersectWith(IEnumerable<T>)": (self, items: unknown[]) => {
        const shared = new Set(listOf(items).map((item) => self.table.find(item)?.name));
        keep(self, (item) => shared.has(item));
      },
      "int RemoveWhere(Predicate<T>)": (self, holds: Test) => keep(self, (item) => !holds(item)),
    },
  });
}

export const LIST_TYPES: readonly Definition[] = [
  defineType<unknown[]>("interface System.Collections.IEnumerable", {
    members: { "IEnumerator GetEnumerator()": (self) => enumeratorOf(objectsOf(self)) },
  }),
  defineType(`interface ${GENERIC}.IEnumerable<T> : IEnumerable`, {
    members: { "IEnumerator<T> GetEnumerator()": enumeratorOf },
  }),
  defineType<Enumerator>("interface System.Collections.IEnumerator", {
    members: { "bool MoveNext()": (self) => self.moveNext(), "object Current": (self) => self.current() },
  }),
  defineType<Enumerator>(`interface ${GENERIC}.IEnumerator<T> : IEnumerator, IDisposable`, {
    members: { "T Current": (self) => self.current() },
  }),
  defineType<unknown[]>("interface System.Collections.ICollection : IEnumerable", {
    members: { "int Count": countOf, "void CopyTo(Array, int=)": copyTo, "object SyncRoot": itself },
  }),
  defineType<unknown[]>(`interface ${GENERIC}.ICollection<T> : IEnumerable<T>, ICollection`, {
    members: {
      "int Count": countOf,
      "void Add(T)": (self: unknown[] | HashSet, item: unknown) =>
        self instanceof HashSet ? self.add(item) : append(self, item),
      "bool Contains(T)": contains,
      "bool Remove(T)": remove,
      "void Clear()": clear,
    },
  }),
  defineType<unknown[]>(`interface ${GENERIC}.IList<T> : ICollection<T>`, {
    members: {
      "T this[int]": (self, index: number) => self.at(checkIndex(index, countOf(self))),
      "set this[int]": (self, index: number, item: unknown) =>
        overwrite(changeable(self), checkIndex(index, self.length), [item]),
      "int IndexOf(T)": (self, item: unknown) => indexOfItem(Array.isArray(self) ? self : listOf(self), item),
      "void Insert(int, T)": (self, index: number, item: unknown) => insertAll(self, index, [item]),
      "void RemoveAt(int)": removeAt,
    },
  }),
  // Any array or list is one of these too, and holds its items without their boxes.
  defineType<unknown[]>("interface System.Collections.IList : ICollection", {
    members: {
      "object this[int]": (self, index: number) => box(self[checkIndex(index, self.length)], itemTypeOf(self)),
      "set this[int]": (self, index: number, item: unknown) =>
        overwrite(self, checkIndex(index, self.length), [unbox(item, itemTypeOf(self))]),
      "int Add(object)": (self, item: unknown) => append(self, unbox(item, itemTypeOf(self))) - 1,
      "void Insert(int, object)": (self, index: number, item: unknown) =>
        insertAll(self, index, [unbox(item, itemTypeOf(self))]),
      "bool Contains(object)": (self, item: unknown) => contains([...objectsOf(self)], item),
      "int IndexOf(object, int=)": (self, item: unknown, start?: number) =>
        indexOfItem([...objectsOf(self)], item, start),
      "void Remove(object)": (self, item: unknown) => remove(self, unbox(item, itemTypeOf(self))),
      "void RemoveAt(int)": removeAt,
      "void Clear()": clear,
    },
  }),
  defineType<unknown[]>(`class ${GENERIC}.List<T> : IList<T>, IList`, {
    statics: { "new(int=)": () => [], "new(IEnumerable<T> collection)": listOf },
    members: {
      ...rangeMembers("List<T>", "T", "IEnumerable<T>", itemsOf),
      ...searchesOf("List<T>", (name, parameters) => `${name}(${parameters})`),
      "typed T Find(Predicate<T>)": (self, [type]: Type[], holds: Test) => self.find(holds) ?? type.zero,
      "typed T FindLast(Predicate<T>)": (self, [type]: Type[], holds: Test) => self.findLast(holds) ?? type.zero,
      "int RemoveAll(Predicate<T>)": (self, holds: Test) => {
        const all = self.splice(0);
        insertAll(
          self,
          0,
          all.filter((item) => !holds(item)),
        );
        return all.length - self.length;
      },
      "List<R> ConvertAll<R>(Converter<T, R>)": (self, convert: Test) => self.map((item) => convert(item)),
    },
  }),
  defineType<unknown[]>("class System.Collections.ArrayList : IList", {
    statics: { "new(int=)": () => [], "new(ICollection)": (items: unknown[]) => listOf(objectsOf(items)) },
    members: {
      ...rangeMembers("ArrayList", "object", "ICollection", objectsOf),
      "bool Contains(object)": contains,
      "int LastIndexOf(object)": (self, item: unknown) => self.findLastIndex((other) => areEqual(other, item)),
      "void Sort(IComparer?=)": sortItems,
      "int BinarySearch(object, IComparer?=)": binarySearch,
      "Array ToArray(Type)": (self, type: Type) =>
        box(
          self.map((item) => unbox(item, type)),
          arrayOf(type),
        ),
      "object Clone()": (self) => box(self.slice(), typeOf(self)),
    },
  }),
  defineType("class System.Collections.Specialized.StringCollection : IList<string>", {
    statics: { "new()": () => [] },
    members: rangeMembers("StringCollection", "string", "string[]", itemsOf),
  }),
  ...pileTypes("Stack", "Push", "Pop"),
  ...pileTypes("Queue", "Enqueue", "Dequeue"),
  setType("HashSet", "IEqualityComparer", false),
  setType("SortedSet", "IComparer", true),
];
