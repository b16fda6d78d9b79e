import { XmlTransformError } from "../../base/errors.js";

/** A running function of the resumable form. It yields a call to make or a promise to wait for. */
export type Frame = Generator<Frame | Promise<unknown>, unknown, unknown>;

const DEEPEST_RECURSION = 100_000;

export function isFrame(value: unknown): value is Frame {
  return (
    typeof value === "object" &&
    value !== null &&
    (value as { [Symbol.toStringTag]?: string })[Symbol.toStringTag] === "Generator"
  );
}

/**
 * Runs resumable functions on a stack of its own. So recursion is not bound by the native stack, resuming costs the
 * same at any depth, and a function that returns a call hands its place on the stack over to it.
 */
export class CallStack {
  result: unknown = undefined;
  private readonly frames: Frame[];

  constructor(first: Frame) {
    this.frames = [first];
  }

  /** Runs until all is done, or until something must be awaited, whose outcome the next call passes in. */
  advance(outcome: unknown = undefined, hasFailed: boolean = false): Promise<unknown> | undefined {
    const { frames } = this;
    let value = outcome;
    let isError = hasFailed;
    while (frames.length > 0) {
      let step: IteratorResult<Frame | Promise<unknown>, unknown>;
      try {
        const frame = frames[frames.length - 1];
        step = isError ? frame.throw(value) : frame.next(value);
      } catch (error) {
        frames.pop();
        [value, isError] = [error, true];
        continue;
      }
      isError = false;
      value = step.value;
      if (step.done) frames.pop();
      else if (value instanceof Promise) return value;
      if (!isFrame(value)) continue;
      if (frames.length < DEEPEST_RECURSION) frames.push(value);
      else [value, isError] = [tooDeep(), true];
    }
    if (isError) throw value;
    this.result = value;
    return undefined;
  }
}

function tooDeep(): XmlTransformError {
  return new XmlTransformError(
    "limit",
    `Templates call each other more than ${DEEPEST_RECURSION} deep. Give the recursion an end, or make the call the template's last instruction.`,
  );
}
