// The function conversion rules, section 3.1.5.2 of XPath 3.1, for values whose type the compiler could not tell.
import type { QName } from "../../../../xml/names.js";
import { atomize, describeValue } from "../values/accessors.js";
import {
  ANY_ATOMIC,
  ANY_URI,
  type AtomicType,
  DOUBLE,
  FLOAT,
  isNumericType,
  NOTATION,
  QNAME,
  STRING,
  UNTYPED,
} from "../values/atomic-types.js";
import { atomicToString, cast } from "../values/casts.js";
import { fail, isCatchable, refuseText } from "../values/errors.js";
import {
  type AtomicItem,
  type Call,
  FunctionItem,
  type Item,
  isItem,
  itemsOf,
  pack,
  type Sequence,
  typeOf,
  untyped,
  unwrap,
} from "../values/items.js";
import { parseDouble } from "../values/numbers.js";
import { matches, matchesItem } from "./matching.js";
import { ANY_ITEMS, describeType, isSubtype, type SequenceType } from "./sequence-type.js";

/** What a value is for, and so what to say if it has the wrong type. */
export interface Role {
  /** Such as "Argument 1 of sum()". */
  readonly subject: string;
  readonly code: string;
}

export function role(subject: string, code: string = "XPTY0004"): Role {
  return { subject, code };
}

export function mismatch(found: string, type: SequenceType, { subject, code }: Role): never {
  return fail(code, `${subject} is ${found}, where ${describeType(type)} is expected.`);
}

/** Whether values of one type are cast, unasked, where another is wanted. */
export function isPromoted(source: AtomicType, target: AtomicType): boolean {
  if (source === UNTYPED) return target !== ANY_ATOMIC;
  if (target === STRING) return source === ANY_URI;
  return isNumericType(source) && (target === DOUBLE || (target === FLOAT && source !== DOUBLE));
}

export function promote(item: AtomicItem, target: AtomicType, role: Role): AtomicItem {
  const source = typeOf(item);
  if (!isPromoted(source, target)) return item;
  if (target === QNAME || target === NOTATION)
    fail("XPTY0117", `${role.subject} is untyped text, which does not become an ${target.name} unasked.`);
  try {
    return cast(item, target);
  } catch (error) {
    // XSLT's own type errors cover a value that cannot be cast.
    if (role.code === "XPTY0004" || !isCatchable(error)) throw error;
    const reason = `${role.subject} is ${describeValue(item)}, which is not a valid ${target.name}.`;
    return refuseText(atomicToString(item), role.code, reason);
  }
}

export function promoteToDouble(text: string, role: Role): number {
  return parseDouble(text) ?? unwrap(promote(untyped(text), DOUBLE, role));
}

export function checked(value: Sequence, type: SequenceType, role: Role): Sequence {
  if (matches(value, type)) return value;
  const stray = type.mayBeMany ? itemsOf(value).find((item) => !matchesItem(item, type.item)) : undefined;
  return mismatch(describeValue(stray ?? value), type, role);
}

export function convert(value: Sequence, type: SequenceType, role: Role): Sequence {
  const { item: wanted } = type;
  if (wanted.is === "item" && type.mayBeMany && type.mayBeEmpty) return value;
  if (wanted.is === "atomic") {
    if (typeof value !== "object" && typeOf(value) === wanted.type) return value;
    if (!isItem(value) && matches(value, type)) return value;
    const atoms = atomize(value);
    const promoted = isItem(atoms)
      ? promote(atoms as AtomicItem, wanted.type, role)
      : pack(itemsOf(atoms).map((atom) => promote(atom as AtomicItem, wanted.type, role)));
    return checked(promoted, type, role);
  }
  if (wanted.is !== "function" || wanted.parameters === undefined) return checked(value, type, role);
  const { parameters, result = ANY_ITEMS } = wanted;
  const coerce = (item: Item): Item =>
    item instanceof FunctionItem && item.parameters.length === parameters.length
      ? new Coerced(item, parameters, result)
      : item;
  return checked(pack(itemsOf(value).map(coerce)), type, role);
}

const ARGUMENT = role("An argument of the function");
const RESULT = role("The result of the function");

/** Starts a call. Generated code, and functions that are generators, `yield` what this gives to get the result. */
export function callFunction(callee: FunctionItem, args: readonly Sequence[]): Sequence | Call {
  const { parameters } = callee;
  if (args.length !== parameters.length) {
    fail("XPTY0004", `A function that takes ${parameters.length} arguments is given ${args.length}.`);
  }
  return callee.invoke(args.map((argument, index) => convert(argument, parameters[index], ARGUMENT)));
}

/** A function that stands where one with another signature is wanted (section 3.1.5.3). */
class Coerced extends FunctionItem {
  readonly name: QName | undefined;

  constructor(
    private readonly inner: FunctionItem,
    readonly parameters: readonly SequenceType[],
    readonly result: SequenceType,
  ) {
    super();
    this.name = inner.name;
  }

  invoke(args: readonly Sequence[]): Sequence | Call {
    return isSubtype(this.inner.result, this.result) ? callFunction(this.inner, args) : this.converting(args);
  }

  private *converting(args: readonly Sequence[]): Call {
    return convert(yield callFunction(this.inner, args), this.result, RESULT);
  }
}

/** A function whose body is generated code, or a function of the library. */
export class Closure extends FunctionItem {
  constructor(
    readonly name: QName | undefined,
    readonly parameters: readonly SequenceType[],
    readonly result: SequenceType,
    private readonly body: (...args: Sequence[]) => Sequence | Call,
  ) {
    super();
  }

  invoke(args: readonly Sequence[]): Sequence | Call {
    return this.body(...args);
  }
}
