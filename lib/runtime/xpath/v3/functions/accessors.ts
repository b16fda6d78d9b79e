// Chapters 2 and 3 of Functions and Operators: accessors, errors and diagnostics.
import { ELEMENT, NAMESPACE, PROCESSING_INSTRUCTION, ROOT } from "../../../../xml/tree.js";
import { declaredBaseUrl, XML_BASE } from "../../../../xml/xml-base.js";
import { describeValue } from "../values/accessors.js";
import { atomicToString } from "../values/casts.js";
import { xpathError } from "../values/errors.js";
import { isAtomic, itemsOf, type NodeItem, type Sequence } from "../values/items.js";
import { define, type FunctionTable, ofNode } from "./define.js";

function baseUri({ tree, node }: NodeItem): string | undefined {
  const kind = tree.kinds[node];
  const hasOwn = kind === ELEMENT || kind === ROOT || kind === PROCESSING_INSTRUCTION;
  if (kind === NAMESPACE || (node === tree.top && !hasOwn)) return undefined;
  const base = declaredBaseUrl(tree, node);
  // Parsing a URL gives it a path, which an absolute xml:base need not have had.
  for (let above = node; above > 0 && base.endsWith("/"); above = tree.parents[above]) {
    const written = tree.attributeValue(above, XML_BASE);
    if (written !== undefined) return `${written}/` === base ? written : base;
  }
  return base || undefined;
}

function traced(value: Sequence): string {
  const shown = itemsOf(value).map((item) => (isAtomic(item) ? atomicToString(item) : describeValue(item)));
  return shown.length === 0 ? "()" : shown.join(", ");
}

export const ACCESSOR_FUNCTIONS: FunctionTable = {
  "node-name": ofNode("xs:QName?", ({ tree, node }) => (tree.name(node).local === "" ? undefined : tree.name(node))),
  // Only a schema can make an element nilled.
  nilled: ofNode("xs:boolean?", ({ tree, node }) => (tree.kinds[node] === ELEMENT ? false : undefined)),
  "base-uri": ofNode("xs:anyURI?", baseUri),
  "document-uri": ofNode("xs:anyURI?", ({ tree, node }) =>
    node === 0 && (tree.isResource || tree.offsets !== undefined) ? tree.source.url : undefined,
  ),
  error: define(
    ["xs:QName?", "xs:string", "sequence"],
    "sequence",
    (name, description = "The stylesheet called error().", value) => {
      throw xpathError(name ?? "FOER0000", description, { value });
    },
    { least: 0 },
  ),
  trace: define(
    ["dynamic", "sequence", "xs:string"],
    "sequence",
    (dynamic, value, label) => {
      dynamic.message(label ? `${label}: ${traced(value)}` : traced(value));
      return value;
    },
    { least: 1, creates: true },
  ),
};
