// Conversions and arithmetic of numbers (C# 5, 6.1.2, 6.2.1 and 7.8).
import { DECIMAL, INT } from "../../dotnet/library.js";
import type { Type } from "../../dotnet/model/type.js";
import { Decimal } from "../../dotnet/numbers/decimal.js";
import {
  INTEGERS,
  type IntegerKind,
  toChecked,
  toDouble,
  toWrapped,
  truncateReal,
} from "../../dotnet/numbers/kinds.js";
import { divisor, withoutOverflow } from "../../dotnet/runtime/operations.js";
import { call, evaluate, literal, reference } from "./code.js";
import type { Value } from "./operand.js";

const REALS: readonly string[] = ["float", "double", "decimal"];

const keywordOf = (type: Type): string => type.shape.keyword ?? "";

export function integerKind(type: Type): IntegerKind | undefined {
  return INTEGERS[keywordOf(type)];
}

export function isNumeric(type: Type): boolean {
  return integerKind(type) !== undefined || REALS.includes(keywordOf(type));
}

/** Whether a number converts without a cast. A constant does wherever it fits (6.1.9). */
export function widens({ type, code, isConstant }: Value, target: Type): boolean {
  const [from, to] = [integerKind(type), integerKind(target)];
  if (from === undefined) return keywordOf(type) === "float" && keywordOf(target) === "double";
  if (to === undefined) return isNumeric(target);
  if (to === INTEGERS.char) return false;
  if (from.min >= to.min && from.max <= to.max) return true;
  if (!isConstant || !(type === INT || (from === INTEGERS.long && to === INTEGERS.ulong))) return false;
  const held = evaluate(code) as number | bigint;
  return held >= to.min && held <= to.max;
}

/** Brings the exact result of an operation on integers into range. */
export function fitted(code: string, kind: IntegerKind, isChecked: boolean): string {
  if (isChecked) return call(withoutOverflow, code, reference(kind));
  if (kind.bits === 64) return `BigInt.as${kind.min < 0 ? "Int" : "Uint"}N(64, ${code})`;
  return kind.bits === 32 ? `((${code}) ${kind.min < 0 ? "|" : ">>>"} 0)` : call(toWrapped, code, reference(kind));
}

export function convertNumber({ code, type }: Value, target: Type, isChecked: boolean): string {
  if (type === target) return code;
  const [from, to] = [integerKind(type), integerKind(target)];
  if (target === DECIMAL) {
    if (from === undefined) return call(Decimal.ofReal, code, keywordOf(type) === "float" ? "7" : "15");
    return /^\d+$/.test(code) ? literal(Decimal.ofInteger(Number(code))) : call(Decimal.ofInteger, code);
  }
  if (to === undefined) {
    const real = type === DECIMAL || from?.bits === 64 ? call(toDouble, code) : code;
    return keywordOf(target) === "float" ? `Math.fround(${real})` : real;
  }
  if (type === DECIMAL) return call(toChecked, code, reference(to));
  if (from !== undefined && from.min >= to.min && from.max <= to.max) return to.bits === 64 ? `BigInt(${code})` : code;
  return call(isChecked ? withoutOverflow : from === undefined ? truncateReal : toWrapped, code, reference(to));
}

/** `sign` is one of + - * / % & | ^, and both operands have `type`, which is not decimal. */
export function arithmetic(sign: string, left: string, right: string, type: Type, isChecked: boolean): string {
  const kind = integerKind(type);
  if (kind === undefined) return `${keywordOf(type) === "float" ? "Math.fround" : ""}(${left} ${sign} ${right})`;
  if (sign === "/" || sign === "%") return fitted(`${left} ${sign} ${call(divisor, right)}`, kind, sign === "/");
  // The product of two ints may need more bits than a double has.
  if (sign === "*" && kind.bits === 32 && !isChecked) return fitted(`Math.imul(${left}, ${right})`, kind, false);
  return fitted(`${left} ${sign} ${right}`, kind, isChecked && !"&|^".includes(sign));
}

export function shift(sign: string, left: string, count: string, kind: IntegerKind): string {
  if (kind.bits === 64) return fitted(`${left} ${sign} BigInt(${count} & 63)`, kind, false);
  return fitted(`${left} ${sign === ">>" && kind.min === 0 ? ">>>" : sign} ${count}`, kind, false);
}
