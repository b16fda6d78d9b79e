import { HAS_EFFECTS } from "../../xpath/syntax.js";
import type { Binding } from "../model.js";
import { expressionsIn, instructionsIn, partsOfContent } from "../walk.js";
import { StyleCompiler } from "./compiler.js";
import { newUnit, PASSES } from "./declarations.js";
import { modeUnit } from "./dispatch.js";
import { FOCUS } from "./function-frame.js";
import type { Program, Unit } from "./unit.js";

/** Stylesheets declare variables that nothing reads, just to call the application or to check a parameter. */
function hasEffects(binding: Binding): boolean {
  if (binding.select !== undefined) return (binding.select.needs & HAS_EFFECTS) !== 0;
  return (
    [...instructionsIn(binding.body)].some(({ is }) => is === "message" || is === "document" || is === "redirect") ||
    [...expressionsIn(partsOfContent([binding]))].some(({ needs }) => needs & HAS_EFFECTS)
  );
}

/** The whole transform, as a function of the sink and the starting node. */
export function entryUnit(program: Program): Unit {
  return program.unit("entry", () => {
    const { modules, globals } = program.stylesheet;
    const at = { tree: modules[0], node: modules[0].documentElement() };
    return newUnit(
      program,
      { at, label: "", title: "whole transform", parameters: ["out", "tree", "node"] },
      (state) => {
        const { code } = state;
        const compiler = new StyleCompiler(state, FOCUS);
        for (const binding of globals.values()) if (hasEffects(binding)) compiler.variable(binding);
        code.line(`${modeUnit(program, PASSES, "").call(code, ["out", "tree", "node", "1", "1", "null"])};`);
        code.line("run.finish();");
      },
    );
  });
}

/** The transform first, and then every template and function, whether or not anything leads to it. */
export function allUnits(program: Program): Unit[] {
  const { templates, functions } = program.stylesheet;
  const routines = [...templates, ...functions.values()];
  return [entryUnit(program), ...routines.map((routine) => PASSES.routineUnit(program, routine))];
}
