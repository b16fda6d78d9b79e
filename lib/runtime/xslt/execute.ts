import { excerpt, XmlTransformError } from "../../base/errors.js";
import type { MaybePromise } from "../../base/pending.js";
import { didYouMean } from "../../base/suggest.js";
import type { Sink } from "../../output/sink.js";
import type { TreeNode } from "../../xml/tree.js";
import { adviceFor } from "../../xslt/advice.js";
import { entryUnit } from "../../xslt/codegen/entry.js";
import { Generation, type Unit } from "../../xslt/codegen/unit.js";
import type { Stylesheet, Template } from "../../xslt/model.js";
import type { Value } from "../xpath/values.js";
import { CallStack, type Frame } from "./call-stack.js";
import { namingData } from "./data-places.js";
import type { Host, Invocation } from "./host.js";
import { START_AGAIN } from "./journal.js";
import { Pace } from "./pace.js";
import { type Execution, newExecution, Run } from "./run.js";

/** The conformance suite sets this, to show that the mixed form, and starting again at its last moment, change no result. */
export const forced: { restart: boolean } = { restart: false };

function startOf(
  { namedTemplates, modes }: Stylesheet,
  { initialTemplate, initialMode = "" }: Invocation,
): Template | string {
  const refuse = (kind: string, name: string, known: Iterable<string>): never => {
    throw new XmlTransformError(
      "runtime",
      `There is no ${kind} named ${excerpt(name)} to start with.${didYouMean(name, known)}`,
    );
  };
  if (initialTemplate !== undefined)
    return namedTemplates.get(initialTemplate) ?? refuse("template", initialTemplate, namedTemplates.keys());
  return initialMode === "" || modes.has(initialMode) ? initialMode : refuse("mode", initialMode, modes.keys());
}

/** Runs a stylesheet of XSLT 1.0. */
export function execute<S extends Sink>(
  stylesheet: Stylesheet,
  start: TreeNode,
  params: ReadonlyMap<string, Value>,
  host: Host,
  createSink: () => S,
  invocation: Invocation = {},
): MaybePromise<S> {
  const generation = Generation.of(stylesheet);
  const execution = newExecution(stylesheet, host, start);
  const { tree, node } = execution.start;
  if (host.warn !== undefined) for (const text of adviceFor(stylesheet, tree, params.keys())) host.warn(text);

  const given = new Array<Value | undefined>(stylesheet.globals.size).fill(undefined);
  for (const [name, value] of params) {
    const binding = stylesheet.globals.get(name);
    if (binding?.isParameter) given[generation.numberOf(binding)] = execution.documents.admit(value);
  }
  return runToEnd(execution, entryUnit(generation, startOf(stylesheet, invocation)), () => {
    const sink = createSink();
    return { run: new Run(execution, given.slice()), args: [sink, tree, node], result: () => sink };
  });
}

/** All that one attempt has of its own. */
export interface Attempt<Result> {
  readonly run: Run;
  readonly args: readonly unknown[];
  /** Gets what the entry returned. */
  result(returned: unknown): Result;
}

/**
 * The entry runs as plain functions, and stays synchronous, unless it meets a promise or takes long. Then it starts
 * again, in a form that can wait and with a fresh sink; no call of the host is made twice.
 */
export function runToEnd<Result>(
  execution: Execution,
  entry: Unit,
  prepare: () => Attempt<Result>,
): MaybePromise<Result> {
  const { documents, journal, stylesheet, start, host } = execution;
  const pace = new Pace(stylesheet, start.tree, host.deadline);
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
  const runWaiting = async (): Promise<Result> => {
    for (;;) {
      if (pace.isOverdue) await pace.pause();
      const attempt = prepare();
      const frame = entry.linkResumable()(attempt.run.paced(pace), 0, ...attempt.args) as Frame;
      try {
        return conclude(attempt, await finish(new CallStack(frame), execution));
      } catch (thrown) {
        slowDown(thrown);
      }
    }
  };
  if (forced.restart) pace.form = "mixed";
  if (pace.form !== "direct") return runWaiting();
  try {
    const attempt = prepare();
    const { run, args } = attempt;
    return conclude(
      attempt,
      during(execution, () => entry.linkDirect()(run.paced(pace), 0, ...args)),
    );
  } catch (thrown) {
    slowDown(thrown);
  }
  return runWaiting();
}

/** Helpers find the order of documents and the deadline without being given them. */
function during<Result>({ documents, host }: Execution, work: () => Result): Result {
  return documents.order.during(() => host.deadline.during(work));
}

async function finish(stack: CallStack, execution: Execution): Promise<unknown> {
  const advance = (outcome?: unknown, hasFailed?: boolean): Promise<unknown> | undefined =>
    during(execution, () => execution.host.functions.guard(() => stack.advance(outcome, hasFailed)));
  for (let waiting = advance(); waiting !== undefined; ) {
    let outcome: unknown;
    let hasFailed = false;
    try {
      outcome = await waiting;
    } catch (error) {
      [outcome, hasFailed] = [error, true];
    }
    waiting = advance(outcome, hasFailed);
  }
  return stack.result;
}
