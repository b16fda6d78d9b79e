// How .NET's values are held. A string, a bool and a double are JavaScript's own. The other numbers, a char and an enum
// are numbers too (a long is a bigint), so they go into a `Boxed` to keep their type as an `object`. Arrays are arrays.
//
// A script's struct is an object, which only translated code changes. It does so in a variable, a field, an array or a
// box, and each of those has a copy of its own. So the library may share a struct between its collections, but must
// copy one that it takes from an array or a box, or puts there. The translator copies what it gets from the library.
import { typeNamed } from "../model/registry.js";
import type { Type } from "../model/type.js";
import { badCast, modified, raise, TYPE } from "./exceptions.js";
import { burn, checkGrowth, checkLength, checkSize } from "./script-run.js";

/** What the library asks of any object. A script's class gets these from its overrides. */
export interface DotNetObject {
  [TYPE]?: Type;
  toText?(format?: string | null, provider?: object | null): string | null;
  /** A primitive that is the same for equal values. */
  key?(): string | bigint | number;
  equals?(other: unknown): boolean;
  hashCode?(): number;
  compareTo?(other: unknown): number;
  dispose?(): void;
}

export class Boxed {
  readonly [TYPE]: Type;

  constructor(
    readonly value: number | bigint,
    type: Type,
  ) {
    this[TYPE] = type;
  }

  key(): string {
    return `${this[TYPE].name} ${this.value}`;
  }
}

export function copyOf(value: unknown, type: Type): unknown {
  return (type.underlying ?? type).shape.copy?.(value as never) ?? value;
}

/** Gives each place of a new array a struct of its own. */
export function withOwnStructs(items: unknown[], item: Type): unknown[] {
  if (item.needsCopies) for (const [index, value] of items.entries()) items[index] = copyOf(value, item);
  return items;
}

/** Converts a value of `type` to `object`. An object that does not know its type yet learns it here. */
export function box(value: unknown, type: Type): unknown {
  if (value === null || typeof value === "string" || typeof value === "boolean") return value;
  const actual = type.underlying ?? type;
  if (typeof value === "number" || typeof value === "bigint")
    return actual.isValueType && actual.name !== "Double" ? new Boxed(value, actual) : value;
  if (actual.shape.copy !== undefined) return copyOf(value, actual);
  // The invariant culture's formats are frozen.
  if ((value as DotNetObject)[TYPE] === undefined) Reflect.set(value as object, TYPE, actual);
  return value;
}

export function bare(value: unknown): unknown {
  return value instanceof Boxed ? value.value : value;
}

export function typeOf(value: unknown): Type {
  if (typeof value === "string") return typeNamed("string");
  if (typeof value === "number") return typeNamed("double");
  if (typeof value === "boolean") return typeNamed("bool");
  return (value as DotNetObject)[TYPE] ?? typeNamed("object");
}

export function isInstance(value: unknown, type: Type): boolean {
  return value !== null && typeOf(value).isA(type.underlying ?? type);
}

export function notNull<Value>(value: Value | null): Value {
  return value ?? raise("NullReference", "Object reference not set to an instance of an object.");
}

/** Converts an `object` to `type`. An enum and an int pass for each other, as in .NET. */
export function unbox(value: unknown, type: Type): unknown {
  if (value === null) return type.canBeNull ? null : notNull(value);
  const isInt = ({ kind, name }: Type): boolean => kind === "enum" || name === "Int32";
  if (isInstance(value, type) || (isInt(type) && isInt(typeOf(value))))
    return type.isValueType ? copyOf(bare(value), type) : value;
  if (type.isValueType) badCast();
  return badCast(`Unable to cast object of type '${typeOf(value).toText()}' to type '${type.toText()}'.`);
}

/** The items of any collection, as `object`. */
export function* objectsOf(collection: Iterable<unknown> | string): Iterable<unknown> {
  const type = typeOf(collection).itemType ?? typeNamed("object");
  for (const item of itemsOf(collection)) yield box(item, type);
}

export function charsOf(text: string): number[] {
  const chars: number[] = [];
  checkSize(text.length);
  for (let index = 0; index < text.length; index++) chars.push(text.charCodeAt(index));
  return chars;
}

/** As many as a call can safely take as arguments. */
const CHARS_PER_CALL = 8192;

export function textOfChars(chars: readonly number[]): string {
  let text = "";
  checkLength(chars.length);
  for (let start = 0; start < chars.length; start += CHARS_PER_CALL)
    text += String.fromCharCode(...chars.slice(start, start + CHARS_PER_CALL));
  return text;
}

/** A list counts its changes once it has been enumerated. */
type List<Item> = readonly Item[] & { changes?: number };

export function noteChange<Items extends List<unknown>>(list: Items): Items {
  if (list.changes !== undefined) list.changes++;
  return list;
}

/** A list must not change while it is being read. */
function unchanging<Item>(list: List<Item>): Iterable<Item> {
  list.changes ??= 0;
  const { length, changes } = list;
  return (function* (): Iterable<Item> {
    for (let index = 0; ; index++) {
      if (list.length !== length || list.changes !== changes) modified();
      if (index === length) return;
      burn();
      yield list[index];
    }
  })();
}

function* stepping<Item>(collection: Iterable<Item> | string, item: Type | undefined): Iterable<Item> {
  for (const each of typeof collection === "string" ? charsOf(collection) : collection) {
    burn();
    yield (item === undefined ? each : copyOf(each, item)) as Item;
  }
}

/** Reads any collection, under the deadline. A string is a sequence of chars, where JavaScript would give strings. */
export function itemsOf<Item>(collection: Iterable<Item> | string): Iterable<Item> {
  const type = (collection as DotNetObject)[TYPE];
  if (type?.kind === "array") return stepping(collection, type.args[0]);
  return Array.isArray(collection) ? unchanging(collection) : stepping(collection, undefined);
}

/** All the items of a collection, which may be endless. */
export function listOf<Item>(collection: Iterable<Item> | string): Item[] {
  const items: Item[] = [];
  for (const item of itemsOf(collection)) checkGrowth(items.push(item));
  return items;
}

export function areEqual(a: unknown, b: unknown): boolean {
  burn(typeof a === "string" ? a.length >> 8 : 0);
  if (a === b || Object.is(a, b)) return true;
  if (typeof a !== "object" || typeof b !== "object" || a === null || b === null) return false;
  const [left, right]: DotNetObject[] = [a, b];
  if (left.equals !== undefined) return left.equals(b);
  return left.key !== undefined && a.constructor === b.constructor && left.key() === right.key?.();
}

export function sign<Value extends number | bigint | string | boolean>(a: Value, b: Value): number {
  // NaN comes before every number.
  return a < b ? -1 : a > b ? 1 : Number(Number.isNaN(b)) - Number(Number.isNaN(a));
}

export function dispose(value: DotNetObject | null): void {
  value?.dispose?.();
}
