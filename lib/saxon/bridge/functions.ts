// The functions that saxon-js lacks: the application's extensions, and our EXSLT and msxsl library.
import { XmlTransformError } from "../../base/errors.js";
import { standardLibrary } from "../../runtime/library/standard-library.js";
import type { LibraryFunction } from "../../runtime/xpath/library.js";
import { toBoolean, toNodeSet, toNumber, toText, type Value, type ValueType } from "../../runtime/xpath/values.js";
import type { HostFunction, ReadingHost } from "../../runtime/xslt/host.js";
import { expandedName, NO_NAMESPACES } from "../../xml/names.js";
import type { HostCallSite } from "../rewrite/call-sites.js";

const CONVERSIONS: Readonly<Record<ValueType, (value: Value) => Value>> = {
  string: toText,
  number: toNumber,
  boolean: toBoolean,
  "node-set": toNodeSet,
  any: (value) => value,
};

export function hasFunction(uri: string, local: string, host: ReadingHost): boolean {
  return host.functions.has(uri, local) || standardLibrary.has(expandedName(uri, local));
}

export function findFunction(
  { uri, local, element }: Extract<HostCallSite, { uri: string }>,
  host: ReadingHost,
): HostFunction {
  const standard: LibraryFunction | undefined = standardLibrary.get(expandedName(uri, local));
  if (standard === undefined || host.functions.has(uri, local)) return host.functions.find(uri, local);
  const namespaces = element?.tree.scope(element.node) ?? NO_NAMESPACES;
  const { parameters, required = parameters.length } = standard;
  return (args, tree, node) => {
    if (args.length < required || args.length > parameters.length) {
      throw new XmlTransformError("stylesheet", `${local}() cannot take ${args.length} arguments.`);
    }
    const converted = args.map((value, index) => CONVERSIONS[parameters[index]](value));
    return standard.call({ environment: host, tree, node, namespaces }, ...(converted as never[]));
  };
}
