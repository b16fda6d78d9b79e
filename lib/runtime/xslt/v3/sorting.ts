import { meter } from "../../../base/deadline.js";
import { excerpt } from "../../../base/errors.js";
import type { Steps } from "../../../base/pacer.js";
import type { Environment } from "../../xpath/library.js";
import { DOUBLE, isTextType } from "../../xpath/v3/values/atomic-types.js";
import { atomicToString, numberOf } from "../../xpath/v3/values/casts.js";
import { CODEPOINTS, type Collation, collationNamed } from "../../xpath/v3/values/collations.js";
import { incomparable, tryCompare } from "../../xpath/v3/values/compare.js";
import { fail } from "../../xpath/v3/values/errors.js";
import type { Item, Sequence } from "../../xpath/v3/values/items.js";
import { type AtomicItem, pack, typeOf, unwrap } from "../../xpath/v3/values/items.js";
import { isNotANumber } from "../../xpath/v3/values/numbers.js";
import { codePointRanks, collationRanks, ranksUnder } from "../collation.js";
import { orderByRanks, signedRanks } from "../sort.js";

/** One `xsl:sort`, evaluated: a key for each item, and the attributes, "" where absent. */
export interface SortColumn {
  /** Undefined for an empty key. With `areNumbers`, they are all bare doubles. */
  readonly keys: readonly (AtomicItem | undefined)[];
  readonly areNumbers: boolean;
  /** The key is written in a stylesheet of version 1.0. */
  readonly isCompatible: boolean;
  readonly order: string;
  readonly dataType: string;
  readonly caseOrder: string;
  readonly lang: string;
  readonly stable: string;
  readonly collation: string;
  readonly baseUrl: string;
}

export const SORT_CHOICES: Readonly<Record<string, RegExp>> = {
  order: /^(?:ascending|descending)?$/,
  dataType: /^(?:text|number|\S+[:}]\S+)?$/,
  caseOrder: /^(?:upper-first|lower-first)?$/,
  stable: /^(?:yes|no|true|false|1|0)?$/,
  lang: /^(?:[a-z]{1,8}(?:-[a-z\d]{1,8})*)?$/i,
};

const ALL_CHOICES: readonly [string, RegExp][] = Object.entries(SORT_CHOICES);

/** Numbers the keys in order, giving equal keys one number. Empty keys come first, and then NaN. */
function ranksByComparing(
  keys: SortColumn["keys"],
  collation: Collation,
  { deadline }: Environment,
  code: string,
): number[] {
  const classOf = (key: AtomicItem | undefined): number => (key === undefined ? 0 : isNotANumber(key) ? 1 : 2);
  const compare = (one: number, other: number): number => {
    if (--meter.fuel < 0) deadline.check();
    const [left, right] = [keys[one], keys[other]];
    const order =
      left === undefined || right === undefined
        ? 0
        : (tryCompare(left, right, collation, true) ?? incomparable(left, right, code));
    return classOf(left) - classOf(right) || order || 0;
  };
  const sorted = keys.map((_, index) => index).sort(compare);
  const ranks = new Array<number>(keys.length).fill(0);
  for (let index = 1; index < sorted.length; index++) {
    ranks[sorted[index]] = ranks[sorted[index - 1]] + Number(compare(sorted[index - 1], sorted[index]) !== 0);
  }
  return ranks;
}

/** As in Saxon, text sorts by code points unless something asks for a language. In XSLT 1.0 the version does. */
function textRanks(
  texts: string[],
  column: SortColumn,
  collation: Collation | undefined,
  environment: Environment,
): Steps<number[]> {
  const { lang, caseOrder, isCompatible } = column;
  if (collation === undefined && (lang || caseOrder || isCompatible || environment.isLocaleChosen))
    return collationRanks(texts, lang, caseOrder === "upper-first", environment);
  const { compare } = collation ?? CODEPOINTS;
  return (compare === CODEPOINTS.compare ? codePointRanks : ranksUnder)(texts, compare, environment);
}

/** `code` is the error for keys that have no order. */
export function* ranksOf(column: SortColumn, environment: Environment, code: string = "XTDE1030"): Steps<number[]> {
  const { dataType, order } = column;
  const collation = column.collation === "" ? undefined : collationNamed(column.collation, column.baseUrl, "XTDE1035");
  if (column.areNumbers) return signedRanks(column.keys as number[], order);
  if (dataType === "number")
    return signedRanks(
      column.keys.map((key) => (key === undefined ? Number.NaN : numberOf(key))),
      order,
    );
  const keys = dataType === "text" ? column.keys.map((key) => atomicToString(key ?? "")) : column.keys;
  if (keys.every((key) => key === undefined || isTextType(typeOf(key)))) {
    const ranks = yield* textRanks(
      keys.map((key) => unwrap<string>(key ?? "")),
      column,
      collation,
      environment,
    );
    return signedRanks(
      ranks.map((rank, index) => (keys[index] === undefined ? -1 : rank)),
      order,
    );
  }
  const areNumbers = keys.every((key) => typeof key === "number" || (key !== undefined && typeOf(key) === DOUBLE));
  return signedRanks(
    areNumbers
      ? keys.map((key) => unwrap<number>(key as AtomicItem))
      : ranksByComparing(keys, collation ?? CODEPOINTS, environment, code),
    order,
  );
}

export function checkColumn(column: SortColumn): void {
  for (const [name, choices] of ALL_CHOICES) {
    const value = column[name as "order"];
    if (value !== "" && !choices.test(value))
      fail("XTDE0030", `${excerpt(value)} is no value for that attribute of a sort key.`);
  }
}

/** The indexes of the items in sorted order (section 13.1). Items that tie keep their order. */
export function sortedIndexes(columns: readonly SortColumn[], environment: Environment): Steps<number[]> {
  columns.forEach(checkColumn);
  for (const { collation, baseUrl } of columns) if (collation !== "") collationNamed(collation, baseUrl, "XTDE1035");
  return orderByRanks(
    columns[0].keys.length,
    columns.map((column) => () => ranksOf(column, environment)),
  );
}

export function arranged(items: readonly Item[], order: readonly number[]): Sequence {
  return pack(order.map((index) => items[index]));
}
