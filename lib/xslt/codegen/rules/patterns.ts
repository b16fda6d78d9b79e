import { includesNode } from "../../../runtime/xpath/nodes.js";
import { ATTRIBUTE, COMMENT, ELEMENT, NAMESPACE, PROCESSING_INSTRUCTION, ROOT, TEXT } from "../../../xml/tree.js";
import { keyOf, testCode } from "../../../xpath/codegen/axes.js";
import { type Compiler, type Focus, focusOn, type NodeCode } from "../../../xpath/codegen/context.js";
import { stepFromNode } from "../../../xpath/codegen/paths.js";
import { predicateCode } from "../../../xpath/codegen/predicates.js";
import { listCode, someNode, store } from "../../../xpath/codegen/streams.js";
import { type Expression, isPositional, isStable } from "../../../xpath/syntax.js";
import type { PathPattern, Pattern, PatternStep } from "../../model.js";

const CHILD_KINDS: readonly number[] = [ELEMENT, TEXT, COMMENT, PROCESSING_INSTRUCTION];

/** The kinds of node that a pattern can match. */
export function kindsMatched({ anchor, steps }: PathPattern): readonly number[] {
  const step = steps.at(-1);
  if (step === undefined) return anchor?.is === "root" ? [ROOT] : [...CHILD_KINDS, ROOT, ATTRIBUTE, NAMESPACE];
  const onAxis = step.axis === "attribute" ? [ATTRIBUTE] : CHILD_KINDS;
  return onAxis.filter((kind) => kind === (step.test.kind ?? kind));
}

/** The `nameKey` of every node that a pattern matches, if they all have the same. */
export function keyMatched({ steps }: PathPattern): string | undefined {
  const step = steps.at(-1);
  return step === undefined ? undefined : keyOf(step.test);
}

/** Whether a node of the right kind and key is sure to match. */
export function isUnconditional({ anchor, steps }: PathPattern): boolean {
  if (steps.length === 0) return anchor?.is === "root";
  const [{ test, predicates, isDeep }] = steps;
  const isAnywhere = anchor === undefined || (anchor.is === "root" && isDeep);
  return (
    isAnywhere &&
    steps.length === 1 &&
    predicates.length === 0 &&
    (test.uri === undefined) === (test.local === undefined)
  );
}

/** Writes a test of the node against a pattern, with `onMatch` as the statements for a match. They must jump out. */
export function writeMatch(compiler: Compiler, pattern: PathPattern, node: NodeCode, onMatch: () => void): void {
  matchFrom(compiler, pattern, pattern.steps.length - 1, node, onMatch);
}

export function matchCode(compiler: Compiler, pattern: Pattern, node: NodeCode): string {
  const { code } = compiler;
  const matches = code.variable("false", "matches");
  code.exitable((exit) => {
    for (const alternative of pattern)
      writeMatch(compiler, alternative, node, () => code.line(`${matches} = true; ${exit}`));
  });
  return matches;
}

/** A pattern is matched from its last step upwards. */
function matchFrom(compiler: Compiler, pattern: PathPattern, index: number, node: NodeCode, onMatch: () => void): void {
  const { code } = compiler;
  const { anchor, steps } = pattern;
  if (index < 0) {
    code.when(anchorCode(compiler, anchor as Expression, node), onMatch);
    return;
  }
  const step = steps[index];
  writeStepMatch(compiler, step, node, () => {
    if (index === 0 && (anchor === undefined || (anchor.is === "root" && step.isDeep))) {
      onMatch();
      return;
    }
    const { tree } = node;
    const above = code.name("above");
    const next = (): void => matchFrom(compiler, pattern, index - 1, { tree, node: above }, onMatch);
    const first = `${above} = ${tree}.parents[${node.node}]`;
    if (step.isDeep) {
      code.loop(`for (let ${first}; ${above} >= 0; ${above} = ${tree}.parents[${above}])`, next);
    } else {
      code.line(`const ${first};`);
      next();
    }
  });
}

