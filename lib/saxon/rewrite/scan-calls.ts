import { NCNAME } from "../../xml/names.js";

/** A function call or reference in XPath 3.1. */
export interface Call {
  /** As written: `f`, `p:f` or `Q{uri}f`. */
  readonly name: string;
  /** The span of the name, with the `#2` of a reference. */
  readonly start: number;
  readonly end: number;
  arity: number;
  /** Where the arguments' closing parenthesis is. Absent for a reference. */
  close?: number;
}

interface Bracket {
  readonly call?: Call;
  isEmpty: boolean;
}

const NAME = `(?:Q\\{[^{}]*\\}|${NCNAME}:)?${NCNAME}`;
const TOKEN = new RegExp(
  `"[^"]*"|'[^']*'|\\(:|=>|[$@?]\\s*${NAME}|(${NAME})(?:\\s*#\\s*(\\d+)|(?=\\s*(\\((?!:)))|)|\\S`,
  "gu",
);
/** A comma before this goes on with `for`, `let`, `some` or `every`, and starts no argument. */
const BINDING = new RegExp(`\\s*\\$${NAME}(?:\\s+in\\b|\\s*:=)`, "uy");

function skipComment(text: string, from: number): number {
  const marks = /\(:|:\)/g;
  marks.lastIndex = from;
  for (let depth = 1; depth > 0; ) {
    const mark = marks.exec(text);
    if (mark === null) return text.length;
    depth += mark[0] === "(:" ? 1 : -1;
  }
  return marks.lastIndex;
}

/** Adds the calls of the expression at `from`, and gives where it ends: at a brace that it did not open, or with the text. */
function scanExpression(text: string, from: number, calls: Call[]): number {
  const open: Bracket[] = [];
  let called: Call | undefined;
  let followsArrow = false;
  TOKEN.lastIndex = from;
  for (let match = TOKEN.exec(text); match !== null; match = TOKEN.exec(text)) {
    const [token, name, referenceArity, parenthesis] = match;
    const inner = open.at(-1);
    if (token === "(:") {
      TOKEN.lastIndex = skipComment(text, TOKEN.lastIndex);
      continue;
    }
    if (")]}".includes(token)) {
      if (inner === undefined && token === "}") return match.index;
      if (inner?.call !== undefined)
        Object.assign(inner.call, { close: match.index, arity: inner.call.arity + (inner.isEmpty ? 0 : 1) });
      open.pop();
      continue;
    }
    if (inner !== undefined) inner.isEmpty = false;
    BINDING.lastIndex = TOKEN.lastIndex;
    if (token === "," && inner?.call !== undefined && !BINDING.test(text)) inner.call.arity++;
    if ("([{".includes(token)) open.push({ call: called, isEmpty: true });
    called = undefined;
    if (referenceArity !== undefined || parenthesis !== undefined) {
      const call = { name, start: match.index, end: TOKEN.lastIndex, arity: Number(referenceArity ?? followsArrow) };
      calls.push(call);
      if (parenthesis !== undefined) called = call;
    }
    followsArrow = token === "=>";
  }
  return text.length;
}

export function callsInExpression(expression: string): Call[] {
  const calls: Call[] = [];
  scanExpression(expression, 0, calls);
  return calls;
}

/** Splits an attribute or text value template: literal text at the even indexes, as written, and expressions at the odd. */
export function splitTemplate(template: string): string[] {
  const parts: string[] = [];
  let start = 0;
  for (let index = 0; index < template.length; index++) {
    if (template[index] !== "{") continue;
    if (template[index + 1] === "{") {
      index++;
      continue;
    }
    const end = scanExpression(template, index + 1, []);
    if (end === template.length) break;
    parts.push(template.slice(start, index), template.slice(index + 1, end));
    index = end;
    start = end + 1;
  }
  return [...parts, template.slice(start)];
}
