import { copyStringValue } from "../../output/copy.js";
import { Fragment } from "../../output/fragment.js";
import { TextCollector } from "../../output/text-collector.js";
import { quote } from "../../xpath/codegen/code-writer.js";
import type { Operand } from "../../xpath/codegen/context.js";
import { firstOf } from "../../xpath/codegen/streams.js";
import { type Expression, forText } from "../../xpath/syntax.js";
import type { Content, Instruction } from "../model.js";
import type { StyleCompiler, Target } from "./compiler.js";
import { writePiece } from "./fixed-output.js";

/** Not empty, and nothing that any output method escapes. */
const PLAIN = /^[^<>&\r]+$/;

export function writeString(
  { code }: StyleCompiler,
  target: Target,
  text: string,
  method: "text" | "plainText" | "rawText" = "text",
): void {
  code.line(target.as === "string" ? `${target.code} += ${text};` : `${target.code}.${method}(${text});`);
}

export function writeLiteralText(compiler: StyleCompiler, target: Target, text: string, isRaw: boolean): void {
  if (target.as === "sink" && !isRaw && PLAIN.test(text)) writePiece(compiler, target.code, text);
  else if (text !== "") writeString(compiler, target, quote(text), isRaw ? "rawText" : "text");
}

export function writeValueOf(compiler: StyleCompiler, target: Target, select: Expression, isRaw: boolean): void {
  const { code } = compiler;
  if (select.is === "string") {
    writeLiteralText(compiler, target, select.value, isRaw);
  } else if (forText(select).type === "node-set" && target.as === "sink" && !isRaw) {
    const stream = compiler.nodes(select);
    const { tree, node } = stream.first ? { tree: stream.tree as string, node: stream.first } : firstOf(code, stream);
    code.line(`${code.apply(copyStringValue, tree, node, target.code)};`);
  } else {
    const isPlain = select.type === "number" || select.type === "boolean";
    writeString(compiler, target, compiler.string(select), isRaw ? "rawText" : isPlain ? "plainText" : "text");
  }
}

/** Whether the instructions can make nothing but ordinary text. */
export function makesOnlyText(body: readonly Instruction[]): boolean {
  return body.every((instruction) => {
    switch (instruction.is) {
      case "text":
      case "value-of":
        return !instruction.isRaw;
      case "choose":
        return (
          instruction.branches.every((branch) => makesOnlyText(branch.body)) && makesOnlyText(instruction.otherwise)
        );
      case "statement":
        return instruction.makesOnlyText === true;
      case "for-each":
        return makesOnlyText(instruction.body);
      default:
        return instruction.is === "number" || instruction.is === "variable" || instruction.is === "message";
    }
  });
}

export function gatherString(compiler: StyleCompiler, body: readonly Instruction[]): string {
  const [only] = body;
  if (body.length === 1 && only.is === "text") return quote(only.text);
  const text = compiler.code.variable('""', "text");
  compiler.passes.writeBody(compiler, body, { as: "string", code: text });
  return compiler.code.constant(`run.bounded(${text})`, "text");
}

function gatherInto(compiler: StyleCompiler, body: readonly Instruction[], newSink: string): string {
  const sink = compiler.code.constant(newSink, "sink");
  compiler.passes.writeBody(compiler, body, { as: "sink", code: sink });
  return sink;
}

function newFragment({ state, code }: StyleCompiler, text: string): string {
  return `new ${code.use(Fragment)}(${code.use(state.place.tree.source)}, run.limits, ${text})`;
}

/** Code for the text that the content of an attribute, comment or processing instruction makes. */
export function textOfBody(compiler: StyleCompiler, body: readonly Instruction[]): string {
  if (makesOnlyText(body)) return gatherString(compiler, body);
  return `${gatherInto(compiler, body, `new ${compiler.code.use(TextCollector)}(run.limits)`)}.value`;
}

/** The fragment that `body` makes. One that holds only text is a string, until something needs it as a value. */
export function fragmentOf(compiler: StyleCompiler, body: readonly Instruction[]): Operand {
  if (!makesOnlyText(body)) return { as: "any", code: gatherInto(compiler, body, newFragment(compiler, '""')) };
  const text = gatherString(compiler, body);
  const box = compiler.code.variable("null", "fragment");
  return { as: "text", code: text, boxed: `(${box} ??= ${newFragment(compiler, text)})` };
}

/** Evaluates a variable, parameter or result. The operand's code is then cheap to repeat. */
export function compileContent(compiler: StyleCompiler, { select, body }: Content): Operand {
  if (select === undefined) return fragmentOf(compiler, body);
  const operand = compiler.operand(select);
  return "code" in operand && operand.as !== "text" ? { ...operand, code: compiler.code.hold(operand.code) } : operand;
}
