// Gives JScript the classes that C# blocks have, as JScript.NET did. Overloads are chosen at each call, by C#'s rules.
import { type Context, runInContext } from "node:vm";
import { fromValue } from "../../nodes/xml-node.js";
import type { Value as XPathValue } from "../../runtime/xpath/values.js";
import { run, withOutput, withTemporaries } from "../csharp/rules/code.js";
import { convert } from "../csharp/rules/conversions.js";
import { describeCall, positional, useChoice } from "../csharp/rules/members.js";
import { isNumeric } from "../csharp/rules/numeric.js";
import { NULL_TYPE, slotOf, value } from "../csharp/rules/operand.js";
import { choose } from "../csharp/rules/overloads.js";
import { converterTo, toXPath } from "../csharp/run/values.js";
import { BOOL, CHAR, DECIMAL, DEFAULT_USINGS, DOUBLE, INT, LIBRARY, OBJECT, STRING } from "../dotnet/library.js";
import { arrayOf, findType, isNamespace, typeNamed } from "../dotnet/model/registry.js";
import { entriesOf } from "../dotnet/model/signatures.js";
import type { Type } from "../dotnet/model/type.js";
import { DotNetException, lack, Unsupported } from "../dotnet/runtime/exceptions.js";
import { bare, box, listOf, objectsOf, typeOf } from "../dotnet/runtime/objects.js";
import { active, type ScriptRun } from "../dotnet/runtime/script-run.js";
import { prepareEncodings } from "../dotnet/text/encodings.js";
import { textOf } from "../dotnet/text/format.js";

/** A value as translated C# holds it. */
type Typed = readonly [held: unknown, type: Type];
type Use = readonly [call: (self: unknown, ...args: unknown[]) => unknown, returns: Type];

const wrapped = new WeakMap<object, Typed>();
const wrappedTypes = new WeakSet<object>();
const uses = new Map<string, Use | undefined>();

/** `asChars` reads a string of one character as a char, for members that take no string. */
function typed(given: unknown, asChars: boolean = false): Typed {
  if (given === null || given === undefined) return [null, NULL_TYPE];
  if (typeof given === "string") return asChars && given.length === 1 ? [given.charCodeAt(0), CHAR] : [given, STRING];
  if (typeof given === "number") return [given, Object.is(given, given | 0) ? INT : DOUBLE];
  if (typeof given === "boolean") return [given, BOOL];
  const known = wrapped.get(given as object);
  if (known !== undefined || !Array.isArray(given)) return known ?? [String(given), STRING];
  const items = Array.from(given, (item) => typed(item, asChars));
  const type = items.length > 0 && items.every((item) => item[1] === items[0][1]) ? items[0][1] : OBJECT;
  return [items.map((item) => (type === OBJECT ? box(...item) : item[0])), arrayOf(type)];
}

/** To set a property, the last of `types` is the value's. */
function useOf(owner: Type, name: string, isStatic: boolean, types: readonly Type[], sets: boolean): Use | undefined {
  const key = [owner.toText(), name, isStatic, sets, ...types].join();
  if (uses.has(key)) return uses.get(key);
  const use = withOutput((): Use | undefined => {
    const given = types.map((type, index) => value(`a${index}`, type));
    const args = positional(...(sets ? given.slice(0, -1) : given));
    const members = owner.members(name).filter((member) => member.isStatic === isStatic);
    const choice = choose(members, args);
    if (choice === undefined) return undefined;
    const body = withTemporaries(() => {
      const result = useChoice(choice, value("self", owner), args);
      if (!sets) return `return ${result.code};`;
      const { setup, set } = slotOf(result);
      return [...setup, set(convert(given[given.length - 1], result.type).code)].join(";");
    });
    return [
      run(`return (${["self", ...given.map(({ code }) => code)]}) => {${body}};`) as Use[0],
      choice.member.returns,
    ];
  });
  uses.set(key, use);
  return use;
}

export class DotNetBridge {
  constructor(private readonly scriptRun: ScriptRun) {}

  /** Adds the types of `usings` as globals, and .NET's members to JavaScript's strings, numbers and `Math`. */
  install(context: Context, usings: readonly string[]): void {
    const builtIn = (name: string): object | undefined => runInContext(`globalThis.${name}`, context);
    for (const { name, namespace, parameters } of LIBRARY) {
      if (parameters.length > 0 || ![...DEFAULT_USINGS, ...usings].includes(namespace)) continue;
      const existing = builtIn(name);
      if (existing === undefined) this.define(context, name, () => this.wrapType(typeNamed(name)));
      else if (name === "String" || name === "Math") this.extend(existing, name, true);
    }
    this.extend(builtIn("String.prototype") as object, "String", false);
    this.extend(builtIn("Number.prototype") as object, "Double", false);
    this.define(context, "System", () => this.wrapNamespace("System"));
  }

  isType(given: object): boolean {
    return wrappedTypes.has(given);
  }

  /** A node list that is an XPathNodeIterator too, or a node that is an XPathNavigator too. */
  argument(given: XPathValue, plain: unknown): unknown {
    if (typeof given !== "object") return plain;
    const object = this.wrap(converterTo(OBJECT)(given), OBJECT) as object;
    return new Proxy(plain as object, {
      get: (target, name) => Reflect.get(typeof name === "string" && /^[A-Z]/.test(name) ? object : target, name),
    });
  }

  /** What a function's result is for the stylesheet. */
  result(given: unknown): unknown {
    const known = wrapped.get(given as object);
    return known === undefined ? given : fromValue(this.running(() => toXPath(...known)));
  }

