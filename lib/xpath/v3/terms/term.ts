// A term is an expression of XPath 3.1 with its static type. Each function in this folder makes the term for one
// construct: it infers the type, and says how to write the code. Where 1.0 has the construct with the same meaning, as
// with steps and unions, the term is 1.0's expression, and shares its optimisations.

import { isOne, type SequenceType } from "../../../runtime/xpath/v3/types/sequence-type.js";
import { INTEGER } from "../../../runtime/xpath/v3/values/atomic-types.js";
import type { Sequence } from "../../../runtime/xpath/v3/values/items.js";
import type { ValueType } from "../../../runtime/xpath/values.js";
import type { Compiler, NodeStream, Operand, TermDefinition } from "../../codegen/context.js";
import { reusing } from "../../codegen/reuse.js";
import { inOrder, nodeOperand, store } from "../../codegen/streams.js";
import { type Expression, HAS_EFFECTS, NEEDS_FOCUS, needsOf } from "../../syntax.js";
import { bareHoldingOf, boxed, eachHeld, gather, type Held, narrowed, streamOfHeld, type Visit } from "./held.js";

interface Abilities {
  /** Writes a loop over the items, and calls `visit` once. */
  each?(compiler: Compiler, visit: Visit): void;
  /** For a conditional or a binding: writes that, and calls `visit` for each term whose value may be the result. */
  results?(compiler: Compiler, visit: (result: Term) => void): void;
  /** The value, if it is known beforehand. */
  readonly constant?: Sequence;
  /** For the comma operator. */
  readonly members?: readonly Term[];
  /** It raises no error of its own, other than for want of a context node. */
  readonly isHarmless?: boolean;
}

export type Term = Expression & Abilities & { readonly sequence: SequenceType };

/** One of `operand`, `each`, `nodes` and `results` is enough. The others are made from it. */
export interface TermParts extends Abilities, Partial<TermDefinition> {
  readonly sequence: SequenceType;
  readonly parts?: readonly Expression[];
  /** The parts that are evaluated with a focus of their own. */
  readonly innerParts?: readonly Expression[];
  /** What it depends on, beyond what its parts do. */
  readonly needs?: number;
  /** Its nodes are in document order, without repeats. */
  readonly isOrdered?: boolean;
  /** It is one integer that is small enough for plain JavaScript arithmetic, and is held as a number. */
  readonly isSmall?: boolean;
}

/** Which of XPath 1.0's types a term can pass for. */
export function valueTypeOf(sequence: SequenceType, isOrdered: boolean = false): ValueType {
  if (sequence.item.is === "node") return isOrdered || !sequence.mayBeMany ? "node-set" : "any";
  const raw = isOne(sequence) ? bareHoldingOf(sequence.item) : undefined;
  return raw === undefined || raw.atomic !== undefined ? "any" : raw.as;
}

export function term(given: TermParts): Term {
  const { sequence, parts = [], innerParts = [], each, results, nodes } = given;
  const evaluate = (compiler: Compiler): Held => {
    if (given.operand !== undefined) return given.operand(compiler);
    if (nodes !== undefined) return store(compiler.code, nodes(compiler));
    if (results === undefined) return gather(compiler.code, sequence, (visit) => each?.(compiler, visit));
    return oneOfResults(compiler, sequence, results);
  };
  const needs = (given.needs ?? 0) | needsOf(parts) | (needsOf(innerParts) & ~NEEDS_FOCUS);
  const operand = (compiler: Compiler): Held =>
    withInteger(
      narrowed(
        compiler.code,
        reusing(compiler, needs, () => evaluate(compiler)),
        sequence,
      ),
      sequence,
    );
  const definition: TermDefinition = {
    operand,
    nodes: nodes ?? ((compiler): NodeStream => streamOfHeld(compiler.code, operand(compiler))),
    equality: given.equality,
    comparison: given.comparison,
    ends: given.ends,
    eachKey: given.eachKey,
  };
  return {
    is: "term",
    type: given.isSmall ? "number" : valueTypeOf(sequence, given.isOrdered),
    needs,
    parts: innerParts.length === 0 ? parts : [...parts, ...innerParts],
    sequence,
    each:
      each ??
      (nodes === undefined
        ? (compiler, visit): void => eachHeld(compiler.code, operand(compiler), sequence, visit)
        : undefined),
    results,
    constant: given.constant,
    members: given.members,
    isHarmless: given.isHarmless,
    ...definition,
    isStreamed: each !== undefined,
  } as Term;
}

/** Whether its items are cheaper to loop over than to have as one value. */
export function isStreamed(term: Term): boolean {
  return (term as { isStreamed?: boolean }).isStreamed ?? false;
}

function oneOfResults(compiler: Compiler, sequence: SequenceType, results: NonNullable<Abilities["results"]>): Held {
  const { code } = compiler;
  const raw = isOne(sequence) ? bareHoldingOf(sequence.item) : undefined;
  const value = code.variable("undefined");
  results(compiler, (result) => {
    const held = narrowed(code, operandOf(compiler, result), sequence);
    code.line(`${value} = ${raw === undefined ? boxed(code, held) : (held as { code: string }).code};`);
  });
  return { ...(raw ?? { as: "any" }), code: value };
}

/** An expression of XPath 1.0 that means the same in 3.1. */
export function shared(expression: Expression, sequence: SequenceType): Term {
  return { ...expression, sequence, each: undefined, results: undefined, constant: undefined } as Term;
}

/** The same term, known to have a narrower type. */
export function retyped(inner: Term, sequence: SequenceType): Term {
  return term({ sequence, parts: [inner], isOrdered: inner.type === "node-set", operand: (c) => operandOf(c, inner) });
}

export function operandOf(compiler: Compiler, term: Term): Held {
  return withInteger(compiler.operand(term), term.sequence);
}

/** A bare number is taken for a double, unless it is marked. */
function withInteger(operand: Operand, { item }: SequenceType): Held {
  return operand.as === "number" && item.is === "atomic" && item.type === INTEGER
    ? { ...operand, atomic: INTEGER }
    : operand;
}

/** Code for a `Sequence`. */
export function sequenceCode(compiler: Compiler, term: Term): string {
  return boxed(compiler.code, operandOf(compiler, term));
}

export function eachItem(compiler: Compiler, term: Term, visit: Visit): void {
  const { code } = compiler;
  if (term.each !== undefined) term.each(compiler, visit);
  else if (term.type !== "node-set") eachHeld(code, operandOf(compiler, term), term.sequence, visit);
  else inOrder(code, compiler.nodes(term)).each((node) => visit(nodeOperand(node)));
}

export function eachResult(compiler: Compiler, term: Term, visit: (result: Term) => void): void {
  if (term.results === undefined) visit(term);
  else term.results(compiler, visit);
}

/** A term whose code has been written already. What it depends on is not known, so nothing made of it is reused. */
export function evaluated(held: Held, sequence: SequenceType, isOrdered: boolean = false): Term {
  return term({ sequence, isOrdered, needs: HAS_EFFECTS, operand: () => held });
}
