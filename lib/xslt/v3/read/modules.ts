import type { ModuleView } from "../../../stylesheet/module-graph.js";
import { ELEMENT, type Tree } from "../../../xml/tree.js";
import { truthOf } from "../../../xpath/v3/terms/conversions.js";
import { constant } from "../../../xpath/v3/terms/primaries.js";
import type { Term } from "../../../xpath/v3/terms/term.js";
import type { Sequence } from "../../../xpath/v3/values/items.js";
import { whyNoStylesheet } from "../../read/modules.js";
import { conforming, defaultValue } from "../instructions/variables.js";
import { Element, type StaticEvaluator } from "./element.js";
import { statically } from "./outputs.js";
import type { Scope } from "./scope.js";

/** What evaluating a static expression takes. */
export interface StaticTools {
  /** Has no variables and no focus, and only the standard's functions. */
  readonly scope: Scope;
  readonly parameters: ReadonlyMap<string, Sequence>;
  evaluate(value: Term, at: Element): Sequence;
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

  with(element: Element): Statics {
    const { scope } = this;
    element.checkAttributes();
    if (element.content().length > 0)
      element.refuse("XTSE0010", "A static variable cannot have content. Use its select attribute.");
    if ((element.attribute("visibility") ?? "private") !== "private")
      element.tolerate("A static variable is always private.", "visibility");
    const name = element.declaredName();
    const type = scope.declaredType(element);
    const own = defaultValue(element, scope, type, "XTDE0050");
    const given = element.xsl === "param" ? this.tools.parameters.get(name) : undefined;
    const value =
      given === undefined ? own : conforming(constant(given), type, `The static parameter $${name}`, "XTTE0590");
    return new Statics(
      this.tools,
      new Map([...this.variables, [name, constant(this.evaluate(value, element, "select"))]]),
    );
  }

  private evaluate(value: Term, at: Element, attribute: string): Sequence {
    return value.constant ?? statically(at, attribute, () => this.tools.evaluate(value, at));
  }
}

/** `onRoot` hears of each module's outermost element. */
export function moduleView(tools: StaticTools, onRoot: (root: Element) => void): ModuleView<Element> {
  let statics = new Statics(tools, new Map());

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
      if (element.xsl !== "" && !element.enter()) continue;
      if ((element.xsl === "variable" || element.xsl === "param") && element.isYes("static")) {
        statics = statics.with(element);
        element.statics = statics;
      }
      yield element;
    }
  }

  function hrefOf(link: Element): string {
    link.checkAttributes();
    link.children([]);
    return link.required("href");
  }

  return { topLevelOf, hrefOf };
}
