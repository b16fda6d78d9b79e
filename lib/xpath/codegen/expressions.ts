import { throwCopy } from "../../base/errors.js";
import { type Expression, type ExpressionOf, forText, type Variable } from "../syntax.js";
import { type CodeWriter, numberLiteral, quote } from "./code-writer.js";
import { compileComparison } from "./comparisons.js";
import type { Compiler, Focus, FunctionDefinition, NodeStream, Operand } from "./context.js";
import { asBoolean, asNumber, asString, asValue, ofFirstNode, stringValueCode } from "./conversions.js";
import { compileNodes } from "./paths.js";
import { type Inputs, reusing } from "./reuse.js";
import { isNotEmpty, store } from "./streams.js";

const JAVASCRIPT_OPERATORS = { "+": "+", "-": "-", "*": "*", div: "/", mod: "%", and: "&&", or: "||" } as const;

/** Turns expressions into JavaScript. A subclass says where variables live. */
export abstract class ExpressionCompiler implements Compiler {
  focusDepth: number;

  constructor(
    readonly code: CodeWriter,
    readonly focus: Focus,
    readonly inputs: Inputs,
  ) {
    this.focusDepth = code.loopDepth;
  }

  abstract at(focus: Focus): Compiler;
  abstract variable(variable: Variable): Operand;
  abstract bind(variable: Variable, operand: Operand): void;

  operand(expression: Expression): Operand {
    // A term sees to this itself.
    if (expression.is === "term") return expression.operand(this);
    return reusing(this, expression.needs, () => this.operandAfresh(expression));
  }

  private operandAfresh(expression: Expression): Operand {
    const { code } = this;
    switch (expression.is) {
      case "string":
        return { as: "string", code: quote(expression.value) };
      case "number":
        return { as: "number", code: numberLiteral(expression.value) };
      case "variable":
        return this.variable(expression.variable);
      case "call":
        // An extension may make new nodes each time.
        if (expression.uri !== "" && (expression.type === "node-set" || expression.type === "any"))
          this.inputs.unrepeatable++;
        return (expression.signature as FunctionDefinition).compile(expression, this);
      case "logic":
        return { as: "boolean", code: this.logic(expression.operator, expression.operands) };
      case "compare":
        return { as: "boolean", code: compileComparison(this, expression) };
      case "math":
        return { as: "number", code: this.math(expression) };
      case "negate":
        return { as: "number", code: `(-${this.number(expression.operand)})` };
      case "failure":
        return { as: "any", code: code.constant(code.apply(throwCopy, code.use(expression.error))) };
      default:
        return store(code, this.nodes(expression));
    }
  }

  string(given: Expression): string {
    const expression = forText(given);
    if (expression.type !== "node-set") return asString(this.code, this.operand(expression));
    const write = (): string => ofFirstNode(this.code, this.nodes(expression), stringValueCode);
    return reusing(this, expression.needs, () => ({ as: "string", code: write() })).code;
  }

  number(expression: Expression): string {
    const isNodes = expression.type === "node-set";
    return asNumber(this.code, isNodes ? { as: "string", code: this.string(expression) } : this.operand(expression));
  }

  boolean(expression: Expression): string {
    if (expression.is === "union" && expression.operands.every(({ type }) => type === "node-set")) {
      return this.logic("or", expression.operands);
    }
    if (expression.type !== "node-set") return asBoolean(this.code, this.operand(expression));
    const write = (): string => isNotEmpty(this.code, this.nodes(expression));
    return reusing(this, expression.needs, () => ({ as: "boolean", code: write() })).code;
  }

  value(expression: Expression): string {
    return asValue(this.code, this.operand(expression));
  }

  nodes(expression: Expression): NodeStream {
    return compileNodes(this, expression);
  }

  private math({ left, operator, right }: ExpressionOf<"math">): string {
    return `(${this.number(left)} ${JAVASCRIPT_OPERATORS[operator]} ${this.number(right)})`;
  }

  /** An operand's statements must run only if the operands before it leave the answer open. */
  private logic(operator: "and" | "or", [first, ...others]: readonly Expression[]): string {
    const { code } = this;
    let chain = this.boolean(first);
    let result: string | undefined;
    for (const operand of others) {
      const next = code.capture(() => this.boolean(operand));
      if (next.statements === "") {
        chain += ` ${JAVASCRIPT_OPERATORS[operator]} ${next.code}`;
        continue;
      }
      if (result === undefined) result = code.variable(chain);
      else if (chain !== result) code.line(`${result} = ${chain};`);
      code.line(`if (${operator === "or" ? "!" : ""}${result}) {\n${next.statements}\n${result} = ${next.code};\n}`);
      chain = result;
    }
    return `(${chain})`;
  }
}
