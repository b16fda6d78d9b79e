import { excerpt } from "../../base/errors.js";
import { didYouMean } from "../../base/text/suggest.js";
import { XSLT_NAMESPACE } from "../../runtime/namespaces.js";
import { tokensOf } from "../../xml/characters.js";
import { expandedName, isQName, type QName } from "../../xml/names.js";
import { isWhiteSpace } from "../../xml/strip-space.js";
import { CONTEXT, type Expression, failure, stepFrom, stringLiteral } from "../../xpath/syntax.js";
import type { Argument, AttributeSet, Branch, Instruction, SortKey } from "../model.js";
import type { BodyReader, InstructionReader } from "./bodies.js";
import { extensionElement, fallbackOf } from "./extension-elements.js";
import type { Scope } from "./scope.js";
import type { StyleElement } from "./style-element.js";
import { v3Hint, XSLT_ELEMENTS } from "./vocabulary.js";

const CHILDREN = stepFrom(CONTEXT, { axis: "child", test: {}, predicates: [] });

const READERS = new Map(
  Object.entries<InstructionReader>({
    text(at) {
      const pieces = at
        .content()
        .map((item) => (typeof item === "string" ? item : item.fail("xsl:text may hold only text.")));
      return { is: "text", at, text: pieces.join(""), isRaw: at.isYes("disable-output-escaping") };
    },
    "value-of"(at, scope) {
      at.children([]);
      return { is: "value-of", at, select: scope.expression(at, "select"), isRaw: at.isYes("disable-output-escaping") };
    },
    "copy-of"(at, scope) {
      at.children([]);
      return { is: "copy-of", at, select: scope.expression(at, "select") };
    },
    number(at, scope) {
      at.children([]);
      scope.template(at, "lang", "");
      return {
        is: "number",
        at,
        value: numberValue(at, scope),
        level: at.oneOf("level", ["single", "multiple", "any"] as const) ?? "single",
        count: scope.optionalPattern(at, "count"),
        from: scope.optionalPattern(at, "from"),
        format: scope.template(at, "format", "1"),
        letterValue: choice(at, scope, "letter-value", ["alphabetic", "traditional"]),
        groupingSeparator: scope.template(at, "grouping-separator", ""),
        groupingSize: scope.template(at, "grouping-size", ""),
      };
    },
    element: (at, scope, bodies) => ({
      is: "element",
      ...computedName(at, scope),
      attributeSets: attributeSetsOf(at, scope),
      body: bodies.body(at, scope),
    }),
    attribute(at, scope, bodies) {
      if (at.attribute("name") !== "xmlns")
        return { is: "attribute", ...computedName(at, scope), body: bodies.body(at, scope) };
      at.tolerate(
        'xsl:attribute cannot declare a namespace. Give the element a "namespace" or an xmlns attribute.',
        "name",
      );
      return undefined;
    },
    copy: (at, scope, bodies) => ({
      is: "copy",
      at,
      attributeSets: attributeSetsOf(at, scope),
      body: bodies.body(at, scope),
    }),
    comment: (at, scope, bodies) => ({ is: "comment", at, body: leafBody(at, scope, bodies) }),
    "processing-instruction"(at, scope, bodies) {
      if (at.attribute("name") === undefined) return skipped(at, `${at.name.qname} needs a "name" attribute.`);
      return { is: "processing-instruction", at, name: scope.template(at, "name"), body: leafBody(at, scope, bodies) };
    },
    message(at, scope, bodies) {
      const terminates = at.oneOf("terminate", ["yes", "no"]);
      if (terminates === undefined && at.attribute("terminate") !== undefined && !at.isLenient)
        return { is: "failure", at, failure: failure(at.flaws.found[at.flaws.found.length - 1]) };
      return { is: "message", at, terminates: terminates === "yes", body: bodies.body(at, scope) };
    },
    if: (at, scope, bodies) => ({ is: "choose", at, branches: [branch(at, scope, bodies)], otherwise: [] }),
    choose(at, scope, bodies) {
      const children = at.children(["when", "otherwise"]);
      const end = children.findIndex(({ xsl }) => xsl === "otherwise");
      const [otherwise, stray] = end === -1 ? [] : children.splice(end);
      if (stray !== undefined) otherwise.tolerate("xsl:otherwise must come once, after every xsl:when.");
      // asp:Xml does not look into an empty tag.
      const isEmptyTag = at.tree.children(at.node).length === 0;
      if (children.length === 0) return (isEmptyTag ? skipped : failing)(at, "xsl:choose needs at least one xsl:when.");
      const first = at.content().find((item) => typeof item !== "string" || !isWhiteSpace(item));
      if (!at.isLenient && (typeof first === "string" || first?.xsl !== "when"))
        return failing(at, "xsl:choose must start with an xsl:when.");
      const branches = children.map((when) => branch(when, scope, bodies));
      return { is: "choose", at, branches, otherwise: otherwise === undefined ? [] : bodies.body(otherwise, scope) };
    },
    "for-each"(at, scope, bodies) {
      const { leading, rest } = bodies.leading(at, "sort");
      const select = nodeSelection(at, scope);
      return { is: "for-each", at, select, sorts: sortKeys(leading, scope), body: bodies.body(at, scope, rest) };
    },
    "apply-templates"(at, scope, bodies) {
      const children = at.children(["sort", "with-param"]);
      return {
        is: "apply-templates",
        at,
        select: at.attribute("select") === undefined ? CHILDREN : nodeSelection(at, scope),
        mode: modeOf(at),
        sorts: sortKeys(
          children.filter(({ xsl }) => xsl === "sort"),
          scope,
        ),
        args: argumentsOf(
          children.filter(({ xsl }) => xsl !== "sort"),
          scope,
          bodies,
        ),
      };
    },
    "apply-imports"(at, scope) {
      at.children([]);
      scope.stylesheet.tracksRule = true;
      scope.stylesheet.overriders.push(at);
      return { is: "apply-imports", at };
    },
    "call-template"(at, scope, bodies) {
      const { namedTemplates } = scope.stylesheet;
      const name = at.expand("name");
      const template = namedTemplates.get(name);
      if (template === undefined) {
        const reason = `There is no template named "${at.attribute("name")}".${didYouMean(name, namedTemplates.keys())}`;
        return failing(at, reason, "name");
      }
      return { is: "call-template", at, template, args: argumentsOf(at.children(["with-param"]), scope, bodies) };
    },
    fallback: () => undefined,
  }),
);

