// Long work lets the event loop turn now and then, so that one large transform does not hold up a whole server.
import { nextTimer, nextTurn } from "#platform";
import type { Deadline } from "./deadline.js";
import type { MaybePromise } from "./pending.js";
import { mayBePrerendering } from "./prerendering.js";

/** Work that ends sooner than this never pauses. */
const FIRST_STRETCH_MS = 50;
/** A request needs several turns, and waits this long for each. */
const STRETCH_MS = 10;

/** A thread that serves nobody else, such as the command's, sets this to false. */
export const thread: { servesOthers: boolean } = { servesOthers: true };

/** For a caller that cannot wait. */
export function withoutPauses<Result>(work: () => Result): Result {
  const { servesOthers } = thread;
  thread.servesOthers = false;
  try {
    return work();
  } finally {
    thread.servesOthers = servesOthers;
  }
}

/** Says when one piece of work is due for a pause. */
export class Pacer {
  hasPaused: boolean = false;
  private dueAt: number = performance.now() + FIRST_STRETCH_MS;
  private isWelcome: boolean | undefined = undefined;

  constructor(private readonly deadline: Pick<Deadline, "isCancellable" | "pauseFor">) {}

  /** A signal can fire only if the event loop turns, so work that has one always pauses. */
  get mayPause(): boolean {
    this.isWelcome ??= thread.servesOthers && !mayBePrerendering();
    return this.isWelcome || this.deadline.isCancellable;
  }

  get isDue(): boolean {
    return performance.now() > this.dueAt && this.mayPause;
  }

  /** What others do meanwhile does not count against the timeout, or calls that overlap would run out of time together. */
  async pause(): Promise<void> {
    // While Next renders in stages, it runs immediates without turning the loop. A timer gets out of that.
    const turn = this.isWelcome && !this.hasPaused ? nextTimer() : nextTurn();
    this.hasPaused = true;
    await this.deadline.pauseFor(turn);
    this.dueAt = performance.now() + STRETCH_MS;
  }

  /** A moment's rest while another process does the work, so this time counts. */
  idle(): Promise<void> {
    return this.isWelcome ? nextTimer() : nextTurn();
  }
}

/** Work that yields wherever it can pause. */
export type Steps<Result> = Generator<void, Result, void>;

export function atOnce<Result>(steps: Steps<Result>): Result {
  for (;;) {
    const step = steps.next();
    if (step.done) return step.value;
  }
}

/** Stays synchronous unless the work proves long. */
export function givingWay<Result>(steps: Steps<Result>, deadline: Deadline): MaybePromise<Result> {
  const pacer = new Pacer(deadline);
  const advance = (): IteratorResult<void, Result> => {
    let step = steps.next();
    while (!step.done && !pacer.isDue) step = steps.next();
    return step;
  };
  const finish = async (): Promise<Result> => {
    for (;;) {
      await pacer.pause();
      const step = advance();
      if (step.done) return step.value;
    }
  };
  const first = advance();
  return first.done ? first.value : finish();
}
