import { toBoolean } from "../../runtime/xpath/values.js";
import { type Expression, isPositional, NEEDS_SIZE } from "../syntax.js";
import { type Compiler, type Focus, focusOn, type ManyNodes, type NodeCode, type NodeStream } from "./context.js";
import { type Bound, boundsOf, isCallOf, isSameForAll, upperBoundsOf, writeRange } from "./ranges.js";
import { eachStored, itemAt, SINGLE, setCode, sizeOf, storeAsFound, streamOf } from "./streams.js";

/** The number that a predicate such as `[3]`, `[last() - 1]` or `[position() = $n + 1]` asks the position to be. */
export function wantedPosition(predicate: Expression): Expression | undefined {
  let wanted = predicate;
  if (predicate.is === "compare" && predicate.operator === "=") {
    if (isCallOf(predicate.left, "position")) wanted = predicate.right;
    else if (isCallOf(predicate.right, "position")) wanted = predicate.left;
  }
  return wanted.type === "number" && isSameForAll(wanted) ? wanted : undefined;
}

export function picksOne(predicates: readonly Expression[]): boolean {
  return predicates.some((predicate) => wantedPosition(predicate) !== undefined);
}

export function wantsFirst(predicate: Expression): boolean {
  const wanted = wantedPosition(predicate);
  return wanted?.is === "number" && wanted.value === 1;
}

export function wantsLast(predicate: Expression): boolean {
  const wanted = wantedPosition(predicate);
  return wanted !== undefined && isCallOf(wanted, "last");
}

export function predicateCode(compiler: Compiler, predicate: Expression, focus: Focus): string {
  const inner = compiler.at(focus);
  if (predicate.type === "number") return `${inner.number(predicate)} === ${focus.position}`;
  if (predicate.type !== "any") return inner.boolean(predicate);
  const { code } = compiler;
  const value = code.hold(inner.value(predicate));
  return `(typeof ${value} === "number" ? ${value} === ${focus.position} : ${code.apply(toBoolean, value)})`;
}

/** Positions count in the order that `stream` gives its nodes. */
export function applyPredicates(compiler: Compiler, stream: NodeStream, predicates: readonly Expression[]): NodeStream {
  return predicates.reduce((source, predicate) => applyPredicate(compiler, source, predicate), stream);
}

function applyPredicate(compiler: Compiler, source: NodeStream, predicate: Expression): NodeStream {
  const { code } = compiler;
  const wanted = wantedPosition(predicate);
  if (wanted !== undefined) {
    return {
      ...SINGLE,
      tree: source.tree,
      kind: source.kind,
      each: (visit) => visitAt(compiler, source, wanted, visit),
    };
  }
  const { stored } = source;
  const bounds = stored === undefined || stored.as === "node" ? undefined : boundsOf(predicate);
  if (bounds !== undefined) return withinBounds(compiler, source, stored as ManyNodes, predicate, bounds);
  const each = (visit: (node: NodeCode) => void): void => {
    const test = (focus: Focus): void => code.when(predicateCode(compiler, predicate, focus), () => visit(focus));
    if (!isPositional(predicate)) {
      source.each((node) => test(focusOn(node)));
    } else if (predicate.needs & NEEDS_SIZE) {
      const stored = storeAsFound(code, source);
      eachStored(code, stored, (node, index) => test(focusOn(node, `(${index} + 1)`, sizeOf(stored))));
    } else {
      visitCounting(compiler, source, predicate, test);
    }
  };
  return { ...source, stored: undefined, first: undefined, named: undefined, whole: undefined, each };
}

function withinBounds(
  compiler: Compiler,
  source: NodeStream,
  stored: ManyNodes,
  predicate: Expression,
  bounds: readonly Bound[],
): NodeStream {
  const { code } = compiler;
  const size = sizeOf(stored);
  const { from, to, isExact } = writeRange(compiler, bounds, size);
  if (bounds.every(({ limit }) => limit.type === "number"))
    return streamOf(code, { as: "set", code: code.constant(`${setCode(code, stored)}.slice(${from}, ${to})`, "set") });
  const each = (visit: (node: NodeCode) => void): void => {
    const index = code.name("index");
    code.loop(`for (let ${index} = ${from}; ${index} < ${to}; ${index}++)`, () => {
      const focus = focusOn(itemAt(code, stored, index), `(${index} + 1)`, size);
      const passes = code.variable(isExact, "passes");
      code.when(`!${passes}`, () => code.line(`${passes} = ${predicateCode(compiler, predicate, focus)};`));
      code.when(passes, () => visit(focus));
    });
  };
  return { ...source, stored: undefined, first: undefined, named: undefined, whole: undefined, each };
}

function visitCounting(
  compiler: Compiler,
  source: NodeStream,
  predicate: Expression,
  test: (focus: Focus) => void,
): void {
  const { code } = compiler;
  const position = code.variable("0", "position");
  code.exitable((exit) =>
    source.each((node) => {
      code.line(`${position}++;`);
      test(focusOn(node, position));
      for (const { operator, limit } of upperBoundsOf(predicate)) {
        const value = code.hold(compiler.value(limit));
        code.line(
          `if (typeof ${value} === "number" && ${position} + 1 ${operator === "<" ? ">=" : ">"} ${value}) ${exit}`,
        );
      }
    }),
  );
}

function visitAt(compiler: Compiler, source: NodeStream, wanted: Expression, visit: (node: NodeCode) => void): void {
  const { code, focus } = compiler;
  if (source.stored !== undefined || wanted.needs & NEEDS_SIZE) {
    const stored = storeAsFound(code, source);
    const size = sizeOf(stored);
    const index = code.constant(`${compiler.at({ ...focus, size }).number(wanted)} - 1`, "index");
    code.when(`${index} >= 0 && ${index} < ${size} && ${index} % 1 === 0`, () => visit(itemAt(code, stored, index)));
    return;
  }
  const target = code.hold(compiler.number(wanted));
  const position = target === "1" ? undefined : code.variable("0", "position");
  code.exitable((exit) =>
    source.each((node) =>
      code.when(position === undefined ? "true" : `++${position} === ${target}`, () => {
        visit(node);
        code.line(exit);
      }),
    ),
  );
}
