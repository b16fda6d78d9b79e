// Paths such as `a/b/c` are most of what a form or an invoice asks. Its long templates run once, so V8 never optimizes
// them. As calls of these functions, which it does optimize, such paths are faster and take less code to compile.
import { meter } from "../../base/deadline.js";
import { NO_NODE, type Tree } from "../../xml/tree.js";
import { hasStringValue } from "./strings.js";

/** The `nameKey` of each step. */
export type NamedPath = readonly string[];

/** Searches on from `start`, which is a child of `parent` or its end, and is `level` steps down the path. */
function search(tree: Tree, path: NamedPath, parent: number, start: number, level: number): number {
  const { keys, names, ends, starts, parents } = tree;
  let outer = parent;
  let node = start;
  let step = level;
  let visited = 0;
  for (; ; visited++) {
    if (node >= ends[outer]) {
      node = step === 0 ? NO_NODE : ends[outer];
      if (step-- === 0) break;
      outer = parents[outer];
    } else if (keys[names[node]] !== path[step]) node = ends[node];
    else if (++step === path.length) break;
    else {
      outer = node;
      node = starts[node];
    }
  }
  meter.fuel -= visited;
  return node;
}

export function firstOnPath(tree: Tree, from: number, path: NamedPath): number {
  return from < 0 ? NO_NODE : search(tree, path, from, tree.childrenStart(from), 0);
}

export function nextOnPath(tree: Tree, found: number, path: NamedPath): number {
  return search(tree, path, tree.parents[found], tree.ends[found], path.length - 1);
}

/** `path = text`, or with `isEqual` false, `path != text`. */
export function comparePath(tree: Tree, from: number, path: NamedPath, text: string, isEqual: boolean): boolean {
  for (let node = firstOnPath(tree, from, path); node !== NO_NODE; node = nextOnPath(tree, node, path)) {
    if (hasStringValue(tree, node, text) === isEqual) return true;
    meter.fuel--;
  }
  return false;
}

export function allOnPath(tree: Tree, from: number, path: NamedPath): number[] {
  const nodes: number[] = [];
  for (let node = firstOnPath(tree, from, path); node !== NO_NODE; node = nextOnPath(tree, node, path))
    nodes.push(node);
  meter.fuel -= nodes.length;
  return nodes;
}
