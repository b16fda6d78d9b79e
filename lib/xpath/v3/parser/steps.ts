import { didYouMean } from "../../../base/text/suggest.js";
import type { NodeTest } from "../../../runtime/xpath/nodes.js";
import type { StaticContext } from "../../../runtime/xpath/v3/context.js";
import { ANY_NODE, type ItemType, one } from "../../../runtime/xpath/v3/types/sequence-type.js";
import type { QName } from "../../../xml/names.js";
import { ATTRIBUTE, ELEMENT, NAMESPACE } from "../../../xml/tree.js";
import { AXES, type Axis, type Step } from "../../syntax.js";
import { instanceOf } from "../terms/arithmetic.js";
import type { Callee } from "../terms/function-items.js";
import { predicateOf, THE_CONTEXT_NODE, typeOnAxis } from "../terms/paths.js";
import type { FocusType } from "../terms/primaries.js";
import type { Term } from "../terms/term.js";
import type { Fail } from "./tokens.js";
import { NO_SUCH_NODE, type Spelling, TypeParser } from "./types.js";

/** All that the parser needs to know of the place where an expression is written. */
export interface Surroundings {
  readonly context: StaticContext;
  readonly focus: FocusType | undefined;
  readonly fail: Fail;
  /**
   * These give what is asked for, or say why there is none. `index` is where the name is written. `runsOnce` says that the
   * reference lies in no loop of the expression, and has its focus.
   */
  variable(name: QName, index: number, runsOnce: boolean): Term | string;
  function(name: QName, arity: number, index: number): Callee | string;
}

/** A step without its predicates, and how it is written. */
export interface BareStep extends Spelling {
  readonly step: Step;
  readonly hasAxis?: boolean;
}

const WITHOUT_ATTRIBUTES: readonly Axis[] = [
  "child",
  "descendant",
  "following",
  "preceding",
  "following-sibling",
  "preceding-sibling",
];

/** Axis steps, section 3.3.2 of XPath 3.1. */
export abstract class StepParser extends TypeParser {
  protected focus: FocusType | undefined;

  constructor(
    source: string,
    protected readonly surroundings: Surroundings,
    start: number = 0,
  ) {
    super(source, surroundings.context.namespaces, surroundings.fail, start);
    this.focus = surroundings.focus;
  }

  abstract expression(): Term;

  protected withFocus<Result>(item: ItemType | undefined, read: () => Result): Result {
    const outer = this.focus;
    this.focus = item && { item };
    const result = read();
    this.focus = outer;
    return result;
  }

  protected isAtAxisStep(): boolean {
    if (this.kind !== "name") return this.isAt("*") || this.isAt("@") || this.isAt("..");
    if (this.isFollowedBy("(") || this.isFollowedBy("#")) return this.isAtKindTest();
    return !((this.isAt("map") || this.isAt("array")) && this.isFollowedBy("{"));
  }

  protected axisStep({ step }: BareStep = this.bareStep()): Step {
    const item = typeOnAxis(step, ANY_NODE);
    const predicates = [...step.predicates];
    while (this.isAt("[")) predicates.push(predicateOf(this.predicate(item)));
    return { ...step, predicates };
  }

  protected predicate(item: ItemType): Term {
    this.expect("[");
    const predicate = this.withFocus(item, () => this.expression());
    this.expect("]");
    return predicate;
  }

  protected bareStep(): BareStep {
    if (this.accept("..")) return { step: { axis: "parent", test: {}, predicates: [] } };
    const written = this.axis();
    const hasAxis = written !== undefined;
    if (!this.isAtKindTest()) {
      const axis = written ?? "child";
      const test = this.nameTest(axis === "attribute" ? ATTRIBUTE : axis === "namespace" ? NAMESPACE : ELEMENT);
      return {
        step: { axis, test, predicates: [] },
        hasAxis,
        hasName: test.uri !== undefined && test.local !== undefined,
      };
    }
    const implied = this.text.endsWith("attribute") ? "attribute" : this.isAt("namespace-node") ? "namespace" : "child";
    const axis = written ?? implied;
    const { type, ...spelling } = this.kindTest();
    const { test } = type;
    const predicates = type.element === undefined ? [] : [instanceOf(THE_CONTEXT_NODE, one(type))];
    // Attributes lie among the other nodes in a tree, and only these axes' loops would come upon them.
    const step: Step =
      test.kind === ATTRIBUTE && axis === "descendant-or-self"
        ? { axis: "self", test, predicates }
        : {
            axis,
            test: test.kind === ATTRIBUTE && WITHOUT_ATTRIBUTES.includes(axis) ? NO_SUCH_NODE : test,
            predicates,
          };
    return { ...spelling, step, hasAxis };
  }

  private axis(): Axis | undefined {
    if (this.accept("@")) return "attribute";
    if (this.kind !== "name" || !this.isFollowedBy("::")) return undefined;
    const axis =
      AXES.find((name) => name === this.text) ??
      this.fail(`There is no axis "${this.text}".${didYouMean(this.text, AXES)}`);
    this.advance();
    this.advance();
    return axis;
  }

  private nameTest(kind: number): NodeTest {
    if (this.accept("*")) return { kind };
    if (this.kind !== "name") this.unexpected("a node's name, * or a test such as text()");
    const { text } = this;
    const name = text.startsWith("*") ? undefined : this.nameOrWildcard(kind === ELEMENT ? this.elementNamespace : "");
    this.advance();
    if (name === undefined) return { kind, local: text.slice(2) };
    return name.local === "*" ? { kind, uri: name.uri } : { kind, uri: name.uri, local: name.local };
  }
}
