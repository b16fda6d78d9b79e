// XPath becomes JavaScript here. This file writes the text; the others decide what to write, and context.ts has their terms.

import { meter } from "../../base/deadline.js";
import { atOnce } from "../../base/pacer.js";
import type { TreeNode } from "../../xml/tree.js";

/** The one way for text from a stylesheet to enter generated code. */
export function quote(text: string): string {
  return JSON.stringify(text);
}

export function numberLiteral(value: number): string {
  return value < 0 || Object.is(value, -0) ? `(-${-value})` : String(value);
}

/** Given when code is written to be read and not run. */
export interface Annotator {
  /** A name that says what a helper or object is. */
  nameOf(value: object): string;
  /** A comment that shows where code comes from. */
  commentOn(origin: TreeNode): string;
}

/** Given when the code is for a traced call. */
export interface CallProbes {
  /** What the code refers to in place of a value. */
  substitute(value: object): object;
  /** Surrounds the code for a call of a unit. */
  call(call: string): string;
}

/** A generated function. Its source calls each of its imports `$` and the index. */
export interface FunctionText {
  readonly source: string;
  readonly imports: readonly unknown[];
}

const tokens = new WeakMap<object, object>();

/** A name, a whole number or a simple string. */
const IS_ATOM = /^(?:\w+|"[\w .-]*")$/;

/**
 * Writes the body of one JavaScript function, in which `run` is the current `Evaluation`.
 *
 * Compiling an expression writes the statements that it needs, and gives back code for its value. That code has no
 * effects and reads only names that no longer change, so it may be placed anywhere later in the same block.
 */
export class CodeWriter {
  /** Changes whenever the last statement does, but for `replaceLast`. */
  progress: number = 0;
  probes: CallProbes | undefined = undefined;
  /** How many loops lie around what is being written. */
  loopDepth: number = 0;
  /** Counts the code whose time grows with its input: loops, and calls that hide one. */
  scans: number = 0;
  /** Counts the loops and calls at which the resumable form may yield. */
  pauses: number = 0;
  private lines: string[] = [];
  private readonly imports: Map<unknown, string> = new Map();
  private namesMade: number = 0;

  /** A resumable function is a generator. It yields the calls that it makes, and the promises that it waits for. */
  constructor(
    public isResumable: boolean,
    readonly annotator: Annotator | undefined = undefined,
  ) {}

  /** How many local names the function has. */
  get size(): number {
    return this.namesMade;
  }

  get lineCount(): number {
    return this.lines.length;
  }

  /** Takes back the statements since `lineCount` was `start`, for the caller to place. */
  takeFrom(start: number): string {
    this.progress++;
    return this.lines.splice(start).join("\n");
  }

  line(statement: string): void {
    this.lines.push(statement);
    this.progress++;
  }

  replaceLast(statement: string): void {
    this.lines[this.lines.length - 1] = statement;
  }

  /** An assignment whose value has no effects. It replaces one to the same name that comes just before it. */
  assign(name: string, value: string, comment: string = ""): void {
    if (this.lines.at(-1)?.startsWith(`${name} = `)) this.lines.pop();
    this.line(`${name} = ${value};${comment}`);
  }

  block(header: string, writeBody: () => void): void {
    this.line(`${header} {`);
    writeBody();
    this.line("}");
  }

  when(condition: string, writeBody: () => void): void {
    if (condition === "true") writeBody();
    else this.block(`if (${condition})`, writeBody);
  }

  /** A loop that may be long, and so watches the deadline. */
  loop(header: string, writeBody: () => void): void {
    this.block(header, () => {
      this.tick();
      this.scans++;
      this.loopDepth++;
      writeBody();
      this.loopDepth--;
    });
  }

  tick(): void {
    const isSpent = `--${this.use(meter)}.fuel < 0`;
    this.pauses++;
    if (this.isResumable) this.line(`if ((${isSpent} || run.isOverdue) && run.mustPause()) yield run.pause();`);
    else this.line(`if (${isSpent}) run.check();`);
  }

  /** A block that the statement given to `writeBody` leaves. */
  exitable(writeBody: (exit: string) => void): void {
    const label = this.name("block");
    this.block(`${label}:`, () => writeBody(`break ${label};`));
  }

  name(hint: string): string {
    return `${hint}${this.namesMade++}`;
  }

  /** Evaluates `code` now, and gives a name for its value. */
  constant(code: string, hint: string = "value"): string {
    const name = this.name(hint);
    this.line(`const ${name} = ${code};`);
    return name;
  }

  /** Gives code that is cheap to repeat. */
  hold(code: string): string {
    return IS_ATOM.test(code) ? code : this.constant(code);
  }

  variable(initial: string, hint: string = "result"): string {
    const name = this.name(hint);
    this.line(`let ${name} = ${initial};`);
    return name;
  }

  /**
   * A name by which the generated code reaches a value. A compiled module has to print it, so it must be plain data, a
   * unit, an export of the runtime or an object that lib/ahead/classes.ts knows: never a closure or a part of the model.
   */
  use(given: object): string {
    const value = this.probes?.substitute(given) ?? given;
    let name = this.imports.get(value);
    if (name === undefined) {
      name = this.annotator?.nameOf(value) ?? `$${this.imports.size}`;
      this.imports.set(value, name);
    }
    return name;
  }

  /** An empty object that stands for a part of the model, as the key of what a run remembers about that part. */
  useToken(owner: object): string {
    const token = tokens.get(owner) ?? {};
    tokens.set(owner, token);
    return this.use(token);
  }

  apply(helper: (...args: never[]) => unknown, ...args: string[]): string {
    return `${this.use(helper)}(${args.join(", ")})`;
  }

  /** Evaluates code that may give a promise, which only ever happens in the resumable form. */
  awaited(call: string): string {
    const result = this.variable(call);
    if (this.isResumable) this.line(`if (${result} instanceof Promise) ${result} = yield ${result};`);
    return result;
  }

  /** Evaluates code that gives `Steps`, between which the resumable form may pause. */
  stepped(steps: string, hint: string): string {
    return this.constant(this.isResumable ? `yield run.pausingIn(${steps})` : this.apply(atOnce, steps), hint);
  }

  /** Writes a function inside this one, in the resumable form, and gives its name. */
  closure(parameters: readonly string[], writeBody: () => void): string {
    const { isResumable, scans } = this;
    const name = this.name("closure");
    this.isResumable = true;
    // It is likely to be called many times, and none of it runs now.
    this.loopDepth++;
    this.block(`function* ${name}(${parameters.join(", ")})`, writeBody);
    this.loopDepth--;
    this.scans = scans;
    this.isResumable = isResumable;
    return name;
  }

  /** Holds back the statements that `write` makes, for the caller to place. */
  capture(write: () => string): { statements: string; code: string } {
    const outer = this.lines;
    this.lines = [];
    this.progress++;
    const code = write();
    const statements = this.lines.join("\n");
    this.lines = outer;
    this.progress++;
    return { statements, code };
  }

  /** `name` shows in stack traces and CPU profiles. It must be an identifier. */
  source(name: string, parameters: readonly string[]): string {
    return [`function${this.isResumable ? "*" : ""} ${name}(${parameters.join(", ")}) {`, ...this.lines, "}"].join(
      "\n",
    );
  }

  finish(name: string, parameters: readonly string[]): FunctionText {
    return { source: this.source(name, parameters), imports: [...this.imports.keys()] };
  }
}
