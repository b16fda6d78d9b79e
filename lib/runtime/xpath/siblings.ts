// All of a node's siblings to one side, as in `count(preceding-sibling::a)`. They are a stretch of its parent's children,
// and the nodes of a long row share one list of those.
import { meter } from "../../base/deadline.js";
import { countBelow } from "../../xml/count-below.js";
import { NO_NODE, ROOT, type Tree } from "../../xml/tree.js";
import type { Evaluation } from "./evaluation.js";
import { EMPTY_NODE_SET, NodeSet } from "./node-set.js";

/** A parent with fewer nodes than this below it is walked each time. */
const FEWEST_TO_KEEP = 64;

/** A step on one of the two axes, with no predicate. What is absent matches anything. */
export interface SiblingStep {
  readonly isFollowing: boolean;
  readonly kind?: number;
  readonly key?: string;
}

function passing(tree: Tree, from: number, to: number, { kind, key }: SiblingStep): NodeSet {
  const { keys, names, kinds, ends } = tree;
  const nodes: number[] = [];
  for (let node = from; node < to; node = ends[node]) {
    if (key === undefined ? kind === undefined || kinds[node] === kind : keys[names[node]] === key) nodes.push(node);
    meter.fuel--;
  }
  return new NodeSet(tree, nodes);
}

export function siblingsOf(run: Evaluation, tree: Tree, node: number, step: SiblingStep): NodeSet {
  const parent = node !== NO_NODE && tree.kinds[node] < ROOT ? tree.parents[node] : NO_NODE;
  if (parent === NO_NODE) return EMPTY_NODE_SET;
  const [first, end] = [tree.starts[parent], tree.ends[parent]];
  if (end - first < FEWEST_TO_KEEP)
    return step.isFollowing ? passing(tree, tree.ends[node], end, step) : passing(tree, first, node, step);
  const memo = run.memo(step);
  const rows = (memo.get(tree) as Map<number, NodeSet> | undefined) ?? memo.set(tree, new Map<number, NodeSet>());
  const row = rows.get(parent) ?? passing(tree, first, end, step);
  rows.set(parent, row);
  return step.isFollowing
    ? row.slice(countBelow(row.nodes, node + 1), row.size)
    : row.slice(0, countBelow(row.nodes, node));
}
