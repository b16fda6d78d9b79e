// How a transform starts: section 2.3 of XSLT 3.0.

import { excerpt } from "../../base/errors.js";
import { ANY_ITEMS } from "../../runtime/xpath/v3/types/sequence-type.js";
import { fail } from "../../runtime/xpath/v3/values/errors.js";
import type { Sequence } from "../../runtime/xpath/v3/values/items.js";
import type { Invocation } from "../../runtime/xslt/program.js";
import { execute3 } from "../../runtime/xslt/v3/execute.js";
import type { Program3, ProgramSettings3 } from "../../runtime/xslt/v3/program.js";
import { startOf } from "../../runtime/xslt/v3/program.js";
import { constant } from "../../xpath/v3/terms/primaries.js";
import { type Term, term } from "../../xpath/v3/terms/term.js";
import { StyleCompiler } from "../codegen/compiler.js";
import { newUnit } from "../codegen/declarations.js";
import { programParts, startCode } from "../codegen/entry.js";
import { FOCUS } from "../codegen/function-frame.js";
import type { Generation } from "../codegen/generation.js";
import type { Unit } from "../codegen/unit.js";
import type { Instruction, Template } from "../model.js";
import { stylesheetCallee } from "./functions/stylesheet-functions.js";
import { giving } from "./instructions/statements.js";
import { conforming } from "./instructions/variables.js";
import type { Stylesheet3, StylesheetFunction } from "./model.js";
import type { Global } from "./read/globals.js";
import { HIDDEN } from "./read/scope.js";
import { generationOf3 } from "./rules.js";

type Values = ReadonlyMap<string, Sequence>;

/** How `fn:transform` may start a stylesheet, beyond what an application can ask for. */
export interface NestedStart extends Invocation {
  readonly selection?: Sequence;
  readonly initialFunction?: string;
  readonly functionParams?: readonly Sequence[];
  readonly templateParams?: Values;
  readonly tunnelParams?: Values;
}

function newEntry(generation: Generation, write: (compiler: StyleCompiler) => void): Unit {
  const { globals } = generation.stylesheet;
  return newUnit(
    generation,
    { at: generation.top, label: "", title: "whole transform", parameters: ["tree", "node", "start"] },
    (state) => {
      const compiler = new StyleCompiler(state, FOCUS);
      generation.probes?.start(state);
      for (const variable of globals.values()) if ((variable as Global).hasEffects) compiler.variable(variable);
      write(compiler);
      state.code.line("return run.results.finish();");
    },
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

function firstInstruction(stylesheet: Stylesheet3, call: NestedStart): Instruction {
  const { initialFunction, functionParams = [], templateParams = [], tunnelParams, selection } = call;
  if (initialFunction !== undefined) return functionCall(stylesheet, initialFunction, functionParams);
  const start = startOf(programOf3(stylesheet), selection !== undefined, call);
  const at = generationOf3(stylesheet).top;
  // Tunnel parameters travel as one hidden parameter, whose value is no sequence.
  const values = [...templateParams, [HIDDEN.tunnel, tunnelParams as unknown as Sequence] as const];
  const args = values.map(([name, value]) => ({ at, name, select: fixed(value), body: [] }));
  if (start.is === "template")
    return { is: "call-template", at, template: stylesheet.namedTemplates.get(start.name) as Template, args };
  return { is: "apply-templates", at, select: fixed(selection as Sequence), mode: start.name, sorts: [], args };
}

function fixed(value: Sequence): Term {
  return term({ sequence: ANY_ITEMS, operand: ({ code }) => ({ as: "any", code: `${code.use([value])}[0]` }) });
}

export function nestedEntry(stylesheet: Stylesheet3, call: NestedStart): Unit {
  const first = firstInstruction(stylesheet, call);
  return newEntry(generationOf3(stylesheet), (c) =>
    c.passes.writeBody(c.movedTo({ ...FOCUS, position: "1", size: "1" }), [first], {
      as: "sink",
      code: c.code.constant("run.results.principal", "out"),
    }),
  );
}

export function programSettingsOf({ outputs, spaceRules, readsDocuments, isVersion1 }: Stylesheet3): ProgramSettings3 {
  const serialization = outputs.get("") ?? {};
  return { output: { encoding: serialization.encoding }, serialization, spaceRules, readsDocuments, isVersion1 };
}

const programs = new WeakMap<Stylesheet3, Program3>();

export function programOf3(stylesheet: Stylesheet3): Program3 {
  const known = programs.get(stylesheet);
  if (known !== undefined) return known;
  const generation = generationOf3(stylesheet);
  const { modes, modeSettings, defaultMode, contextItem, globals } = stylesheet;
  const open = [...modes.keys()].filter((mode) => modeSettings.get(mode)?.get("visibility") !== "private");
  const parameters = ([...globals.values()] as Global[]).filter(({ isParameter }) => isParameter);
  const program: Program3 = {
    ...programParts(generation, ["", defaultMode, ...open]),
    ...programSettingsOf(stylesheet),
    execute: execute3,
    entry: newEntry(generation, ({ code }) => code.line(`${startCode(code, "run.results.principal")};`)),
    parameters: new Map(
      parameters.map((global) => {
        const { name, declared, isRequired, at } = global;
        const takesStructure =
          declared !== undefined && (declared.mayBeMany || ["map", "array"].includes(declared.item.is));
        return [name, { slot: generation.numberOf(global), takesStructure, declared, isRequired, at }];
      }),
    ),
    defaultMode,
    accumulatorsByMode: stylesheet.accumulatorsByMode,
    contextItem,
  };
  programs.set(stylesheet, program);
  return program;
}
