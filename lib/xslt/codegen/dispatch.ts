import { copyValue } from "../../output/copy.js";
import { CurrentRule } from "../../runtime/xslt/current-rule.js";
import {
  ATTRIBUTE,
  COMMENT,
  ELEMENT,
  NAMESPACE,
  PROCESSING_INSTRUCTION,
  ROOT,
  TEXT,
  type Tree,
} from "../../xml/tree.js";
import { type CodeWriter, quote } from "../../xpath/codegen/code-writer.js";
import { NEEDS_SIZE } from "../../xpath/syntax.js";
import type { Rule } from "../model.js";
import { FunctionState, type Passes, StyleCompiler } from "./compiler.js";
import { focusNeedsOfMode } from "./focus-needs.js";
import { FOCUS, FOCUS_PARAMETERS, writeFrame } from "./function-frame.js";
import { isUnconditional, keyMatched, kindsMatched, writeMatch } from "./patterns.js";
import { type Generation, Unit } from "./unit.js";

/** `args` is null, or an object with the value of each parameter that is passed, under `argumentProperty`. */
const PARAMETERS = ["out", ...FOCUS_PARAMETERS, "args"];
/** Up to this many names are compared in turn. More go into a map, with a function for each name. */
const MOST_NAMES_TO_COMPARE = 24;

export function argumentProperty(generation: Generation, name: string): string {
  return `p${generation.numberOf(name)}`;
}

/** The function that finds and calls the best rule of a mode for a node. */
export function modeUnit(generation: Generation, passes: Passes, mode: string): Unit {
  return generation.unit(`mode ${mode}`, () =>
    dispatcher(generation, passes, mode, generation.stylesheet.modes.get(mode) ?? []),
  );
}

/** The same, among the rules that a template's module imports. */
export function importsUnit(generation: Generation, passes: Passes, { mode, rule }: CurrentRule): Unit {
  const { precedence, lowestImported } = (rule as Rule).template;
  return generation.unit(`imports ${precedence} ${mode}`, () => {
    const isImported = ({ template }: Rule): boolean =>
      template.precedence >= lowestImported && template.precedence < precedence;
    return dispatcher(generation, passes, mode, (generation.stylesheet.modes.get(mode) ?? []).filter(isImported));
  });
}

function rulesUnit(
  generation: Generation,
  passes: Passes,
  title: string,
  write: (compiler: StyleCompiler) => void,
): Unit {
  const [main] = generation.stylesheet.modules;
  const at = { tree: main, node: main.documentElement() };
  const writeAll = (code: CodeWriter, unit: Unit): readonly string[] => {
    const state = new FunctionState(generation, passes, code, at, "");
    return writeFrame(state, unit, PARAMETERS, () => write(new StyleCompiler(state, FOCUS)));
  };
  return new Unit(title, at, writeAll, { focusAt: PARAMETERS.indexOf("tree") });
}

export function dispatcher(generation: Generation, passes: Passes, mode: string, rules: readonly Rule[]): Unit {
  const title = `apply templates ${mode && `in mode ${mode}`}`;
  return rulesUnit(generation, passes, title, (compiler) => {
    const { code } = compiler;
    const keys = rules.map(({ pattern }) => keyMatched(pattern));
    const unnamed = rules.filter((_, index) => keys[index] === undefined);
    const kindsByKey = new Map<string, number>();
    keys.forEach((key, index) => {
      if (key !== undefined) kindsByKey.set(key, kindsMatched(rules[index].pattern)[0]);
    });
    const writeForKey = (inner: StyleCompiler, key: string, kind: number): void => {
      const candidates = rules.filter((_, index) => (keys[index] ?? key) === key);
      writeRules(inner, mode, kind, candidates);
    };

    passes.itemRules?.(compiler, mode, rules);
    code.line("const key = tree.keys[tree.names[node]];");
    if (kindsByKey.size <= MOST_NAMES_TO_COMPARE) {
      for (const [key, kind] of kindsByKey) code.when(`key === ${quote(key)}`, () => writeForKey(compiler, key, kind));
    } else {
      const units = new Map<string, Unit>();
      for (const [key, kind] of kindsByKey)
        units.set(
          key,
          rulesUnit(generation, passes, `${title} to ${key}`, (inner) => writeForKey(inner, key, kind)),
        );
      const callee = code.isResumable ? "named.linkResumable()" : "named.linkDirect()";
      code.line(`const named = ${code.use(units)}.get(key);`);
      code.line(`if (named !== undefined) return ${callee}(run, depth, ${PARAMETERS.join(", ")});`);
    }
    const kinds = new Set([TEXT, ELEMENT, ATTRIBUTE, ROOT, ...unnamed.flatMap(({ pattern }) => kindsMatched(pattern))]);
    if (passes.itemRules !== undefined)
      for (const kind of [COMMENT, PROCESSING_INSTRUCTION, NAMESPACE]) kinds.add(kind);
    code.line("const kind = tree.kinds[node];");
    for (const kind of kinds) code.when(`kind === ${kind}`, () => writeRules(compiler, mode, kind, unnamed));
  });
}

/** Tries the rules in turn on a node of a known kind, which has the name that they ask for, if any. Always returns. */
function writeRules(outer: StyleCompiler, mode: string, kind: number, rules: readonly Rule[]): void {
  const compiler = outer.movedTo({ ...FOCUS, kind });
  for (const rule of rules) {
    const { template, pattern } = rule;
    if (!kindsMatched(pattern).includes(kind)) continue;
    if (isUnconditional(pattern)) {
      writeRuleCall(compiler, mode, rule);
      return;
    }
    compiler.mark(template.at);
    writeMatch(compiler, pattern, compiler.focus, () => writeRuleCall(compiler, mode, rule));
  }
  compiler.passes.builtInRule(compiler, mode, kind);
  compiler.code.line("return;");
}

/** Section 5.8 of XSLT 1.0. */
export function writeBuiltInRule(compiler: StyleCompiler, mode: string, kind: number, args: string = "null"): void {
  if (kind === TEXT || kind === ATTRIBUTE)
    compiler.code.line(`${compiler.code.apply(copyValue, "tree", "node", "out")};`);
  else if (kind === ELEMENT || kind === ROOT) writeChildren(compiler, mode, args);
}

export function writeRuleCall(compiler: StyleCompiler, mode: string, rule: Rule): void {
  const { code, generation, passes } = compiler;
  passes.checkRule?.(compiler, mode, rule);
  const { template } = rule;
  if (generation.stylesheet.tracksRule) code.line(`run.rule = ${code.use(new CurrentRule(mode, rule))};`);
  const values = template.parameters.map(({ name }) => `args?.${argumentProperty(generation, name)}`);
  code.line(
    `return ${passes.routineUnit(generation, template).invocation(code, ["out", ...FOCUS_PARAMETERS, ...values])};`,
  );
}

function countChildren(tree: Tree, node: number): number {
  return tree.children(node).length;
}

/** The built-in rule for the root and for elements. */
export function writeChildren({ code, generation, passes }: StyleCompiler, mode: string, args: string): void {
  const needsSize = focusNeedsOfMode(generation.stylesheet, mode) & NEEDS_SIZE;
  const size = needsSize ? code.constant(code.apply(countChildren, "tree", "node")) : "0";
  code.loop(
    "for (let child = tree.starts[node], nth = 1; child < tree.ends[node]; child = tree.ends[child], nth++)",
    () => code.line(`${modeUnit(generation, passes, mode).call(code, ["out", "tree", "child", "nth", size, args])};`),
  );
}
