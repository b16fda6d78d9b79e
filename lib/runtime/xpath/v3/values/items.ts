// How XPath 3.1's values are held where their type is not known beforehand. This folder is the data model and the
// operators on it; it knows nothing of expressions.

import { HEAP_LIMIT, meter } from "../../../../base/deadline.js";
import { XmlTransformError } from "../../../../base/errors.js";
import type { QName } from "../../../../xml/names.js";
import type { Tree, TreeNode } from "../../../../xml/tree.js";
import { NodeSet } from "../../node-set.js";
import type { SequenceType } from "../types/sequence-type.js";
import { type AtomicType, BOOLEAN, DOUBLE, INTEGER, STRING, UNTYPED } from "./atomic-types.js";
import { type List, LONGEST_TO_COPY, Rope } from "./ropes.js";

/** An integer is a number wherever that is exact, and a bigint only beyond. So equal integers are `===`. */
export type Integer = number | bigint;

/**
 * An atomic value that is no plain string, integer or boolean. By its type's family, `value` is a string, an `Integer`,
 * a `Decimal`, a number, a `Duration`, a `DateTime`, a `QName` or bytes.
 */
export class Atomic<Value = unknown> {
  constructor(
    readonly type: AtomicType,
    readonly value: Value,
  ) {}
}

/** A JavaScript string is an xs:string, and a JavaScript number is an xs:integer, never a double. */
export type AtomicItem = string | Integer | boolean | Atomic;

/** Two of these may stand for one node, so compare their fields. */
export class NodeItem implements TreeNode {
  constructor(
    readonly tree: Tree,
    readonly node: number,
  ) {}
}

/** A call that is under way. It runs on the stack of the resumable form, and yields what it waits for. */
export type Call<Result = Sequence> = Generator<unknown, Result, never>;

/** A function, a map or an array. */
export abstract class FunctionItem {
  abstract readonly name: QName | undefined;
  abstract readonly parameters: readonly SequenceType[];
  abstract readonly result: SequenceType;

  /** Takes arguments of the types in `parameters`. Callers use `callFunction`, which sees to that. */
  abstract invoke(args: readonly Sequence[]): Sequence | Call;
}

export type Item = AtomicItem | NodeItem | FunctionItem;

/**
 * No items are always `EMPTY`, and one item is always that item. Two or more are an array or, for nodes in document
 * order, may be a `NodeSet`. Many may be a `Rope`. Nothing changes a sequence once it is made.
 */
export type Sequence = Item | readonly Item[] | NodeSet | Rope<Item>;

export const EMPTY: readonly never[] = [];

/** An array of more would take a good part of the heap before the deadline could look at it. */
const LONGEST_SEQUENCE = Math.min(2 ** 25, Math.floor(HEAP_LIMIT / 64));

export function checkSequenceLength(length: number): void {
  if (length <= LONGEST_SEQUENCE) return;
  throw new XmlTransformError(
    "limit",
    `A sequence has grown to more than ${LONGEST_SEQUENCE} items, which is all that the heap may be asked to hold.`,
  );
}

export function pack(items: readonly Item[]): Sequence {
  return items.length > 1 ? items : items.length === 1 ? items[0] : EMPTY;
}

export function packNode(tree: Tree, node: number): Sequence {
  return node < 0 ? EMPTY : new NodeItem(tree, node);
}

export function packNodes(tree: Tree, nodes: readonly number[]): Sequence {
  return nodes.length > 1 ? new NodeSet(tree, nodes) : nodes.length === 1 ? new NodeItem(tree, nodes[0]) : EMPTY;
}

export function packSet(set: NodeSet): Sequence {
  return set.size > 1 ? set : packNodes(set.treeAt(0), set.nodes);
}

export function isItem(value: Sequence): value is Item {
  return typeof value !== "object" || !(Array.isArray(value) || value instanceof NodeSet || value instanceof Rope);
}

export function isAtomic(value: Sequence): value is AtomicItem {
  return typeof value !== "object" || value instanceof Atomic;
}

