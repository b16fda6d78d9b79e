import { ValueIndex } from "../../runtime/xpath/value-index.js";
import { NO_OUTPUT } from "../../runtime/xslt/output.js";
import { ROOT, type TreeNode } from "../../xml/tree.js";
import { type CodeWriter, quote } from "../../xpath/codegen/code-writer.js";
import { type Focus, focusOn, type Operand } from "../../xpath/codegen/context.js";
import { asValue } from "../../xpath/codegen/conversions.js";
import { addToIndex } from "../../xpath/codegen/joins.js";
import { HAS_EFFECTS, NEEDS_TRANSFORM, needsOf } from "../../xpath/syntax.js";
import type { AttributeSet, Binding, Key, Routine, Stylesheet, Template } from "../model.js";
import { expressionsOfPattern } from "../walk.js";
import { FunctionState, type Passes, StyleCompiler, type TypedParameter } from "./compiler.js";
import { writeAttributeSets } from "./elements.js";
import { FOCUS, FOCUS_PARAMETERS, writeFrame } from "./function-frame.js";
import { Generation } from "./generation.js";
import { writeBody } from "./instructions.js";
import { writeIteration } from "./iteration.js";
import { writeBuiltInRule } from "./rules/dispatch.js";
import { kindsMatched, matchCode } from "./rules/patterns.js";
import { compileContent } from "./text.js";
import { Unit } from "./unit.js";

const OUT = { as: "sink", code: "out" } as const;

export const PASSES: Passes = {
  writeBody,
  content: compileContent,
  global,
  routineUnit,
  attributeSetUnit,
  keyUnit,
  iterate: writeIteration,
  builtInRule: (compiler, mode, kind) => writeBuiltInRule(compiler, mode, kind, "args && run.forwarded(args)"),
};

/** For XSLT 1.0. */
export function generationOf(stylesheet: Stylesheet): Generation {
  return Generation.of(stylesheet, () => PASSES);
}

export function newUnit(
  generation: Generation,
  {
    at,
    label,
    parameters,
    title = `compiled ${label}`,
  }: { at: TreeNode; label: string; parameters: readonly string[]; title?: string },
  write: (state: FunctionState) => void,
): Unit {
  const writeAll = (code: CodeWriter, unit: Unit): readonly string[] => {
    const state = new FunctionState(generation, code, at, label);
    const { probes } = generation;
    return writeFrame(state, unit, parameters, () =>
      probes && label ? probes.enclose(state, parameters.includes("node"), () => write(state)) : write(state),
    );
  };
  return new Unit(title, at, writeAll, parameters.includes("position") ? { focusAt: parameters.indexOf("tree") } : {});
}

function isTemplate(routine: Routine): routine is Template {
  return "precedence" in routine;
}

function titleOf(routine: Routine): string {
  return `${isTemplate(routine) ? "template" : "stylesheet"} ${routine.label}`;
}

/** A template that only rules lead to may know the kind of its node. */
function focusOf(routine: Routine): Focus {
  if (!isTemplate(routine) || routine.name !== undefined) return FOCUS;
  const kinds = new Set(routine.match?.flatMap(kindsMatched));
  return kinds.size === 1 ? { ...FOCUS, kind: [...kinds][0] } : FOCUS;
}

/** A template takes a sink, the focus and its parameters, undefined for those not passed. A function takes no sink. */
function routineUnit(generation: Generation, routine: Routine): Unit {
  return generation.unit(routine, () => {
    const names = routine.parameters.map((_, index) => `parameter${index}`);
    const parameters = [...(isTemplate(routine) ? ["out"] : []), ...FOCUS_PARAMETERS, ...names];
    return newUnit(
      generation,
      { at: routine.at, label: routine.label, parameters, title: titleOf(routine) },
      (state) => {
        const { code } = state;
        const rule =
          generation.stylesheet.tracksRule && isTemplate(routine) ? code.constant("run.rule", "rule") : "null";
        const focus = focusOf(routine);
        const compiler = new StyleCompiler(state, focus, focus, rule);
        // A template that ends by calling itself goes round this loop instead.
        code.block("start: for (;;)", () => {
          code.tick();
          generation.probes?.count(state);
          for (const [index, parameter] of routine.parameters.entries())
            writeDefault(compiler, parameter, names[index]);
          if (isTemplate(routine)) {
            const restart = (values: readonly string[]): void =>
              code.line(`${values.map((value, index) => `${names[index]} = ${value}; `).join("")}continue start;`);
            writeBody(compiler, routine.body, OUT, { template: routine, restart });
          } else {
            writeBody(compiler, routine.body, { as: "sink", code: code.use(NO_OUTPUT) });
          }
          code.line('return "";');
        });
      },
    );
  });
}

