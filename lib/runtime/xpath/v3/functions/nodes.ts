// Chapter 13 of Functions and Operators, and the identifiers of section 14.5.
import { meter } from "../../../../base/deadline.js";
import { isNcName } from "../../../../xml/names.js";
import {
  ATTRIBUTE,
  ELEMENT,
  NAMESPACE,
  PROCESSING_INSTRUCTION,
  ROOT,
  type Tree,
  type TreeNode,
} from "../../../../xml/tree.js";
import type { Environment } from "../../library.js";
import { inDocumentOrder } from "../../node-set.js";
import { isInLanguage } from "../../nodes.js";
import { normalizeSpace } from "../../strings.js";
import { FUNCTION_NAMESPACE } from "../context.js";
import { KIND_NAMES } from "../types/sequence-type.js";
import { fail } from "../values/errors.js";
import { itemsOf, NodeItem, pack } from "../values/items.js";
import { asNodeSet } from "../values/nodes.js";
import { type Definition, define, type FunctionTable, ofNode } from "./define.js";
import { idReferencesOf, idsOf } from "./markup/identifiers.js";
import { wordsOf } from "./strings/functions.js";

function pathStep(tree: Tree, node: number): string {
  const kind = tree.kinds[node];
  const { uri, local } = tree.name(node);
  if (kind === ATTRIBUTE) return uri === "" ? `@${local}` : `@Q{${uri}}${local}`;
  if (kind === NAMESPACE) return `namespace::${local || `*[Q{${FUNCTION_NAMESPACE}}local-name()=""]`}`;
  let position = 1;
  for (let sibling = tree.starts[tree.parents[node]]; sibling < node; sibling = tree.ends[sibling]) {
    if (tree.keys[tree.names[sibling]] === tree.keys[tree.names[node]]) position++;
    meter.fuel--;
  }
  const test =
    kind === ELEMENT ? `Q{${uri}}${local}` : `${KIND_NAMES[kind]}(${kind === PROCESSING_INSTRUCTION ? local : ""})`;
  return `${test}[${position}]`;
}

function pathOf({ tree, node }: NodeItem): string {
  let path = "";
  for (let step = node; step !== tree.top; step = tree.parents[step]) path = `/${pathStep(tree, step)}${path}`;
  return tree.kinds[tree.top] === ROOT ? path || "/" : `Q{${FUNCTION_NAMESPACE}}root()${path}`;
}

function isAncestor({ tree, node }: TreeNode, other: TreeNode | undefined): boolean {
  if (other?.tree !== tree || other.node === node) return false;
  // Namespace nodes lie outside their element's range.
  const inner = tree.kinds[other.node] === NAMESPACE ? tree.parents[other.node] : other.node;
  return inner >= node && inner < tree.ends[node];
}

function sorted(nodes: readonly NodeItem[]): readonly NodeItem[] {
  return itemsOf(asNodeSet(pack(nodes))) as readonly NodeItem[];
}

function outermost(nodes: readonly NodeItem[]): NodeItem[] {
  const kept: NodeItem[] = [];
  for (const item of sorted(nodes)) if (kept.length === 0 || !isAncestor(kept[kept.length - 1], item)) kept.push(item);
  return kept;
}

function byIdentifier(find: (values: readonly string[], tree: Tree, environment: Environment) => number[]): Definition {
  return define(
    ["environment", "xs:string*", "node()"],
    "node()*",
    (environment, values, { tree }) => {
      if (tree.top !== 0) fail("FODC0001", "IDs can be looked up only in a document, and this node is in none.");
      return inDocumentOrder(tree, find(values, tree, environment)).map((node) => new NodeItem(tree, node));
    },
    { defaultsTo: "item" },
  );
}

/** Without a schema, only attributes are IDs, so id() and element-with-id() are the same. */
const ELEMENTS_WITH_ID: Definition = {
  ...byIdentifier((values, tree) =>
    values.flatMap((list) => wordsOf(list).filter(isNcName)).flatMap((id) => idsOf(tree).get(id) ?? []),
  ),
  result: "element()*",
};

export const NODE_FUNCTIONS: FunctionTable = {
  "namespace-uri": define(["node()?"], "xs:anyURI", (item) => item?.tree.name(item.node).uri ?? "", {
    defaultsTo: "item",
  }),
  lang: define(
    ["xs:string?", "node()"],
    "xs:boolean",
    (language = "", { tree, node }) => isInLanguage(tree, node, language),
    {
      defaultsTo: "item",
    },
  ),
  root: ofNode("node()?", ({ tree }) => new NodeItem(tree, tree.top)),
  path: ofNode("xs:string?", pathOf),
  "has-children": define(
    ["node()?"],
    "xs:boolean",
    (item) => item !== undefined && item.tree.childrenStart(item.node) < item.tree.ends[item.node],
    { defaultsTo: "item" },
  ),
  innermost: define(["node()*"], "node()*", (nodes) =>
    sorted(nodes).filter((item, index, all) => !isAncestor(item, all[index + 1])),
  ),
  outermost: define(["node()*"], "node()*", outermost),
  id: ELEMENTS_WITH_ID,
  "element-with-id": ELEMENTS_WITH_ID,
  idref: byIdentifier((values, tree, environment) => {
    const wanted = new Set(values.map(normalizeSpace).filter(isNcName));
    return idReferencesOf(tree, environment).filter((attribute) =>
      wordsOf(tree.value(attribute)).some((id) => wanted.has(id)),
    );
  }),
  "generate-id": define(
    ["dynamic", "node()?"],
    "xs:string",
    (dynamic, item) => (item ? dynamic.generateId(item.tree, item.node) : ""),
    {
      defaultsTo: "item",
    },
  ),
};
