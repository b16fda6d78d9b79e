// Unary and binary operators (C# 5, 7.3 and 7.7 to 7.13).
import { BOOL, CHAR, INT, OBJECT, STRING } from "../../dotnet/library.js";
import { nullableOf, typeNamed } from "../../dotnet/model/registry.js";
import type { Type } from "../../dotnet/model/type.js";
import { lack } from "../../dotnet/runtime/exceptions.js";
import { checkedText, sameText } from "../../dotnet/runtime/script-run.js";
import { textOf } from "../../dotnet/text/format.js";
import { call, once, stash } from "./code.js";
import { convert, converts } from "./conversions.js";
import { positional, useChoice } from "./members.js";
import { arithmetic, fitted, integerKind, isNumeric, shift } from "./numeric.js";
import { inOrder, NULL_TYPE, type Value, value } from "./operand.js";
import { choose } from "./overloads.js";

const PROMOTIONS: readonly Type[] = ["int", "uint", "long", "ulong", "float", "double"].map(typeNamed);

const isEquality = (sign: string): boolean => sign === "==" || sign === "!=";
const isComparison = (sign: string): boolean => isEquality(sign) || /^[<>]=?$/.test(sign);
const isBitwise = (sign: string): boolean => /^[&|^]$/.test(sign);

function compare(sign: string, left: string, right: string): Value {
  return value(`(${left} ${isEquality(sign) ? `${sign}=` : sign} ${right})`, BOOL);
}

/** The operators of decimal, DateTime and the like, and a script's own. */
function declared(sign: string, ...operands: Value[]): Value | undefined {
  const members = [...new Set(operands.flatMap(({ type }) => type.members(sign)))];
  const args = positional(...operands);
  const choice = choose(members, args);
  return choice && useChoice(choice, undefined, args);
}

function asText(operand: Value): string {
  if (operand.type === STRING) return operand.isNeverNull ? operand.code : `(${operand.code} ?? "")`;
  return operand.type === CHAR ? `String.fromCharCode(${operand.code})` : call(textOf, convert(operand, OBJECT).code);
}

function onNumbers(sign: string, left: Value, right: Value, isChecked: boolean): Value | undefined {
  const isShift = sign === "<<" || sign === ">>";
  const type = PROMOTIONS.find((wide) => converts(left, wide) && converts(right, isShift ? INT : wide));
  const kind = type && integerKind(type);
  if (type === undefined || (kind === undefined && (isShift || isBitwise(sign)))) return undefined;
  const [a, b] = [convert(left, type).code, convert(right, isShift ? INT : type).code];
  if (isComparison(sign)) return compare(sign, a, b);
  return value(isShift && kind ? shift(sign, a, b, kind) : arithmetic(sign, a, b, type, isChecked), type);
}

function onEnums(sign: string, left: Value, right: Value): Value | undefined {
  const [a, b] = [left, right].map((side) => (side.type.kind === "enum" ? value(side.code, INT) : side));
  const result = onNumbers(sign, a, b, false);
  if (result?.type !== INT || (sign === "-" && left.type === right.type)) return result;
  return value(result.code, left.type.kind === "enum" ? left.type : right.type);
}

/** Where an operand is a `T?` (7.3.7). */
function lifted(sign: string, left: Value, right: Value, isChecked: boolean): Value {
  if (isEquality(sign) && (left.type === NULL_TYPE || right.type === NULL_TYPE))
    return compare(sign, left.code, right.code);
  const setup: string[] = [];
  const [a, b] = [left, right].map(({ code, type }) => value(stash(code, setup), type.underlying ?? type));
  const { code, type } = binary(sign, a, b, isChecked);
  let otherwise = isEquality(sign) ? compare(sign, a.code, b.code).code : isComparison(sign) ? "false" : "null";
  if (type === BOOL && (sign === "&" || sign === "|"))
    otherwise = `(${a.code} ?? ${b.code}) === ${sign === "|"} ? ${sign === "|"} : null`;
  const whole = `(${a.code} === null || ${b.code} === null ? ${otherwise} : ${code})`;
  return value(inOrder(setup, whole), isComparison(sign) ? BOOL : nullableOf(type));
}

