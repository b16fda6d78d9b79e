// C#'s numeric types, and the conversions between their values.
import { raise } from "../runtime/exceptions.js";
import { Decimal } from "./decimal.js";

export type Numeric = number | bigint | Decimal;

export interface IntegerKind {
  /** As .NET names it. */
  readonly name: string;
  readonly bits: number;
  readonly min: number | bigint;
  readonly max: number | bigint;
}

function integer(name: string, bits: number, isSigned: boolean): IntegerKind {
  const size = 2n ** BigInt(isSigned ? bits - 1 : bits);
  const held = bits === 64 ? BigInt : Number;
  return { name, bits, min: held(isSigned ? -size : 0), max: held(size - 1n) };
}

/** By keyword. */
export const INTEGERS: Readonly<Record<string, IntegerKind>> = {
  sbyte: integer("SByte", 8, true),
  byte: integer("Byte", 8, false),
  short: integer("Int16", 16, true),
  ushort: integer("UInt16", 16, false),
  int: integer("Int32", 32, true),
  uint: integer("UInt32", 32, false),
  long: integer("Int64", 64, true),
  ulong: integer("UInt64", 64, false),
  char: integer("Char", 16, false),
};

const IN_MESSAGES: Readonly<Record<string, string>> = {
  SByte: "a signed byte",
  Byte: "an unsigned byte",
  Char: "a character",
};

export function roundHalfEven(value: number): number {
  const rounded = Math.round(value);
  return rounded - value === 0.5 && rounded % 2 !== 0 ? rounded - 1 : rounded;
}

/** Drops the fraction, and throws for a value that does not fit. */
export function toChecked(value: Numeric, { name, bits, min, max }: IntegerKind): number | bigint {
  const whole = value instanceof Decimal ? value.toBigInt() : typeof value === "number" ? Math.trunc(value) + 0 : value;
  if (whole >= min && whole <= max) return bits === 64 ? BigInt(whole) : Number(whole);
  const target = IN_MESSAGES[name] ?? `${name[0] === "I" ? "an" : "a"} ${name}`;
  return raise("Overflow", `Value was either too large or too small for ${target}.`);
}

/** Keeps the low bits of a whole number. */
export function toWrapped(value: number | bigint, { bits, min }: IntegerKind): number | bigint {
  if (typeof value === "number" && bits < 64) {
    const unused = 32 - bits;
    return min < 0 ? (value << unused) >> unused : (value << unused) >>> unused;
  }
  const wrapped = min < 0 ? BigInt.asIntN(bits, BigInt(value)) : BigInt.asUintN(bits, BigInt(value));
  return bits === 64 ? wrapped : Number(wrapped);
}

/** A cast of a double. One that is out of range gives the least int or long, as x64 processors do. */
export function truncateReal(value: number, kind: IntegerKind): number | bigint {
  const whole = Math.trunc(value);
  if (whole >= kind.min && whole <= kind.max) return toWrapped(whole, kind);
  const { min, max } = kind.bits === 64 || kind.name === "UInt32" ? INTEGERS.long : INTEGERS.int;
  return toWrapped(whole >= min && whole <= max ? BigInt(whole) : min, kind);
}

/** As `Convert` does it: half goes to the even neighbour. */
export function toRounded(value: Numeric, kind: IntegerKind): number | bigint {
  if (typeof value === "bigint") return toChecked(value, kind);
  return toChecked(typeof value === "number" ? roundHalfEven(value) : value.round(), kind);
}

export function toDouble(value: Numeric): number {
  return value instanceof Decimal ? value.toNumber() : Number(value);
}
