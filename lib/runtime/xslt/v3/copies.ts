// Deep copies: sections 11.9.2, 18.3 and 18.4 of XSLT 3.0.
import type { Limits } from "../../../base/limits.js";
import { copyLeaf, copyNode } from "../../../output/copy.js";
import type { Sink } from "../../../output/sink.js";
import { NO_NAMESPACES } from "../../../xml/names.js";
import { ATTRIBUTE, ELEMENT, NAMESPACE, ROOT } from "../../../xml/tree.js";
import { itemsOf, NodeItem, type Sequence } from "../../xpath/v3/values/items.js";
import { noteOriginal } from "./originals.js";
import { copyEntities, SequenceWriter, type Writer } from "./writers.js";

function copyWithoutNamespaces({ tree, node }: NodeItem, out: Writer): void {
  const isDocument = tree.kinds[node] === ROOT;
  const bare: Sink = {
    startElement: (name) => out.startElement(name, NO_NAMESPACES),
    startLiteral: (element) => out.startLiteral(element),
    attribute: (name, text) => out.attribute(name, text),
    namespace: (prefix, uri) => out.namespace(prefix, uri),
    endElement: () => out.endElement(),
    text: (text) => out.text(text),
    plainText: (text) => out.plainText(text),
    rawText: (text) => out.rawText(text),
    comment: (text) => out.comment(text),
    processingInstruction: (target, data) => out.processingInstruction(target, data),
  };
  if (isDocument) out.startDocument();
  copyNode(tree, node, bare);
  if (isDocument) out.endDocument();
}

/** The copy is the last thing in its tree, and has its nodes in the order of the original's. */
function noteCopy(original: NodeItem, { tree: copy }: Writer): void {
  const { tree, node } = original;
  const length = tree.kinds[node] === ELEMENT || tree.kinds[node] === ROOT ? tree.ends[node] - node : 1;
  const isKept = copy !== undefined && (length > 1 || tree.kinds[node] === ELEMENT || copy.size === 2);
  if (isKept && (tree.kinds[node] !== ROOT || copy.size === length))
    noteOriginal(copy, copy.size - length, length, original);
}

/** `xsl:copy-of`. */
export function copyItems(value: Sequence, out: Writer, keepsNamespaces: boolean, keepsAccumulators: boolean): void {
  for (const item of itemsOf(value)) {
    if (!(item instanceof NodeItem)) out.append(item);
    else if (keepsNamespaces) out.copy(item.tree, item.node);
    else copyWithoutNamespaces(item, out);
    if (keepsAccumulators && item instanceof NodeItem) noteCopy(item, out);
  }
}

/** `copy-of()`, or with `withAncestors`, `snapshot()`. */
export function copyOfNode(item: NodeItem, withAncestors: boolean, limits: Limits): NodeItem {
  const { tree, node } = item;
  const out = new SequenceWriter(tree.source, limits, true);
  const ancestors: number[] = [];
  for (let above = tree.parents[node]; withAncestors && above >= 0; above = tree.parents[above])
    ancestors.unshift(above);
  if (ancestors.length === 0) {
    copyItems(item, out, true, true);
    return out.value as NodeItem;
  }
  const isAttached = tree.kinds[node] === ATTRIBUTE || tree.kinds[node] === NAMESPACE;
  for (const above of ancestors) {
    if (tree.kinds[above] === ROOT) out.startDocument();
    else out.startElement(tree.name(above), tree.scope(above));
    for (const attribute of tree.attributes(above)) copyLeaf(tree, attribute, out);
  }
  if (!isAttached) out.copy(tree, node);
  for (const above of ancestors.toReversed()) tree.kinds[above] === ROOT ? out.endDocument() : out.endElement();
  const { tree: copy, node: top } = out.value as NodeItem;
  copyEntities(tree, copy);
  let parent = top;
  for (const [index, above] of ancestors.entries()) {
    if (index > 0) parent = copy.starts[parent];
    noteOriginal(copy, parent, 1, { tree, node: above });
  }
  if (!isAttached) {
    noteOriginal(copy, copy.starts[parent], copy.size - copy.starts[parent], item);
    return new NodeItem(copy, copy.starts[parent]);
  }
  const siblings = tree.kinds[node] === ATTRIBUTE ? copy.attributes(parent) : copy.namespacesOf(parent);
  return new NodeItem(copy, siblings.find((other) => copy.name(other).expanded === tree.name(node).expanded) as number);
}
