import { compareValues } from "../runtime/comparing.js";
import { modified } from "../runtime/exceptions.js";
import { areEqual, box, type DotNetObject, typeOf } from "../runtime/objects.js";
import { burn, checkGrowth } from "../runtime/script-run.js";
import { textOf } from "../text/format.js";

/** An IComparer or an IEqualityComparer. */
export interface Comparer {
  compare?(a: unknown, b: unknown): number;
  /** A StringComparer has this, and a script's own class the two below. */
  keyFor?(value: unknown): unknown;
  areEqual?(a: unknown, b: unknown): boolean;
  hashOf?(value: unknown): number;
}

export type Order = (a: unknown, b: unknown) => number;

/** A KeyValuePair or a DictionaryEntry. It learns which, and the types of its halves, when it is boxed. */
export class Pair {
  constructor(
    readonly name: unknown,
    readonly value: unknown,
  ) {}

  equals(other: unknown): boolean {
    return other instanceof Pair && areEqual(this.name, other.name) && areEqual(this.value, other.value);
  }

  hashCode(): number {
    return hashOfFields([this.name, this.value]);
  }

  toText(): string {
    const type = typeOf(this);
    if (type.args.length === 0) return type.toText();
    return `[${textOf(box(this.name, type.args[0]))}, ${textOf(box(this.value, type.args[1]))}]`;
  }
}

/** The same for equal structs. It reads only the fields whose equality is plain. */
export function hashOfFields(fields: readonly unknown[]): number {
  let hash = 0;
  for (const char of fields.filter((field) => typeof field !== "object").join()) {
    hash = (Math.imul(hash, 31) + char.charCodeAt(0)) | 0;
  }
  return hash;
}

export function orderOf(comparer: Comparer | Order | null | undefined): Order {
  const order = typeof comparer === "function" ? comparer : (comparer?.compare?.bind(comparer) ?? compareValues);
  return (a, b) => {
    burn(typeof a === "string" ? 1 + (a.length >> 6) : 1);
    return order(a, b);
  };
}

/** What an entry takes, in the map and beside it, as a number of an array's items. */
const SLOTS_PER_ENTRY = 4;

/** Behind every dictionary and set. A new entry takes the place that was freed last, which gives .NET's order. */
export class HashTable implements Iterable<Pair> {
  private readonly places: Map<unknown, number> = new Map();
  private entries: (Pair | undefined)[] = [];
  private freed: number[] = [];
  private puts: number = 0;
  private inOrder: readonly Pair[] | undefined = undefined;
  /** The keys that have a script's own idea of equality, by their hash. */
  private readonly buckets: Map<number, unknown[]> = new Map();

  constructor(
    private readonly comparer?: Comparer | null,
    private readonly isSorted: boolean = false,
  ) {}

  get size(): number {
    return this.places.size;
  }

  /** In the order in which `foreach` gives them. */
  get pairs(): readonly Pair[] {
    if (this.inOrder === undefined) {
      const [pairs, order] = [this.entries.filter((entry) => entry !== undefined), orderOf(this.comparer)];
      this.inOrder = this.isSorted ? pairs.sort((a, b) => order(a.name, b.name)) : pairs;
    }
    return this.inOrder;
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
    this.entries[place] = new Pair(this.entries[place]?.name ?? name, value);
    this.inOrder = undefined;
    this.puts++;
    checkGrowth(this.entries.length, SLOTS_PER_ENTRY);
    return known === undefined;
  }

  remove(name: unknown): boolean {
    const identity = this.identify(name);
    const place = this.places.get(identity);
    if (place === undefined) return false;
    this.entries[place] = undefined;
    this.freed.push(place);
    this.inOrder = undefined;
    return this.places.delete(identity);
  }

  clone(): HashTable {
    const copy = new HashTable(this.comparer, this.isSorted);
    for (const { name, value } of this) copy.put(name, value);
    return copy;
  }

  clear(): void {
    this.places.clear();
    [this.entries, this.freed, this.inOrder] = [[], [], undefined];
  }

  *[Symbol.iterator](): Iterator<Pair> {
    const { size, puts } = this;
    for (const pair of this.isSorted ? this.pairs : this.entries) {
      burn();
      if (pair === undefined) continue;
      yield pair;
      if (this.size !== size || this.puts !== puts) modified();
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
    burn(bucket.length);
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
    return !this.has(item) && this.table.put(item, null);
  }

  has(item: unknown): boolean {
    return this.table.find(item) !== undefined;
  }

  *[Symbol.iterator](): Iterator<unknown> {
    for (const { name } of this.table) yield name;
  }
}
