import { DEFAULT_LIMITS } from "../base/limits.js";
import { ATTRIBUTE, NAMESPACE, type Tree } from "../xml/tree.js";
import { copyNode } from "./copy.js";
import { escapeXmlAttribute } from "./escape.js";
import { Serializer } from "./serializer.js";

/** The application sees a node's text as text, even where a stylesheet made it under disable-output-escaping. */
class WellFormedSerializer extends Serializer {
  override rawText(value: string): void {
    this.text(value);
  }
}

/** A node as XML, with the namespace declarations that it needs to stand alone. */
export function markupOf(tree: Tree, node: number): string {
  const kind = tree.kinds[node];
  if (kind === ATTRIBUTE || kind === NAMESPACE) {
    const { qname } = tree.name(node);
    const name = kind === ATTRIBUTE ? qname : `xmlns${qname === "" ? "" : ":"}${qname}`;
    return `${name}="${escapeXmlAttribute(tree.value(node))}"`;
  }
  const limits = { ...DEFAULT_LIMITS, maxOutputBytes: Number.POSITIVE_INFINITY };
  const serializer = new WellFormedSerializer({ method: "xml", omitXmlDeclaration: true }, limits);
  copyNode(tree, node, serializer);
  return serializer.finish().text;
}
