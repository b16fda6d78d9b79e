// Section 18.2 of XSLT 3.0.

import { ANY_ITEMS, ANY_NODE, one } from "../../../runtime/xpath/v3/types/sequence-type.js";
import type { AccumulatorSite, Phase } from "../../../runtime/xslt/v3/functions/accumulators.js";
import { accumulatedValue } from "../../../runtime/xslt/v3/functions/accumulators.js";
import { focusOn } from "../../../xpath/codegen/context.js";
import { NEEDS_TRANSFORM } from "../../../xpath/syntax.js";
import { textOf } from "../../../xpath/v3/terms/conversions.js";
import { completed } from "../../../xpath/v3/terms/function-items.js";
import { nodeOf } from "../../../xpath/v3/terms/held.js";
import { contextArgument } from "../../../xpath/v3/terms/library-calls.js";
import { operandOf, sequenceCode, type Term, term } from "../../../xpath/v3/terms/term.js";
import { inStylesheet, StyleCompiler } from "../../codegen/compiler.js";
import { newUnit } from "../../codegen/declarations.js";
import type { Generation } from "../../codegen/generation.js";
import { writeMatch } from "../../codegen/rules/patterns.js";
import type { Unit } from "../../codegen/unit.js";
import type { Accumulator } from "../model.js";
import { compiled, type XsltFunction } from "./callee.js";

/** Gives the value after one phase of a node, or without a phase the initial value. */
function stepUnit(generation: Generation, accumulator: Accumulator): Unit {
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

function accumulatorFunction(name: string, phase: Phase): XsltFunction {
  return compiled(["xs:string"], "item()*", ([given], site, { stylesheet }, at) => {
    const text = textOf(given);
    const subject = contextArgument(one(ANY_NODE), site, name, { absent: "XTDE3350", wrong: "XTTE3360" });
    return term({
      sequence: ANY_ITEMS,
      parts: [text, subject],
      needs: NEEDS_TRANSFORM,
      operand(c) {
        const { tree, node } = nodeOf(c.code, operandOf(c, subject));
        const { generation } = inStylesheet(c);
        const steps = new Map([...stylesheet.accumulators].map(([own, found]) => [own, stepUnit(generation, found)]));
        const known: AccumulatorSite = { phase, namespaces: at.namespaces, steps };
        const call = c.code.apply(accumulatedValue, "run", c.code.use(known), c.string(text), tree, node);
        return { as: "any", code: completed(c.code, call) };
      },
    });
  });
}

export const ACCUMULATOR_FUNCTIONS: Readonly<Record<string, XsltFunction>> = {
  "accumulator-before": accumulatorFunction("accumulator-before", "start"),
  "accumulator-after": accumulatorFunction("accumulator-after", "end"),
};
