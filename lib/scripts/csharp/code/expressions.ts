// Translates an expression, by the kind of its node (C# 5, chapter 7).
import { BOOL, INT, OBJECT, VOID } from "../../dotnet/library.js";
import { nullableOf, typeNamed } from "../../dotnet/model/registry.js";
import type { Type } from "../../dotnet/model/type.js";
import { invalid, lack } from "../../dotnet/runtime/exceptions.js";
import { isInstance, unbox } from "../../dotnet/runtime/objects.js";
import { throwAnew } from "../../dotnet/runtime/operations.js";
import { call, once, reference, stash } from "../rules/code.js";
import { cast, commonType, convert } from "../rules/conversions.js";
import { positional, useMember } from "../rules/members.js";
import { isNumeric } from "../rules/numeric.js";
import { constant, copied, inOrder, NULL_TYPE, slotOf, type Value, value, zeroOf } from "../rules/operand.js";
import { binary, unary } from "../rules/operators.js";
import type { Syntax } from "../syntax/syntax.js";
import { argumentsOf, element, invocation, leftOf, memberOf, named } from "./access.js";
import { arrayCreation, implicitArrayCreation, objectCreation } from "./creation.js";
import { lambda } from "./lambdas.js";
import { characterLiteral, integerLiteral, interpolatedString, realLiteral, stringLiteral } from "./literals.js";
import type { Meaning, Scope } from "./scope.js";

const isChecked = (scope: Scope): boolean => scope.around.isChecked === true;
const self = (scope: Scope): Value => scope.around.self ?? invalid("static code has no `this`");

/** `x += y` casts back what C# has widened (7.17.2). */
function narrowed(result: Value, type: Type, scope: Scope): string {
  const isNumber = isNumeric(type.underlying ?? type);
  return (isNumber ? cast(result, type, isChecked(scope)) : convert(result, type)).code;
}

function assignment(node: Syntax, scope: Scope): Value {
  const [target, right] = [scope.value(node.field("left")), node.field("right")];
  const { type } = target;
  const sign = node.field("operator").text.slice(0, -1);
  const slot = slotOf(target);
  const code =
    sign === ""
      ? scope.converted(right, type).code
      : narrowed(binary(sign, value(slot.get, type), scope.value(right), isChecked(scope)), type, scope);
  return value(inOrder(slot.setup, slot.set(code)), type, { isReadOnly: true });
}

function step(sign: string, target: Value, givesOld: boolean, scope: Scope): Value {
  const { type } = target;
  const slot = slotOf(target);
  const setup = [...slot.setup];
  const old = value(stash(slot.get, setup), type);
  const next =
    type.members(sign).length > 0
      ? useMember(sign, type.members(sign), undefined, positional(old))
      : binary(sign[0], old, constant(1, INT), isChecked(scope));
  const store = slot.set(narrowed(next, type, scope));
  return value(givesOld ? inOrder([...setup, store], old.code) : inOrder(setup, store), type);
}

function prefix({ children: [{ text: sign }, operand] }: Syntax, scope: Scope): Value {
  const given = scope.value(operand);
  return sign === "++" || sign === "--" ? step(sign, given, false, scope) : unary(sign, given, isChecked(scope));
}

/** In a loop, since real scripts join hundreds of strings in one expression. */
function binaryChain(node: Syntax, scope: Scope): Value {
  const chain: Syntax[] = [];
  let first = node;
  for (; first.type === "binary_expression"; first = first.field("left")) chain.push(first);
  return chain.reduceRight(
    (left, link) => binary(link.field("operator").text, left, scope.value(link.field("right")), isChecked(scope)),
    scope.value(first),
  );
}

function conditional(node: Syntax, scope: Scope): Value {
  const test = scope.converted(node.field("condition"), BOOL);
  const branches = ["consequence", "alternative"].map((field) => node.field(field));
  const values = branches.map((branch) => scope.value(branch));
  const giving = values.filter((_, index) => branches[index].type !== "throw_expression");
  const type = commonType(giving) ?? invalid(`${values[0].type} and ${values[1].type} have no common type`);
  const [yes, no] = values.map((each) => (giving.includes(each) ? convert(each, type) : each).code);
  return value(`(${test.code} ? ${yes} : ${no})`, type, {
    isConstant: [test, ...values].every((each) => each.isConstant),
  });
}

function typeTest(tested: Value, type: Type, variable?: Value): Value {
  const test = (held: string): string =>
    call(isInstance, held, reference(type)) +
    (variable === undefined ? "" : ` && (${variable.code} = ${call(unbox, held, reference(type))}, true)`);
  return value(once(convert(tested, OBJECT).code, test), BOOL);
}

function patternTest(node: Syntax, scope: Scope): Value {
  const [tested, pattern] = [scope.value(node.field("expression")), node.field("pattern")];
  if (pattern.type === "type_pattern") return typeTest(tested, scope.type(pattern.parts[0]));
  if (pattern.type === "declaration_pattern") {
    const type = scope.type(pattern.field("type"));
    return typeTest(tested, type, scope.declare(pattern.field("name").name, type));
  }
  if (pattern.type !== "constant_pattern") lack(`the pattern ${pattern.text}`);
  const [wanted] = pattern.parts;
  if (wanted.type === "null_literal") return value(`(${tested.code} === null)`, BOOL);
  return typeTest(tested, scope.type(wanted));
}

