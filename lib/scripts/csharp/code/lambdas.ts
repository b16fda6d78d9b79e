// Lambdas and anonymous methods (C# 5, 7.15), and the bodies that they share with methods.
import { VOID } from "../../dotnet/library.js";
import type { Member, Parameter } from "../../dotnet/model/type.js";
import { invalid, lack } from "../../dotnet/runtime/exceptions.js";
import { burn } from "../../dotnet/runtime/script-run.js";
import { call, newName, withTemporaries } from "../rules/code.js";
import { type Callable, copied, parameterValue, type Value, value } from "../rules/operand.js";
import type { Syntax } from "../syntax/syntax.js";
import type { Scope, Surroundings } from "./scope.js";

/** The statement `return node`. */
export function returning(node: Syntax, scope: Scope): string {
  const { returns } = scope.around;
  if (node.type === "throw_expression" || returns === VOID) return `${scope.value(node).code};\nreturn;\n`;
  if (!Array.isArray(returns)) return `return ${scope.converted(node, returns).code};\n`;
  returns.push(scope.value(node));
  return "";
}

/** The statements that give a function its own copies, where the caller may be the library, which shares its structs. */
export function copyingStructs(names: readonly string[], parameters: readonly Parameter[]): string {
  const copies = parameters.map(({ type, passing }, index) =>
    type.needsCopies && passing === "value" ? `${names[index]} = ${copied(value(names[index], type))};\n` : "",
  );
  return copies.join("");
}

export function lambda(node: Syntax, scope: Scope): Callable {
  if (node.hasModifier("async")) lack("async");
  const list = node.optional("parameters");
  const written = list?.type === "implicit_parameter" ? [list] : list?.all("parameter");
  const body = node.optional("body") ?? node.child("block") ?? invalid("the function has no body");

  const write = (parameters: readonly Parameter[], returns: Surroundings["returns"]): string => {
    const names = parameters.map(() => newName("v"));
    const apart = { returns, yields: undefined, breakLabel: undefined, continueLabel: undefined, jumps: undefined };
    const code = withTemporaries(() =>
      scope.block(apart, (inner) => {
        for (const [index, each] of written?.entries() ?? [])
          inner.bind((each.optional("name") ?? each).name, parameterValue(names[index], parameters[index]));
        return body.type === "block" ? inner.statement(body) : returning(body, inner);
      }),
    );
    return `((${names.join(", ")}) => {\n${call(burn)};\n${copyingStructs(names, parameters)}${code}})`;
  };

  // Each overload asks again, and lambdas inside lambdas would multiply that.
  const tried = new Map<string, Value[]>();
  return {
    is: "callable",
    results(parameters: readonly Parameter[]): Value[] | undefined {
      const suits = (each: Syntax, index: number): boolean =>
        each.optional("type") === undefined || scope.type(each.field("type")) === parameters[index].type;
      if (written !== undefined && !(written.length === parameters.length && written.every(suits))) return undefined;
      const key = parameters.map(({ type }) => type.toText()).join();
      if (!tried.has(key)) {
        const results: Value[] = [];
        write(parameters, results);
        tried.set(key, results);
      }
      return tried.get(key);
    },
    toFunction: ({ parameters, returns }: Member): string => write(parameters, returns),
  };
}