function coalesce(left: Value, right: Value): Value {
  const present = left.type.underlying ?? left.type;
  const type = [present, left.type].find((each) => each !== NULL_TYPE && converts(right, each)) ?? right.type;
  const choice = (held: string): string =>
    `${held} !== null ? ${convert(value(held, present), type).code} : ${convert(right, type).code}`;
  return value(once(left.code, choice), type);
}

function operate(sign: string, left: Value, right: Value, isChecked: boolean): Value | undefined {
  const types = [left.type, right.type];
  if (sign === "&&" || sign === "||")
    return value(`(${convert(left, BOOL).code} ${sign} ${convert(right, BOOL).code})`, BOOL);
  const own = declared(sign, left, right);
  if (own !== undefined) return own;
  if (sign === "+" && types.includes(STRING)) {
    const sum = `${left.sum ?? asText(left)} + ${asText(right)}`;
    return value(left.isConstant && right.isConstant ? `(${sum})` : call(checkedText, sum), STRING, {
      isNeverNull: true,
      sum,
    });
  }
  if (isEquality(sign) && [left, right].every(({ type, isConstant }) => type === STRING && !isConstant))
    return compare(sign, call(sameText, left.code, right.code), "true");
  if (types.some(({ underlying }) => underlying !== undefined)) return lifted(sign, left, right, isChecked);
  if (isEquality(sign) && (types.includes(NULL_TYPE) || types.every(({ isValueType }) => !isValueType)))
    return compare(sign, left.code, right.code);
  if (types.every((type) => type === BOOL)) {
    if (isBitwise(sign)) return value(`((${left.code} ${sign} ${right.code}) === 1)`, BOOL);
    return isEquality(sign) ? compare(sign, left.code, right.code) : undefined;
  }
  return types.some(({ kind }) => kind === "enum")
    ? onEnums(sign, left, right)
    : onNumbers(sign, left, right, isChecked);
}

export function binary(sign: string, left: Value, right: Value, isChecked: boolean): Value {
  if (sign === "??") return coalesce(left, right);
  const result = sign === ">>>" ? undefined : operate(sign, left, right, isChecked);
  if (result === undefined) lack(`the operator ${sign} for ${left.type} and ${right.type}`);
  // The text of a number depends on the culture.
  const dependsOnCulture = result.type === STRING && left.type !== right.type;
  return { ...result, isConstant: left.isConstant && right.isConstant && !dependsOnCulture };
}

function onOne(sign: string, operand: Value, isChecked: boolean): Value | undefined {
  const { code, type } = operand;
  if (sign === "!") return value(`(!${convert(operand, BOOL).code})`, BOOL);
  if (sign === "~" && type.kind === "enum") return value(`(~${code})`, type);
  // The least int and long are written as the negation of a number that is one too large.
  if (sign === "-" && code === "2147483648" && type.name === "UInt32") return value("(-2147483648)", INT);
  if (sign === "-" && code === `(${2n ** 63n}n)`) return value(`(-${code})`, typeNamed("long"));
  const allows = (wide: Type): boolean => sign !== "-" || integerKind(wide)?.name[0] !== "U";
  const wide = isNumeric(type) ? PROMOTIONS.find((each) => allows(each) && converts(operand, each)) : undefined;
  const kind = wide && integerKind(wide);
  if (wide === undefined || !/^[-+~]$/.test(sign) || (sign === "~" && kind === undefined)) return undefined;
  const result = `(${sign === "+" ? "" : sign}${convert(operand, wide).code})`;
  return value(kind === undefined ? result : fitted(result, kind, isChecked && sign === "-"), wide);
}

export function unary(sign: string, operand: Value, isChecked: boolean): Value {
  const { underlying } = operand.type;
  if (underlying !== undefined) {
    const setup: string[] = [];
    const held = stash(operand.code, setup);
    const { code, type } = unary(sign, value(held, underlying), isChecked);
    return value(inOrder(setup, `(${held} === null ? null : ${code})`), nullableOf(type));
  }
  const result = declared(sign, operand) ?? onOne(sign, operand, isChecked);
  return { ...(result ?? lack(`the operator ${sign} for ${operand.type}`)), isConstant: operand.isConstant };
}
