import { allOnPath } from "../../runtime/xpath/named-paths.js";
import { inDocumentOrder, NO_TREE, NodeCollector, NodeSet } from "../../runtime/xpath/node-set.js";
import { setOfNode } from "../../runtime/xpath/nodes.js";
import { rankOf } from "../../xml/document-order.js";
import type { CodeWriter } from "./code-writer.js";
import type { ManyNodes, NodeCode, NodeStream, NodesOperand, Shape } from "./context.js";

export const SINGLE: Shape = { single: true, ordered: true, distinct: true, disjoint: true };

export function nodeOperand({ tree, node, kind }: NodeCode, optional: boolean = false): NodesOperand {
  return { as: "node", tree, node, kind, optional };
}

export function sizeOf(stored: NodesOperand): string {
  if (stored.as === "node") return stored.optional ? `(${stored.node} < 0 ? 0 : 1)` : "1";
  return stored.as === "list" ? `${stored.nodes}.length` : `${stored.code}.size`;
}

export function arrayOf(stored: ManyNodes): string {
  return stored.as === "list" ? stored.nodes : `${stored.code}.nodes`;
}

function nodeAt(stored: ManyNodes, index: string): string {
  return stored.as === "list" ? `${stored.nodes}[${index}]` : `${stored.code}.nodeAt(${index})`;
}

/** The node at an index that is known to be in range. */
export function itemAt(code: CodeWriter, stored: NodesOperand, index: string): NodeCode {
  if (stored.as === "node") return stored;
  const node = code.constant(nodeAt(stored, index), "node");
  if (stored.as === "list") return { tree: stored.tree, node, kind: stored.kind };
  return { tree: code.constant(`${stored.code}.treeAt(${index})`, "tree"), node };
}

/** Loops over stored nodes. `index` counts from 0. */
export function eachStored(
  code: CodeWriter,
  stored: NodesOperand,
  visit: (node: NodeCode, index: string) => void,
): void {
  if (stored.as === "node") {
    code.when(stored.optional ? `${stored.node} >= 0` : "true", () => visit(stored, "0"));
    return;
  }
  const index = code.name("index");
  code.loop(`for (let ${index} = 0; ${index} < ${sizeOf(stored)}; ${index}++)`, () =>
    visit(itemAt(code, stored, index), index),
  );
}

export function streamOf(code: CodeWriter, stored: NodesOperand): NodeStream {
  const single = stored.as === "node";
  return {
    tree: stored.as === "set" ? null : stored.tree,
    kind: stored.as === "set" ? undefined : stored.kind,
    single,
    ordered: true,
    distinct: true,
    disjoint: single || (stored.as === "list" && stored.disjoint),
    stored,
    each: (visit): void => eachStored(code, stored, visit),
  };
}

/** Stores the nodes in the order that the stream gives them, which for a reverse axis is not document order. */
export function storeAsFound(code: CodeWriter, stream: NodeStream): NodesOperand {
  if (stream.stored !== undefined) return stream.stored;
  const { tree, kind, disjoint, named } = stream;
  if (tree === null) return collect(code, stream, "asAdded");
  const nodes = code.constant(named ? code.apply(allOnPath, ...named) : "[]", "nodes");
  if (named) code.scans++;
  else stream.each(({ node }) => code.line(`${nodes}.push(${node});`));
  return { as: "list", tree, nodes, kind, disjoint };
}

function collect(code: CodeWriter, stream: NodeStream, finish: "asAdded" | "sorted"): NodesOperand & { as: "set" } {
  const collector = code.constant(`new ${code.use(NodeCollector)}()`, "collector");
  stream.each(({ tree, node }) =>
    code.line(`${collector}.${stream.distinct ? "add" : "addRepeating"}(${tree}, ${node});`),
  );
  return { as: "set", code: code.constant(`${collector}.${finish}()`, "set") };
}

