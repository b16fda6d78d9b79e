// What the modules of this folder share.

import { FORMAT_EXCEPTION } from "../dotnet/library.js";
import { INTEGERS, toRounded } from "../dotnet/numbers/kinds.js";
import { DotNetException } from "../dotnet/runtime/exceptions.js";
import { isInstance } from "../dotnet/runtime/objects.js";

/** As .NET makes an `int` of XPath's number. */
export function asInt(number: number): number {
  return Number(toRounded(number, INTEGERS.int));
}

/** Gives `fallback` for a date, a duration or a format that cannot be read. */
export function unlessMalformed<Result>(fallback: Result, work: () => Result): Result {
  try {
    return work();
  } catch (thrown) {
    if (thrown instanceof DotNetException && isInstance(thrown, FORMAT_EXCEPTION)) return fallback;
    throw thrown;
  }
}
