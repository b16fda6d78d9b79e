import { meter } from "../../../../base/deadline.js";
import { ANY_ITEMS, atomicType, one, type SequenceType } from "../types/sequence-type.js";
import { INTEGER } from "./atomic-types.js";
import { fail } from "./errors.js";
import { type AtomicItem, checkSequenceLength, FunctionItem, type Integer, type Sequence, unwrap } from "./items.js";

const PARAMETERS: readonly SequenceType[] = [one(atomicType(INTEGER))];

/** An array never changes. But one `append` after another adds to the same store, of which each array sees its part. */
export class ArrayItem extends FunctionItem {
  private own: readonly Sequence[] | undefined;

  /** Only `append` gives more than the members. */
  constructor(
    private readonly store: readonly Sequence[],
    readonly size: number = store.length,
    private readonly mayGrow: boolean = false,
  ) {
    super();
    this.own = mayGrow ? undefined : store;
  }

  get members(): readonly Sequence[] {
    this.own ??= this.store.slice(0, this.size);
    return this.own;
  }

  append(member: Sequence): ArrayItem {
    const isShared = this.mayGrow && this.store.length === this.size;
    if (!isShared) meter.fuel -= this.size >> 4;
    const store = isShared ? (this.store as Sequence[]) : this.store.slice(0, this.size);
    checkSequenceLength(store.push(member));
    return new ArrayItem(store, store.length, true);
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
    if (position >= 1 && position <= this.size) return this.store[Number(position) - 1];
    return fail("FOAY0001", `An array of ${this.size} has no member ${position}.`);
  }
}
