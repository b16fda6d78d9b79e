import type { Comparison } from "../../runtime/xpath/compare.js";
import type { Call, Expression, Signature, Variable } from "../syntax.js";
import type { CodeWriter } from "./code-writer.js";
import type { Inputs } from "./reuse.js";

/** Code for a node. `kind` is set where the compiler knows it. */
export interface NodeCode {
  readonly tree: string;
  readonly node: string;
  readonly kind?: number;
}

/**
 * In XPath 3.1 the context item need not be a node. Then `tree` is null and `node` is the item. Where there is no
 * context item at all, `tree` is undefined.
 */
export interface Focus extends NodeCode {
  /** The context item, where it is at hand as a cheaper operand. */
  readonly item?: Operand;
  readonly position: string;
  readonly size: string;
}

/** Code for a value, held `as` the cheapest thing that is known to hold it. */
export type Operand =
  | { readonly as: "string" | "number" | "boolean" | "any"; readonly code: string }
  /** A result tree fragment that holds only text, kept as a string. `boxed` is code for the real thing, made once. */
  | { readonly as: "text"; readonly code: string; readonly boxed: string }
  | NodesOperand;

/** The code in these is always a name or a literal. */
export type NodesOperand =
  /** One node, which is `NO_NODE` for none if it is `optional`. */
  | ({ readonly as: "node"; readonly optional: boolean } & NodeCode)
  /** An array of nodes of one tree, in document order. */
  | {
      readonly as: "list";
      readonly tree: string;
      readonly nodes: string;
      readonly kind?: number;
      readonly disjoint: boolean;
    }
  | { readonly as: "set"; readonly code: string };

export type ManyNodes = Exclude<NodesOperand, { as: "node" }>;

export interface Shape {
  /** At most one node. */
  readonly single: boolean;
  /** In document order, without repeats. */
  readonly ordered: boolean;
  readonly distinct: boolean;
  /** No node lies within another, so their children and descendants come in order too. */
  readonly disjoint: boolean;
}

/** Nodes that are not stored anywhere: `each` writes the loops that find them. */
export interface NodeStream extends Shape {
  /** The tree of all its nodes, or null if that is not known. */
  readonly tree: string | null;
  readonly kind: number | undefined;
  /** Set if the nodes are stored after all. */
  readonly stored?: NodesOperand;
  /** Code for the first node or `NO_NODE`, where that takes no loop. It is set only along with `tree`. */
  readonly first?: string;
  /** If it is a `NamedPath` from one node: code for the tree, that node and the path. */
  readonly named?: readonly string[];
  /** Gives code for a `NodeSet` of all its nodes, where that takes no walk over them. */
  readonly whole?: () => string;
  /** `visit` writes the innermost body, and is called once. */
  each(visit: (node: NodeCode) => void): void;
}

/** Compiles expressions at one place in a function. The passes reach each other through it. */
export interface Compiler {
  readonly code: CodeWriter;
  readonly focus: Focus;
  /** How many loops lay around the focus when it was set. */
  readonly focusDepth: number;
  readonly inputs: Inputs;
  at(focus: Focus): Compiler;
  variable(variable: Variable): Operand;
  bind(variable: Variable, operand: Operand): void;
  operand(expression: Expression): Operand;
  string(expression: Expression): string;
  number(expression: Expression): string;
  boolean(expression: Expression): string;
  /** Code for a `Value`. */
  value(expression: Expression): string;
  nodes(expression: Expression): NodeStream;
}

export interface FunctionDefinition<C extends Compiler = Compiler> extends Signature {
  compile(call: Call, compiler: C): Operand;
}

/** What a `term` expression has. Its `type` says which of XPath 1.0's types it can pass for, if any. */
export interface TermDefinition {
  operand(compiler: Compiler): Operand;
  /** For the type "node-set". */
  nodes(compiler: Compiler): NodeStream;
  /** For a comparison that an index may serve: the two sides, as expressions that compare alike under 1.0's `=`. */
  readonly equality?: { readonly left: Expression; readonly right: Expression };
  /** For a comparison: what it compares. Where both sides prove to be integers, nothing more is to it. */
  readonly comparison?: { readonly operator: Comparison; readonly left: Expression; readonly right: Expression };
  /** For `a to b`. */
  readonly ends?: readonly Expression[];
  /** For the `use` of a key: writes a loop over the strings to file a node under. */
  eachKey?(compiler: Compiler, visit: (text: string) => void): void;
}

export function definitionOf(expression: Expression): TermDefinition | undefined {
  return expression.is === "term" ? expression : undefined;
}

/** The focus for an expression that asks for neither position nor size. */
export function focusOn({ tree, node, kind }: NodeCode, position: string = "1", size: string = "1"): Focus {
  return { tree, node, kind, position, size };
}
