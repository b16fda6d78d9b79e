import { atomicToString } from "../../../runtime/xpath/v3/values/casts.js";
import { isAtomic, itemsOf, NodeItem, type Sequence } from "../../../runtime/xpath/v3/values/items.js";
import type { ModuleView } from "../../../stylesheet/module-graph.js";
import { ELEMENT, type Tree } from "../../../xml/tree.js";
import { truthOf } from "../../../xpath/v3/terms/conversions.js";
import { constant } from "../../../xpath/v3/terms/primaries.js";
import type { Term } from "../../../xpath/v3/terms/term.js";
import { whyNoStylesheet } from "../../read/modules.js";
import { conforming, defaultValue } from "../instructions/variables.js";
import { Element, type StaticEvaluator } from "./element.js";
import { statically } from "./outputs.js";
import type { Scope } from "./scope.js";
import { XSLT_3_ELEMENTS } from "./vocabulary.js";

/** What evaluating a static expression takes. */
export interface StaticTools {
  /** Has no variables and no focus, and only the standard's functions. */
  readonly scope: Scope;
  readonly parameters: ReadonlyMap<string, Sequence>;
  evaluate(value: Term, at: Element): Sequence;
}

function areIdentical(one: Sequence, other: Sequence): boolean {
  const spelled = (value: Sequence): unknown[] =>
    itemsOf(value).map((item) => (isAtomic(item) ? atomicToString(item) : item instanceof NodeItem && item.node));
  return JSON.stringify(spelled(one)) === JSON.stringify(spelled(other));
}

class Statics implements StaticEvaluator {
  constructor(
    private readonly tools: StaticTools,
    readonly variables: ReadonlyMap<string, Term>,
  ) {}

  private get scope(): Scope {
    return [...this.variables].reduce((scope, [name, value]) => scope.withValue(name, value), this.tools.scope);
  }

  isUsed(element: Element, attribute: string): boolean {
    return this.evaluate(truthOf(this.scope.expression(element, attribute)), element, attribute) === true;
  }

  shadowValue(element: Element, attribute: string): string {
    return this.evaluate(this.scope.template(element, attribute), element, attribute) as string;
  }

  with(name: string, value: Sequence): Statics {
    return new Statics(this.tools, new Map([...this.variables, [name, constant(value)]]));
  }

  valueOf(element: Element): Sequence {
    const { scope } = this;
    element.checkAttributes();
    if (element.content().length > 0)
      element.refuse(
        element.has("select") ? "XTSE0620" : "XTSE0010",
        "A static variable cannot have content. Use its select attribute.",
      );
    if ((element.attribute("visibility") ?? "private") !== "private")
      element.tolerate("A static variable is always private.", "visibility");
    if (element.isYes("required") && element.has("select"))
      element.refuse("XTSE0010", "A required parameter cannot have a default value.");
    const name = element.declaredName();
    const type = scope.declaredType(element);
    const given = element.xsl === "param" ? this.tools.parameters.get(name) : undefined;
    const value =
      given === undefined
        ? defaultValue(element, scope, type, "XTDE0050")
        : conforming(constant(given), type, `The static parameter $${name}`, "XTTE0590");
    return this.evaluate(value, element, "select");
  }

  private evaluate(value: Term, at: Element, attribute: string): Sequence {
    return value.constant ?? statically(at, attribute, () => this.tools.evaluate(value, at));
  }
}

/** Section 3.10: a later version's declaration is ignored, with its attributes. */
function isDeclaration({ xsl }: Element): boolean {
  return XSLT_3_ELEMENTS.has(xsl) && !["stylesheet", "transform", "package"].includes(xsl);
}

/** `onRoot` hears of each module's outermost element. */
export function moduleView(tools: StaticTools, onRoot: (root: Element) => void): ModuleView<Element> {
  let statics = new Statics(tools, new Map());
  /** The imports that are being read, outermost first. The first stands for the principal module. */
  const levels: object[] = [{}];
  const declared = new Map<string, { level: object; element: Element; value: Sequence }>();

  /** Section 9.6. An earlier declaration is the stronger one if its module is still being read. */
  function declareStatic(element: Element): void {
    const [name, value] = [element.declaredName(), statics.valueOf(element)];
    const earlier = declared.get(name);
    if (earlier !== undefined && levels.includes(earlier.level)) return;
    const isSame = earlier?.element.xsl === element.xsl && areIdentical(earlier.value, value);
    if (earlier !== undefined && !isSame)
      element.refuse("XTSE3450", `The static variable $${name} has another value in a module imported before.`);
    declared.set(name, { level: levels[levels.length - 1], element, value });
    statics = statics.with(name, value);
  }

  function* topLevelOf(tree: Tree): Generator<Element> {
    const root = new Element(tree, tree.documentElement(), statics);
    const isLiteral = root.xsl === "" && root.has(root.standard("version"));
    if (!isLiteral && !["stylesheet", "transform", "package"].includes(root.xsl))
      root.refuse("XTSE0150", whyNoStylesheet(root));
    if (!root.enter()) return;
    onRoot(root);
    if (isLiteral) {
      yield root;
      return;
    }
    root.checkAttributes();
    root.refuseText();
    for (const node of tree.children(root.node)) {
      if (tree.kinds[node] !== ELEMENT) continue;
      const element = new Element(tree, node, statics, root);
      // What is in another namespace is data, and its attributes mean nothing here.
      if (element.xsl !== "" && root.isForwardsCompatible && !isDeclaration(element)) continue;
      if (element.xsl !== "" && !element.enter()) continue;
      if ((element.xsl === "variable" || element.xsl === "param") && element.isYes("static")) {
        declareStatic(element);
        element.statics = statics;
      }
      if (element.xsl === "import") levels.push(element);
      yield element;
      if (element.xsl === "import") levels.pop();
    }
  }

  function hrefOf(link: Element): string {
    link.checkAttributes();
    link.children([]);
    return link.required("href");
  }

  return { topLevelOf, hrefOf };
}
