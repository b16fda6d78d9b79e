// A static parameter's value is written into the stylesheet as its default, and so is part of the SEF's key.
import { markupOf } from "../../output/markup.js";
import { NodeSet } from "../../runtime/xpath/node-set.js";
import { toText, type Value } from "../../runtime/xpath/values.js";
import { ATTRIBUTE, NAMESPACE, type TreeNode } from "../../xml/tree.js";

const XS = "Q{http://www.w3.org/2001/XMLSchema}";

/** Text arrives untyped, and so is converted to whichever atomic type a parameter declares. */
export function forDeclaredType(value: Value, type: string = "item()"): Value {
  return typeof value !== "object" && !/\(|anyAtomicType/.test(type) ? toText(value) : value;
}

function quoted(text: string): string {
  return `'${text.replaceAll("'", "''")}'`;
}

function stepsTo({ tree, node }: TreeNode): string {
  if (node === 0) return "";
  const parent = tree.parents[node];
  const axis = tree.kinds[node] === ATTRIBUTE ? "@*" : tree.kinds[node] === NAMESPACE ? "namespace::*" : "node()";
  const test =
    axis === "node()" ? tree.children(parent).indexOf(node) + 1 : `name() eq ${quoted(tree.name(node).qname)}`;
  return `${stepsTo({ tree, node: parent })}/${axis}[${test}]`;
}

function nodesExpression(nodes: readonly TreeNode[]): string {
  const trees = [...new Set(nodes.map(({ tree }) => tree))];
  const copies = trees.map(
    (tree, index) => `let $t${index} := parse-xml-fragment(${quoted(markupOf(tree, 0))}) return `,
  );
  return `${copies.join("")}(${nodes.map((item) => `$t${trees.indexOf(item.tree)}${stepsTo(item)}`).join(", ")})`;
}

export function expressionFor(value: Value): string {
  if (typeof value === "string") return `${XS}untypedAtomic(${quoted(value)})`;
  if (typeof value === "boolean") return `${value}()`;
  if (typeof value === "number")
    return Number.isSafeInteger(value) ? `${value}` : `${XS}double('${`${value}`.replace("Infinity", "INF")}')`;
  return nodesExpression(value instanceof NodeSet ? value.items() : [{ tree: value.toTree(), node: 0 }]);
}
