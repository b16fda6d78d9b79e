// This folder reads an XSLT 1.0 stylesheet into the model, checks it, and notes the flaws that older engines let pass.
// This file reads the top level, and bodies.ts what is inside a template.

import { excerpt, formatLocation } from "../../base/errors.js";
import { locationOf } from "../../runtime/place.js";
import { parseNumber } from "../../runtime/xpath/numbers.js";
import type { DeclaredSpaceRule } from "../../runtime/xslt/space-rules.js";
import { spaceRulesOf } from "../../runtime/xslt/space-rules.js";
import { ROOT_NODE } from "../../xpath/syntax.js";
import type { AttributeSet, Binding, Key, Pattern, Routine, Stylesheet, Template } from "../model.js";
import { BodyReader } from "./bodies.js";
import { attributeSetsOf, modeOf, readInstruction, unknownElementReason } from "./instructions.js";
import { LiteralNames } from "./literal-names.js";
import type { Declaration, ErrorHandler } from "./modules.js";
import type { Scope } from "./scope.js";
import { readDecimalFormat, readOutput, readSpaceRules } from "./settings.js";
import type { StyleElement } from "./style-element.js";
import { EXSLT_FUNCTION, XSLT_ELEMENTS } from "./vocabulary.js";

const MATCHES_ROOT: Pattern = [{ anchor: ROOT_NODE, steps: [], defaultPriority: 0.5 }];

/** Reads what is inside a declaration, which may refer to any other. */
type SecondPass = (() => void) | undefined;

/** Fills the scope's stylesheet. All names are declared before any body is read. */
export function readDeclarations(declarations: readonly Declaration[], scope: Scope, onError: ErrorHandler): void {
  const reader = new DeclarationReader(scope, onError);
  const guarded = <T>(read: () => T): T | undefined => {
    try {
      return read();
    } catch (error) {
      onError(error);
      return undefined;
    }
  };
  const secondPasses = declarations.map((declaration) => guarded(() => reader.declare(declaration)));
  for (const secondPass of secondPasses) if (secondPass !== undefined) guarded(secondPass);
}

class DeclarationReader {
  private readonly stylesheet: Stylesheet;
  private readonly bodies: BodyReader;
  private readonly spaceRules: DeclaredSpaceRule[] = [];
  private readonly claims: Map<string, Declaration> = new Map();

  constructor(
    private readonly scope: Scope,
    onError: ErrorHandler,
  ) {
    this.stylesheet = scope.stylesheet;
    this.bodies = new BodyReader(new LiteralNames(), readInstruction, onError);
  }

  declare(declaration: Declaration): SecondPass {
    const { element } = declaration;
    if (element.parent === undefined) return this.literalStylesheet(declaration);
    if (element.name.expanded === EXSLT_FUNCTION) return this.function(declaration);
    element.checkAttributes();
    switch (element.xsl) {
      case "template":
        return this.template(declaration);
      case "variable":
      case "param":
        return this.global(declaration);
      case "key":
        return this.key(element);
      case "attribute-set":
        return this.attributeSet(element);
      default:
        this.setting(declaration);
        return undefined;
    }
  }

  private setting(declaration: Declaration): void {
    const { element } = declaration;
    const { xsl, name } = element;
    if (xsl === "output") {
      readOutput(element, this.stylesheet);
    } else if (xsl === "decimal-format") {
      readDecimalFormat(element, this.stylesheet);
    } else if (xsl === "namespace-alias") {
      element.children([]);
      this.bodies.names.addAlias(element);
    } else if (xsl === "strip-space" || xsl === "preserve-space") {
      this.spaceRules.push(...readSpaceRules(declaration));
      this.stylesheet.spaceRules = spaceRulesOf(this.spaceRules);
    } else if (xsl !== "" && element.isLenient) {
      element.flaws.needsV3 = true;
    } else if ((xsl !== "" || name.uri === "") && !element.isLenient) {
      const isKnown = xsl === "" || XSLT_ELEMENTS.has(xsl);
      element.fail(
        isKnown ? `${name.qname} cannot stand at the top level. Put it in a template.` : unknownElementReason(element),
      );
    }
  }

  /** Two declarations of one name must differ in import precedence. */
  private claim(kind: string, declaration: Declaration): string {
    const { element, precedence } = declaration;
    const name = element.expand("name");
    const earlier = this.claims.get(`${kind} ${name}`);
    if (earlier?.precedence === precedence) element.failIn("name", alreadyDeclared(kind, element, earlier));
    this.claims.set(`${kind} ${name}`, declaration);
    return name;
  }

  private addTemplate(
    { element, precedence, lowestImported }: Declaration,
    own: Pick<Template, "label" | "name" | "mode" | "priority">,
  ): Template {
    const template = { ...own, at: element, match: undefined, precedence, lowestImported, parameters: [], body: [] };
    this.stylesheet.templates.push(template);
    return template;
  }

