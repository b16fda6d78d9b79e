import { role } from "../../../runtime/xpath/v3/types/conversion.js";
import { ANY_ATOM, exactly, many } from "../../../runtime/xpath/v3/types/sequence-type.js";
import { ATOMIC_TYPES, type AtomicType, STRING, UNTYPED } from "../../../runtime/xpath/v3/values/atomic-types.js";
import { atomicToString, cast, isCastable } from "../../../runtime/xpath/v3/values/casts.js";
import { fail } from "../../../runtime/xpath/v3/values/errors.js";
import {
  type AtomicItem,
  EMPTY,
  isAtomic,
  pack,
  type Sequence,
  typeOf,
} from "../../../runtime/xpath/v3/values/items.js";
import { atomized, converted } from "./conversions.js";
import { booleanTerm } from "./primaries.js";
import { sequenceCode, type Term, term } from "./term.js";

/** The built-in list types, and the type of each one's members (Functions and Operators, section 19.3.6). */
export const LIST_TYPES: ReadonlyMap<string, AtomicType> = new Map(
  [
    ["NMTOKENS", "NMTOKEN"],
    ["IDREFS", "IDREF"],
    ["ENTITIES", "ENTITY"],
  ].map(([list, member]) => [list, ATOMIC_TYPES.get(member) as AtomicType]),
);

function membersOf(item: AtomicItem): string[] | undefined {
  const type = typeOf(item);
  return type === UNTYPED || type.derivesFrom(STRING)
    ? (atomicToString(item).match(/[^ \t\r\n]+/g) ?? [""])
    : undefined;
}

export function listCast(given: Term, member: AtomicType, mayBeEmpty: boolean): Term {
  const source = converted(
    given,
    { item: ANY_ATOM, mayBeEmpty, mayBeMany: false },
    role("The value to convert to a list"),
  );
  const castList = (value: Sequence): Sequence => {
    const members = isAtomic(value)
      ? (membersOf(value) ?? fail("XPTY0004", "Only text can be converted to a list."))
      : [];
    return pack(members.map((text) => cast(text, member)));
  };
  return term({
    sequence: many(exactly(member)),
    parts: [source],
    operand: (c) => ({ as: "any", code: c.code.apply(castList, sequenceCode(c, source)) }),
  });
}

export function listCastable(given: Term, member: AtomicType, mayBeEmpty: boolean): Term {
  const source = atomized(given);
  const canCast = (value: Sequence): boolean =>
    value === EMPTY
      ? mayBeEmpty
      : isAtomic(value) && (membersOf(value)?.every((text) => isCastable(text, member)) ?? false);
  return booleanTerm([source], (c) => c.code.apply(canCast, sequenceCode(c, source)));
}
