import { meter } from "../../../../base/deadline.js";
import { ANY_ITEMS, atomicType, one, type SequenceType } from "../types/sequence-type.js";
import { ANY_ATOMIC, DECIMAL, isDateFamily } from "./atomic-types.js";
import { equalityKey, type Key } from "./compare.js";
import type { DateTime } from "./dates.js";
import { type AtomicItem, EMPTY, FunctionItem, type Sequence } from "./items.js";
import type { Decimal } from "./numbers.js";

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

/** What a key has held since a version. A removal has no value. */
interface Change {
  readonly key: AtomicItem;
  readonly value: Sequence | undefined;
  readonly version: number;
  readonly earlier: Change | undefined;
}

interface History {
  readonly changes: Map<Key, Change>;
  /** The key of each change, by its version less one. */
  readonly log: Key[];
  /** For each test of entries, the last version that passed it. */
  passed: Map<object, number> | undefined;
}

const MOST_TO_TEST_AGAIN = 4;
const PARAMETERS: readonly SequenceType[] = [one(atomicType(ANY_ATOMIC))];

/**
 * A map never changes, but most are built by one `put` after another. So a map and those made from it share one
 * history, of which each sees the changes up to its own version. Only a change to an older map makes a copy.
 */
export class MapItem extends FunctionItem {
  private constructor(
    /** A map that `map:entry` has made is just that entry, since most are only merged. */
    private readonly history: History | MapEntry,
    private readonly version: number,
    readonly size: number,
  ) {
    super();
  }

  /** Of entries with the same key, the last counts. */
  static of(entries: Iterable<MapEntry> = []): MapItem {
    const changes = new Map<Key, Change>();
    for (const { key, value } of entries) changes.set(sameKey(key), { key, value, version: 0, earlier: undefined });
    meter.fuel -= changes.size;
    return new MapItem({ changes, log: [], passed: undefined }, 0, changes.size);
  }

  static ofEntry(key: AtomicItem, value: Sequence): MapItem {
    return new MapItem({ key, value }, 0, 1);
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
    const { history } = this;
    if ("key" in history) return [sameKey(history.key)].includes(sameKey(key)) ? history.value : undefined;
    return this.asOfNow(history.changes.get(sameKey(key)))?.value;
  }

  /** In the order in which the keys were first added. */
  entries(): MapEntry[] {
    if ("key" in this.history) return [this.history];
    const entries: MapEntry[] = [];
    for (const latest of this.history.changes.values()) {
      const change = this.asOfNow(latest);
      if (change?.value !== undefined) entries.push(change as MapEntry);
    }
    meter.fuel -= this.history.changes.size >> 2;
    return entries;
  }

  /** `kind` stands for the test. A typed map that grows in a loop is tested at each turn, so only what is new is looked at. */
  everyEntry(kind: object, test: (entry: MapEntry) => boolean): boolean {
    const { history, version } = this;
    if ("key" in history) return test(history);
    const passed = history.passed?.get(kind) ?? Number.POSITIVE_INFINITY;
    const holds = (change: Change | undefined): boolean => change?.value === undefined || test(change as MapEntry);
    const passes =
      passed > version
        ? this.entries().every(test)
        : history.log.slice(passed, version).every((key) => holds(this.asOfNow(history.changes.get(key))));
    if (passes && this.size > MOST_TO_TEST_AGAIN) history.passed = (history.passed ?? new Map()).set(kind, version);
    return passes;
  }

  put(key: AtomicItem, value: Sequence): MapItem {
    return this.changed(key, value);
  }

  remove(key: AtomicItem): MapItem {
    return this.get(key) === undefined ? this : this.changed(key, undefined);
  }

  private asOfNow(latest: Change | undefined): Change | undefined {
    let change = latest;
    while (change !== undefined && change.version > this.version) change = change.earlier;
    return change;
  }

  private changed(key: AtomicItem, value: Sequence | undefined): MapItem {
    const { history, version, size } = this;
    // A history much longer than the map would keep dead values alive.
    if ("key" in history || version !== history.log.length || version > 2 * size + 8)
      return MapItem.of(this.entries()).changed(key, value);
    const same = sameKey(key);
    const earlier = history.changes.get(same);
    history.changes.set(same, { key, value, version: history.log.push(same), earlier });
    return new MapItem(history, version + 1, size + Number(value !== undefined) - Number(earlier?.value !== undefined));
  }
}