const PLACES: Readonly<Record<string, string>> = {
  param: "first in a template, or at the top level",
  sort: "first in xsl:for-each, or in xsl:apply-templates",
  "with-param": "in xsl:call-template or xsl:apply-templates",
  when: "in xsl:choose",
  otherwise: "in xsl:choose",
};

export function readInstruction(element: StyleElement, scope: Scope, bodies: BodyReader): Instruction | undefined {
  const { xsl, name } = element;
  if (xsl === "") {
    element.readScopeAttributes();
    return (element.inherited.extensions.has(name.uri) ? extensionElement : literalElement)(element, scope, bodies);
  }
  const reader = READERS.get(xsl);
  if (reader !== undefined) {
    element.checkAttributes();
    return reader(element, scope, bodies);
  }
  const reason = XSLT_ELEMENTS.has(xsl)
    ? `${name.qname} cannot stand here. It belongs ${PLACES[xsl] ?? "at the top level"}.`
    : unknownElementReason(element);
  if (xsl === "document" && element.attribute("href") !== undefined) return extensionElement(element, scope, bodies);
  if (element.isLenient) {
    element.overlook(reason);
    return fallbackOf(element, scope, bodies) ?? { is: "failure", at: element, failure: failure(reason) };
  }
  if (xsl === "sort" && element.parent?.xsl === "for-each") return failing(element, reason);
  if (XSLT_ELEMENTS.has(xsl)) element.fail(reason);
  // libxslt warns of an instruction that it does not know, and leaves it out with its content.
  element.refuseDeclarations();
  element.tolerate(reason);
  return fallbackOf(element, scope, bodies);
}

/** An instruction with a flaw, which does nothing. */
function skipped(at: StyleElement, reason: string): undefined {
  at.tolerate(reason);
  return undefined;
}

function numberValue(at: StyleElement, scope: Scope): Expression | undefined {
  if (at.attribute("value") !== "") return scope.optionalExpression(at, "value");
  at.tolerate('The "value" attribute is empty. Give it an expression, or remove it.', "value");
  return stringLiteral("");
}

/** An instruction with a flaw that is an error only if it is reached. */
function failing(at: StyleElement, reason: string, attribute?: string): Instruction {
  return { is: "failure", at, failure: failure(at.tolerate(reason, attribute)) };
}

/** asp:Xml runs no comment or instruction with an unknown attribute, and libxslt none that makes an attribute. */
function leafBody(at: StyleElement, scope: Scope, bodies: BodyReader): Instruction[] {
  const body = bodies.body(at, scope);
  if (at.isLenient || at.unknownAttributes().length === 0) return body;
  const reason = `${at.name.qname} cannot hold an xsl:attribute.`;
  return body.map((inner) => (inner.is === "attribute" ? failing(inner.at as StyleElement, reason) : inner));
}

export function unknownElementReason({ name, xsl }: StyleElement): string {
  const advice = xsl === "else" ? " Use xsl:choose and xsl:otherwise." : v3Hint(xsl);
  return `XSLT 1.0 has no element ${name.qname}.${advice || didYouMean(xsl, XSLT_ELEMENTS.keys())}`;
}

