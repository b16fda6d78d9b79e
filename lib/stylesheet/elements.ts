import { XSLT_NAMESPACE } from "../runtime/namespaces.js";
import { tokensOf } from "../xml/characters.js";
import { expandedName, splitQName } from "../xml/names.js";
import { ELEMENT, type Tree, type TreeNode } from "../xml/tree.js";

/** The attributes of XSLT's own elements, in any version, that hold an expression. */
export const EXPRESSION_ATTRIBUTES: ReadonlySet<string> = new Set(
  tokensOf(`select test use value key xpath context-item with-params namespace-context initial-value group-by
  group-adjacent for-each-item for-each-source use-when`),
);

/** And those that hold a pattern. */
export const PATTERN_ATTRIBUTES: ReadonlySet<string> = new Set(
  tokensOf("match count from group-starting-with group-ending-with"),
);

/** The local name of an XSLT element, and "" for any other node. */
export function instructionName(tree: Tree, node: number): string {
  return tree.kinds[node] === ELEMENT && tree.name(node).uri === XSLT_NAMESPACE ? tree.name(node).local : "";
}

export function isYes(value: string | undefined): boolean {
  return value !== undefined && /^\s*(?:yes|true|1)\s*$/.test(value);
}

export function expandQName(qname: string, { tree, node }: TreeNode, usesDefault: boolean = false): string {
  const name = qname.trim();
  if (name.startsWith("Q{")) return name.slice(name.startsWith("Q{}") ? 3 : 1);
  const [prefix, local] = splitQName(name);
  return expandedName(prefix === "" && !usesDefault ? "" : (tree.scope(node).lookup(prefix) ?? ""), local);
}
