import { union, unionInTree } from "../../runtime/xpath/node-set.js";
import type { NodeTest } from "../../runtime/xpath/nodes.js";
import { toNodeSet } from "../../runtime/xpath/values.js";
import { ROOT } from "../../xml/tree.js";
import {
  CONTEXT,
  type Expression,
  type ExpressionOf,
  isPositional,
  NEEDS_TRANSFORM,
  NEEDS_TREE,
  type Step,
  stepFrom,
} from "../syntax.js";
import { axisStream, childrenBackwards, firstOnAxis, kindOnAxis, shapeOfStep, testCode, wholeOnAxis } from "./axes.js";
import type { Compiler, ManyNodes, NodeCode, NodeStream, NodesOperand, Operand } from "./context.js";
import { definitionOf } from "./context.js";
import { asValue } from "./conversions.js";
import { joinOnAxis, joinOnStored, planJoin } from "./joins.js";
import { namedPathStream, splitNamedSteps } from "./named-paths.js";
import { applyPredicates, picksOne, wantsFirst, wantsLast } from "./predicates.js";
import { allNodes, isRepeatedPath, reusing, someNodes } from "./reuse.js";
import { inOrder, listCode, nodeOperand, SINGLE, setCode, store, streamOf, withoutRepeats } from "./streams.js";

const FIRST: Expression = { is: "number", type: "number", needs: 0, value: 1 };

export function isNodes(operand: Operand): operand is NodesOperand {
  return operand.as === "node" || operand.as === "list" || operand.as === "set";
}

/** Evaluates what the path starts from now, and leaves its steps to the stream. */
export function compileNodes(compiler: Compiler, expression: Expression): NodeStream {
  if (isWorthRemembering(expression)) return remembered(compiler, expression);
  const { code } = compiler;
  const isSingle = expression.is === "filter" && picksOne(expression.predicates.slice(-1));
  if (!isSingle || !isRepeatedPath(compiler, expression)) return compileAfresh(compiler, expression);
  return streamOf(
    code,
    reusing(compiler, expression.needs, () => store(code, compileAfresh(compiler, expression))),
  );
}

function compileAfresh(compiler: Compiler, expression: Expression): NodeStream {
  const { code, focus } = compiler;
  switch (expression.is) {
    case "context":
      return streamOf(code, nodeOperand(focus));
    case "root":
      return streamOf(code, nodeOperand({ tree: focus.tree, node: "0", kind: ROOT }));
    case "step":
      return compileStep(compiler, expression);
    case "filter":
      return compileFilter(compiler, sourceToFilter(compiler, expression), expression.predicates);
    case "union":
      return compileUnion(compiler, expression.operands);
    default: {
      const term = definitionOf(expression);
      if (term !== undefined) return term.nodes(compiler);
      const operand = compiler.operand(expression);
      if (isNodes(operand)) return streamOf(code, operand);
      const value = asValue(code, operand);
      return streamOf(code, { as: "set", code: code.constant(code.apply(toNodeSet, value), "set") });
    }
  }
}

/** Only stored nodes can be picked by position, or indexed. A literal position is soon reached without that. */
function sourceToFilter(compiler: Compiler, { source, predicates }: ExpressionOf<"filter">): NodeStream {
  const [first] = predicates;
  if (wantsFirst(first)) return compiler.nodes(nearestOnly(source, "following"));
  if (wantsLast(first)) return someNodes(compiler, nearestOnly(source, "preceding"));
  return first.is === "number" ? compiler.nodes(source) : someNodes(compiler, source);
}

/** In `(following::a | b)[1]` or `(preceding::a | b)[last()]`, only the nearest `a` can be the one. */
function nearestOnly(source: Expression, direction: "following" | "preceding"): Expression {
  if (source.is === "union")
    return { ...source, operands: source.operands.map((operand) => nearestOnly(operand, direction)) };
  if (source.is !== "step" || !source.axis.startsWith(direction)) return source;
  return { ...source, predicates: [...source.predicates, FIRST] };
}

/** A path from the root that gives the same nodes wherever in a tree it is evaluated. */
function isWorthRemembering(expression: Expression): boolean {
  if (expression.is !== "step" || (expression.needs & ~NEEDS_TRANSFORM) !== NEEDS_TREE) return false;
  let origin: Expression = expression;
  while (origin.is === "step") origin = origin.source;
  return origin.is === "root";
}

function remembered(compiler: Compiler, path: Expression): NodeStream {
  const { code } = compiler;
  const { tree } = compiler.focus;
  const memo = code.constant(`run.memo(${code.use({})})`, "memo");
  const nodes = code.variable(`${memo}.get(${tree})`, "nodes");
  const { scans } = code;
  let found: NodeStream | undefined;
  code.when(`${nodes} === undefined`, () => {
    found = compileWhole(compiler, path);
    code.line(`${nodes} = ${memo}.set(${tree}, ${listCode(store(code, found))});`);
  });
  code.scans = scans;
  return streamOf(code, { as: "list", tree, nodes, kind: found?.kind, disjoint: found?.disjoint ?? false });
}

/** Compiles a remembered path without also remembering each shorter path that it starts with. */
function compileWhole(compiler: Compiler, path: Expression): NodeStream {
  if (path.is !== "step") return compileAfresh(compiler, path);
  const named = splitNamedSteps(path);
  if (named.path.length > 0) return namedPathStream(compiler.code, compileWhole(compiler, named.origin), named.path);
  return applyStep(compiler, compileWhole(compiler, path.source), path);
}

