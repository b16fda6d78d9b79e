import { FUNCTION_NAMESPACE } from "../../../runtime/xpath/v3/context.js";
import { ANY_ITEM, ANY_NODE, type ItemType, ONE_BOOLEAN } from "../../../runtime/xpath/v3/types/sequence-type.js";
import { NAMESPACE, ROOT } from "../../../xml/tree.js";
import { ANY_DESCENDANT_OR_SELF } from "../../../xpath/step-parser.js";
import {
  type Axis,
  type Expression,
  isPositional,
  NEEDS_NODE,
  NEEDS_TREE,
  ROOT_NODE,
  type Step,
} from "../../../xpath/syntax.js";
import { Parser } from "../../../xpath/v3/parser/parser.js";
import type { BareStep, Surroundings } from "../../../xpath/v3/parser/steps.js";
import { type Fail, TokenReader } from "../../../xpath/v3/parser/tokens.js";
import { logic } from "../../../xpath/v3/terms/control.js";
import { exists } from "../../../xpath/v3/terms/conversions.js";
import { filter } from "../../../xpath/v3/terms/filters.js";
import { staticCall } from "../../../xpath/v3/terms/function-items.js";
import {
  axisStep,
  intersection,
  predicateOf,
  slash,
  THE_CONTEXT_NODE,
  THE_ROOT,
  unionOf,
} from "../../../xpath/v3/terms/paths.js";
import { constant, contextTerm } from "../../../xpath/v3/terms/primaries.js";
import { type Term, term } from "../../../xpath/v3/terms/term.js";
import type { PathPattern, Pattern, PatternStep } from "../../model.js";
import { type Alternative, generally, matchingUpwards, orFalse, testsOf } from "./general-patterns.js";

const FORWARD_AXES: readonly Axis[] = ["child", "descendant", "attribute", "self", "descendant-or-self", "namespace"];
const ANCHOR_FUNCTIONS: readonly string[] = ["doc", "id", "element-with-id", "key", "root"];

/** The context node, if it has no parent and is no document. */
const WITHOUT_PARENT: Term = axisStep(THE_CONTEXT_NODE, {
  axis: "self",
  test: {},
  predicates: [atNode((tree, node) => `(${node} !== 0 && ${node} === ${tree}.top)`)],
});
const IN_DOCUMENT: Term = atNode((tree) => `${tree}.top === 0`);

function atNode(test: (tree: string, node: string) => string): Term {
  return term({
    sequence: ONE_BOOLEAN,
    needs: NEEDS_TREE | NEEDS_NODE,
    operand: ({ focus }) => ({ as: "boolean", code: test(focus.tree, focus.node) }),
  });
}

function isSimple(test: Expression): boolean {
  if (test.is === "compare") return isSimple(test.left) && isSimple(test.right);
  return test.is === "step"
    ? test.predicates.length === 0 && isSimple(test.source)
    : ["string", "number", "context"].includes(test.is);
}

function startsAfter({ selects }: Alternative, isDeep: boolean): Term {
  return isDeep ? axisStep(selects, ANY_DESCENDANT_OR_SELF) : selects;
}

/** For a step on the child or the attribute axis. */
function withStep(path: Alternative, step: Step, isDeep: boolean): Alternative {
  const selects = axisStep(startsAfter(path, isDeep), step);
  // XSLT 1.0 takes `//` to match anywhere, but here a tree need not have a document at its top.
  const isFromRoot = isDeep && path.anchor === ROOT_NODE && path.steps.length === 0;
  const predicates = isFromRoot ? [...step.predicates, IN_DOCUMENT] : step.predicates;
  const steps: PatternStep[] = [...path.steps, { ...step, predicates, isDeep }];
  return { ...path, selects, tests: [step.test], steps, isOneStep: false, defaultPriority: 0.5 };
}

/** Section 6.5, for a pattern of one step without predicates. */
function priorityOf({ step: { test }, hasName, hasType }: BareStep): number {
  if (hasName || hasType) return hasName && hasType ? 0.25 : 0;
  return test.uri === undefined && test.local === undefined ? -0.5 : -0.25;
}

