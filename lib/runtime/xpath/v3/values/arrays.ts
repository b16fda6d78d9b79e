import { burn, meter } from "../../../../base/deadline.js";
import { ANY_ITEMS, atomicType, one, type SequenceType } from "../types/sequence-type.js";
import { INTEGER } from "./atomic-types.js";
import { fail } from "./errors.js";
import type { Item } from "./items.js";
import {
  type AtomicItem,
  checkSequenceLength,
  EMPTY,
  FunctionItem,
  type Integer,
  isItem,
  itemsOf,
  type Sequence,
  unwrap,
} from "./items.js";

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

/**
 * Visits all that is in a value, in order, until `visit` gives false. `inside` gives what an item holds. Values may nest
 * deeper than the stack does, and share their members, so that a small one has any number of items.
 */
export function walkNested(
  value: Sequence,
  inside: (item: Item) => readonly Sequence[] | undefined,
  visit: (item: Item) => unknown,
): boolean {
  const pending: Sequence[] = [value];
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    if (isItem(next) && visit(next) === false) return false;
    const inner = (isItem(next) ? inside(next) : itemsOf(next)) ?? EMPTY;
    burn(1 + (inner.length >> 2));
    for (let index = inner.length - 1; index >= 0; index--) pending.push(inner[index]);
  }
  return true;
}

function membersOf(item: Item): readonly Sequence[] | undefined {
  return item instanceof ArrayItem ? item.members : undefined;
}

/** Like `every`, on the items that are left when each array gives way to its members. */
export function everyFlattened(value: Sequence, visit: (item: Item) => unknown): boolean {
  return walkNested(value, membersOf, (item) => item instanceof ArrayItem || visit(item));
}
