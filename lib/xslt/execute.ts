import type { MaybePromise } from "../base/pending.js";
import type { Sink } from "../output/sink.js";
import type { DocumentOrder } from "../xml/document-order.js";
import type { TreeNode } from "../xml/tree.js";
import type { Value } from "../xpath/values.js";
import { adviceFor } from "./advice.js";
import { entryUnit } from "./codegen/entry.js";
import { Program } from "./codegen/unit.js";
import type { Host } from "./host.js";
import type { Stylesheet } from "./model.js";
import { CallStack, type Frame } from "./runtime/call-stack.js";
import { START_AGAIN } from "./runtime/journal.js";
import { newExecution, Run } from "./runtime/run.js";

/** The conformance suite sets this, to show that starting again, at the last moment, changes no result. */
export const forced: { restart: boolean } = { restart: false };

/**
 * Runs a stylesheet. It runs as plain functions, and stays synchronous, unless it meets a promise. Then it starts
 * again, once, in the resumable form and with a fresh sink; no call of the host is made twice.
 */
export function execute<S extends Sink>(
  stylesheet: Stylesheet,
  start: TreeNode,
  params: ReadonlyMap<string, Value>,
  host: Host,
  createSink: () => S,
): MaybePromise<S> {
  const program = Program.of(stylesheet);
  const entry = entryUnit(program);
  const execution = newExecution(stylesheet, host, start);
  const { tree, node } = execution.start;
  if (host.warn !== undefined) for (const text of adviceFor(stylesheet, tree, params.keys())) host.warn(text);

  const { documents, journal } = execution;
  const given = new Array<Value | undefined>(stylesheet.globals.size).fill(undefined);
  for (const [name, value] of params) {
    const binding = stylesheet.globals.get(name);
    if (binding?.isParameter) given[program.numberOf(binding)] = documents.admit(value);
  }
  const newRun = (): Run => new Run(execution, given.slice()).allowPauses();

  try {
    const sink = createSink();
    documents.order.during(() => entry.linkDirect()(newRun(), 0, sink, tree, node));
    if (forced.restart) journal.requireResumable();
    return sink;
  } catch (thrown) {
    if (thrown !== START_AGAIN) throw thrown;
  }
  journal.rewind();
  const sink = createSink();
  const stack = new CallStack(entry.linkResumable()(newRun(), 0, sink, tree, node) as Frame);
  return finish(stack, documents.order).then(() => sink);
}

async function finish(stack: CallStack, order: DocumentOrder): Promise<void> {
  for (let waiting = order.during(() => stack.advance()); waiting !== undefined; ) {
    let outcome: unknown;
    let hasFailed = false;
    try {
      outcome = await waiting;
    } catch (error) {
      [outcome, hasFailed] = [error, true];
    }
    waiting = order.during(() => stack.advance(outcome, hasFailed));
  }
}
