// XPath: parser.ts reads 1.0 into the tree that this file defines, codegen/ writes JavaScript for it, and runtime/ is
// what that code calls. v3/ adds XPath 3.1.

import { XmlTransformError } from "../base/errors.js";
import type { Comparison } from "../runtime/xpath/compare.js";
import type { NodeTest } from "../runtime/xpath/nodes.js";
import type { ValueType } from "../runtime/xpath/values.js";
import type { NamespaceScope } from "../xml/names.js";
import type { TermDefinition } from "./codegen/context.js";

// What an expression's value depends on. The optimiser moves or reuses an expression only where these allow it.
export const NEEDS_NODE = 1;
export const NEEDS_POSITION = 2;
export const NEEDS_SIZE = 4;
/** Only the context node's tree, as `/a` and `key()` do. */
export const NEEDS_TREE = 8;
/** A local variable or `current()`. */
export const NEEDS_LOCALS = 16;
/** Something that is fixed during one transform and may differ in the next, such as a global variable. */
export const NEEDS_TRANSFORM = 32;
/** It calls functions of the stylesheet's, which show only when their code is written whether they have effects. */
export const CALLS_FUNCTIONS = 64;
export const HAS_OWN_EFFECTS = 128;
/** It may have a side effect, or give another result each time. */
export const HAS_EFFECTS: number = CALLS_FUNCTIONS | HAS_OWN_EFFECTS;

export const NEEDS_FOCUS: number = NEEDS_NODE | NEEDS_POSITION | NEEDS_SIZE | NEEDS_TREE;

export const AXES = [
  "ancestor",
  "ancestor-or-self",
  "attribute",
  "child",
  "descendant",
  "descendant-or-self",
  "following",
  "following-sibling",
  "namespace",
  "parent",
  "preceding",
  "preceding-sibling",
  "self",
] as const;

export type Axis = (typeof AXES)[number];

export interface Step {
  readonly axis: Axis;
  readonly test: NodeTest;
  readonly predicates: readonly Expression[];
}

export type Arithmetic = "+" | "-" | "*" | "div" | "mod";

export interface Variable {
  /** The expanded name. */
  readonly name: string;
  readonly type: ValueType;
  readonly isGlobal: boolean;
}

/** What checking a call needs to know of its function. */
export interface Signature {
  /** Is called in this one's place where the result is at once used as text. */
  readonly asText?: Signature;
  readonly least: number;
  readonly most: number;
  readonly returns: ValueType;
  readonly needs: number;
  /** The arguments that must be node-sets, by index. */
  readonly nodeSets?: readonly number[];
  /** Called with no arguments, it works on the context node. */
  readonly defaultsToContext?: boolean;
}

interface Typed {
  readonly type: ValueType;
  readonly needs: number;
}

export interface Call extends Typed {
  readonly is: "call";
  /** As written, with its prefix. */
  readonly name: string;
  readonly uri: string;
  readonly local: string;
  readonly signature: Signature;
  readonly args: readonly Expression[];
  readonly namespaces: NamespaceScope;
  /** In XPath 3.1, the standard's error if the application turns out to have no such function. */
  readonly codeIfMissing?: string;
}

export type Expression =
  | Call
  | (Typed &
      (
        | { readonly is: "string"; readonly value: string }
        | { readonly is: "number"; readonly value: number }
        | { readonly is: "variable"; readonly variable: Variable }
        | { readonly is: "context" }
        | { readonly is: "root" }
        | ({ readonly is: "step"; readonly source: Expression } & Step)
        | { readonly is: "filter"; readonly source: Expression; readonly predicates: readonly Expression[] }
        | { readonly is: "union"; readonly operands: readonly Expression[] }
        | { readonly is: "logic"; readonly operator: "and" | "or"; readonly operands: readonly Expression[] }
        | {
            readonly is: "compare";
            readonly operator: Comparison;
            readonly left: Expression;
            readonly right: Expression;
          }
        | { readonly is: "math"; readonly operator: Arithmetic; readonly left: Expression; readonly right: Expression }
        | { readonly is: "negate"; readonly operand: Expression }
        /** A construct of XPath 3.1, which writes its own code. */
        | ({ readonly is: "term"; readonly parts: readonly Expression[] } & TermDefinition)
        /** An error that a stylesheet may hold, as long as it is never evaluated. */
        | { readonly is: "failure"; readonly error: XmlTransformError }
      ));

export type ExpressionOf<Kind extends Expression["is"]> = Extract<Expression, { is: Kind }>;

export const CONTEXT: Expression = { is: "context", type: "node-set", needs: NEEDS_NODE };
export const ROOT_NODE: Expression = { is: "root", type: "node-set", needs: NEEDS_TREE };

/** The expression, for a place that wants text. */
export function forText(expression: Expression): Expression {
  if (expression.is !== "call" || expression.signature.asText === undefined) return expression;
  return { ...expression, type: "string", signature: expression.signature.asText };
}

export function stringLiteral(value: string): Expression {
  return { is: "string", type: "string", needs: 0, value };
}

/** A reason alone is for a `runtime` error at the instruction. */
export function failure(cause: string | XmlTransformError): Expression {
  const error = typeof cause === "string" ? new XmlTransformError("runtime", cause) : cause;
  return { is: "failure", type: "any", needs: HAS_EFFECTS, error };
}

export function needsOf(expressions: readonly Expression[]): number {
  let needs = 0;
  for (const expression of expressions) needs |= expression.needs;
  return needs;
}

/** Whether it gives the same answer for a node throughout a transform. */
export function isStable({ needs }: Expression): boolean {
  return (needs & (NEEDS_LOCALS | HAS_EFFECTS)) === 0;
}

/** Whether a predicate can depend on where a node stands among the others. */
export function isPositional({ type, needs }: Expression): boolean {
  return type === "number" || type === "any" || (needs & (NEEDS_POSITION | NEEDS_SIZE)) !== 0;
}

export function stepFrom(source: Expression, { axis, test, predicates }: Step): Expression {
  const needs = source.needs | (needsOf(predicates) & ~NEEDS_FOCUS);
  if (axis === "self" && test.kind === undefined && predicates.length === 0 && source.type === "node-set")
    return source;
  const isAfterDoubleSlash =
    source.is === "step" &&
    source.axis === "descendant-or-self" &&
    source.test.kind === undefined &&
    source.predicates.length === 0;
  // `a//b` is `a/descendant::b`, which is one loop, unless a predicate counts among siblings.
  if (isAfterDoubleSlash && axis === "child" && !predicates.some(isPositional)) {
    return { is: "step", type: "node-set", needs, source: source.source, axis: "descendant", test, predicates };
  }
  return { is: "step", type: "node-set", needs, source, axis, test, predicates };
}

export function filterOf(source: Expression, predicates: readonly Expression[]): Expression {
  const needs = source.needs | (needsOf(predicates) & ~NEEDS_FOCUS);
  return { is: "filter", type: "node-set", needs, source, predicates };
}

export function subexpressions(expression: Expression): readonly Expression[] {
  switch (expression.is) {
    case "call":
      return expression.args;
    case "step":
    case "filter":
      return [expression.source, ...expression.predicates];
    case "union":
    case "logic":
      return expression.operands;
    case "compare":
    case "math":
      return [expression.left, expression.right];
    case "term":
      return expression.parts;
    case "negate":
      return [expression.operand];
    default:
      return [];
  }
}
