// `new`, for objects and arrays (C# 5, 7.6.10).
import { newArray } from "../../dotnet/collections/arrays.js";
import { arrayOf } from "../../dotnet/model/registry.js";
import type { Type } from "../../dotnet/model/type.js";
import { invalid } from "../../dotnet/runtime/exceptions.js";
import { withLengths } from "../../dotnet/runtime/operations.js";
import { call, reference, stash } from "../rules/code.js";
import { commonType, convert } from "../rules/conversions.js";
import { positional, useMember } from "../rules/members.js";
import { inOrder, slotOf, type Value, value, zeroOf } from "../rules/operand.js";
import type { Syntax } from "../syntax/syntax.js";
import { argumentsOf, asInt, element, memberOf } from "./access.js";
import type { Scope } from "./scope.js";
import { splitArrayType } from "./type-names.js";

const LIST = "initializer_expression";

function filledArray(list: Syntax, type: Type, scope: Scope): Value {
  const lengths: number[] = [];
  let level = [list];
  while (lengths.length < (type.shape.rank ?? 1)) {
    const length = level[0]?.parts.length ?? 0;
    if (level.some((row) => row.type !== LIST || row.parts.length !== length)) invalid("the array's rows differ");
    lengths.push(length);
    level = level.flatMap(({ parts }) => parts);
  }
  const items = `[${level.map((item) => scope.converted(item, type.args[0]).code).join(", ")}]`;
  return value(lengths.length > 1 ? call(withLengths, items, ...lengths.map(String)) : items, type, {
    isNeverNull: true,
  });
}

/** The first value of a variable or a field, which for an array may be a bare list. */
export function initialValue(node: Syntax, type: Type, scope: Scope): Value {
  return node.type === LIST && type.kind === "array" ? filledArray(node, type, scope) : scope.converted(node, type);
}

export function arrayCreation(node: Syntax, scope: Scope): Value {
  const [type, list] = [scope.type(node.field("type")), node.child(LIST)];
  if (list !== undefined) return filledArray(list, type, scope);
  const lengths = splitArrayType(node.field("type"))[1][0].parts.map((length) => asInt(scope.value(length)));
  if (lengths.length !== type.shape.rank) invalid("the array's length is missing");
  return value(call(newArray, reference(type.args[0]), ...lengths), type, { isNeverNull: true });
}

export function implicitArrayCreation(node: Syntax, scope: Scope): Value {
  const items = node.parts[0].parts.map((item) => scope.value(item));
  const type = commonType(items) ?? invalid("the array's items have no common type");
  return value(`[${items.map((item) => convert(item, type).code).join(", ")}]`, arrayOf(type), { isNeverNull: true });
}

/** The steps of `{ Name = 1 }` and `{ 1, 2 }`. */
function initialize(target: Value, list: Syntax, scope: Scope): string[] {
  return list.parts.flatMap((item) => {
    if (item.type !== "assignment_expression") {
      const args = positional(...(item.type === LIST ? item.parts : [item]).map((part) => scope.operand(part)));
      return useMember(`${target.type}.Add`, target.type.members("Add"), target, args).code;
    }
    const [left, right] = [item.field("left"), item.field("right")];
    const member =
      left.type === "identifier" ? memberOf(target, left, scope) : element(target, argumentsOf(left, scope));
    if (member.is !== "value") invalid(`${left.text} cannot be set`);
    if (right.type === LIST) return initialize(member, right, scope);
    const slot = slotOf(member);
    return [...slot.setup, slot.set(scope.converted(right, member.type).code)];
  });
}

export function objectCreation(node: Syntax, scope: Scope): Value {
  const type = scope.type(node.field("type"));
  const args = argumentsOf(node.optional("arguments"), scope);
  const only = args.length === 1 ? args[0].operand : undefined;
  if (type.kind === "delegate" && only !== undefined && only.is !== "variable") return convert(only, type);
  const isDefault = type.isValueType && args.length === 0;
  const made = isDefault ? zeroOf(type) : useMember(`new ${type}`, type.members("new"), undefined, args);
  const list = node.optional("initializer");
  if (list === undefined) return made;
  const setup: string[] = [];
  const held = value(stash(made.code, setup), type, { isNeverNull: true });
  return { ...held, code: inOrder([...setup, ...initialize(held, list, scope)], held.code) };
}
