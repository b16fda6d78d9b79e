import { type Context, createContext, runInContext, Script } from "node:vm";
import { excerpt, XmlTransformError } from "../../base/errors.js";
import { failureOf } from "../../base/failure.js";
import type { MaybePromise } from "../../base/pending.js";
import { underWatchdog } from "../../base/watchdog.js";
import { createInvoker } from "../../extensions/bind-method.js";
import type { Method } from "../../extensions/methods.js";
import { describeBlock } from "../../extensions/script-functions.js";
import type { Environment } from "../../runtime/xpath/library.js";
import type { Value } from "../../runtime/xpath/values.js";
import type { HostFunction } from "../../runtime/xslt/host.js";
import type { ScriptRun } from "../dotnet/runtime/script-run.js";
import type { DotNetBridge } from "./dot-net-bridge.js";
import { TICK, ticker } from "./guard-loops.js";
import { type DomNodes, Enumerator, toScriptArgument } from "./msxml-dom.js";
import { type PreparedScript, usingsOf } from "./prepare-script.js";

/** A variable is quicker to reach than a property of a context's global object. */
const DECLARE_TICK = new Script(`let ${TICK}; (tick) => { ${TICK} = tick; }`);

const IDENTIFIER = /^[\p{ID_Start}_][\p{ID_Continue}]*$/u;

/** A limit that ends a timer's callback has no caller to go to. The transform meets its deadline by itself. */
function setScriptTimeout(callback: (...args: unknown[]) => void, delay?: number, ...args: unknown[]): NodeJS.Timeout {
  return setTimeout(() => {
    try {
      callback(...args);
    } catch (thrown) {
      if (!(thrown instanceof XmlTransformError)) throw thrown;
    }
  }, delay);
}

/** A new context has the language's own globals only. */
function platformGlobals(): Record<string, unknown> {
  return {
    console,
    Buffer,
    URL,
    URLSearchParams,
    TextEncoder,
    TextDecoder,
    atob,
    btoa,
    setTimeout: setScriptTimeout,
    clearTimeout,
    Enumerator,
  };
}

/** The script blocks of one namespace, in one transform. Making it runs their top-level code. */
export class ScriptScope {
  private readonly context: Context;
  /** What the scope was given, as opposed to what its blocks define. */
  private readonly given: Record<string, unknown> = platformGlobals();
  private readonly nodes: DomNodes = new Map();
  private readonly environment: Environment;
  private readonly bridge: DotNetBridge | undefined;

  constructor(scripts: readonly PreparedScript[], run: ScriptRun) {
    this.environment = run.environment;
    const modules = new Map(scripts.flatMap((prepared) => ("modules" in prepared ? [...prepared.modules] : [])));
    this.given.require = (name: string): object => {
      const found = modules.get(name);
      if (found !== undefined) return found;
      throw new Error(
        `The module ${excerpt(name)} is not named. Add <msxsl:using namespace=${excerpt(name)}/> to the block.`,
      );
    };
    for (const exports of modules.values()) Object.assign(this.given, exports);
    // A context of its own, because JScript makes a global of every variable that it does not declare.
    this.context = createContext({ ...this.given, exports: {} });
    DECLARE_TICK.runInContext(this.context)(ticker(run.environment.deadline));
    const [Bridge] = scripts.flatMap((prepared) => ("Bridge" in prepared && prepared.Bridge) || []);
    this.bridge = Bridge && new Bridge(run);
    this.bridge?.install(
      this.context,
      scripts.flatMap(({ block }) => usingsOf(block)),
    );
    for (const prepared of scripts) this.run(prepared);
  }

  find(name: string): Method | undefined {
    const { context, given } = this;
    const holder = [context.exports, context].find((object) => Object.hasOwn(object ?? {}, name));
    const found: unknown = holder === undefined ? this.findLexical(name) : holder[name];
    if (typeof found !== "function" || found === given[name] || this.bridge?.isType(found)) return undefined;
    return { receiver: context, implementation: found as Method["implementation"] };
  }

  names(): string[] {
    return Object.keys({ ...this.context, ...this.context.exports }).filter((name) => this.find(name) !== undefined);
  }

  bind(name: string, method: Method): HostFunction {
    const { bridge } = this;
    const implementation = (...args: unknown[]): unknown =>
      bridge?.result(method.implementation.apply(method.receiver, args));
    const invoke = createInvoker(name, bridge === undefined ? method : { ...method, implementation }, this.environment);
    const subject = `the script function ${name}()`;
    const call = (args: Value[]): MaybePromise<Value> => {
      const converted = args.map((value) => {
        const plain = toScriptArgument(this.nodes, value);
        return bridge === undefined ? plain : bridge.argument(value, plain);
      });
      return underWatchdog(this.environment.deadline, () => invoke(converted), subject);
    };
    return Object.assign(call, { seesNodes: "arguments" } as const);
  }

  private run(prepared: PreparedScript): void {
    const subject = `Loading ${describeBlock(prepared.block)}`;
    if ("problem" in prepared) {
      throw new XmlTransformError("extension", `${subject} failed: ${prepared.problem}`, { cause: prepared.cause });
    }
    try {
      underWatchdog(
        this.environment.deadline,
        () => prepared.script.runInContext(this.context, { displayErrors: false }),
        describeBlock(prepared.block),
      );
    } catch (thrown) {
      throw failureOf(subject, thrown);
    }
  }

  /** `const` and `let` make no property, so only code inside can see them. Built-ins such as `eval` are properties. */
  private findLexical(name: string): unknown {
    if (!IDENTIFIER.test(name)) return undefined;
    try {
      return runInContext(`"${name}" in globalThis ? undefined : ${name}`, this.context);
    } catch {
      return undefined;
    }
  }
}
