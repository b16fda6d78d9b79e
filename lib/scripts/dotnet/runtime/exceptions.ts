import type { ErrorLocation } from "../../../base/errors.js";
import { typeNamed } from "../model/registry.js";
import type { Type } from "../model/type.js";

/** The key under which an object carries its .NET type. */
export const TYPE: unique symbol = Symbol("type");

/** The same on every platform, so that a page does not depend on where it was made. */
export const NEW_LINE = "\n";

/** Gives the stylesheet's line, which is worked out only for an error that is reported. */
export type Place = () => ErrorLocation & { readonly method?: string };

/** What scripts throw and catch. It is no `Error`, whose stack trace would make `try { Parse } catch` slow. */
export class DotNetException {
  [TYPE]: Type;
  place: Place | undefined = undefined;

  constructor(
    type: Type,
    public message: string,
    readonly innerException: DotNetException | null = null,
    readonly paramName: string | null = null,
  ) {
    this[TYPE] = type;
    if (paramName) this.message += `${NEW_LINE}Parameter name: ${paramName}`;
  }

  toText(): string {
    const inner =
      this.innerException === null
        ? ""
        : ` ---> ${this.innerException.toText()}${NEW_LINE}   --- End of inner exception stack trace ---`;
    return `${this[TYPE].toText()}: ${this.message}${inner}`;
  }
}

/** Something that .NET has and we lack, or code that is no valid C#. No script can catch it, since it would go on wrongly. */
export class Unsupported extends Error {
  constructor(
    message: string,
    public place: Place | undefined = undefined,
  ) {
    super(message);
  }
}

/** Gives what cannot be translated as a value. */
export function attempt<Result>(work: () => Result): Result | Unsupported {
  try {
    return work();
  } catch (thrown) {
    if (thrown instanceof Unsupported) return thrown;
    throw thrown;
  }
}

/** Throws a copy, since the one that is kept may be reported for several functions. */
export function fail({ message, place }: Unsupported): never {
  throw new Unsupported(message, place);
}

/** `what` is such as "the type HttpContext". */
export function lack(what: string): never {
  throw new Unsupported(`needs ${what}, which is not supported`);
}

export function invalid(reason: string): never {
  throw new Unsupported(`cannot be translated: ${reason}`);
}

/** `kind` is the exception's name without "Exception". */
export function raise(kind: string, message: string, parameter: string | null = null): never {
  throw new DotNetException(typeNamed(`${kind}Exception`), message, null, parameter);
}

export function outOfRange(
  parameter: string,
  message: string = "Specified argument was out of the range of valid values.",
): never {
  return raise("ArgumentOutOfRange", message, parameter);
}

export function checkIndex(index: number, length: number, parameter: string = "index"): number {
  if (index >= 0 && index < length) return index;
  return outOfRange(
    parameter,
    "Index was out of range. Must be non-negative and less than the size of the collection.",
  );
}

export function checkRange(start: number, count: number, length: number): void {
  checkIndex(start, length + 1, "startIndex");
  if (count < 0 || start + count > length)
    outOfRange(
      "count",
      "Count must be positive and count must refer to a location within the string/array/collection.",
    );
}

export function modified(): never {
  return raise("InvalidOperation", "Collection was modified; enumeration operation may not execute.");
}

export function badFormat(message: string = "Input string was not in a correct format."): never {
  return raise("Format", message);
}

export function badCast(message: string = "Specified cast is not valid."): never {
  return raise("InvalidCast", message);
}

/** An `out` or `ref` argument. */
export interface Reference<Value = unknown> {
  get(): Value;
  set(value: Value): void;
}

/** Makes a `TryParse` of a `Parse`. */
export function tryInto<Value>(result: Reference<Value>, zero: Value, text: unknown, parse: () => Value): boolean {
  let value: Value | undefined;
  try {
    if (text !== null) value = parse();
  } catch (thrown) {
    if (!(thrown instanceof DotNetException)) throw thrown;
  }
  result.set(value ?? zero);
  return value !== undefined;
}
