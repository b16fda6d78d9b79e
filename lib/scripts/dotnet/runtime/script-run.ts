import { ambient } from "../../../base/ambient.js";
import { meter } from "../../../base/deadline.js";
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
  if (meter.fuel < 0) currentRun().environment.deadline.check();
}

/** Comes before making something of a size that a script chose. V8 ends the process when one allocation is too large. */
export function checkSize(length: number): number {
  const { limits } = currentRun().environment;
  if (length * 8 > limits.maxOutputBytes)
    throw limitError(`A script asked for ${length} items at once`, "maxOutputBytes", limits);
  burn(length >> 6);
  return length;
}