  private literalStylesheet(declaration: Declaration): SecondPass {
    const template = this.addTemplate(declaration, {
      label: 'match="/"',
      name: undefined,
      mode: "",
      priority: undefined,
    });
    template.match = MATCHES_ROOT;
    return () => {
      template.body = this.bodies.body(declaration.element, this.scope, [declaration.element]);
    };
  }

  private template(declaration: Declaration): SecondPass {
    const { element } = declaration;
    const written = ["name", "match", "mode"].filter((attribute) => element.attribute(attribute) !== undefined);
    if (!written.includes("match")) {
      // A misspelt attribute is the likelier cause, and has just been noted.
      if (!written.includes("name") && !element.isLenient && element.unknownAttributes().length > 0)
        throw element.flaws.found.pop();
      if (!written.includes("name")) element.fail(`${element.name.qname} needs a "match" attribute, or a "name".`);
      if (written.includes("mode"))
        element.tolerate(`${element.name.qname} needs a "match" attribute to go with its mode.`);
    }
    const name = written.includes("name") ? this.claim("template", declaration) : undefined;
    const label = written.map((attribute) => `${attribute}="${element.attribute(attribute)}"`).join(" ");
    const template = this.addTemplate(declaration, {
      label,
      name,
      mode: modeOf(element),
      priority: priorityOf(element),
    });
    if (name !== undefined) this.stylesheet.namedTemplates.set(name, template);
    return () => {
      this.bodies.fillRoutine(template, element, this.scope);
      template.match = this.scope.withoutVariables(element).optionalPattern(element, "match");
    };
  }

  private function(declaration: Declaration): SecondPass {
    const { element } = declaration;
    const name = this.claim("function", declaration);
    if (!name.startsWith("{")) element.failIn("name", "The name of a function needs a prefix.");
    const routine: Routine = {
      at: element,
      label: `function="${element.attribute("name")}"`,
      parameters: [],
      body: [],
    };
    this.stylesheet.functions.set(name, routine);
    // func:result is an instruction here, whether or not its namespace is listed as an extension.
    const { inherited } = element;
    element.inherited = { ...inherited, extensions: new Set([...inherited.extensions, element.name.uri]) };
    return () => this.bodies.fillRoutine(routine, element, this.scope);
  }

  private global(declaration: Declaration): SecondPass {
    const { element } = declaration;
    const isParameter = element.xsl === "param";
    const earlier = this.claims.get(`variable ${element.expand("name")}`);
    if (isParameter && earlier?.precedence === declaration.precedence) {
      // libxslt keeps the first.
      element.tolerate(
        alreadyDeclared(earlier.element.xsl === "param" ? "parameter" : "variable", element, earlier),
        "name",
      );
      return undefined;
    }
    const name = this.claim("variable", declaration);
    const binding: Binding = {
      at: element,
      name,
      type: "any",
      isGlobal: true,
      isParameter,
      select: undefined,
      body: [],
    };
    this.stylesheet.globals.set(name, binding);
    return () => Object.assign(binding, this.bodies.content(element, this.scope));
  }

  private key(element: StyleElement): SecondPass {
    const name = element.expandLoosely("name");
    const key: Key = this.stylesheet.keys.get(name) ?? { name, parts: [] };
    this.stylesheet.keys.set(name, key);
    const scope = this.scope.withoutVariables(element);
    element.children([]);
    return () =>
      key.parts.push({ at: element, use: scope.expression(element, "use"), match: scope.keyPattern(element) });
  }

  private attributeSet(element: StyleElement): SecondPass {
    if (element.attribute("name") === undefined) {
      element.tolerate(`${element.name.qname} needs a "name" attribute.`);
      return undefined;
    }
    const name = element.expand("name");
    const set: AttributeSet = this.stylesheet.attributeSets.get(name) ?? { at: element, name, parts: [] };
    this.stylesheet.attributeSets.set(name, set);
    return () => {
      const body = this.bodies.body(element, this.scope, element.children(["attribute"]));
      set.parts.push({ at: element, attributeSets: attributeSetsOf(element, this.scope), body });
    };
  }
}

function priorityOf(element: StyleElement): number | undefined {
  const text = element.attribute("priority");
  const priority = parseNumber(text ?? "");
  if (!Number.isNaN(priority)) return priority;
  if (text !== undefined) element.overlook(`Found priority=${excerpt(text)}, where a number is expected.`, "priority");
  return undefined;
}

function alreadyDeclared(kind: string, element: StyleElement, earlier: Declaration): string {
  const { file, line } = locationOf(earlier.element);
  return `The ${kind} "${element.attribute("name")}" is already declared at ${formatLocation({ file, line })}. Rename or remove one.`;
}
