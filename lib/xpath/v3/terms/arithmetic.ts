// Arithmetic, ranges and casts: sections 3.4.1, 3.5 and 3.14 of XPath 3.1.

import type { StaticContext } from "../../../runtime/xpath/v3/context.js";
import { compatibleOperand, integersBetween, successor } from "../../../runtime/xpath/v3/operators/arithmetic.js";
import { canCast } from "../../../runtime/xpath/v3/operators/casts.js";
import { role } from "../../../runtime/xpath/v3/types/conversion.js";
import { matches } from "../../../runtime/xpath/v3/types/matching.js";
import {
  ANY_ATOM,
  atomicType,
  atomicTypeOf,
  exactly,
  type ItemType,
  isNumbers,
  isOne,
  many,
  ONE_INTEGER,
  one,
  optional,
  type SequenceType,
} from "../../../runtime/xpath/v3/types/sequence-type.js";
import { OPERATORS, type Operator, withSign } from "../../../runtime/xpath/v3/values/arithmetic.js";
import {
  type AtomicType,
  DECIMAL,
  DOUBLE,
  INTEGER,
  isDateFamily,
  NUMERIC,
  STRING,
  UNTYPED,
} from "../../../runtime/xpath/v3/values/atomic-types.js";
import { cast } from "../../../runtime/xpath/v3/values/casts.js";
import { isCatchable } from "../../../runtime/xpath/v3/values/errors.js";
import {
  type AtomicItem,
  double,
  EMPTY,
  isAtomic,
  type Sequence,
  unwrap,
} from "../../../runtime/xpath/v3/values/items.js";
import type { NamespaceScope } from "../../../xml/names.js";
import type { CodeWriter } from "../../codegen/code-writer.js";
import type { Compiler } from "../../codegen/context.js";
import type { Expression } from "../../syntax.js";
import {
  atomized,
  converted,
  convertedCompatibly,
  firstItem,
  itemNumber,
  itemText,
  mapped,
  numberOfAtom,
  ofOnlyItem,
} from "./conversions.js";
import { boxed, type Held, itemHeld, pinned } from "./held.js";
import { booleanTerm, constant } from "./primaries.js";
import { eachItem, operandOf, sequenceCode, shared, type Term, term } from "./term.js";

const JAVASCRIPT: Partial<Record<Operator, string>> = { "+": "+", "-": "-", "*": "*", div: "/", mod: "%" };

export function atMostOneAtom(source: Term, subject: string): Term {
  return converted(source, optional(ANY_ATOM), role(subject));
}

/** One item from one item of each, or nothing if either is empty. */
export function combined(
  left: Term,
  right: Term,
  item: ItemType,
  combine: (code: CodeWriter, left: Held, right: Held) => Held,
): Term {
  const sequence = { item, mayBeEmpty: left.sequence.mayBeEmpty || right.sequence.mayBeEmpty, mayBeMany: false };
  if (isOne(sequence))
    return term({
      sequence,
      parts: [left, right],
      operand: (c) => combine(c.code, operandOf(c, left), operandOf(c, right)),
    });
  return term({
    sequence,
    parts: [left, right],
    each: (c, visit) =>
      eachItem(c, left, (one) => eachItem(c, right, (other) => visit(pinned(c.code, combine(c.code, one, other))))),
  });
}

function operandFor(source: Term, operator: string, { isCompatible }: StaticContext): Term {
  if (!isCompatible) return atMostOneAtom(source, `An operand of "${operator}"`);
  const first = firstItem(atomized(source));
  const family = atomicTypeOf(first.sequence)?.family ?? "string";
  if (family !== "abstract" && family !== "duration" && !isDateFamily(family)) return numberOfAtom(first);
  const write = (c: Compiler): string =>
    ofOnlyItem(c, first, c.code.use(double(Number.NaN)), (item) =>
      c.code.apply(compatibleOperand, boxed(c.code, item)),
    );
  return term({ sequence: one(ANY_ATOM), parts: [first], operand: (c) => ({ as: "any", code: write(c) }) });
}

function becomesDouble({ sequence }: Term): boolean {
  return atomicTypeOf(sequence) === DOUBLE || atomicTypeOf(sequence) === UNTYPED;
}

/** Whether two operands are sure to be worked on as doubles. */
export function areDoubles(left: Term, right: Term): boolean {
  return (
    [left, right].some(becomesDouble) && [left, right].every((side) => becomesDouble(side) || isNumbers(side.sequence))
  );
}

export function areOfType(type: AtomicType, ...operands: Term[]): boolean {
  return operands.every(({ sequence }) => atomicTypeOf(sequence)?.derivesFrom(type));
}

function resultType(operator: Operator, left: Term, right: Term): ItemType {
  if (operator === "idiv" || (operator !== "div" && areOfType(INTEGER, left, right))) return exactly(INTEGER);
  if (areOfType(DECIMAL, left, right)) return atomicType(DECIMAL);
  return operator === "mod" || areOfType(NUMERIC, left, right) ? atomicType(NUMERIC) : ANY_ATOM;
}

