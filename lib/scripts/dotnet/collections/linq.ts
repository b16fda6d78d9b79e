// The common methods of LINQ to Objects. Those that give one value stop reading as soon as they know it.
import { type Definition, defineType, itself, type StaticTable } from "../model/definition.js";
import type { Type } from "../model/type.js";
import { Decimal } from "../numbers/decimal.js";
import { INTEGERS } from "../numbers/kinds.js";
import { compareValues } from "../runtime/comparing.js";
import { checkIndex, outOfRange, raise } from "../runtime/exceptions.js";
import { areEqual, isInstance, itemsOf, listOf, objectsOf, unbox } from "../runtime/objects.js";
import { withoutOverflow } from "../runtime/operations.js";
import { addNew } from "./dictionaries.js";
import { type Comparer, HashSet, HashTable } from "./hash-table.js";
import {
  asIndexed,
  concat,
  defaultIfEmpty,
  deferred,
  distinct,
  generate,
  groupBy,
  intersect,
  ordering,
  type Pick,
  projected,
  type Sequence,
  select,
  selectMany,
  skipWhile,
  sliced,
  takeWhile,
  where,
  zip,
} from "./queries.js";

type Step<Total> = (total: Total, item: never) => Total;
/** Gives undefined if there is no such item. */
type Search = (source: Sequence, holds?: Pick) => unknown;

const SOURCE = "IEnumerable<T> source";
const TEST = "Func<T, bool>";
const INDEXED_TEST = `${TEST}|Func<T, int, bool>`;
const EQUALITY = "IEqualityComparer<T>?=";

const noSuchItem = (holds?: Pick): never =>
  raise("InvalidOperation", `Sequence contains no ${holds ? "matching element" : "elements"}`);

function fold<Total>(source: Sequence, seed: Total, step: Step<Total>): Total {
  let total = seed;
  for (const item of itemsOf(source)) total = step(total, item as never);
  return total;
}

/** Starts from the first item, and gives undefined if there is none. */
function reduce(source: Sequence, step: Step<unknown>): unknown {
  return fold<unknown>(source, undefined, (total, item) => (total === undefined ? item : step(total, item)));
}

const first: Search = (source, holds) => {
  const [found] = where(source, holds);
  return found;
};

const last: Search = (source, holds) => {
  const list = holds === undefined ? asIndexed(source) : undefined;
  return list ? elementAt(list, list.count() - 1) : reduce(where(source, holds), (_, item) => item);
};

const single: Search = (source, holds) =>
  reduce(where(source, holds), () =>
    raise("InvalidOperation", `Sequence contains more than one ${holds ? "matching " : ""}element`),
  );

function elementAt(source: Sequence, wanted: number): unknown {
  return wanted < 0 ? undefined : first(sliced(source, wanted));
}

function searches(name: string, search: Search): StaticTable {
  return {
    [`T ${name}<T>(${SOURCE}, ${TEST}=)`]: (source: Sequence, holds?: Pick) => {
      const found = search(source, holds);
      return found === undefined ? noSuchItem(holds) : found;
    },
    [`typed T ${name}OrDefault<T>(${SOURCE}, ${TEST}=)`]: ([type]: Type[], source: Sequence, holds?: Pick) =>
      search(source, holds) ?? type.zero,
  };
}

function sequenceEqual(a: Sequence, b: Sequence): boolean {
  const end = {};
  const matches = zip(concat(a, [end]), concat(b, [end]), areEqual);
  return first(matches, (isSame) => !isSame) === undefined;
}

function totals<Total>(
  type: string,
  mean: string,
  zero: Total,
  add: Step<Total>,
  average: (total: Total, count: number) => unknown,
  addForAverage: Step<Total> = add,
): StaticTable {
  const forms = (returns: string, name: string): string =>
    `${returns} ${name}(IEnumerable<${type}>); ${returns} ${name}<T>(${SOURCE}, Func<T, ${type}>)`;
  return {
    [forms(type, "Sum")]: (source: Sequence, pick?: Pick) => fold(select(source, pick), zero, add),
    [forms(mean, "Average")]: (source: Sequence, pick?: Pick) => {
      let count = 0;
      const total = fold(select(source, pick), zero, (sum, item) => {
        count++;
        return addForAverage(sum, item);
      });
      return count === 0 ? noSuchItem() : average(total, count);
    },
  };
}

