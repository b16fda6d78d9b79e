import { meter } from "../../../../base/deadline.js";
import { ANY_ITEMS, atomicType, one, type SequenceType } from "../types/sequence-type.js";
import { ANY_ATOMIC, DECIMAL, isDateFamily } from "./atomic-types.js";
import { equalityKey, type Key } from "./compare.js";
import type { DateTime } from "./dates.js";
import { type AtomicItem, EMPTY, FunctionItem, type Sequence } from "./items.js";
import type { Decimal } from "./numbers.js";
import { Trie } from "./tries.js";

/** op:same-key, section 17.1.1 of Functions and Operators. Unlike `eq`, it is exact and needs no time zone. */
function sameKey(item: AtomicItem): Key {
  if (typeof item === "string" || typeof item === "number") return item;
  const key = equalityKey(item);
  if (typeof item !== "object") return key;
  if (item.type === DECIMAL && typeof key === "number" && !(item.value as Decimal).eq(key.toPrecision(100)))
    return `\0d${key}`;
  return isDateFamily(item.type.family) && (item.value as DateTime).timezone === undefined ? `${key} local` : key;
}

export interface MapEntry {
  readonly key: AtomicItem;
  readonly value: Sequence;
}

interface Entry extends MapEntry {
  /** Ascends in the order in which a map's keys were added. */
  readonly order: number;
}

/** A map and all that are made from it share `numbers`, which only grows. Each has its own entries by those numbers. */
interface Table {
  readonly numbers: Map<Key, number>;
  readonly entries: Trie<Entry>;
}

const PARAMETERS: readonly SequenceType[] = [one(atomicType(ANY_ATOMIC))];

/** Of entries with the same key, the last counts. */
function tableOf(given: Iterable<MapEntry>): Table {
  const numbers = new Map<Key, number>();
  const entries: Entry[] = [];
  for (const { key, value } of given) {
    const same = sameKey(key);
    const order = numbers.get(same) ?? entries.length;
    numbers.set(same, order);
    entries[order] = { key, value, order };
  }
  meter.fuel -= entries.length;
  return { numbers, entries: Trie.of(entries) };
}

/** A map never changes, and shares its structure with the one that it was made from. */
export class MapItem extends FunctionItem {
  private constructor(
    /** A map that `map:entry` has made is just that entry, since most are only merged. */
    private table: Table | MapEntry,
    readonly size: number,
    private readonly nextOrder: number,
  ) {
    super();
  }

  /** Of entries with the same key, the last counts. */
  static of(entries: Iterable<MapEntry> = []): MapItem {
    const table = tableOf(entries);
    return new MapItem(table, table.numbers.size, table.numbers.size);
  }

  static ofEntry(key: AtomicItem, value: Sequence): MapItem {
    return new MapItem({ key, value }, 1, 1);
  }

  get name(): undefined {
    return undefined;
  }

  get parameters(): readonly SequenceType[] {
    return PARAMETERS;
  }

  get result(): SequenceType {
    return ANY_ITEMS;
  }

  invoke([key]: readonly Sequence[]): Sequence {
    return this.get(key as AtomicItem) ?? EMPTY;
  }

  get(key: AtomicItem): Sequence | undefined {
    return this.entry(key)?.value;
  }

  private entry(key: AtomicItem): MapEntry | undefined {
    const { table } = this;
    if ("key" in table) return [sameKey(table.key)].includes(sameKey(key)) ? table : undefined;
    const number = table.numbers.get(sameKey(key));
    return number === undefined ? undefined : table.entries.get(number);
  }

  /** In the order in which the keys were first added. */
  entries(): MapEntry[] {
    if ("key" in this.table) return [this.table];
    meter.fuel -= this.size >> 2;
    const entries = this.table.entries.addTo([]);
    const isInOrder = entries.every(({ order }, index) => index === 0 || entries[index - 1].order < order);
    return isInOrder ? entries : entries.sort((a, b) => a.order - b.order);
  }

  /** `kind` stands for the test. */
  everyEntry(kind: object, test: (entry: MapEntry) => boolean): boolean {
    return "key" in this.table ? test(this.table) : this.table.entries.every(kind, test);
  }

  put(key: AtomicItem, value: Sequence): MapItem {
    return this.changed(key, value);
  }

  /** The same, but the entry comes first. With `keepsKey`, a key that is there already stays as it is. */
  putFirst(key: AtomicItem, value: Sequence, keepsKey: boolean): MapItem {
    return this.changed((keepsKey ? this.entry(key)?.key : key) ?? key, value, -1 - this.nextOrder);
  }

  remove(key: AtomicItem): MapItem {
    return this.get(key) === undefined ? this : this.changed(key, undefined);
  }

  private changed(key: AtomicItem, value: Sequence | undefined, order?: number): MapItem {
    const { size, nextOrder } = this;
    // Once most of the numbers are those of other maps' keys, or of removed ones, it starts afresh.
    if ("key" in this.table || this.table.numbers.size > 2 * size + 32) this.table = tableOf(this.entries());
    const { numbers, entries } = this.table;
    const same = sameKey(key);
    const number = numbers.get(same) ?? numbers.size;
    numbers.set(same, number);
    const earlier = entries.get(number);
    const entry = value === undefined ? undefined : { key, value, order: order ?? earlier?.order ?? nextOrder };
    const growth = Number(entry !== undefined) - Number(earlier !== undefined);
    return new MapItem({ numbers, entries: entries.with(number, entry) }, size + growth, nextOrder + 1);
  }
}
