// Section 18.2 of XSLT 3.0. A tree is walked as far as a value is asked for, and all the values are kept.
import { excerpt } from "../../../base/errors.js";
import { ANY_ITEMS, ANY_NODE, one } from "../../../runtime/xpath/v3/types/sequence-type.js";
import { fail } from "../../../runtime/xpath/v3/values/errors.js";
import type { Call, Sequence } from "../../../runtime/xpath/v3/values/items.js";
import { originalOf } from "../../../runtime/xslt/v3/originals.js";
import type { Run3 } from "../../../runtime/xslt/v3/run.js";
import { ATTRIBUTE, NAMESPACE, type Tree } from "../../../xml/tree.js";
import { focusOn } from "../../../xpath/codegen/context.js";
import { NEEDS_TRANSFORM } from "../../../xpath/syntax.js";
import { textOf } from "../../../xpath/v3/terms/conversions.js";
import { completed } from "../../../xpath/v3/terms/function-items.js";
import { nodeOf } from "../../../xpath/v3/terms/held.js";
import { contextArgument } from "../../../xpath/v3/terms/library-calls.js";
import { operandOf, sequenceCode, type Term, term } from "../../../xpath/v3/terms/term.js";
import { StyleCompiler } from "../../codegen/compiler.js";
import { newUnit } from "../../codegen/declarations.js";
import { writeMatch } from "../../codegen/patterns.js";
import { Generation, type Unit } from "../../codegen/unit.js";
import { nameFromText } from "../instructions/results.js";
import type { Accumulator, Stylesheet3 } from "../model.js";
import { compiled, type XsltFunction } from "./callee.js";

type Phase = "start" | "end";

/** Gives the value after one phase of a node, or without a phase the initial value. */
function stepUnit(stylesheet: Stylesheet3, accumulator: Accumulator): Unit {
  const generation = Generation.of(stylesheet);
  const { at, name, rules, variable, initial } = accumulator;
  return generation.unit(accumulator, () =>
    newUnit(
      generation,
      { at, label: `accumulator="${name}"`, parameters: ["tree", "node", "phase", "value"] },
      (state) => {
        const { code } = state;
        const c = new StyleCompiler(state, focusOn({ tree: "tree", node: "node" }));
        code.tick();
        code.block("if (phase === undefined)", () => code.line(`return ${sequenceCode(c, initial as Term)};`));
        c.bind(variable, { as: "any", code: "value" });
        // Of the rules that match, the last counts.
        for (const rule of rules.toReversed()) {
          const matches = code.variable("false", "matches");
          code.block(`if (phase === "${rule.phase}")`, () =>
            code.exitable((exit) => {
              for (const pattern of rule.match)
                writeMatch(c, pattern, c.focus, () => code.line(`${matches} = true; ${exit}`));
            }),
          );
          code.block(`if (${matches})`, () => {
            c.mark(rule.at);
            code.line(`return ${sequenceCode(c, rule.value)};`);
          });
        }
        code.line("return value;");
      },
    ),
  );
}

/** One accumulator's way through one tree. */
class Walk {
  readonly values: Record<Phase, Sequence[]> = { start: [], end: [] };
  private value: Sequence | undefined = undefined;
  private readonly open: number[] = [];
  private next: number;
  private isBusy: boolean = false;

  constructor(
    private readonly tree: Tree,
    private readonly step: (node: number, phase?: Phase, value?: Sequence) => unknown,
  ) {
    this.next = tree.top;
  }

  *valueAt(node: number, phase: Phase): Call {
    const { tree, open, values } = this;
    if (values[phase][node] !== undefined) return values[phase][node];
    if (this.isBusy) fail("XTDE3400", "An accumulator's value depends on itself.");
    this.isBusy = true;
    try {
      this.value ??= (yield this.step(tree.top)) as Sequence;
      while (values[phase][node] === undefined) {
        const isEnd = open.length > 0 && tree.ends[open[open.length - 1]] <= this.next;
        const current = isEnd ? open[open.length - 1] : this.next;
        this.value = (yield this.step(current, isEnd ? "end" : "start", this.value)) as Sequence;
        values[isEnd ? "end" : "start"][current] = this.value;
        if (isEnd) open.pop();
        else open.push(current);
        if (!isEnd) this.next = tree.childrenStart(current);
      }
    } finally {
      this.isBusy = false;
    }
    return values[phase][node];
  }
}

function accumulatorFunction(name: string, phase: Phase): XsltFunction {
  return compiled(["xs:string"], "item()*", ([given], site, { stylesheet }, at) => {
    const valueFor = (run: Run3, text: string, givenTree: Tree, givenNode: number): Call => {
      const { tree, node } = originalOf(givenTree, givenNode);
      const accumulator =
        stylesheet.accumulators.get(nameFromText(text, at)?.expanded ?? "") ??
        fail("XTDE3340", `There is no accumulator named ${excerpt(text)}.`);
      if (tree.kinds[node] === ATTRIBUTE || tree.kinds[node] === NAMESPACE)
        fail("XTTE3360", "An attribute has no value for an accumulator.");
      const walks = run.stateOf(accumulator, () => new WeakMap<Tree, Walk>());
      const step = stepUnit(stylesheet, accumulator).linkResumable();
      const walk = walks.get(tree) ?? new Walk(tree, (...args) => step(run, 0, tree, ...args));
      walks.set(tree, walk);
      return walk.valueAt(node, phase);
    };
    const text = textOf(given);
    const subject = contextArgument(one(ANY_NODE), site, name, { absent: "XTDE3350", wrong: "XTTE3360" });
    return term({
      sequence: ANY_ITEMS,
      parts: [text, subject],
      needs: NEEDS_TRANSFORM,
      operand(c) {
        const { tree, node } = nodeOf(c.code, operandOf(c, subject));
        return { as: "any", code: completed(c.code, c.code.apply(valueFor, "run", c.string(text), tree, node)) };
      },
    });
  });
}

export const ACCUMULATOR_FUNCTIONS: Readonly<Record<string, XsltFunction>> = {
  "accumulator-before": accumulatorFunction("accumulator-before", "start"),
  "accumulator-after": accumulatorFunction("accumulator-after", "end"),
};
