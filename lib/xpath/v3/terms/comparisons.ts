// Section 3.7 of XPath 3.1.

import type { Comparison } from "../../../runtime/xpath/compare.js";
import { isEquality } from "../../../runtime/xpath/compare.js";
import type { StaticContext } from "../../../runtime/xpath/v3/context.js";
import { nearestBetween } from "../../../runtime/xpath/v3/operators/arithmetic.js";
import { asProbe, compareCompatibly } from "../../../runtime/xpath/v3/operators/comparisons.js";
import { role } from "../../../runtime/xpath/v3/types/conversion.js";
import {
  ANY_ITEMS,
  ANY_NODE,
  isNumbers,
  isOne,
  ONE_BOOLEAN,
  optional,
} from "../../../runtime/xpath/v3/types/sequence-type.js";
import { ANY_URI, INTEGER, isTextType } from "../../../runtime/xpath/v3/values/atomic-types.js";
import { CODEPOINTS } from "../../../runtime/xpath/v3/values/collations.js";
import { comparePair, compareValues } from "../../../runtime/xpath/v3/values/compare.js";
import { itemsOf, unwrap } from "../../../runtime/xpath/v3/values/items.js";
import { compareNodes } from "../../../runtime/xpath/v3/values/nodes.js";
import { ROOT } from "../../../xml/tree.js";
import type { CodeWriter } from "../../codegen/code-writer.js";
import { quote } from "../../codegen/code-writer.js";
import { type Compiler, definitionOf } from "../../codegen/context.js";
import type { Expression } from "../../syntax.js";
import { areDoubles, areOfType, atMostOneAtom, combined, endsCode } from "./arithmetic.js";
import { atomized, converted, itemNumber } from "./conversions.js";
import { bareHoldingOf, boxed, type Held, nodeOf, pinned } from "./held.js";
import { booleanTerm } from "./primaries.js";
import { eachItem, evaluated, operandOf, sequenceCode, shared, type Term, term } from "./term.js";

function infix(left: string, operator: Comparison, right: string): string {
  return `(${left} ${operator === "=" ? "===" : operator === "!=" ? "!==" : operator} ${right})`;
}

function sharedComparison(operator: Comparison, left: Term, right: Term): Term {
  return shared(
    { is: "compare", type: "boolean", needs: left.needs | right.needs, operator, left, right },
    ONE_BOOLEAN,
  );
}

/** Writes the comparison of one item of each side, as directly as their types allow. */
function pairWriter(
  operator: Comparison,
  left: Term,
  right: Term,
  context: StaticContext,
  isGeneral: boolean,
): (code: CodeWriter, one: Held, other: Held) => string {
  const { collation, namespaces } = context;
  const hasNumbers = [left, right].map(({ sequence }) => isNumbers(sequence));
  const areNumbers = isGeneral ? hasNumbers.includes(true) : !hasNumbers.includes(false);
  const areTexts = [left, right].every(
    ({ sequence: { item } }) => item.is === "atomic" && isTextType(item.type) && item.type !== ANY_URI,
  );
  return (code, one, other) => {
    const bare = (item: Held): string =>
      item.as === "any" ? code.apply(unwrap, item.code) : (item as { code: string }).code;
    if (areNumbers && areDoubles(left, right)) return infix(itemNumber(code, one), operator, itemNumber(code, other));
    const isPlain = areOfType(INTEGER, left, right) || (areTexts && isEquality(operator) && collation === CODEPOINTS);
    if (isPlain) return infix(bare(one), operator, bare(other));
    const args = [quote(operator), boxed(code, one), boxed(code, other), code.use(collation)];
    return isGeneral ? code.apply(comparePair, ...args, code.use(namespaces)) : code.apply(compareValues, ...args);
  };
}

/** `eq`, `lt` and the rest, named by the matching general operator. */
export function valueComparison(operator: Comparison, first: Term, second: Term, context: StaticContext): Term {
  if (first.type === "number" && second.type === "number") return sharedComparison(operator, first, second);
  const [left, right] = [first, second].map((operand) => atMostOneAtom(operand, "An operand of a value comparison"));
  const write = pairWriter(operator, left, right, context, false);
  const result = combined(left, right, ONE_BOOLEAN.item, (code, one, other) => ({
    as: "boolean",
    code: write(code, one, other),
  }));
  return { ...result, comparison: { operator, left: first, right: second } } as Term;
}

