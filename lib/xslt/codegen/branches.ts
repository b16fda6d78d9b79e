import { EXSLT_DYNAMIC } from "../../runtime/namespaces.js";
import type { CodeWriter } from "../../xpath/codegen/code-writer.js";
import type { Focus, NodeCode, Operand } from "../../xpath/codegen/context.js";
import { type Expression, subexpressions, type Variable } from "../../xpath/syntax.js";
import type { Instruction, InstructionOf } from "../model.js";
import { partsOf } from "../walk.js";
import { FunctionState, StyleCompiler, type Tail, type Target } from "./compiler.js";
import { writeFrame } from "./function-frame.js";
import { Unit } from "./unit.js";

/** In instructions and parts of expressions. Below this, a function of its own costs more than it can save. */
const LIGHTEST_TO_DEFER = 10;

/** The branches follow one another and do not nest, so there can be thousands. */
export function writeChoose(
  compiler: StyleCompiler,
  choose: InstructionOf<"choose">,
  target: Target,
  tail?: Tail,
): void {
  const { code } = compiler;
  if (choose.branches.length === 1) {
    const [{ at, test, body }] = choose.branches;
    compiler.mark(at);
    code.block(`if (${compiler.boolean(test)})`, () => writeBranch(compiler, body, target, tail));
    if (choose.otherwise.length > 0) code.block("else", () => writeBranch(compiler, choose.otherwise, target, tail));
    return;
  }
  code.exitable((exit) => {
    for (const { at, test, body } of choose.branches) {
      compiler.mark(at);
      code.block(`if (${compiler.boolean(test)})`, () => {
        writeBranch(compiler, body, target, tail);
        code.line(exit);
      });
    }
    writeBranch(compiler, choose.otherwise, target, tail);
  });
}

/** What moving a body into another function involves. */
class Survey {
  weight: number = 0;
  canMove: boolean = true;
  readonly variables: Set<Variable> = new Set();

  constructor(private readonly tail: Tail | undefined) {}

  addBody(body: readonly Instruction[] = []): void {
    for (const instruction of body) {
      this.weight++;
      const loops = instruction.is === "call-template" && instruction.template === this.tail?.template;
      if (loops || instruction.is === "result" || (instruction.is === "statement" && instruction.jumps))
        this.canMove = false;
      const parts = partsOf(instruction);
      this.addExpressions(parts.expressions);
      this.addExpressions(parts.innerExpressions);
      this.addBody(parts.body);
      this.addBody(parts.innerBody);
    }
  }

  private addExpressions(expressions: readonly Expression[] = []): void {
    for (const expression of expressions) {
      this.weight++;
      if (expression.is === "variable") this.variables.add(expression.variable);
      else if (expression.is === "call" && expression.uri === EXSLT_DYNAMIC) this.canMove = false;
      else this.addExpressions(subexpressions(expression));
    }
  }
}

/**
 * Most branches of a large stylesheet never run for a given document. So a long one becomes a function of its own,
 * which is generated only if it is taken. Not in the resumable form, where that would undo tail calls.
 */
function writeBranch(compiler: StyleCompiler, body: readonly Instruction[], target: Target, tail?: Tail): void {
  const survey = new Survey(tail);
  if (!compiler.code.isResumable) survey.addBody(body);
  if (survey.canMove && survey.weight >= LIGHTEST_TO_DEFER) writeDeferred(compiler, body, target, survey.variables);
  else compiler.passes.writeBody(compiler, body, target, tail);
}

function writeDeferred(
  compiler: StyleCompiler,
  body: readonly Instruction[],
  target: Target,
  used: Set<Variable>,
): void {
  const { generation, passes } = compiler;
  const { label, variables } = compiler.state;
  const { depths } = compiler.inputs;
  const [{ loopDepth }, { focusDepth }, currentDepth] = [compiler.code, compiler, depths.get(compiler.current) ?? 0];
  // What the branch reads is not seen from here.
  compiler.inputs.unrepeatable++;
  /** The caller's code for each argument, and the parameter that receives it. */
  const carried = new Map<string, string>();
  const carry = (code: string): string => {
    if (!carried.has(code)) carried.set(code, `carried${carried.size}`);
    return carried.get(code) as string;
  };
  const carryNode = <T extends NodeCode>(node: T): T => ({ ...node, tree: carry(node.tree), node: carry(node.node) });
  const carryPlace = ({ tree, node, kind }: NodeCode): NodeCode => carryNode({ tree, node, kind });
  const carryOperand = (operand: Operand): Operand => {
    if (operand.as === "node") return carryNode(operand);
    if (operand.as === "list") return { ...operand, tree: carry(operand.tree), nodes: carry(operand.nodes) };
    if (operand.as === "text") return { ...operand, code: carry(operand.code), boxed: carry(operand.boxed) };
    return { ...operand, code: carry(operand.code) };
  };
  const focus: Focus = {
    ...carryPlace(compiler.focus),
    position: carry(compiler.focus.position),
    size: carry(compiler.focus.size),
  };
  const [current, rule] = [carryPlace(compiler.current), carry(compiler.rule)];
  const locals = [...used].flatMap((variable) => {
    const operand = variables.get(variable);
    return operand === undefined
      ? []
      : [{ variable, operand: carryOperand(operand), depth: depths.get(variable) ?? 0 }];
  });
  const out = target.as === "sink" ? carry(target.code) : undefined;
  const [{ at }] = body;

  const writeAll = (code: CodeWriter, self: Unit): readonly string[] => {
    const state = new FunctionState(generation, code, at, label);
    // It still runs in its caller's loops.
    code.loopDepth = loopDepth;
    state.inputs.depths.set(current, currentDepth);
    for (const { variable, operand, depth } of locals) {
      state.variables.set(variable, operand);
      state.inputs.depths.set(variable, depth);
    }
    return writeFrame(state, self, [...carried.values()], () => {
      const inner: Target =
        out === undefined ? { as: "string", code: code.variable('""', "text") } : { as: "sink", code: out };
      passes.writeBody(Object.assign(new StyleCompiler(state, focus, current, rule), { focusDepth }), body, inner);
      if (out === undefined) code.line(`return ${inner.code};`);
    });
  };
  const unit = new Unit(`branch of ${label}`, at, writeAll, { shapes: generation.branchShapes });
  compiler.markDelegated();
  const call = unit.call(compiler.code, [...carried.keys()]);
  compiler.code.line(out === undefined ? `${target.code} += ${call};` : `${call};`);
  compiler.mark(at);
}
