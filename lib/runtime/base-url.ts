import { excerpt, XmlTransformError } from "../base/errors.js";
import { isRemote } from "../base/urls.js";
import type { Tree } from "../xml/tree.js";
import { declaredBaseUrl } from "../xml/xml-base.js";

/**
 * The URL that a reference at this node starts from. Whether a file may be read depends on that URL, so a remote
 * resource may not pass itself off as a local one through `xml:base`.
 */
export function baseUrlOf(tree: Tree, node: number): string {
  const base = declaredBaseUrl(tree, node);
  if (isRemote(base) || !isRemote(tree.baseUrl(node))) return base;
  const reason = `A remote resource has the xml:base ${excerpt(base)}. It may only refer to URLs under allow.hosts.`;
  throw new XmlTransformError("access-denied", reason);
}