function safeCast(node: Syntax, scope: Scope): Value {
  const type = scope.type(node.field("right"));
  const pick = (held: string): string =>
    `${call(isInstance, held, reference(type))} ? ${call(unbox, held, reference(type))} : null`;
  return value(once(scope.converted(node.field("left"), OBJECT).code, pick), type);
}

function indexed(left: Meaning, list: Syntax, scope: Scope): Value {
  if (left.is === "namespace") lack(left.name);
  return left.is === "value" ? element(left, argumentsOf(list, scope)) : invalid("only a value can be indexed");
}

function afterTest(node: Syntax, scope: Scope): Meaning {
  const [left, binding] = [leftOf(node, scope), node.parts[1]];
  return binding.optional("name") ? memberOf(left, binding.field("name"), scope) : indexed(left, binding, scope);
}

const EXPRESSIONS: Readonly<Record<string, ((node: Syntax, scope: Scope) => Meaning) | undefined>> = {
  integer_literal: integerLiteral,
  real_literal: realLiteral,
  character_literal: characterLiteral,
  string_literal: stringLiteral,
  verbatim_string_literal: stringLiteral,
  interpolated_string_expression: interpolatedString,
  boolean_literal: ({ text }) => constant(text === "true", BOOL),
  null_literal: () => constant(null, NULL_TYPE),
  identifier: named,
  generic_name: named,
  predefined_type: (node, scope) => ({ is: "type", type: scope.type(node) }),
  alias_qualified_name: (node) => ({ is: "namespace", name: node.field("name").name }),
  qualified_name: (node, scope) => memberOf(scope.meaning(node.field("qualifier")), node.field("name"), scope),
  this: (_, scope) => self(scope),
  base: (_, scope) => ({ ...self(scope), type: self(scope).type.base, isBase: true }),
  parenthesized_expression: (node, scope) => scope.operand(node.parts[0]),
  member_access_expression: (node, scope) => memberOf(leftOf(node, scope), node.field("name"), scope),
  element_access_expression: (node, scope) => indexed(leftOf(node, scope), node.field("subscript"), scope),
  conditional_access_expression: afterTest,
  invocation_expression: invocation,
  object_creation_expression: objectCreation,
  array_creation_expression: arrayCreation,
  implicit_array_creation_expression: implicitArrayCreation,
  assignment_expression: assignment,
  prefix_unary_expression: prefix,
  postfix_unary_expression: ({ children: [operand, { text }] }, scope) =>
    text === "!" ? scope.value(operand) : step(text, scope.value(operand), true, scope),
  binary_expression: binaryChain,
  conditional_expression: conditional,
  cast_expression: (node, scope) =>
    cast(scope.operand(node.field("value")), scope.type(node.field("type")), isChecked(scope)),
  is_expression: (node, scope) => typeTest(scope.value(node.field("left")), scope.type(node.field("right"))),
  is_pattern_expression: patternTest,
  as_expression: safeCast,
  typeof_expression: (node, scope) => value(reference(scope.type(node.field("type"))), typeNamed("Type")),
  default_expression: (node, scope) => zeroOf(scope.type(node.field("type"))),
  checked_expression: (node, scope) => scope.with({ isChecked: node.hasModifier("checked") }).value(node.parts[0]),
  throw_expression: (node, scope) =>
    value(call(throwAnew, scope.converted(node.parts[0], typeNamed("Exception")).code), NULL_TYPE),
  lambda_expression: lambda,
  anonymous_method_expression: lambda,
};

/** The first `?.` in a chain such as `a?.b.c()` whose test is not written yet. A null there skips all the rest. */
function firstUntested(node: Syntax, scope: Scope): Syntax | undefined {
  let found: Syntax | undefined;
  for (let link = node; /_access_|^invocation/.test(link.type); link = link.children[0]) {
    if (scope.around.tested?.has(link)) break;
    if (link.type === "conditional_access_expression") found = link;
  }
  return found;
}

function unlessNull(node: Syntax, access: Syntax, scope: Scope): Value {
  const { code, type } = scope.value(access.field("condition"));
  const setup: string[] = [];
  const present = value(stash(copied(value(code, type)), setup), type.underlying ?? type, { isNeverNull: true });
  const rest = scope.with({ tested: new Map([[access, present]]) }).value(node);
  const whole = inOrder(setup, `(${present.code} === null ? null : ${rest.code})`);
  return value(whole, rest.type === VOID ? VOID : nullableOf(rest.type));
}

export function unsupported({ type, text }: Syntax): never {
  return lack(`the ${type.replaceAll("_", " ")} \`${text.split("\n", 1)[0].slice(0, 40).trim()}\``);
}

export function meaningOf(node: Syntax, scope: Scope): Meaning {
  const access = firstUntested(node, scope);
  return access === undefined ? (EXPRESSIONS[node.type] ?? unsupported)(node, scope) : unlessNull(node, access, scope);
}
