import { elementOrigins } from "./inclusions.js";
import { expandedName, XML_NAMESPACE } from "./names.js";
import type { Tree } from "./tree.js";

export const XML_BASE: string = expandedName(XML_NAMESPACE, "base");

/** A node's base URL by section 4.2 of XML Base: that of its file or entity, under the `xml:base` attributes around it. */
export function declaredBaseUrl(tree: Tree, node: number): string {
  const references: string[] = [];
  for (let ancestor = node; ancestor > 0; ancestor = tree.parents[ancestor]) {
    // The URL of an included element already takes its attribute into account.
    if (tree.entityUrls?.has(ancestor) && elementOrigins.has(tree.source)) break;
    const reference = tree.attributeValue(ancestor, XML_BASE);
    if (reference !== undefined) references.push(reference);
    if (tree.entityUrls?.has(ancestor)) break;
  }
  return references.reduceRight(
    (base, reference) =>
      URL.canParse(reference, base || undefined) ? new URL(reference, base || undefined).href : base,
    tree.baseUrl(node),
  );
}
