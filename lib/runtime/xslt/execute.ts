import { excerpt, XmlTransformError } from "../../base/errors.js";
import type { MaybePromise, Waiting } from "../../base/pending.js";
import { drive, waitFor } from "../../base/pending.js";
import { didYouMean } from "../../base/text/suggest.js";
import type { OutputSettings } from "../../output/settings.js";
import type { Sink } from "../../output/sink.js";
import type { TreeNode } from "../../xml/tree.js";
import { emptyTree } from "../../xml/tree.js";
import { NO_TREE } from "../xpath/node-set.js";
import type { Value } from "../xpath/values.js";
import { CallStack, type Frame } from "./call-stack.js";
import { namingData } from "./data-places.js";
import type { Execution } from "./execution.js";
import { newExecution } from "./execution.js";
import type { Host } from "./host.js";
import { START_AGAIN } from "./journal.js";
import { Pace } from "./pace.js";
import type { Invocation, Linkable, Program } from "./program.js";
import { Run } from "./run.js";

/** The conformance suite sets this, to show that the mixed form, and starting again at its last moment, change no result. */
export const forced: { restart: boolean } = { restart: false };

function startOf({ templates, modes }: Program, { initialTemplate, initialMode = "" }: Invocation): Linkable {
  const [kind, name, units] =
    initialTemplate === undefined ? ["mode", initialMode, modes] : ["template", initialTemplate, templates];
  const unit = units.get(name);
  if (unit !== undefined) return unit;
  const reason = `There is no ${kind} named ${excerpt(name)} to start with.${didYouMean(name, units.keys())}`;
  throw new XmlTransformError("runtime", reason);
}

/** Runs a stylesheet of XSLT 1.0. */
export function execute<S extends Sink>(
  program: Program,
  start: TreeNode | undefined,
  params: ReadonlyMap<string, Value>,
  host: Host,
  createSink: (settings: OutputSettings) => S,
  invocation: Invocation,
): MaybePromise<S> {
  const execution = newExecution(program, host, start ?? { tree: emptyTree(NO_TREE.source), node: 0 }, invocation);
  const { tree, node } = execution.start;
  const given = new Array<Value | undefined>(program.globalCount).fill(undefined);
  for (const [name, value] of params) {
    const parameter = program.parameters.get(name);
    if (parameter !== undefined) given[parameter.slot] = execution.documents.admit(value);
  }
  return runToEnd(execution, (completed = program) => {
    const sink = createSink(program.output);
    const args = [sink, tree, node, startOf(completed, invocation)];
    return { run: new Run(execution, given.slice()), entry: completed.entry, args, result: () => sink };
  });
}

/** All that one attempt has of its own. */
export interface Attempt<Result> {
  readonly run: Run;
  readonly entry: Linkable;
  readonly args: readonly unknown[];
  /** Gets what the entry returned. */
  result(returned: unknown): Result;
}

/**
 * The entry runs as plain functions, and stays synchronous, unless it meets a promise or takes long. Then it starts
 * again, in a form that can wait and with a fresh sink; no call of the host is made twice. If it came from a
 * compiled module, `prepare` is then given the program to go on with.
 */
export function runToEnd<Result>(
  execution: Execution,
  prepare: (completed?: Program) => Attempt<Result>,
): MaybePromise<Result> {
  const { documents, journal, settings, start, host, invocation } = execution;
  const pace = new Pace(settings, start.tree, host.deadline);
  const conclude = ({ result }: Attempt<Result>, returned: unknown): Result => {
    if (forced.restart) journal.requireResumable();
    pace.finish();
    return result(returned);
  };
  const slowDown = (thrown: unknown): void => {
    if (thrown !== START_AGAIN) throw namingData(thrown, documents.opened);
    pace.slowDown();
    journal.rewind(pace.form === "resumable");
  };
  function* runWaiting(): Waiting<Result> {
    const completed = invocation.module && (yield* waitFor(host.deadline.race(invocation.module.complete(host))));
    for (;;) {
      if (pace.isOverdue) yield pace.pause();
      const attempt = prepare(completed);
      const frame = attempt.entry.linkResumable()(attempt.run.paced(pace), 0, ...attempt.args) as Frame;
      try {
        return conclude(attempt, yield* finish(new CallStack(frame), execution));
      } catch (thrown) {
        slowDown(thrown);
      }
    }
  }
  if (forced.restart) pace.form = "mixed";
  if (pace.form !== "direct") return drive(runWaiting());
  try {
    const attempt = prepare();
    const { run, entry, args } = attempt;
    return conclude(
      attempt,
      during(execution, () => entry.linkDirect()(run.paced(pace), 0, ...args)),
    );
  } catch (thrown) {
    slowDown(thrown);
  }
  return drive(runWaiting());
}

/** Helpers find the order of documents and the deadline without being given them. */
function during<Result>({ documents, host, invocation: { around } }: Execution, work: () => Result): Result {
  return documents.order.during(() => host.deadline.during(around ? () => around(work) : work));
}

function* finish(stack: CallStack, execution: Execution): Waiting<unknown> {
  const advance = (outcome?: unknown, hasFailed?: boolean): Promise<unknown> | undefined =>
    during(execution, () => execution.host.functions.guard(() => stack.advance(outcome, hasFailed)));
  for (let waiting = advance(); waiting !== undefined; ) {
    let outcome: unknown;
    let hasFailed = false;
    try {
      outcome = yield waiting;
    } catch (error) {
      [outcome, hasFailed] = [error, true];
    }
    waiting = advance(outcome, hasFailed);
  }
  return stack.result;
}