/** Section 5.5.2 of XSLT 3.0. */
class PatternParser extends Parser {
  pattern(): Pattern {
    const alternatives = this.isAt(".") ? [this.predicatePattern()] : this.union();
    if (this.kind !== "end") this.unexpected('"/", "|" or the end of the pattern');
    return alternatives;
  }

  private predicatePattern(): PathPattern {
    this.expect(".");
    const tests: Term[] = [];
    while (this.isAt("[")) tests.push(exists(filter(contextTerm({ item: ANY_ITEM }), this.predicate(ANY_ITEM))));
    const anchor = tests.length === 0 ? constant(true) : orFalse(logic("and", tests));
    return { anchor, steps: [], defaultPriority: tests.length === 0 ? -1 : 1, matchesItems: true };
  }

  private union(): Alternative[] {
    const alternatives: Alternative[] = [];
    do alternatives.push(...this.intersections());
    while (this.accept("|") || this.accept("union"));
    return alternatives;
  }

  private intersections(): Alternative[] {
    let left = this.pathPattern();
    while (this.isAt("intersect") || this.isAt("except")) {
      const operator = this.text as "intersect" | "except";
      this.advance();
      const right = this.pathPattern();
      const selects = intersection(operator, this.joined(left), this.joined(right));
      const whole = generally(selects, true, testsOf(left), left[0].defaultPriority);
      left = [
        [...left, ...right].every(({ isOneStep }) => isOneStep) ? matchingUpwards(whole, left, operator, right) : whole,
      ];
    }
    return left;
  }

  private joined(alternatives: readonly Alternative[]): Term {
    return unionOf(
      alternatives.map(({ selects }) => selects),
      this.focus,
    );
  }

  private pathPattern(): Alternative[] {
    const root: Alternative = {
      selects: THE_ROOT,
      isRelative: false,
      tests: [{}],
      anchor: ROOT_NODE,
      steps: [],
      defaultPriority: -0.5,
    };
    if (this.isAt("//")) return this.furtherPatternSteps([root]);
    if (this.accept("/")) return this.isAtStep() ? this.furtherPatternSteps(this.patternStep([root], false)) : [root];
    if (this.isAtAxisStep() || this.isAt("(")) return this.furtherPatternSteps(this.patternStep(undefined, false));
    let selects = this.isAt("$") ? this.primary() : this.anchorCall();
    while (this.isAt("[")) selects = filter(selects, this.predicate(selects.sequence.item));
    return this.furtherPatternSteps([generally(selects, false, [{}])]);
  }

  private anchorCall(): Term {
    const { start } = this;
    const isCall = this.kind === "name" && this.isFollowedBy("(");
    const name = isCall ? this.name(FUNCTION_NAMESPACE) : this.unexpected("a pattern");
    if (name.uri !== FUNCTION_NAMESPACE || !ANCHOR_FUNCTIONS.includes(name.local))
      this.fail(`A pattern can start with no function but ${ANCHOR_FUNCTIONS.join(", ")}.`, "XTSE0340", start);
    this.expect("(");
    const args = this.listUpTo(")", () =>
      this.kind === "string" || this.kind === "number" || this.isAt("$")
        ? this.primary()
        : this.fail("A function that starts a pattern takes only literals and variables.", "XTSE0340"),
    );
    return staticCall(this.callee(name, args.length, start), name, args, this.site);
  }

  private furtherPatternSteps(first: Alternative[]): Alternative[] {
    let path = first;
    while (this.isAt("/") || this.isAt("//")) {
      this.nest();
      const isDeep = this.isAt("//");
      this.advance();
      path = this.patternStep(path, isDeep);
    }
    return path;
  }

