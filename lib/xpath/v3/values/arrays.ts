import { ANY_ITEMS, atomicType, one, type SequenceType } from "../types/sequence-type.js";
import { INTEGER } from "./atomic-types.js";
import { fail } from "./errors.js";
import { type AtomicItem, FunctionItem, type Integer, type Sequence, unwrap } from "./items.js";

const PARAMETERS: readonly SequenceType[] = [one(atomicType(INTEGER))];

export class ArrayItem extends FunctionItem {
  constructor(readonly members: readonly Sequence[]) {
    super();
  }

  get name(): undefined {
    return undefined;
  }

  get parameters(): readonly SequenceType[] {
    return PARAMETERS;
  }

  get result(): SequenceType {
    return ANY_ITEMS;
  }

  invoke([position]: readonly Sequence[]): Sequence {
    return this.get(unwrap(position as AtomicItem));
  }

  /** `position` counts from 1. */
  get(position: Integer): Sequence {
    const { members } = this;
    return (
      members[Number(position) - 1] ?? fail("FOAY0001", `An array of ${members.length} has no member ${position}.`)
    );
  }
}
