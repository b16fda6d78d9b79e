// What scripts get for nodes: the read-only part of the MSXML object model that JScript in stylesheets relies on.

import { selectFrom } from "../../nodes/xml-node.js";
import { markupOf } from "../../output/markup.js";
import { NodeSet } from "../../runtime/xpath/node-set.js";
import { toNodeSet, type Value } from "../../runtime/xpath/values.js";
import { TREE_NODE } from "../../xml/node-handle.js";
import { ELEMENT, NO_NODE, ROOT, type Tree, type TreeNode } from "../../xml/tree.js";

/** In the order of the tree's kind numbers. */
const NODE_TYPES: readonly (readonly [type: number, typeName: string, fixedName?: string])[] = [
  [1, "element"],
  [3, "text", "#text"],
  [8, "comment", "#comment"],
  [7, "processinginstruction"],
  [9, "document", "#document"],
  [2, "attribute"],
  [2, "attribute"],
];

/** An array, so that current JavaScript can index and iterate it too. */
class NodeList extends Array<DomNode> {
  #next: number = 0;

  static override get [Symbol.species](): ArrayConstructor {
    return Array;
  }

  item(index: number): DomNode | null {
    return this[index] ?? null;
  }

  nextNode(): DomNode | null {
    return this.item(this.#next++);
  }

  peekNode(): DomNode | null {
    return this.item(this.#next);
  }

  reset(): void {
    this.#next = 0;
  }

  getNamedItem(name: string): DomNode | null {
    return this.find((node) => node.nodeName === name) ?? null;
  }

  /** The first node's text, as in XPath. */
  get text(): string {
    return this[0]?.text ?? "";
  }

  get xml(): string {
    return this.map((node) => node.xml).join("");
  }

  override toString(): string {
    return this.text;
  }
}

function listOf(known: DomNodes, nodes: NodeSet): NodeList {
  const list = new NodeList();
  for (const [index, node] of nodes.nodes.entries()) list.push(domNode(known, nodes.treeAt(index), node));
  return list;
}

class DomNode {
  readonly #known: DomNodes;
  readonly #tree: Tree;
  readonly #node: number;
  // Scripts loop over `childNodes.item(i)`, which would be quadratic if each access made the list.
  #children: NodeList | undefined;

  constructor(known: DomNodes, tree: Tree, node: number) {
    this.#known = known;
    this.#tree = tree;
    this.#node = node;
  }

  get [TREE_NODE](): TreeNode {
    return { tree: this.#tree, node: this.#node };
  }

  get nodeType(): number {
    return NODE_TYPES[this.#tree.kinds[this.#node]][0];
  }

  get nodeTypeString(): string {
    return NODE_TYPES[this.#tree.kinds[this.#node]][1];
  }

  get nodeName(): string {
    return NODE_TYPES[this.#tree.kinds[this.#node]][2] ?? this.#tree.name(this.#node).qname;
  }

  get tagName(): string {
    return this.nodeName;
  }

  get name(): string {
    return this.nodeName;
  }

  get baseName(): string {
    return this.#tree.name(this.#node).local;
  }

  get prefix(): string {
    return this.#tree.name(this.#node).prefix;
  }

  get namespaceURI(): string {
    return this.#tree.name(this.#node).uri;
  }

  get text(): string {
    return this.#tree.stringValue(this.#node);
  }

  get nodeTypedValue(): string {
    return this.text;
  }

  get nodeValue(): string | null {
    const kind = this.#tree.kinds[this.#node];
    return kind === ELEMENT || kind === ROOT ? null : this.text;
  }

  get value(): string | null {
    return this.nodeValue;
  }

  get xml(): string {
    return markupOf(this.#tree, this.#node);
  }

  get parentNode(): DomNode | null {
    return this.#at(this.#tree.parents[this.#node]);
  }

  get ownerDocument(): DomNode | null {
    return this.#node === 0 ? null : this.#at(0);
  }

  get documentElement(): DomNode | null {
    return this.#at(this.#tree.documentElement());
  }

  get childNodes(): NodeList {
    this.#children ??= listOf(this.#known, new NodeSet(this.#tree, this.#tree.children(this.#node)));
    this.#children.reset();
    return this.#children;
  }

  get firstChild(): DomNode | null {
    return this.hasChildNodes() ? this.#at(this.#tree.childrenStart(this.#node)) : null;
  }

  get lastChild(): DomNode | null {
    return this.#at(this.#tree.children(this.#node).at(-1) ?? NO_NODE);
  }

  get previousSibling(): DomNode | null {
    return this.#at(this.#tree.previousSibling(this.#node));
  }

  get nextSibling(): DomNode | null {
    const { kinds, ends, parents } = this.#tree;
    const node = this.#node;
    return kinds[node] < ROOT && ends[node] < ends[parents[node]] ? this.#at(ends[node]) : null;
  }

  get attributes(): NodeList {
    return listOf(this.#known, new NodeSet(this.#tree, this.#tree.attributes(this.#node)));
  }

  hasChildNodes(): boolean {
    return this.#tree.childrenStart(this.#node) < this.#tree.ends[this.#node];
  }

  getAttributeNode(name: string): DomNode | null {
    const tree = this.#tree;
    return this.#at(tree.attributes(this.#node).find((node) => tree.name(node).qname === name) ?? NO_NODE);
  }

  getAttribute(name: string): string | null {
    return this.getAttributeNode(name)?.text ?? null;
  }

  getElementsByTagName(name: string): NodeList {
    const variables = { name: String(name) };
    return listOf(
      this.#known,
      toNodeSet(selectFrom(this[TREE_NODE], "descendant::*[$name = '*' or name() = $name]", { variables })),
    );
  }

  selectNodes(expression: string): NodeList {
    return listOf(this.#known, toNodeSet(selectFrom(this[TREE_NODE], String(expression))));
  }

  selectSingleNode(expression: string): DomNode | null {
    const found = toNodeSet(selectFrom(this[TREE_NODE], String(expression)));
    return found.nodes.length === 0 ? null : domNode(this.#known, found.treeAt(0), found.nodes[0]);
  }

  toString(): string {
    return this.text;
  }

  #at(node: number): DomNode | null {
    return node === NO_NODE ? null : domNode(this.#known, this.#tree, node);
  }
}

/** Scripts can set properties on nodes, so each transform has its own. */
export type DomNodes = Map<Tree, Map<number, DomNode>>;

function domNode(nodes: DomNodes, tree: Tree, node: number): DomNode {
  const known = nodes.get(tree) ?? new Map<number, DomNode>();
  const found = known.get(node) ?? new DomNode(nodes, tree, node);
  nodes.set(tree, known.set(node, found));
  return found;
}

/** A node-set or result tree fragment becomes a node list. */
export function toScriptArgument(nodes: DomNodes, value: Value): unknown {
  if (typeof value !== "object") return value;
  return listOf(nodes, value instanceof NodeSet ? value : new NodeSet(value.toTree(), [0]));
}

/** JScript's way to walk a collection. */
export class Enumerator {
  readonly #items: unknown[];
  #index: number = 0;

  constructor(collection: Iterable<unknown> = []) {
    this.#items = [...collection];
  }

  atEnd(): boolean {
    return this.#index >= this.#items.length;
  }

  item(): unknown {
    return this.#items[this.#index];
  }

  moveFirst(): void {
    this.#index = 0;
  }

  moveNext(): void {
    this.#index++;
  }
}
