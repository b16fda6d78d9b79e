import { type Definition, defineType, type InstanceTable } from "../model/definition.js";
import { typeNamed } from "../model/registry.js";
import type { Type } from "../model/type.js";
import { checkIndex, type Reference, raise } from "../runtime/exceptions.js";
import { areEqual, box, typeOf } from "../runtime/objects.js";
import { type Comparer, HashTable, orderOf, Pair } from "./hash-table.js";
import { type Enumerator, enumeratorOf, type View } from "./lists.js";

const GENERIC = "System.Collections.Generic";

const keyOf = (name: unknown): unknown => name ?? raise("ArgumentNull", "Value cannot be null.", "key");
const pairAt = (self: HashTable, index: number): Pair => self.pairs[checkIndex(index, self.size)];
const hasKey = (self: HashTable, name: unknown): boolean => self.find(keyOf(name)) !== undefined;
const indexOfKey = (self: HashTable, name: unknown): number => self.pairs.indexOf(self.find(name) as Pair);
const hasValue = (self: HashTable, item: unknown): boolean => self.pairs.some(({ value }) => areEqual(value, item));

/** A dictionary's keys or its values, which change as it does. */
class Half implements View {
  constructor(
    private readonly table: HashTable,
    private readonly side: "name" | "value",
  ) {}

  get size(): number {
    return this.table.size;
  }

  at(index: number): unknown {
    return pairAt(this.table, index)[this.side];
  }

  has(item: unknown): boolean {
    return (this.side === "name" ? hasKey : hasValue)(this.table, item);
  }

  *[Symbol.iterator](): Iterator<unknown> {
    for (const pair of this.table) yield pair[this.side];
  }
}

const keysOf = (self: HashTable): View => new Half(self, "name");
const valuesOf = (self: HashTable): View => new Half(self, "value");

function entriesOf(self: HashTable): Enumerator & { pair(): unknown } {
  const { moveNext, current } = enumeratorOf(self);
  return { moveNext, pair: current, current: () => box(current(), typeNamed("DictionaryEntry")) };
}

export function addNew(self: HashTable, name: unknown, item: unknown): void {
  if (hasKey(self, name)) raise("Argument", "An item with the same key has already been added.");
  self.put(name, item);
}

function sharedMembers(key: string, value: string): InstanceTable<HashTable> {
  return {
    [`set this[${key}]`]: (self, name: unknown, item: unknown) => self.put(keyOf(name), item),
    [`void Add(${key}, ${value})`]: addNew,
    [`bool ContainsKey(${key})`]: hasKey,
    [`bool ContainsValue(${value})`]: hasValue,
    [`bool Remove(${key})`]: (self, name: unknown) => self.remove(keyOf(name)),
    [`IList<${key}> Keys`]: keysOf,
    [`IList<${value}> Values`]: valuesOf,
    "void Clear()": (self) => self.clear(),
  };
}

function dictionaryType(
  name: string,
  parameters: string,
  comparer: string,
  members?: InstanceTable<HashTable>,
): Definition {
  const isSorted = name.includes("Sorted");
  const by = `${comparer}${parameters && "<K>"}?`;
  const copy = (pairs: Iterable<Pair>, order?: Comparer): HashTable => {
    const table = new HashTable(order, isSorted);
    for (const pair of pairs) table.put(pair.name, pair.value);
    return table;
  };
  return defineType(`class ${name}${parameters} : IDictionary${parameters}`, {
    statics: {
      [`new(${by}=)`]: (order?: Comparer) => copy([], order),
      [`new(int, ${by}=)`]: (_: number, order?: Comparer) => copy([], order),
      [`new(IDictionary${parameters}, ${by}=)`]: copy,
    },
    members,
  });
}

