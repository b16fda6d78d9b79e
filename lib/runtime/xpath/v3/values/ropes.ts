// A long sequence or array that is made from others shares their structure, so that slicing it, adding to it or
// changing one member takes logarithmic time. It is an AVL tree whose leaves are stretches of lists that never change.
import { meter } from "../../../../base/deadline.js";

/** Up to this length, copying is cheaper than sharing. */
export const LONGEST_TO_COPY = 32;

export interface List<T> {
  readonly length: number;
  at(index: number): T | undefined;
}

/** What has been found out about each long list or branch: whether all that it holds passes a test, by its kind. */
const verdicts = new WeakMap<object, Map<object, boolean>>();

/** Asks `test` once for each `holder` and `kind`. */
export function remembering(holder: object, kind: object, test: () => boolean): boolean {
  const known = verdicts.get(holder) ?? new Map<object, boolean>();
  let verdict = known.get(kind);
  if (verdict === undefined) {
    verdict = test();
    verdicts.set(holder, known.set(kind, verdict));
  }
  return verdict;
}

function everyIn<T>(list: List<T>, from: number, to: number, test: (value: T) => boolean): boolean {
  meter.fuel -= (to - from) >> 3;
  for (let index = from; index < to; index++) if (!test(list.at(index) as T)) return false;
  return true;
}

export abstract class Rope<T> implements List<T> {
  private flat: readonly T[] | undefined = undefined;

  constructor(
    readonly length: number,
    readonly height: number,
  ) {}

  static of<T>(list: List<T>): Rope<T> {
    return list instanceof Rope ? list : new Leaf(list, 0, list.length);
  }

  abstract at(index: number): T;
  /** The offsets lie within it, and `from` is below `to`. */
  abstract slice(from: number, to: number): Rope<T>;
  /** `kind` stands for the test. Parts that have been tested before are not looked at again. */
  abstract every(kind: object, test: (value: T) => boolean): boolean;
  abstract addTo(values: T[]): T[];

  toArray(): readonly T[] {
    if (this.flat === undefined) meter.fuel -= this.length >> 2;
    this.flat ??= this.addTo([]);
    return this.flat;
  }

  concat(other: Rope<T>): Rope<T> {
    return this.length === 0 ? other : other.length === 0 ? this : join(this, other);
  }
}

class Leaf<T> extends Rope<T> {
  constructor(
    private readonly list: List<T>,
    private readonly from: number,
    length: number,
  ) {
    super(length, 0);
  }

  at(index: number): T {
    return this.list.at(this.from + index) as T;
  }

  slice(from: number, to: number): Rope<T> {
    return new Leaf(this.list, this.from + from, to - from);
  }

  every(kind: object, test: (value: T) => boolean): boolean {
    const { list, from, length } = this;
    // What holds for the whole list holds for each of its stretches.
    const isKnown = length > LONGEST_TO_COPY && remembering(list, kind, () => everyIn(list, 0, list.length, test));
    return isKnown || everyIn(list, from, from + length, test);
  }

  addTo(values: T[]): T[] {
    for (let index = 0; index < this.length; index++) values.push(this.at(index));
    return values;
  }
}

class Branch<T> extends Rope<T> {
  /** The kinds of test that all its values have passed. */
  private passed: object[] | undefined = undefined;

  constructor(
    readonly left: Rope<T>,
    readonly right: Rope<T>,
  ) {
    super(left.length + right.length, Math.max(left.height, right.height) + 1);
  }

  at(index: number): T {
    const { left, right } = this;
    return index < left.length ? left.at(index) : right.at(index - left.length);
  }

  slice(from: number, to: number): Rope<T> {
    const { left, right } = this;
    const middle = left.length;
    if (to - from === this.length) return this;
    if (to <= middle) return left.slice(from, to);
    if (from >= middle) return right.slice(from - middle, to - middle);
    return join(left.slice(from, middle), right.slice(0, to - middle));
  }

  every(kind: object, test: (value: T) => boolean): boolean {
    if (this.passed?.includes(kind)) return true;
    if (!this.left.every(kind, test) || !this.right.every(kind, test)) return false;
    this.passed = [...(this.passed ?? []), kind];
    return true;
  }

  addTo(values: T[]): T[] {
    return this.right.addTo(this.left.addTo(values));
  }
}

/** Their heights differ by at most two. */
function balanced<T>(left: Rope<T>, right: Rope<T>): Rope<T> {
  if (left.height > right.height + 1) {
    const { left: outer, right: inner } = left as Branch<T>;
    if (outer.height >= inner.height) return new Branch(outer, new Branch(inner, right));
    const split = inner as Branch<T>;
    return new Branch(new Branch(outer, split.left), new Branch(split.right, right));
  }
  if (right.height > left.height + 1) {
    const { left: inner, right: outer } = right as Branch<T>;
    if (outer.height >= inner.height) return new Branch(new Branch(left, inner), outer);
    const split = inner as Branch<T>;
    return new Branch(new Branch(left, split.left), new Branch(split.right, outer));
  }
  return new Branch(left, right);
}

/** Goes down the taller one's edge. A short leaf goes all the way, to become one with its neighbour. */
function join<T>(left: Rope<T>, right: Rope<T>): Rope<T> {
  if (left.length + right.length <= LONGEST_TO_COPY) return Rope.of(right.addTo(left.addTo([])));
  if (left instanceof Branch && (left.height > right.height + 1 || right.height === 0))
    return balanced(left.left, join(left.right, right));
  if (right instanceof Branch && (right.height > left.height + 1 || left.height === 0))
    return balanced(join(left, right.left), right.right);
  return new Branch(left, right);
}
