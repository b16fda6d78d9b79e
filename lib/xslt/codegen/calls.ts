import { asValue } from "../../xpath/codegen/conversions.js";
import { HAS_EFFECTS } from "../../xpath/syntax.js";
import type { Argument, InstructionOf } from "../model.js";
import { CURRENT_MODE } from "../model.js";
import type { StyleCompiler, Tail } from "./compiler.js";
import { focusNeedsOfMode } from "./focus-needs.js";
import { argumentProperty, modeUnit } from "./rules/dispatch.js";
import { callChosenUnit, type Unit } from "./unit.js";

function evaluate(compiler: StyleCompiler, argument: Argument): string {
  const { code } = compiler;
  compiler.mark(argument.at);
  return code.hold(asValue(code, compiler.passes.content(compiler, argument)));
}

/** In the resumable form, a call that is returned takes its caller's place on the stack. */
function writeCall({ code }: StyleCompiler, unit: Unit, args: readonly string[], isLast: boolean): void {
  code.line(isLast && code.isResumable ? `return ${unit.invocation(code, args)};` : `${unit.call(code, args)};`);
}

export function writeCallTemplate(
  compiler: StyleCompiler,
  call: InstructionOf<"call-template">,
  out: string,
  tail?: Tail,
): void {
  const { code, generation } = compiler;
  const { template } = call;
  const passed = new Map<string, string>();
  for (const argument of call.args) {
    const isDeclared = template.parameters.some(({ name }) => name === argument.name);
    if (isDeclared || (argument.select?.needs ?? HAS_EFFECTS) & HAS_EFFECTS)
      passed.set(argument.name, evaluate(compiler, argument));
  }
  const values = template.parameters.map(({ name }) => passed.get(name) ?? "undefined");
  compiler.mark(call.at);
  if (tail?.template === template) {
    // One parameter's old value may be another's new one.
    tail.restart(values.map((value) => code.constant(value, "argument")));
    return;
  }
  if (generation.stylesheet.tracksRule) code.line(`run.rule = ${compiler.rule};`);
  const unit = compiler.passes.routineUnit(generation, template);
  writeCall(compiler, unit, [out, ...compiler.focusArguments, ...values], tail !== undefined);
}

/** Code for the `args` of a mode's function. */
export function argumentsObject(compiler: StyleCompiler, args: readonly Argument[]): string {
  const { code, generation } = compiler;
  const properties = args.map(
    (argument) => `${argumentProperty(generation, argument.name)}: ${evaluate(compiler, argument)}`,
  );
  return properties.length === 0 ? "null" : code.constant(`{ ${properties.join(", ")} }`, "args");
}

export function writeApplyTemplates(
  compiler: StyleCompiler,
  apply: InstructionOf<"apply-templates">,
  out: string,
  tail?: Tail,
): void {
  const { code, generation, passes } = compiler;
  const args = argumentsObject(compiler, apply.args);
  if (apply.args.length > 0) compiler.mark(apply.at);
  passes.iterate(compiler, apply, focusNeedsOfMode(generation.stylesheet, apply.mode), (focus, isOnly) => {
    if (apply.sorts.length > 0) compiler.mark(apply.at);
    const all = [out, ...compiler.at(focus).focusArguments, args];
    if (apply.mode !== CURRENT_MODE) {
      writeCall(compiler, modeUnit(generation, apply.mode), all, isOnly && tail !== undefined);
      return;
    }
    const unit = code.constant(`${compiler.rule}?.mode ?? ${code.use(modeUnit(generation, ""))}`, "mode");
    code.line(`${callChosenUnit(code, unit, all)};`);
  });
}

/** Applies the best rule among those that the current one imports or, with `allLater`, among all that it beat. */
export function writeOverriddenCall(compiler: StyleCompiler, out: string, args: string, allLater: boolean): void {
  const { code } = compiler;
  const rules = code.constant(`${compiler.rule}.overridden`, "overridden");
  const range = allLater ? [`${rules}.next`, "Infinity"] : [`${rules}.firstImported`, `${rules}.afterImported`];
  code.line(`${callChosenUnit(code, `${rules}.unit`, [out, ...compiler.focusArguments, args, ...range])};`);
}

export function writeApplyImports(compiler: StyleCompiler, out: string): void {
  compiler.code.line(
    `if (${compiler.rule}?.overridden === undefined) run.fail("xsl:apply-imports needs a current template rule, and inside xsl:for-each there is none.");`,
  );
  writeOverriddenCall(compiler, out, "null", false);
}
