// A variable is evaluated where it is declared. But one that holds `following-sibling::a` is often asked only for its first
// node, or only in a rare branch. So its path may stand in for a reference that runs at most once, with the same focus.
import { picksOne } from "../../codegen/predicates.js";
import { goesSideways } from "../../codegen/reuse.js";
import { type Expression, HAS_EFFECTS, subexpressions } from "../../syntax.js";
import type { Term } from "./term.js";

/** Each one may walk the whole axis. */
const MOST_STAND_INS = 3;

/** An error would name the line of the reference, and an `xsl:try` there would catch it. */
export function isHarmless(expression: Expression): boolean {
  const isPlain = expression.is === "term" ? (expression as Term).isHarmless : !(expression.needs & HAS_EFFECTS);
  return isPlain === true && subexpressions(expression).every(isHarmless);
}

function countLongWalks(expression: Expression): number {
  const isLong = expression.is === "step" && goesSideways(expression) && !picksOne(expression.predicates);
  return subexpressions(expression).reduce((count, inner) => count + countLongWalks(inner), Number(isLong));
}

/** Gives a function for each such reference to call, which gives the value's own term for as long as that pays. */
export function standInsFor(value: Term): () => Term | undefined {
  // With more walks than one, variables that are made of each other could multiply their code.
  let left = isHarmless(value) && countLongWalks(value) === 1 ? MOST_STAND_INS : 0;
  return () => (left-- > 0 ? value : undefined);
}
