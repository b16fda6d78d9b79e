// Translates a statement, by the kind of its node (C# 5, chapter 8). One that needs what we lack becomes code that
// reports so, and the rest of its function can still run.
import { OBJECT } from "../../dotnet/library.js";
import { typeNamed } from "../../dotnet/model/registry.js";
import type { Type } from "../../dotnet/model/type.js";
import { attempt, fail, invalid, lack, Unsupported } from "../../dotnet/runtime/exceptions.js";
import { dispose, isInstance, itemsOf, objectsOf } from "../../dotnet/runtime/objects.js";
import { caught, throwAnew } from "../../dotnet/runtime/operations.js";
import { burn } from "../../dotnet/runtime/script-run.js";
import { call, evaluate, newName, reference } from "../rules/code.js";
import { boxed, cast, convert } from "../rules/conversions.js";
import { checked } from "../rules/members.js";
import { constant, NULL_TYPE, type Value, value, variable, zeroOf } from "../rules/operand.js";
import type { Syntax } from "../syntax/syntax.js";
import { initialValue } from "./creation.js";
import { unsupported } from "./expressions.js";
import { block, gotoStatement, switchStatement } from "./jumps.js";
import { returning } from "./lambdas.js";
import type { Scope, Surroundings } from "./scope.js";
import { declaredType } from "./type-names.js";

const EXCEPTION: Type = typeNamed("Exception");

function declareOne(declarator: Syntax, typeNode: Syntax, isConstant: boolean, scope: Scope): string {
  const [{ name }, initial] = [declarator.field("name"), declarator.after("=")];
  const type = declaredType(typeNode, scope.around.types);
  if (type !== undefined && !isConstant) {
    const { code } = scope.declare(name, type);
    return `${code} = ${(initial === undefined ? zeroOf(type) : initialValue(initial, type, scope)).code};\n`;
  }
  const given = scope.value(initial ?? invalid(`${name} needs a value`));
  if (type === undefined && (given.type === NULL_TYPE || given.type.kind === "void")) invalid(`${name} needs a type`);
  const first = convert(given, type ?? given.type);
  if (!isConstant || !first.isConstant) return `${scope.declare(name, first.type).code} = ${first.code};\n`;
  scope.bind(name, constant(evaluate(first.code), first.type));
  return "";
}

function variables(node: Syntax, scope: Scope, isConstant: boolean = false): string {
  const codes = node.all("variable_declarator").map((declarator) => {
    const code = attempt(() =>
      scope.at(declarator, () => declareOne(declarator, node.field("type"), isConstant, scope)),
    );
    if (!(code instanceof Unsupported)) return code;
    scope.bind(declarator.field("name").name, code);
    return declarator.after("=") === undefined ? "" : failing(code, scope);
  });
  return codes.join("");
}

function nested(node: Syntax, scope: Scope, changes: Partial<Surroundings> = {}): string {
  return scope.block(changes, (inner) => inner.statement(node));
}

/** `write` puts the body into a loop's head. */
function loop(node: Syntax, scope: Scope, write: (body: string) => string, start: string = ""): string {
  const label = newName("l");
  const body = nested(node.field("body"), scope, { breakLabel: label, continueLabel: label });
  return `${label}: ${write(`{\n${start}${call(burn)};\n${body}}`)}\n`;
}

function test(node: Syntax, scope: Scope): string {
  const condition = node.optional("condition");
  return condition === undefined ? "true" : `(${scope.mark(condition)}, ${scope.condition(condition)})`;
}

function forStatement(node: Syntax, outer: Scope): string {
  const inField = (field: string): Syntax[] => node.parts.filter(({ fieldName }) => fieldName === field);
  return outer.block({}, (scope) => {
    const start = inField("initializer").map((part) =>
      part.type === "variable_declaration" ? variables(part, scope) : `${scope.value(part).code};\n`,
    );
    const condition = test(node, scope);
    const steps = inField("update").map((part) => scope.value(part).code);
    return start.join("") + loop(node, scope, (body) => `for (; ${condition}; ${steps.join(", ")}) ${body}`);
  });
}

function sequenceOf(source: Value): [code: string, item: Type] {
  const { type } = source;
  const [enumerator] = type.members("GetEnumerator");
  if (enumerator === undefined) lack(`foreach over ${type}`);
  const item = type.itemType ?? enumerator.returns.members("Current")[0]?.returns ?? OBJECT;
  const code = checked(source);
  if (type.kind === "array") return [code, type.args[0]];
  return [item === OBJECT ? call(objectsOf, boxed(value(code, type))) : call(itemsOf, code), item];
}

function foreachStatement(node: Syntax, outer: Scope): string {
  const [items, item] = sequenceOf(outer.value(node.field("right")));
  const type = declaredType(node.field("type"), outer.around.types) ?? item;
  const [each, current] = [newName("v"), newName("v")];
  return outer.block({}, (scope) => {
    scope.bind(node.field("left").name, variable(current, type));
    const start = `${scope.mark(node)};\nlet ${current} = ${cast(value(each, item), type).code};\n`;
    return loop(node, scope, (body) => `for (const ${each} of ${items}) ${body}`, start);
  });
}

