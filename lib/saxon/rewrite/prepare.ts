// Rewrites a stylesheet for saxon-js, so that its reads, extension calls and result documents come to the application.
import { isRemote } from "../../base/urls.js";
import { baseUrlOf } from "../../runtime/base-url.js";
import { XSLT_NAMESPACE } from "../../runtime/namespaces.js";
import type { Value } from "../../runtime/xpath/values.js";
import {
  EXPRESSION_ATTRIBUTES,
  expandQName,
  instructionName,
  isYes,
  PATTERN_ATTRIBUTES,
} from "../../stylesheet/elements.js";
import { type ElementEdit, escapeOnOneLine, numberedMarkup, type Rewrites } from "../../stylesheet/numbered-markup.js";
import type { Tree, TreeNode } from "../../xml/tree.js";
import type { Modules } from "../modules.js";
import { OUTPUT_ATTRIBUTES } from "../output.js";
import { toSaxonUrl } from "../saxon-urls.js";
import { type HostCallSite, hostCall, type RewriteContext } from "./call-sites.js";
import { type Provenance, provenanceOf, usesInstruction } from "./provenance.js";
import { rewriteExpression, rewriteTemplate, templateAsExpression } from "./rewrite-calls.js";
import { askToRead } from "./rewrite-reads.js";
import { expressionFor, forDeclaredType } from "./static-params.js";
import { loopFor } from "./tail-calls.js";

/** The stylesheet as saxon-js gets it. */
export interface Prepared {
  readonly texts: string[];
  /** No two modules share a line number, so a line alone names an element. */
  readonly elementsByLine: (TreeNode | undefined)[];
  readonly sites: HostCallSite[];
  readonly provenance: Provenance;
  /** It has `xsl:try`. */
  readonly catchesErrors: boolean;
  readonly stripsSpace: boolean;
}

/** What the rewrites of all modules share. */
interface WholeStylesheet extends Pick<Prepared, "sites" | "provenance"> {
  /** The expanded names of its own functions. */
  readonly defined: ReadonlySet<string>;
  readonly staticParams: ReadonlyMap<string, Value>;
}

const SIMPLE_CONTENT: readonly string[] = ["attribute", "comment", "processing-instruction", "namespace", "value-of"];

/** The nearest value of an attribute that XSLT elements have bare, and other elements in the XSLT namespace. */
function inherited(tree: Tree, element: number, name: string): string | undefined {
  for (let node = element; node > 0; node = tree.parents[node]) {
    const value = tree.attributeValue(node, instructionName(tree, node) === "" ? `{${XSLT_NAMESPACE}}${name}` : name);
    if (value !== undefined) return value;
  }
  return undefined;
}

function isTopLevelData(tree: Tree, element: number): boolean {
  const parent = tree.parents[element];
  return (
    parent > 0 &&
    tree.parents[parent] === 0 &&
    instructionName(tree, parent) !== "" &&
    instructionName(tree, element) === "" &&
    tree.name(element).uri !== ""
  );
}

/** Escaping means nothing in what becomes a string. */
function writesUnescaped(tree: Tree, element: number): boolean {
  if (!["text", "value-of"].includes(instructionName(tree, element))) return false;
  for (let outer = tree.parents[element]; outer > 0; outer = tree.parents[outer]) {
    if (SIMPLE_CONTENT.includes(instructionName(tree, outer))) return false;
  }
  return isYes(tree.attributeValue(element, "disable-output-escaping")) && !inherited(tree, element, "as");
}

/** A literal result stylesheet would copy an `xml:base` of its own into the result. */
function asStylesheet(tree: Tree, root: number): ElementEdit | undefined {
  const version = tree.attributeValue(root, `{${XSLT_NAMESPACE}}version`);
  if (version === undefined) return undefined;
  const attributes = `version="${escapeOnOneLine(version)}" xml:base="${escapeOnOneLine(toSaxonUrl(tree.source.url))}"`;
  return {
    before: `<xsl:stylesheet xmlns:xsl="${XSLT_NAMESPACE}" ${attributes}><xsl:template match="/">`,
    after: "</xsl:template></xsl:stylesheet>",
  };
}

class ModuleRewrites implements Rewrites {
  constructor(
    private readonly tree: Tree,
    private readonly links: ReadonlyMap<number, number>,
    private readonly loops: ReadonlyMap<number, ElementEdit>,
    private readonly whole: WholeStylesheet,
  ) {}

