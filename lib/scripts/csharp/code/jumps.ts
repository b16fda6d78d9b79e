// Blocks with labels, `switch` and `goto` (C# 5, 8.4, 8.7.2 and 8.9.3). JavaScript has no `goto`, so the statements
// become the cases of a `switch` in a loop, and a jump chooses the next case.
import type { Type } from "../../dotnet/model/type.js";
import { invalid, lack } from "../../dotnet/runtime/exceptions.js";
import { burn } from "../../dotnet/runtime/script-run.js";
import { call, evaluate, literal, newName } from "../rules/code.js";
import type { Syntax } from "../syntax/syntax.js";
import type { Scope } from "./scope.js";

const DEFAULT: unique symbol = Symbol("default");
/** Labels and the values of cases share one map. */
const labelKey = (name: Syntax): string => `label ${name.name}`;
const caseKey = (held: unknown): string => `case ${typeof held} ${held}`;

function caseValue(node: Syntax, type: Type, scope: Scope): unknown {
  const { code, isConstant } = scope.converted(node, type.underlying && node.text !== "null" ? type.underlying : type);
  return isConstant ? evaluate(code) : invalid(`the case ${node.text} is no constant`);
}

/** Writes the loop. `entries` has the index of the statement for each key, and `first` gives the one to start at. */
function dispatcher(statements: readonly Syntax[], entries: Map<unknown, number>, first: string, scope: Scope): string {
  const [next, loop] = [newName("v"), newName("l")];
  const parts = statements.map((statement, index) => {
    let rest = statement;
    for (; rest.type === "labeled_statement"; rest = rest.parts[1]) entries.set(labelKey(rest.parts[0]), index);
    return rest;
  });
  const own = [...entries].map(([key, index]): [unknown, string] => [key, `${next} = ${index};\ncontinue ${loop};\n`]);
  const inner = scope.with({ jumps: new Map([...(scope.around.jumps ?? []), ...own]) });
  const targets = new Set([0, ...entries.values()]);
  const cases = parts.map((part, index) => (targets.has(index) ? `case ${index}:\n` : "") + inner.statement(part));
  return `${loop}: for (let ${next} = ${first}; ; ${call(burn)}) {\nswitch (${next}) {\n${cases.join("")}}\nbreak;\n}\n`;
}

export function block({ parts }: Syntax, scope: Scope): string {
  return scope.block({}, (inner) =>
    parts.some(({ type }) => type === "labeled_statement")
      ? dispatcher(parts, new Map(), "0", inner)
      : parts.map((part) => inner.statement(part)).join(""),
  );
}

export function switchStatement(node: Syntax, scope: Scope): string {
  const { code, type } = scope.value(node.field("value"));
  if (
    !["string", "number", "bigint", "boolean"].includes(typeof (type.underlying ?? type).zero) &&
    type.name !== "String"
  )
    lack(`a switch on ${type}`);
  const statements: Syntax[] = [];
  const entries = new Map<unknown, number>();
  const indexes = new Map<unknown, number>();
  for (const section of node.field("body").parts) {
    const label = section.after("case");
    if (label === undefined) entries.set(DEFAULT, statements.length);
    else {
      if ((label.type.endsWith("_pattern") && label.type !== "constant_pattern") || section.child("when_clause"))
        lack(`the pattern ${label.text}`);
      const held = caseValue(label.type === "constant_pattern" ? label.parts[0] : label, type, scope);
      indexes.set(held, statements.length);
      entries.set(caseKey(held), statements.length);
    }
    statements.push(...section.parts.filter((part) => part !== label));
  }
  const first = `${literal(indexes)}.get(${code}) ?? ${entries.get(DEFAULT) ?? -1}`;
  const breakLabel = newName("l");
  return `${breakLabel}: ${scope.block({ breakLabel, switchType: type }, (inner) => dispatcher(statements, entries, first, inner))}`;
}

export function gotoStatement(node: Syntax, scope: Scope): string {
  const { jumps, switchType } = scope.around;
  const [target] = node.parts;
  let key: unknown = DEFAULT;
  if (target !== undefined)
    key = node.child("case") && switchType ? caseKey(caseValue(target, switchType, scope)) : labelKey(target);
  return jumps?.get(key) ?? invalid(`\`${node.text}\` has no target`);
}
