// Literals, variables, the context item, and the two ways to write a sequence: sections 3.1 and 3.4.1 of XPath 3.1.

import {
  ANY_ITEM,
  commonItemType,
  exactly,
  type ItemType,
  isOne,
  NO_ITEM,
  ONE_BOOLEAN,
  ONE_INTEGER,
  ONE_STRING,
  one,
  type SequenceType,
} from "../../../runtime/xpath/v3/types/sequence-type.js";
import { DOUBLE } from "../../../runtime/xpath/v3/values/atomic-types.js";
import { fail } from "../../../runtime/xpath/v3/values/errors.js";
import {
  Atomic,
  appendItems,
  concatenate,
  EMPTY,
  type Item,
  isAtomic,
  itemsOf,
  pack,
  type Sequence,
  typeOf,
} from "../../../runtime/xpath/v3/values/items.js";
import { contextItem, noContext } from "../../../runtime/xpath/v3/values/nodes.js";
import { numberLiteral, quote } from "../../codegen/code-writer.js";
import type { Compiler } from "../../codegen/context.js";
import { nodeOperand } from "../../codegen/streams.js";
import {
  CONTEXT,
  failure,
  NEEDS_LOCALS,
  NEEDS_NODE,
  NEEDS_TRANSFORM,
  stringLiteral,
  type Variable,
} from "../../syntax.js";
import { boxed, type Held } from "./held.js";
import { eachItem, isStreamed, sequenceCode, shared, type Term, term, valueTypeOf } from "./term.js";

const LARGEST_SMALL_LITERAL = 2 ** 31;

export function constant(value: Sequence): Term {
  const known = (inner: Term): Term => ({ ...inner, constant: value });
  if (typeof value === "string") return known(shared(stringLiteral(value), ONE_STRING));
  if (typeof value === "number" && Math.abs(value) < LARGEST_SMALL_LITERAL) {
    return known(shared({ is: "number", type: "number", needs: 0, value }, ONE_INTEGER));
  }
  const items = itemsOf(value);
  const typeOfItem = (item: Item): ItemType => (isAtomic(item) ? exactly(typeOf(item)) : ANY_ITEM);
  const item = items.map(typeOfItem).reduce(commonItemType, NO_ITEM);
  const operand = ({ code }: Compiler): Held => {
    if (typeof value !== "object") return { as: "any", code: typeof value === "bigint" ? `(${value}n)` : `(${value})` };
    if (value instanceof Atomic && value.type === DOUBLE)
      return { as: "number", code: numberLiteral(value.value as number) };
    return { as: "any", code: code.use(value) };
  };
  return term({
    sequence: { item, mayBeEmpty: value === EMPTY, mayBeMany: items.length > 1 },
    constant: value,
    operand,
  });
}

export const NOTHING: Term = constant(EMPTY);

/** An error that is raised only if it is reached. */
export function failing(code: string, description: string): Term {
  return term({
    sequence: one(NO_ITEM),
    parts: [failure(description)],
    operand: (c) => ({ as: "any", code: c.code.constant(c.code.apply(fail, quote(code), quote(description))) }),
  });
}

export interface TypedVariable extends Variable {
  readonly sequence: SequenceType;
}

/** A variable that holds the value of a term, or one item of it. */
export function variableFor(name: string, { sequence, type }: Pick<Term, "sequence" | "type">): TypedVariable {
  return { name, sequence, type, isGlobal: false };
}

export function variableOfType(name: string, sequence: SequenceType): TypedVariable {
  return variableFor(name, { sequence, type: valueTypeOf(sequence) });
}

export function reference(variable: TypedVariable): Term {
  const { sequence, type, isGlobal } = variable;
  return term({
    sequence,
    parts: [{ is: "variable", type, needs: isGlobal ? NEEDS_TRANSFORM : NEEDS_LOCALS, variable }],
    isOrdered: type === "node-set",
    isSmall: type === "number" && !isGlobal,
    isHarmless: !isGlobal,
    operand: (c) => c.variable(variable),
  });
}

/** What is known of the context item. Undefined stands for none, as in a function's body. */
export interface FocusType {
  readonly item: ItemType;
  readonly mayBeAbsent?: boolean;
}

/** `errorCode` is for its absence, where XSLT has one of its own. */
export function contextTerm(focus: FocusType | undefined, errorCode?: string): Term {
  const codes = errorCode === undefined ? [] : [quote(errorCode)];
  if (focus === undefined)
    return term({
      sequence: one(NO_ITEM),
      operand: ({ code }) => ({ as: "any", code: code.constant(code.apply(noContext, ...codes)) }),
    });
  const { item, mayBeAbsent } = focus;
  if (item.is === "node" && !mayBeAbsent) return shared(CONTEXT, one(item));
  return term({
    sequence: one(item),
    needs: NEEDS_NODE,
    operand({ code, focus: held }): Held {
      if (held.kind !== undefined) return nodeOperand(held);
      return held.item ?? { as: "any", code: code.constant(code.apply(contextItem, held.tree, held.node, ...codes)) };
    },
  });
}

/** The comma operator. */
export function sequenceOf(given: readonly Term[]): Term {
  const parts = given.filter(({ constant: value }) => value !== EMPTY);
  if (parts.length === 1) return parts[0];
  if (parts.every((part) => part.constant !== undefined))
    return constant(concatenate(parts.map((part) => part.constant as Sequence)));
  const sequence = {
    item: parts.map((part) => part.sequence.item).reduce(commonItemType),
    mayBeEmpty: parts.every((part) => part.sequence.mayBeEmpty),
    mayBeMany: true,
  };
  return term({
    sequence,
    parts,
    members: parts,
    operand(c): Held {
      const items = c.code.constant("[]", "items");
      for (const part of parts) {
        if (isLoopedOver(part)) appendTo(c, items, part);
        else c.code.line(`${items}.push(${sequenceCode(c, part)});`);
      }
      return { as: "any", code: c.code.constant(c.code.apply(parts.every(isLoopedOver) ? pack : concatenate, items)) };
    },
  });
}

/** Any other part is at hand as one value, whose structure the result can share. */
function isLoopedOver(part: Term): boolean {
  return isOne(part.sequence) || isStreamed(part) || part.each === undefined;
}

/** Writes code that adds a term's items to an array. */
export function appendTo(c: Compiler, items: string, part: Term): void {
  const { code } = c;
  if (isLoopedOver(part)) eachItem(c, part, (item) => code.line(`${items}.push(${boxed(code, item)});`));
  else code.line(`${code.apply(appendItems, items, sequenceCode(c, part))};`);
}

export function booleanTerm(parts: readonly Term[], write: (compiler: Compiler) => string): Term {
  return term({ sequence: ONE_BOOLEAN, parts, operand: (c) => ({ as: "boolean", code: write(c) }) });
}

export function stringTerm(parts: readonly Term[], write: (compiler: Compiler) => string): Term {
  return term({ sequence: ONE_STRING, parts, operand: (c) => ({ as: "string", code: write(c) }) });
}
