// A matcher for the few patterns that JavaScript's would get wrong: see `Translation`. It keeps a stack of its own.
import { burn } from "../../../../../base/deadline.js";
import { checkSequenceLength } from "../../values/items.js";
import type { Pattern } from "./pattern.js";

/** A step gives the one that follows, or undefined if it fails. */
type Step = (state: State) => Step | undefined;

const MATCHED: Step = () => undefined;

class State {
  position: number = 0;
  /** The start and end of each group come first. */
  readonly registers: number[] = [];
  /** Pairs, newest last: a step and its position, to try next, or a register and its value, to put back. */
  private readonly trail: (Step | number)[] = [];

  constructor(readonly text: string) {}

  set(register: number, value: number): void {
    checkSequenceLength(this.trail.push(register, this.registers[register] ?? -1));
    this.registers[register] = value;
  }

  choose(first: Step, second: Step): Step {
    checkSequenceLength(this.trail.push(second, this.position));
    return first;
  }

  /** Goes back to the latest choice. */
  retreat(): Step | undefined {
    while (this.trail.length > 0) {
      const value = this.trail.pop() as number;
      const entry = this.trail.pop() as Step | number;
      if (typeof entry === "number") {
        this.registers[entry] = value;
      } else {
        this.position = value;
        return entry;
      }
    }
    return undefined;
  }

  spanOf(group: number): [number, number] | undefined {
    const [start = -1, end] = this.registers.slice(2 * group, 2 * group + 2);
    return start < 0 ? undefined : [start, end];
  }
}

function differOnlyInCase(one: string, other: string): boolean {
  return one.toLowerCase() === other.toLowerCase() || one.toUpperCase() === other.toUpperCase();
}

export class Backtracker {
  private readonly first: Step;
  private registerCount: number;

  /** `flags` are JavaScript's, for the leaves. `groupCount` includes the whole match. */
  constructor(
    pattern: Pattern,
    private readonly flags: string,
    private readonly ignoresCase: boolean,
    private readonly groupCount: number,
  ) {
    this.registerCount = 2 * groupCount;
    this.first = this.stepFor({ is: "group", number: 0, branches: [[pattern]] }, MATCHED);
  }

  /** The first match at or after an offset, in the shape that `exec` gives with the flag d. */
  matchFrom(text: string, offset: number): RegExpExecArray | null {
    const state = new State(text);
    for (let index = offset; index <= text.length; index += (text.codePointAt(index) ?? 0) > 0xffff ? 2 : 1) {
      state.position = index;
      let step: Step | undefined = this.first;
      for (; step !== undefined && step !== MATCHED; burn(1)) step = step(state) ?? state.retreat();
      if (step === undefined) continue;
      const indices = Array.from({ length: this.groupCount }, (_, group) => state.spanOf(group));
      const groups = indices.map((span) => span && text.slice(...span));
      return Object.assign(groups, { index, input: text, indices }) as RegExpExecArray;
    }
    return null;
  }

  private stepFor(pattern: Pattern, next: Step): Step {
    if (pattern.is === "group") return this.group(pattern, next);
    if (pattern.is === "repeat") return this.repeat(pattern, next);
    if (pattern.is === "reference") return this.reference(pattern.number, next);
    const native = new RegExp(pattern.source, `y${this.flags}`);
    return (state) => {
      native.lastIndex = state.position;
      if (!native.test(state.text)) return undefined;
      state.position = native.lastIndex;
      return next;
    };
  }

  private group({ number, branches }: Pattern & { is: "group" }, next: Step): Step {
    const opened = this.registerCount++;
    const close: Step = (state) => {
      state.set(2 * (number as number), state.registers[opened]);
      state.set(2 * (number as number) + 1, state.position);
      return next;
    };
    const last = number === undefined ? next : close;
    const inner = branches
      .map((parts) => parts.reduceRight((after, part) => this.stepFor(part, after), last))
      .reduceRight((later, branch) => (state) => state.choose(branch, later));
    return (state) => {
      state.set(opened, state.position);
      return inner;
    };
  }

  private repeat({ inner, least, most, isGreedy }: Pattern & { is: "repeat" }, next: Step): Step {
    const [rounds, startedAt] = [this.registerCount++, this.registerCount++];
    const decide: Step = (state) => {
      const done = state.registers[rounds];
      if (done < least || done >= most) return done < least ? startRound : next;
      return isGreedy ? state.choose(startRound, next) : state.choose(next, startRound);
    };
    const body = this.stepFor(inner, (state) => {
      const done = state.registers[rounds];
      if (done >= least && state.position === state.registers[startedAt]) return undefined;
      state.set(rounds, done + 1);
      return decide;
    });
    const startRound: Step = (state) => {
      state.set(startedAt, state.position);
      return body;
    };
    return (state) => {
      state.set(rounds, 0);
      return decide;
    };
  }

  /** A group that has captured nothing matches the empty string. */
  private reference(group: number, next: Step): Step {
    return (state) => {
      const wanted = state.text.slice(...(state.spanOf(group) ?? [0, 0]));
      const found = state.text.slice(state.position, state.position + wanted.length);
      burn(wanted.length >> 4);
      if (found !== wanted && !(this.ignoresCase && differOnlyInCase(found, wanted))) return undefined;
      state.position += found.length;
      return next;
    };
  }
}
