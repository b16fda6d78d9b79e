// This folder writes JavaScript from a stylesheet's model. This file has what its parts ask of one another, and
// instructions.ts the table of what each instruction becomes.

import type { Piece } from "../../runtime/xslt/output.js";
import type { TreeNode } from "../../xml/tree.js";
import type { CodeWriter } from "../../xpath/codegen/code-writer.js";
import type { Compiler, Focus, NodeCode, Operand } from "../../xpath/codegen/context.js";
import { ExpressionCompiler } from "../../xpath/codegen/expressions.js";
import { Inputs } from "../../xpath/codegen/reuse.js";
import { nodeOperand } from "../../xpath/codegen/streams.js";
import type { Expression, Variable } from "../../xpath/syntax.js";
import type { AttributeSet, Binding, Content, Instruction, Key, Routine, Rule, SortKey, Template } from "../model.js";
import type { Generation } from "./generation.js";
import type { Unit } from "./unit.js";

/** Where instructions write: to a `Sink`, or, if they can only make text, onto the end of a string variable. */
export interface Target {
  readonly as: "sink" | "string";
  readonly code: string;
}

/** Says that nothing follows in the template, so that a call need not return to it. */
export interface Tail {
  readonly template: Template;
  /** Writes the jump back to the template's start, with a new value for each parameter. */
  restart(values: readonly string[]): void;
}

/** What a `statement` instruction has. */
export interface StatementDefinition {
  write(compiler: StyleCompiler, target: Target, tail?: Tail): void;
}

/** A parameter of XSLT 3.0, which writes its own default and checks. `name` holds what was passed, or undefined. */
export interface TypedParameter {
  accept(compiler: StyleCompiler, name: string): Operand;
}

export interface Selection {
  readonly select: Expression;
  readonly sorts: readonly SortKey[];
}

/** The passes that call one another in a circle meet here, so that their files need not. XSLT 3.0 replaces a few. */
export interface Passes {
  writeBody(compiler: StyleCompiler, body: readonly Instruction[], target: Target, tail?: Tail): void;
  content(compiler: StyleCompiler, content: Content): Operand;
  global(compiler: StyleCompiler, binding: Binding): Operand;
  routineUnit(generation: Generation, routine: Routine): Unit;
  attributeSetUnit(generation: Generation, set: AttributeSet): Unit;
  keyUnit(generation: Generation, key: Key): Unit;
  iterate(
    compiler: StyleCompiler,
    selection: Selection,
    needs: number,
    visit: (focus: Focus, isOnly: boolean) => void,
  ): void;
  /** What a mode does with a node that no rule matches. */
  builtInRule(compiler: StyleCompiler, mode: string, kind: number): void;
  /** Runs when a rule has matched, before its template does. */
  checkRule?(compiler: StyleCompiler, mode: string, rule: Rule): void;
  /** What it does with an item that is no node. `tryRules` writes the rules that can match one. */
  itemRules?(compiler: StyleCompiler, mode: string, tryRules: () => void): void;
}

/** Fixed output that one statement writes. */
export interface FixedStretch {
  readonly out: string;
  readonly pieces: Piece[];
  /** The writer's `progress` after that statement. */
  readonly end: number;
}

/** What all the code of one generated function shares. */
export class FunctionState {
  readonly variables: Map<Variable, Operand> = new Map();
  /** The generated variable `at` indexes these, to say which instruction is running. */
  readonly places: (TreeNode | null)[];
  readonly inputs: Inputs;
  place: TreeNode;
  stretch: FixedStretch | undefined = undefined;

  constructor(
    readonly generation: Generation,
    readonly code: CodeWriter,
    at: TreeNode,
    /** What errors call the template that the function belongs to, or "". */
    readonly label: string,
  ) {
    this.places = [at];
    this.inputs = new Inputs(code);
    this.place = at;
    code.probes = generation.probes;
  }
}

/** XPath's passes know a compiler only as far as XPath needs it. Within a stylesheet it is always this one. */
export function inStylesheet(compiler: Compiler): StyleCompiler {
  if (compiler instanceof StyleCompiler) return compiler;
  throw new TypeError("A part of XSLT is being compiled outside a stylesheet.");
}

/** Compiles the expressions and instructions at one place in a stylesheet. */
export class StyleCompiler extends ExpressionCompiler {
  /** `rule` is code for the `CurrentRule`, if there is one. */
  constructor(
    readonly state: FunctionState,
    focus: Focus,
    readonly current: NodeCode = focus,
    readonly rule: string = "null",
  ) {
    super(state.code, focus, state.inputs);
  }

  get generation(): Generation {
    return this.state.generation;
  }

  get passes(): Passes {
    return this.state.generation.passes;
  }

  /** The arguments that carry the focus to another function. */
  get focusArguments(): string[] {
    const { tree, node, position, size } = this.focus;
    return [tree, node, position, size];
  }

  at(focus: Focus): StyleCompiler {
    return new StyleCompiler(this.state, focus, this.current, this.rule);
  }

  /** Like `at`, but the node also becomes the current node, as in `xsl:for-each`. */
  movedTo(focus: Focus): StyleCompiler {
    this.inputs.bound(focus);
    return new StyleCompiler(this.state, focus, focus, this.rule === "null" ? "null" : `${this.rule}?.outside`);
  }

  variable(variable: Variable): Operand {
    const local = this.state.variables.get(variable);
    return local === undefined ? this.passes.global(this, variable as Binding) : this.inputs.read(variable, local);
  }

  /** For `current()`. */
  readCurrent(): NodeCode {
    this.inputs.read(this.current, nodeOperand(this.current));
    return this.current;
  }

  bind(variable: Variable, operand: Operand): void {
    this.state.variables.set(variable, operand);
    this.inputs.bound(variable);
  }

  /** Errors from here on belong to this element. */
  mark(at: TreeNode): void {
    this.state.place = at;
    this.code.assign("at", String(this.state.places.push(at) - 1), this.code.annotator?.commentOn(at));
    this.generation.probes?.mark(this, at);
  }

  /** Errors from here on come from another function of the same template, which has already placed them. */
  markDelegated(): void {
    this.code.assign("at", String(this.state.places.push(null) - 1));
  }
}
