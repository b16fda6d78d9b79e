import { XmlTransformError } from "../base/errors.js";
import { instructionName } from "../stylesheet/elements.js";
import { loadModuleGraph, type ModuleLoader, PLAIN_VIEW } from "../stylesheet/module-graph.js";
import type { Tree, TreeNode } from "../xml/tree.js";

export interface Modules {
  /** The main module first. */
  readonly trees: Tree[];
  /** For each module, the index in `trees` that each of its includes and imports names. */
  readonly links: Map<Tree, Map<number, number>>;
  /** The top-level XSLT elements, in rising import precedence. */
  readonly declarations: TreeNode[];
}

/** Reads every module through the application's rules, since the compiler itself can read nothing. */
export async function gatherModules(main: Tree, loadModule: ModuleLoader): Promise<Modules> {
  const graph = await loadModuleGraph(main, loadModule, PLAIN_VIEW, (error, link) => {
    // Only the compiler knows whether a link with use-when is wanted, and it will say so if it is.
    const isOptional = link?.tree.attributeValue(link.node, "use-when") !== undefined;
    if (!(isOptional && error instanceof XmlTransformError && error.code === "not-found")) throw error;
  });
  const links: Modules["links"] = new Map(graph.modules.map((tree) => [tree, new Map()]));
  for (const { element, target } of graph.links)
    links.get(element.tree)?.set(element.node, graph.modules.indexOf(target));
  const declarations = graph.declarations.map(({ element }) => element);
  return {
    trees: graph.modules,
    links,
    declarations: declarations.filter(({ tree, node }) => instructionName(tree, node) !== ""),
  };
}
