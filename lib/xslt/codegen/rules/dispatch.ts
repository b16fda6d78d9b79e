import { copyValue } from "../../../output/copy.js";
import { countChildren } from "../../../runtime/xpath/nodes.js";
import { CurrentRule } from "../../../runtime/xslt/current-rule.js";
import { ATTRIBUTE, COMMENT, ELEMENT, NAMESPACE, PROCESSING_INSTRUCTION, ROOT, TEXT } from "../../../xml/tree.js";
import { type CodeWriter, quote } from "../../../xpath/codegen/code-writer.js";
import { NEEDS_SIZE } from "../../../xpath/syntax.js";
import type { Rule } from "../../model.js";
import { FunctionState, StyleCompiler } from "../compiler.js";
import { focusNeedsOfMode } from "../focus-needs.js";
import { FOCUS, FOCUS_PARAMETERS, writeFrame } from "../function-frame.js";
import type { Generation } from "../generation.js";
import { Unit } from "../unit.js";
import { overriddenBy } from "./overridden.js";
import { isUnconditional, keyMatched, kindsMatched, writeMatch } from "./patterns.js";

/** `args` is null, or an object with the value of each parameter that is passed, under `argumentProperty`. */
const PARAMETERS = ["out", ...FOCUS_PARAMETERS, "args"];
/** Up to this many names are compared in turn. More go into a map, with a function for each name. */
const MOST_NAMES_TO_COMPARE = 24;

export function argumentProperty(generation: Generation, name: string): string {
  return `p${generation.numberOf(name)}`;
}

/** Which rules a dispatcher tries. */
interface Dispatch {
  readonly mode: string;
  /** It has two more parameters, `first` and `after`, and tries only the rules between those places in the mode. */
  readonly isRanged: boolean;
}

/** The function that finds and calls the best rule of a mode for a node. */
export function modeUnit(generation: Generation, mode: string): Unit {
  return generation.unit(`mode ${mode}`, () => dispatcher(generation, { mode, isRanged: false }));
}

function parametersOf({ isRanged }: Dispatch): readonly string[] {
  return isRanged ? [...PARAMETERS, "first", "after"] : PARAMETERS;
}

function rulesUnit(
  generation: Generation,
  dispatch: Dispatch,
  title: string,
  write: (compiler: StyleCompiler) => void,
): Unit {
  const at = generation.top;
  const writeAll = (code: CodeWriter, unit: Unit): readonly string[] => {
    const state = new FunctionState(generation, code, at, "");
    return writeFrame(state, unit, parametersOf(dispatch), () => write(new StyleCompiler(state, FOCUS)));
  };
  return new Unit(title, at, writeAll, { focusAt: PARAMETERS.indexOf("tree") });
}

