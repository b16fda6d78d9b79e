import { FUNCTION_NAMESPACE } from "../../runtime/xpath/v3/context.js";
import type { Definition } from "../../runtime/xpath/v3/functions/define.js";
import { definitionsOf, namesInLibrary } from "../../runtime/xpath/v3/functions/library.js";
import { ANY_ATOM, atomicType, many, optional } from "../../runtime/xpath/v3/types/sequence-type.js";
import {
  ANY_ATOMIC,
  ATOMIC_TYPES,
  NOTATION,
  QNAME,
  SCHEMA_NAMESPACE,
} from "../../runtime/xpath/v3/values/atomic-types.js";
import { isCatchable } from "../../runtime/xpath/v3/values/errors.js";
import { Atomic } from "../../runtime/xpath/v3/values/items.js";
import { castTerm } from "./terms/arithmetic.js";
import type { Callee } from "./terms/function-items.js";
import { INTRINSIC_NAMES, intrinsicCallee, refinedCall } from "./terms/intrinsics.js";
import { libraryCallee } from "./terms/library-calls.js";
import { LIST_TYPES, listCast } from "./terms/list-casts.js";
import { constant } from "./terms/primaries.js";
import type { Term } from "./terms/term.js";

/** Section 18 of Functions and Operators. */
function constructorFunction(local: string): Callee | undefined {
  const parameters = [optional(ANY_ATOM)];
  const member = LIST_TYPES.get(local);
  if (member !== undefined)
    return { parameters, result: many(atomicType(member)), call: ([value]) => listCast(value, member, true) };
  const type = ATOMIC_TYPES.get(local);
  if (type === undefined || type === ANY_ATOMIC || type === NOTATION) return undefined;
  return {
    parameters,
    result: optional(atomicType(type)),
    call: ([value], { context }) => castTerm(value, type, true, context.namespaces),
  };
}

/** `QName()` of two literals is worked out at once, so that `function-lookup()` with it needs no compiler later. */
function literalName({ implementation }: Definition, args: readonly Term[]): Term | undefined {
  const texts = args.map((argument) => argument.constant);
  if (!texts.every((text) => typeof text === "string")) return undefined;
  try {
    return constant(new Atomic(QNAME, Reflect.apply(implementation, undefined, texts)));
  } catch (error) {
    if (isCatchable(error)) return undefined;
    throw error;
  }
}

/** A function of XPath 3.1 itself. `onUse` hears of its definition. */
export function standardFunction(
  uri: string,
  local: string,
  arity: number,
  onUse?: (definition: Definition) => void,
): Callee | undefined {
  if (uri === SCHEMA_NAMESPACE) return arity === 1 ? constructorFunction(local) : undefined;
  const intrinsic = uri === FUNCTION_NAMESPACE ? intrinsicCallee(local, arity) : undefined;
  if (intrinsic !== undefined) return intrinsic;
  for (const definition of definitionsOf(uri, local)) {
    const callee = libraryCallee(definition, local, arity);
    if (callee === undefined) continue;
    onUse?.(definition);
    return uri === FUNCTION_NAMESPACE
      ? {
          ...callee,
          call: (args, site) =>
            (local === "QName" && literalName(definition, args)) || refinedCall(local, callee.call(args, site), args),
        }
      : callee;
  }
  return undefined;
}

/** The local names of the standard's functions in a namespace. */
export function standardNames(uri: string): string[] {
  if (uri === SCHEMA_NAMESPACE) return [...ATOMIC_TYPES.keys(), ...LIST_TYPES.keys()];
  return [...namesInLibrary(uri), ...(uri === FUNCTION_NAMESPACE ? INTRINSIC_NAMES : [])];
}
