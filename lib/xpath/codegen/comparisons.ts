import type { Comparison } from "../../runtime/xpath/compare.js";
import { compareNode, compareValues, isEquality, MIRRORED } from "../../runtime/xpath/compare.js";
import { comparePath } from "../../runtime/xpath/named-paths.js";
import { parseNumber } from "../../runtime/xpath/numbers.js";
import { hasStringValue } from "../../runtime/xpath/strings.js";
import { type Expression, type ExpressionOf, forText } from "../syntax.js";
import { type CodeWriter, quote } from "./code-writer.js";
import type { Compiler, NodeCode, NodeStream, Operand } from "./context.js";
import { asBoolean, asNumber, asValue, stringValueCode } from "./conversions.js";
import { someNodes } from "./reuse.js";
import { firstOf, isNotEmpty, setCode, someNode, store } from "./streams.js";

function infix(left: string, operator: Comparison, right: string): string {
  return `(${left} ${isEquality(operator) ? `${operator === "=" ? "=" : "!"}==` : operator} ${right})`;
}

export function compileComparison(compiler: Compiler, comparison: ExpressionOf<"compare">): string {
  const { code } = compiler;
  const { operator } = comparison;
  const [left, right] = [comparison.left, comparison.right].map(forText);
  if (isEquality(operator) && isGeneratedId(left) && isGeneratedId(right)) {
    const [a, b] = [left, right].map(({ args }) => firstOf(code, compiler.nodes(args[0])));
    return `(${operator === "=" ? "" : "!"}(${a.node} === ${b.node} && (${a.tree} === ${b.tree} || ${a.node} < 0)))`;
  }
  if (left.type === "node-set" && right.type === "node-set") {
    return compareStreams(code, operator, someNodes(compiler, left), someNodes(compiler, right));
  }
  if (left.type === "node-set") return compareStream(code, operator, compiler.nodes(left), compiler.operand(right));
  const leftOperand = compiler.operand(left);
  if (right.type === "node-set") return compareStream(code, MIRRORED[operator], compiler.nodes(right), leftOperand);
  return compareOperands(code, operator, leftOperand, compiler.operand(right));
}

/** Two ids are equal when their nodes are the same, so neither string is needed. */
function isGeneratedId(expression: Expression): expression is ExpressionOf<"call"> {
  return expression.is === "call" && expression.uri === "" && expression.local === "generate-id";
}

function compareOperands(code: CodeWriter, operator: Comparison, left: Operand, right: Operand): string {
  const both = [left.as, right.as];
  if (!both.every((as) => as === "string" || as === "text" || as === "number" || as === "boolean")) {
    const [a, b] = [left, right].map((operand) => code.hold(asValue(code, operand)));
    const likely = isEquality(operator) && !both.includes("number") ? "string" : "number";
    const checks = [a, b]
      .filter((_, index) => both[index] !== likely)
      .map((value) => `typeof ${value} === "${likely}"`);
    const bothLikely = checks.join(" && ");
    return `(${bothLikely} ? ${infix(a, operator, b)} : ${code.apply(compareValues, quote(operator), a, b)})`;
  }
  if (both.includes("boolean") && (isEquality(operator) || both.includes("text"))) {
    return infix(asBoolean(code, left), operator, asBoolean(code, right));
  }
  if (both.includes("number") || !isEquality(operator)) {
    return infix(asNumber(code, left), operator, asNumber(code, right));
  }
  return infix((left as { code: string }).code, operator, (right as { code: string }).code);
}

function compareStream(code: CodeWriter, operator: Comparison, stream: NodeStream, other: Operand): string {
  if (other.as === "boolean") return infix(isNotEmpty(code, stream), operator, other.code);
  if (stream.named && isEquality(operator) && (other.as === "string" || other.as === "text")) {
    return code.apply(comparePath, ...stream.named, other.code, String(operator === "="));
  }
  if (other.as === "string" || other.as === "text" || other.as === "number") {
    const test = nodeTest(code, operator, other);
    if (!stream.single) return someNode(code, stream, test);
    const only = firstOf(code, stream);
    return `(${only.node} >= 0 && ${test(only)})`;
  }
  const value = code.hold(asValue(code, other));
  const hasNodes = code.variable("false", "found");
  const found = someNode(code, stream, (node) => {
    code.line(`${hasNodes} = true;`);
    const general = code.apply(compareNode, quote(operator), node.tree, node.node, value);
    if (!isEquality(operator)) return general;
    return `typeof ${value} === "string" ? ${nodeTest(code, operator, { as: "string", code: value })(node)} : ${general}`;
  });
  return `(typeof ${value} === "boolean" ? ${infix(hasNodes, operator, value)} : ${found})`;
}

/** Evaluates `other` now, and gives the test of one node against it. */
function nodeTest(
  code: CodeWriter,
  operator: Comparison,
  other: Operand & { code: string },
): (node: NodeCode) => string {
  if (other.as === "number" || !isEquality(operator)) {
    const number = code.hold(asNumber(code, other));
    return (node) => infix(code.apply(parseNumber, stringValueCode(node)), operator, number);
  }
  const text = code.hold(other.code);
  return ({ tree, node }) => `${operator === "=" ? "" : "!"}${code.apply(hasStringValue, tree, node, text)}`;
}

function compareStreams(code: CodeWriter, operator: Comparison, left: NodeStream, right: NodeStream): string {
  // The side that stays put should be one node, or else nodes that are stored already.
  const swaps = !right.single && (left.single || (left.stored !== undefined && right.stored === undefined));
  const [moving, fixed, relation] = swaps ? [right, left, MIRRORED[operator]] : [left, right, operator];
  if (!fixed.single) {
    const set = code.hold(setCode(code, store(code, fixed)));
    return someNode(code, moving, ({ tree, node }) => code.apply(compareNode, quote(relation), tree, node, set));
  }
  return someNode(code, fixed, (node) => {
    if (moving.stored === undefined || moving.single) {
      return someNode(code, moving, nodeTest(code, relation, { as: "string", code: stringValueCode(node) }));
    }
    return code.apply(compareNode, quote(MIRRORED[relation]), node.tree, node.node, setCode(code, moving.stored));
  });
}
