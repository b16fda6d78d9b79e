// xsl:function: section 10.3 of XSLT 3.0.

import { isSubtype } from "../../../runtime/xpath/v3/types/sequence-type.js";
import { newCache } from "../../../runtime/xslt/v3/functions/result-cache.js";
import type { Compiler } from "../../../xpath/codegen/context.js";
import {
  CALLS_FUNCTIONS,
  type Expression,
  HAS_OWN_EFFECTS,
  NEEDS_TRANSFORM,
  subexpressions,
} from "../../../xpath/syntax.js";
import type { Callee } from "../../../xpath/v3/terms/function-items.js";
import type { Held } from "../../../xpath/v3/terms/held.js";
import { eachResult, sequenceCode, type Term, term } from "../../../xpath/v3/terms/term.js";
import { inStylesheet } from "../../codegen/compiler.js";
import { partsOf } from "../../walk.js";
import { statement } from "../instructions/statements.js";
import { conforming } from "../instructions/variables.js";
import type { Statement, StylesheetFunction } from "../model.js";
import type { Element } from "../read/element.js";

/** A function has no focus. */
const NO_FOCUS: readonly string[] = ["undefined", "0", "1", "1"];

const calls = new WeakMap<Term, { callee: StylesheetFunction; args: readonly Term[] }>();

/** By the `parts` of each call's term, which its copies share. */
const callees = new WeakMap<readonly Expression[], StylesheetFunction>();
const purity = new WeakMap<StylesheetFunction, boolean>();

/** Whether neither it nor any function that it calls has an effect, or makes a node. */
function isPure(callee: StylesheetFunction): boolean {
  const known = purity.get(callee);
  if (known !== undefined) return known;
  const reached = new Set([callee]);
  const seen = new Set<Expression>();
  let hasEffects = false;
  for (const { body } of reached) {
    const pending = body.flatMap((instruction) => partsOf(instruction).expressions);
    for (let next = pending.pop(); next !== undefined && !hasEffects; next = pending.pop()) {
      if (seen.size === seen.add(next).size) continue;
      hasEffects = (next.needs & HAS_OWN_EFFECTS) !== 0;
      const called = callees.get(subexpressions(next));
      if (called !== undefined) reached.add(called);
      for (const inner of subexpressions(next)) pending.push(inner);
    }
  }
  purity.set(callee, !hasEffects);
  return !hasEffects;
}

function callCode(compiler: Compiler, callee: StylesheetFunction, args: readonly Term[]): string {
  const c = inStylesheet(compiler);
  const { code } = c;
  const unit = c.passes.routineUnit(c.generation, callee);
  if (!isPure(callee)) c.inputs.unrepeatable++;
  code.scans++;
  if (!callee.isCached)
    return code.constant(unit.call(code, [...NO_FOCUS, ...args.map((argument) => sequenceCode(c, argument))]));
  const values = args.map((argument) => code.hold(sequenceCode(c, argument)));
  const cache = code.constant(`run.stateOf(${code.use(unit)}, ${code.use(newCache)})`, "cache");
  const key = code.constant(`${cache}.keyOf([${values.join(", ")}])`, "key");
  code.line(
    `if (!${cache}.results.has(${key})) ${cache}.results.set(${key}, ${unit.call(code, [...NO_FOCUS, ...values])});`,
  );
  return code.constant(`${cache}.results.get(${key})`);
}

export function stylesheetCallee(
  callee: StylesheetFunction,
): Omit<Callee, "call"> & { call(args: readonly Term[]): Term } {
  const { variables, result } = callee;
  return {
    parameters: variables.map(({ sequence }) => sequence),
    result,
    call(args) {
      const operand = (c: Compiler): Held => ({ as: "any", code: callCode(c, callee, args) });
      // A function that can give nodes may make new ones each time.
      const call = term({
        sequence: result,
        parts: args,
        needs: NEEDS_TRANSFORM | (result.item.is === "atomic" ? 0 : CALLS_FUNCTIONS),
        operand,
      });
      callees.set(subexpressions(call), callee);
      if (!callee.isCached) calls.set(call, { callee, args });
      return call;
    },
  };
}

/** Returns a function's value. A call of the function itself that comes last goes round the function's loop. */
export function returning(at: Element, own: StylesheetFunction, value: Term): Statement {
  return statement(at, { expressions: [value] }, (c) => {
    const { code } = c;
    eachResult(c, value, (result) => {
      const call = calls.get(result);
      const isLast =
        call !== undefined && (call.callee === own || (code.isResumable && isSubtype(result.sequence, own.result)));
      if (!isLast) {
        code.line(
          `return ${sequenceCode(c, conforming(result, own.result, `The result of ${at.attribute("name")}()`, "XTTE0780"))};`,
        );
        return;
      }
      const values = call.args.map((argument) => code.constant(sequenceCode(c, argument), "argument"));
      if (call.callee === own)
        code.line(`${values.map((next, index) => `parameter${index} = ${next}; `).join("")}continue start;`);
      else
        code.line(
          `return ${c.passes.routineUnit(c.generation, call.callee).invocation(code, [...NO_FOCUS, ...values])};`,
        );
    });
  });
}
