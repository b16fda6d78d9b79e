import type { XmlTransformError } from "../../../base/errors.js";
import { didYouMean } from "../../../base/text/suggest.js";
import type { StaticContext } from "../../../runtime/xpath/v3/context.js";
import { ANY_ITEMS, type ItemType, type SequenceType } from "../../../runtime/xpath/v3/types/sequence-type.js";
import type { MapItem } from "../../../runtime/xpath/v3/values/maps.js";
import { NO_VALUE } from "../../../runtime/xslt/v3/dynamic-context.js";
import type { Caller } from "../../../runtime/xslt/v3/run.js";
import { NamespaceScope, type QName } from "../../../xml/names.js";
import { parseEnclosed, parseExpression } from "../../../xpath/v3/parser/parser.js";
import type { Surroundings } from "../../../xpath/v3/parser/steps.js";
import type { Fail } from "../../../xpath/v3/parser/tokens.js";
import { parseSequenceType } from "../../../xpath/v3/parser/types.js";
import { atomized, firstItem } from "../../../xpath/v3/terms/conversions.js";
import type { Callee } from "../../../xpath/v3/terms/function-items.js";
import { concatenation } from "../../../xpath/v3/terms/intrinsics.js";
import { constant, type FocusType } from "../../../xpath/v3/terms/primaries.js";
import { type Term, term } from "../../../xpath/v3/terms/term.js";
import type { Pattern } from "../../model.js";
import type { LiteralNames } from "../../read/literal-names.js";
import type { GlobalVariable, Statement, Stylesheet3, StylesheetFunction } from "../model.js";
import type { Element } from "./element.js";
import { parsePattern } from "./patterns.js";
import { simpleContent } from "./simple-content.js";

/** What all of one stylesheet's reading shares. Its functions let the readers call one another without a circle of imports. */
export interface Compilation {
  readonly stylesheet: Stylesheet3;
  readonly names: LiteralNames;
  /** By expanded name and number of parameters, as in `{uri}name#2`. */
  readonly functions: Map<string, StylesheetFunction>;
  /** The names of the hidden parameters that every template has: see `HIDDEN`. */
  readonly hidden: readonly string[];
  /** The other hidden parameters that a template has turned out to read. The stylesheet is then read again, with them. */
  readonly wanted: Set<string>;
  /** The modes that an `xsl:apply-templates` names or implies. */
  readonly appliedModes: Set<string>;
  /** It is for static expressions, which see nothing that the stylesheet declares. */
  readonly isStatic: boolean;
  /** The errors for things that only saxon-js could run, where that shows only if they are reached. */
  readonly lacks: XmlTransformError[];
  /** Counts what has been read that does something besides giving a value, such as `xsl:message`. */
  effects: number;
  readBody(parent: Element, scope: Scope, items?: readonly (Element | string)[]): Statement[];
  transform(options: MapItem, from: StaticContext, caller: Caller): Promise<MapItem>;
  resolveFunction(name: QName, arity: number, scope: Scope, element: Element): Callee | string;
}

/** Parts of the dynamic context, which are held as variables that no stylesheet can name. */
export const HIDDEN = {
  tunnel: "#tunnel",
  group: "#group",
  key: "#key",
  regex: "#regex",
  merge: "#merge",
  /** It is there inside a pattern. */
  pattern: "#pattern",
} as const;

export const ABSENT: Term = term({
  sequence: ANY_ITEMS,
  operand: ({ code }) => ({ as: "any", code: code.use(NO_VALUE as object) }),
});

export interface Local {
  readonly name: string;
  /** `from` is where it is referred to, and `runsOnce` is as in `Surroundings`. */
  reference(from: Scope, runsOnce: boolean): Term;
}

interface Chain {
  readonly local: Local;
  readonly outer: Chain | undefined;
}

const contexts = new WeakMap<Element, StaticContext>();

/** The variables, functions and context item at one place. It reads the expressions that are written there. */
export class Scope {
  constructor(
    readonly compilation: Compilation,
    readonly focus: FocusType | undefined,
    private readonly locals: Chain | undefined = undefined,
    /** How many `xsl:try` elements lie around it. */
    readonly tries: number = 0,
  ) {}

  get stylesheet(): Stylesheet3 {
    return this.compilation.stylesheet;
  }

  with(local: Local): Scope {
    return new Scope(this.compilation, this.focus, { local, outer: this.locals }, this.tries);
  }

  withValue(name: string, value: Term): Scope {
    return this.with({ name, reference: () => value });
  }

  focusedOn(item: ItemType | undefined, mayBeAbsent: boolean = false): Scope {
    return new Scope(this.compilation, item && { item, mayBeAbsent }, this.locals, this.tries);
  }

  /** A global variable is not visible in its own declaration. */
  withoutGlobal(name: string): Scope {
    return this.withValue(`#not ${name}`, ABSENT);
  }

  insideTry(): Scope {
    return new Scope(this.compilation, this.focus, this.locals, this.tries + 1);
  }

  find(name: string): Local | undefined {
    let chain = this.locals;
    while (chain !== undefined && chain.local.name !== name) chain = chain.outer;
    return chain?.local;
  }

