// A predicate that only bounds the position, such as `[position() > 1]`, picks a stretch without looking at each item.
import { type Comparison, MIRRORED } from "../../runtime/xpath/compare.js";
import { type Expression, HAS_EFFECTS, NEEDS_FOCUS, NEEDS_SIZE } from "../syntax.js";
import { type Compiler, definitionOf } from "./context.js";

export interface Bound {
  readonly operator: Exclude<Comparison, "!=">;
  /** It bounds the position only if it proves to be a number. */
  readonly limit: Expression;
}

export function isCallOf(expression: Expression, local: string): boolean {
  return expression.is === "call" && expression.uri === "" && expression.local === local;
}

export function isSameForAll({ needs }: Expression): boolean {
  return (needs & ~NEEDS_SIZE & (NEEDS_FOCUS | HAS_EFFECTS)) === 0;
}

function boundOf(condition: Expression): Bound | Bound[] | undefined {
  const comparison = condition.is === "compare" ? condition : definitionOf(condition)?.comparison;
  if (comparison === undefined) return undefined;
  const { left, right } = comparison;
  const [position, limit] = isCallOf(left, "position") ? [left, right] : [right, left];
  if (!isCallOf(position, "position") || !isSameForAll(limit)) return undefined;
  const operator = position === left ? comparison.operator : MIRRORED[comparison.operator];
  const [first, last] = definitionOf(limit)?.ends ?? [];
  if (operator === "=" && first !== undefined)
    return [
      { operator: ">=", limit: first },
      { operator: "<=", limit: last },
    ];
  if (operator !== "!=") return { operator, limit };
  if (limit.is === "number" && limit.value === 1) return { operator: ">", limit };
  return isCallOf(limit, "last") ? { operator: "<", limit } : undefined;
}

/** Undefined if the predicate asks for anything else. */
export function boundsOf(predicate: Expression): readonly Bound[] | undefined {
  if (predicate.type === "any" && isSameForAll(predicate)) return [{ operator: "=", limit: predicate }];
  const bounds = (predicate.is === "logic" && predicate.operator === "and" ? predicate.operands : [predicate]).flatMap(
    boundOf,
  );
  return bounds.includes(undefined) ? undefined : (bounds as Bound[]);
}

/** Whether it is made of numbers and variables. Unless `mayFail`, XPath 3.1's operators do not count, which check types. */
function isAtHand(limit: Expression, mayFail: boolean): boolean {
  if (limit.is === "math") return isAtHand(limit.left, mayFail) && isAtHand(limit.right, mayFail);
  if (limit.is !== "term") return limit.is === "number" || limit.is === "variable";
  return limit.parts.every((part) => (mayFail ? isAtHand(part, true) : part.is === "variable"));
}

/** The bounds beyond which no position passes, as in `[position() < $n and @a]`, if they are safe to look at for each item. */
export function upperBoundsOf(predicate: Expression): readonly Bound[] {
  const conditions = predicate.is === "logic" && predicate.operator === "and" ? predicate.operands : [predicate];
  return conditions.flatMap((condition, index) => {
    const bounds = condition === predicate ? boundsOf(predicate) : boundOf(condition);
    // The first condition has been evaluated anyway.
    return [bounds ?? []].flat().filter(({ operator, limit }) => {
      const mayBeNumber = limit.type === "number" || limit.type === "any";
      return operator[0] !== ">" && mayBeNumber && isAtHand(limit, index === 0);
    });
  });
}

/** Names in the code. The offsets count from 0, and nothing outside them passes. */
export interface Range {
  readonly from: string;
  readonly to: string;
  /** All within them passes. */
  readonly isExact: string;
}

/** A limit is evaluated only if some item would have got as far as it. */
export function writeRange(compiler: Compiler, bounds: readonly Bound[], size: string): Range {
  const { code, focus } = compiler;
  const [from, to, isExact] = [code.variable("0", "from"), code.variable(size, "to"), code.variable("true", "isExact")];
  for (const { operator, limit } of bounds) {
    code.block(`if (${isExact} && ${from} < ${to})`, () => {
      const value = code.constant(compiler.at({ ...focus, size }).value(limit), "limit");
      const lowest = operator === ">" ? `Math.floor(${value})` : `Math.ceil(${value}) - 1`;
      const highest = operator === "<" ? `Math.ceil(${value}) - 1` : `Math.floor(${value})`;
      // With NaN, `from < to` is false.
      code.block(`if (typeof ${value} === "number")`, () => {
        if (operator[0] !== "<") code.line(`${from} = Math.max(${from}, ${lowest});`);
        if (operator[0] !== ">") code.line(`${to} = Math.min(${to}, ${highest});`);
      });
      code.line(`else ${isExact} = false;`);
    });
  }
  return { from, to, isExact };
}
