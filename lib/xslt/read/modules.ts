import { DRAFT_XSL_NAMESPACE, XSLT_NAMESPACE } from "../../runtime/namespaces.js";
import { instructionName } from "../../stylesheet/elements.js";
import type { Declaration as GraphDeclaration, ModuleView } from "../../stylesheet/module-graph.js";
import { expandedName } from "../../xml/names.js";
import { ELEMENT, type Tree } from "../../xml/tree.js";
import type { Flaws } from "./flaws.js";
import { StyleElement } from "./style-element.js";

/** Throws the error, or notes it so that reading can go on. */
export type ErrorHandler = (error: unknown) => void;

/** A top-level element, or the document element of a literal result stylesheet. */
export type Declaration = GraphDeclaration<StyleElement>;

/** A module's top level, checked by the rules of XSLT 1.0. */
export function checkedView(flaws: Flaws): ModuleView<StyleElement> {
  return { topLevelOf: (tree) => topLevelOf(tree, flaws), hrefOf };
}

function hrefOf(link: StyleElement): string {
  const { tree, node } = link;
  const isLate = (): boolean =>
    tree
      .children(tree.parents[node])
      .some((other) => other < node && tree.kinds[other] === ELEMENT && instructionName(tree, other) !== "import");
  if (link.xsl === "import" && !link.isLenient && isLate())
    link.fail("xsl:import must come before every other top-level element. Move it to the top.");
  link.checkAttributes();
  link.children([]);
  return link.required("href");
}

function topLevelOf(tree: Tree, flaws: Flaws): StyleElement[] {
  const root = new StyleElement(tree, tree.documentElement(), flaws);
  if (root.xsl === "stylesheet" || root.xsl === "transform") {
    root.readScopeAttributes();
    root.checkAttributes();
    if (root.attribute("version") === undefined)
      root.tolerate(`${root.name.qname} needs a version. Add version="1.0".`);
    return root.children();
  }
  if (root.xsl === "" && root.attribute(expandedName(XSLT_NAMESPACE, "version")) !== undefined) return [root];
  return root.fail(whyNoStylesheet(root));
}

export function whyNoStylesheet({ name, namespaces }: StyleElement): string {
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
