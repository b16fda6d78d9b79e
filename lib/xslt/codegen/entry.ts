import { HAS_EFFECTS } from "../../xpath/syntax.js";
import type { Binding, Template } from "../model.js";
import { expressionsIn, instructionsIn, partsOfContent } from "../walk.js";
import { StyleCompiler } from "./compiler.js";
import { newUnit, passesOf } from "./declarations.js";
import { modeUnit } from "./dispatch.js";
import { FOCUS } from "./function-frame.js";
import type { Generation, Unit } from "./unit.js";

/** Stylesheets declare variables that nothing reads, just to call the application or to check a parameter. */
function hasEffects(binding: Binding): boolean {
  if (binding.select !== undefined) return (binding.select.needs & HAS_EFFECTS) !== 0;
  return (
    [...instructionsIn(binding.body)].some(({ is }) => is === "message" || is === "document" || is === "redirect") ||
    [...expressionsIn(partsOfContent([binding]))].some(({ needs }) => needs & HAS_EFFECTS)
  );
}

/** `start` is a named template, or the name of a mode. */
export function entryName(start: Template | string): string {
  return typeof start === "string" ? `entry in mode ${start}` : `entry at ${start.name}`;
}

export function startCode({ code, generation, passes }: StyleCompiler, start: Template | string, out: string): string {
  const args = [out, "tree", "node", "1", "1"];
  return typeof start === "string"
    ? modeUnit(generation, passes, start).call(code, [...args, "null"])
    : passes.routineUnit(generation, start).call(code, args);
}

/** The whole transform, as a function of the sink and the starting node. */
export function entryUnit(generation: Generation, start: Template | string = ""): Unit {
  return generation.unit(entryName(start), () => {
    const { modules, globals } = generation.stylesheet;
    const at = { tree: modules[0], node: modules[0].documentElement() };
    return newUnit(
      generation,
      { at, label: "", title: "whole transform", parameters: ["out", "tree", "node"] },
      (state) => {
        const { code } = state;
        const compiler = new StyleCompiler(state, FOCUS);
        for (const binding of globals.values()) if (hasEffects(binding)) compiler.variable(binding);
        code.line(`${startCode(compiler, start, "out")};`);
        code.line("run.finish();");
      },
    );
  });
}

/** The transform first, and then every template and function, whether or not anything leads to it. */
export function allUnits(generation: Generation, entry: Unit): Unit[] {
  const { templates, functions } = generation.stylesheet;
  const routines = [...templates, ...functions.values()];
  return [entry, ...routines.map((routine) => passesOf(generation).routineUnit(generation, routine))];
}
