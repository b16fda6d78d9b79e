// Section 3.7 of XPath 3.1.
import { meter } from "../../../base/deadline.js";
import { NodeSet } from "../../../runtime/xpath/node-set.js";
import type { StaticContext } from "../../../runtime/xpath/v3/context.js";
import { role } from "../../../runtime/xpath/v3/types/conversion.js";
import {
  ANY_ITEMS,
  ANY_NODE,
  isNumbers,
  isOne,
  ONE_BOOLEAN,
  optional,
} from "../../../runtime/xpath/v3/types/sequence-type.js";
import { atomsOf, effectiveBoolean } from "../../../runtime/xpath/v3/values/accessors.js";
import { ANY_URI, INTEGER, isTextType, UNTYPED } from "../../../runtime/xpath/v3/values/atomic-types.js";
import { atomicToString, numberOf } from "../../../runtime/xpath/v3/values/casts.js";
import { CODEPOINTS } from "../../../runtime/xpath/v3/values/collations.js";
import { comparePair, compareValues } from "../../../runtime/xpath/v3/values/compare.js";
import {
  Atomic,
  type AtomicItem,
  double,
  itemsOf,
  NodeItem,
  type Sequence,
  typeOf,
  unwrap,
} from "../../../runtime/xpath/v3/values/items.js";
import { compareNodes } from "../../../runtime/xpath/v3/values/nodes.js";
import { isNumeric } from "../../../runtime/xpath/v3/values/numbers.js";
import type { Value } from "../../../runtime/xpath/values.js";
import { ROOT } from "../../../xml/tree.js";
import type { CodeWriter } from "../../codegen/code-writer.js";
import { quote } from "../../codegen/code-writer.js";
import type { Compiler } from "../../codegen/context.js";
import type { Comparison, Expression } from "../../syntax.js";
import { areDoubles, areOfType, atMostOneAtom, combined } from "./arithmetic.js";
import { atomized, converted, itemNumber } from "./conversions.js";
import { bareHoldingOf, boxed, type Held, nodeOf, pinned } from "./held.js";
import { booleanTerm } from "./primaries.js";
import { eachItem, evaluated, operandOf, sequenceCode, shared, type Term, term } from "./term.js";

function infix(left: string, operator: Comparison, right: string): string {
  return `(${left} ${operator === "=" ? "===" : operator === "!=" ? "!==" : operator} ${right})`;
}

function isEquality(operator: Comparison): boolean {
  return operator === "=" || operator === "!=";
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
  return combined(left, right, ONE_BOOLEAN.item, (code, one, other) => ({
    as: "boolean",
    code: write(code, one, other),
  }));
}

/** A value as the probe of an index of strings. True stands for one that does not compare as strings do. */
function asProbe(value: Sequence): Value {
  if (typeof value === "string" || value instanceof NodeSet) return value;
  if (value instanceof NodeItem) return value.tree.stringValue(value.node);
  return value instanceof Atomic && value.type === UNTYPED ? (value.value as string) : true;
}

function probeOf(side: Term): Expression {
  if (side.type === "node-set" || side.type === "string") return side;
  return term({
    sequence: ANY_ITEMS,
    parts: [side],
    operand: (c) => ({ as: "any", code: c.code.apply(asProbe, sequenceCode(c, side)) }),
  });
}

/** Section 3.7.2, with XPath 1.0 compatibility mode on. */
function compareCompatibly(operator: Comparison, first: Sequence, second: Sequence, context: StaticContext): boolean {
  const hasBoolean = typeof first === "boolean" || typeof second === "boolean";
  const [left, right] = [first, second].map((side) => (hasBoolean ? [effectiveBoolean(side)] : atomsOf(side)));
  const holds = (one: AtomicItem, other: AtomicItem): boolean => {
    const pair = [one, other];
    const asNumbers = !isEquality(operator) || pair.some(isNumeric);
    const asStrings = pair.some((item) => typeOf(item).family === "string");
    const [a, b] = pair.map((item) => (asNumbers ? double(numberOf(item)) : asStrings ? atomicToString(item) : item));
    return comparePair(operator, a, b, context.collation, context.namespaces);
  };
  return left.some((one) => {
    meter.fuel -= right.length;
    return right.some((other) => holds(one, other));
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
    term({ sequence: ONE_BOOLEAN, parts: [left, right], operand, equality })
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
