// What a mode's dispatcher calls.

import type { Tree } from "../../../xml/tree.js";
import type { Evaluation, MemoKey } from "../../xpath/evaluation.js";
import { describeValue } from "../../xpath/v3/values/accessors.js";
import type { ArrayItem } from "../../xpath/v3/values/arrays.js";
import { fail, isCatchable, standardErrorOf } from "../../xpath/v3/values/errors.js";
import type { Item } from "../../xpath/v3/values/items.js";
import { concatenate, itemsOf } from "../../xpath/v3/values/items.js";
import { contextItem } from "../../xpath/v3/values/nodes.js";

export function noRule(tree: Tree | null, node: Item): never {
  return fail(
    "XTDE0555",
    `No template matches ${describeValue(contextItem(tree, node))}, and the mode has on-no-match="fail".`,
  );
}

export function membersOf(array: ArrayItem): readonly Item[] {
  return itemsOf(concatenate(array.members));
}

export function meansNoMatch(error: unknown): boolean {
  return isCatchable(error) && standardErrorOf(error).name.local !== "XTDE0640";
}

/** What a pattern has selected in one tree, and from which nodes. */
interface Selection {
  readonly starts: Set<number>;
  readonly nodes: Set<number>;
}

export function selectionIn(run: Evaluation, pattern: MemoKey, tree: Tree): Selection {
  const memo = run.memo(pattern);
  return (memo.get(tree) as Selection | undefined) ?? memo.set(tree, { starts: new Set(), nodes: new Set() });
}
