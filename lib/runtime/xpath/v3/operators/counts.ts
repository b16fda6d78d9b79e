import type { Tree } from "../../../../xml/tree.js";
import { NO_NODE } from "../../../../xml/tree.js";
import type { NamedPath } from "../../named-paths.js";
import { firstOnPath, nextOnPath } from "../../named-paths.js";
import type { Role } from "../types/conversion.js";
import { mismatch } from "../types/conversion.js";
import type { SequenceType } from "../types/sequence-type.js";
import { describeValue } from "../values/accessors.js";
import type { Sequence } from "../values/items.js";
import { EMPTY, isItem } from "../values/items.js";

export function tooMany(type: SequenceType, role: Role): never {
  return mismatch("more than one node", type, role);
}

export function noneAtAll(type: SequenceType, role: Role): never {
  return mismatch("an empty sequence", type, role);
}

export function onlyOnPath(tree: Tree, from: number, path: NamedPath, wanted: SequenceType, role: Role): number {
  const node = firstOnPath(tree, from, path);
  if (node === NO_NODE) return wanted.mayBeEmpty ? node : noneAtAll(wanted, role);
  return nextOnPath(tree, node, path) === NO_NODE ? node : tooMany(wanted, role);
}

export function checkCount(value: Sequence, wanted: SequenceType, role: Role): void {
  if (value === EMPTY ? !wanted.mayBeEmpty : !wanted.mayBeMany && !isItem(value))
    mismatch(describeValue(value), wanted, role);
}