function probeOf(side: Term): Expression {
  if (side.type === "node-set" || side.type === "string") return side;
  return term({
    sequence: ANY_ITEMS,
    parts: [side],
    operand: (c) => ({ as: "any", code: c.code.apply(asProbe, sequenceCode(c, side)) }),
  });
}

/** `@code = ("A", "B", …)`, as validators have it with hundreds of codes. */
function amongLiterals(left: Term, right: Term): Term | undefined {
  const literals = right.constant === undefined ? [] : itemsOf(right.constant);
  const { item } = left.sequence;
  if (
    literals.length < 2 ||
    !literals.every((literal) => typeof literal === "string") ||
    bareHoldingOf(item)?.as !== "string"
  )
    return undefined;
  const codes = new Set(literals);
  return booleanTerm([left], (c) =>
    someItem(c, left, (held) => `${c.code.use(codes)}.has(${(held as { code: string }).code})`),
  );
}

function someItem(c: Compiler, source: Term, test: (item: Held) => string): string {
  const { code } = c;
  if (isOne(source.sequence)) return test(pinned(code, operandOf(c, source)));
  const found = code.variable("false", "found");
  code.exitable((exit) => eachItem(c, source, (item) => code.line(`if (${test(item)}) { ${found} = true; ${exit} }`)));
  return found;
}

/** A temporary document of text alone is compared without being built. */
function comparesAsIn10({ type, sequence: { item } }: Term): boolean {
  return type === "string" || (type === "node-set" && item.is === "node" && item.test.kind !== ROOT);
}

export function generalComparison(operator: Comparison, first: Term, second: Term, context: StaticContext): Term {
  const byCodepoints = isEquality(operator) && context.collation === CODEPOINTS;
  if (
    (first.type === "number" && second.type === "number") ||
    (byCodepoints && comparesAsIn10(first) && comparesAsIn10(second))
  ) {
    return sharedComparison(operator, first, second);
  }
  if (context.isCompatible) {
    return booleanTerm([first, second], (c) =>
      c.code.apply(
        compareCompatibly,
        quote(operator),
        sequenceCode(c, first),
        sequenceCode(c, second),
        c.code.use(context),
      ),
    );
  }
  const [left, right] = [atomized(first), atomized(second)];
  const isLookUp = byCodepoints && operator === "=";
  const write = pairWriter(operator, left, right, context, true);
  const operand = (c: Compiler): Held => {
    const { code } = c;
    const ends = operator === "=" ? definitionOf(right)?.ends : undefined;
    if (ends !== undefined) {
      const [from, to] = endsCode(c, ends);
      const isAmong = (one: Held): string => {
        const nearest = code.apply(nearestBetween, boxed(code, one), from, to);
        return `${from} <= ${to} && ${write(code, one, { as: "any", code: nearest })}`;
      };
      return { as: "boolean", code: `(${someItem(c, left, isAmong)})` };
    }
    if (!right.sequence.mayBeMany)
      return {
        as: "boolean",
        code: someItem(c, right, (other) => someItem(c, left, (one) => write(code, one, other))),
      };
    // The inner side is evaluated once, however many items the outer has.
    const inner = left.sequence.mayBeMany
      ? evaluated({ as: "any", code: code.hold(sequenceCode(c, right)) }, right.sequence)
      : right;
    return {
      as: "boolean",
      code: someItem(c, left, (one) => someItem(c, inner, (other) => write(code, one, other))),
    };
  };
  const equality =
    isLookUp && [first, second].some(comparesAsIn10) ? { left: probeOf(first), right: probeOf(second) } : undefined;
  return (
    (isLookUp ? amongLiterals(left, right) : undefined) ??
    term({
      sequence: ONE_BOOLEAN,
      parts: [left, right],
      operand,
      equality,
      comparison: { operator, left: first, right: second },
    })
  );
}

export function nodeComparison(operator: "is" | "<<" | ">>", first: Term, second: Term): Term {
  const [left, right] = [first, second].map((operand) =>
    converted(operand, optional(ANY_NODE), role(`An operand of "${operator}"`)),
  );
  return combined(left, right, ONE_BOOLEAN.item, (code, one, other) => {
    const [a, b] = [nodeOf(code, one), nodeOf(code, other)];
    if (operator === "is") return { as: "boolean", code: `(${a.node} === ${b.node} && ${a.tree} === ${b.tree})` };
    return {
      as: "boolean",
      code: `(${code.apply(compareNodes, boxed(code, one), boxed(code, other))} ${operator[0]} 0)`,
    };
  });
}
