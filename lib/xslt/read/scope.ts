import { XmlTransformError } from "../../base/errors.js";
import { didYouMean } from "../../base/text/suggest.js";
import { type NamespaceScope, NO_NAMESPACES } from "../../xml/names.js";
import { CORE_FUNCTIONS } from "../../xpath/functions.js";
import { parseExpression } from "../../xpath/parser.js";
import type { StaticContext } from "../../xpath/step-parser.js";
import { type Expression, failure, needsOf, type Signature, stringLiteral, type Variable } from "../../xpath/syntax.js";
import type { Pattern, Stylesheet } from "../model.js";
import { parseAsSelection, parsePattern } from "./pattern-parser.js";
import type { StyleElement } from "./style-element.js";

/** Finds a function for a call in `scope`, or says why there is none. */
export type FunctionResolver = (uri: string, local: string, scope: Scope) => Signature | string;

/** The variables and functions that are visible at one place. It reads the expressions that are written there. */
export class Scope {
  constructor(
    readonly stylesheet: Stylesheet,
    private readonly resolveFunction: FunctionResolver,
    /** Innermost last. */
    readonly locals: readonly Variable[] = [],
    private readonly allowsVariables: boolean = true,
  ) {}

  with(variable: Variable): Scope {
    return new Scope(this.stylesheet, this.resolveFunction, [...this.locals, variable]);
  }

  /** For template patterns and keys. Later versions of XSLT allow variables there. */
  withoutVariables({ isLenient }: StyleElement): Scope {
    return new Scope(this.stylesheet, this.resolveFunction, [], isLenient);
  }

  local(name: string): Variable | undefined {
    return this.locals.findLast((variable) => variable.name === name);
  }

  context(namespaces: NamespaceScope, isLenient: boolean, fail: StaticContext["fail"]): StaticContext {
    return {
      namespaces,
      isLenient,
      fail,
      tolerate: fail,
      variable: (name, written): Variable | string => this.variable(name, written),
      function: (uri, local): Signature | string => this.resolveFunction(uri, local, this),
    };
  }

  expression(element: StyleElement, attribute: string): Expression {
    return this.parse(element, attribute, element.required(attribute), 0);
  }

  optionalExpression(element: StyleElement, attribute: string): Expression | undefined {
    return element.attribute(attribute) === undefined ? undefined : this.expression(element, attribute);
  }

  pattern(element: StyleElement, attribute: string): Pattern {
    return parsePattern(element.required(attribute), this.contextIn(element, attribute, 0));
  }

  keyPattern(element: StyleElement): Pattern {
    try {
      return this.pattern(element, "match");
    } catch (error) {
      if (!(error instanceof XmlTransformError) || element.attribute("match") === undefined) throw error;
      const fail = (): never => {
        throw error;
      };
      const pattern = parseAsSelection(element.required("match"), { ...this.contextIn(element, "match", 0), fail });
      element.flaws.found.push(error);
      return pattern;
    }
  }

  optionalPattern(element: StyleElement, attribute: string): Pattern | undefined {
    return element.attribute(attribute) === undefined ? undefined : this.pattern(element, attribute);
  }

  /** An attribute value template, as one string expression. Without `otherwise`, the attribute is required. */
  template(element: StyleElement, attribute: string, otherwise?: string): Expression {
    const source = otherwise === undefined ? element.required(attribute) : element.attribute(attribute);
    if (source === undefined || !/[{}]/.test(source)) return stringLiteral(source ?? otherwise ?? "");
    const parts: Expression[] = [];
    let text = "";
    for (const { 0: piece, 1: inner, index } of source.matchAll(
      /\{\{|\}\}|\{((?:[^'"}]|'[^']*'|"[^"]*")*)\}|[^{}]+|[{}]/g,
    )) {
      if (piece === "{" || piece === "}") {
        const fault = piece === "{" ? 'has no closing "}"' : "closes nothing";
        const reason = `This "${piece}" ${fault}. Write "${piece}${piece}" for the character itself.`;
        if (piece === "{") element.failIn(attribute, reason, index);
        const error = element.tolerate(reason, attribute, index);
        if (parts.length === 0) return failure(error);
        // libxslt keeps what comes up to the last expression.
        text = "";
        break;
      }
      if (inner === "") {
        // Beside other text libxslt takes it for an empty string, and stylesheets that write LaTeX rely on that.
        const reason = 'Found "{}", with no expression in it. Write "{{}}" for the characters themselves.';
        const error = element.isLenient ? undefined : element.tolerate(reason, attribute, index);
        if (error !== undefined && source === piece) return failure(error);
        continue;
      }
      if (inner === undefined) {
        text += piece === "{{" || piece === "}}" ? piece[0] : piece;
        continue;
      }
      if (text !== "") parts.push(stringLiteral(text));
      text = "";
      parts.push(this.parse(element, attribute, inner, index + 1));
    }
    if (parts.length === 0) return stringLiteral(text);
    if (text !== "") parts.push(stringLiteral(text));
    const local = parts.length === 1 ? "string" : "concat";
    const signature = CORE_FUNCTIONS.get(local) as Signature;
    return {
      is: "call",
      type: "string",
      needs: needsOf(parts),
      name: local,
      uri: "",
      local,
      signature,
      args: parts,
      namespaces: NO_NAMESPACES,
    };
  }

  private variable(name: string, written: string): Variable | string {
    const { globals } = this.stylesheet;
    const variable = this.local(name) ?? globals.get(name);
    if (variable !== undefined) return variable;
    const advice =
      didYouMean(name, [...this.locals.map((local) => local.name), ...globals.keys()]) ||
      " A variable is visible only after its declaration, and within the element that holds it.";
    return `There is no variable or parameter $${written} here.${advice}`;
  }

  private contextIn(element: StyleElement, attribute: string, offset: number): StaticContext {
    const context = this.context(element.namespaces, element.isLenient, (reason, index) =>
      element.failIn(attribute, reason, offset + index),
    );
    if (!this.allowsVariables) {
      context.variable = (_, written): never => {
        const reason = `XSLT 1.0 allows no variable in a template's pattern or in a key. Test $${written} in a select or an xsl:if.`;
        return element.failIn(attribute, reason, Math.max(0, element.required(attribute).indexOf(`$${written}`)));
      };
    }
    context.tolerate = (reason, index): XmlTransformError => element.tolerate(reason, attribute, offset + index);
    context.needsV3 = (): void => {
      element.flaws.needsV3 = true;
    };
    return context;
  }

  private parse(element: StyleElement, attribute: string, source: string, offset: number): Expression {
    try {
      return parseExpression(source, this.contextIn(element, attribute, offset));
    } catch (error) {
      if (!element.isLenient || !(error instanceof XmlTransformError)) throw error;
      element.flaws.needsV3 = true;
      return failure(error.reason);
    }
  }
}
