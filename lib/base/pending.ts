export type MaybePromise<T> = T | Promise<T>;

/** `then` that stays synchronous for a value that is already there. */
export function andThen<T, U>(value: MaybePromise<T>, next: (value: T) => MaybePromise<U>): MaybePromise<U> {
  return value instanceof Promise ? value.then(next) : next(value);
}

/** Thrown by synchronous code that needs something still on its way. `retrying` waits, then runs that code again. */
export class Pending {
  constructor(readonly promise: PromiseLike<unknown>) {}
}

/** Stays synchronous when `attempt` never has to wait. */
export function retrying<T>(attempt: () => MaybePromise<T>): MaybePromise<T> {
  const again = (thrown: unknown): Promise<T> => {
    if (!(thrown instanceof Pending)) throw thrown;
    return Promise.resolve(thrown.promise).then(() => retrying(attempt));
  };
  try {
    const result = attempt();
    return result instanceof Promise ? result.catch(again) : result;
  } catch (thrown) {
    return again(thrown);
  }
}

/** Lets synchronous code under `retrying` use a library that is imported on first use. */
export function onFirstUse<T>(load: () => Promise<T>): () => T {
  let loaded: T | undefined;
  return (): T => {
    if (loaded !== undefined) return loaded;
    throw new Pending(
      load().then((library) => {
        loaded = library;
      }),
    );
  };
}

export function isThenable(value: unknown): value is PromiseLike<unknown> {
  return typeof value === "object" && value !== null && typeof (value as PromiseLike<unknown>).then === "function";
}

/** `try` and `catch` that stay synchronous for what is already there. */
export function attempt<Value>(
  read: () => MaybePromise<Value>,
  recover: (error: unknown) => Value,
): MaybePromise<Value> {
  try {
    const value = read();
    return value instanceof Promise ? value.catch(recover) : value;
  } catch (error) {
    return recover(error);
  }
}

/** Work that is written once, for callers that can wait and for those that cannot. `yield* waitFor(x)` is its `await`. */
export type Waiting<Result> = Generator<PromiseLike<unknown>, Result, unknown>;

export function* waitFor<T>(value: MaybePromise<T>): Waiting<T> {
  return isThenable(value) ? ((yield value) as T) : value;
}

/** Stays synchronous until the work meets a promise. */
export function drive<Result>(work: Waiting<Result>): MaybePromise<Result> {
  const finish = async (first: PromiseLike<unknown>): Promise<Result> => {
    let step: IteratorResult<PromiseLike<unknown>, Result> = { value: first };
    while (!step.done) {
      step = await step.value.then(
        (value) => work.next(value),
        (error: unknown) => work.throw(error),
      );
    }
    return step.value;
  };
  const step = work.next();
  return step.done ? step.value : finish(step.value);
}
