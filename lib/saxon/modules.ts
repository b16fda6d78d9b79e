import { placeError, XmlTransformError } from "../base/errors.js";
import type { MaybePromise } from "../base/pending.js";
import { XSLT_NAMESPACE } from "../stylesheet/namespaces.js";
import { locationOf } from "../stylesheet/place.js";
import { expandedName, splitQName, XML_NAMESPACE } from "../xml/names.js";
import { ELEMENT, type Tree, type TreeNode } from "../xml/tree.js";

export type ModuleLoader = (href: string, baseUrl: string) => MaybePromise<Tree>;

export interface Modules {
  /** The main module first. */
  readonly trees: Tree[];
  /** For each module, the index in `trees` that each of its includes and imports names. */
  readonly links: Map<Tree, Map<number, number>>;
  /** The top-level XSLT elements, in rising import precedence. */
  readonly declarations: TreeNode[];
}

/** The local name of an XSLT element, and "" for any other node. */
export function instructionName(tree: Tree, node: number): string {
  return tree.kinds[node] === ELEMENT && tree.name(node).uri === XSLT_NAMESPACE ? tree.name(node).local : "";
}

export function isYes(value: string | undefined): boolean {
  return value !== undefined && /^\s*(?:yes|true|1)\s*$/.test(value);
}

export function expandQName(qname: string, { tree, node }: TreeNode, usesDefault: boolean = false): string {
  const name = qname.trim();
  if (name.startsWith("Q{")) return name.slice(name.startsWith("Q{}") ? 3 : 1);
  const [prefix, local] = splitQName(name);
  return expandedName(prefix === "" && !usesDefault ? "" : (tree.scope(node).lookup(prefix) ?? ""), local);
}

export function baseUrlOf(tree: Tree, element: number): string {
  if (element <= 0) return tree.source.url;
  const outer = tree.entityUrls?.get(element) ?? baseUrlOf(tree, tree.parents[element]);
  const base = tree.attributeValue(element, `{${XML_NAMESPACE}}base`);
  return base !== undefined && URL.canParse(base, outer) ? new URL(base, outer).href : outer;
}

/** Reads every module through the application's rules, since the compiler itself can read nothing. */
export async function gatherModules(main: Tree, loadModule: ModuleLoader): Promise<Modules> {
  const trees: Tree[] = [];
  const links: Modules["links"] = new Map();
  const visit = async (tree: Tree, chain: readonly Tree[], imported: TreeNode[]): Promise<TreeNode[]> => {
    if (!trees.includes(tree)) trees.push(tree);
    const linked = links.get(tree) ?? new Map<number, number>();
    links.set(tree, linked);
    const own: TreeNode[] = [];
    for (const node of tree.children(tree.documentElement())) {
      const name = instructionName(tree, node);
      const href = name === "include" || name === "import" ? tree.attributeValue(node, "href") : undefined;
      if (name !== "") own.push({ tree, node });
      if (href === undefined) continue;
      try {
        const module = await loadModule(href, baseUrlOf(tree, node));
        if (chain.includes(module)) {
          throw new XmlTransformError(
            "stylesheet",
            `${module.source.name} includes or imports itself. Remove this xsl:${name}.`,
          );
        }
        const theirs = await visit(module, [...chain, module], imported);
        for (const declaration of theirs) (name === "import" ? imported : own).push(declaration);
        linked.set(node, trees.indexOf(module));
      } catch (error) {
        if (!(error instanceof XmlTransformError)) throw error;
        // Only the compiler knows whether this one is wanted, and it will say so if it is.
        if (error.code === "not-found" && tree.attributeValue(node, "use-when") !== undefined) continue;
        throw placeError(error, locationOf({ tree, node }));
      }
    }
    return own;
  };
  const imported: TreeNode[] = [];
  const own = await visit(main, [main], imported);
  return { trees, links, declarations: [...imported, ...own] };
}
