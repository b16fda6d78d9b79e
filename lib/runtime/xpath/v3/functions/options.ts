// Maps of options: section 1.5 of Functions and Operators.
import { excerpt } from "../../../../base/errors.js";
import { convert, role } from "../types/conversion.js";
import { atomicType, ONE_BOOLEAN, one, type SequenceType } from "../types/sequence-type.js";
import { STRING } from "../values/atomic-types.js";
import { fail } from "../values/errors.js";
import { type AtomicItem, type Sequence, unwrap } from "../values/items.js";
import type { MapItem } from "../values/maps.js";

export function option(options: MapItem | undefined, name: string, type: SequenceType): Sequence | undefined {
  const value = options?.get(name);
  return value === undefined ? undefined : convert(value, type, role(`The option "${name}"`));
}

export function flagOption(options: MapItem | undefined, name: string): boolean {
  return option(options, name, ONE_BOOLEAN) === true;
}

/** The first choice is the default. */
export function choiceOption<const Choice extends string>(
  options: MapItem | undefined,
  name: string,
  choices: readonly Choice[],
): Choice {
  const given = unwrap<Choice>((option(options, name, one(atomicType(STRING))) as AtomicItem) ?? choices[0]);
  if (choices.includes(given)) return given;
  return fail("FOJS0005", `The option "${name}" is ${excerpt(given)}, but must be one of ${choices.join(", ")}.`);
}
