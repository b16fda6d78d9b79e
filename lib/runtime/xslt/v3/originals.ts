// A copy made by copy-of(), snapshot() or copy-accumulators="yes" has the accumulators' values of its original
// (section 18.2.2 of XSLT 3.0). So its tree notes which of its nodes stand for which.
import type { Tree, TreeNode } from "../../../xml/tree.js";

interface CopiedRange {
  readonly first: number;
  readonly length: number;
  readonly original: TreeNode;
}

const copies = new WeakMap<Tree, CopiedRange[]>();

/** The `length` nodes of `tree` from `first` on are copies of `original` and of the nodes after it. */
export function noteOriginal(tree: Tree, first: number, length: number, original: TreeNode): void {
  const ranges = copies.get(tree) ?? [];
  copies.set(tree, ranges);
  ranges.push({ first, length, original });
}

export function originalOf(tree: Tree, node: number): TreeNode {
  const range = copies.get(tree)?.find(({ first, length }) => node >= first && node < first + length);
  return range === undefined
    ? { tree, node }
    : originalOf(range.original.tree, range.original.node + node - range.first);
}
