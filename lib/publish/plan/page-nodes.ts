import { excerpt } from "../../base/errors.js";
import { invalidOptions } from "../../base/option-rules.js";
import type { ParseOptions, SelectOptions, TransformOptions } from "../../core/index.js";
import { select } from "../../core/index.js";
import { parseDocument } from "../../core/internal.js";
import { isStructure } from "../../nodes/structures.js";
import type { XmlNode } from "../../nodes/xml-node.js";
import { unwrapNode } from "../../xml/node-handle.js";
import { fillOutput } from "../output-path.js";
import type { Recipe } from "./page-rules.js";

/** The nodes of one document that each get a page. */
export interface PageNodes {
  readonly nodes: readonly XmlNode[];
  outputOf(node: XmlNode, documentPath: string): string;
}

/** The prefixes that a document's first element declares. */
export function prefixesOf(node: XmlNode): Record<string, string> {
  const tree = unwrapNode(node)?.tree;
  const bindings =
    tree === undefined || tree.documentElement() < 0 ? [] : tree.scope(tree.documentElement()).bindings();
  return Object.fromEntries([...bindings].filter(([prefix]) => prefix !== ""));
}

export async function findPageNodes(
  { each, output, namespaces }: Recipe,
  options: TransformOptions,
  onDependency: (file: string) => void,
): Promise<PageNodes> {
  const document = await parseDocument(options as ParseOptions, onDependency);
  const { params, limits, locale } = options;
  // XPath 1.0 has no value for an object, or for a list of anything but strings or nodes.
  const isListable = (item: unknown): boolean => typeof item === "string" || unwrapNode(item) !== undefined;
  const fits = (value: unknown): boolean => !isStructure(value) || (Array.isArray(value) && value.every(isListable));
  const variables = Object.fromEntries(Object.entries(params ?? {}).filter(([, value]) => fits(value)));
  const query: SelectOptions = { variables, limits, locale, namespaces: { ...prefixesOf(document), ...namespaces } };
  const nodes = each === undefined ? [document] : select(document, each, query);
  if (!Array.isArray(nodes)) {
    throw invalidOptions(`"each" must select nodes, but ${excerpt(each ?? "")} gives a ${typeof nodes}.`);
  }
  const asText = { ...query, as: "string" } as const;
  return {
    nodes,
    outputOf: (node, documentPath) => fillOutput(output, documentPath, (xpath) => select(node, xpath, asText)),
  };
}
