import {
  type Expression,
  HAS_EFFECTS,
  isPositional,
  isStable,
  NEEDS_FOCUS,
  NEEDS_LOCALS,
  NEEDS_NODE,
  NEEDS_TRANSFORM,
} from "../syntax.js";
import { type Compiler, definitionOf, focusOn, type ManyNodes, type NodeCode, type NodeStream } from "./context.js";
import { predicateCode } from "./predicates.js";
import { arrayOf, eachStored, itemAt, sizeOf } from "./streams.js";

/** Fewer candidates than this are always scanned. */
const FEWEST_TO_INDEX = 32;

/** A predicate such as `[@customer = current()/@id]`, and the others around it. */
export interface JoinPlan {
  /** Predicates that give the same answer for a node throughout the transform. */
  readonly before: readonly Expression[];
  readonly predicate: Expression;
  /** The side that depends on the candidate alone. */
  readonly key: Expression;
  /** The side that does not depend on the candidate. */
  readonly probe: Expression;
  readonly after: readonly Expression[];
}

function splitJoin(predicate: Expression): Pick<JoinPlan, "key" | "probe"> | undefined {
  const sides =
    predicate.is === "compare" && predicate.operator === "=" ? predicate : definitionOf(predicate)?.equality;
  if (sides === undefined || isPositional(predicate)) return undefined;
  const { left, right } = sides;
  const [key, probe] = left.needs & NEEDS_NODE ? [left, right] : [right, left];
  const isKey = (key.needs & NEEDS_NODE) !== 0 && isStable(key) && (key.type === "node-set" || key.type === "string");
  const isProbe =
    !(probe.needs & (NEEDS_FOCUS | HAS_EFFECTS)) && (probe.needs & (NEEDS_LOCALS | NEEDS_TRANSFORM)) !== 0;
  return isKey && isProbe && probe.type !== "boolean" ? { key, probe } : undefined;
}

/** `[a and b]` is `[a][b]`, if neither can be taken for a position. */
function conditionsOf(predicate: Expression): readonly Expression[] {
  const splits = predicate.is === "logic" && predicate.operator === "and" && !predicate.operands.some(isPositional);
  return splits ? predicate.operands : [predicate];
}

export function planJoin(predicates: readonly Expression[]): JoinPlan | undefined {
  const conditions = predicates.flatMap(conditionsOf);
  for (const [index, predicate] of conditions.entries()) {
    const sides = splitJoin(predicate);
    if (sides !== undefined) {
      const earlier = conditions.slice(0, index);
      const before = earlier.filter(isStable);
      const after = [...earlier.filter((condition) => !isStable(condition)), ...conditions.slice(index + 1)];
      return { ...sides, before, predicate, after };
    }
    if (isPositional(predicate) || predicate.needs & HAS_EFFECTS) break;
  }
  return undefined;
}

interface Candidates {
  /** With `anchor`, says which candidates these are. */
  readonly owner: string;
  readonly anchor: string;
  /** An upper bound on their number. */
  readonly most: string;
  /** `item` is the number under which the index files a candidate. It ascends. */
  each(visit: (node: NodeCode, item: string) => void): void;
}

/** Writes a search that scans at first, and builds an index when it meets the same candidates again and again. */
function findItems(compiler: Compiler, plan: JoinPlan, candidates: Candidates): string {
  const { code } = compiler;
  const { owner, anchor, most } = candidates;
  const join = code.constant(
    `${most} < ${FEWEST_TO_INDEX} ? null : run.join(${code.use({})}, ${owner}, ${anchor})`,
    "join",
  );
  const items = code.variable("null", "items");
  code.when(`${join} !== null && ${join}.index !== null`, () =>
    code.line(`${items} = ${join}.index.equalTo(${compiler.value(plan.probe)});`),
  );
  code.when(`${items} === null`, () => {
    const index = code.constant(`${join} === null ? null : ${join}.startScan()`, "index");
    code.line(`${items} = [];`);
    candidates.each((node, item) => {
      const focus = focusOn(node);
      const search = (): void => {
        code.when(`${index} !== null`, () => addToIndex(compiler.at(focus), plan.key, index, item));
        code.when(predicateCode(compiler, plan.predicate, focus), () => code.line(`${items}.push(${item});`));
      };
      const guarded = plan.before.reduceRight(
        (inner, condition) => (): void => code.when(predicateCode(compiler, condition, focus), inner),
        search,
      );
      guarded();
    });
    code.line(`if (${index} !== null) ${join}.index = ${index};`);
  });
  return items;
}

/** Files `item` in a `ValueIndex` under each value that `key` gives. */
export function addToIndex(compiler: Compiler, key: Expression, index: string, item: string): void {
  const { code } = compiler;
  const eachKey = definitionOf(key)?.eachKey;
  if (eachKey !== undefined) {
    eachKey(compiler, (text) => code.line(`${index}.add(${text}, ${item});`));
  } else if (key.type === "node-set") {
    compiler.nodes(key).each(({ tree, node }) => code.line(`${index}.add(${tree}.stringValue(${node}), ${item});`));
  } else if (key.type === "any") {
    code.line(`${index}.addEach(${compiler.value(key)}, ${item});`);
  } else {
    code.line(`${index}.add(${compiler.string(key)}, ${item});`);
  }
}

/** A join over the children or descendants of one node. */
export function joinOnAxis(compiler: Compiler, plan: JoinPlan, from: NodeCode, axis: NodeStream): NodeStream {
  const { tree, node } = from;
  const each = (visit: (node: NodeCode) => void): void => {
    const nodes = findItems(compiler, plan, {
      owner: tree,
      anchor: node,
      most: `${tree}.ends[${node}] - ${node}`,
      each: (search) => axis.each((candidate) => search(candidate, candidate.node)),
    });
    eachStored(compiler.code, { as: "list", tree, nodes, kind: axis.kind, disjoint: axis.disjoint }, visit);
  };
  return { ...axis, each };
}

/** A join over stored nodes, such as a variable's. */
export function joinOnStored(compiler: Compiler, plan: JoinPlan, source: NodeStream, stored: ManyNodes): NodeStream {
  const { code } = compiler;
  const each = (visit: (node: NodeCode) => void): void => {
    const items = findItems(compiler, plan, {
      owner: arrayOf(stored),
      anchor: "0",
      most: sizeOf(stored),
      each: (search) => eachStored(code, stored, search),
    });
    const found = code.name("found");
    code.loop(`for (let ${found} = 0; ${found} < ${items}.length; ${found}++)`, () =>
      visit(itemAt(code, stored, code.constant(`${items}[${found}]`, "index"))),
    );
  };
  return { ...source, stored: undefined, each };
}
