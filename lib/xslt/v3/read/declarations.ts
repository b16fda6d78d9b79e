// This folder reads the declarations of XSLT 2.0 and 3.0 into the model, and checks them.
// The top level of a stylesheet. All names are declared before any body is read.

import { formatLocation } from "../../../base/errors.js";
import { didYouMean } from "../../../base/text/suggest.js";
import { locationOf } from "../../../runtime/place.js";
import { ANY_ITEMS, ANY_NODE, nodeType } from "../../../runtime/xpath/v3/types/sequence-type.js";
import { findCollation } from "../../../runtime/xpath/v3/values/collations.js";
import type { Declaration } from "../../../stylesheet/module-graph.js";
import { ROOT } from "../../../xml/tree.js";
import { ROOT_NODE } from "../../../xpath/syntax.js";
import { reference, variableOfType } from "../../../xpath/v3/terms/primaries.js";
import type { AttributeSet, Template } from "../../model.js";
import { EXSLT_FUNCTION } from "../../read/vocabulary.js";
import { declareExsltFunction } from "../functions/exslt.js";
import { keyValues } from "../functions/keys.js";
import { bodyTerm } from "../instructions/body-values.js";
import { attributeSetsOf } from "../instructions/elements.js";
import { conforming } from "../instructions/variables.js";
import type { Accumulator, Stylesheet3, TypedKey } from "../model.js";
import { selectionOrBody } from "./content.js";
import { asUnsupported, type Element, isDecimal } from "./element.js";
import { Global } from "./globals.js";
import type { Scope } from "./scope.js";
import { SETTINGS } from "./settings.js";
import { declareFunction, fillFunction, fillTemplate, modesOf } from "./templates.js";
import { XSLT_3_ELEMENTS } from "./vocabulary.js";

/** Reads what is inside a declaration, which may refer to any other. */
export type SecondPass = (() => void) | undefined;

export class DeclarationReader {
  /** The modes that each template is in. */
  readonly modes: Map<Template, readonly string[]> = new Map();
  private readonly stylesheet: Stylesheet3;
  private readonly claims: Map<string, Declaration<Element>> = new Map();

  constructor(private readonly scope: Scope) {
    this.stylesheet = scope.stylesheet;
  }

  /** Declarations must come strongest first. */
  declare(declaration: Declaration<Element>): SecondPass {
    const { element } = declaration;
    const { xsl, name } = element;
    if (element.parent === undefined) return this.literalStylesheet(declaration);
    if (name.expanded === EXSLT_FUNCTION) return this.exsltFunction(declaration);
    if (xsl === "")
      return name.uri === ""
        ? element.refuse("XTSE0130", `${name.qname} cannot stand at the top level, as it is in no namespace.`)
        : undefined;
    if (xsl === "import-schema" || xsl === "use-package" || xsl === "expose")
      throw asUnsupported(
        element.error(
          xsl === "use-package" ? "XTSE3000" : "XTSE1650",
          `${name.qname} is not supported: there are no packages or schema types.`,
        ),
      );
    if (XSLT_3_ELEMENTS.has(xsl)) element.checkAttributes();
    switch (xsl) {
      case "template":
        return this.template(declaration);
      case "function":
        return this.function(declaration);
      case "variable":
      case "param":
        return this.global(declaration);
      case "key":
        return this.key(element);
      case "attribute-set":
        return this.attributeSet(element);
      case "accumulator":
        return this.accumulator(declaration);
      default:
        if (SETTINGS.includes(xsl) || element.isForwardsCompatible) return undefined;
        return element.refuse(
          "XTSE0010",
          XSLT_3_ELEMENTS.has(xsl)
            ? `${name.qname} cannot stand at the top level.`
            : `XSLT 3.0 has no element ${name.qname}.${didYouMean(xsl, XSLT_3_ELEMENTS.keys())}`,
        );
    }
  }

  /** Whether this is the strongest declaration of its name. The strongest must be the only one of its precedence. */
  private claim(kind: string, name: string, declaration: Declaration<Element>, code: string): boolean {
    const stronger = this.claims.get(`${kind} ${name}`);
    if (stronger === undefined) this.claims.set(`${kind} ${name}`, declaration);
    if (stronger?.precedence !== declaration.precedence) return stronger === undefined;
    const { file, line } = locationOf(declaration.element);
    return stronger.element.refuse(
      code,
      `The ${kind} "${stronger.element.attribute("name")}" is already declared at ${formatLocation({ file, line })}. Rename or remove one.`,
      "name",
    );
  }

  private addTemplate(
    { element, precedence, lowestImported }: Declaration<Element>,
    own: Pick<Template, "label" | "name" | "priority">,
    modes: readonly string[],
  ): Template {
    const template = {
      ...own,
      at: element,
      mode: modes[0],
      match: undefined,
      precedence,
      lowestImported,
      parameters: [],
      body: [],
    };
    this.stylesheet.templates.unshift(template);
    this.modes.set(template, modes);
    return template;
  }

  private literalStylesheet(declaration: Declaration<Element>): SecondPass {
    const { element } = declaration;
    const template = this.addTemplate(declaration, { label: 'match="/"', name: undefined, priority: undefined }, [""]);
    template.match = [{ anchor: ROOT_NODE, steps: [], defaultPriority: -0.5 }];
    return () => {
      template.body = this.scope.focusedOn(nodeType({ kind: ROOT })).body(element, [element]);
    };
  }

