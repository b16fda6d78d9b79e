// What translated code calls for the operations that JavaScript does differently or not at all.
import { flatIndex, type Items, inBounds } from "../collections/arrays.js";
import type { Enumerator } from "../collections/lists.js";
import type { IntegerKind } from "../numbers/kinds.js";
import { DotNetException, fail, invalid, type Place, raise, Unsupported } from "./exceptions.js";
import { notNull } from "./objects.js";
import { currentRun } from "./script-run.js";

export function divisor(value: number | bigint): number | bigint {
  return value === 0 || value === 0n ? raise("DivideByZero", "Attempted to divide by zero.") : value;
}

/** It drops a fraction. */
export function withoutOverflow(value: number | bigint, { min, max, bits }: IntegerKind): number | bigint {
  const whole = typeof value === "number" ? Math.trunc(value) + 0 : value;
  if (whole >= min && whole <= max) return bits === 64 ? BigInt(whole) : Number(whole);
  return raise("Overflow", "Arithmetic operation resulted in an overflow.");
}

export function valueOfNullable(value: unknown): unknown {
  return value ?? raise("InvalidOperation", "Nullable object must have a value.");
}

export function nullArgument(name: string): never {
  return raise("ArgumentNull", "Value cannot be null.", name);
}

/** The index in the flat array. */
export function indexIn(items: Items | null, index: number, ...more: number[]): number {
  return more.length === 0 ? inBounds(index, notNull(items).length) : flatIndex(notNull(items), index, ...more);
}

export function withLengths(items: Items, ...lengths: number[]): Items {
  return Object.assign(items, { lengths });
}

export function* enumerate(enumerator: Enumerator): Iterable<unknown> {
  try {
    while (enumerator.moveNext()) yield enumerator.current();
  } finally {
    enumerator.dispose?.();
  }
}

/** Gives what was thrown the place of the statement that was running, unless a function further in did. */
export function placed(thrown: unknown, place: Place): unknown {
  if (thrown instanceof DotNetException || thrown instanceof Unsupported) thrown.place ??= place;
  else if (thrown instanceof Error && !places.has(thrown)) places.set(thrown, place);
  return thrown;
}

const places = new WeakMap<Error, Place>();

export function placeOf(thrown: unknown): Place | undefined {
  return thrown instanceof DotNetException || thrown instanceof Unsupported
    ? thrown.place
    : places.get(thrown as Error);
}

/** For `catch`. A limit, a refused file or a missing member is not the script's to handle. */
export function caught(thrown: unknown, place: Place): DotNetException {
  if (thrown instanceof DotNetException) return placed(thrown, place) as DotNetException;
  throw thrown;
}

/** `throw error` starts at its own line, even if the exception has been thrown before. */
export function throwAnew(exception: DotNetException | null): never {
  notNull(exception).place = undefined;
  throw exception;
}

export function endedWithoutResult(): never {
  return invalid("not all of its paths return a value");
}

/** A field whose first value needs what we lack fails those that read it, and no others. */
export function initializeField(object: object, key: string, initial: () => unknown): void {
  const set = (value: unknown): void => void Object.defineProperty(object, key, { value, writable: true });
  try {
    Reflect.set(object, key, initial());
  } catch (thrown) {
    if (!(thrown instanceof Unsupported)) throw thrown;
    Object.defineProperty(object, key, { get: () => fail(thrown), set });
  }
}

/** A class's static fields, which are made anew for each transform. */
export function staticsOf(blank: () => object, initialize: (statics: object) => void): object {
  const { statics } = currentRun();
  let found = statics.get(blank);
  if (found === undefined) {
    found = blank();
    statics.set(blank, found);
    initialize(found);
  }
  return found;
}