function compileStep(compiler: Compiler, step: ExpressionOf<"step">): NodeStream {
  const { source, axis, test, predicates } = step;
  const { origin, path } = splitNamedSteps(step);
  if (path.length > 0) return namedPathStream(compiler.code, compiler.nodes(origin), path);
  // Filtering all that `/a/b/c` finds lets one index serve the join, where each `b` would need its own.
  if (planJoin(predicates) !== undefined && !predicates.some(isPositional)) {
    const candidates = stepFrom(source, { axis, test, predicates: [] });
    if (isWorthRemembering(candidates)) return compileFilter(compiler, remembered(compiler, candidates), predicates);
    if (axis === "child" && source.is === "step" && isRepeatedPath(compiler, candidates))
      return compileFilter(compiler, someNodes(compiler, candidates), predicates);
  }
  return applyStep(compiler, compiler.nodes(source), step);
}

function applyStep(compiler: Compiler, from: NodeStream, step: Step): NodeStream {
  const { axis, test, predicates } = step;
  const source = withoutRepeats(compiler.code, from);
  const { stored } = source;
  const isPlain = stored?.as === "node" && predicates.length === 0;
  return {
    first: isPlain ? firstOnAxis(compiler.code, axis, test, stored.tree, stored.node) : undefined,
    whole: isPlain ? wholeOnAxis(compiler.code, axis, test, stored) : undefined,
    ...(source.single && picksOne(predicates) ? SINGLE : shapeOfStep(source, axis, test)),
    tree: source.tree,
    kind: kindOnAxis(axis, test, source.kind),
    each: (visit) => source.each((node) => stepFromNode(compiler, node, step).each(visit)),
  };
}

export function stepFromNode(compiler: Compiler, from: NodeCode, { axis, test, predicates }: Step): NodeStream {
  const { code } = compiler;
  const firstPositional = predicates.findIndex(isPositional);
  if (axis === "child" && firstPositional !== -1 && wantsLast(predicates[firstPositional])) {
    return applyPredicates(compiler, childrenBackwards(code, test, from), predicates.with(firstPositional, FIRST));
  }
  const candidates = axisStream(code, axis, test, from);
  const plan = axis === "child" || axis === "descendant" ? planJoin(predicates) : undefined;
  if (plan === undefined) return applyPredicates(compiler, candidates, predicates);
  return applyPredicates(compiler, joinOnAxis(compiler, plan, from, candidates), plan.after);
}

function compileFilter(compiler: Compiler, source: NodeStream, predicates: readonly Expression[]): NodeStream {
  const { stored } = source;
  const plan = stored === undefined || stored.as === "node" ? undefined : planJoin(predicates);
  if (plan !== undefined) {
    return applyPredicates(compiler, joinOnStored(compiler, plan, source, stored as ManyNodes), plan.after);
  }
  const arrange = predicates.some(isPositional) ? inOrder : withoutRepeats;
  return applyPredicates(compiler, arrange(compiler.code, source), predicates);
}

function compileUnion(compiler: Compiler, operands: readonly Expression[]): NodeStream {
  const { code } = compiler;
  const steps = operands.flatMap((operand) => (isLocalStep(operand) ? [operand] : []));
  if (steps.length === operands.length) return attributesThenChildren(compiler, steps);
  const parts = operands.map((operand) => store(code, allNodes(compiler, operand)));
  code.scans++;
  const [first] = parts;
  if (first.as !== "set" && parts.every((part) => part.as !== "set" && part.tree === first.tree)) {
    const nodes = parts
      .map(listCode)
      .reduce((left, right) => code.constant(code.apply(unionInTree, first.tree, left, right), "nodes"));
    return streamOf(code, { as: "list", tree: first.tree, nodes, disjoint: false });
  }
  const sets = parts.map((part) => setCode(code, part));
  return streamOf(code, {
    as: "set",
    code: sets.reduce((left, right) => code.constant(code.apply(union, left, right))),
  });
}

function isLocalStep(expression: Expression): expression is ExpressionOf<"step"> {
  if (expression.is !== "step" || expression.source !== CONTEXT || expression.predicates.length > 0) return false;
  return expression.axis === "child" || expression.axis === "attribute";
}

/** `@* | node()` and `a | b` are one walk, since an element's attributes lie just before its children. */
function attributesThenChildren(compiler: Compiler, steps: readonly Step[]): NodeStream {
  const { code, focus } = compiler;
  const { tree } = focus;
  const testsOn = (axis: string): NodeTest[] => steps.filter((step) => step.axis === axis).map(({ test }) => test);
  const [attributeTests, childTests] = [testsOn("attribute"), testsOn("child")];
  const kinds = new Set(steps.map(({ axis, test }) => kindOnAxis(axis, test, undefined)));
  const kind = kinds.size === 1 ? [...kinds][0] : undefined;
  const each = (visit: (node: NodeCode) => void): void => {
    const node = code.name("node");
    const children = code.constant(`${tree}.childrenStart(${focus.node})`, "children");
    const first = attributeTests.length > 0 ? `${focus.node} + 1` : children;
    const end = childTests.length > 0 ? code.constant(`${tree}.ends[${focus.node}]`, "end") : children;
    const passes = (tests: NodeTest[]): string =>
      `(${tests.map((test) => testCode(test, { tree, node })).join(" || ") || "false"})`;
    code.loop(`for (let ${node} = ${first}; ${node} < ${end}; ${node} = ${tree}.ends[${node}])`, () =>
      code.when(`${node} < ${children} ? ${passes(attributeTests)} : ${passes(childTests)}`, () =>
        visit({ tree, node, kind }),
      ),
    );
  };
  return { single: false, ordered: true, distinct: true, disjoint: true, tree, kind, each };
}