/** Nulls are passed over, and are the result if there is nothing else. */
function extreme(direction: number): (types: Type[], source: Sequence, pick?: Pick) => unknown {
  return (types, source, pick) =>
    reduce(
      where(select(source, pick), (item) => item !== null),
      (best, item) => (direction * compareValues(item, best) > 0 ? item : best),
    ) ?? (types[types.length - 1].canBeNull ? null : noSuchItem());
}

function toDictionary(source: Sequence, name: Pick, value: Pick, by?: Comparer): HashTable {
  const table = new HashTable(by);
  for (const item of itemsOf(source)) addNew(table, name(item), value(item));
  return table;
}

const sum = (a: number, b: number): number => a + b;
const divide = (total: number | bigint, count: number): number => Number(total) / count;

const METHODS: StaticTable = {
  [`IEnumerable<T> Where<T>(${SOURCE}, ${INDEXED_TEST})`]: deferred(where),
  [`IEnumerable<R> Select<T, R>(${SOURCE}, Func<T, R>|Func<T, int, R>)`]: projected,
  [`IEnumerable<R> SelectMany<T, R>(${SOURCE}, Func<T, IEnumerable<R>>)`]: deferred(selectMany),
  [`IOrderedEnumerable<T> OrderBy<T, K>(${SOURCE}, Func<T, K>, IComparer<K>=)`]: ordering(1, false),
  [`IOrderedEnumerable<T> OrderByDescending<T, K>(${SOURCE}, Func<T, K>, IComparer<K>=)`]: ordering(-1, false),
  "IOrderedEnumerable<T> ThenBy<T, K>(IOrderedEnumerable<T>, Func<T, K>, IComparer<K>=)": ordering(1, true),
  "IOrderedEnumerable<T> ThenByDescending<T, K>(IOrderedEnumerable<T>, Func<T, K>, IComparer<K>=)": ordering(-1, true),
  [`IEnumerable<IGrouping<K, T>> GroupBy<T, K>(${SOURCE}, Func<T, K>, IEqualityComparer<K>?=)`]: deferred(
    (source: Sequence, name: Pick, by?: Comparer) => groupBy(source, name, itself, by),
  ),
  [`IEnumerable<IGrouping<K, V>> GroupBy<T, K, V>(${SOURCE}, Func<T, K>, Func<T, V>)`]: deferred(groupBy),
  [`IEnumerable<T> Distinct<T>(${SOURCE}, ${EQUALITY})`]: deferred(distinct),
  [`IEnumerable<T> Concat<T>(${SOURCE}, IEnumerable<T>)`]: deferred(concat),
  [`IEnumerable<T> Union<T>(${SOURCE}, IEnumerable<T>, ${EQUALITY})`]: deferred(
    (a: Sequence, b: Sequence, by?: Comparer) => distinct(concat(a, b), by),
  ),
  [`IEnumerable<T> Except<T>(${SOURCE}, IEnumerable<T>, ${EQUALITY})`]: deferred(
    (a: Sequence, b: Sequence, by?: Comparer) => distinct(a, by, b),
  ),
  [`IEnumerable<T> Intersect<T>(${SOURCE}, IEnumerable<T>, ${EQUALITY})`]: deferred(intersect),
  [`IEnumerable<T> Reverse<T>(${SOURCE})`]: deferred((source: Sequence) => listOf(source).reverse()),
  [`IEnumerable<T> Skip<T>(${SOURCE}, int)`]: sliced,
  [`IEnumerable<T> Take<T>(${SOURCE}, int)`]: (source: Sequence, count: number) => sliced(source, 0, count),
  [`IEnumerable<T> SkipWhile<T>(${SOURCE}, ${INDEXED_TEST})`]: deferred(skipWhile),
  [`IEnumerable<T> TakeWhile<T>(${SOURCE}, ${INDEXED_TEST})`]: deferred(takeWhile),
  "typed IEnumerable<T> Cast<T>(IEnumerable)": deferred(([type]: Type[], source: Sequence) =>
    select(objectsOf(source), (item) => unbox(item, type)),
  ),
  "typed IEnumerable<T> OfType<T>(IEnumerable)": deferred(([type]: Type[], source: Sequence) =>
    select(
      where(objectsOf(source), (item) => isInstance(item, type)),
      (item) => unbox(item, type),
    ),
  ),
  "IEnumerable<int> Range(int, int)": (start: number, count: number) =>
    count < 0 || start + count - 1 > INTEGERS.int.max
      ? outOfRange("count")
      : deferred(generate)(count, (index) => start + index),
  "IEnumerable<T> Repeat<T>(T, int)": (item: unknown, count: number) =>
    count < 0 ? outOfRange("count") : deferred(generate)(count, () => item),
  [`typed IEnumerable<T> DefaultIfEmpty<T>(${SOURCE}, T=)`]: deferred(
    ([type]: Type[], source: Sequence, item: unknown = type.zero) => defaultIfEmpty(source, item),
  ),
  [`IEnumerable<R> Zip<T, U, R>(${SOURCE}, IEnumerable<U>, Func<T, U, R>)`]: deferred(zip),
  [`IEnumerable<T> AsEnumerable<T>(${SOURCE})`]: itself,
  "IEnumerable<T> Empty<T>()": () => [],
  [`T[] ToArray<T>(${SOURCE}); List<T> ToList<T>(${SOURCE})`]: listOf,
  [`Dictionary<K, V> ToDictionary<T, K, V>(${SOURCE}, Func<T, K>, Func<T, V>, IEqualityComparer<K>?=)`]: toDictionary,
  [`Dictionary<K, T> ToDictionary<T, K>(${SOURCE}, Func<T, K>, IEqualityComparer<K>?=)`]: (
    source: Sequence,
    name: Pick,
    by?: Comparer,
  ) => toDictionary(source, name, itself, by),
  [`int Count<T>(${SOURCE}, ${TEST}=)`]: (source: Sequence, holds?: Pick) =>
    holds === undefined && Array.isArray(source) ? source.length : fold(where(source, holds), 0, (count) => count + 1),
  [`bool Any<T>(${SOURCE}, ${TEST}=)`]: (source: Sequence, holds?: Pick) => first(source, holds) !== undefined,
  [`bool All<T>(${SOURCE}, ${TEST})`]: (source: Sequence, holds: Pick) =>
    first(source, (item) => !holds(item)) === undefined,
  [`bool Contains<T>(${SOURCE}, T, ${EQUALITY})`]: (source: Sequence, wanted: unknown, by?: Comparer) => {
    // A set is asked itself, so that its own comparer counts.
    if (by === undefined && "has" in Object(source)) return (source as HashSet).has(wanted);
    const only = by && new HashSet([wanted], by);
    return first(source, (item) => (only ? only.has(item) : areEqual(item, wanted))) !== undefined;
  },
  [`bool SequenceEqual<T>(${SOURCE}, IEnumerable<T>)`]: sequenceEqual,
  ...searches("First", first),
  ...searches("Last", last),
  ...searches("Single", single),
  [`T ElementAt<T>(${SOURCE}, int)`]: (source: Sequence, index: number) => {
    const found = elementAt(source, index);
    return found === undefined ? checkIndex(index, 0) : found;
  },
  [`typed T ElementAtOrDefault<T>(${SOURCE}, int)`]: ([type]: Type[], source: Sequence, index: number) =>
    elementAt(source, index) ?? type.zero,
  [`typed T Min<T>(${SOURCE}); typed R Min<T, R>(${SOURCE}, Func<T, R>)`]: extreme(-1),
  [`typed T Max<T>(${SOURCE}); typed R Max<T, R>(${SOURCE}, Func<T, R>)`]: extreme(1),
  [`T Aggregate<T>(${SOURCE}, Func<T, T, T>)`]: (source: Sequence, step: Step<unknown>) => {
    const total = reduce(source, step);
    return total === undefined ? noSuchItem() : total;
  },
  [`R Aggregate<T, R>(${SOURCE}, R, Func<R, T, R>)`]: fold,
  ...totals<number>("int", "double", 0, (a, b: number) => withoutOverflow(a + b, INTEGERS.int) as number, divide, sum),
  ...totals<bigint>("long", "double", 0n, (a, b: bigint) => withoutOverflow(a + b, INTEGERS.long) as bigint, divide),
  ...totals<number>("double", "double", 0, sum, divide),
  ...totals<Decimal>(
    "decimal",
    "decimal",
    Decimal.ZERO,
    (a, b: Decimal) => a.plus(b),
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
