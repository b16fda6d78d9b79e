import { canCastToList, castToList } from "../../../runtime/xpath/v3/operators/casts.js";
import { role } from "../../../runtime/xpath/v3/types/conversion.js";
import { ANY_ATOM, exactly, many } from "../../../runtime/xpath/v3/types/sequence-type.js";
import { ATOMIC_TYPES, type AtomicType } from "../../../runtime/xpath/v3/values/atomic-types.js";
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

export function listCast(given: Term, member: AtomicType, mayBeEmpty: boolean): Term {
  const source = converted(
    given,
    { item: ANY_ATOM, mayBeEmpty, mayBeMany: false },
    role("The value to convert to a list"),
  );
  return term({
    sequence: many(exactly(member)),
    parts: [source],
    operand: (c) => ({ as: "any", code: c.code.apply(castToList, sequenceCode(c, source), c.code.use(member)) }),
  });
}

export function listCastable(given: Term, member: AtomicType, mayBeEmpty: boolean): Term {
  const source = atomized(given);
  return booleanTerm([source], (c) =>
    c.code.apply(canCastToList, sequenceCode(c, source), c.code.use(member), String(mayBeEmpty)),
  );
}