export function itemsOf(value: Sequence): readonly Item[] {
  if (Array.isArray(value)) return value;
  if (!(value instanceof NodeSet)) return value instanceof Rope ? value.toArray() : [value as Item];
  meter.fuel -= value.nodes.length >> 2;
  return value.nodes.map((node, index) => new NodeItem(value.treeAt(index), node));
}

export function countOf(value: Sequence): number {
  return Array.isArray(value) || value instanceof Rope ? value.length : value instanceof NodeSet ? value.size : 1;
}

/** `position` counts from 1. Gives `EMPTY` where there is no such item. */
export function itemAtPosition(value: Sequence, position: number): Sequence {
  if (!(position >= 1 && position <= countOf(value) && position % 1 === 0)) return EMPTY;
  if (value instanceof NodeSet) return new NodeItem(value.treeAt(position - 1), value.nodeAt(position - 1));
  return Array.isArray(value) ? value[position - 1] : value instanceof Rope ? value.at(position - 1) : value;
}

export function appendItems(items: Item[], value: Sequence): void {
  if (isItem(value)) {
    items.push(value);
    return;
  }
  const added = itemsOf(value);
  checkSequenceLength(items.length + added.length);
  meter.fuel -= added.length >> 2;
  for (let index = 0; index < added.length; index++) items.push(added[index]);
}

/** One list for each set, so that what a rope finds out about it is kept. */
const nodeLists = new WeakMap<NodeSet, List<Item>>();

function ropeOf(value: Sequence): Rope<Item> {
  if (!(value instanceof NodeSet)) return Rope.of(value as List<Item>);
  const at = (index: number): Item => new NodeItem(value.treeAt(index), value.nodeAt(index));
  const list = nodeLists.get(value) ?? { length: value.size, at };
  nodeLists.set(value, list);
  return Rope.of(list);
}

/** Long values are shared, and short ones copied. */
export function concatenate(values: readonly Sequence[]): Sequence {
  let items: Item[] = [];
  let rope: Rope<Item> | undefined;
  for (const value of values) {
    if (typeof value !== "object" || countOf(value) <= LONGEST_TO_COPY) {
      appendItems(items, value);
      continue;
    }
    rope = (rope?.concat(Rope.of(items)) ?? Rope.of(items)).concat(ropeOf(value));
    checkSequenceLength(rope.length);
    items = [];
  }
  return rope?.concat(Rope.of(items)) ?? pack(items);
}

/** The offsets count from 0, and may lie outside the sequence. */
export function slice(value: Sequence, from: number, to: number = Number.POSITIVE_INFINITY): Sequence {
  const [start, stop] = [Math.max(from, 0), Math.min(to, countOf(value))];
  if (!(start < stop)) return EMPTY;
  if (stop - start === 1) return itemAtPosition(value, stop);
  if (value instanceof NodeSet) return value.slice(start, stop);
  if (stop - start > LONGEST_TO_COPY) return ropeOf(value).slice(start, stop);
  return value instanceof Rope ? value.slice(start, stop).toArray() : itemsOf(value).slice(start, stop);
}

export function typeOf(item: AtomicItem): AtomicType {
  if (typeof item === "object") return item.type;
  return typeof item === "string" ? STRING : typeof item === "boolean" ? BOOLEAN : INTEGER;
}

/** The JavaScript value of an atomic item, which the caller knows the family of. */
export function unwrap<Value>(item: AtomicItem): Value {
  return (typeof item === "object" ? item.value : item) as Value;
}

/** The item of a type that has this JavaScript value. */
export function wrap(type: AtomicType, value: unknown): AtomicItem {
  return type === STRING || type === INTEGER || type === BOOLEAN ? (value as AtomicItem) : new Atomic(type, value);
}

export function double(value: number): Atomic<number> {
  return new Atomic(DOUBLE, value);
}

export function untyped(text: string): Atomic<string> {
  return new Atomic(UNTYPED, text);
}

export function wrapAll(type: AtomicType, values: readonly unknown[]): Sequence {
  return pack(values.map((value) => wrap(type, value)));
}
