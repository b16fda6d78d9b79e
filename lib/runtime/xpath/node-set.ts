import { meter } from "../../base/deadline.js";
import { rankOf } from "../../xml/document-order.js";
import { NAMESPACE, Tree, type TreeNode } from "../../xml/tree.js";

/** Nodes in document order, without duplicates. Nothing changes a node-set or its arrays once it is made. */
export class NodeSet {
  private firstText: string | undefined = undefined;

  /**
   * Nearly all sets lie in one `tree`. For those that do not, `trees` gives each node's own. Only `slice` gives the last
   * two arguments: a set that is a stretch of another shares its `store`, until something asks for `nodes`.
   */
  constructor(
    readonly tree: Tree,
    public store: readonly number[],
    readonly trees: readonly Tree[] | null = null,
    private from: number = 0,
    readonly size: number = store.length,
  ) {}

  get nodes(): readonly number[] {
    if (this.size !== this.store.length) {
      meter.fuel -= this.size >> 4;
      this.store = this.store.slice(this.from, this.from + this.size);
      this.from = 0;
    }
    return this.store;
  }

  /** Sorts nodes of any trees into document order and drops duplicates. */
  static of(items: readonly TreeNode[]): NodeSet {
    const collector = new NodeCollector();
    for (const { tree, node } of items) collector.add(tree, node);
    return collector.sorted();
  }

  treeAt(index: number): Tree {
    return this.trees === null ? this.tree : this.trees[index];
  }

  nodeAt(index: number): number {
    return this.store[this.from + index];
  }

  /** `from` and `to` lie within the set, unless the stretch is empty. */
  slice(from: number, to: number): NodeSet {
    if (!(from < to)) return EMPTY_NODE_SET;
    if (this.trees === null) return new NodeSet(this.tree, this.store, null, this.from + from, to - from);
    meter.fuel -= (to - from) >> 3;
    return new NodeSet(this.trees[from], this.nodes.slice(from, to), this.trees.slice(from, to));
  }

  stringAt(index: number): string {
    return this.treeAt(index).stringValue(this.nodeAt(index));
  }

  /** Kept, since a parameter that a recursion hands on is read at each step. */
  get text(): string {
    this.firstText ??= this.size === 0 ? "" : this.stringAt(0);
    return this.firstText;
  }

  items(): TreeNode[] {
    return this.nodes.map((node, index) => ({ tree: this.treeAt(index), node }));
  }

  strings(): string[] {
    return this.nodes.map((_, index) => this.stringAt(index));
  }
}

export const NO_TREE = new Tree({ url: "", name: "", text: "" });

export const EMPTY_NODE_SET: NodeSet = new NodeSet(NO_TREE, []);

/** Gathers nodes whose trees are not known beforehand. */
export class NodeCollector {
  private tree: Tree = NO_TREE;
  private nodes: number[] = [];
  private trees: Tree[] | null = null;
  private compactAt: number = 1 << 16;

  add(tree: Tree, node: number): void {
    if (tree !== this.tree) {
      if (this.nodes.length === 0) this.tree = tree;
      else this.trees ??= this.nodes.map(() => this.tree);
    }
    this.trees?.push(tree);
    this.nodes.push(node);
  }

  /** For nodes that may repeat: `//a/following::b` visits far more nodes than it finds. */
  addRepeating(tree: Tree, node: number): void {
    this.add(tree, node);
    if (this.nodes.length < this.compactAt) return;
    const { nodes, trees } = this.sorted();
    this.nodes = nodes.slice();
    this.trees = trees?.slice() ?? null;
    this.compactAt = Math.max(this.compactAt, nodes.length * 2);
  }

  /** For nodes that were added in order. */
  asAdded(): NodeSet {
    return new NodeSet(this.tree, this.nodes, this.trees);
  }

  sorted(): NodeSet {
    return this.sortedBy(rankOf);
  }

  /** For nodes from the application: trees stay in the order in which it gave them, until a transform ranks them. */
  sortedWithinTrees(): NodeSet {
    return this.sortedBy(() => 0);
  }

  private sortedBy(rank: (tree: Tree) => number): NodeSet {
    if (this.trees === null) return new NodeSet(this.tree, inDocumentOrder(this.tree, this.nodes));
    const groups = new Map<Tree, number[]>();
    this.trees.forEach((tree, index) => {
      const group = groups.get(tree);
      if (group === undefined) groups.set(tree, [this.nodes[index]]);
      else group.push(this.nodes[index]);
    });
    const ordered = new NodeCollector();
    for (const [tree, nodes] of [...groups].sort(([a], [b]) => rank(a) - rank(b))) {
      for (const node of inDocumentOrder(tree, nodes)) ordered.add(tree, node);
    }
    return ordered.asAdded();
  }
}

/** Sorts nodes of one tree and drops duplicates. It may reuse `nodes`. */
export function inDocumentOrder(tree: Tree, nodes: number[]): number[] {
  const count = nodes.length;
  if (count < 2) return nodes;
  meter.fuel -= count;
  if (tree.namespaceNodes !== undefined) {
    const rank = (node: number): number => (tree.kinds[node] === NAMESPACE ? tree.parents[node] + 0.5 : node);
    return [...new Set(nodes)].sort((a, b) => rank(a) - rank(b) || a - b);
  }
  let ascending = 1;
  let descending = 1;
  while (ascending < count && nodes[ascending - 1] < nodes[ascending]) ascending++;
  if (ascending === count) return nodes;
  while (descending < count && nodes[descending - 1] > nodes[descending]) descending++;
  if (descending === count) return nodes.reverse();
  const sorted = new Int32Array(nodes).sort();
  let kept = 0;
  for (let index = 0; index < count; index++) {
    if (index === 0 || sorted[index] !== sorted[index - 1]) nodes[kept++] = sorted[index];
  }
  nodes.length = kept;
  return nodes;
}

export function unionInTree(tree: Tree, left: readonly number[], right: readonly number[]): readonly number[] {
  if (left.length === 0) return right;
  if (right.length === 0) return left;
  if (tree.namespaceNodes !== undefined) return inDocumentOrder(tree, left.concat(right));
  meter.fuel -= left.length + right.length;
  const merged: number[] = [];
  let l = 0;
  let r = 0;
  while (l < left.length && r < right.length) {
    const next = Math.min(left[l], right[r]);
    if (left[l] === next) l++;
    if (right[r] === next) r++;
    merged.push(next);
  }
  while (l < left.length) merged.push(left[l++]);
  while (r < right.length) merged.push(right[r++]);
  return merged;
}

export function union(left: NodeSet, right: NodeSet): NodeSet {
  if (left.nodes.length === 0) return right;
  if (right.nodes.length === 0) return left;
  if (left.trees === null && right.trees === null && left.tree === right.tree) {
    return new NodeSet(left.tree, unionInTree(left.tree, left.nodes, right.nodes));
  }
  return NodeSet.of([...left.items(), ...right.items()]);
}
