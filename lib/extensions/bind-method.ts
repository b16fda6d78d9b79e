import { isUint8Array } from "../base/built-ins.js";
import { excerpt, XmlTransformError } from "../base/errors.js";
import { failureOf } from "../base/failure.js";
import { andThen, isThenable, type MaybePromise, onFirstUse, retrying } from "../base/pending.js";
import { toValue } from "../nodes/to-value.js";
import { caller, fromValue, wrapNode, type XmlNode } from "../nodes/xml-node.js";
import { parseDateTime, toEpochMilliseconds } from "../runtime/library/date-time.js";
import type { Environment } from "../runtime/xpath/library.js";
import { NodeSet } from "../runtime/xpath/node-set.js";
import { toBoolean, toNumber, toText, type Value } from "../runtime/xpath/values.js";
import type { HostFunction } from "../runtime/xslt/host.js";
import type { Tree } from "../xml/tree.js";
import { type ArgumentType, declaredTypes, type ExtensionContext, type PlainArgumentType } from "./declare-function.js";
import type { Method } from "./methods.js";

export interface CallSetting {
  readonly environment: Environment;
  emitFile(path: string, content: string | Uint8Array): void;
}

type PrepareArguments = (args: Value[], tree: Tree, node: number) => unknown[];

/** Stands for an argument that cannot have the declared type. */
const MISMATCH = Symbol("mismatch");

const CONVERTERS: Readonly<Record<PlainArgumentType, readonly [convert: (value: Value) => unknown, expected: string]>> =
  {
    string: [toText, "a string"],
    number: [toNumber, "a number"],
    boolean: [toBoolean, "a boolean"],
    date: [toDate, "a date such as 2026-03-01 or 2026-03-01T09:30:00Z"],
    node: [firstNode, "a node-set"],
    nodes: [(value: Value): unknown => (typeof value === "object" ? fromValue(value) : MISMATCH), "a node-set"],
    any: [fromValue, "any value"],
  };

const textReader = onFirstUse(() => import("../xml/read/read-text.js"));

function toDate(value: Value): unknown {
  const parsed = parseDateTime(toText(value));
  return parsed?.year === undefined ? MISMATCH : new Date(toEpochMilliseconds(parsed));
}

function firstNode(value: Value): unknown {
  if (typeof value !== "object") return MISMATCH;
  if (!(value instanceof NodeSet)) return wrapNode(value.toTree(), 0);
  return value.nodes.length === 0 ? undefined : wrapNode(value.treeAt(0), value.nodes[0]);
}

function createContext(setting: CallSetting, tree: Tree, node: number): ExtensionContext {
  const { limits, deadline, locale } = setting.environment;
  return {
    locale,
    get node(): XmlNode {
      return wrapNode(tree, node);
    },
    emitFile(path: string, content: string | Uint8Array): void {
      if (typeof path !== "string" || !(typeof content === "string" || isUint8Array(content))) {
        throw new TypeError("emitFile takes a relative path, and a string or bytes.");
      }
      setting.emitFile(path, content);
    },
    parseXml(content: string): XmlNode {
      if (typeof content !== "string") throw new TypeError("parseXml takes a string of XML.");
      return wrapNode(
        textReader().readText({ content, url: tree.source.url, name: "(parsed string)" }, { limits, deadline }),
        0,
      );
    },
  };
}

function plainArguments(args: Value[]): unknown[] {
  return args.map((value) => (typeof value === "object" ? toText(value) : value));
}

function declaredArguments(name: string, types: readonly ArgumentType[], setting: CallSetting): PrepareArguments {
  const given = types.filter((type) => type !== "context");
  const required = given.findLastIndex((type) => !type.endsWith("?")) + 1;
  const converters = types.map((type) =>
    type === "context" ? undefined : CONVERTERS[type.replace("?", "") as PlainArgumentType],
  );
  return (args: Value[], tree: Tree, node: number): unknown[] => {
    if (args.length < required || args.length > given.length) {
      const count = `${args.length} argument${args.length === 1 ? "" : "s"}`;
      throw new XmlTransformError(
        "extension",
        `Found ${count} in a call to ${name}(), which is declared as ${name}(${given.join(", ")}).`,
      );
    }
    let used = 0;
    return converters.map((converter) => {
      if (converter === undefined) return createContext(setting, tree, node);
      if (used === args.length) return undefined;
      const value = args[used++];
      const converted = converter[0](value);
      if (converted !== MISMATCH) return converted;
      throw new XmlTransformError(
        "extension",
        `Found ${excerpt(toText(value))} as argument ${used} of ${name}() but expected ${converter[1]}.`,
      );
    });
  };
}

/** Calls the application's code, and turns what it returns or throws into what the engine takes. */
export function createInvoker(
  name: string,
  method: Method,
  environment: Environment,
): (args: unknown[]) => MaybePromise<Value> {
  const { implementation, receiver } = method;
  const subject = `The value that ${name}() returned`;
  const accept = (result: unknown): Value => toValue(result, subject, "extension");
  const fail = (thrown: unknown): never => {
    throw failureOf(`The function ${name}()`, thrown);
  };
  return (args: unknown[]): MaybePromise<Value> => {
    const outer = caller.environment;
    caller.environment = environment;
    let result: unknown;
    try {
      result = Reflect.apply(implementation, receiver, args);
    } catch (thrown) {
      fail(thrown);
    } finally {
      caller.environment = outer;
    }
    return isThenable(result) ? Promise.resolve(result).then(accept, fail) : accept(result);
  };
}

export function bindMethod(name: string, method: Method, setting: CallSetting): HostFunction {
  const types = declaredTypes(method.implementation);
  const prepare: PrepareArguments = types === undefined ? plainArguments : declaredArguments(name, types, setting);
  const invoke = createInvoker(name, method, setting.environment);
  const call = (args: Value[], tree: Tree, node: number): MaybePromise<Value> => invoke(prepare(args, tree, node));
  if (!types?.some((type) => /^(?:node|any|context)/.test(type))) return call;
  if (!types.includes("context")) return Object.assign(call, { seesNodes: "arguments" } as const);
  // The context's `parseXml` cannot wait.
  const callWhenReady: HostFunction = (...args) => andThen(retrying(textReader), () => call(...args));
  return Object.assign(callWhenReady, { seesNodes: "context" } as const);
}
