import { excerpt, placeError, XmlTransformError } from "../../base/errors.js";
import type { MaybePromise } from "../../base/pending.js";
import { didYouMean } from "../../base/suggest.js";
import type { OutputSettings } from "../../output/settings.js";
import type { Sink } from "../../output/sink.js";
import { locationOf } from "../../stylesheet/place.js";
import type { TreeNode } from "../../xml/tree.js";
import { NO_TREE } from "../../xpath/node-set.js";
import { numberToString } from "../../xpath/numbers.js";
import { checked, convert, role } from "../../xpath/v3/types/conversion.js";
import { atomicTypeOf } from "../../xpath/v3/types/sequence-type.js";
import { atomicToString } from "../../xpath/v3/values/casts.js";
import { fail } from "../../xpath/v3/values/errors.js";
import { isAtomic, NodeItem, type Sequence, untyped } from "../../xpath/v3/values/items.js";
import type { Value } from "../../xpath/values.js";
import { adviceFor } from "../advice.js";
import { StyleCompiler } from "../codegen/compiler.js";
import { newUnit } from "../codegen/declarations.js";
import { entryName, startCode } from "../codegen/entry.js";
import { FOCUS } from "../codegen/function-frame.js";
import type { Program, Unit } from "../codegen/unit.js";
import { runToEnd } from "../execute.js";
import type { Invocation, ReadingHost } from "../host.js";
import type { Template } from "../model.js";
import { newExecution } from "../runtime/run.js";
import { programOf } from "./load-stylesheet.js";
import type { Stylesheet3 } from "./model.js";
import { INITIAL_TEMPLATE } from "./read/element.js";
import type { Global } from "./read/globals.js";
import { fromParameter } from "./runtime/host-values.js";
import { type Execution3, Run3 } from "./runtime/run.js";

/** A named template, or the name of a mode. */
function startOf(
  stylesheet: Stylesheet3,
  hasDocument: boolean,
  { initialTemplate, initialMode }: Invocation,
): Template | string {
  const { namedTemplates, modes, modeSettings, defaultMode } = stylesheet;
  if (initialTemplate !== undefined && initialMode !== undefined)
    fail("XTDE0047", "A transform starts at a template or in a mode, not both.");
  if (initialTemplate !== undefined || (!hasDocument && initialMode === undefined)) {
    const name = initialTemplate ?? INITIAL_TEMPLATE;
    return (
      namedTemplates.get(name) ??
      fail(
        "XTDE0040",
        `There is no template named ${excerpt(name)} to start at.${didYouMean(name, namedTemplates.keys())}`,
      )
    );
  }
  if (!hasDocument) fail("XTDE0044", "A transform that starts in a mode needs a document.");
  const mode =
    initialMode === undefined || initialMode === "#default"
      ? defaultMode
      : initialMode === "#unnamed"
        ? ""
        : initialMode;
  const isOpen =
    mode === "" || mode === defaultMode || (modes.has(mode) && modeSettings.get(mode)?.get("visibility") !== "private");
  return isOpen
    ? mode
    : fail("XTDE0045", `There is no mode named ${excerpt(mode)} to start in.${didYouMean(mode, modes.keys())}`);
}

export function entryUnit3(program: Program, start: Template | string): Unit {
  const { modules, globals } = program.stylesheet;
  const at = { tree: modules[0], node: modules[0].documentElement() };
  return program.unit(entryName(start), () =>
    newUnit(program, { at, label: "", title: "whole transform", parameters: ["tree", "node"] }, (state) => {
      const { code } = state;
      const compiler = new StyleCompiler(state, FOCUS);
      for (const variable of globals.values()) if ((variable as Global).hasEffects) compiler.variable(variable);
      code.line(`${startCode(compiler, start, "run.results.principal")};`);
      code.line("return run.results.finish();");
    }),
  );
}

/** A value from JavaScript takes the declared type, as if it had been written as text. */
function parameterValue(given: Value, { declared, name }: Global): Sequence {
  const value = fromParameter(given);
  if (declared === undefined) return value;
  const isCast =
    isAtomic(value) && atomicTypeOf(declared) !== undefined && atomicTypeOf(declared)?.family !== "abstract";
  return convert(
    isCast
      ? untyped(typeof given === "number" ? numberToString(given).replace("Infinity", "INF") : atomicToString(value))
      : value,
    declared,
    role(`The parameter $${name}`, "XTTE0590"),
  );
}

function givenGlobals(
  program: Program,
  { stylesheet, documents }: Execution3,
  params: ReadonlyMap<string, Value>,
): (Sequence | undefined)[] {
  const globals = new Array<Sequence | undefined>(stylesheet.globals.size).fill(undefined);
  for (const variable of stylesheet.globals.values() as Iterable<Global>) {
    const value = variable.isParameter ? params.get(variable.name) : undefined;
    try {
      if (value !== undefined) globals[program.numberOf(variable)] = parameterValue(documents.admit(value), variable);
      else if (variable.isRequired) fail("XTDE0050", `The parameter $${variable.name} is required. Give it in params.`);
    } catch (error) {
      throw error instanceof XmlTransformError ? placeError(error, locationOf(variable.at)) : error;
    }
  }
  return globals;
}

/** Runs a stylesheet of XSLT 2.0 or 3.0. */
export function execute3<S extends Sink>(
  stylesheet: Stylesheet3,
  document: TreeNode | undefined,
  params: ReadonlyMap<string, Value>,
  host: ReadingHost,
  createSink: (settings: OutputSettings) => S,
  invocation: Invocation,
): MaybePromise<S> {
  const program = programOf(stylesheet);
  const hasContext = document !== undefined;
  const execution: Execution3 = {
    ...newExecution(stylesheet, host, document ?? { tree: NO_TREE, node: 0 }),
    stylesheet,
    host,
    hasContext,
  };
  const { tree, node } = execution.start;
  if (host.warn !== undefined) for (const text of adviceFor(stylesheet, tree, params.keys())) host.warn(text);
  const { use, type } = stylesheet.contextItem ?? {};
  if (use === "required" && !hasContext) fail("XTDE3086", "The stylesheet requires a document.");
  if (type !== undefined && hasContext)
    checked(new NodeItem(tree, 0), type, role("The global context item", "XTTE0590"));
  const globals = givenGlobals(program, execution, params);
  return runToEnd(execution, entryUnit3(program, startOf(stylesheet, hasContext, invocation)), () => ({
    run: new Run3(execution, globals.slice(), createSink),
    args: [hasContext ? tree : undefined, node],
    result: (sink) => sink as S,
  }));
}
