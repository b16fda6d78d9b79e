import { countBelow } from "../../xml/count-below.js";
import { XML_NAMESPACE } from "../../xml/names.js";
import { ATTRIBUTE, ELEMENT, NO_NODE, nameKey, type Tree } from "../../xml/tree.js";
import { EMPTY_NODE_SET, inDocumentOrder, NodeSet } from "./node-set.js";
import { toText, type Value } from "./values.js";

const XML_LANG = nameKey(ATTRIBUTE, `{${XML_NAMESPACE}}lang`);

export function setOfNode(tree: Tree, node: number): NodeSet {
  return node === NO_NODE ? EMPTY_NODE_SET : new NodeSet(tree, [node]);
}

export function elementsById(tree: Tree, ids: Value): number[] {
  const lists = ids instanceof NodeSet ? ids.strings() : [toText(ids)];
  const found = lists.flatMap((list) => list.split(/[ \t\r\n]+/).flatMap((id) => tree.ids?.get(id) ?? []));
  return inDocumentOrder(tree, found);
}

export function isInLanguage(tree: Tree, node: number, language: string): boolean {
  for (let ancestor = node; ancestor > 0; ancestor = tree.parents[ancestor]) {
    const attribute = tree.findAttribute(ancestor, XML_LANG);
    if (attribute !== NO_NODE)
      return `${tree.value(attribute)}-`.toLowerCase().startsWith(`${language}-`.toLowerCase());
  }
  return false;
}

/** As a call it keeps generated code short, and V8 inlines it where it is hot. */
export function attributeNamed(tree: Tree, node: number, key: string): number {
  if (node < 0 || tree.kinds[node] !== ELEMENT) return NO_NODE;
  const { keys, names } = tree;
  for (let attribute = node + 1, end = tree.starts[node]; attribute < end; attribute++) {
    if (keys[names[attribute]] === key) return attribute;
  }
  return NO_NODE;
}

export function lastChild(tree: Tree, parent: number): number {
  let node = tree.ends[parent] - 1;
  if (node < tree.childrenStart(parent)) return NO_NODE;
  while (tree.parents[node] !== parent) node = tree.parents[node];
  return node;
}

/** `nodes` is in document order. */
export function includesNode(nodes: readonly number[], node: number): boolean {
  return nodes[countBelow(nodes, node)] === node;
}

/** Each part that is absent matches anything. */
export interface NodeTest {
  readonly kind?: number;
  readonly uri?: string;
  readonly local?: string;
}

export function countChildren(tree: Tree, node: number): number {
  return tree.children(node).length;
}
