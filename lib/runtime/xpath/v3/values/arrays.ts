import { burn } from "../../../../base/deadline.js";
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
import { LONGEST_TO_COPY, Rope } from "./ropes.js";

const PARAMETERS: readonly SequenceType[] = [one(atomicType(INTEGER))];

/** An array never changes. A long one shares its structure with those that it was made from. */
export class ArrayItem extends FunctionItem {
  readonly size: number;

  constructor(private readonly store: readonly Sequence[] | Rope<Sequence>) {
    super();
    this.size = store.length;
  }

  get members(): readonly Sequence[] {
    return this.store instanceof Rope ? this.store.toArray() : this.store;
  }

  /** The offsets count from 0, and lie within the array. */
  slice(from: number, to: number = this.size): ArrayItem {
    if (from === to) return new ArrayItem([]);
    return new ArrayItem((this.size > LONGEST_TO_COPY ? Rope.of(this.store) : this.members).slice(from, to));
  }

  concat({ store, size }: ArrayItem): ArrayItem {
    checkSequenceLength(this.size + size);
    const joined = Rope.of(this.store).concat(Rope.of(store));
    return new ArrayItem(joined.length > LONGEST_TO_COPY ? joined : joined.toArray());
  }

  /** With `members` in place of those between the offsets. */
  spliced(from: number, to: number, ...members: Sequence[]): ArrayItem {
    if (this.size < LONGEST_TO_COPY) return new ArrayItem(this.members.toSpliced(from, to - from, ...members));
    return this.slice(0, from).concat(new ArrayItem(members)).concat(this.slice(to));
  }

  /** `kind` stands for the test. */
  everyMember(kind: object, test: (member: Sequence) => boolean): boolean {
    return Rope.of(this.store).every(kind, test);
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
    if (position >= 1 && position <= this.size) return this.store.at(Number(position) - 1) as Sequence;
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