function ifStatement(node: Syntax, scope: Scope): string {
  const otherwise = node.optional("alternative");
  const first = `if (${scope.condition(node.field("condition"))}) ${nested(node.field("consequence"), scope)}`;
  return otherwise === undefined ? first : `${first}else ${nested(otherwise, scope)}`;
}

function catchClause(node: Syntax, handling: string, outer: Scope): string {
  const [declaration, filter] = [node.child("catch_declaration"), node.child("catch_filter_clause")];
  const type = declaration === undefined ? EXCEPTION : attempt(() => outer.type(declaration.field("type")));
  // Nothing here can throw an exception whose class we lack.
  if (type instanceof Unsupported) return "";
  const scope = outer.with({ handling });
  let condition = call(isInstance, handling, reference(type));
  const body = scope.block({}, (inner) => {
    const name = declaration?.optional("name")?.name;
    if (name !== undefined) inner.bind(name, variable(handling, type));
    if (filter !== undefined) condition += ` && ${inner.condition(filter.parts[0])}`;
    return inner.statement(node.field("body"));
  });
  return `if (${condition}) ${body}else `;
}

function tryStatement(node: Syntax, scope: Scope): string {
  const [thrown, last] = [newName("v"), node.child("finally_clause")];
  const body = nested(node.field("body"), scope);
  const clauses = node.all("catch_clause").map((clause) => catchClause(clause, thrown, scope));
  const admit = call(caught, thrown, `${reference(scope.around.unit.places)}[at]`);
  const ending = last === undefined ? "" : `finally ${nested(last.parts[0], scope)}`;
  return `try ${body}catch (${thrown}) {\n${admit};\n${clauses.join("")}throw ${thrown};\n}\n${ending}`;
}

function usingStatement(node: Syntax, outer: Scope): string {
  const [resource] = node.parts;
  return outer.block({}, (scope) => {
    const isDeclaration = resource.type === "variable_declaration";
    const held = isDeclaration ? undefined : scope.declare("", OBJECT);
    const start = held ? `${held.code} = ${scope.converted(resource, OBJECT).code};\n` : variables(resource, scope);
    const resources = held
      ? [held]
      : resource.all("variable_declarator").map((each) => scope.value(each.field("name")));
    const ending = resources.reverse().map(({ code }) => `${call(dispose, code)};\n`);
    return `${start}try ${nested(node.field("body"), scope)}finally {\n${ending.join("")}}\n`;
  });
}

function throwStatement({ parts: [thrown] }: Syntax, scope: Scope): string {
  if (thrown !== undefined) return `${call(throwAnew, scope.converted(thrown, EXCEPTION).code)};\n`;
  return `throw ${scope.around.handling ?? invalid("`throw;` is outside a catch block")};\n`;
}

function yieldStatement({ parts: [item] }: Syntax, scope: Scope): string {
  const { yields } = scope.around;
  if (yields === undefined) invalid("`yield` is outside an iterator");
  return item === undefined ? "return;\n" : `yield ${scope.converted(item, yields).code};\n`;
}

const STATEMENTS: Readonly<Record<string, ((node: Syntax, scope: Scope) => string) | undefined>> = {
  block,
  empty_statement: () => "",
  expression_statement: (node, scope) => `${scope.value(node.parts[0]).code};\n`,
  arrow_expression_clause: (node, scope) => returning(node.parts[0], scope),
  local_declaration_statement: (node, scope) =>
    node.hasModifier("using")
      ? lack("a using declaration")
      : variables(node.parts[node.parts.length - 1], scope, node.hasModifier("const")),
  if_statement: ifStatement,
  switch_statement: switchStatement,
  while_statement: (node, scope) => {
    const condition = test(node, scope);
    return loop(node, scope, (body) => `while (${condition}) ${body}`);
  },
  do_statement: (node, scope) => loop(node, scope, (body) => `do ${body} while (${test(node, scope)});`),
  for_statement: forStatement,
  foreach_statement: foreachStatement,
  break_statement: (_, { around }) => `break ${around.breakLabel ?? invalid("`break` is outside a loop")};\n`,
  continue_statement: (_, { around }) =>
    `continue ${around.continueLabel ?? invalid("`continue` is outside a loop")};\n`,
  goto_statement: gotoStatement,
  return_statement: ({ parts: [result] }, scope) => (result === undefined ? "return;\n" : returning(result, scope)),
  yield_statement: yieldStatement,
  throw_statement: throwStatement,
  try_statement: tryStatement,
  using_statement: usingStatement,
  // A transform has one thread, and its own fields.
  lock_statement: ({ parts: [guard, body] }, scope) => `${scope.value(guard).code};\n${nested(body, scope)}`,
  checked_statement: (node, scope) => nested(node.parts[0], scope, { isChecked: node.hasModifier("checked") }),
};

function failing(problem: Unsupported, scope: Scope): string {
  scope.around.unit.problems.push(problem);
  return `${call(fail, reference(problem))};\n`;
}

export function statement(node: Syntax, scope: Scope): string {
  const code = attempt(() => scope.at(node, () => (STATEMENTS[node.type] ?? unsupported)(node, scope)));
  if (code instanceof Unsupported) return failing(code, scope);
  return node.type === "block" ? code : `${scope.mark(node)};\n${code}`;
}
