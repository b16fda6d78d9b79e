// Functions and variables make these by the thousand, so those of one shape share their columns.
import type { SourceFile } from "../../../base/source-file.js";
import { tracing } from "../../../output/sink.js";
import type { QName } from "../../../xml/names.js";
import { COMMENT, COMMENT_NAME, NO_NODE, TEXT, TEXT_NAME, Tree } from "../../../xml/tree.js";
import { NO_TREE } from "../node-set.js";
import { NodeItem } from "./values/items.js";

/** A tree whose only node, beside its root, has the first value and, if it needs one, the first name that are added. */
function shapeOf(kind: number, parent: number): Tree {
  const tree = new Tree(NO_TREE.source, 2);
  const name = kind === TEXT ? TEXT_NAME : kind === COMMENT ? COMMENT_NAME : tree.keys.length;
  const node = tree.append(kind, name, parent, tree.addValue(""), 0);
  tree.top = parent === NO_NODE ? node : 0;
  tree.close(0);
  return tree;
}

const leafShapes: Tree[] = [];
let documentShape: Tree | undefined;

/** A node without children or a parent. */
export function leafNode(source: SourceFile, kind: number, name: QName | undefined, value: string): NodeItem {
  leafShapes[kind] ??= shapeOf(kind, NO_NODE);
  const tree = new Tree(source, leafShapes[kind]);
  if (name !== undefined) tree.addName(kind, name);
  tree.addValue(value);
  tracing.current?.made(tree);
  return new NodeItem(tree, tree.top);
}

/** A document with nothing but text. */
export function textDocument(source: SourceFile, text: string): NodeItem {
  documentShape ??= shapeOf(TEXT, 0);
  const tree = new Tree(source, text === "" ? 1 : documentShape);
  tree.addValue(text);
  return new NodeItem(tree, 0);
}