export const DICTIONARY_TYPES: readonly Definition[] = [
  defineType<HashTable>(`interface ${GENERIC}.IDictionary<K, V> : IEnumerable<KeyValuePair<K, V>>, ICollection`, {
    members: {
      ...sharedMembers("K", "V"),
      "V this[K]": (self, name: unknown) =>
        (self.find(keyOf(name)) ?? raise("KeyNotFound", "The given key was not present in the dictionary.")).value,
      "typed bool TryGetValue(K, out V)": (self, [, type]: Type[], name: unknown, result: Reference) => {
        const pair = self.find(keyOf(name));
        result.set(pair === undefined ? type.zero : pair.value);
        return pair !== undefined;
      },
    },
  }),
  defineType<HashTable>("interface System.Collections.IDictionary : IEnumerable<DictionaryEntry>, ICollection", {
    members: {
      ...sharedMembers("object", "object"),
      "object this[object]": (self, name: unknown) => self.find(keyOf(name))?.value ?? null,
      "bool Contains(object)": hasKey,
      "IDictionaryEnumerator GetEnumerator()": entriesOf,
      "object Clone()": (self) => box(self.clone(), typeOf(self)),
    },
  }),
  defineType<Enumerator & { pair(): Pair }>("interface System.Collections.IDictionaryEnumerator : IEnumerator", {
    members: {
      "DictionaryEntry Entry": (self) => self.pair(),
      "object Key": (self) => self.pair().name,
      "object Value": (self) => self.pair().value,
    },
  }),
  dictionaryType(`${GENERIC}.Dictionary`, "<K, V>", "IEqualityComparer"),
  dictionaryType(`${GENERIC}.SortedDictionary`, "<K, V>", "IComparer"),
  dictionaryType(`${GENERIC}.SortedList`, "<K, V>", "IComparer", { "int IndexOfKey(K)": indexOfKey }),
  dictionaryType("System.Collections.Hashtable", "", "IEqualityComparer"),
  dictionaryType("System.Collections.Specialized.ListDictionary", "", "IComparer"),
  dictionaryType("System.Collections.SortedList", "", "IComparer", {
    "object GetKey(int)": (self, index: number) => pairAt(self, index).name,
    "object GetByIndex(int)": (self, index: number) => pairAt(self, index).value,
    "int IndexOfKey(object)": indexOfKey,
  }),
  defineType<HashTable>(
    "class System.Collections.Specialized.StringDictionary : IEnumerable<DictionaryEntry>, ICollection",
    {
      statics: { "new()": () => new HashTable() },
      // It keeps its keys in lower case.
      members: {
        "string this[string]": (self, name: string) => self.find(name.toLowerCase())?.value ?? null,
        "set this[string]": (self, name: string, item: unknown) => self.put(name.toLowerCase(), item),
        "void Add(string, string?)": (self, name: string, item: unknown) => addNew(self, name.toLowerCase(), item),
        "bool ContainsKey(string)": (self, name: string) => hasKey(self, name.toLowerCase()),
        "void Remove(string)": (self, name: string) => self.remove(name.toLowerCase()),
        "IList<string> Keys": keysOf,
        "IList<string> Values": valuesOf,
      },
    },
  ),
  defineType<Pair>(`struct ${GENERIC}.KeyValuePair<K, V>`, {
    zero: ([name, value]) => new Pair(name.zero, value.zero),
    statics: { "new(K, V)": (name: unknown, value: unknown) => new Pair(name, value) },
    members: {
      "K Key": (self) => self.name,
      "V Value": (self) => self.value,
    },
  }),
  defineType<Pair>("struct System.Collections.DictionaryEntry", {
    zero: () => new Pair(null, null),
    statics: { "new(object, object)": (name: unknown, value: unknown) => new Pair(name, value) },
    members: { "object Key": (self) => self.name, "object Value": (self) => self.value },
  }),
  ...[
    ["System.Collections", "", "object"],
    [GENERIC, "<T>", "T"],
  ].flatMap(([namespace, parameters, item]) => [
    defineType<Comparer>(`interface ${namespace}.IComparer${parameters}`, {
      members: { [`int Compare(${item}, ${item})`]: (self, a: unknown, b: unknown) => orderOf(self)(a, b) },
    }),
    defineType(`interface ${namespace}.IEqualityComparer${parameters}`),
  ]),
];