  private template(declaration: Declaration<Element>): SecondPass {
    const { element } = declaration;
    if (!element.has("match") && (!element.has("name") || element.has("mode") || element.has("priority"))) {
      element.refuse(
        "XTSE0500",
        `${element.name.qname} needs a "match" attribute, or else a "name" and neither mode nor priority.`,
      );
    }
    if (element.has("visibility") && !element.has("name"))
      element.refuse("XTSE0500", "Only a named template has a visibility.");
    const priority = element.attribute("priority");
    if (priority !== undefined && !isDecimal(priority))
      element.refuse("XTSE0530", "The priority must be a decimal number.", "priority");
    const name = element.has("name") ? element.declaredName() : undefined;
    const label = ["name", "match", "mode"]
      .flatMap((attribute) => (element.has(attribute) ? `${attribute}="${element.attribute(attribute)}"` : []))
      .join(" ");
    const template = this.addTemplate(
      declaration,
      { label, name, priority: priority === undefined ? undefined : Number(priority) },
      modesOf(element),
    );
    if (name !== undefined && this.claim("template", name, declaration, "XTSE0660"))
      this.stylesheet.namedTemplates.set(name, template);
    return () => fillTemplate(template, element, this.scope);
  }

  private function(declaration: Declaration<Element>): SecondPass {
    const { element } = declaration;
    const name = element.declaredName();
    if (!name.startsWith("{")) element.refuse("XTSE0740", "The name of a function needs a prefix.", "name");
    const routine = declareFunction(element, this.scope);
    const id = `${name}#${routine.variables.length}`;
    if (this.claim("function", id, declaration, "XTSE0770")) this.scope.compilation.functions.set(id, routine);
    return () => fillFunction(routine, element, this.scope);
  }

  private exsltFunction(declaration: Declaration<Element>): SecondPass {
    const name = declaration.element.declaredName();
    const { routine, arity, fill } = declareExsltFunction(declaration.element, this.scope);
    const { functions } = this.scope.compilation;
    if (!this.claim("func:function", name, declaration, "XTSE0770")) return fill;
    // A stylesheet for several engines declares a function both ways, and then xsl:function wins.
    for (let given = 0; given <= arity; given++)
      if (!functions.has(`${name}#${given}`)) functions.set(`${name}#${given}`, routine);
    return fill;
  }

  private global(declaration: Declaration<Element>): SecondPass {
    const { element } = declaration;
    const name = element.declaredName();
    const variable = new Global(
      element,
      name,
      this.scope,
      element.isYes("static") ? element.statics.variables.get(name) : undefined,
    );
    if (this.claim("variable", name, declaration, "XTSE0630")) this.stylesheet.globals.set(name, variable);
    return () => variable.read();
  }

  private key(element: Element): SecondPass {
    const name = element.declaredName();
    const uri = element.attribute("collation")?.trim();
    const collation =
      uri === undefined
        ? element.settings.collation
        : (findCollation(uri, element.baseUrl) ??
          element.refuse("XTSE1210", `There is no collation "${uri}".`, "collation"));
    const isComposite = element.isYes("composite");
    const key = (this.stylesheet.keys.get(name) as TypedKey | undefined) ?? {
      name,
      parts: [],
      collation,
      isComposite,
      isCompatible: element.isBackwardsCompatible,
    };
    if (key.collation.uri !== collation.uri || key.isComposite !== isComposite)
      element.refuse(
        key.isComposite === isComposite ? "XTSE1220" : "XTSE1222",
        `The declarations of the key "${name}" compare in different ways.`,
      );
    if (element.has("use") === element.content().length > 0)
      element.refuse("XTSE1205", 'xsl:key needs either a "use" attribute or content.');
    this.stylesheet.keys.set(name, key);
    const scope = this.scope.focusedOn(ANY_NODE);
    return () => {
      const use = scope.optionalExpression(element, "use") ?? bodyTerm(scope.body(element), true);
      key.parts.push({ at: element, match: scope.pattern(element, "match"), use: keyValues(key, use) });
    };
  }

  private attributeSet(element: Element): SecondPass {
    const name = element.declaredName();
    const set: AttributeSet = this.stylesheet.attributeSets.get(name) ?? { at: element, name, parts: [] };
    this.stylesheet.attributeSets.set(name, set);
    const scope = this.scope.focusedOn(ANY_ITEMS.item, true);
    return () =>
      set.parts.push({
        at: element,
        attributeSets: attributeSetsOf(element, scope),
        body: scope.body(element, element.children(["attribute"])),
      });
  }

  private accumulator(declaration: Declaration<Element>): SecondPass {
    const { element } = declaration;
    const name = element.declaredName();
    const type = this.scope.declaredType(element);
    const accumulator: Accumulator = {
      at: element,
      name,
      variable: variableOfType("value", type ?? ANY_ITEMS),
      initial: undefined,
      rules: [],
    };
    if (this.claim("accumulator", name, declaration, "XTSE3350")) this.stylesheet.accumulators.set(name, accumulator);
    return () => {
      const subject = `The value of the accumulator "${name}"`;
      const atNode = this.scope.focusedOn(ANY_NODE);
      accumulator.initial = conforming(atNode.expression(element, "initial-value"), type, subject, "XPTY0004");
      for (const at of element.children(["accumulator-rule"])) {
        const value = bodyTerm(
          selectionOrBody(at, atNode.withValue("value", reference(accumulator.variable)), "XTSE0010"),
        );
        const phase = at.attribute("phase")?.trim() === "end" ? "end" : "start";
        accumulator.rules.push({
          at,
          phase,
          match: atNode.pattern(at, "match"),
          value: conforming(value, type, subject, "XPTY0004"),
        });
      }
      if (accumulator.rules.length === 0)
        element.refuse("XTSE0010", "xsl:accumulator needs at least one xsl:accumulator-rule.");
    };
  }
}
