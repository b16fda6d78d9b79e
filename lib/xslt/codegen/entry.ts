import { execute } from "../../runtime/xslt/execute.js";
import type { Program } from "../../runtime/xslt/program.js";
import type { CodeWriter } from "../../xpath/codegen/code-writer.js";
import { HAS_EFFECTS } from "../../xpath/syntax.js";
import type { Binding } from "../model.js";
import { expressionsIn, instructionsIn, partsOfContent } from "../walk.js";
import { StyleCompiler } from "./compiler.js";
import { newUnit } from "./declarations.js";
import { FOCUS } from "./function-frame.js";
import type { Generation } from "./generation.js";
import { modeUnit } from "./rules/dispatch.js";
import type { Unit } from "./unit.js";
import { callChosenUnit } from "./unit.js";

/** Stylesheets declare variables that nothing reads, just to call the application or to check a parameter. */
function hasEffects(binding: Binding): boolean {
  if (binding.select !== undefined) return (binding.select.needs & HAS_EFFECTS) !== 0;
  return (
    [...instructionsIn(binding.body)].some(({ is }) => is === "message" || is === "document" || is === "redirect") ||
    [...expressionsIn(partsOfContent([binding]))].some(({ needs }) => needs & HAS_EFFECTS)
  );
}

/** The whole transform, as a function of the sink, the starting node and the unit to start with. */
function entryUnit(generation: Generation): Unit {
  const header = {
    at: generation.top,
    label: "",
    title: "whole transform",
    parameters: ["out", "tree", "node", "start"],
  };
  return newUnit(generation, header, (state) => {
    const { code } = state;
    const compiler = new StyleCompiler(state, FOCUS);
    generation.probes?.start(state);
    for (const binding of generation.stylesheet.globals.values()) if (hasEffects(binding)) compiler.variable(binding);
    code.line(`${startCode(code, "out")};`);
    code.line("run.finish();");
  });
}

/** Calls the template or mode that an entry is given. */
export function startCode(code: CodeWriter, out: string): string {
  return callChosenUnit(code, "start", [out, "tree", "node", "1", "1"]);
}

/** What the programs of all versions have alike. `modes` are those that a transform may start in. */
export function programParts(
  generation: Generation,
  modes: readonly string[],
): Omit<Program, "execute" | "entry" | "parameters"> {
  const { output, spaceRules, readsDocuments, namedTemplates, globals } = generation.stylesheet;
  return {
    output,
    spaceRules,
    readsDocuments,
    globalCount: globals.size,
    modes: new Map(modes.map((mode) => [mode, modeUnit(generation, mode)])),
    templates: new Map(
      [...namedTemplates].map(([name, found]) => [name, generation.passes.routineUnit(generation, found)]),
    ),
  };
}

/** For XSLT 1.0. */
export function programOf(generation: Generation): Program {
  const { modes, globals } = generation.stylesheet;
  const parameters = [...globals.values()].filter(({ isParameter }) => isParameter);
  return {
    ...programParts(generation, ["", ...modes.keys()]),
    execute,
    entry: entryUnit(generation),
    parameters: new Map(parameters.map((binding) => [binding.name, { slot: generation.numberOf(binding) }])),
  };
}