function writeDefault(compiler: StyleCompiler, parameter: Binding, name: string): void {
  const { code } = compiler;
  if ("accept" in parameter) {
    compiler.bind(parameter, (parameter as Binding & TypedParameter).accept(compiler, name));
    return;
  }
  code.when(`${name} === undefined`, () => {
    compiler.mark(parameter.at);
    code.line(`${name} = ${asValue(code, compileContent(compiler, parameter))};`);
  });
  compiler.state.variables.set(parameter, { as: "any", code: name });
}

function attributeSetUnit(generation: Generation, set: AttributeSet): Unit {
  const header = { at: set.at, label: `attribute-set="${set.name}"`, parameters: ["out", ...FOCUS_PARAMETERS] };
  return generation.unit(set, () =>
    newUnit(generation, header, (state) => {
      const compiler = new StyleCompiler(state, FOCUS);
      state.code.tick();
      for (const { attributeSets, body } of set.parts) {
        writeAttributeSets(compiler, attributeSets, "out");
        writeBody(compiler, body, OUT);
      }
    }),
  );
}

/** A global variable is evaluated when it is first read. */
function global(compiler: StyleCompiler, binding: Binding): Operand {
  const { code, generation } = compiler;
  const { select } = binding;
  const slot = `run.globals[${generation.numberOf(binding)}]`;
  if (select?.is === "string" || select?.is === "number") {
    const literal = compiler.operand(select);
    return binding.isParameter ? { as: "any", code: code.constant(`${slot} ?? ${asValue(code, literal)}`) } : literal;
  }
  const value = code.constant(`${slot} ?? ${globalUnit(generation, binding).call(code, [])}`, "global");
  const type = binding.isParameter ? "any" : (select?.type ?? "any");
  return { as: type === "node-set" ? "set" : type, code: value };
}

function globalUnit(generation: Generation, binding: Binding): Unit {
  const { at, name } = binding;
  return generation.unit(binding, () =>
    newUnit(generation, { at, label: `variable="${name}"`, title: `global ${name}`, parameters: [] }, (state) => {
      const { code } = state;
      const tree = code.constant("run.start.tree", "tree");
      const compiler = new StyleCompiler(state, focusOn({ tree, node: "0", kind: ROOT }));
      code.line(`run.begin(${code.use(globalUnit(generation, binding))}, ${quote(`The variable $${name}`)});`);
      if (generation.stylesheet.tracksRule) code.line("run.rule = null;");
      code.block("try", () =>
        code.line(
          `return run.globals[${generation.numberOf(binding)}] = ${asValue(code, compileContent(compiler, binding))};`,
        ),
      );
      code.block("catch (error)", () =>
        code.line(`throw run.failedGlobal(${code.use(globalUnit(generation, binding))}, error);`),
      );
    }),
  );
}

/** Builds a key's index of one tree. */
function keyUnit(generation: Generation, key: Key): Unit {
  const { name, parts } = key;
  return generation.unit(key, () =>
    newUnit(
      generation,
      { at: parts[0].at, label: `key="${name}"`, title: `index of key ${name}`, parameters: ["tree"] },
      (state) => {
        const { code } = state;
        const compiler = new StyleCompiler(state, focusOn({ tree: "tree", node: "node" }));
        const self = code.use(keyUnit(generation, key));
        const index = code.constant(`new ${code.use(ValueIndex)}()`, "index");
        code.line(`run.begin(${self}, ${quote(`The key "${name}"`)});`);
        code.loop("for (let node = 0, end = tree.size; node < end; node++)", () => {
          for (const { at, match, use } of parts) {
            compiler.mark(at);
            code.when(matchCode(compiler, match, compiler.focus), () => addToIndex(compiler, use, index, "node"));
          }
        });
        const needs = needsOf(parts.flatMap(({ match, use }) => [use, ...expressionsOfPattern(match)]));
        code.line(`run.end(${self});`);
        code.line(`return run.keepKeyIndex(${self}, tree, ${index}, ${!(needs & (NEEDS_TRANSFORM | HAS_EFFECTS))});`);
      },
    ),
  );
}