export function modeOf(element: StyleElement): string {
  const mode = element.attribute("mode");
  if (mode === undefined) return "";
  if (isQName(mode.trim()) || (element.xsl !== "template" && !element.isLenient)) return element.expand("mode");
  element.overlook(`Found ${excerpt(mode)} in "mode", where one name is expected.`, "mode");
  return element.isLenient && mode.startsWith("#") ? "" : mode;
}

export function attributeSetsOf(
  element: StyleElement,
  scope: Scope,
  attribute: string = "use-attribute-sets",
): AttributeSet[] {
  const { attributeSets } = scope.stylesheet;
  return tokensOf(element.attribute(attribute)).flatMap((name) => {
    const set = attributeSets.get(element.expandLoosely(attribute, name));
    if (set === undefined)
      element.tolerate(
        `There is no attribute set named "${name}".${didYouMean(name, attributeSets.keys())}`,
        attribute,
      );
    return set ?? [];
  });
}

function literalElement(at: StyleElement, scope: Scope, bodies: BodyReader): Instruction {
  const { tree } = at;
  const attributes = new Map<string, [QName, Expression]>();
  for (const node of tree.attributes(at.node)) {
    const written = tree.name(node);
    if (written.expanded === `{${XSLT_NAMESPACE}}expand-text` && at.isLenient) at.flaws.needsV3 = true;
    if (written.uri !== XSLT_NAMESPACE) {
      const name = bodies.names.attributeName(written);
      attributes.set(name.expanded, [name, scope.template(at, written.expanded)]);
    }
  }
  const name = bodies.names.elementName(at.name);
  const pairs = [...attributes.values()];
  return {
    is: "literal-element",
    at,
    name,
    namespaces: bodies.names.namespacesOf(
      at,
      name,
      pairs.map(([attribute]) => attribute),
    ),
    attributes: pairs,
    attributeSets: attributeSetsOf(at, scope, expandedName(XSLT_NAMESPACE, "use-attribute-sets")),
    body: bodies.body(at, scope),
  };
}

function computedName(
  at: StyleElement,
  scope: Scope,
): Pick<Instruction & { is: "attribute" }, "at" | "name" | "namespace" | "namespaces"> {
  const namespace = at.attribute("namespace") === undefined ? undefined : scope.template(at, "namespace");
  const name = scope.template(at, "name");
  if (name.is === "string" && !isQName(name.value) && !at.isLenient) {
    const hint = /^[$@]|[(/]/.test(name.value) ? ` To compute the name, write name="{${name.value}}".` : "";
    at.failIn("name", `${excerpt(name.value)} cannot be the name of an ${at.xsl}.${hint}`);
  }
  return { at, name, namespace, namespaces: at.namespaces };
}

function branch(at: StyleElement, scope: Scope, bodies: BodyReader): Branch {
  return { at, test: scope.expression(at, "test"), body: bodies.body(at, scope) };
}

function nodeSelection(at: StyleElement, scope: Scope): Expression {
  const select = scope.expression(at, "select");
  if (select.type === "node-set" || select.type === "any" || select.is === "variable" || at.isLenient) return select;
  return failure(
    at.tolerate(`${at.name.qname} must select nodes, but this expression gives a ${select.type}.`, "select"),
  );
}

/** An attribute value template whose value, if it is fixed, must be one of a few. */
function choice(at: StyleElement, scope: Scope, attribute: string, allowed: readonly string[]): Expression {
  const value = scope.template(at, attribute, "");
  if (value.is !== "string" || value.value.includes(":")) return value;
  return stringLiteral(at.oneOf(attribute, allowed) ?? "");
}

function sortKeys(elements: readonly StyleElement[], scope: Scope): SortKey[] {
  return elements.map((at) => {
    at.checkAttributes();
    at.children([]);
    return {
      at,
      select: scope.optionalExpression(at, "select") ?? CONTEXT,
      order: choice(at, scope, "order", ["ascending", "descending"]),
      dataType: choice(at, scope, "data-type", ["text", "number"]),
      caseOrder: choice(at, scope, "case-order", ["upper-first", "lower-first"]),
      lang: scope.template(at, "lang", ""),
    };
  });
}

function argumentsOf(elements: readonly StyleElement[], scope: Scope, bodies: BodyReader): Argument[] {
  const args: Argument[] = [];
  for (const at of elements) {
    const name = at.expand("name");
    const earlier = args.findIndex((other) => other.name === name);
    if (earlier !== -1) {
      at.tolerate(`The parameter "${name}" is passed twice. Remove one.`, "name");
      args.splice(earlier, 1);
    }
    args.push({ name, ...bodies.content(at, scope) });
  }
  return args;
}
