import { placeError, XmlTransformError } from "../../base/errors.js";
import type { MaybePromise } from "../../base/pending.js";
import { DRAFT_XSL_NAMESPACE, XSLT_NAMESPACE } from "../../stylesheet/namespaces.js";
import { locationOf } from "../../stylesheet/place.js";
import { expandedName } from "../../xml/names.js";
import type { Tree } from "../../xml/tree.js";
import { StyleElement } from "./style-element.js";

export type ModuleLoader = (href: string, baseUrl: string, from: Tree) => MaybePromise<Tree>;

/** Throws the error, or notes it so that reading can go on. */
export type ErrorHandler = (error: unknown) => void;

/** A top-level element, or the document element of a literal result stylesheet. */
export interface Declaration {
  readonly element: StyleElement;
  readonly precedence: number;
  readonly lowestImported: number;
}

/** Modules that each import the next one twice would otherwise take for ever. */
const MOST_MODULES = 10_000;

/** Follows imports and includes. The declarations come weakest first. */
export async function loadModules(
  main: Tree,
  load: ModuleLoader,
  onError: ErrorHandler,
): Promise<{ modules: Tree[]; declarations: Declaration[] }> {
  const modules = new Map([[main.source.url, main]]);
  const declarations: Declaration[] = [];
  let nextPrecedence = 0;
  let loads = 0;

  async function open(reference: StyleElement, chain: readonly Tree[]): Promise<Tree> {
    reference.checkAttributes();
    reference.children([]);
    const href = reference.required("href");
    if (++loads > MOST_MODULES)
      reference.fail(`The stylesheet imports and includes more than ${MOST_MODULES} modules.`);
    let tree: Tree;
    try {
      tree = await load(href, reference.tree.baseUrl(reference.node), reference.tree);
    } catch (error) {
      throw error instanceof XmlTransformError ? placeError(error, locationOf(reference)) : error;
    }
    if (chain.some(({ source }) => source.url === tree.source.url)) {
      const circle = [...chain, tree].map(({ source }) => source.name).join(" → ");
      reference.failIn("href", `A stylesheet cannot ${reference.xsl} itself: ${circle}. Remove one of these links.`);
    }
    modules.set(tree.source.url, tree);
    return tree;
  }

  async function include(chain: readonly Tree[], elements: StyleElement[]): Promise<void> {
    let mayImport = true;
    for (const element of topLevelOf(chain[chain.length - 1])) {
      mayImport &&= element.xsl === "import";
      try {
        if (element.xsl === "include") await include([...chain, await open(element, chain)], elements);
        else if (element.xsl !== "import") elements.push(element);
        else if (mayImport || element.isLenient) await importModule([...chain, await open(element, chain)]);
        else element.fail("xsl:import must come before every other top-level element. Move it to the top.");
      } catch (error) {
        onError(error);
      }
    }
  }

  async function importModule(chain: readonly Tree[]): Promise<void> {
    const lowestImported = nextPrecedence;
    const elements: StyleElement[] = [];
    await include(chain, elements);
    const precedence = nextPrecedence++;
    for (const element of elements) declarations.push({ element, precedence, lowestImported });
  }

  await importModule([main]).catch(onError);
  return { modules: [...modules.values()], declarations };
}

function topLevelOf(tree: Tree): StyleElement[] {
  const root = new StyleElement(tree, tree.documentElement());
  if (root.xsl === "stylesheet" || root.xsl === "transform") {
    root.readScopeAttributes();
    root.checkAttributes();
    if (root.attribute("version") === undefined) root.fail(`${root.name.qname} needs a version. Add version="1.0".`);
    return root.children();
  }
  if (root.xsl === "" && root.attribute(expandedName(XSLT_NAMESPACE, "version")) !== undefined) return [root];
  return root.fail(whyNoStylesheet(root));
}

function whyNoStylesheet({ name, namespaces }: StyleElement): string {
  if ([...namespaces.bindings().values()].includes(DRAFT_XSL_NAMESPACE)) {
    return (
      `The namespace "${DRAFT_XSL_NAMESPACE}" is a 1998 draft, not XSLT. Change it to "${XSLT_NAMESPACE}", add ` +
      'version="1.0", and rewrite what only the draft had, such as xsl:eval and order-by.'
    );
  }
  if (name.local === "stylesheet" || name.local === "transform") {
    return `${name.qname} is in the namespace "${name.uri}". It must be exactly "${XSLT_NAMESPACE}".`;
  }
  const advice =
    name.local.toLowerCase() === "html"
      ? 'This is an HTML page, perhaps a server\'s error page. If it is meant as a stylesheet, give it xsl:version="1.0".'
      : "Check that the document and the stylesheet are not swapped.";
  return `Expected a stylesheet, which starts with xsl:stylesheet, but found <${name.qname}>. ${advice}`;
}
