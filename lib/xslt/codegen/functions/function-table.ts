import { FUEL_PER_FOREIGN_CALL, meter } from "../../../base/deadline.js";
import { didYouMean } from "../../../base/text/suggest.js";
import {
  EXSLT_COMMON,
  EXSLT_DYNAMIC,
  MSXSL_NAMESPACE,
  SAXON_6_NAMESPACE,
  XALAN_NAMESPACES,
} from "../../../runtime/namespaces.js";
import type { LibraryFunction } from "../../../runtime/xpath/library.js";
import type { ValueType } from "../../../runtime/xpath/values.js";
import type { HostCall } from "../../../runtime/xslt/run.js";
import { isElementAvailable, isFunctionAvailable } from "../../../runtime/xslt/values.js";
import { expandedName } from "../../../xml/names.js";
import type { Operand } from "../../../xpath/codegen/context.js";
import { setCode, store } from "../../../xpath/codegen/streams.js";
import { CORE_FUNCTIONS } from "../../../xpath/functions.js";
import {
  type Expression,
  failure,
  HAS_EFFECTS,
  NEEDS_FOCUS,
  NEEDS_NODE,
  NEEDS_TRANSFORM,
  type Signature,
} from "../../../xpath/syntax.js";
import type { Routine, Stylesheet } from "../../model.js";
import type { Scope } from "../../read/scope.js";
import { AVAILABLE_ELEMENTS, v3Hint } from "../../read/vocabulary.js";
import type { StyleCompiler } from "../compiler.js";
import { dynamicEvaluate } from "./dynamic.js";
import {
  FRAGMENT_FUNCTIONS,
  fixedName,
  NODE_SET_FUNCTION,
  nameArgument,
  OBJECT_TYPE_FUNCTION,
  type StyleFunction,
  styleFunction,
  XSLT_FUNCTIONS,
} from "./xslt-functions.js";

export const DYNAMIC_EVALUATE: string = expandedName(EXSLT_DYNAMIC, "evaluate");

/** Code for those of `names` that the argument could be. */
function namesInQuestion(c: StyleCompiler, fixed: string | undefined, names: Iterable<string>): string {
  return c.code.use(new Set([...names].filter((name) => fixed === undefined || name === fixed)));
}

/** The functions of XSLT 1.0 and its libraries that a stylesheet can call, as against the application's. */
export function knownFunctionNames({ functions, library }: Stylesheet): string[] {
  return [...BUILT_IN.keys(), DYNAMIC_EVALUATE, ...functions.keys(), ...library.keys()];
}

const functionAvailable = styleFunction(
  { least: 1, most: 1, returns: "boolean", needs: NEEDS_TRANSFORM },
  ({ args: [name], namespaces }, c) => {
    const known = namesInQuestion(c, fixedName(name, namespaces), knownFunctionNames(c.generation.stylesheet));
    return { as: "boolean", code: c.code.apply(isFunctionAvailable, nameArgument(c, name, namespaces), known, "run") };
  },
);

const elementAvailable = styleFunction({ least: 1, most: 1, returns: "boolean" }, ({ args: [name], namespaces }, c) => {
  const fixed = fixedName(name, namespaces);
  if (fixed !== undefined)
    return { as: "boolean", code: String(isElementAvailable(fixed, namespaces, AVAILABLE_ELEMENTS)) };
  const rest = [namespaces, AVAILABLE_ELEMENTS].map((value) => c.code.use(value));
  return { as: "boolean", code: c.code.apply(isElementAvailable, nameArgument(c, name, namespaces), ...rest) };
});

const NODE_SET_NAMES: readonly string[] = [
  ...[MSXSL_NAMESPACE, EXSLT_COMMON, SAXON_6_NAMESPACE].map((uri) => expandedName(uri, "node-set")),
  ...XALAN_NAMESPACES.map((uri) => expandedName(uri, "nodeset")),
];

