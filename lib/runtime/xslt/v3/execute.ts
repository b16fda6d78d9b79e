import { placeError, XmlTransformError } from "../../../base/errors.js";
import type { MaybePromise } from "../../../base/pending.js";
import type { OutputSettings } from "../../../output/settings.js";
import type { Sink } from "../../../output/sink.js";
import type { TreeNode } from "../../../xml/tree.js";
import { locationOf } from "../../place.js";
import { NO_TREE } from "../../xpath/node-set.js";
import { checked, convert, role } from "../../xpath/v3/types/conversion.js";
import type { SequenceType } from "../../xpath/v3/types/sequence-type.js";
import { fail, showingCodes } from "../../xpath/v3/values/errors.js";
import type { Sequence } from "../../xpath/v3/values/items.js";
import { NodeItem } from "../../xpath/v3/values/items.js";
import type { Value } from "../../xpath/values.js";
import { runToEnd } from "../execute.js";
import { newExecution } from "../execution.js";
import type { ReadingHost } from "../host.js";
import type { Invocation, Linkable, RunArguments } from "../program.js";
import { parameterValue, structuredParameter } from "./host-values.js";
import type { Program3 } from "./program.js";
import { startOf } from "./program.js";
import type { Delivery } from "./results.js";
import type { Caller, Execution3 } from "./run.js";
import { Run3 } from "./run.js";

/** All that a caller decides. Only `fn:transform` gives more than the document and the invocation. */
export interface Start {
  readonly document: TreeNode | undefined;
  readonly invocation: Invocation;
  readonly params?: ReadonlyMap<string, Sequence>;
  readonly delivery?: Delivery;
  readonly caller?: Caller;
  /** Replaces the program's own entry. It gets the document as the stylesheet sees it, without stripped white space. */
  entryFor?(document: NodeItem): Linkable;
}

function givenGlobals(
  { globalCount, parameters }: Program3,
  findValue: (name: string, declared: SequenceType | undefined) => Sequence | undefined,
): (Sequence | undefined)[] {
  const values = new Array<Sequence | undefined>(globalCount).fill(undefined);
  for (const [name, { slot, declared, isRequired, at }] of parameters) {
    try {
      values[slot] = findValue(name, declared);
      if (values[slot] === undefined && isRequired)
        fail("XTDE0050", `The parameter $${name} is required. Give it in params.`);
    } catch (error) {
      throw error instanceof XmlTransformError ? placeError(error, locationOf(at)) : error;
    }
  }
  return values;
}

function unitToStart(program: Program3, hasDocument: boolean, invocation: Invocation): Linkable | undefined {
  const { is, name } = startOf(program, hasDocument, invocation);
  return (is === "mode" ? program.modes : program.templates).get(name);
}

export function startTransform<S extends Sink>(
  program: Program3,
  host: ReadingHost,
  start: Start,
  createSink: (settings: OutputSettings) => S,
  params: ReadonlyMap<string, Value> = new Map(),
): MaybePromise<S> {
  const { document, invocation, delivery, caller } = start;
  const hasContext = document !== undefined;
  // Spreading an object into a larger one would cost a twentieth of a small transform.
  const execution: Execution3 = Object.assign(
    newExecution(program, host, document ?? { tree: NO_TREE, node: 0 }, invocation, caller?.execution.documents.order),
    { settings: program, host, hasContext, delivery, caller, isTransform: true },
  );
  const { tree, node } = execution.start;
  const { use, type } = program.contextItem ?? {};
  if (use === "required" && !hasContext) fail("XTDE3086", "The stylesheet requires a document.");
  if (type !== undefined && hasContext)
    checked(new NodeItem(tree, node), type, role("The global context item", "XTTE0590"));
  const globals = givenGlobals(program, (name, declared) => {
    const subject = role(`The parameter $${name}`, "XTTE0590");
    const structure = invocation.structures?.get(name);
    if (structure !== undefined && declared !== undefined)
      return structuredParameter(structure, declared, subject, (value) => execution.documents.admit(value));
    const given = params.get(name);
    if (given !== undefined) return parameterValue(execution.documents.admit(given), declared, subject);
    const typed = start.params?.get(name);
    return typed === undefined || declared === undefined ? typed : convert(typed, declared, subject);
  });
  if (hasContext && start.entryFor === undefined && program.accumulatorsByMode.size > 0) {
    const { is, name } = startOf(program, hasContext, invocation);
    if (is === "mode") execution.accumulators = program.accumulatorsByMode.get(name);
  }
  const ownEntry = start.entryFor?.(new NodeItem(tree, node));
  return runToEnd(execution, (completed = program) => ({
    run: new Run3(execution, globals.slice(), createSink),
    entry: ownEntry ?? completed.entry,
    args: [hasContext ? tree : undefined, node, ownEntry ?? unitToStart(completed as Program3, hasContext, invocation)],
    result: (sink) => sink as S,
  }));
}

/** Runs a stylesheet of XSLT 2.0 or 3.0. */
export function execute3<S extends Sink>(
  program: Program3,
  ...[document, params, host, createSink, invocation]: RunArguments<S>
): MaybePromise<S> {
  return showingCodes(() => startTransform(program, host, { document, invocation }, createSink, params));
}
