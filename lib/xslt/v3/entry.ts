// How a transform starts: section 2.3 of XSLT 3.0.

import { excerpt } from "../../base/errors.js";
import { didYouMean } from "../../base/suggest.js";
import { ANY_ITEMS } from "../../runtime/xpath/v3/types/sequence-type.js";
import { fail } from "../../runtime/xpath/v3/values/errors.js";
import type { Sequence } from "../../runtime/xpath/v3/values/items.js";
import type { Invocation } from "../../runtime/xslt/host.js";
import type { Delivery } from "../../runtime/xslt/v3/results.js";
import type { Caller } from "../../runtime/xslt/v3/run.js";
import type { TreeNode } from "../../xml/tree.js";
import { constant } from "../../xpath/v3/terms/primaries.js";
import { type Term, term } from "../../xpath/v3/terms/term.js";
import { StyleCompiler } from "../codegen/compiler.js";
import { newUnit } from "../codegen/declarations.js";
import { entryName, startCode } from "../codegen/entry.js";
import { FOCUS } from "../codegen/function-frame.js";
import type { Generation, Unit } from "../codegen/unit.js";
import type { Instruction, Template } from "../model.js";
import { stylesheetCallee } from "./functions/stylesheet-functions.js";
import { giving } from "./instructions/statements.js";
import { conforming } from "./instructions/variables.js";
import type { Stylesheet3, StylesheetFunction } from "./model.js";
import { INITIAL_TEMPLATE } from "./read/element.js";
import type { Global } from "./read/globals.js";
import { HIDDEN } from "./read/scope.js";

type Values = ReadonlyMap<string, Sequence>;

/** All that a caller decides. Only `fn:transform` gives more than the document, the parameters and the invocation. */
export interface Call extends Invocation {
  readonly document: TreeNode | undefined;
  readonly params?: Values;
  readonly selection?: Sequence;
  readonly initialFunction?: string;
  readonly functionParams?: readonly Sequence[];
  readonly templateParams?: Values;
  readonly tunnelParams?: Values;
  readonly delivery?: Delivery;
  readonly caller?: Caller;
}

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

function newEntry(generation: Generation, write: (compiler: StyleCompiler) => void): Unit {
  const { modules, globals } = generation.stylesheet;
  const at = { tree: modules[0], node: modules[0].documentElement() };
  return newUnit(generation, { at, label: "", title: "whole transform", parameters: ["tree", "node"] }, (state) => {
    const compiler = new StyleCompiler(state, FOCUS);
    for (const variable of globals.values()) if ((variable as Global).hasEffects) compiler.variable(variable);
    write(compiler);
    state.code.line("return run.results.finish();");
  });
}

export function entryUnit3(generation: Generation, start: Template | string): Unit {
  return generation.unit(entryName(start), () =>
    newEntry(generation, (c) => c.code.line(`${startCode(c, start, "run.results.principal")};`)),
  );
}

function functionCall({ functions }: Stylesheet3, name: string, values: readonly Sequence[]): Instruction {
  const called = (functions.get(`${name}#${values.length}`) ??
    fail("XTDE0041", `There is no function ${excerpt(name)} with ${values.length} parameters.`)) as StylesheetFunction;
  const callee = stylesheetCallee(called);
  const args = values.map((value, index) =>
    conforming(constant(value), callee.parameters[index], "An argument of the initial function", "XPTY0004"),
  );
  return giving(called.at, callee.call(args));
}

function firstInstruction(stylesheet: Stylesheet3, call: Call): Instruction {
  const { initialFunction, functionParams = [], templateParams = [], tunnelParams, selection } = call;
  if (initialFunction !== undefined) return functionCall(stylesheet, initialFunction, functionParams);
  const start = startOf(stylesheet, selection !== undefined, call);
  const at = { tree: stylesheet.modules[0], node: stylesheet.modules[0].documentElement() };
  // Tunnel parameters travel as one hidden parameter, whose value is no sequence.
  const values = [...templateParams, [HIDDEN.tunnel, tunnelParams as unknown as Sequence] as const];
  const args = values.map(([name, value]) => ({ at, name, select: fixed(value), body: [] }));
  if (typeof start !== "string") return { is: "call-template", at, template: start, args };
  return { is: "apply-templates", at, select: fixed(selection as Sequence), mode: start, sorts: [], args };
}

function fixed(value: Sequence): Term {
  return term({ sequence: ANY_ITEMS, operand: ({ code }) => ({ as: "any", code: `${code.use([value])}[0]` }) });
}

export function entryFor(generation: Generation, call: Call): Unit {
  const stylesheet = generation.stylesheet as Stylesheet3;
  if (call.delivery === undefined)
    return entryUnit3(generation, startOf(stylesheet, call.document !== undefined, call));
  const first = firstInstruction(stylesheet, call);
  return newEntry(generation, (c) =>
    c.passes.writeBody(c.movedTo({ ...FOCUS, position: "1", size: "1" }), [first], {
      as: "sink",
      code: c.code.constant("run.results.principal", "out"),
    }),
  );
}