/** Stores the nodes in document order. */
export function store(code: CodeWriter, stream: NodeStream): NodesOperand {
  if (stream.stored !== undefined) return stream.stored;
  if (stream.single) return firstOf(code, stream);
  if (stream.whole !== undefined) return { as: "set", code: stream.whole() };
  if (stream.ordered) return storeAsFound(code, stream);
  const { tree, kind, disjoint } = stream;
  if (tree === null) return collect(code, stream, "sorted");
  const nodes = stream.distinct
    ? code.apply(inDocumentOrder, tree, listCode(storeAsFound(code, stream)))
    : `${collect(code, stream, "sorted").code}.nodes`;
  return { as: "list", tree, nodes: code.constant(nodes, "nodes"), kind, disjoint };
}

export function inOrder(code: CodeWriter, stream: NodeStream): NodeStream {
  return stream.ordered ? stream : streamOf(code, store(code, stream));
}

export function withoutRepeats(code: CodeWriter, stream: NodeStream): NodeStream {
  return stream.distinct ? stream : streamOf(code, store(code, stream));
}

/** The first node in document order. */
export function firstOf(code: CodeWriter, stream: NodeStream): NodesOperand & { as: "node" } {
  const { stored, kind } = stream;
  if (stored?.as === "node") return stored;
  if (stream.first !== undefined) {
    return {
      as: "node",
      tree: stream.tree as string,
      node: code.constant(stream.first, "first"),
      kind,
      optional: true,
    };
  }
  if (stored !== undefined) {
    const node = code.constant(`${sizeOf(stored)} > 0 ? ${nodeAt(stored, "0")} : -1`, "first");
    const tree = stored.as === "list" ? stored.tree : code.constant(`${stored.code}.treeAt(0)`, "tree");
    return { as: "node", tree, node, kind, optional: true };
  }
  const first = code.variable("-1", "first");
  const firstTree = stream.tree ?? code.variable(code.use(NO_TREE), "tree");
  code.exitable((exit) =>
    stream.each(({ tree, node }) => {
      const take = `${first} = ${node};${stream.tree === null ? ` ${firstTree} = ${tree};` : ""}`;
      if (stream.ordered) return code.line(`${take} ${exit}`);
      const isEarlier = `${tree} === ${firstTree} ? ${node} < ${first} : ${code.apply(rankOf, tree)} < ${code.apply(rankOf, firstTree)}`;
      return code.line(`if (${first} < 0 || (${isEarlier})) { ${take} }`);
    }),
  );
  return { as: "node", tree: firstTree, node: first, kind, optional: true };
}

/** Code that says whether some node passes `test`. The search stops at the first that does. */
export function someNode(code: CodeWriter, stream: NodeStream, test: (node: NodeCode) => string): string {
  const found = code.variable("false", "found");
  code.exitable((exit) => stream.each((node) => code.when(test(node), () => code.line(`${found} = true; ${exit}`))));
  return found;
}

export function isNotEmpty(code: CodeWriter, stream: NodeStream): string {
  const { stored } = stream;
  if (stream.first !== undefined) return `(${stream.first} >= 0)`;
  if (stored === undefined) return someNode(code, stream, () => "true");
  if (stored.as === "node") return stored.optional ? `(${stored.node} >= 0)` : "true";
  return `(${sizeOf(stored)} > 0)`;
}

/** Code for an array of nodes that are known to lie in one tree. */
export function listCode(stored: NodesOperand): string {
  if (stored.as !== "node") return arrayOf(stored);
  return stored.optional ? `(${stored.node} < 0 ? [] : [${stored.node}])` : `[${stored.node}]`;
}

/** Code for a `NodeSet`. */
export function setCode(code: CodeWriter, stored: NodesOperand): string {
  if (stored.as === "set") return stored.code;
  if (stored.as === "node") return code.apply(setOfNode, stored.tree, stored.node);
  return `new ${code.use(NodeSet)}(${stored.tree}, ${stored.nodes})`;
}
