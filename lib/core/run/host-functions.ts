import { excerpt, XmlTransformError } from "../../base/errors.js";
import { isThenable, type MaybePromise } from "../../base/pending.js";
import { underWatchdog } from "../../base/watchdog.js";
import { bindMethod, type CallSetting } from "../../extensions/bind-method.js";
import { findMethod, type Method, methodNames } from "../../extensions/methods.js";
import { type PreparedScript, prepareScript } from "../../scripts/jscript/prepare-script.js";
import { ScriptScope } from "../../scripts/jscript/script-scope.js";
import { describeBlock, isRunnable, type ScriptBlock } from "../../scripts/script-blocks.js";
import { CODE_BEHIND_NAMESPACE, REGEXP_NAMESPACE } from "../../stylesheet/namespaces.js";
import type { Tree } from "../../xml/tree.js";
import type { HostFunction, HostFunctions } from "../../xslt/host.js";

export interface HostFunctionOptions extends CallSetting {
  /** Namespace URI to an object whose methods the stylesheet may call. */
  readonly extensions?: Readonly<Record<string, object | undefined>>;
  readonly codeBehind?: object;
  readonly scripts: readonly ScriptBlock[];
  readonly allowScripts: boolean;
  /** The stylesheet's modules, to see whether it uses regular expressions. */
  readonly modules?: readonly Tree[];
  /** It uses those of XPath 3.1. */
  readonly needsWatchdog?: boolean;
  /** Told of each local file that a script's modules are made of. */
  onDependency?(path: string): void;
}

const regexpUsers = new WeakMap<readonly Tree[], boolean>();

function usesRegularExpressions(modules: readonly Tree[]): boolean {
  let uses = regexpUsers.get(modules);
  if (uses === undefined) {
    uses = modules.some(({ scopes }) =>
      scopes.some(({ declared }) => [...declared.values()].includes(REGEXP_NAMESPACE)),
    );
    regexpUsers.set(modules, uses);
  }
  return uses;
}

class ApplicationFunctions implements HostFunctions {
  private scopes: Map<string, ScriptScope> | undefined = undefined;

  constructor(
    private readonly options: HostFunctionOptions,
    private readonly scripts: readonly PreparedScript[],
  ) {}

  has(uri: string, local: string): boolean {
    return (this.method(uri, local) ?? this.scope(uri)?.find(local)) !== undefined;
  }

  find(uri: string, local: string): HostFunction {
    const method = this.method(uri, local);
    if (method !== undefined) return bindMethod(local, method, this.options);
    const scope = this.scope(uri);
    const scripted = scope?.find(local);
    if (scope !== undefined && scripted !== undefined) return scope.bind(local, scripted);
    throw new XmlTransformError("extension", this.whyMissing(uri, local));
  }

  guard<T>(run: () => T): T {
    const { modules, environment } = this.options;
    const isWatched =
      this.options.needsWatchdog ||
      this.scripts.length > 0 ||
      (modules !== undefined && usesRegularExpressions(modules));
    return isWatched ? underWatchdog(environment.deadline, run) : run();
  }

  /** The objects that serve a namespace. Code-behind also stands in for script blocks. */
  private objects(uri: string): object[] {
    const { extensions = {}, codeBehind, scripts } = this.options;
    const isBehind = uri === CODE_BEHIND_NAMESPACE || scripts.some((block) => block.uri === uri);
    const candidates = [
      Object.hasOwn(extensions, uri) ? extensions[uri] : undefined,
      isBehind ? codeBehind : undefined,
    ];
    return candidates.filter((candidate): candidate is object => Object(candidate) === candidate);
  }

  private method(uri: string, local: string): Method | undefined {
    for (const target of this.objects(uri)) {
      const method = findMethod(target, local);
      if (method !== undefined) return method;
    }
    return undefined;
  }

  private scope(uri: string): ScriptScope | undefined {
    let scope = this.scopes?.get(uri);
    if (scope !== undefined) return scope;
    const scripts = this.scripts.filter(({ block }) => block.uri === uri);
    if (scripts.length === 0) return undefined;
    scope = new ScriptScope(scripts, this.options.environment);
    this.scopes ??= new Map();
    this.scopes.set(uri, scope);
    return scope;
  }

  private whyMissing(uri: string, local: string): string {
    const { scripts, allowScripts, extensions = {} } = this.options;
    const objects = this.objects(uri);
    const scope = this.scope(uri);
    const names = new Set([...objects.flatMap(methodNames), ...(scope?.names() ?? [])]);
    const missing = `There is no function ${local}() in the namespace ${excerpt(uri)}.`;
    const existing = names.size === 0 ? "" : ` It has: ${[...names].join(", ")}.`;
    const example = `extensions: { ${JSON.stringify(uri)}: { ${local}() { … } } }`;
    const idle = scripts.filter((block) => block.uri === uri && !(allowScripts && isRunnable(block)));
    const block = idle.find(({ code }) => code.includes(local)) ?? (scope === undefined ? idle[0] : undefined);
    if (block !== undefined) {
      const replace = `with an extension object (${example}) or an export of the stylesheet's code-behind file`;
      const advice = isRunnable(block)
        ? `scripts are off. If you trust the stylesheet, set allow.scripts; or replace the function ${replace}`
        : `only JScript, JavaScript and TypeScript can run. Replace the function ${replace}`;
      return `The function ${local}() belongs to ${describeBlock(block)}, but ${advice}.${existing}`;
    }
    if (objects.length > 0 || scope !== undefined) return missing + (existing || " What serves it has no functions.");
    if (uri === CODE_BEHIND_NAMESPACE) {
      return `${missing} Export it from a code-behind file: news.xsl.ts or news.xsl.js beside news.xsl. Only a local stylesheet file has one.`;
    }
    const registered = Object.keys(extensions).map(excerpt).join(", ");
    return `${missing} Register an object for it: ${example}.${registered && ` Objects are registered for ${registered}.`}`;
  }
}

/** The application's functions for one transform. It is asynchronous only where a script needs a compiler or modules. */
export function createHostFunctions(options: HostFunctionOptions): MaybePromise<HostFunctions> {
  const runnable = options.allowScripts ? options.scripts.filter(isRunnable) : [];
  const scripts = runnable.map((block) => prepareScript(block, options.onDependency));
  if (!scripts.some(isThenable)) return new ApplicationFunctions(options, scripts as PreparedScript[]);
  return Promise.all(scripts).then((prepared) => new ApplicationFunctions(options, prepared));
}
