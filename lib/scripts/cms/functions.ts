import { XmlTransformError } from "../../base/errors.js";
import type { FunctionModule } from "../../runtime/library/define.js";
import type { LibraryFunction } from "../../runtime/xpath/library.js";
import { NodeSet } from "../../runtime/xpath/node-set.js";
import { toBoolean, toNumber, toText, type Value, type ValueType } from "../../runtime/xpath/values.js";
import type { HostFunction } from "../../runtime/xslt/host.js";
import { NO_NAMESPACES } from "../../xml/names.js";
import { DotNetException, Unsupported } from "../dotnet/runtime/exceptions.js";
import { typeOf } from "../dotnet/runtime/objects.js";
import { active, charged, type ScriptRun } from "../dotnet/runtime/script-run.js";
import { DDWRT } from "./ddwrt.js";
import { EXSLT_MODULES } from "./exslt.js";
import { DDWRT_NAMESPACE, EXSLT_PREFIX, UMBRACO_NAMESPACE } from "./namespaces.js";
import { UMBRACO_LIBRARY } from "./umbraco.js";

export interface CmsFunctions {
  has(uri: string, local: string): boolean;
  /** For one that it has. */
  bind(uri: string, local: string, run: ScriptRun): HostFunction;
}

const MODULES: ReadonlyMap<string, FunctionModule> = new Map([
  [UMBRACO_NAMESPACE, UMBRACO_LIBRARY],
  [DDWRT_NAMESPACE, DDWRT],
  ...Object.entries(EXSLT_MODULES).map(([name, module]) => [EXSLT_PREFIX + name, module] as const),
]);

function find(uri: string, local: string): LibraryFunction | undefined {
  const module = MODULES.get(uri);
  return module !== undefined && Object.hasOwn(module, local) ? module[local] : undefined;
}

function converted(value: Value, type: ValueType, name: string): Value {
  if (type === "any" || (type === "node-set" && value instanceof NodeSet)) return value;
  if (type !== "node-set") return { string: toText, number: toNumber, boolean: toBoolean }[type](value);
  throw new XmlTransformError("extension", `${name}() takes a node-set, but was given another value.`);
}

function bind(uri: string, local: string, run: ScriptRun): HostFunction {
  const { parameters, required = parameters.length, call } = find(uri, local) as LibraryFunction;
  const invoke: HostFunction = (args, tree, node) => {
    if (args.length < required || args.length > parameters.length) {
      const counts = required === parameters.length ? required : `${required} to ${parameters.length}`;
      throw new XmlTransformError("extension", `${local}() takes ${counts} arguments, but was given ${args.length}.`);
    }
    const given = args.map((value, index) => converted(value, parameters[index], local));
    const outer = active.run;
    active.run = run;
    try {
      return charged(
        call({ environment: run.environment, tree, node, namespaces: NO_NAMESPACES }, ...(given as never[])),
      );
    } catch (thrown) {
      if (thrown instanceof Unsupported) throw new XmlTransformError("extension", `${local}() ${thrown.message}.`);
      if (!(thrown instanceof DotNetException)) throw thrown;
      throw new XmlTransformError("extension", `${local}() threw ${typeOf(thrown).toText()}: ${thrown.message}`);
    } finally {
      active.run = outer;
    }
  };
  return parameters.some((type) => type === "node-set" || type === "any")
    ? Object.assign(invoke, { seesNodes: "arguments" } as const)
    : invoke;
}

export const CMS_FUNCTIONS: CmsFunctions = { has: (uri, local) => find(uri, local) !== undefined, bind };
