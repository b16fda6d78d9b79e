// This folder has the built-in lint rules, in a file for each subject. These are the rules about instructions.

import type { Severity } from "../../../config/check.js";
import { XSLT_NAMESPACE } from "../../../runtime/namespaces.js";
import { locationOf } from "../../../runtime/place.js";
import { isYes } from "../../../stylesheet/elements.js";
import { tokensOf } from "../../../xml/characters.js";
import { expandedName, isQName, XML_NAMESPACE } from "../../../xml/names.js";
import { COMMENT } from "../../../xml/tree.js";
import { once } from "../../once.js";
import type { Element } from "../../outline/module.js";
import type { Entry } from "../../outline/workspace.js";
import type { Problem, Rule, RuleContext, Rules } from "../rule.js";
import { callsApplication } from "./unused.js";

type Verdict = readonly [message: string, fix: string] | undefined;

const XML_SPACE = expandedName(XML_NAMESPACE, "space");
const DEFAULT_TEMPLATE_SIZE = 150;
const POINTLESS_IF_EMPTY = tokensOf("if for-each for-each-group otherwise when message");
const HTML_NAMES = tokensOf("div span br hr ul ol li tr td h1 h2 h3 img script textarea iframe");
const NAMED = tokensOf("variable param template function key attribute-set");

function elementRule(
  severity: Severity,
  summary: string,
  judge: (element: Element, context: RuleContext) => Verdict,
): Rule {
  return {
    severity,
    summary,
    *find(context): Iterable<Problem> {
      for (const element of context.module.elements) {
        const verdict = judge(element, context);
        if (verdict !== undefined) yield { at: locationOf(element), message: verdict[0], fix: verdict[1] };
      }
    },
  };
}

function emptyInstruction(element: Element, { entries }: RuleContext): Verdict {
  const { xsl, children, parent, tree } = element;
  if (!POINTLESS_IF_EMPTY.includes(xsl) || children.some((child) => child.xsl !== "sort") || element.hasText) return;
  // An empty branch keeps the later ones from running.
  if (xsl === "when" && parent?.children.at(-1) !== element) return;
  if (xsl === "message" && tree.attributes(element.node).length > 0) return;
  const hasComment = tree.children(element.node).some((child) => tree.kinds[child] === COMMENT);
  const keepsSpace = element.ancestorsAndSelf().some((holder) => holder.attribute(XML_SPACE) === "preserve");
  if ((hasComment && xsl !== "if" && xsl !== "for-each") || keepsSpace || callsApplication(element, entries)) return;
  return [`This ${element.qname} is empty, so it does nothing.`, "Remove it, or give it content."];
}

