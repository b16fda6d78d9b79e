// The operators on nodes, and the checks of a path's operands: sections 3.3 and 3.4.2 of XPath 3.1.

import { meter } from "../../../../base/deadline.js";
import { rankOf } from "../../../../xml/document-order.js";
import { NAMESPACE, type Tree, type TreeNode } from "../../../../xml/tree.js";
import { EMPTY_NODE_SET, NodeCollector, NodeSet } from "../../node-set.js";
import { includesNode } from "../../nodes.js";
import { describeValue } from "./accessors.js";
import { fail } from "./errors.js";
import { EMPTY, type Item, itemsOf, NodeItem, pack, packSet, type Sequence } from "./items.js";
import { LONGEST_TO_COPY } from "./ropes.js";

/** For long sequences within one tree, whose order no transform can change. */
const sortedSets = new WeakMap<object, NodeSet>();

/** Sorts into document order, without repeats. */
export function asNodeSet(value: Sequence, code: string = "XPTY0019"): NodeSet {
  if (value instanceof NodeSet) return value;
  if (value instanceof NodeItem) return new NodeSet(value.tree, [value.node]);
  if (value === EMPTY) return EMPTY_NODE_SET;
  const items = itemsOf(value);
  const known = items.length > LONGEST_TO_COPY ? sortedSets.get(items) : undefined;
  if (known !== undefined) return known;
  const collector = new NodeCollector();
  for (const item of items) {
    if (!(item instanceof NodeItem)) return fail(code, `Found ${describeValue(item)} where a node is expected.`);
    collector.add(item.tree, item.node);
  }
  const set = collector.sorted();
  if (items.length > LONGEST_TO_COPY && set.trees === null) sortedSets.set(items, set);
  return set;
}

/** What the last step of a path has given, when its type was not known. */
export function pathResult(items: readonly Item[]): Sequence {
  if (!items.some((item) => item instanceof NodeItem)) return pack(items);
  return packSet(asNodeSet(pack(items), "XPTY0018"));
}

/** Below zero if `left` comes first. */
export function compareNodes(left: TreeNode, right: TreeNode): number {
  const { tree } = left;
  if (tree !== right.tree) return rankOf(tree) - rankOf(right.tree);
  const place = (node: number): number =>
    tree.kinds[node] === NAMESPACE && node !== tree.top ? tree.parents[node] + 0.5 : node;
  return place(left.node) - place(right.node) || left.node - right.node;
}

/** `intersect`, or with `isKept` false, `except`. */
export function sharedNodes(left: NodeSet, right: NodeSet, isKept: boolean): NodeSet {
  const { tree } = left;
  if (left.trees === null && right.trees === null && right.tree === tree && tree.namespaceNodes === undefined) {
    // Each of the few is looked up among the many.
    const [few, many] = isKept && right.size < left.size ? [right, left] : [left, right];
    meter.fuel -= few.size;
    return new NodeSet(
      tree,
      few.nodes.filter((node) => includesNode(many.nodes, node) === isKept),
    );
  }
  const result = new NodeCollector();
  meter.fuel -= left.nodes.length + right.nodes.length;
  const others = right.items();
  let next = 0;
  for (const item of left.items()) {
    while (next < others.length && compareNodes(others[next], item) < 0) next++;
    const isShared = next < others.length && compareNodes(others[next], item) === 0;
    if (isShared === isKept) result.add(item.tree, item.node);
  }
  return result.asAdded();
}

// These take the two halves of a focus: see `Focus`.

export function noContext(code: string = "XPDY0002"): never {
  return fail(code, "There is no context item here. In a function, start the path from a parameter or a variable.");
}

export function contextItem(tree: Tree | null | undefined, node: number | Item, code?: string): Item {
  return tree === undefined ? noContext(code) : tree === null ? node : new NodeItem(tree, node as number);
}

export function requireNode(tree: Tree | null | undefined, node: number | Item): void {
  if (tree === undefined) noContext();
  if (tree === null) fail("XPTY0020", `The context item is ${describeValue(node)}, but a path must start from a node.`);
}

export function requireDocument(tree: Tree | null | undefined, node: number | Item): void {
  requireNode(tree, node);
  if (tree?.top !== 0) fail("XPDY0050", 'A path starts with "/", but the context node is in no document.');
}
