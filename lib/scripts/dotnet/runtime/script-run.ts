import { getHeapStatistics } from "node:v8";
import { ambient } from "../../../base/ambient.js";
import { FUEL_PER_FOREIGN_CALL, meter } from "../../../base/deadline.js";
import { XmlTransformError } from "../../../base/errors.js";
import { limitError } from "../../../base/limits.js";
import type { Environment } from "../../../runtime/xpath/library.js";
import type { Session } from "../../../sources/session.js";
import type { CultureInfo } from "../text/culture-info.js";

/** What the scripts of one transform share. */
export interface ScriptRun {
  readonly environment: Environment;
  /** Files are read through it, under its rules. */
  readonly session: Session;
  /** The thread's cultures, once a script has used or set them. */
  culture?: CultureInfo;
  uiCulture?: CultureInfo;
  /** The static fields of each class that has been used. */
  readonly statics: Map<object, object>;
  /** The application's functions that stand in for methods of a script, by the method. */
  replacements?: Map<object, (...args: unknown[]) => unknown>;
}

/** Set during each call from a stylesheet, so that no implementation has to pass it on. */
export const active: { run: ScriptRun | undefined } = ambient({ run: undefined });

export function currentRun(): ScriptRun {
  if (active.run === undefined) throw new Error(".NET's classes can be used only while a stylesheet's call runs.");
  return active.run;
}

export function replacementFor(method: object): ((...args: unknown[]) => unknown) | undefined {
  return active.run?.replacements?.get(method);
}

/** Charges for work, and looks at the deadline when enough has been done. */
export function burn(fuel: number = 1): void {
  meter.fuel -= fuel;
  if (meter.fuel < 0) active.run?.environment.deadline.check();
}

/** Follows a call of the library whose time or memory may grow with its arguments. */
export function charged<Result>(result: Result): Result {
  burn(FUEL_PER_FOREIGN_CALL);
  return result;
}

/** For an argument of a call whose work grows with its strings alone. That spares short ones the look at the clock. */
export function weighed(text: string | null): string | null {
  burn(8 + ((text?.length ?? 0) >> 2));
  return text;
}

/** Anything smaller is left to the deadline's look at the heap. */
const LARGE_BYTES = 2 ** 20;
/** The deadline lets the heap get four fifths full, so one value must fit into the rest. */
const LARGEST_BYTES: number = getHeapStatistics().heap_size_limit / 6;

/** V8 ends the process when one allocation is too large, so this comes before it. */
function checkBytes(bytes: number, what: string): void {
  const { limits } = currentRun().environment;
  if (bytes > limits.maxOutputBytes) throw limitError(`A script asked for ${what}`, "maxOutputBytes", limits);
  if (bytes > LARGEST_BYTES)
    throw new XmlTransformError(
      "limit",
      `A script asked for ${what}, which could exhaust the heap. If this is expected, raise Node's --max-old-space-size.`,
    );
}

/** Comes before making an array of a size that a script chose. */
export function checkSize(length: number): number {
  if (length * 8 > Math.min(LARGE_BYTES, active.run?.environment.limits.maxOutputBytes ?? LARGE_BYTES))
    checkBytes(length * 8, `${length} items at once`);
  burn(length >> 6);
  return length;
}

/** Comes after adding one item to a collection. */
export function checkGrowth(length: number, slotsPerItem: number = 1): number {
  if ((length & 0xfff) === 0) checkBytes(length * slotsPerItem * 8, `${length} items at once`);
  return length;
}

/** Comes before making a string of that length. */
export function checkLength(length: number): number {
  if (length * 2 > LARGE_BYTES) checkBytes(length * 2, `a string of ${length} characters`);
  burn(length >> 8);
  return length;
}

/** V8 joins strings lazily, and takes the memory only when the result is read. */
export function checkedText(text: string): string {
  if (text.length > 0xffff) checkLength(text.length);
  return text;
}

/** Of `==`, which may have to read both strings to their ends. */
export function sameText(a: string | null, b: string | null): boolean {
  if (a !== null && a.length > 0xff) burn(a.length >> 8);
  return a === b;
}
