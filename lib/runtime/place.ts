import type { ErrorLocation } from "../base/errors.js";
import { locationAt } from "../base/errors.js";
import type { TreeNode } from "../xml/tree.js";

/** A place in a stylesheet: its element or, in a compiled module, which has no trees, where that element was. */
export type Place = TreeNode | Required<Omit<ErrorLocation, "frame">>;

/** The instructions of one generated function. Null stands for one that has placed its errors itself. */
export interface Places {
  at(index: number): Place | null | undefined;
}

export function locationOf(place: Place): ErrorLocation {
  if (!("tree" in place)) return place;
  const { tree, node } = place;
  const offset = tree.offsets?.[node];
  return offset === undefined ? { file: tree.source.name } : locationAt(tree.source, offset);
}
