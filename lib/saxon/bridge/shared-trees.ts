import { XmlTransformError } from "../../base/errors.js";
import { markupOf } from "../../output/markup.js";
import { TreeBuilder } from "../../output/tree-builder.js";
import { NodeSet } from "../../runtime/xpath/node-set.js";
import { toText, type Value } from "../../runtime/xpath/values.js";
import type { ReadingHost } from "../../runtime/xslt/host.js";
import { NO_NAMESPACES, QName } from "../../xml/names.js";
import { stripAllSpace } from "../../xml/strip-space.js";
import { ELEMENT, NAMESPACE, TEXT, type Tree, type TreeNode } from "../../xml/tree.js";
import { toSaxonUrl } from "../saxon-urls.js";
import type { Item, NodeRef, Sequence } from "./protocol.js";
import { replay } from "./replay.js";

const TOKEN = new QName("token");

export function isNodeRef(item: Item): item is NodeRef {
  return typeof item === "object" && "tree" in item;
}

function isDocument(tree: Tree): boolean {
  const kinds = tree.children(0).map((child) => tree.kinds[child]);
  return !kinds.includes(TEXT) && kinds.filter((kind) => kind === ELEMENT).length === 1;
}

/** The application's side of carrying values to saxon-js and back. Each tree crosses once per job. */
export class SharedTrees {
  private readonly numbers: Map<Tree, number> = new Map();
  private readonly trees: Map<number, Tree> = new Map();

  constructor(
    private readonly host: Pick<ReadingHost, "limits" | "stripWhitespace">,
    private readonly source: Tree,
    private readonly onSend: (url: string) => void,
  ) {}

  sendNodes(nodes: readonly TreeNode[]): Sequence {
    const markup: Sequence["markup"] = [];
    const items = nodes.map((given): Item => {
      // The source and what doc() reads lose their white space, so the same nodes must when they come another way.
      const { isResource } = given.tree;
      const isStripped = this.host.stripWhitespace && (isResource || given.tree === this.source);
      const { tree, node } = isStripped ? stripAllSpace(given) : given;
      if (tree.kinds[node] === NAMESPACE) return tree.value(node);
      let number = this.numbers.get(tree);
      if (number === undefined) {
        number = this.numbers.size;
        this.remember(number, tree);
        this.onSend(tree.source.url);
        const url = toSaxonUrl(tree.source.url);
        markup.push({
          tree: number,
          url,
          text: markupOf(tree, 0),
          size: tree.size,
          isDocument: isDocument(tree),
          isResource,
        });
      }
      return { tree: number, node };
    });
    return { items, markup };
  }

  send(value: Value): Sequence {
    if (value instanceof NodeSet) return this.sendNodes(value.items());
    return typeof value === "object" ? this.sendNodes([{ tree: value.toTree(), node: 0 }]) : { items: [value] };
  }

  /** Builds the trees that a sequence brings, after which `nodeAt` knows its nodes. */
  accept({ events = [] }: Sequence): void {
    for (const { tree, events: content } of events) {
      const builder = this.builder();
      replay(content, builder);
      this.remember(tree, builder.finish());
    }
  }

  nodeAt({ tree, node }: NodeRef): TreeNode {
    return { tree: this.trees.get(tree) as Tree, node };
  }

  /** An argument of an application function. Several atomic values become one node each, as from `str:tokenize`. */
  receive(sequence: Sequence): Value {
    this.accept(sequence);
    const { items } = sequence;
    if (items.every(isNodeRef)) return NodeSet.of(items.map((item) => this.nodeAt(item)));
    if (items.length === 1 && typeof items[0] !== "object") return items[0];
    const builder = this.builder();
    for (const item of items) {
      if (typeof item === "object" && !isNodeRef(item)) {
        const reason =
          "An application function cannot take a map or nested array. Pass serialize($value, map { 'method': 'json' }).";
        throw new XmlTransformError("extension", reason);
      }
      builder.startElement(TOKEN, NO_NAMESPACES);
      builder.text(toText(typeof item === "object" ? NodeSet.of([this.nodeAt(item)]) : item));
      builder.endElement();
    }
    const tree = builder.finish();
    return new NodeSet(tree, tree.children(0));
  }

  private builder(): TreeBuilder {
    return new TreeBuilder({ url: this.source.source.url, name: "a tree from saxon-js", text: "" }, this.host.limits);
  }

  private remember(number: number, tree: Tree): void {
    this.numbers.set(tree, number);
    this.trees.set(number, tree);
  }
}
