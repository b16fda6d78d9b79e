// Small classes that scripts use in passing.

import { TICKS, TimeSpan, ticksOf } from "../dates/time-span.js";
import { type Definition, defineType, nothing } from "../model/definition.js";
import type { Type } from "../model/type.js";
import type { Reference } from "../runtime/exceptions.js";
import { areEqual, box } from "../runtime/objects.js";
import { textOf } from "../text/format.js";

/** Its items are boxed, so that it can print and compare itself as any `object`. */
class Tuple {
  private readonly boxed: unknown[];

  constructor(
    types: readonly Type[],
    readonly items: readonly unknown[],
  ) {
    this.boxed = items.map((item, index) => box(item, types[index]));
  }

  equals(other: unknown): boolean {
    return other instanceof Tuple && this.boxed.every((item, index) => areEqual(item, other.boxed[index]));
  }

  hashCode(): number {
    return this.toText().length;
  }

  toText(): string {
    return `(${this.boxed.map((item) => textOf(item)).join(", ")})`;
  }
}

class Stopwatch {
  private before: number = 0;
  private since: number | undefined = undefined;

  get milliseconds(): number {
    return this.before + (this.since === undefined ? 0 : performance.now() - this.since);
  }

  set(milliseconds: number, isRunning: boolean): Stopwatch {
    [this.before, this.since] = [milliseconds, isRunning ? performance.now() : undefined];
    return this;
  }
}

const TUPLES: readonly string[] = ["A, B", "A, B, C", "A, B, C, D"];
const newTuple = (types: Type[], ...items: unknown[]): Tuple => new Tuple(types, items);

function add(counter: Reference<number>, amount: number): number {
  counter.set((counter.get() + amount) | 0);
  return counter.get();
}

export const HELPER_TYPES: readonly Definition[] = [
  defineType("class System.Tuple", {
    statics: Object.fromEntries(TUPLES.map((list) => [`typed Tuple<${list}> Create<${list}>(${list})`, newTuple])),
  }),
  ...TUPLES.map((list) =>
    defineType<Tuple>(`class System.Tuple<${list}>`, {
      statics: { [`typed Tuple<${list}> new(${list})`]: newTuple },
      members: Object.fromEntries(
        list.split(", ").map((type, index) => [`${type} Item${index + 1}`, (self: Tuple) => self.items[index]]),
      ),
    }),
  ),
  defineType<Stopwatch>("class System.Diagnostics.Stopwatch", {
    statics: { "new()": () => new Stopwatch(), "Stopwatch StartNew()": () => new Stopwatch().set(0, true) },
    members: {
      "void Start()": (self) => self.set(self.milliseconds, true),
      "void Stop()": (self) => self.set(self.milliseconds, false),
      "void Reset()": (self) => self.set(0, false),
      "void Restart()": (self) => self.set(0, true),
      "long ElapsedMilliseconds": (self) => BigInt(Math.floor(self.milliseconds)),
      "TimeSpan Elapsed": (self) => new TimeSpan(ticksOf(self.milliseconds, TICKS.Millisecond)),
    },
  }),
  defineType("class System.Threading.Interlocked", {
    statics: {
      "int Increment(ref int)": (counter: Reference<number>) => add(counter, 1),
      "int Decrement(ref int)": (counter: Reference<number>) => add(counter, -1),
      "int Add(ref int, int)": add,
    },
  }),
  defineType("class System.GC", { statics: { "void Collect()": nothing } }),
];