function bodyCouldBeSelect(element: Element): Verdict {
  const { children, qname } = element;
  if (!element.isBinding && element.xsl !== "with-param") return;
  if (element.attribute("as") !== undefined || element.attribute("select") !== undefined) return;
  const message = `This ${qname} builds a tree only to hold one string.`;
  const caveat = "Unlike a tree, an empty string tests as false.";
  if (children.length === 0 && element.hasText && element.xsl === "variable" && element.sites.length === 0) {
    const text = element.tree.stringValue(element.node);
    return /^[^'"<&\n]{1,60}$/.test(text) ? [message, `Write select="'${text}'".`] : undefined;
  }
  const [only] = children;
  if (children.length !== 1 || element.hasText || only.xsl !== "value-of") return;
  const select = only.attribute("select")?.replace(/\s+/g, " ");
  if (select === undefined || only.tree.attributes(only.node).length > 1) return;
  // From 2.0 on, xsl:value-of joins a whole sequence, which string() refuses.
  const joins = Number(element.inherited("version")) >= 2;
  return [message, joins ? `Use the select attribute. ${caveat}` : `Write select="string(${select})". ${caveat}`];
}

/** The `xsl:output` that makes an entry write HTML as XML, if there is one. */
const xmlOutputOfHtml = once(({ declarations, modules }: Entry): Element | undefined => {
  const outputs = declarations.filter((element) => element.xsl === "output" && element.name === undefined);
  const output = outputs.find((element) => element.attribute("method") !== undefined);
  if (output?.attribute("method")?.trim() !== "xml") return undefined;
  // A stylesheet with a root template of its own may import one that writes HTML, and never let it.
  const start = declarations.find(
    (element) => element.attribute("match")?.trim() === "/" && !element.attribute("mode"),
  );
  const imported = new Set(
    start?.module.links.flatMap(({ element, target }) => (element.xsl === "import" ? [target] : [])),
  );
  for (const module of imported) for (const { target } of module.links) imported.add(target);
  const literals = modules.flatMap((module) =>
    imported.has(module) ? [] : module.elements.filter(({ xsl }) => xsl === ""),
  );
  const isElsewhere = ({ xsl, qname }: Element): boolean =>
    xsl === "result-document" || xsl === "variable" || qname.endsWith(":document");
  const written = literals.filter((element) => !element.ancestorsAndSelf().some(isElsewhere));
  const names = new Set(written.map(({ tree, node }) => tree.name(node).expanded));
  // Other vocabularies, such as WML and RSS, borrow HTML's names inside elements of their own.
  const outermost = written.filter((element) => element.parent?.ancestorsAndSelf().every(({ xsl }) => xsl !== ""));
  const atRoot = outermost.filter(({ top }) => /^\s*\/[^/]*$/.test(top.attribute("match") ?? ""));
  const startsAsHtml = atRoot.some(({ tree, node }) => HTML_NAMES.includes(tree.name(node).expanded));
  return names.has("html") || startsAsHtml ? output : undefined;
});

export const INSTRUCTION_RULES: Rules = {
  "empty-instruction": elementRule("warning", "An instruction that does nothing because it is empty", emptyInstruction),
  "prefer-select": elementRule("info", "A variable or parameter whose body could be a select", bodyCouldBeSelect),
  "fixed-element-name": elementRule("info", "xsl:element with a fixed name", (element) => {
    const name = element.attribute("name") ?? "";
    if (element.xsl !== "element" || !isQName(name) || element.attribute("namespace") !== undefined) return;
    if (element.name?.startsWith(`{${XSLT_NAMESPACE}}`)) return;
    return [
      `The name "${name}" is fixed, so ${element.qname} is not needed.`,
      `Write <${name}>. It also copies the namespaces in scope that are not excluded.`,
    ];
  }),
  "disable-output-escaping": elementRule("warning", "Text that is written without escaping", (element) => {
    if (element.xsl === "" || !isYes(element.attribute("disable-output-escaping"))) return;
    return element.xsl === "text"
      ? [
          "Unescaped text can break the result's markup.",
          "Write elements and characters as themselves, and a doctype with xsl:output.",
        ]
      : [
          "This writes a value as markup, so a document can inject elements and scripts.",
          "Copy nodes with xsl:copy-of, or set the sanitize option.",
        ];
  }),
  "html-as-xml": elementRule(
    "warning",
    "The xml output method on a stylesheet that writes HTML",
    (element, { entries }) => {
      if (element.xsl !== "output" || !entries.some((entry) => xmlOutputOfHtml(entry) === element)) return;
      return [
        'The stylesheet writes HTML with method="xml". Browsers misread <script/> and <div/>.',
        'Set method="html", or put the elements in the XHTML namespace.',
      ];
    },
  ),
  "large-template": elementRule("info", "A template with more elements than maxTemplateSize", (element, { config }) => {
    if (element.xsl !== "template" && element.xsl !== "function") return;
    const size = element.descendantsAndSelf().length - 1;
    const most = config.maxTemplateSize ?? DEFAULT_TEMPLATE_SIZE;
    if (size <= most) return;
    return [`This ${element.xsl} holds ${size} elements, more than ${most}.`, "Split it into smaller ones."];
  }),
  "short-name": elementRule("info", "A name of one letter", (element) => {
    const name = element.attribute("name")?.trim() ?? "";
    if (!NAMED.includes(element.xsl) || !/^(?:.+:)?[A-Za-z]$/.test(name)) return;
    return [`The name "${name}" has one letter.`, "Use a name that says what it stands for."];
  }),
};
