import { compareValues } from "../runtime/comparing.js";
import { raise } from "../runtime/exceptions.js";
import type { DotNetObject } from "../runtime/objects.js";

/** An IComparer or an IEqualityComparer. */
export interface Comparer {
  compare?(a: unknown, b: unknown): number;
  /** A StringComparer has this, and a script's own class the two below. */
  keyFor?(value: unknown): unknown;
  areEqual?(a: unknown, b: unknown): boolean;
  hashOf?(value: unknown): number;
}

export type Order = (a: unknown, b: unknown) => number;

export interface Pair {
  readonly name: unknown;
  readonly value: unknown;
}

export function orderOf(comparer: Comparer | Order | null | undefined): Order {
  if (typeof comparer === "function") return comparer;
  return comparer?.compare?.bind(comparer) ?? compareValues;
}

export function modified(): never {
  return raise("InvalidOperation", "Collection was modified; enumeration operation may not execute.");
}

/** Behind every dictionary and set. A new entry takes the place that was freed last, which gives .NET's order. */
export class HashTable implements Iterable<Pair> {
  private readonly places: Map<unknown, number> = new Map();
  private entries: (Pair | undefined)[] = [];
  private freed: number[] = [];
  /** The keys that have a script's own idea of equality, by their hash. */
  private readonly buckets: Map<number, unknown[]> = new Map();

  constructor(
    private readonly comparer?: Comparer | null,
    private readonly isSorted: boolean = false,
  ) {}

  get size(): number {
    return this.places.size;
  }

  find(name: unknown): Pair | undefined {
    const place = this.places.get(this.identify(name));
    return place === undefined ? undefined : this.entries[place];
  }

  /** Tells whether the key is new. */
  put(name: unknown, value: unknown): boolean {
    const identity = this.identify(name);
    const known = this.places.get(identity);
    const place = known ?? this.freed.pop() ?? this.entries.length;
    this.places.set(identity, place);
    this.entries[place] = { name: this.entries[place]?.name ?? name, value };
    return known === undefined;
  }

  remove(name: unknown): boolean {
    const identity = this.identify(name);
    const place = this.places.get(identity);
    if (place === undefined) return false;
    this.entries[place] = undefined;
    this.freed.push(place);
    return this.places.delete(identity);
  }

  clone(): HashTable {
    const copy = new HashTable(this.comparer, this.isSorted);
    for (const { name, value } of this) copy.put(name, value);
    return copy;
  }

  clear(): void {
    this.places.clear();
    [this.entries, this.freed] = [[], []];
  }

  *[Symbol.iterator](): Iterator<Pair> {
    const { size } = this;
    const pairs = this.entries.filter((entry) => entry !== undefined);
    const order = orderOf(this.comparer);
    for (const pair of this.isSorted ? pairs.sort((a, b) => order(a.name, b.name)) : pairs) {
      yield pair;
      if (this.size !== size) modified();
    }
  }

  /** One value for all keys that are equal. */
  private identify(name: unknown): unknown {
    const { comparer } = this;
    if (name === null) return name;
    if (comparer?.keyFor !== undefined) return comparer.keyFor(name);
    const object = name as DotNetObject;
    const hash = comparer?.hashOf?.(name) ?? (object.equals && object.hashCode?.());
    if (hash === undefined) return object.key === undefined ? name : `\0${name?.constructor.name} ${object.key()}`;
    const bucket = this.buckets.get(hash) ?? [];
    this.buckets.set(hash, bucket);
    const twin = bucket.find((other) => comparer?.areEqual?.(name, other) ?? object.equals?.(other));
    if (twin === undefined) bucket.push(name);
    return twin ?? name;
  }
}

export class HashSet implements Iterable<unknown> {
  readonly table: HashTable;

  constructor(items: Iterable<unknown>, comparer?: Comparer | null, isSorted?: boolean) {
    this.table = new HashTable(comparer, isSorted);
    for (const item of items) this.add(item);
  }

  get size(): number {
    return this.table.size;
  }

  add(item: unknown): boolean {
    return this.table.put(item, null);
  }

  has(item: unknown): boolean {
    return this.table.find(item) !== undefined;
  }

  *[Symbol.iterator](): Iterator<unknown> {
    for (const { name } of this.table) yield name;
  }
}