function anchorCode(compiler: Compiler, anchor: Expression, node: NodeCode): string {
  if (anchor.is === "root") return `${node.node} === 0`;
  if (anchor.type === "boolean") return compiler.at(focusOn(node)).boolean(anchor);
  const { code } = compiler;
  return code.apply(includesNode, listCode(store(code, compiler.at(focusOn(node)).nodes(anchor))), node.node);
}

function writeStepMatch(compiler: Compiler, step: PatternStep, candidate: NodeCode, onMatch: () => void): void {
  const { code } = compiler;
  const { axis, test, predicates } = step;
  const kinds = kindsMatched({ anchor: undefined, steps: [step], defaultPriority: 0 });
  if (kinds.length === 0) return;
  const anyChild = `${candidate.tree}.kinds[${candidate.node}] < ${ROOT}`;
  const passes =
    kinds.length > 1 ? anyChild : testCode(axis === "attribute" ? { ...test, kind: ATTRIBUTE } : test, candidate);
  const node = { ...candidate, kind: kinds.length === 1 ? kinds[0] : candidate.kind };
  code.when(passes, () => {
    const testEach = (tests: readonly Expression[], focus: Focus): void =>
      tests.reduceRight(
        (inner, predicate) => (): void => code.when(predicateCode(compiler, predicate, focus), inner),
        onMatch,
      )();
    const last = predicates.findLastIndex(isPositional);
    const earlier = { ...step, predicates: predicates.slice(0, last) };
    if (last === -1) {
      testEach(predicates, focusOn(node));
    } else if (predicates.every(isStable) || !earlier.predicates.every(isStable)) {
      code.when(isSelectedFromParent(compiler, step, node), onMatch);
    } else {
      const focus = focusAmongSiblings(compiler, earlier, node);
      code.when(`${focus.position} > 0`, () => testEach(predicates.slice(last), focus));
    }
  });
}

function parentOf({ code }: Compiler, { tree, node }: NodeCode): string {
  // An element that has no parent lies under its tree's unused root.
  return code.constant(`Math.max(0, ${tree}.parents[${node}])`, "parent");
}

/** Where the node stands among those that a stable step selects, or 0. They are counted once for each parent. */
function focusAmongSiblings(compiler: Compiler, step: PatternStep, node: NodeCode): Focus {
  const { code } = compiler;
  const { tree } = node;
  const parent = parentOf(compiler, node);
  const [positions, sizes] = ["positions", "sizes"].map((hint) =>
    code.constant(`run.marks(${code.use({})}, ${tree})`, hint),
  );
  code.when(`${sizes}[${parent}] === 0`, () => {
    const count = code.variable("0", "count");
    stepFromNode(compiler, { tree, node: parent }, step).each((found) =>
      code.line(`${positions}[${found.node}] = ++${count};`),
    );
    code.line(`${sizes}[${parent}] = ${count} || -1;`);
  });
  return focusOn(
    node,
    code.constant(`${positions}[${node.node}]`, "position"),
    code.constant(`${sizes}[${parent}]`, "size"),
  );
}

const IS_SELECTED = 1;
const CHILDREN_DONE = 2;

/** Counting siblings for each node would take quadratic time, so the step is evaluated once for each parent. */
function isSelectedFromParent(compiler: Compiler, step: PatternStep, { tree, node }: NodeCode): string {
  const { code } = compiler;
  const parent = parentOf(compiler, { tree, node });
  const selected = stepFromNode(compiler, { tree, node: parent }, step);
  if (!step.predicates.every(isStable)) return someNode(code, selected, (found) => `${found.node} === ${node}`);
  const marks = code.constant(`run.marks(${code.useToken(step)}, ${tree})`, "marks");
  code.when(`(${marks}[${parent}] & ${CHILDREN_DONE}) === 0`, () => {
    selected.each((found) => code.line(`${marks}[${found.node}] |= ${IS_SELECTED};`));
    code.line(`${marks}[${parent}] |= ${CHILDREN_DONE};`);
  });
  return `(${marks}[${node}] & ${IS_SELECTED}) !== 0`;
}
