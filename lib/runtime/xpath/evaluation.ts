// This folder is what the generated code of an expression calls while it runs: comparisons, strings, nodes and indexes.
// This file has the state of one evaluation.
import type { Deadline } from "../../base/deadline.js";
import { XmlTransformError } from "../../base/errors.js";
import { checkStringLength, type Limits } from "../../base/limits.js";
import type { Tree } from "../../xml/tree.js";
import type { Environment } from "./library.js";
import { Join } from "./value-index.js";

/** Stands for one place in generated code that remembers something. */
export type MemoKey = object;

/** A value for each tree or node list, held no longer than its owner. The last one used is found fastest. */
class Memo {
  private lastOwner: object | null = null;
  private lastValue: unknown = undefined;
  private others: WeakMap<object, unknown> | null = null;

  get(owner: object): unknown {
    return owner === this.lastOwner ? this.lastValue : this.others?.get(owner);
  }

  set<T>(owner: object, value: T): T {
    if (this.lastOwner !== null && this.lastOwner !== owner) {
      this.others ??= new WeakMap();
      this.others.set(this.lastOwner, this.lastValue);
    }
    this.lastOwner = owner;
    this.lastValue = value;
    return value;
  }
}

/** The state of one evaluation. Generated code keeps none of its own, so any number can be under way at once. */
export class Evaluation {
  readonly deadline: Deadline;
  readonly limits: Limits;
  private readonly memos: Map<MemoKey, Memo> = new Map();

  constructor(readonly environment: Environment) {
    this.deadline = environment.deadline;
    this.limits = environment.limits;
  }

  /** Looks at the clock. */
  check(): void {
    this.deadline.check();
  }

  memo(site: MemoKey): Memo {
    let memo = this.memos.get(site);
    if (memo === undefined) {
      memo = new Memo();
      this.memos.set(site, memo);
    }
    return memo;
  }

  /** For a place to keep its last inputs and value in. It is empty at first. */
  last(site: MemoKey): unknown[] {
    const memo = this.memo(site);
    return (memo.get(site) as unknown[] | undefined) ?? memo.set(site, []);
  }

  /** One number for each node of the tree, all zero at first. */
  marks(site: MemoKey, tree: Tree): Int32Array {
    const memo = this.memo(site);
    return (memo.get(tree) as Int32Array | undefined) ?? memo.set(tree, new Int32Array(tree.size));
  }

  /** The candidates are a node list, or else the nodes that a step reaches from `anchor` in a tree. */
  join(site: MemoKey, owner: object, anchor: number): Join {
    const memo = this.memo(site);
    const joins = (memo.get(owner) as Map<number, Join> | undefined) ?? memo.set(owner, new Map<number, Join>());
    let join = joins.get(anchor);
    if (join === undefined) {
      join = new Join();
      joins.set(anchor, join);
    }
    return join;
  }

  bounded(text: string): string {
    checkStringLength(text, this.limits);
    return text;
  }

  fail(reason: string): never {
    throw new XmlTransformError("runtime", reason);
  }
}
