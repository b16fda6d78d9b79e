// A piece of a script that becomes one JavaScript function. It is translated when it is first needed, and only once.
import { enumeratorOf } from "../../dotnet/collections/lists.js";
import { OBJECT, VOID } from "../../dotnet/library.js";
import type { Parameter, Type } from "../../dotnet/model/type.js";
import { attempt, fail, invalid, Unsupported } from "../../dotnet/runtime/exceptions.js";
import { endedWithoutResult, placed } from "../../dotnet/runtime/operations.js";
import { burn } from "../../dotnet/runtime/script-run.js";
import { call, newName, reference, referenced, run, withOutput, withTemporaries } from "../rules/code.js";
import { copied, parameterValue, type Slot, type Value, value } from "../rules/operand.js";
import type { Syntax } from "../syntax/syntax.js";
import { meaningOf } from "./expressions.js";
import { copyingStructs } from "./lambdas.js";
import { Scope, type Unit } from "./scope.js";
import { statement } from "./statements.js";
import type { TypeScope } from "./type-names.js";

export interface Plan {
  readonly node: Syntax;
  readonly types: TypeScope;
  /** Otherwise the function takes its object first. */
  readonly isStatic: boolean;
  readonly parameters: readonly Parameter[];
  readonly returns: Type;
  /** Set for a function of the block itself. */
  readonly method?: string;
  write(scope: Scope): string;
}

type Run = (...args: unknown[]) => unknown;

export interface Translation {
  readonly run: Run;
  /** What it would report, if it came to those statements. */
  readonly problems: readonly Unsupported[];
  readonly uses: readonly Routine[];
}

export function newScope(types: TypeScope, method?: string): Scope {
  const unit: Unit = { method, places: [], problems: [], meaningOf, statement };
  return new Scope({ unit, types, returns: VOID });
}

export function checkSyntax(node: Syntax, scope: Scope): void {
  const { fault } = node;
  if (fault === undefined) return;
  const found = fault.text.trim().split("\n", 1)[0].slice(0, 40);
  scope.at(fault, () => invalid(found === "" ? "something is missing here" : `\`${found}\` is not expected here`));
}

/** A struct's code may assign to `this`, which changes the variable that holds it. */
function selfOf(type: Type): Value {
  const locate = (): Slot => ({ setup: [], get: "self", set: (code) => call(Object.assign, "self", code) });
  return value("self", type, { isNeverNull: true, locate: type.isValueType ? locate : undefined });
}

function writeFunction({ node, types, isStatic, parameters, returns, write }: Plan, outer: Scope): string {
  checkSyntax(node, outer);
  const names = parameters.map(() => newName("v"));
  const list = [...(isStatic ? [] : ["self"]), ...names].join(", ");
  const self = isStatic ? undefined : selfOf(types.owner);
  const isIterator = /^IEnumera/.test(returns.name) && [...node.descendants()].some(({ type }) => type === "yield");
  const yields = isIterator ? (returns.args[0] ?? OBJECT) : undefined;
  const start = outer.mark(node);
  const body = withTemporaries(() =>
    outer.block({ self, returns, yields }, (scope) => {
      for (const [index, parameter] of parameters.entries())
        scope.bind(parameter.name, parameterValue(names[index], parameter));
      return write(scope);
    }),
  );
  const ending = returns === VOID || isIterator ? "" : `${start};\n${call(endedWithoutResult)};\n`;
  const rethrow = `throw ${call(placed, "thrown", `${reference(outer.around.unit.places)}[at]`)};`;
  const whole = `(${list}) {\nlet ${start};\ntry {\n${call(burn)};\n${copyingStructs(names, parameters)}${body}${ending}} catch (thrown) {\n${rethrow}\n}\n}`;
  if (!isIterator) return `function ${whole}`;
  const given = [...(self === undefined ? [] : [copied(self)]), ...names].join(", ");
  const sequence = `({ [Symbol.iterator]: () => (function* ${whole})(${given}) })`;
  return `(${list}) => ${returns.name === "IEnumerator" ? call(enumeratorOf, sequence) : sequence}`;
}

function translate(plan: Plan): Translation {
  const scope = newScope(plan.types, plan.method);
  const code = attempt(() => scope.at(plan.node, () => writeFunction(plan, scope)));
  if (code instanceof Unsupported) return { run: () => fail(code), problems: [code], uses: [] };
  const uses = referenced().filter((object) => object instanceof Routine);
  return { run: run(`return ${code};`) as Run, problems: scope.around.unit.problems, uses };
}

export class Routine {
  run: Run = (...args) => this.translation.run(...args);
  private translated: Translation | undefined = undefined;

  constructor(readonly plan: Plan) {}

  get translation(): Translation {
    this.translated ??= withOutput(() => translate(this.plan));
    this.run = this.translated.run;
    return this.translated;
  }

  /** Code that calls it. */
  call(args: readonly string[]): string {
    return `${reference(this)}.run(${args.join(", ")})`;
  }
}
