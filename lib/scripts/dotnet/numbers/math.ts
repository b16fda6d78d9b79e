import { randomInt } from "node:crypto";
import { type Definition, defineType, type StaticTable } from "../model/definition.js";
import { compareValues } from "../runtime/comparing.js";
import { outOfRange, type Reference, raise } from "../runtime/exceptions.js";
import { Decimal } from "./decimal.js";
import { INTEGERS, roundHalfEven, toChecked } from "./kinds.js";
import { DECIMAL_ROUNDING } from "./number-types.js";

const LARGEST_INT = 2 ** 31 - 1;
const SAME_AS_JAVASCRIPT = [
  "Sqrt",
  "Exp",
  "Log",
  "Log10",
  "Sin",
  "Cos",
  "Tan",
  "Asin",
  "Acos",
  "Atan",
  "Sinh",
  "Cosh",
  "Tanh",
  "Floor",
];

function round(value: number, places: number = 0, midpoint: number = 0): number {
  if (places < 0 || places > 15) outOfRange("digits", "Rounding digits must be between 0 and 15, inclusive.");
  if (!(Math.abs(value) < 1e16)) return value;
  const scaled = value * 10 ** places;
  return (midpoint === 0 ? roundHalfEven(scaled) : Math.sign(scaled) * Math.round(Math.abs(scaled))) / 10 ** places;
}

function forEach(types: string, signature: string): string {
  return types
    .split(" ")
    .map((type) => signature.replaceAll("T", type))
    .join("; ");
}

const MATH: StaticTable = {
  ...Object.fromEntries(
    SAME_AS_JAVASCRIPT.map((name) => [`double ${name}(double)`, Math[name.toLowerCase() as "sin"]]),
  ),
  ...DECIMAL_ROUNDING,
  "double PI": Math.PI,
  "double E": Math.E,
  "double Ceiling(double)": Math.ceil,
  "double Truncate(double)": Math.trunc,
  "double Round(double, int=, MidpointRounding=)": round,
  "double Round(double, MidpointRounding)": (value: number, midpoint: number) => round(value, 0, midpoint),
  "double Pow(double, double)": Math.pow,
  "double Atan2(double, double)": Math.atan2,
  "double Log(double, double)": (value: number, base: number) => Math.log(value) / Math.log(base),
  "double IEEERemainder(double, double)": (a: number, b: number) => a - b * roundHalfEven(a / b),
  "double Abs(double); float Abs(float)": Math.abs,
  "int Abs(int)": (value: number) => toChecked(Math.abs(value), INTEGERS.int),
  "long Abs(long)": (value: bigint) => toChecked(value < 0n ? -value : value, INTEGERS.long),
  "decimal Abs(decimal)": (value: Decimal) => value.abs(),
  "int Sign(double)": (value: number) =>
    Number.isNaN(value)
      ? raise("Arithmetic", "Function does not accept floating point Not-a-Number values.")
      : Math.sign(value) + 0,
  "int Sign(int|long)": (value: number | bigint) => Math.sign(Number(value)),
  "int Sign(decimal)": (value: Decimal) => value.compareTo(Decimal.ZERO),
  [forEach("byte short int uint float double", "T Max(T, T)")]: Math.max,
  [forEach("byte short int uint float double", "T Min(T, T)")]: Math.min,
  [forEach("long ulong decimal", "T Max(T, T)")]: (a: unknown, b: unknown) => (compareValues(a, b) >= 0 ? a : b),
  [forEach("long ulong decimal", "T Min(T, T)")]: (a: unknown, b: unknown) => (compareValues(a, b) < 0 ? a : b),
  "long BigMul(int, int)": (a: number, b: number) => BigInt(a) * BigInt(b),
  "int DivRem(int, int, out int)": (a: number, b: number, remainder: Reference) => {
    if (b === 0) raise("DivideByZero", "Attempted to divide by zero.");
    remainder.set((a % b) | 0);
    return (a / b) | 0;
  },
};

/** Knuth's subtractive generator with .NET's constants, so that a seed gives the numbers that it gave there. */
class Random {
  private readonly table: number[] = new Array(56).fill(0);
  private position: number = 0;

  constructor(seed: number = randomInt(LARGEST_INT)) {
    const { table } = this;
    let [previous, next] = [161803398 - Math.min(Math.abs(seed), LARGEST_INT), 1];
    table[55] = previous;
    for (let step = 1; step < 55; step++) {
      table[(21 * step) % 55] = next;
      [previous, next] = [next, Random.difference(previous, next)];
    }
    for (let step = 0; step < 4 * 55; step++) {
      const index = (step % 55) + 1;
      table[index] = Random.difference(table[index], table[1 + ((index + 30) % 55)]);
    }
  }

  private static difference(a: number, b: number): number {
    const value = (a - b) | 0;
    return value < 0 ? value + LARGEST_INT : value;
  }

  next(): number {
    this.position = (this.position % 55) + 1;
    const { table, position } = this;
    table[position] = Math.min(Random.difference(table[position], table[((position + 20) % 55) + 1]), LARGEST_INT - 1);
    return table[position];
  }

  between(least: number, bound: number): number {
    if (least > bound) outOfRange("minValue", "'minValue' cannot be greater than maxValue.");
    return least + Math.floor(this.fraction() * (bound - least));
  }

  fraction(): number {
    return this.next() * (1 / LARGEST_INT);
  }
}

export const MATH_TYPES: readonly Definition[] = [
  defineType("class System.Math", { statics: MATH }),
  defineType<Random>("class System.Random", {
    statics: { "new(int=)": (seed?: number) => new Random(seed) },
    members: {
      "int Next()": (self) => self.next(),
      "int Next(int)": (self, bound: number) => self.between(0, bound),
      "int Next(int, int)": (self, least: number, bound: number) => self.between(least, bound),
      "double NextDouble()": (self) => self.fraction(),
      "void NextBytes(byte[])": (self, bytes: number[]) => {
        for (const index of bytes.keys()) bytes[index] = self.next() % 256;
      },
    },
  }),
];