const BUILT_IN: ReadonlyMap<string, Signature> = new Map<string, Signature>([
  ...CORE_FUNCTIONS,
  ...FRAGMENT_FUNCTIONS,
  ...XSLT_FUNCTIONS,
  ["function-available", functionAvailable],
  ["element-available", elementAvailable],
  ...NODE_SET_NAMES.map((name): [string, Signature] => [name, NODE_SET_FUNCTION]),
  [expandedName(EXSLT_COMMON, "object-type"), OBJECT_TYPE_FUNCTION],
]);

const HOST_FUNCTION = styleFunction(
  { least: 0, most: Number.POSITIVE_INFINITY, returns: "any", needs: NEEDS_NODE | NEEDS_TRANSFORM | HAS_EFFECTS },
  ({ uri, local, codeIfMissing, args: given }, c) => {
    const args = given.map((argument) => c.value(argument)).join(", ");
    const call: HostCall = { uri, local, codeIfMissing };
    return {
      as: "any",
      code: c.code.awaited(`run.callHost(${c.code.use(call)}, [${args}], ${c.focus.tree}, ${c.focus.node})`),
    };
  },
);

export function isHostFunction(signature: Signature): boolean {
  return signature === HOST_FUNCTION;
}

/** A name in a namespace that nothing here defines is taken to be the application's, and looked up when it is called. */
export function resolveFunction(uri: string, local: string, scope: Scope): Signature | string {
  const name = expandedName(uri, local);
  const { functions, library } = scope.stylesheet;
  const routine = functions.get(name);
  if (routine !== undefined) return stylesheetFunction(routine);
  const builtIn = name === DYNAMIC_EVALUATE ? dynamicEvaluate(scope) : BUILT_IN.get(name);
  if (name === "document") scope.stylesheet.readsDocuments = true;
  if (builtIn !== undefined) return builtIn;
  const fromLibrary = library.get(name);
  if (fromLibrary !== undefined) return libraryFunction(fromLibrary);
  if (uri.startsWith("http://www.w3.org/")) scope.stylesheet.flaws.needsV3 = true;
  if (uri !== "") return HOST_FUNCTION;
  return `XPath 1.0 has no such function.${v3Hint(local) || didYouMean(local, BUILT_IN.keys())}`;
}

/** Its parameters may not have been read yet, so their number is checked when code is generated. */
function stylesheetFunction(routine: Routine): StyleFunction {
  const needs = NEEDS_FOCUS | NEEDS_TRANSFORM | HAS_EFFECTS;
  return styleFunction({ least: 0, most: Number.POSITIVE_INFINITY, returns: "any", needs }, ({ name, args }, c) => {
    const { length } = routine.parameters;
    if (args.length > length)
      return c.operand(failure(`${name}() takes at most ${length} arguments, but is given ${args.length}.`));
    const values = args.map((argument) => c.value(argument));
    const call = c.passes.routineUnit(c.generation, routine).call(c.code, [...c.focusArguments, ...values]);
    return { as: "any", code: c.code.constant(call) };
  });
}

function converted(c: StyleCompiler, argument: Expression, type: ValueType): string {
  if (type === "node-set") return setCode(c.code, store(c.code, c.nodes(argument)));
  return type === "any" ? c.value(argument) : c[type](argument);
}

function libraryFunction(definition: LibraryFunction): StyleFunction {
  const { parameters, required, returns, volatile, asText } = definition;
  const needs = NEEDS_NODE | NEEDS_TRANSFORM | (volatile ? HAS_EFFECTS : 0);
  const signature = { least: required ?? parameters.length, most: parameters.length, returns, needs };
  return styleFunction(
    { ...signature, asText: asText && libraryFunction(asText) },
    ({ args, namespaces }, c): Operand => {
      const { code, focus } = c;
      const context = `{ environment: run.environment, tree: ${focus.tree}, node: ${focus.node}, namespaces: ${code.use(namespaces)} }`;
      const values = [context, ...args.map((argument, index) => converted(c, argument, parameters[index]))];
      const call = volatile
        ? `run.callVolatile(${code.use(definition)}, ${values.join(", ")})`
        : code.apply(definition.call, ...values);
      const result = code.constant(call);
      code.line(`${code.use(meter)}.fuel -= ${FUEL_PER_FOREIGN_CALL};`);
      return { as: returns === "node-set" ? "set" : returns, code: result };
    },
  );
}
