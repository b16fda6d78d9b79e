// The common methods of LINQ to Objects. As in .NET, a query runs each time that its result is read.
import { type Definition, defineType, itself, type StaticTable } from "../model/definition.js";
import type { Type } from "../model/type.js";
import { Decimal } from "../numbers/decimal.js";
import { INTEGERS, toChecked } from "../numbers/kinds.js";
import { compareValues } from "../runtime/comparing.js";
import { checkIndex, raise } from "../runtime/exceptions.js";
import { areEqual, isInstance, itemsOf, objectsOf, unbox } from "../runtime/objects.js";
import { checkSize } from "../runtime/script-run.js";
import type { Test } from "./arrays.js";
import { type Comparer, HashSet, HashTable, type Order, orderOf } from "./hash-table.js";

type Sequence = Iterable<unknown>;
type Pick = (item: unknown, index?: number) => unknown;

interface Ordered extends Sequence {
  readonly source: Sequence;
  readonly order: Order;
}

const SOURCE = "IEnumerable<T> source";
const TEST = "Func<T, bool>";

const all = (source: Sequence): unknown[] => [...itemsOf(source)];
const query = (run: () => Sequence): Sequence => ({ [Symbol.iterator]: () => run()[Symbol.iterator]() });
const matching = (source: Sequence, holds: Test = () => true): unknown[] => all(source).filter(holds);
const picked = (source: Sequence, pick?: Pick): unknown[] => (pick === undefined ? all(source) : all(source).map(pick));
const some = (items: unknown[]): unknown[] =>
  items.length > 0 ? items : raise("InvalidOperation", "Sequence contains no elements");
const atMostOne = (items: unknown[]): unknown[] =>
  items.length < 2 ? items : raise("InvalidOperation", "Sequence contains more than one element");
const firstMatch = (source: Sequence, holds: Test = () => true): unknown[] =>
  [all(source).find(holds)].filter((item) => item !== undefined);

function ordering(
  direction: number,
  isRefining: boolean,
): (source: Ordered, pick: Pick, comparer?: Comparer) => Ordered {
  return (earlier, pick, comparer) => {
    const source = isRefining ? earlier.source : earlier;
    const order: Order = (a, b) =>
      (isRefining && earlier.order(a, b)) || direction * orderOf(comparer)(pick(a), pick(b));
    return { ...query(() => all(source).sort(order)), source, order };
  };
}

function groupBy(source: Sequence, pick: Pick): Sequence {
  const groups = new HashTable();
  for (const item of all(source)) {
    const name = pick(item);
    const group = groups.find(name)?.value as unknown[] | undefined;
    if (group === undefined) groups.put(name, Object.assign([item], { name }));
    else group.push(item);
  }
  return Array.from(groups, ({ value }) => value);
}

function whileEnd(items: unknown[], holds: Test): number {
  const index = items.findIndex((item) => !holds(item));
  return index < 0 ? items.length : index;
}

function totals<Total>(
  type: string,
  mean: string,
  sum: (items: Total[]) => Total,
  divide: (total: Total, count: number) => unknown,
): StaticTable {
  const forms = (returns: string, name: string): string =>
    `${returns} ${name}(IEnumerable<${type}>); ${returns} ${name}<T>(${SOURCE}, Func<T, ${type}>)`;
  return {
    [forms(type, "Sum")]: (source: Sequence, pick?: Pick) => sum(picked(source, pick) as Total[]),
    [forms(mean, "Average")]: (source: Sequence, pick?: Pick) => {
      const items = some(picked(source, pick)) as Total[];
      return divide(sum(items), items.length);
    },
  };
}

const addUp = (items: number[]): number => items.reduce((a, b) => a + b, 0);
const extreme =
  (direction: number) =>
  (source: Sequence, pick?: Pick): unknown =>
    some(picked(source, pick)).reduce((best, item) => (direction * compareValues(item, best) > 0 ? item : best));

