import { placeError, XmlTransformError } from "../../../base/errors.js";
import type { MaybePromise } from "../../../base/pending.js";
import type { OutputSettings } from "../../../output/settings.js";
import type { Sink } from "../../../output/sink.js";
import { locationOf } from "../../../stylesheet/place.js";
import type { TreeNode } from "../../../xml/tree.js";
import { adviceFor } from "../../../xslt/advice.js";
import type { Generation } from "../../../xslt/codegen/unit.js";
import { type Call, entryFor } from "../../../xslt/v3/entry.js";
import { generationOf } from "../../../xslt/v3/load-stylesheet.js";
import type { Stylesheet3 } from "../../../xslt/v3/model.js";
import { nestedTransform } from "../../../xslt/v3/nested-transform.js";
import type { Global } from "../../../xslt/v3/read/globals.js";
import { NO_TREE } from "../../xpath/node-set.js";
import type { StaticContext } from "../../xpath/v3/context.js";
import { checked, convert, role } from "../../xpath/v3/types/conversion.js";
import { fail, showingCodes } from "../../xpath/v3/values/errors.js";
import { NodeItem, type Sequence } from "../../xpath/v3/values/items.js";
import type { MapItem } from "../../xpath/v3/values/maps.js";
import type { Value } from "../../xpath/values.js";
import { runToEnd } from "../execute.js";
import type { Invocation, ReadingHost } from "../host.js";
import { newExecution } from "../run.js";
import { parameterValue } from "./host-values.js";
import { type Caller, type Execution3, Run3 } from "./run.js";

function givenGlobals(
  generation: Generation,
  findValue: (variable: Global) => Sequence | undefined,
): (Sequence | undefined)[] {
  const { globals } = generation.stylesheet;
  const values = new Array<Sequence | undefined>(globals.size).fill(undefined);
  for (const variable of globals.values() as Iterable<Global>) {
    try {
      const value = variable.isParameter ? findValue(variable) : undefined;
      if (value !== undefined) values[generation.numberOf(variable)] = value;
      else if (variable.isRequired) fail("XTDE0050", `The parameter $${variable.name} is required. Give it in params.`);
    } catch (error) {
      throw error instanceof XmlTransformError ? placeError(error, locationOf(variable.at)) : error;
    }
  }
  return values;
}

function start<S extends Sink>(
  stylesheet: Stylesheet3,
  host: ReadingHost,
  call: Call,
  createSink: (settings: OutputSettings) => S,
  params: ReadonlyMap<string, Value> = new Map(),
): MaybePromise<S> {
  const generation = generationOf(stylesheet);
  const hasContext = call.document !== undefined;
  // Spreading an object into a larger one would cost a twentieth of a small transform.
  const execution: Execution3 = Object.assign(
    newExecution(stylesheet, host, call.document ?? { tree: NO_TREE, node: 0 }, call.caller?.execution.documents.order),
    {
      stylesheet,
      host,
      hasContext,
      delivery: call.delivery,
      caller: call.caller,
      transform: (options: MapItem, from: StaticContext, caller: Caller) =>
        nestedTransform(options, from, caller, start),
    },
  );
  const { tree, node } = execution.start;
  if (host.warn !== undefined) for (const text of adviceFor(stylesheet, tree, params.keys())) host.warn(text);
  const { use, type } = stylesheet.contextItem ?? {};
  if (use === "required" && !hasContext) fail("XTDE3086", "The stylesheet requires a document.");
  if (type !== undefined && hasContext)
    checked(new NodeItem(tree, node), type, role("The global context item", "XTTE0590"));
  const globals = givenGlobals(generation, ({ name, declared }) => {
    const subject = role(`The parameter $${name}`, "XTTE0590");
    const given = params.get(name);
    if (given !== undefined) return parameterValue(execution.documents.admit(given), declared, subject);
    const typed = call.params?.get(name);
    return typed === undefined || declared === undefined ? typed : convert(typed, declared, subject);
  });
  // The document's white space is stripped by now, if the stylesheet asks for that.
  const opened =
    hasContext && call.selection === call.document ? { ...call, selection: new NodeItem(tree, node) } : call;
  return runToEnd(execution, entryFor(generation, opened), () => ({
    run: new Run3(execution, globals.slice(), createSink),
    args: [hasContext ? tree : undefined, node],
    result: (sink) => sink as S,
  }));
}

/** Runs a stylesheet of XSLT 2.0 or 3.0. */
export function execute3<S extends Sink>(
  stylesheet: Stylesheet3,
  document: TreeNode | undefined,
  params: ReadonlyMap<string, Value>,
  host: ReadingHost,
  createSink: (settings: OutputSettings) => S,
  { initialTemplate, initialMode }: Invocation,
): MaybePromise<S> {
  return showingCodes(() => start(stylesheet, host, { initialTemplate, initialMode, document }, createSink, params));
}