  private patternStep(before: readonly Alternative[] | undefined, isDeep: boolean): Alternative[] {
    const { start } = this;
    if (this.accept("(")) {
      const inner = this.nested(() => this.union());
      this.expect(")");
      if (before === undefined && !this.isAt("[")) return inner;
      return this.bracketed(inner, before, isDeep);
    }
    if (!this.isAtAxisStep()) this.unexpected("a step of a pattern");
    const bare = this.bareStep();
    const hasPredicates = this.isAt("[");
    const given = this.axisStep(bare);
    if (!FORWARD_AXES.includes(given.axis))
      this.fail(`A pattern cannot go along the ${given.axis} axis. Use a predicate for that.`, "XTSE0340", start);
    const step = { ...given, predicates: given.predicates.map((test) => (isSimple(test) ? test : orFalse(test))) };
    const isQuick = step.axis === "child" || step.axis === "attribute";
    if (before === undefined) {
      const isDocument = step.test.kind === ROOT && !bare.hasAxis;
      return [this.firstStep(step, isQuick, isDocument, hasPredicates ? 0.5 : priorityOf(bare))];
    }
    // `a/descendant::b` is `a//b`, unless a predicate counts.
    if (step.axis === "descendant" && !step.predicates.some(isPositional))
      return before.map((path) => withStep(path, { ...step, axis: "child" }, true));
    return before.map((path) =>
      isQuick
        ? withStep(path, step, isDeep)
        : generally(axisStep(startsAfter(path, isDeep), step), path.isRelative, [step.test]),
    );
  }

  /** Steps in brackets, and the predicates after them. */
  private bracketed(inner: Alternative[], before: readonly Alternative[] | undefined, isDeep: boolean): Alternative[] {
    const tests: Term[] = [];
    while (this.isAt("[")) tests.push(this.predicate(ANY_NODE));
    const selects = tests.reduce(filter, this.joined(inner));
    const predicates = tests.map(predicateOf);
    // `a/(b | c)[p]` matches what `a/b[p] | a/c[p]` does, unless the predicate counts.
    const isSpread =
      inner.every(({ isOneStep, steps }) => isOneStep && steps.length === 1) && !predicates.some(isPositional);
    const spread = isSpread
      ? inner.map(({ steps: [step] }) => ({ ...step, predicates: [...step.predicates, ...predicates.map(orFalse)] }))
      : [];
    return (before ?? [undefined]).map((path) => {
      const whole = generally(
        path ? slash(startsAfter(path, isDeep), selects) : selects,
        path?.isRelative ?? true,
        testsOf(inner),
      );
      const each = spread.map((step) => (path ? withStep(path, step, isDeep) : this.firstStep(step, true, false, 0.5)));
      return isSpread ? matchingUpwards(whole, each) : whole;
    });
  }

  /** The first step may match a node that has no parent, and `document-node()` one that cannot have any. */
  private firstStep(step: Step, isQuick: boolean, isDocument: boolean, defaultPriority: number): Alternative {
    const isOwn = isDocument || (step.axis === "namespace" && step.predicates.length === 0);
    const test = step.axis === "namespace" ? { ...step.test, kind: NAMESPACE } : step.test;
    const own = axisStep(THE_CONTEXT_NODE, isDocument ? { ...step, axis: "self" } : step);
    const selects =
      isQuick && !isDocument ? unionOf([own, axisStep(WITHOUT_PARENT, { ...step, axis: "self" })], this.focus) : own;
    if (isOwn) {
      const anchor = exists(axisStep(THE_CONTEXT_NODE, { ...step, test, axis: "self" }));
      return { selects, isRelative: true, tests: [test], anchor, steps: [], defaultPriority };
    }
    if (!isQuick) return generally(selects, true, [test], defaultPriority);
    return {
      selects,
      isRelative: true,
      tests: [test],
      isOneStep: true,
      anchor: undefined,
      steps: [{ ...step, isDeep: false }],
      defaultPriority,
    };
  }
}

/** `surroundingsFor` gives the scope in which `current()` is an item of that type. */
export function parsePattern(source: string, surroundingsFor: (item: ItemType) => Surroundings): Pattern {
  const forNodes = surroundingsFor(ANY_NODE);
  // A pattern that breaks the grammar has a code of its own.
  const fail: Fail = (code, reason, index) => forNodes.fail(code === "XPST0003" ? "XTSE0340" : code, reason, index);
  const matchesItems = new TokenReader(source, forNodes.context.namespaces, fail).isAt(".");
  return new PatternParser(source, { ...(matchesItems ? surroundingsFor(ANY_ITEM) : forNodes), fail }).pattern();
}