const METHODS: StaticTable = {
  [`IEnumerable<T> Where<T>(${SOURCE}, ${TEST}|Func<T, int, bool>)`]: (source: Sequence, holds: Test) =>
    query(() => matching(source, holds)),
  [`IEnumerable<R> Select<T, R>(${SOURCE}, Func<T, R>|Func<T, int, R>)`]: (source: Sequence, pick: Pick) =>
    query(() => picked(source, pick)),
  [`IEnumerable<R> SelectMany<T, R>(${SOURCE}, Func<T, IEnumerable<R>>)`]: (source: Sequence, pick: Pick) =>
    query(() => all(source).flatMap((item) => all(pick(item) as Sequence))),
  [`IOrderedEnumerable<T> OrderBy<T, K>(${SOURCE}, Func<T, K>, IComparer<K>=)`]: ordering(1, false),
  [`IOrderedEnumerable<T> OrderByDescending<T, K>(${SOURCE}, Func<T, K>, IComparer<K>=)`]: ordering(-1, false),
  "IOrderedEnumerable<T> ThenBy<T, K>(IOrderedEnumerable<T>, Func<T, K>)": ordering(1, true),
  "IOrderedEnumerable<T> ThenByDescending<T, K>(IOrderedEnumerable<T>, Func<T, K>)": ordering(-1, true),
  [`IEnumerable<IGrouping<K, T>> GroupBy<T, K>(${SOURCE}, Func<T, K>)`]: (source: Sequence, pick: Pick) =>
    query(() => groupBy(source, pick)),
  [`IEnumerable<T> Distinct<T>(${SOURCE}, IEqualityComparer<T>=)`]: (source: Sequence, by?: Comparer) =>
    query(() => new HashSet(all(source), by)),
  [`IEnumerable<T> Concat<T>(${SOURCE}, IEnumerable<T>)`]: (a: Sequence, b: Sequence) =>
    query(() => [...all(a), ...all(b)]),
  [`IEnumerable<T> Union<T>(${SOURCE}, IEnumerable<T>)`]: (a: Sequence, b: Sequence) =>
    query(() => new HashSet([...all(a), ...all(b)])),
  [`IEnumerable<T> Except<T>(${SOURCE}, IEnumerable<T>)`]: (a: Sequence, b: Sequence) =>
    query(() => matching(a, HashSet.prototype.add.bind(new HashSet(all(b))))),
  [`IEnumerable<T> Intersect<T>(${SOURCE}, IEnumerable<T>)`]: (a: Sequence, b: Sequence) =>
    query(() => matching(a, HashTable.prototype.remove.bind(new HashSet(all(b)).table))),
  [`IEnumerable<T> Reverse<T>(${SOURCE})`]: (source: Sequence) => query(() => all(source).reverse()),
  [`IEnumerable<T> Skip<T>(${SOURCE}, int)`]: (source: Sequence, count: number) =>
    query(() => all(source).slice(Math.max(0, count))),
  [`IEnumerable<T> Take<T>(${SOURCE}, int)`]: (source: Sequence, count: number) =>
    query(() => all(source).slice(0, Math.max(0, count))),
  [`IEnumerable<T> SkipWhile<T>(${SOURCE}, ${TEST})`]: (source: Sequence, holds: Test) =>
    query(() => all(source).slice(whileEnd(all(source), holds))),
  [`IEnumerable<T> TakeWhile<T>(${SOURCE}, ${TEST})`]: (source: Sequence, holds: Test) =>
    query(() => all(source).slice(0, whileEnd(all(source), holds))),
  "typed IEnumerable<T> Cast<T>(IEnumerable)": ([type]: Type[], source: Sequence) =>
    query(() => Array.from(objectsOf(source), (item) => unbox(item, type))),
  "typed IEnumerable<T> OfType<T>(IEnumerable)": ([type]: Type[], source: Sequence) =>
    query(() => [...objectsOf(source)].filter((item) => isInstance(item, type)).map((item) => unbox(item, type))),
  "IEnumerable<int> Range(int, int)": (start: number, count: number) =>
    Array.from({ length: checkSize(count) }, (_, index) => start + index),
  "IEnumerable<T> Repeat<T>(T, int)": (item: unknown, count: number) =>
    Array.from({ length: checkSize(count) }, () => item),
  [`T[] ToArray<T>(${SOURCE}); List<T> ToList<T>(${SOURCE})`]: all,
  [`Dictionary<K, V> ToDictionary<T, K, V>(${SOURCE}, Func<T, K>, Func<T, V>); Dictionary<K, T> ToDictionary<T, K>(${SOURCE}, Func<T, K>)`]:
    (source: Sequence, name: Pick, value: Pick = itself) => {
      const table = new HashTable();
      for (const item of all(source))
        if (!table.put(name(item), value(item))) raise("Argument", "An item with the same key has already been added.");
      return table;
    },
  [`int Count<T>(${SOURCE}, ${TEST}=)`]: (source: Sequence, holds?: Test) => matching(source, holds).length,
  [`bool Any<T>(${SOURCE}, ${TEST}=)`]: (source: Sequence, holds?: Test) => firstMatch(source, holds).length > 0,
  [`bool All<T>(${SOURCE}, ${TEST})`]: (source: Sequence, holds: Test) => all(source).every(holds),
  [`bool Contains<T>(${SOURCE}, T, IEqualityComparer<T>=)`]: (source: Sequence, item: unknown, by?: Comparer) =>
    new HashSet(all(source), by).has(item),
  [`bool SequenceEqual<T>(${SOURCE}, IEnumerable<T>)`]: (a: Sequence, b: Sequence) => {
    const [left, right] = [all(a), all(b)];
    return left.length === right.length && left.every((item, index) => areEqual(item, right[index]));
  },
  [`T First<T>(${SOURCE}, ${TEST}=)`]: (source: Sequence, holds?: Test) => some(firstMatch(source, holds))[0],
  [`T Last<T>(${SOURCE}, ${TEST}=)`]: (source: Sequence, holds?: Test) => some(matching(source, holds)).at(-1),
  [`T Single<T>(${SOURCE}, ${TEST}=)`]: (source: Sequence, holds?: Test) => some(atMostOne(matching(source, holds)))[0],
  [`typed T FirstOrDefault<T>(${SOURCE}, ${TEST}=)`]: ([type]: Type[], source: Sequence, holds?: Test) =>
    firstMatch(source, holds)[0] ?? type.zero,
  [`typed T LastOrDefault<T>(${SOURCE}, ${TEST}=)`]: ([type]: Type[], source: Sequence, holds?: Test) =>
    matching(source, holds).at(-1) ?? type.zero,
  [`typed T SingleOrDefault<T>(${SOURCE}, ${TEST}=)`]: ([type]: Type[], source: Sequence, holds?: Test) =>
    atMostOne(matching(source, holds))[0] ?? type.zero,
  [`T ElementAt<T>(${SOURCE}, int)`]: (source: Sequence, index: number) =>
    all(source)[checkIndex(index, all(source).length)],
  [`typed T ElementAtOrDefault<T>(${SOURCE}, int)`]: ([type]: Type[], source: Sequence, index: number) =>
    all(source)[index] ?? type.zero,
  [`typed IEnumerable<T> DefaultIfEmpty<T>(${SOURCE}, T=)`]: (
    [type]: Type[],
    source: Sequence,
    item: unknown = type.zero,
  ) => query(() => (all(source).length > 0 ? all(source) : [item])),
  [`IEnumerable<R> Zip<T, U, R>(${SOURCE}, IEnumerable<U>, Func<T, U, R>)`]: (a: Sequence, b: Sequence, join: Order) =>
    query(() => {
      const others = all(b);
      return all(a)
        .slice(0, others.length)
        .map((item, index) => join(item, others[index]));
    }),
  [`IEnumerable<T> AsEnumerable<T>(${SOURCE})`]: itself,
  "IEnumerable<T> Empty<T>()": () => [],
  [`T Min<T>(${SOURCE}); R Min<T, R>(${SOURCE}, Func<T, R>)`]: extreme(-1),
  [`T Max<T>(${SOURCE}); R Max<T, R>(${SOURCE}, Func<T, R>)`]: extreme(1),
  [`T Aggregate<T>(${SOURCE}, Func<T, T, T>)`]: (source: Sequence, step: Order) => some(all(source)).reduce(step),
  [`R Aggregate<T, R>(${SOURCE}, R, Func<R, T, R>)`]: (source: Sequence, seed: unknown, step: Order) =>
    all(source).reduce(step, seed),
  ...totals<number>(
    "int",
    "double",
    (items) => Number(toChecked(addUp(items), INTEGERS.int)),
    (total, count) => total / count,
  ),
  ...totals<bigint>(
    "long",
    "double",
    (items) => items.reduce((a, b) => a + b, 0n),
    (total, count) => Number(total) / count,
  ),
  ...totals<number>("double", "double", addUp, (total, count) => total / count),
  ...totals<Decimal>(
    "decimal",
    "decimal",
    (items) => items.reduce((a, b) => a.plus(b), Decimal.ZERO),
    (total, count) => total.dividedBy(Decimal.ofInteger(count)),
  ),
};

export const LINQ_TYPES: readonly Definition[] = [
  defineType("class System.Linq.Enumerable", { statics: METHODS }),
  defineType("interface System.Linq.IOrderedEnumerable<T> : IEnumerable<T>"),
  defineType<{ name: unknown }>("interface System.Linq.IGrouping<K, T> : IEnumerable<T>", {
    members: { "K Key": (self) => self.name },
  }),
];