  /** It is not enumerable, and a script may still use the name for something of its own. */
  private define(target: object, name: string, get: (this: unknown) => unknown): void {
    const set = function (this: object, own: unknown): void {
      Object.defineProperty(target, name, { value: own, writable: true, enumerable: true });
    };
    Object.defineProperty(target, name, { get, set, configurable: true });
  }

  private extend(target: object, typeName: string, isStatic: boolean): void {
    const { definition } = LIBRARY.find(({ name }) => name === typeName) as (typeof LIBRARY)[number];
    for (const [name, entries] of entriesOf(definition)) {
      if (!/^[A-Z]/.test(name) || name in target || !entries.some((entry) => entry.isStatic === isStatic)) continue;
      const read = (self: unknown): unknown =>
        isStatic ? this.member(undefined, typeNamed(typeName), name) : this.member(...typed(self?.valueOf()), name);
      this.define(target, name, function (this: unknown): unknown {
        return read(this);
      });
    }
  }

  private running<Result>(work: () => Result): Result {
    const outer = active.run;
    active.run = this.scriptRun;
    try {
      return work();
    } catch (thrown) {
      if (thrown instanceof Unsupported) throw new TypeError(`It ${thrown.message}.`);
      if (!(thrown instanceof DotNetException)) throw thrown;
      throw Object.assign(new Error(thrown.message), { name: typeOf(thrown).name, Message: thrown.message });
    } finally {
      active.run = outer;
    }
  }

  /** `self` is undefined for a static member. */
  private use(self: unknown, owner: Type, name: string, given: readonly unknown[], sets: boolean = false): unknown {
    return this.running(() => {
      for (const asChars of [false, true]) {
        const args = given.map((arg) => typed(arg, asChars));
        const types = args.map(([, type]) => type);
        const [call, returns] = useOf(owner, name, self === undefined, types, sets) ?? [];
        if (call === undefined || returns === undefined) continue;
        const result = call(self, ...args.map(([held]) => held));
        return sets || returns.kind === "void" ? undefined : this.wrap(result, returns);
      }
      return lack(describeCall(`${owner}.${name}`, positional(...given.map((arg) => value("", typed(arg)[1])))));
    });
  }

  private member(self: unknown, owner: Type, name: string): unknown {
    const [first] = owner.members(name);
    if (first?.kind === "method") return (...args: unknown[]): unknown => this.use(self, owner, name, args);
    if (first !== undefined) return this.use(self, owner, name, []);
    return /^[A-Z]/.test(name) ? this.running(() => lack(`${owner}.${name}`)) : undefined;
  }

  private wrap(result: unknown, declared: Type): unknown {
    if (result === null || typeof result === "string" || typeof result === "boolean") return result;
    const object = box(result, declared);
    const [held, type] = [bare(object), typeOf(object)];
    if (type === CHAR) return textOf(object);
    if (isNumeric(type) && type !== DECIMAL && (typeof held === "number" || Number.isSafeInteger(Number(held))))
      return Number(held);
    const text = (): string => this.running(() => textOf(object));
    const isNumber = isNumeric(type) || type.kind === "enum";
    const own: Record<PropertyKey, unknown> = {
      toString: text,
      [Symbol.toPrimitive]: (hint: string): unknown =>
        isNumber && hint === "number" ? Number(type === DECIMAL ? toXPath(held, type) : held) : text(),
      [Symbol.iterator]: (): unknown =>
        this.running(() =>
          listOf(objectsOf(object as unknown[]))
            .map((item) => this.wrap(item, OBJECT))
            .values(),
        ),
    };
    // `list[0]` and `table["key"]` mean the indexer.
    const keyOf = (name: string): unknown[] | undefined => {
      if (type.members(name).length > 0 || type.members("this").length === 0 || name === "then") return undefined;
      return [/^\d+$/.test(name) ? Number(name) : name];
    };
    const proxy = new Proxy(own, {
      get: (_, name): unknown => {
        if (typeof name === "symbol" || Object.hasOwn(own, name)) return own[name];
        if (name === "length" && type.kind === "array") return (held as unknown[]).length;
        const key = keyOf(name);
        return key === undefined ? this.member(held, type, name) : this.use(held, type, "this", key);
      },
      set: (_, name: string, given): boolean => {
        const key = keyOf(name);
        this.use(held, type, key === undefined ? name : "this", [...(key ?? []), given], true);
        return true;
      },
    });
    wrapped.set(proxy, [held, type]);
    return proxy;
  }

  private wrapType(type: Type): object {
    // Only a function can be the target of `new`.
    const proxy = new Proxy(class {}, {
      get: (target, name) =>
        typeof name === "string" && /^[A-Z]/.test(name)
          ? this.member(undefined, type, name)
          : Reflect.get(target, name),
      construct: (_, args) => Object(this.use(undefined, type, "new", args)),
    });
    wrappedTypes.add(proxy);
    return proxy;
  }

  private wrapNamespace(namespace: string): object {
    const get = (_: object, name: string | symbol): unknown => {
      if (typeof name === "symbol" || !/^[A-Z]/.test(name)) return undefined;
      const [type, whole] = [findType(name), `${namespace}.${name}`];
      if (type?.shape.namespace === namespace) return this.wrapType(type);
      return isNamespace(whole) ? this.wrapNamespace(whole) : this.running(() => lack(whole));
    };
    return new Proxy({}, { get });
  }
}

export async function loadBridge(code: string): Promise<typeof DotNetBridge> {
  await prepareEncodings(code);
  return DotNetBridge;
}
