// The parts of EXSLT that need the compiler: func:function, func:result and dyn:evaluate.

import { XmlTransformError } from "../../../base/errors.js";
import { ANY_ITEM, ANY_ITEMS, ONE_STRING } from "../../../runtime/xpath/v3/types/sequence-type.js";
import type { Run3 } from "../../../runtime/xslt/v3/run.js";
import type { Compiler } from "../../../xpath/codegen/context.js";
import { HAS_EFFECTS, NEEDS_FOCUS, NEEDS_TRANSFORM } from "../../../xpath/syntax.js";
import { parseExpression } from "../../../xpath/v3/parser/parser.js";
import type { Callee } from "../../../xpath/v3/terms/function-items.js";
import type { Held } from "../../../xpath/v3/terms/held.js";
import { NOTHING } from "../../../xpath/v3/terms/primaries.js";
import { sequenceCode, type Term, term } from "../../../xpath/v3/terms/term.js";
import { inStylesheet } from "../../codegen/compiler.js";
import { CompiledTexts, callCompiler } from "../../codegen/compiler-calls.js";
import { callChosenUnit, type Unit } from "../../codegen/unit.js";
import { EXSLT_FUNCTION } from "../../read/vocabulary.js";
import { expressionUnit, givenVariable } from "../instructions/evaluate.js";
import { statement } from "../instructions/statements.js";
import { givenValue, templateParameter } from "../instructions/variables.js";
import type { Statement, StylesheetFunction } from "../model.js";
import { leading } from "../read/content.js";
import type { Element } from "../read/element.js";
import { Scope } from "../read/scope.js";

const NEEDS_ALL = NEEDS_FOCUS | NEEDS_TRANSFORM | HAS_EFFECTS;

/** Unlike `xsl:function`, it keeps its caller's focus, and each argument may be left out. */
export function declareExsltFunction(
  at: Element,
  outer: Scope,
): { routine: StylesheetFunction; arity: number; fill(): void } {
  const { found, rest } = leading(at.content(), "param");
  const routine: StylesheetFunction = {
    at,
    label: `function="${at.attribute("name")}"`,
    parameters: [],
    variables: [],
    result: ANY_ITEMS,
    isCached: false,
    body: [],
  };
  const fill = (): void => {
    let scope = outer.focusedOn(ANY_ITEM, true);
    routine.parameters = found.map((element) => {
      const { binding, local } = templateParameter(element, scope);
      scope = scope.with(local);
      return binding;
    });
    routine.body = scope.body(at, rest);
  };
  return { routine, arity: found.length, fill };
}

export function exsltCallee(routine: StylesheetFunction, arity: number): Callee {
  const call = (args: readonly Term[]): Term => {
    const operand = (compiler: Compiler): Held => {
      const c = inStylesheet(compiler);
      const values = args.map((argument) => sequenceCode(c, argument));
      const unit = c.passes.routineUnit(c.generation, routine);
      return { as: "any", code: c.code.constant(unit.call(c.code, [...c.focusArguments, ...values])) };
    };
    return term({ sequence: ANY_ITEMS, parts: args, needs: NEEDS_ALL, operand });
  };
  return { parameters: Array.from({ length: arity }, () => ANY_ITEMS), result: ANY_ITEMS, call };
}

export function exsltResult(at: Element, scope: Scope): Statement {
  let holder = at.parent;
  while (holder !== undefined && ["if", "choose", "when", "otherwise", "for-each"].includes(holder.xsl))
    holder = holder.parent;
  if (holder?.name.expanded !== EXSLT_FUNCTION)
    at.refuse("XTSE0010", `${at.name.qname} belongs in the body of a func:function.`);
  const value = givenValue(at, scope, undefined);
  return statement(at, { expressions: [value] }, (c) => c.code.line(`return ${sequenceCode(c, value)};`), {
    jumps: true,
  });
}

/** The expression sees the focus and every variable. EXSLT asks that an invalid one give nothing. */
export function dynamicEvaluate(scope: Scope, at: Element): Callee {
  const units = new CompiledTexts<Unit>();
  const names = scope.localNames;
  const parse = (source: string): Term => {
    const inner = names.reduce(
      (outer, name, index) => outer.withValue(name, givenVariable(index)),
      new Scope(scope.compilation, { item: ANY_ITEM, mayBeAbsent: true }),
    );
    try {
      return parseExpression(source, inner.surroundings(at, undefined));
    } catch (error) {
      if (error instanceof XmlTransformError && error.code === "stylesheet") return NOTHING;
      throw error;
    }
  };
  const call = ([source]: readonly Term[]): Term => {
    scope.stylesheet.needsWatchdog = true;
    const locals = names.map((name) => scope.local(name) as Term);
    const operand = (compiler: Compiler): Held => {
      const c = inStylesheet(compiler);
      const unitFor = (_: Run3, given: string): Unit =>
        units.get(given, (text) => expressionUnit(c.generation, at, "dynamic expression", parse(text)));
      const unit = callCompiler(c, "dyn:evaluate()", unitFor, c.string(source));
      const values = `[${locals.map((local) => sequenceCode(c, local)).join(", ")}]`;
      return { as: "any", code: c.code.constant(callChosenUnit(c.code, unit, [...c.focusArguments, values])) };
    };
    return term({ sequence: ANY_ITEMS, parts: [source, ...locals], needs: NEEDS_ALL, operand });
  };
  return { parameters: [ONE_STRING], result: ANY_ITEMS, call };
}