  local(name: string, runsOnce: boolean = false): Term | undefined {
    return this.find(name)?.reference(this, runsOnce);
  }

  get localNames(): string[] {
    const names: string[] = [];
    for (let chain = this.locals; chain !== undefined; chain = chain.outer) names.push(chain.local.name);
    return [...new Set(names)].filter((name) => !name.startsWith("#"));
  }

  context(element: Element): StaticContext {
    const { parent, namespaces, settings } = element;
    const isAsParent = parent?.settings === settings && parent.namespaces === namespaces && !element.hasOwnBase;
    const known = contexts.get(element) ?? (isAsParent ? this.context(parent) : undefined);
    if (known?.decimalFormats === this.stylesheet.symbols) return known;
    const context: StaticContext = {
      namespaces: new NamespaceScope(namespaces, new Map([["", settings.elementNamespace]])),
      baseUrl: element.baseUrl,
      ownUrl: element.tree.baseUrl(element.node),
      collation: settings.collation,
      decimalFormats: this.stylesheet.symbols,
      isCompatible: element.isBackwardsCompatible,
    };
    contexts.set(element, context);
    return context;
  }

  surroundings(element: Element, attribute: string | undefined): Surroundings {
    return {
      context: this.context(element),
      focus: this.focus,
      fail: (code, reason, index) => element.refuse(code, reason, attribute, index),
      variable: (name, _, runsOnce) => this.variable(name, runsOnce),
      function: (name, arity) => this.compilation.resolveFunction(name, arity, this, element),
    };
  }

  expression(element: Element, attribute: string): Term {
    return parseExpression(element.required(attribute), this.surroundings(element, attribute));
  }

  optionalExpression(element: Element, attribute: string): Term | undefined {
    return element.has(attribute) ? this.expression(element, attribute) : undefined;
  }

  pattern(element: Element, attribute: string): Pattern {
    const scope = this.withValue(HIDDEN.regex, ABSENT).withValue(HIDDEN.pattern, ABSENT);
    return parsePattern(element.required(attribute), (item) => scope.focusedOn(item).surroundings(element, attribute));
  }

  optionalPattern(element: Element, attribute: string): Pattern | undefined {
    return element.has(attribute) ? this.pattern(element, attribute) : undefined;
  }

  declaredType(element: Element): SequenceType | undefined {
    const source = element.attribute("as");
    if (source === undefined) return undefined;
    return parseSequenceType(source, this.context(element).namespaces, (code, reason, index) =>
      element.refuse(code, reason, "as", index),
    );
  }

  /** An attribute value template, as one string. Without `otherwise`, the attribute is required. */
  template(element: Element, attribute: string, otherwise?: string): Term {
    const source = otherwise === undefined ? element.required(attribute) : element.attribute(attribute);
    return source === undefined ? constant(otherwise ?? "") : this.valueTemplate(source, element, attribute);
  }

  optionalTemplate(element: Element, attribute: string): Term | undefined {
    return element.has(attribute) ? this.template(element, attribute) : undefined;
  }

  /** Section 5.6. Without an attribute, it is text. */
  valueTemplate(source: string, element: Element, attribute?: string): Term {
    const parts: Term[] = [];
    const braces = /\{\{|\}\}|[{}]/g;
    let text = "";
    let done = 0;
    for (let found = braces.exec(source); found !== null; found = braces.exec(source)) {
      const { 0: brace, index } = found;
      text += source.slice(done, index) + brace.slice(1);
      if (brace === "}")
        element.refuse("XTSE0370", 'This "}" closes nothing. Write "}}" for the character itself.', attribute, index);
      if (brace === "{") {
        const surroundings = this.surroundings(element, attribute);
        const fail: Fail = (code, reason, at) =>
          surroundings.fail(code === "XPST0003" && at >= source.length ? "XTSE0350" : code, reason, at);
        const { term, end } = parseEnclosed(source, index + 1, { ...surroundings, fail });
        const takesFirst = attribute !== undefined && element.isBackwardsCompatible;
        parts.push(constant(text), simpleContent(takesFirst ? firstItem(atomized(term)) : term, constant(" ")));
        [text, braces.lastIndex] = ["", end + 1];
      }
      done = braces.lastIndex;
    }
    const pieces = [...parts, constant(text + source.slice(done))].filter((part) => part.constant !== "");
    return pieces.length > 1 ? concatenation(pieces) : (pieces[0] ?? constant(""));
  }

  body(parent: Element, items?: readonly (Element | string)[]): Statement[] {
    return this.compilation.readBody(parent, this, items);
  }

  private variable({ expanded, qname }: QName, runsOnce: boolean): Term | string {
    const { globals } = this.stylesheet;
    const found =
      this.local(expanded, runsOnce) ??
      (this.find(`#not ${expanded}`) ? undefined : (globals.get(expanded) as GlobalVariable | undefined)?.reference());
    if (found !== undefined) return found;
    const advice = didYouMean(expanded, [...this.localNames, ...globals.keys()]);
    return `There is no variable or parameter $${qname} here.${advice || " A variable is visible only after its declaration, and within the element that holds it."}`;
  }
}
