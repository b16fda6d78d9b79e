import { burn } from "../../../../base/deadline.js";
import { COMMENT, ELEMENT, NO_NODE, PROCESSING_INSTRUCTION, ROOT, type Tree } from "../../../../xml/tree.js";
import { ArrayItem } from "../values/arrays.js";
import type { Collation } from "../values/collations.js";
import { tryCompare } from "../values/compare.js";
import { fail } from "../values/errors.js";
import {
  type AtomicItem,
  FunctionItem,
  type Item,
  isAtomic,
  itemsOf,
  NodeItem,
  type Sequence,
} from "../values/items.js";
import { MapItem } from "../values/maps.js";
import { isNotANumber } from "../values/numbers.js";

type Pairs = [Sequence, Sequence][];

/** Like `eq`, but NaN equals itself, and values that cannot be compared just differ. */
export function areSameAtoms(left: AtomicItem, right: AtomicItem, collation: Collation): boolean {
  return tryCompare(left, right, collation, false) === 0 || (isNotANumber(left) && isNotANumber(right));
}

function contentOf(tree: Tree, node: number): NodeItem[] {
  return tree
    .children(node)
    .filter((child) => tree.kinds[child] !== COMMENT && tree.kinds[child] !== PROCESSING_INSTRUCTION)
    .map((child) => new NodeItem(tree, child));
}

function nodesAgree({ tree, node }: NodeItem, other: NodeItem, collation: Collation, pending: Pairs): boolean {
  if (tree.keys[tree.names[node]] !== other.tree.keys[other.tree.names[other.node]]) return false;
  const kind = tree.kinds[node];
  const hasSameValue = (own: number, theirs: number): boolean =>
    theirs !== NO_NODE && collation.compare(tree.value(own), other.tree.value(theirs)) === 0;
  if (kind !== ELEMENT && kind !== ROOT) return hasSameValue(node, other.node);
  pending.push([contentOf(tree, node), contentOf(other.tree, other.node)]);
  const attributes = tree.attributes(node);
  return (
    attributes.length === other.tree.attributes(other.node).length &&
    attributes.every((own) => hasSameValue(own, other.tree.findAttribute(other.node, tree.keys[tree.names[own]])))
  );
}

function isPlainFunction(item: Item): boolean {
  return item instanceof FunctionItem && !(item instanceof MapItem || item instanceof ArrayItem);
}

/** Compares the items themselves, and adds what they contain to `pending`. */
function itemsAgree(left: Item, right: Item, collation: Collation, pending: Pairs): boolean {
  if (isPlainFunction(left) || isPlainFunction(right)) fail("FOTY0015", "deep-equal() cannot compare functions.");
  if (isAtomic(left)) return isAtomic(right) && areSameAtoms(left, right, collation);
  if (left instanceof NodeItem) return right instanceof NodeItem && nodesAgree(left, right, collation, pending);
  if (left instanceof ArrayItem) {
    if (!(right instanceof ArrayItem) || left.members.length !== right.members.length) return false;
    for (const [index, member] of left.members.entries()) pending.push([member, right.members[index]]);
    return true;
  }
  if (!(left instanceof MapItem && right instanceof MapItem) || left.size !== right.size) return false;
  return left.entries().every(({ key, value }) => {
    const other = right.get(key);
    if (other !== undefined) pending.push([value, other]);
    return other !== undefined;
  });
}

export function deepEqual(left: Sequence, right: Sequence, collation: Collation): boolean {
  const pending: Pairs = [[left, right]];
  for (let pair = pending.pop(); pair !== undefined; pair = pending.pop()) {
    const [ones, others] = pair.map(itemsOf);
    burn(ones.length + 1);
    if (ones.length !== others.length) return false;
    if (!ones.every((item, index) => itemsAgree(item, others[index], collation, pending))) return false;
  }
  return true;
}
