// What the layers above need to know of XInclude, without loading it.
import type { SourceFile } from "../base/source-file.js";
import { ELEMENT, type Tree, type TreeNode } from "./tree.js";

export const XINCLUDE_NAMESPACE = "http://www.w3.org/2001/XInclude";

export function hasIncludes({ keys }: Tree): boolean {
  return keys.includes(`{${XINCLUDE_NAMESPACE}}include`);
}

/**
 * For a document that was put together from several files: where each element was read, in document order. It goes by
 * the source, which a copy without white space shares.
 */
export const elementOrigins: WeakMap<SourceFile, readonly TreeNode[]> = new WeakMap();

/** The node as it was read. Any node but an element or an attribute may stand for its parent. */
export function originOf(at: TreeNode): TreeNode {
  const { tree, node } = at;
  const origins = elementOrigins.get(tree.source);
  if (origins === undefined) return at;
  const element = tree.kinds[node] === ELEMENT ? node : tree.parents[node];
  const origin = origins[ordinalsOf(tree)[element]] ?? at;
  const attribute = origin.tree.findAttribute(origin.node, tree.keys[tree.names[node]]);
  return attribute < 0 ? origin : { tree: origin.tree, node: attribute };
}

const ordinals = new WeakMap<Tree, Int32Array>();

function ordinalsOf(tree: Tree): Int32Array {
  let count = 0;
  const known = ordinals.get(tree) ?? Int32Array.from(tree.kinds, (kind) => (kind === ELEMENT ? count++ : -1));
  ordinals.set(tree, known);
  return known;
}
