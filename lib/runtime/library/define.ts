// What the modules of library functions share.

import { LONGEST_STRING } from "#platform";
import { meter } from "../../base/deadline.js";
import { limitError } from "../../base/limits.js";
import { TreeBuilder } from "../../output/tree-builder.js";
import { expandedName, NO_NAMESPACES, QName } from "../../xml/names.js";
import type { CallContext, FunctionLibrary, LibraryFunction } from "../xpath/library.js";
import { NodeSet } from "../xpath/node-set.js";
import type { Value, ValueType } from "../xpath/values.js";

/** The functions of one namespace, by local name. */
export type FunctionModule = Readonly<Record<string, LibraryFunction>>;

interface Types {
  string: string;
  number: number;
  boolean: boolean;
  "node-set": NodeSet;
  any: Value;
}

type Parameter = ValueType | `${ValueType}?`;

type ArgumentOf<Type> = Type extends ValueType
  ? Types[Type]
  : Type extends `${infer Plain extends ValueType}?`
    ? Types[Plain] | undefined
    : never;

/** A trailing "?" marks a parameter that may be left out. */
export function define<const Parameters extends readonly Parameter[], Returns extends ValueType>(
  parameters: Parameters,
  returns: Returns,
  call: (
    context: CallContext,
    ...args: { -readonly [Index in keyof Parameters]: ArgumentOf<Parameters[Index]> }
  ) => Types[Returns],
): LibraryFunction {
  return {
    parameters: parameters.map((parameter) => parameter.replace("?", "") as ValueType),
    required: parameters.filter((parameter) => !parameter.endsWith("?")).length,
    returns,
    call: call as unknown as LibraryFunction["call"],
  };
}

/** Charges for work in a loop or in bulk, and ends the transform if its time is up. */
export function spend({ environment }: CallContext, steps: number = 1): void {
  meter.fuel -= steps;
  if (meter.fuel < 0) environment.deadline.check();
}

/** Call it before making a string of this length. */
export function checkLength(context: CallContext, length: number, maker: string): void {
  const { limits } = context.environment;
  if (length <= limits.maxOutputBytes && length <= LONGEST_STRING) return;
  throw limitError(`${maker} would make too long a string`, "maxOutputBytes", limits);
}

/** Sibling elements in a new document, one for each text. */
export function elementsOf(context: CallContext, local: string, texts: Iterable<string>): NodeSet {
  const name = new QName(local);
  const { url } = context.tree.source;
  const builder = new TreeBuilder({ url, name: `(${local} elements)`, text: "" }, context.environment.limits);
  for (const text of texts) {
    builder.startElement(name, NO_NAMESPACES);
    builder.text(text);
    builder.endElement();
    spend(context);
  }
  const tree = builder.finish();
  return new NodeSet(tree, tree.children(0));
}

/** `modules` are by namespace. */
export function libraryOf(modules: Readonly<Record<string, FunctionModule>>): FunctionLibrary {
  return new Map(
    Object.entries(modules).flatMap(([uri, functions]) =>
      Object.entries(functions).map(([local, definition]) => [expandedName(uri, local), definition] as const),
    ),
  );
}
