// What does not depend on a loop is evaluated once. The code stays where it is, and keeps its last value with the
// inputs that gave it. So it runs only if it would have run anyway, and raises no error of its own.
import {
  type Expression,
  HAS_OWN_EFFECTS,
  NEEDS_NODE,
  NEEDS_POSITION,
  NEEDS_SIZE,
  NEEDS_TREE,
  type Step,
  subexpressions,
} from "../syntax.js";
import type { CodeWriter } from "./code-writer.js";
import type { Compiler, NodeStream, NodesOperand, Operand } from "./context.js";
import { streamOf } from "./streams.js";

const NEVER_REUSED = HAS_OWN_EFFECTS | NEEDS_POSITION | NEEDS_SIZE;

/** The fields of an operand that hold code. */
function fieldsOf({ as }: Operand): readonly string[] {
  return as === "node" ? ["tree", "node"] : as === "list" ? ["tree", "nodes"] : ["code"];
}

function codesOf(operand: Operand): string[] {
  return fieldsOf(operand).map((field) => Reflect.get(operand, field));
}

/** What the code of one function has bound and read so far. A holder is a variable, or the current node. */
export class Inputs {
  /** How many loops lay around each holder when it was bound. One that is missing was there before all loops. */
  readonly depths: Map<object, number> = new Map();
  /** A holder with its operand was read, and one without was bound. */
  private readonly log: (readonly [holder: object, operand?: Operand])[] = [];
  /** Counts the code that must run each time, though its expression is said to have no effects. */
  unrepeatable: number = 0;

  constructor(private readonly code: CodeWriter) {}

  get length(): number {
    return this.log.length;
  }

  bound(holder: object): void {
    this.depths.set(holder, this.code.loopDepth);
    this.log.push([holder]);
  }

  read<Read extends Operand>(holder: object, operand: Read): Read {
    this.log.push([holder, operand]);
    return operand;
  }

  isOutsideLoop(holder: object): boolean {
    return (this.depths.get(holder) ?? 0) < this.code.loopDepth;
  }

  /** Code for what has been read since `start` and was bound before. Undefined if the innermost loop changes any. */
  since(start: number): string[] | undefined {
    const inner = new Set<object>();
    const codes: string[] = [];
    for (const [holder, operand] of this.log.slice(start)) {
      if (operand === undefined) inner.add(holder);
      else if (inner.has(holder)) continue;
      // Two fragments with the same text are not the same node.
      else if (operand.as === "text" || !this.isOutsideLoop(holder)) return undefined;
      else codes.push(...codesOf(operand));
    }
    return codes;
  }
}

function isFocusFixed({ code, focusDepth }: Compiler, needs: number): boolean {
  return !(needs & NEVER_REUSED) && (!(needs & NEEDS_NODE) || focusDepth < code.loopDepth);
}

/** Writes an expression with these `needs`. If that takes a scan which the loop around it would repeat, the value is kept. */
export function reusing<Written extends Operand>(compiler: Compiler, needs: number, write: () => Written): Written {
  if (!isFocusFixed(compiler, needs)) return write();
  const { code, focus, inputs } = compiler;
  const [{ lineCount, scans }, { length, unrepeatable }] = [code, inputs];
  const operand = write();
  const isWorthIt = code.scans > scans && inputs.unrepeatable === unrepeatable && operand.as !== "text";
  const read = isWorthIt ? inputs.since(length) : undefined;
  if (read === undefined) return operand;
  const ofFocus = needs & NEEDS_NODE ? [focus.tree, focus.node] : needs & NEEDS_TREE ? [focus.tree] : [];
  const keys = [...new Set([...ofFocus, ...read])];
  const statements = code.takeFrom(lineCount);
  const last = code.constant(`run.last(${code.use({})})`, "last");
  const changes = keys.map((key, index) => ` || !Object.is(${last}[${index}], ${key})`);
  code.block(`if (${last}.length === 0${changes.join("")})`, () => {
    code.line(statements);
    code.line(`${last}.splice(0, Infinity, ${[...keys, ...codesOf(operand)].join(", ")});`);
  });
  code.scans = scans;
  const kept = fieldsOf(operand).map((field, index) => [
    field,
    code.constant(`${last}[${keys.length + index}]`, field),
  ]);
  return { ...operand, ...Object.fromEntries(kept) };
}

/** For work that pays only if a loop reuses it. Otherwise its code is taken back, and this gives undefined. */
export function onlyIfReused(compiler: Compiler, { needs }: Expression, write: () => string): string | undefined {
  const { code } = compiler;
  if (code.loopDepth === 0 || !isFocusFixed(compiler, needs)) return undefined;
  const { lineCount, scans } = code;
  let written = "";
  const { code: kept } = reusing(compiler, needs, () => {
    written = write();
    return { as: "any", code: written };
  });
  if (kept !== written) return kept;
  code.takeFrom(lineCount);
  code.scans = scans;
  return undefined;
}

function readsOnlyOuter(compiler: Compiler, expression: Expression): boolean {
  if (expression.is === "variable")
    return expression.variable.isGlobal || compiler.inputs.isOutsideLoop(expression.variable);
  return subexpressions(expression).every((inner) => readsOnlyOuter(compiler, inner));
}

/** Whether it is a path that the loop around it would only repeat. */
export function isRepeatedPath(compiler: Compiler, expression: Expression): boolean {
  return (
    (expression.is === "step" || expression.is === "filter") &&
    compiler.code.loopDepth > 0 &&
    isFocusFixed(compiler, expression.needs) &&
    readsOnlyOuter(compiler, expression)
  );
}

/** For a place that takes all of the nodes. */
export function allNodes(compiler: Compiler, expression: Expression): NodeStream {
  if (!isRepeatedPath(compiler, expression)) return compiler.nodes(expression);
  return streamOf(compiler.code, compiler.operand(expression) as NodesOperand);
}

export function goesSideways({ axis }: Step): boolean {
  return axis.startsWith("following") || axis.startsWith("preceding");
}

/** A predicate could fail on a node that would never be reached, and the axes to either side are long for each node. */
function mustStayLazy(path: Expression): boolean {
  if (path.is !== "step") return path.is === "filter";
  return goesSideways(path) || path.predicates.length > 0 || mustStayLazy(path.source);
}

/** For a place that may stop early. */
export function someNodes(compiler: Compiler, expression: Expression): NodeStream {
  return mustStayLazy(expression) ? compiler.nodes(expression) : allNodes(compiler, expression);
}
