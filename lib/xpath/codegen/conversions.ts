import { numberToString, parseNumber } from "../../runtime/xpath/numbers.js";
import { toBoolean, toNumber, toText } from "../../runtime/xpath/values.js";
import { ELEMENT, ROOT } from "../../xml/tree.js";
import type { CodeWriter } from "./code-writer.js";
import type { NodeCode, NodeStream, Operand } from "./context.js";
import { firstOf, isNotEmpty, setCode, streamOf } from "./streams.js";

export function stringValueCode({ tree, node, kind }: NodeCode): string {
  return `${tree}.${kind === undefined || kind === ELEMENT || kind === ROOT ? "stringValue" : "value"}(${node})`;
}

/** Code for some property of the first node, which is "" if there is none. */
export function ofFirstNode(code: CodeWriter, stream: NodeStream, property: (node: NodeCode) => string): string {
  const first = firstOf(code, stream);
  return first.optional ? `(${first.node} < 0 ? "" : ${property(first)})` : property(first);
}

export function asString(code: CodeWriter, operand: Operand): string {
  switch (operand.as) {
    case "string":
    case "text":
      return operand.code;
    case "number":
      return code.apply(numberToString, operand.code);
    case "boolean":
      return `(${operand.code} ? "true" : "false")`;
    case "any":
      return unlessAlready(code, "string", toText, operand.code);
    default:
      return ofFirstNode(code, streamOf(code, operand), stringValueCode);
  }
}

export function asNumber(code: CodeWriter, operand: Operand): string {
  if (operand.as === "number") return operand.code;
  if (operand.as === "boolean") return `(${operand.code} ? 1 : 0)`;
  if (operand.as === "any") return unlessAlready(code, "number", toNumber, operand.code);
  return code.apply(parseNumber, asString(code, operand));
}

export function asBoolean(code: CodeWriter, operand: Operand): string {
  switch (operand.as) {
    case "boolean":
      return operand.code;
    case "string":
    case "number":
      return `!!${operand.code}`;
    case "text":
      return "true";
    case "any":
      return code.apply(toBoolean, operand.code);
    default:
      return isNotEmpty(code, streamOf(code, operand));
  }
}

export function asValue(code: CodeWriter, operand: Operand): string {
  if (operand.as === "node" || operand.as === "list") return setCode(code, operand);
  return operand.as === "text" ? operand.boxed : operand.code;
}

/** The test is written out so that V8 learns the type at each place, and not once for all of them. */
function unlessAlready(code: CodeWriter, type: string, convert: (value: never) => unknown, value: string): string {
  const held = code.hold(value);
  return `(typeof ${held} === "${type}" ? ${held} : ${code.apply(convert, held)})`;
}