  attributes(element: number, own: Map<string, string>): Map<string, string> {
    const { tree } = this;
    const instruction = instructionName(tree, element);
    const context = this.contextAt(element);
    for (const [name, value] of isYes(own.get("static")) && instruction !== "" ? [] : own) {
      // What is evaluated while compiling has no application to call.
      if (/^xml(?:ns)?(?::|$)|(?:^|:)use-when$/.test(name) || (instruction !== "" && name.startsWith("_"))) continue;
      own.set(
        name,
        instruction !== "" && (EXPRESSION_ATTRIBUTES.has(name) || PATTERN_ATTRIBUTES.has(name))
          ? rewriteExpression(value, context)
          : rewriteTemplate(value, context),
      );
    }
    if (instruction !== "" && (tree.parents[element] === 0 || own.has("xml:base")))
      own.set("xml:base", toSaxonUrl(baseUrlOf(tree, element)));
    if (instruction === "param" && isYes(own.get("static"))) this.supplyStatic(element, own);
    if (this.links.has(element)) own.set("href", `file:///xsl-module-${this.links.get(element)}`);
    // We serialize, and saxon-js refuses versions of HTML that our serializer takes.
    if (instruction === "output") for (const name of ["version", "html-version", "encoding"]) own.delete(name);
    if (instruction === "call-template" && this.loops.has(element)) own.delete("name");
    if (instruction === "evaluate" && !own.has("base-uri")) own.set("base-uri", "{static-base-uri()}");
    if (instruction === "result-document") this.redirectResult(own, context);
    // saxon-js knows no line for these two instructions, so they say where they are as they start.
    const announced = (attribute: string): string =>
      hostCall(context.addSite({ kind: "announce" }), [templateAsExpression(own.get(attribute) ?? "")]);
    if (instruction === "message" && (own.get("terminate") ?? "no") !== "no")
      own.set("terminate", `{${announced("terminate")}}`);
    if (instruction === "source-document" && own.has("href"))
      own.set("href", `{${askToRead("locate", context, { href: announced("href") })}}`);
    if (
      instruction === "sort" &&
      !own.has("lang") &&
      !own.has("collation") &&
      !inherited(tree, element, "default-collation")
    ) {
      // Unless the application has chosen a locale, only XSLT 1.0 sorts by a language.
      const otherwise = Number(inherited(tree, element, "version")) < 2 ? "en-US" : "";
      own.set("lang", `{(${hostCall(context.addSite({ kind: "locale" }))}[.], '${otherwise}')[1]}`);
    }
    return own;
  }

  text(node: number, value: string): string {
    const parent = this.tree.parents[node];
    return value.includes("{") && isYes(inherited(this.tree, parent, "expand-text"))
      ? rewriteTemplate(value, this.contextAt(parent))
      : value;
  }

  edit(element: number): ElementEdit | null | undefined {
    const { tree } = this;
    if (isTopLevelData(tree, element)) return null;
    if (this.loops.has(element)) return this.loops.get(element);
    if (tree.parents[element] === 0 && instructionName(tree, element) === "") return asStylesheet(tree, element);
    if (!writesUnescaped(tree, element)) return undefined;
    // A result tree cannot hold unescaped text, so such text goes into an element whose name no document can know.
    const name = `{${hostCall(this.contextAt(element).addSite({ kind: "raw-marker" }))}}`;
    const xsl = tree.name(element).qname.replace(/[^:]*$/, "");
    return { before: `<${xsl}element name="${name}" namespace="">`, after: `</${xsl}element>` };
  }

  private supplyStatic(node: number, own: Map<string, string>): void {
    const value = this.whole.staticParams.get(expandQName(own.get("name") ?? "", { tree: this.tree, node }));
    if (value === undefined) return;
    for (const name of ["required", "_required", "_select"]) own.delete(name);
    own.set("select", expressionFor(forDeclaredType(value, own.get("as"))));
  }

  /** saxon-js tells neither the href as written nor the output settings, so the instruction reports them itself. */
  private redirectResult(own: Map<string, string>, context: RewriteContext): void {
    const attributes = ["href", "format", ...OUTPUT_ATTRIBUTES].filter((name) => own.has(name));
    const values = attributes.map((name) => templateAsExpression(own.get(name) ?? ""));
    own.set("href", `{${hostCall(context.addSite({ kind: "result-document", attributes }), values)}}`);
    for (const name of ["output-version", "html-version", "encoding"]) own.delete(name);
  }

  private contextAt(node: number): RewriteContext {
    const { tree } = this;
    const { defined, sites, provenance } = this.whole;
    return {
      defined,
      password: provenance.password && !isRemote(tree.baseUrl(node)) ? provenance.password : undefined,
      lookup: (prefix) => tree.scope(node).lookup(prefix),
      addSite: (request) => sites.push({ ...request, element: { tree, node } }) - 1,
    };
  }
}

function namedDeclarations(
  declarations: readonly TreeNode[],
  instruction: string,
): [name: string, element: TreeNode][] {
  return declarations.flatMap((element): [string, TreeNode][] => {
    const name =
      instructionName(element.tree, element.node) === instruction
        ? element.tree.attributeValue(element.node, "name")
        : undefined;
    return name === undefined ? [] : [[expandQName(name, element), element]];
  });
}

export function prepare({ trees, links, declarations }: Modules, staticParams: ReadonlyMap<string, Value>): Prepared {
  const defined = new Set(namedDeclarations(declarations, "function").map(([name]) => name));
  // Of several templates with one name, only the last is what a call of that name reaches.
  const templates = [...new Map(namedDeclarations(declarations, "template")).values()];
  const prepared: Prepared = {
    texts: [],
    elementsByLine: [undefined],
    sites: [],
    provenance: provenanceOf(trees),
    catchesErrors: usesInstruction(trees, "try"),
    stripsSpace: usesInstruction(trees, "strip-space"),
  };
  const whole: WholeStylesheet = { ...prepared, defined, staticParams };
  for (const tree of trees) {
    const loops = new Map(
      templates.flatMap((template) => (template.tree === tree ? [...loopFor(tree, template.node)] : [])),
    );
    const { text, elements } = numberedMarkup(
      tree,
      new ModuleRewrites(tree, links.get(tree) ?? new Map(), loops, whole),
    );
    prepared.texts.push("\n".repeat(prepared.elementsByLine.length - 1) + text);
    for (const node of elements.slice(1)) prepared.elementsByLine.push({ tree, node });
  }
  return prepared;
}
