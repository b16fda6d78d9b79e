// The one walk over xsl:include and xsl:import. This folder holds what every engine and tool must agree on about a
// stylesheet's files: which modules it has, how strong each is, and where its references lead.

import { noted } from "../base/error-notes.js";
import { placeError, XmlTransformError } from "../base/errors.js";
import type { MaybePromise, Waiting } from "../base/pending.js";
import { andThen, attempt, drive, waitFor } from "../base/pending.js";
import { baseUrlOf } from "../runtime/base-url.js";
import { locationOf } from "../runtime/place.js";
import { ELEMENT, type Tree, type TreeNode } from "../xml/tree.js";
import { instructionName } from "./elements.js";
import { stylesheetError } from "./place.js";

export type ModuleLoader = (href: string, baseUrl: string) => MaybePromise<Tree>;

/** How an engine or tool sees a module's top level. `Element` is its own view of an element. */
export interface ModuleView<Element extends TreeNode> {
  /** It is stepped through as the walk goes on, so a generator may depend on the modules that came before. */
  topLevelOf(tree: Tree): Iterable<Element>;
  /** Nothing leaves the include or import among the declarations, unfollowed. */
  hrefOf(link: Element): string | undefined;
}

export interface Declaration<Element extends TreeNode = TreeNode> {
  readonly element: Element;
  /** Its import precedence (XSLT 1.0, section 2.6.2). Higher is stronger. */
  readonly precedence: number;
  /** The modules that its own module imports have the precedences from this one up to its own. */
  readonly lowestImported: number;
}

export interface ModuleGraph<Element extends TreeNode = TreeNode> {
  /** Each module once, the main one first. */
  readonly modules: Tree[];
  /** The includes and imports that were followed. */
  readonly links: { readonly element: Element; readonly target: Tree }[];
  /** All other top-level elements, weakest first. */
  readonly declarations: Declaration<Element>[];
}

/** Modules as they are written, with no checks. */
export const PLAIN_VIEW: ModuleView<TreeNode> = {
  topLevelOf(tree: Tree): TreeNode[] {
    const root = tree.documentElement();
    const children = instructionName(tree, root) === "" ? [] : tree.children(root);
    return children.filter((node) => tree.kinds[node] === ELEMENT).map((node) => ({ tree, node }));
  },
  hrefOf: ({ tree, node }: TreeNode): string | undefined => tree.attributeValue(node, "href"),
};

/** Modules that each import the next one twice would otherwise take for ever. */
const MOST_LINKS = 10_000;

/** `onError` throws, or returns so that the walk goes on without that link. It is synchronous if `load` is. */
export function loadModuleGraph<Element extends TreeNode>(
  main: Tree,
  load: ModuleLoader,
  view: ModuleView<Element>,
  onError: (error: unknown, link?: Element) => void,
): MaybePromise<ModuleGraph<Element>> {
  const modules = new Map([[main.source.url, main]]);
  const links: ModuleGraph<Element>["links"] = [];
  const declarations: Declaration<Element>[] = [];
  let nextPrecedence = 0;

  /** `chain` is the modules that led here. Gives it with the link's target added. */
  function* follow(link: Element, href: string, chain: readonly Tree[]): Waiting<Tree[]> {
    if (links.length >= MOST_LINKS)
      throw stylesheetError(`The stylesheet imports and includes more than ${MOST_LINKS} modules.`, link);
    let loaded: Tree;
    try {
      loaded = yield* waitFor(load(href, baseUrlOf(link.tree, link.node)));
    } catch (error) {
      throw error instanceof XmlTransformError
        ? noted(placeError(error, locationOf(link)), { standardCode: "XTSE0165" })
        : error;
    }
    const target = modules.get(loaded.source.url) ?? loaded;
    if (chain.includes(target)) {
      const circle = [...chain, target].map(({ source }) => source.name).join(" → ");
      const verb = instructionName(link.tree, link.node);
      const error = stylesheetError(`A stylesheet cannot ${verb} itself: ${circle}. Remove one of these links.`, link);
      throw noted(error, { standardCode: verb === "include" ? "XTSE0180" : "XTSE0210" });
    }
    modules.set(target.source.url, target);
    links.push({ element: link, target });
    return [...chain, target];
  }

  function* include(chain: readonly Tree[], elements: Element[]): Waiting<void> {
    for (const element of view.topLevelOf(chain[chain.length - 1])) {
      const name = instructionName(element.tree, element.node);
      try {
        const href = name === "include" || name === "import" ? view.hrefOf(element) : undefined;
        if (href === undefined) elements.push(element);
        else if (name === "include") yield* include(yield* follow(element, href, chain), elements);
        else yield* importModule(yield* follow(element, href, chain));
      } catch (error) {
        onError(error, element);
      }
    }
  }

  function* importModule(chain: readonly Tree[]): Waiting<void> {
    const lowestImported = nextPrecedence;
    const elements: Element[] = [];
    yield* include(chain, elements);
    const precedence = nextPrecedence++;
    for (const element of elements) declarations.push({ element, precedence, lowestImported });
  }

  const walked = attempt(() => drive(importModule([main])), onError);
  return andThen(walked, () => ({ modules: [...modules.values()], links, declarations }));
}
