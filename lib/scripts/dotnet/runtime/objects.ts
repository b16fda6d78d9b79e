// How .NET's values are held. A string, a bool and a double are JavaScript's own. The other numbers, a char and an enum
// are numbers too (a long is a bigint), so they go into a `Boxed` to keep their type as an `object`. Arrays are arrays.
import { typeNamed } from "../model/registry.js";
import type { Type } from "../model/type.js";
import { badCast, raise, TYPE } from "./exceptions.js";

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

/** Converts a value of `type` to `object`. An object that does not know its type yet learns it here. */
export function box(value: unknown, type: Type): unknown {
  if (value === null || typeof value === "string" || typeof value === "boolean") return value;
  const actual = type.underlying ?? type;
  if (typeof value === "number" || typeof value === "bigint")
    return actual.isValueType && actual.name !== "Double" ? new Boxed(value, actual) : value;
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
  if (isInstance(value, type) || (isInt(type) && isInt(typeOf(value)))) return type.isValueType ? bare(value) : value;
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
  for (let index = 0; index < text.length; index++) chars.push(text.charCodeAt(index));
  return chars;
}

export function textOfChars(chars: readonly number[]): string {
  let text = "";
  for (const char of chars) text += String.fromCharCode(char);
  return text;
}

/** A string is a sequence of chars, where JavaScript would give strings. */
export function itemsOf<Item>(collection: Iterable<Item> | string): Iterable<Item> {
  return typeof collection === "string" ? (charsOf(collection) as Item[]) : collection;
}

export function areEqual(a: unknown, b: unknown): boolean {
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