function dispatcher(generation: Generation, dispatch: Dispatch): Unit {
  const { passes, stylesheet } = generation;
  const { mode, isRanged } = dispatch;
  const rules = stylesheet.modes.get(mode) ?? [];
  const title = `apply ${isRanged ? "overridden " : ""}templates ${mode && `in mode ${mode}`}`;
  const tryRule = (compiler: StyleCompiler, rule: Rule): void => {
    const isInRange = isRanged ? `first <= ${rules.indexOf(rule)} && after > ${rules.indexOf(rule)}` : "true";
    compiler.code.when(isInRange, () => {
      const call = (): void => writeRuleCall(compiler, mode, rule);
      if (isUnconditional(rule.pattern)) return call();
      compiler.mark(rule.template.at);
      return writeMatch(compiler, rule.pattern, compiler.focus, call);
    });
  };
  /** Tries the rules in turn on a node of a known kind, which has the name that they ask for, if any. Always returns. */
  const writeRules = (outer: StyleCompiler, kind: number, candidates: readonly Rule[]): void => {
    const compiler = outer.movedTo({ ...FOCUS, kind });
    for (const rule of candidates) {
      if (!kindsMatched(rule.pattern).includes(kind)) continue;
      tryRule(compiler, rule);
      if (!isRanged && isUnconditional(rule.pattern)) return;
    }
    generation.probes?.builtInRule(compiler);
    passes.builtInRule(compiler, mode, kind);
    compiler.code.line("return;");
  };
  return rulesUnit(generation, dispatch, title, (compiler) => {
    const { code } = compiler;
    const keys = rules.map(({ pattern }) => keyMatched(pattern));
    const unnamed = rules.filter((_, index) => keys[index] === undefined);
    const kindsByKey = new Map<string, number>();
    keys.forEach((key, index) => {
      if (key !== undefined) kindsByKey.set(key, kindsMatched(rules[index].pattern)[0]);
    });
    const writeForKey = (inner: StyleCompiler, key: string, kind: number): void => {
      const candidates = rules.filter((_, index) => (keys[index] ?? key) === key);
      writeRules(inner, kind, candidates);
    };

    passes.itemRules?.(compiler, mode, () => {
      for (const rule of rules) if (rule.pattern.matchesItems) tryRule(compiler, rule);
    });
    code.line("const key = tree.keys[tree.names[node]];");
    if (kindsByKey.size <= MOST_NAMES_TO_COMPARE) {
      for (const [key, kind] of kindsByKey) code.when(`key === ${quote(key)}`, () => writeForKey(compiler, key, kind));
    } else {
      const units = new Map<string, Unit>();
      for (const [key, kind] of kindsByKey)
        units.set(
          key,
          rulesUnit(generation, dispatch, `${title} to ${key}`, (inner) => writeForKey(inner, key, kind)),
        );
      const callee = code.isResumable ? "named.linkResumable()" : "named.linkDirect()";
      code.line(`const named = ${code.use(units)}.get(key);`);
      code.line(`if (named !== undefined) return ${callee}(run, depth, ${parametersOf(dispatch).join(", ")});`);
    }
    const kinds = new Set([TEXT, ELEMENT, ATTRIBUTE, ROOT, ...unnamed.flatMap(({ pattern }) => kindsMatched(pattern))]);
    if (passes.itemRules !== undefined)
      for (const kind of [COMMENT, PROCESSING_INSTRUCTION, NAMESPACE]) kinds.add(kind);
    code.line("const kind = tree.kinds[node];");
    for (const kind of kinds) code.when(`kind === ${kind}`, () => writeRules(compiler, kind, unnamed));
  });
}

/** Section 5.8 of XSLT 1.0. */
export function writeBuiltInRule(compiler: StyleCompiler, mode: string, kind: number, args: string = "null"): void {
  if (kind === TEXT || kind === ATTRIBUTE)
    compiler.code.line(`${compiler.code.apply(copyValue, "tree", "node", "out")};`);
  else if (kind === ELEMENT || kind === ROOT) writeChildren(compiler, mode, args);
}

const currentRules = new WeakMap<Rule, CurrentRule>();

function currentRuleOf(generation: Generation, mode: string, rule: Rule): CurrentRule {
  const known = currentRules.get(rule);
  if (known !== undefined) return known;
  const range = overriddenBy(rule, mode, generation.stylesheet);
  const unit = (): Unit =>
    generation.unit(`overridden ${mode}`, () => dispatcher(generation, { mode, isRanged: true }));
  const current = new CurrentRule(modeUnit(generation, mode), range && { ...range, unit: unit() });
  currentRules.set(rule, current);
  return current;
}

function writeRuleCall(compiler: StyleCompiler, mode: string, rule: Rule): void {
  const { code, generation, passes } = compiler;
  passes.checkRule?.(compiler, mode, rule);
  const { template } = rule;
  if (generation.stylesheet.tracksRule) code.line(`run.rule = ${code.use(currentRuleOf(generation, mode, rule))};`);
  const values = template.parameters.map(({ name }) => `args?.${argumentProperty(generation, name)}`);
  code.line(
    `return ${passes.routineUnit(generation, template).invocation(code, ["out", ...FOCUS_PARAMETERS, ...values])};`,
  );
}

/** The built-in rule for the root and for elements. */
export function writeChildren({ code, generation }: StyleCompiler, mode: string, given: string): void {
  const args = code.hold(given);
  const needsSize = focusNeedsOfMode(generation.stylesheet, mode) & NEEDS_SIZE;
  const size = needsSize ? code.constant(code.apply(countChildren, "tree", "node")) : "0";
  code.loop(
    "for (let child = tree.starts[node], nth = 1; child < tree.ends[node]; child = tree.ends[child], nth++)",
    () => code.line(`${modeUnit(generation, mode).call(code, ["out", "tree", "child", "nth", size, args])};`),
  );
}
