// This folder is how an application sees XML: the public `XmlNode`, and its values turned into XPath's and back.

import { ambient } from "../base/ambient.js";
import { Deadline } from "../base/deadline.js";
import { DEFAULT_LIMITS } from "../base/limits.js";
import { compilerMissing } from "../base/no-compiler.js";
import { markupOf } from "../output/markup.js";
import type { Environment } from "../runtime/xpath/library.js";
import { NodeSet } from "../runtime/xpath/node-set.js";
import type { Value } from "../runtime/xpath/values.js";
import { TREE_NODE } from "../xml/node-handle.js";
import { ELEMENT, NO_NODE, type Tree, type TreeNode } from "../xml/tree.js";
import { toValue } from "./to-value.js";

export type XmlNodeKind =
  "document" | "element" | "attribute" | "text" | "comment" | "processing-instruction" | "namespace";

/** What an XPath 1.0 expression can give. */
export type XPathValue = string | number | boolean | XmlNode[];

/** What can be handed to a stylesheet or an expression. */
export type InputValue = string | number | boolean | bigint | Date | XmlNode | readonly XmlNode[] | null | undefined;

export interface NodeSelectOptions {
  variables?: Readonly<Record<string, InputValue>>;
  /** Prefix to URI, beyond the prefixes that are in scope at the node. */
  namespaces?: Readonly<Record<string, string>>;
}

/** A read-only node. The same node is always the same object. */
export interface XmlNode {
  readonly kind: XmlNodeKind;
  /** With its prefix. Empty for a document, text or comment. */
  readonly name: string;
  readonly localName: string;
  readonly namespaceUri: string;
  /** An element's attribute values, by name. */
  readonly attributes: Readonly<Record<string, string>>;
  /** Child nodes of every kind, text included. */
  readonly children: XmlNode[];
  readonly parent: XmlNode | undefined;
  /** The node's value, or all the text in it. */
  readonly text: string;
  /** The node as XML. */
  readonly markup: string;
  /** Evaluates XPath 1.0 from this node. Name the type of an expression that gives no nodes: `select<number>(…)`. */
  select<Result extends XPathValue = XmlNode[]>(expression: string, options?: NodeSelectOptions): Result;
}

/** In the order of the tree's kind numbers. */
const KIND_NAMES: readonly XmlNodeKind[] = [
  "element",
  "text",
  "comment",
  "processing-instruction",
  "document",
  "attribute",
  "namespace",
];

/** The transform whose extension function is running, so that `select` keeps to its limits. */
export const caller: { environment: Environment | undefined } = ambient({ environment: undefined });

interface NodeQuery {
  readonly variables: ReadonlyMap<string, Value>;
  readonly namespaces: Record<string, string>;
  readonly environment: Environment;
}

/** The compiler fills this in when it is loaded, so that a bundle which has nodes need not have the compiler. */
export const nodeSelection: { evaluate?: (expression: string, start: TreeNode, query: NodeQuery) => Value } = {};

function namespacesAt({ tree, node }: TreeNode): Record<string, string> {
  let element = node === 0 ? tree.documentElement() : node;
  while (element !== NO_NODE && tree.kinds[element] !== ELEMENT) element = tree.parents[element];
  if (element === NO_NODE) return {};
  return Object.fromEntries([...tree.scope(element).bindings()].filter(([prefix]) => prefix !== ""));
}

export function selectFrom(start: TreeNode, expression: string, options: NodeSelectOptions = {}): Value {
  const variables = Object.entries(options.variables ?? {});
  if (nodeSelection.evaluate === undefined) throw compilerMissing("select() on a node");
  return nodeSelection.evaluate(expression, start, {
    variables: new Map(variables.map(([name, value]) => [name, toValue(value, `The variable $${name}`)])),
    namespaces: { ...namespacesAt(start), ...options.namespaces },
    environment: caller.environment ?? {
      limits: DEFAULT_LIMITS,
      deadline: new Deadline(DEFAULT_LIMITS),
      locale: "en-US",
    },
  });
}

class PublicNode implements XmlNode {
  // Private fields keep the whole tree out of logs, spreads and deep comparisons.
  readonly #tree: Tree;
  readonly #node: number;

  constructor(tree: Tree, node: number) {
    this.#tree = tree;
    this.#node = node;
  }

  get [TREE_NODE](): TreeNode {
    return { tree: this.#tree, node: this.#node };
  }

  get kind(): XmlNodeKind {
    return KIND_NAMES[this.#tree.kinds[this.#node]];
  }

  get name(): string {
    return this.#tree.name(this.#node).qname;
  }

  get localName(): string {
    return this.#tree.name(this.#node).local;
  }

  get namespaceUri(): string {
    return this.#tree.name(this.#node).uri;
  }

  get attributes(): Readonly<Record<string, string>> {
    const tree = this.#tree;
    return Object.fromEntries(tree.attributes(this.#node).map((node) => [tree.name(node).qname, tree.value(node)]));
  }

  get children(): XmlNode[] {
    return this.#tree.children(this.#node).map((child) => wrapNode(this.#tree, child));
  }

  get parent(): XmlNode | undefined {
    return this.#node === 0 ? undefined : wrapNode(this.#tree, this.#tree.parents[this.#node]);
  }

  get text(): string {
    return this.#tree.stringValue(this.#node);
  }

  get markup(): string {
    return markupOf(this.#tree, this.#node);
  }

  select<Result extends XPathValue = XmlNode[]>(expression: string, options?: NodeSelectOptions): Result {
    return fromValue(selectFrom(this[TREE_NODE], expression, options)) as Result;
  }

  toString(): string {
    return this.text;
  }

  toJSON(): string {
    return this.markup;
  }

  [Symbol.for("nodejs.util.inspect.custom")](): string {
    return `XmlNode(${`${this.kind} ${this.name}`.trim()})`;
  }
}

const wrappers = new WeakMap<Tree, Map<number, XmlNode>>();

export function wrapNode(tree: Tree, node: number): XmlNode {
  let known = wrappers.get(tree);
  if (known === undefined) {
    known = new Map();
    wrappers.set(tree, known);
  }
  let wrapper = known.get(node);
  if (wrapper === undefined) {
    wrapper = new PublicNode(tree, node);
    known.set(node, wrapper);
  }
  return wrapper;
}

/** A result tree fragment becomes its root node. */
export function fromValue(value: Value): XPathValue {
  if (typeof value !== "object") return value;
  if (value instanceof NodeSet) return value.nodes.map((node, index) => wrapNode(value.treeAt(index), node));
  return [wrapNode(value.toTree(), 0)];
}
