// The pointers that XInclude 1.0 requires: an id, and the element() scheme of the XPointer Framework.
import { ELEMENT, type Tree } from "../../xml/tree.js";

const SHORTHAND = /^[^\s()/^]+$/;
const CHILD_SEQUENCE = /^([^\s/]*)((?:\/[1-9]\d*)*)$/;

/** The data of each element() part. The framework skips other schemes. Gives nothing if the syntax is wrong. */
export function parsePointer(pointer: string): string[] | undefined {
  if (SHORTHAND.test(pointer)) return [pointer];
  const parts: string[] = [];
  let [scheme, data, depth] = ["", "", 0];
  for (const [token] of pointer.matchAll(/\^.|./gs)) {
    if (token === ")" && --depth < 0) return undefined;
    if (token === ")" && depth === 0) {
      if (scheme.trim() === "element") parts.push(data);
      [scheme, data] = ["", ""];
    } else if (depth > 0) data += token;
    else if (token !== "(") scheme += token;
    if (token === "(") depth++;
  }
  return depth === 0 && scheme.trim() === "" && pointer.trim() !== "" ? parts : undefined;
}

const plainIds = new WeakMap<Tree, Map<string | undefined, number>>();

/** A document's DTD is seldom read, so an attribute named `id` counts too. */
function elementWithId(tree: Tree, id: string): number | undefined {
  let ids = plainIds.get(tree);
  if (ids === undefined) {
    ids = new Map();
    for (let node = tree.size - 1; node > 0; node--) ids.set(tree.attributeValue(node, "id"), node);
    plainIds.set(tree, ids);
  }
  return tree.ids?.get(id) ?? ids.get(id);
}

function follow(tree: Tree, part: string): number | undefined {
  const [, id, steps] = CHILD_SEQUENCE.exec(part) ?? [];
  if (!id && !steps) return undefined;
  let node = id === "" ? 0 : elementWithId(tree, id);
  for (const step of steps.split("/").slice(1)) {
    if (node === undefined) break;
    node = tree.children(node).filter((child) => tree.kinds[child] === ELEMENT)[Number(step) - 1];
  }
  return node;
}

/** The element of the first part that finds one. */
export function pointedAt(tree: Tree, parts: readonly string[]): number | undefined {
  return parts.map((part) => follow(tree, part)).find((node) => node !== undefined);
}
