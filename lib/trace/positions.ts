import type { SourceFile } from "../base/source-file.js";
import { originOf } from "../xml/inclusions.js";
import { LineTable } from "../xml/line-table.js";
import { attributeOffset, endOfValue, nextStartTag } from "../xml/node-offset.js";
import { ATTRIBUTE, ELEMENT, ROOT, TEXT, type Tree, type TreeNode } from "../xml/tree.js";
import type { Recorder } from "./recorder.js";
import type { FilePosition } from "./types.js";

/** What `offsetOfNode` gives for each element, in one pass. A text node that is a slice of the file has its own. */
function offsetsOf(tree: Tree): Int32Array {
  const { kinds, parents, starts, text } = tree;
  const offsets = new Int32Array(tree.size);
  let from = 0;
  /** The first start tag after `from`, if that has been looked for. */
  let tag: number | undefined;
  for (let node = 1; node < tree.size; node++) {
    offsets[node] = kinds[node] === TEXT && starts[node] >= 0 ? starts[node] : offsets[parents[node]];
    if (endOfValue(tree, node) > from) [from, tag] = [endOfValue(tree, node), undefined];
    if (kinds[node] !== ELEMENT) continue;
    tag ??= nextStartTag(text, from);
    // An element from an entity has no tag.
    if (tag === -1 || !text.startsWith(tree.name(node).qname, tag + 1)) continue;
    offsets[node] = tag;
    [from, tag] = [tag + 1, undefined];
  }
  return offsets;
}

/** Finds where nodes stand in their files. Each file is looked through once. */
export class Positions {
  private readonly lines: Map<SourceFile, LineTable> = new Map();
  private readonly offsets: Map<Tree, Int32Array> = new Map();

  constructor(private readonly recorder: Recorder) {}

  of(given: TreeNode): FilePosition {
    const { tree, node } = originOf(this.asRead(given));
    const { source } = tree;
    const offset = this.offsetOf(tree, node);
    const lines = this.lines.get(source) ?? new LineTable(source.text);
    this.lines.set(source, lines);
    const { line, column } = lines.positionAt(offset);
    return { file: source.name, line, column, source, offset };
  }

  /** Follows a node that a stylesheet made back to the one that it is a copy of, or was made for. */
  private asRead(given: TreeNode): TreeNode {
    let { tree, node } = given;
    for (;;) {
      const origin = this.recorder.originOf(tree, tree.kinds[node] === ROOT ? node + 1 : node);
      if (origin === undefined) return { tree, node };
      [tree, node] = origin.copiedTree ? [origin.copiedTree, origin.copiedNode] : [origin.tree, origin.node];
    }
  }

  private offsetOf(tree: Tree, node: number): number {
    // Namespace nodes lie beyond the others.
    if (node >= tree.size) return node === 0 ? 0 : this.offsetOf(tree, tree.parents[node]);
    if (tree.offsets !== undefined) return tree.offsets[node] ?? 0;
    const offsets = this.offsets.get(tree) ?? offsetsOf(tree);
    this.offsets.set(tree, offsets);
    return tree.kinds[node] === ATTRIBUTE ? attributeOffset(tree, node, offsets[node]) : offsets[node];
  }
}
