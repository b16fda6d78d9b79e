import type { TreeNode } from "./tree.js";

/** Public nodes keep their `TreeNode` under this key, which every loaded copy of the package shares. */
export const TREE_NODE: unique symbol = Symbol.for("next-xml-transform.node");

export function unwrapNode(value: unknown): TreeNode | undefined {
  return typeof value === "object" && value !== null ? (value as { [TREE_NODE]?: TreeNode })[TREE_NODE] : undefined;
}
