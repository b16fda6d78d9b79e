import type { SourceFile } from "../../base/source-file.js";
import { copyNode } from "../../output/copy.js";
import { Fragment } from "../../output/fragment.js";
import type { Sink } from "../../output/sink.js";
import type { NamespaceScope } from "../../xml/names.js";
import { expandedName } from "../../xml/names.js";
import { XSLT_NAMESPACE } from "../namespaces.js";
import type { Evaluation } from "../xpath/evaluation.js";
import { EMPTY_NODE_SET, NodeSet } from "../xpath/node-set.js";
import { toText, type Value } from "../xpath/values.js";
import type { Run } from "./run.js";

const SYSTEM_PROPERTIES: ReadonlyMap<string, Value> = new Map<string, Value>([
  [expandedName(XSLT_NAMESPACE, "version"), 1],
  [expandedName(XSLT_NAMESPACE, "vendor"), "next-xml-transform"],
  [expandedName(XSLT_NAMESPACE, "vendor-url"), "urn:next-xml-transform"],
]);

export function systemProperty(name: string): Value {
  return SYSTEM_PROPERTIES.get(name) ?? "";
}

/** `xsl:copy-of`. */
export function copyOf(value: Value, sink: Sink): void {
  if (value instanceof Fragment) value.copyTo(sink);
  else if (!(value instanceof NodeSet)) sink.text(toText(value));
  else for (let index = 0; index < value.nodes.length; index++) copyNode(value.treeAt(index), value.nodes[index], sink);
}

/** `exsl:node-set()`: a fragment gives its root, and any other value a text node. */
export function asNodes(value: Value, source: SourceFile, { limits }: Evaluation): NodeSet {
  if (value instanceof NodeSet) return value;
  if (typeof value === "object") return new NodeSet(value.toTree(), [0]);
  return value === "" ? EMPTY_NODE_SET : new NodeSet(new Fragment(source, limits, toText(value)).toTree(), [1]);
}

/** `exsl:object-type()`. */
export function typeName(value: Value): string {
  if (typeof value !== "object") return typeof value;
  return value instanceof NodeSet ? "node-set" : "RTF";
}

/** `element-available()`. Unlike a function's name, an element's takes the default namespace. */
export function isElementAvailable(name: string, namespaces: NamespaceScope, known: ReadonlySet<string>): boolean {
  return known.has(name.startsWith("{") ? name : expandedName(namespaces.lookup("") ?? "", name));
}

/** `function-available()`. `known` has the functions that are not the application's. */
export function isFunctionAvailable(name: string, known: ReadonlySet<string>, run: Run): boolean {
  const close = name.lastIndexOf("}");
  return known.has(name) || (close !== -1 && run.hasHostFunction(name.slice(1, close), name.slice(close + 1)));
}
