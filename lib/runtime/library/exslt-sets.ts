import type { Tree } from "../../xml/tree.js";
import type { CallContext } from "../xpath/library.js";
import { EMPTY_NODE_SET, NodeCollector, type NodeSet } from "../xpath/node-set.js";
import { define, type FunctionModule, spend } from "./define.js";

function filter(context: CallContext, set: NodeSet, keep: (index: number) => boolean): NodeSet {
  const kept = new NodeCollector();
  for (let index = 0; index < set.nodes.length; index++) {
    if (keep(index)) kept.add(set.treeAt(index), set.nodes[index]);
    spend(context);
  }
  return kept.asAdded();
}

/** The nodes of `set` that are in `other`, or those that are not. */
function byMembership(context: CallContext, set: NodeSet, other: NodeSet, isMember: boolean): NodeSet {
  const members = new Map<Tree, Set<number>>();
  other.nodes.forEach((node, index) => {
    const tree = other.treeAt(index);
    members.set(tree, (members.get(tree) ?? new Set<number>()).add(node));
  });
  spend(context, other.nodes.length);
  return filter(context, set, (index) => (members.get(set.treeAt(index))?.has(set.nodes[index]) ?? false) === isMember);
}

function distinct(context: CallContext, set: NodeSet): NodeSet {
  const seen = new Set<string>();
  return filter(context, set, (index) => seen.size < seen.add(set.stringAt(index)).size);
}

/** The nodes of `set` on one side of the first node of `marks`, which must be in `set` itself. */
function beside(context: CallContext, set: NodeSet, marks: NodeSet, side: -1 | 1): NodeSet {
  if (marks.nodes.length === 0) return set;
  const mark = set.nodes.findIndex((node, index) => node === marks.nodes[0] && set.treeAt(index) === marks.treeAt(0));
  return mark === -1 ? EMPTY_NODE_SET : filter(context, set, (index) => Math.sign(index - mark) === side);
}

const TWO_SETS = ["node-set", "node-set"] as const;

export const exsltSets: FunctionModule = {
  difference: define(TWO_SETS, "node-set", (context, set, other) => byMembership(context, set, other, false)),
  intersection: define(TWO_SETS, "node-set", (context, set, other) => byMembership(context, set, other, true)),
  "has-same-node": define(
    TWO_SETS,
    "boolean",
    (context, set, other) => byMembership(context, set, other, true).nodes.length > 0,
  ),
  distinct: define(["node-set"], "node-set", distinct),
  leading: define(TWO_SETS, "node-set", (context, set, marks) => beside(context, set, marks, -1)),
  trailing: define(TWO_SETS, "node-set", (context, set, marks) => beside(context, set, marks, 1)),
};
