// The JavaScript that is being written. A block's own text enters it through `literal` alone: its names become
// numbers, and objects are passed by reference. Translating is synchronous, so one output at a time is enough.
import { ambient } from "../../../base/ambient.js";
import { numberLiteral, quote } from "../../../xpath/codegen/code-writer.js";

export class Output {
  readonly references: Map<unknown, string> = new Map();
  names: number = 0;
  /** Those of the function that is being written. */
  temporaries: string[] = [];
}

const current: { output: Output } = ambient({ output: new Output() });

export function withOutput<Result>(write: () => Result): Result {
  const outer = current.output;
  current.output = new Output();
  try {
    return write();
  } finally {
    current.output = outer;
  }
}

export function newName(letter: string): string {
  return `${letter}${current.output.names++}`;
}

export function reference(object: unknown): string {
  const { references } = current.output;
  if (!references.has(object)) references.set(object, newName("r"));
  return references.get(object) as string;
}

export function referenced(): unknown[] {
  return [...current.output.references.keys()];
}

export function call(helper: (...args: never[]) => unknown, ...args: string[]): string {
  return `${reference(helper)}(${args.join(", ")})`;
}

export function literal(value: unknown): string {
  if (typeof value === "string") return quote(value);
  if (typeof value === "number") return numberLiteral(value);
  if (typeof value === "bigint") return `(${value}n)`;
  return value === null || typeof value === "boolean" ? String(value) : reference(value);
}

export function temporary(): string {
  const name = newName("t");
  current.output.temporaries.push(name);
  return name;
}

/** Evaluates `code` once, for an expression that needs its value more often. */
export function once(code: string, use: (name: string) => string): string {
  const name = temporary();
  return `(${name} = ${code}, ${use(name)})`;
}

/** Adds the evaluation of `code` to `setup`, and gives the variable that has its value afterwards. */
export function stash(code: string, setup: string[]): string {
  const name = temporary();
  setup.push(`${name} = ${code}`);
  return name;
}

export function declare(names: readonly string[]): string {
  return names.length === 0 ? "" : `let ${names.join(", ")};\n`;
}

/** The statements of a function, after the temporaries that they ask for. */
export function withTemporaries(write: () => string): string {
  const { output } = current;
  const outer = output.temporaries;
  output.temporaries = [];
  try {
    const body = write();
    return declare(output.temporaries) + body;
  } finally {
    output.temporaries = outer;
  }
}

/** Runs statements that were written for the current output, and gives what they return. */
export function run(statements: string): unknown {
  const { references } = current.output;
  const names = [...references.values()].join(", ");
  return new Function("references", `"use strict"; const [${names}] = references;\n${statements}`)([
    ...references.keys(),
  ]);
}

export function evaluate(code: string): unknown {
  return /^\d+$/.test(code) ? Number(code) : run(`${declare(current.output.temporaries)}return ${code};`);
}
