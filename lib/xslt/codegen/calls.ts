import { asValue } from "../../xpath/codegen/conversions.js";
import { HAS_EFFECTS } from "../../xpath/syntax.js";
import type { Argument, InstructionOf, Template } from "../model.js";
import type { StyleCompiler, Tail } from "./compiler.js";
import { argumentProperty, importsUnit, modeUnit } from "./dispatch.js";
import { focusNeedsOfMode } from "./focus-needs.js";
import { writeIteration } from "./iteration.js";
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
  const { code, program } = compiler;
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
  if (program.stylesheet.usesApplyImports) code.line(`run.rule = ${compiler.rule};`);
  const unit = compiler.passes.routineUnit(program, template);
  writeCall(compiler, unit, [out, ...compiler.focusArguments, ...values], tail !== undefined);
}

export function writeApplyTemplates(
  compiler: StyleCompiler,
  apply: InstructionOf<"apply-templates">,
  out: string,
  tail?: Tail,
): void {
  const { code, program, passes } = compiler;
  const properties = apply.args.map(
    (argument) => `${argumentProperty(program, argument.name)}: ${evaluate(compiler, argument)}`,
  );
  const args = properties.length === 0 ? "null" : code.constant(`{ ${properties.join(", ")} }`, "args");
  const unit = modeUnit(program, passes, apply.mode);
  if (properties.length > 0) compiler.mark(apply.at);
  writeIteration(compiler, apply, focusNeedsOfMode(program.stylesheet, apply.mode), (focus, isOnly) => {
    if (apply.sorts.length > 0) compiler.mark(apply.at);
    writeCall(compiler, unit, [out, ...compiler.at(focus).focusArguments, args], isOnly && tail !== undefined);
  });
}

export function writeApplyImports(compiler: StyleCompiler, out: string): void {
  const { code, program, passes, rule } = compiler;
  const unitFor = (template: Template): Unit => importsUnit(program, passes, template);
  code.line(
    `if (${rule} === null) run.fail("xsl:apply-imports needs a current template rule, and inside xsl:for-each there is none.");`,
  );
  code.line(`${callChosenUnit(code, code.apply(unitFor, rule), [out, ...compiler.focusArguments, "null"])};`);
}
