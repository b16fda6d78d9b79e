// What a mode's dispatcher calls.

import type { Tree } from "../../../xml/tree.js";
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