export function arithmetic(operator: Operator, first: Term, second: Term, context: StaticContext): Term {
  const [left, right] = [first, second].map((operand) => operandFor(operand, operator, context));
  const isSmall = left.type === "number" && right.is === "number" && areOfType(INTEGER, left);
  if (isSmall && (operator === "+" || operator === "-")) {
    return shared({ is: "math", type: "number", needs: left.needs, operator, left, right }, ONE_INTEGER);
  }
  const sign = JAVASCRIPT[operator];
  if (sign !== undefined && areDoubles(left, right)) {
    return combined(left, right, exactly(DOUBLE), (code, one, other) => ({
      as: "number",
      code: `(${itemNumber(code, one)} ${sign} ${itemNumber(code, other)})`,
    }));
  }
  return combined(left, right, resultType(operator, left, right), (code, one, other) => ({
    as: "any",
    code: code.apply(OPERATORS[operator], boxed(code, one), boxed(code, other)),
  }));
}

/** Works out a function of a literal now, unless that fails. */
function folded(source: Term, apply: (item: AtomicItem) => Sequence): Term | undefined {
  try {
    return source.constant !== undefined && isAtomic(source.constant) ? constant(apply(source.constant)) : undefined;
  } catch (error) {
    if (isCatchable(error)) return undefined;
    throw error;
  }
}

export function signed(sign: 1 | -1, given: Term, context: StaticContext): Term {
  const source = operandFor(given, sign === 1 ? "+" : "-", context);
  const literal = folded(source, (item) => withSign(item, sign));
  if (literal !== undefined) return literal;
  if (becomesDouble(source))
    return mapped(source, exactly(DOUBLE), (code, item) => ({
      as: "number",
      code: `(${sign} * ${itemNumber(code, item)})`,
    }));
  const type = areOfType(INTEGER, source) ? exactly(INTEGER) : atomicType(NUMERIC);
  return mapped(source, type, (code, item) => ({
    as: "any",
    code: code.apply(withSign, boxed(code, item), String(sign)),
  }));
}

/** `to` */
/** Code for the `ends` of a range. An empty operand gives undefined, and so an empty range. */
export function endsCode(c: Compiler, ends: readonly Expression[]): string[] {
  return (ends as Term[]).map((end) =>
    c.code.hold(ofOnlyItem(c, end, "undefined", (item) => c.code.apply(unwrap, boxed(c.code, item)))),
  );
}

export function range(first: Term, second: Term, { isCompatible }: StaticContext): Term {
  const parts = [first, second].map((end) =>
    (isCompatible ? convertedCompatibly : converted)(end, optional(atomicType(INTEGER)), role('An operand of "to"')),
  );
  return term({
    sequence: many(exactly(INTEGER)),
    parts,
    ends: parts,
    operand(c): Held {
      const [from, to] = endsCode(c, parts);
      return {
        as: "any",
        code: c.code.constant(`${from} <= ${to} ? ${c.code.apply(integersBetween, from, to)} : ${c.code.use(EMPTY)}`),
      };
    },
    each(c, visit): void {
      const [from, to] = endsCode(c, parts);
      const next = c.code.name("number");
      c.code.loop(`for (let ${next} = ${from}; ${next} <= ${to}; ${next} = ${c.code.apply(successor, next)})`, () =>
        visit({ as: "any", code: next }),
      );
    },
  });
}

export function castTerm(given: Term, target: AtomicType, mayBeEmpty: boolean, namespaces: NamespaceScope): Term {
  const source = converted(
    given,
    { item: ANY_ATOM, mayBeEmpty, mayBeMany: false },
    role(`The value to convert to ${target.name}`),
  );
  const type = exactly(target);
  return (
    folded(source, (item) => cast(item, target, namespaces)) ??
    mapped(source, type, (code, item) => {
      if (target === STRING) return { as: "string", code: itemText(code, item) };
      if (target === DOUBLE && (item.as === "string" || item.as === "number"))
        return { as: "number", code: itemNumber(code, item) };
      return itemHeld(code, code.apply(cast, boxed(code, item), code.use(target), code.use(namespaces)), type);
    })
  );
}

export function castable(given: Term, target: AtomicType, mayBeEmpty: boolean, namespaces: NamespaceScope): Term {
  const source = atomized(given);
  return booleanTerm([source], (c) =>
    c.code.apply(canCast, sequenceCode(c, source), c.code.use(target), String(mayBeEmpty), c.code.use(namespaces)),
  );
}

export function instanceOf(source: Term, type: SequenceType): Term {
  return booleanTerm([source], (c) => c.code.apply(matches, sequenceCode(c, source), c.code.use(type)));
}
