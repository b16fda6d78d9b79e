import { meter } from "../base/deadline.js";
import { ATTRIBUTE, COMMENT, ELEMENT, NAMESPACE, PROCESSING_INSTRUCTION, ROOT, TEXT, type Tree } from "../xml/tree.js";
import type { Sink } from "./sink.js";
import { tracing } from "./sink.js";

/** Writes the value of a text or attribute node as text. */
function writeValue(tree: Tree, node: number, sink: Sink): void {
  const start = tree.starts[node];
  if (start < 0) sink.text(tree.value(node));
  else if (start < tree.stops[node]) sink.plainText(tree.text.slice(start, tree.stops[node]));
}

/** The same, but text that was made under disable-output-escaping stays so, as in libxslt. */
export function copyValue(tree: Tree, node: number, sink: Sink): void {
  const ranges = tree.rawRanges?.get(node);
  if (ranges === undefined) {
    writeValue(tree, node, sink);
    return;
  }
  const value = tree.value(node);
  for (let index = 0; index < ranges.length; index += 2) {
    sink.text(value.slice(ranges[index - 1] ?? 0, ranges[index]));
    sink.rawText(value.slice(ranges[index], ranges[index + 1]));
  }
  sink.text(value.slice(ranges[ranges.length - 1]));
}

/** Writes any node's string value as text, or nothing for `NO_NODE`. */
export function copyStringValue(tree: Tree, node: number, sink: Sink): void {
  if (node < 0) return;
  const kind = tree.kinds[node];
  if (kind === ELEMENT || kind === ROOT) {
    const end = tree.ends[node];
    meter.fuel -= end - node;
    for (let descendant = tree.starts[node]; descendant < end; descendant++) {
      if (tree.kinds[descendant] === TEXT) writeValue(tree, descendant, sink);
    }
  } else if (kind === TEXT || kind === ATTRIBUTE) {
    writeValue(tree, node, sink);
  } else {
    sink.text(tree.value(node));
  }
}

/** Copies a node that is neither a root nor an element. */
export function copyLeaf(tree: Tree, node: number, sink: Sink): void {
  const kind = tree.kinds[node];
  tracing.current?.copying(tree, node);
  if (kind === TEXT) copyValue(tree, node, sink);
  else if (kind === ATTRIBUTE) sink.attribute(tree.name(node), tree.value(node));
  else if (kind === COMMENT) sink.comment(tree.value(node));
  else if (kind === PROCESSING_INSTRUCTION) sink.processingInstruction(tree.name(node).local, tree.value(node));
  else if (kind === NAMESPACE) sink.namespace(tree.name(node).local, tree.value(node));
}

/** Copies a node with all that it contains. It is one loop, as the nodes are in document order. */
export function copyNode(tree: Tree, node: number, sink: Sink): void {
  const { kinds, ends, parents } = tree;
  if (kinds[node] !== ELEMENT && kinds[node] !== ROOT) {
    copyLeaf(tree, node, sink);
    return;
  }
  const end = ends[node];
  const outside = kinds[node] === ROOT ? node : parents[node];
  let open = outside;
  meter.fuel -= end - node;
  for (let current = kinds[node] === ROOT ? node + 1 : node; current < end; current++) {
    if (kinds[current] === ELEMENT) {
      tracing.current?.copying(tree, current);
      sink.startElement(tree.name(current), tree.scope(current));
      open = current;
    } else {
      copyLeaf(tree, current, sink);
    }
    for (; open !== outside && ends[open] === current + 1; open = parents[open]) sink.endElement();
  }
}
