import type { Definition } from "../../../runtime/xpath/v3/functions/define.js";
import { parseSignatureType } from "../../../xpath/v3/parser/types.js";
import type { Callee, CallSite } from "../../../xpath/v3/terms/function-items.js";
import { libraryCallee } from "../../../xpath/v3/terms/library-calls.js";
import type { Term } from "../../../xpath/v3/terms/term.js";
import type { Element } from "../read/element.js";
import type { Scope } from "../read/scope.js";

/** Finds one of XSLT's own functions for a number of arguments. Unlike XPath's, these see the stylesheet. */
export type XsltFunction = (arity: number, scope: Scope, at: Element) => Callee | undefined;

/** A function that makes its own term. `least` is how many arguments must be given. */
export function compiled(
  parameters: readonly string[],
  result: string,
  call: (args: readonly Term[], site: CallSite, scope: Scope, at: Element) => Term,
  least: number = parameters.length,
): XsltFunction {
  return (arity, scope, at) =>
    arity < least || arity > parameters.length
      ? undefined
      : {
          parameters: parameters.slice(0, arity).map(parseSignatureType),
          result: parseSignatureType(result),
          call: (args, site) => call(args, site, scope, at),
        };
}

/** Functions in plain JavaScript, as those of XPath's library are. */
export function plainFunctions(definitions: Readonly<Record<string, Definition>>): Record<string, XsltFunction> {
  return Object.fromEntries(
    Object.entries(definitions).map(([name, definition]) => [name, (arity) => libraryCallee(definition, name, arity)]),
  );
}
