// function-lookup() and function-available(), which take the name of another function.

import { FUNCTION_NAMESPACE } from "../../../runtime/xpath/v3/context.js";
import { ONE_BOOLEAN, optional } from "../../../runtime/xpath/v3/types/sequence-type.js";
import type { AtomicItem, Sequence } from "../../../runtime/xpath/v3/values/items.js";
import { unwrap } from "../../../runtime/xpath/v3/values/items.js";
import type { Arities } from "../../../runtime/xslt/v3/functions/processor.js";
import { hasFunction } from "../../../runtime/xslt/v3/functions/processor.js";
import { nameFromText } from "../../../runtime/xslt/v3/names.js";
import type { Run3 } from "../../../runtime/xslt/v3/run.js";
import { QName } from "../../../xml/names.js";
import type { Compiler } from "../../../xpath/codegen/context.js";
import { NEEDS_FOCUS, NEEDS_TRANSFORM } from "../../../xpath/syntax.js";
import { standardNames } from "../../../xpath/v3/standard-functions.js";
import { textOf } from "../../../xpath/v3/terms/conversions.js";
import type { Callee, CallSite } from "../../../xpath/v3/terms/function-items.js";
import { namedReference } from "../../../xpath/v3/terms/function-items.js";
import type { Held } from "../../../xpath/v3/terms/held.js";
import { MOST_ARGUMENTS } from "../../../xpath/v3/terms/intrinsics.js";
import { NOTHING } from "../../../xpath/v3/terms/primaries.js";
import type { Term } from "../../../xpath/v3/terms/term.js";
import { retyped, sequenceCode, term } from "../../../xpath/v3/terms/term.js";
import { inStylesheet } from "../../codegen/compiler.js";
import { CompiledTexts, callCompiler } from "../../codegen/compiler-calls.js";
import { knownFunctionNames } from "../../codegen/functions/function-table.js";
import type { Unit } from "../../codegen/unit.js";
import { callChosenUnit } from "../../codegen/unit.js";
import { expressionUnit } from "../instructions/evaluate.js";
import type { Element } from "../read/element.js";
import { Scope } from "../read/scope.js";
import { RESERVED_NAMESPACES } from "../read/vocabulary.js";
import type { XsltFunction } from "./callee.js";
import { compiled } from "./callee.js";

/** Finds a function that is known before the transform runs. */
export type FindFunction = (name: QName, arity: number, scope: Scope, at: Element) => Callee | undefined;

/** No function of the libraries has more, other than concat(). */
export const ARITIES: readonly number[] = Array.from({ length: 21 }, (_, arity) => arity);

export function functionLookup(find: FindFunction): XsltFunction {
  return compiled(["xs:QName", "xs:integer"], "function(*)?", ([name, arity], { context, focus }, scope, at) => {
    const referenceTo = (nameItem: Sequence, arityItem: Sequence): Term => {
      const [wanted, count] = [unwrap<QName>(nameItem as AtomicItem), Number(unwrap(arityItem as AtomicItem))];
      const callee = find(wanted, count, new Scope(scope.compilation, undefined), at);
      return callee === undefined ? NOTHING : namedReference(callee, wanted, { context, focus });
    };
    const sequence = optional({ is: "function" });
    if (name.constant !== undefined && arity.constant !== undefined)
      return retyped(referenceTo(name.constant, arity.constant), sequence);
    scope.stylesheet.needsWatchdog = true;
    const units = new CompiledTexts<Unit>();
    const operand = (compiler: Compiler): Held => {
      const c = inStylesheet(compiler);
      const unitFor = (_: Run3, nameItem: AtomicItem, arityItem: AtomicItem): Unit => {
        const { prefix, expanded } = unwrap<QName>(nameItem);
        return units.get(`${prefix} ${expanded}#${unwrap(arityItem)}`, () =>
          expressionUnit(c.generation, at, "function item", referenceTo(nameItem, arityItem)),
        );
      };
      const what = "function-lookup() with a computed name";
      const unit = callCompiler(c, what, unitFor, sequenceCode(c, name), sequenceCode(c, arity));
      return { as: "any", code: c.code.constant(callChosenUnit(c.code, unit, c.focusArguments)) };
    };
    return term({ sequence, parts: [name, arity], needs: NEEDS_FOCUS | NEEDS_TRANSFORM, operand });
  });
}

function splitExpanded(expanded: string): QName {
  const close = expanded.lastIndexOf("}");
  return new QName(expanded.slice(close + 1), expanded.slice(1, Math.max(1, close)));
}

/** `ownNames` are the local names of XSLT's functions. */
function allNames({ compilation, stylesheet }: Scope, ownNames: readonly string[]): QName[] {
  const declared = [...compilation.functions.keys()].map((name) => name.slice(0, name.lastIndexOf("#")));
  return [
    ...RESERVED_NAMESPACES.flatMap((uri) => standardNames(uri).map((local) => new QName(local, uri))),
    ...ownNames.map((local) => new QName(local, FUNCTION_NAMESPACE)),
    ...[...declared, ...knownFunctionNames({ ...stylesheet, functions: new Map() })].map(splitExpanded),
  ];
}

function aritiesOf(names: readonly QName[], find: FindFunction, scope: Scope, at: Element): Arities {
  // Looking a function up counts as calling it, so the marks that this leaves go on a copy of the stylesheet.
  const aside = new Scope({ ...scope.compilation, stylesheet: { ...scope.stylesheet } }, undefined);
  const declared = [...scope.compilation.functions.keys()].map((name) => Number(name.slice(name.lastIndexOf("#") + 1)));
  const counts = [...new Set([...ARITIES, ...declared])];
  const rangesOf = (name: QName): [number, number][] =>
    find(name, MOST_ARGUMENTS, aside, at) === undefined
      ? counts.filter((count) => find(name, count, aside, at) !== undefined).map((count) => [count, count])
      : [[2, MOST_ARGUMENTS]];
  return new Map(
    names.map((name) => [name.expanded, rangesOf(name)] as const).filter(([, ranges]) => ranges.length > 0),
  );
}

export function functionAvailable(find: FindFunction, ownNames: () => readonly string[]): XsltFunction {
  const call = ([name, ...arity]: readonly Term[], _: CallSite, scope: Scope, at: Element): Term => {
    const operand = (c: Compiler): Held => {
      const fixed = typeof name.constant === "string" && nameFromText(name.constant, at.namespaces, FUNCTION_NAMESPACE);
      const known = aritiesOf(fixed ? [fixed] : allNames(scope, ownNames()), find, scope, at);
      const given = [c.string(textOf(name)), ...arity.map((count) => sequenceCode(c, count))];
      return {
        as: "boolean",
        code: c.code.apply(hasFunction, "run", c.code.use(known), c.code.use(at.namespaces), ...given),
      };
    };
    return term({ sequence: ONE_BOOLEAN, parts: [name, ...arity], needs: NEEDS_TRANSFORM, operand });
  };
  return compiled(["xs:string", "xs:integer"], "xs:boolean", call, 1);
}
