import { XmlTransformError } from "../../../base/errors.js";
import { standardLibrary } from "../../../runtime/library/standard-library.js";
import { NodeSet } from "../../../runtime/xpath/node-set.js";
import type { Value } from "../../../runtime/xpath/values.js";
import { NO_NODE, type Tree, type TreeNode } from "../../../xml/tree.js";
import { evaluateQuery } from "../../../xslt/query.js";
import { typeNamed } from "../model/registry.js";
import type { Type } from "../model/type.js";
import { raise, TYPE } from "../runtime/exceptions.js";
import { currentRun } from "../runtime/script-run.js";
import type { DomNode } from "./dom-node.js";
import { domOf, type Snapshot, snapshotOf } from "./snapshot.js";

/** An XmlNamespaceManager: prefixes to URIs. */
export type Namespaces = Map<string, string>;

/** An XPathNavigator: a cursor on one of our trees. */
export class Navigator {
  /** `snapshot` is set where the tree is a copy of an XmlDocument or XElement. */
  constructor(
    private tree: Tree,
    private node: number,
    private snapshot?: Snapshot,
  ) {}

  static of(node: DomNode): Navigator {
    const snapshot = snapshotOf(node);
    return new Navigator(snapshot.tree, snapshot.indexes.get(node) ?? 0, snapshot);
  }

  get [TYPE](): Type {
    return typeNamed("XPathNavigator");
  }

  /** The node that it was made of, if that can be changed. */
  get original(): DomNode | undefined {
    return this.snapshot?.nodes[this.node];
  }

  /** It follows changes to the original. */
  get here(): TreeNode {
    const { original } = this;
    if (original !== undefined && original.top.snapshot !== this.snapshot) this.moveTo(Navigator.of(original));
    return { tree: this.tree, node: this.node };
  }

  get dom(): DomNode {
    return (
      this.original ?? domOf(this.tree, this.node, { isLinq: false, keepsSpace: true, owner: null, declaresLast: true })
    );
  }

  at({ tree, node }: TreeNode): Navigator {
    return new Navigator(tree, node, this.snapshot);
  }

  moveTo(other: Navigator): boolean {
    [this.tree, this.node, this.snapshot] = [other.tree, other.node, other.snapshot];
    return true;
  }

  /** It stays where it is if `find` gives no node. */
  move(find: (tree: Tree, node: number) => number | undefined): boolean {
    const { tree, node } = this.here;
    const found = find(tree, node) ?? NO_NODE;
    if (found !== NO_NODE) this.node = found;
    return found !== NO_NODE;
  }

  evaluate(expression: string, namespaces?: Namespaces | null): Value {
    try {
      return evaluateQuery(expression, this.here, {
        variables: new Map(),
        namespaces: Object.fromEntries([...(namespaces ?? [])].filter(([prefix]) => prefix !== "")),
        library: standardLibrary,
        environment: currentRun().environment,
      });
    } catch (error) {
      if (error instanceof XmlTransformError && (error.code === "stylesheet" || error.code === "runtime"))
        raise("XPath", error.reason);
      throw error;
    }
  }

  select(expression: string, namespaces?: Namespaces | null): Navigator[] {
    const found = this.evaluate(expression, namespaces);
    return found instanceof NodeSet
      ? found.items().map((item) => this.at(item))
      : raise("XPath", "Expression must evaluate to a node-set.");
  }

  toText(): string {
    const { tree, node } = this.here;
    return tree.stringValue(node);
  }
}

/** An XPathNodeIterator. A script's own class may derive from it, and then brings the first four methods itself. */
export class NodeIterator implements Iterable<Navigator> {
  private position: number = 0;

  /** Before the first move, the current node is the one that the nodes were selected from. */
  constructor(
    private readonly items: readonly Navigator[],
    private cursor: Navigator | null,
  ) {}

  moveNext(): boolean {
    const next = this.items[this.position];
    if (next === undefined) return false;
    this.cursor = next.at(next.here);
    this.position++;
    return true;
  }

  current(): Navigator | null {
    return this.cursor;
  }

  currentPosition(): number {
    return this.position;
  }

  clone(): NodeIterator {
    return Object.assign(new NodeIterator(this.items, this.cursor), { position: this.position });
  }

  count(): number {
    return this.items?.length ?? this.currentPosition() + [...this].length;
  }

  *[Symbol.iterator](): Iterator<Navigator> {
    for (const copy = this.items === undefined ? this.clone() : new NodeIterator(this.items, null); copy.moveNext(); ) {
      const current = copy.current() as Navigator;
      yield current.at(current.here);
    }
  }
}
