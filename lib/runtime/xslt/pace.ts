// Plain functions are fast and cannot pause; generators can pause and are slow. So a long transform runs in a mixed form:
// generators for the few nodes that hold much of the document, and plain functions for all the others.
import type { Deadline } from "../../base/deadline.js";
import { Pacer } from "../../base/pacer.js";
import type { Tree } from "../../xml/tree.js";

export type Form = "direct" | "mixed" | "resumable";

/** A document with this many nodes, about 3 MB, is expected to take long. */
const LARGE_DOCUMENT = 200_000;
const LARGEST_BRIEF_NODE = 2000;
const LEAST_PARTS = 16;

/** How long plain functions may put off a pause, before the transform starts again in a form that pauses sooner. */
const PATIENCE_MS = 50;
/** In a first call V8 has optimized nothing yet, and another form means generating the code again. */
const FIRST_CALL_PATIENCE_MS = 120;
/** In a large document, one brief node may be the first to need a key's index, and so pay for all of it. */
const NODES_PER_MS_OF_PATIENCE = 8000;

/** A transform that still meets new code is warming up rather than long, but it gets no more time than this. */
const LONGEST_WARM_UP_MS = 1500;

/** Counts the functions that have been generated. */
export const generated: { count: number } = { count: 0 };

/** A call that takes longer than this cannot end as plain functions. */
const LONG_CALL_MS = 100;

/** Whether a stylesheet's last call was long. Its first call never counts. */
const ranLong = new WeakMap<object, boolean>();

/** Chooses the form of each attempt at one transform, and says when it pauses. */
export class Pace {
  form: Form;
  /** Plain functions have found that a pause is due, and the next generator is to make it. */
  isOverdue: boolean = false;
  private readonly pacer: Pacer;
  private readonly patienceMs: number;
  private readonly startedAt: number = performance.now();
  private overdueSince: number = 0;
  private generatedCount: number = 0;
  private hasOverrun: boolean = false;

  constructor(
    private readonly program: object,
    private readonly document: Tree,
    deadline: Deadline,
  ) {
    const wasLong = ranLong.get(program);
    this.pacer = new Pacer(deadline);
    this.form = (wasLong || document.size > LARGE_DOCUMENT) && this.pacer.mayPause ? "mixed" : "direct";
    this.patienceMs =
      (wasLong === undefined ? FIRST_CALL_PATIENCE_MS : PATIENCE_MS) + document.size / NODES_PER_MS_OF_PATIENCE;
  }

  /** Generators call a plain function for a node with fewer descendants than this. */
  get briefSize(): number {
    return this.form === "mixed" ? Math.min(LARGEST_BRIEF_NODE, Math.ceil(this.document.size / LEAST_PARTS)) : 0;
  }

  get isDue(): boolean {
    return this.pacer.isDue;
  }

  /** For code that cannot pause. True means that the attempt must be given up. */
  overruns(): boolean {
    if (!this.isOverdue && !this.pacer.isDue) return false;
    const now = performance.now();
    const isWarmingUp = generated.count !== this.generatedCount && now - this.startedAt < LONGEST_WARM_UP_MS;
    if (!this.isOverdue || isWarmingUp) this.overdueSince = now;
    this.isOverdue = true;
    this.generatedCount = generated.count;
    this.hasOverrun = now - this.overdueSince > this.patienceMs;
    return this.hasOverrun;
  }

  pause(): Promise<void> {
    this.isOverdue = false;
    return this.pacer.pause();
  }

  /** After an attempt was given up. Only the resumable form can wait for a promise. */
  slowDown(): void {
    this.form = this.hasOverrun && this.form === "direct" ? "mixed" : "resumable";
    this.hasOverrun = false;
  }

  finish(): void {
    const isLong = this.pacer.hasPaused && performance.now() - this.startedAt > LONG_CALL_MS;
    ranLong.set(this.program, isLong && ranLong.has(this.program));
  }
}
