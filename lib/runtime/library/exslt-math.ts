import type { CallContext, LibraryFunction } from "../xpath/library.js";
import { NodeCollector, type NodeSet } from "../xpath/node-set.js";
import { parseNumber } from "../xpath/numbers.js";
import { define, type FunctionModule, spend } from "./define.js";

type Pick = (a: number, b: number) => number;

/** SQRRT2 is how EXSLT spells it. */
const CONSTANTS: ReadonlyMap<string, number> = new Map([
  ["PI", Math.PI],
  ["E", Math.E],
  ["SQRRT2", Math.SQRT2],
  ["SQRT2", Math.SQRT2],
  ["LN2", Math.LN2],
  ["LN10", Math.LN10],
  ["LOG2E", Math.LOG2E],
  ["SQRT1_2", Math.SQRT1_2],
]);

const LARGEST_EXACT_EXPONENT = 1024;
/** Well above the 53 of a number. */
const KEPT_BITS = 72;

function numbersOf(context: CallContext, nodes: NodeSet): number[] {
  return nodes.nodes.map((_, index) => {
    spend(context);
    return parseNumber(nodes.stringAt(index));
  });
}

/** NaN if there are no numbers, or any of them is NaN. */
function extreme(numbers: readonly number[], pick: Pick): number {
  return numbers.reduce((best, number) => pick(best, number), numbers[0] ?? Number.NaN);
}

function extremeNodes(context: CallContext, nodes: NodeSet, pick: Pick): NodeSet {
  const numbers = numbersOf(context, nodes);
  const best = extreme(numbers, pick);
  const found = new NodeCollector();
  numbers.forEach((number, index) => {
    if (number === best) found.add(nodes.treeAt(index), nodes.nodes[index]);
  });
  return found.asAdded();
}

/** The precision counts characters, the decimal point included, as in libxslt. */
function constant(_: CallContext, name: string, precision: number): number {
  return parseNumber(String(CONSTANTS.get(name)).slice(0, Math.max(0, precision)));
}

/**
 * V8's `**` can miss the nearest number, so that 10 to the -4 is 0.00009999999999999999. A whole power is therefore
 * worked out exactly, and rounded once.
 */
function power(context: CallContext, base: number, exponent: number): number {
  const rough = base ** exponent;
  const count = Math.abs(exponent);
  const isOrdinary = Math.abs(rough) > 1e-305 && Math.abs(rough) < 1e308 && Math.abs(base) > 1e-305;
  if (!Number.isInteger(exponent) || count < 2 || count > LARGEST_EXACT_EXPONENT || !isOrdinary) return rough;
  spend(context, count);
  // From here on, the magnitude is digits × 2^scale.
  let [whole, scale] = [Math.abs(base), 0];
  for (; !Number.isInteger(whole); scale--) whole *= 2;
  let digits = BigInt(whole) ** BigInt(count);
  scale *= exponent;
  const length = digits.toString(16).length * 4;
  const shift = exponent > 0 ? Math.min(0, KEPT_BITS - length) : KEPT_BITS + length;
  const [dividend, divisor] = exponent > 0 ? [digits, 1n << BigInt(-shift)] : [1n << BigInt(shift), digits];
  // The last bit stands for all that the division drops, so that a near tie is not taken for a tie.
  digits = (dividend / divisor) | (dividend % divisor === 0n ? 0n : 1n);
  return Math.sign(rough) * timesPowerOfTwo(Number(digits), scale - shift);
}

/** By doubling and halving, which are exact. */
function timesPowerOfTwo(value: number, exponent: number): number {
  let result = value;
  for (let step = Math.abs(exponent); step > 0; step--) result *= exponent > 0 ? 2 : 0.5;
  return result;
}

function unary(apply: (value: number) => number): LibraryFunction {
  return define(["number"], "number", (_, value) => apply(value));
}

export const exsltMath: FunctionModule = {
  min: define(["node-set"], "number", (context, nodes) => extreme(numbersOf(context, nodes), Math.min)),
  max: define(["node-set"], "number", (context, nodes) => extreme(numbersOf(context, nodes), Math.max)),
  lowest: define(["node-set"], "node-set", (context, nodes) => extremeNodes(context, nodes, Math.min)),
  highest: define(["node-set"], "node-set", (context, nodes) => extremeNodes(context, nodes, Math.max)),
  constant: define(["string", "number"], "number", constant),
  power: define(["number", "number"], "number", power),
  atan2: define(["number", "number"], "number", (_, y, x) => Math.atan2(y, x)),
  random: { ...define([], "number", () => Math.random()), volatile: true },
  abs: unary(Math.abs),
  sqrt: unary(Math.sqrt),
  log: unary(Math.log),
  exp: unary(Math.exp),
  sin: unary(Math.sin),
  cos: unary(Math.cos),
  tan: unary(Math.tan),
  asin: unary(Math.asin),
  acos: unary(Math.acos),
  atan: unary(Math.atan),
};
