// The steps of LINQ that give a sequence. As in .NET, each runs anew whenever its result is read, and takes from its
// source only what the reader asks for.
import { itself } from "../model/definition.js";
import { copyOf, itemsOf, listOf, typeOf } from "../runtime/objects.js";
import { burn } from "../runtime/script-run.js";
import { type Comparer, HashSet, HashTable, orderOf } from "./hash-table.js";

export type Sequence<Item = unknown> = Iterable<Item>;
export type Pick = (item: unknown, index?: number) => unknown;

interface SortKey {
  readonly pick: Pick;
  readonly direction: number;
  readonly comparer: Comparer | undefined;
}

interface Ordered extends Sequence {
  readonly source: Sequence;
  readonly keys: readonly SortKey[];
}

/** Makes of a generator, which can be read only once, a function whose result can be read again. */
export function deferred<Args extends unknown[], Item>(
  run: (...args: Args) => Iterable<Item>,
): (...args: Args) => Sequence<Item> {
  return (...args) => ({ [Symbol.iterator]: () => run(...args)[Symbol.iterator]() });
}

/** A list, or what Select, Skip and Take make of one. Mono goes straight to an item of it, and so do we. */
interface Indexed extends Sequence {
  count(): number;
  itemAt(index: number): unknown;
}

export function asIndexed(source: Sequence): Indexed | undefined {
  if (!Array.isArray(source)) return "itemAt" in Object(source) ? (source as Indexed) : undefined;
  const item = typeOf(source).itemType;
  return {
    ...deferred(itemsOf)(source),
    count: () => source.length,
    itemAt: (index) => (item ? copyOf(source[index], item) : source[index]),
  };
}

export function projected(source: Sequence, pick: Pick): Sequence {
  const [list, all] = [pick.length < 2 ? asIndexed(source) : undefined, deferred(select)(source, pick)];
  return list === undefined
    ? all
    : ({ ...all, count: list.count, itemAt: (index) => pick(list.itemAt(index)) } as Indexed);
}

/** Of `Skip` and `Take`. */
export function sliced(source: Sequence, from: number, most: number = Number.POSITIVE_INFINITY): Sequence {
  const [list, start] = [asIndexed(source), Math.max(0, from)];
  if (list === undefined)
    return deferred(() =>
      take(
        skipWhile(source, (_, index = 0) => index < start),
        most,
      ),
    )();
  const count = (): number => Math.max(0, Math.min(most, list.count() - start));
  const itemAt = (index: number): unknown => list.itemAt(start + index);
  function* items(): Sequence {
    for (let index = 0; index < count(); index++) yield itemAt(index);
  }
  return { ...deferred(items)(), count, itemAt } as Indexed;
}

export function* where(source: Sequence, holds: Pick = () => true): Sequence {
  let index = 0;
  for (const item of itemsOf(source)) if (holds(item, index++)) yield item;
}

export function* select(source: Sequence, pick: Pick = itself): Sequence {
  let index = 0;
  for (const item of itemsOf(source)) yield pick(item, index++);
}

export function* selectMany(source: Sequence, pick: Pick): Sequence {
  for (const items of select(source, pick)) yield* itemsOf(items as Sequence);
}

export function* concat(first: Sequence, second: Sequence): Sequence {
  yield* itemsOf(first);
  yield* itemsOf(second);
}

export function distinct(source: Sequence, by?: Comparer, without: Sequence = []): Sequence {
  const seen = new HashSet(itemsOf(without), by);
  return where(source, (item) => seen.add(item));
}

export function intersect(first: Sequence, second: Sequence, by?: Comparer): Sequence {
  const { table } = new HashSet(itemsOf(second), by);
  return where(first, (item) => table.remove(item));
}

function* take(source: Sequence, count: number): Sequence {
  let left = count;
  if (left <= 0) return;
  for (const item of itemsOf(source)) {
    yield item;
    if (--left === 0) return;
  }
}

export function* takeWhile(source: Sequence, holds: Pick): Sequence {
  let index = 0;
  for (const item of itemsOf(source)) {
    if (!holds(item, index++)) return;
    yield item;
  }
}

export function skipWhile(source: Sequence, holds: Pick): Sequence {
  let hasStarted = false;
  return where(source, (item, index) => {
    hasStarted ||= !holds(item, index);
    return hasStarted;
  });
}

export function* defaultIfEmpty(source: Sequence, fallback: unknown): Sequence {
  let isEmpty = true;
  for (const item of itemsOf(source)) {
    isEmpty = false;
    yield item;
  }
  if (isEmpty) yield fallback;
}

export function* zip(first: Sequence, second: Sequence, join: (a: unknown, b: unknown) => unknown): Sequence {
  const others = itemsOf(second)[Symbol.iterator]();
  try {
    for (const item of itemsOf(first)) {
      const other = others.next();
      if (other.done) return;
      yield join(item, other.value);
    }
  } finally {
    others.return?.();
  }
}

export function* generate(count: number, make: (index: number) => unknown): Sequence {
  for (let index = 0; index < count; index++) yield make(index);
}

export function* groupBy(source: Sequence, pickKey: Pick, pickItem: Pick = itself, by?: Comparer): Sequence {
  const groups = new HashTable(by);
  for (const item of listOf(source)) {
    const name = pickKey(item);
    const group = groups.find(name)?.value as unknown[] | undefined;
    if (group === undefined) groups.put(name, Object.assign([pickItem(item)], { name }));
    else group.push(pickItem(item));
  }
  for (const { value } of groups) yield value;
}

/** Each key is worked out once for each item, which shows where that counts calls or draws random numbers. */
function sorted(source: Sequence, keys: readonly SortKey[]): Sequence {
  const items = listOf(source);
  const columns = keys.map(({ pick, direction, comparer }) => ({
    values: items.map((item) => pick(item)),
    order: orderOf(comparer),
    direction,
  }));
  const compare = (a: number, b: number): number => {
    burn();
    for (const { values, order, direction } of columns) {
      const found = order(values[a], values[b]);
      if (found !== 0) return direction * found;
    }
    return 0;
  };
  return [...items.keys()].sort(compare).map((index) => items[index]);
}

export function ordering(
  direction: number,
  isRefining: boolean,
): (source: Ordered, pick: Pick, comparer?: Comparer) => Ordered {
  return (earlier, pick, comparer) => {
    const source = isRefining ? earlier.source : earlier;
    const keys = [...(isRefining ? earlier.keys : []), { pick, direction, comparer }];
    return { ...deferred(sorted)(source, keys), source, keys };
  };
}
