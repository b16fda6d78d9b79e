import { meter } from "../../base/deadline.js";
import { excerpt, XmlTransformError } from "../../base/errors.js";
import type { Steps } from "../../base/pacer.js";
import type { Environment } from "../xpath/library.js";
import { parseNumber } from "../xpath/numbers.js";
import { collationRanks, ITEMS_PER_STEP } from "./collation.js";

/** One `xsl:sort`, evaluated: a key for each node, and the attributes, "" where absent. */
export interface SortColumn {
  readonly keys: readonly string[] | readonly number[];
  readonly order: string;
  readonly dataType: string;
  readonly caseOrder: string;
  readonly lang: string;
}

const SHORT_RUN = 8;

function checkChoice(name: string, value: string, ...allowed: string[]): void {
  if (value === "" || allowed.includes(value) || value.includes(":")) return;
  throw new XmlTransformError(
    "runtime",
    `xsl:sort got ${name}=${excerpt(value)}, where ${allowed.join(" or ")} is expected.`,
  );
}

/** Numbers that order the nodes as the column asks, lowest first. */
function* ranksOf({ keys, order, dataType, caseOrder, lang }: SortColumn, environment: Environment): Steps<number[]> {
  const numbers =
    dataType === "number"
      ? keys
      : yield* collationRanks(keys as string[], lang, caseOrder === "upper-first", environment);
  return signedRanks(numbers, order);
}

/** Ranks that sort upwards, for numbers that are to be sorted in this order. */
export function signedRanks(numbers: readonly string[] | readonly number[], order: string): number[] {
  const sign = order === "descending" ? -1 : 1;
  const ranks: number[] = [];
  for (const key of numbers) {
    const number = typeof key === "number" ? key : parseNumber(key);
    // NaN comes before every number.
    ranks.push(sign * (Number.isNaN(number) ? Number.NEGATIVE_INFINITY : Math.max(number, -Number.MAX_VALUE)));
  }
  return ranks;
}

/** The indexes of the nodes in sorted order. Nodes that tie keep their order. */
export function sortOrder(columns: readonly SortColumn[], environment: Environment): Steps<number[]> {
  for (const { order, dataType } of columns) {
    checkChoice("order", order, "ascending", "descending");
    checkChoice("data-type", dataType, "text", "number");
  }
  return orderByRanks(
    columns[0].keys.length,
    columns.map((column) => () => ranksOf(column, environment)),
  );
}

/** Each of `columns` gives the ranks under one key, the most significant first. */
export function* orderByRanks(count: number, columns: readonly (() => Steps<readonly number[]>)[]): Steps<number[]> {
  let order: number[] = [];
  for (let index = 0; index < count; index++) order.push(index);
  if (count < 2) return order;
  meter.fuel -= count * columns.length;
  // The sort is stable, so sorting by the least significant key first sorts by all.
  for (let column = columns.length - 1; column >= 0; column--)
    order = yield* mergeSort(order, yield* columns[column]());
  return order;
}

/** Several times as fast as `Array.prototype.sort`, which calls back for each comparison. */
function* mergeSort(items: number[], ranks: readonly number[]): Steps<number[]> {
  sortShortRuns(items, ranks);
  if (items.length <= SHORT_RUN) return items;
  let from = items;
  let to = items.slice();
  for (let width = SHORT_RUN; width < items.length; width *= 2) {
    if (items.length > ITEMS_PER_STEP) yield;
    mergeRuns(from, to, width, ranks);
    [from, to] = [to, from];
  }
  return from;
}

function sortShortRuns(items: number[], ranks: readonly number[]): void {
  for (let index = 1; index < items.length; index++) {
    const item = items[index];
    let slot = index;
    for (; slot % SHORT_RUN !== 0 && ranks[items[slot - 1]] > ranks[item]; slot--) items[slot] = items[slot - 1];
    items[slot] = item;
  }
}

function mergeRuns(from: readonly number[], to: number[], width: number, ranks: readonly number[]): void {
  const count = from.length;
  for (let start = 0; start < count; start += 2 * width) {
    const middle = Math.min(start + width, count);
    const end = Math.min(middle + width, count);
    for (let slot = start, left = start, right = middle; slot < end; slot++) {
      const takesLeft = right === end || (left < middle && ranks[from[left]] <= ranks[from[right]]);
      to[slot] = takesLeft ? from[left++] : from[right++];
    }
  }
}
