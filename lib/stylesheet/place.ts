import { type ErrorLocation, locationAt, XmlTransformError } from "../base/errors.js";
import { locationOf } from "../runtime/place.js";
import type { TreeNode } from "../xml/tree.js";

export function stylesheetError(reason: string, at: TreeNode): XmlTransformError {
  return new XmlTransformError("stylesheet", reason, locationOf(at));
}

/** The place of one character of an attribute's value. A reference such as `&lt;` is one character of the value. */
export function locationInValue(attribute: TreeNode, index: number): ErrorLocation {
  const { tree, node } = attribute;
  const { text } = tree;
  const start = tree.offsets?.[node];
  if (start === undefined || !text.startsWith(tree.name(node).qname, start)) return locationOf(attribute);
  const quote = /["']/g;
  quote.lastIndex = start;
  const opening = quote.exec(text)?.index ?? start;
  const closing = text.indexOf(text[opening], opening + 1);
  let offset = opening + 1;
  for (let left = index; left > 0 && offset < closing; left--) {
    offset = text[offset] === "&" ? text.indexOf(";", offset) + 1 : offset + 1;
  }
  return locationAt(tree.source, offset);
}
