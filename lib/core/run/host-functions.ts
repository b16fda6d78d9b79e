import { excerpt, XmlTransformError } from "../../base/errors.js";
import { andThen, isThenable, type MaybePromise } from "../../base/pending.js";
import { underWatchdog } from "../../base/watchdog.js";
import { bindMethod, type CallSetting } from "../../extensions/bind-method.js";
import { findMethod, type Method, methodNames } from "../../extensions/methods.js";
import { CODE_BEHIND_NAMESPACE } from "../../runtime/namespaces.js";
import type { HostFunction, HostFunctions } from "../../runtime/xslt/host.js";
import type { CmsFunctions } from "../../scripts/cms/functions.js";
import { prepareCms } from "../../scripts/cms/load.js";
import type { CSharpScope } from "../../scripts/csharp/run/csharp-scope.js";
import type { ScriptRun } from "../../scripts/dotnet/runtime/script-run.js";
import { type PreparedScript, prepareScript } from "../../scripts/jscript/prepare-script.js";
import { ScriptScope } from "../../scripts/jscript/script-scope.js";
import { describeBlock, isJScript, isRunnable, type ScriptBlock } from "../../scripts/script-blocks.js";
import { type CSharpBlocks, prepareCSharp } from "../../scripts/translated-blocks.js";
import type { Session } from "../../sources/session.js";
import type { Tree } from "../../xml/tree.js";
import { watchingRegexps } from "./regexp-watch.js";

export interface HostFunctionOptions extends CallSetting {
  /** Namespace URI to an object whose methods the stylesheet may call. */
  readonly extensions?: Readonly<Record<string, object | undefined>>;
  readonly codeBehind?: object;
  readonly scripts: readonly ScriptBlock[];
  readonly allowScripts: boolean;
  /** The stylesheet's modules, to see whether it uses regular expressions or the functions of a CMS. */
  readonly modules?: readonly Tree[];
  /** It uses those of XPath 3.1. */
  readonly needsWatchdog?: boolean;
  /** Scripts read files through it, and tell it which ones they depend on. */
  readonly session: Session;
}

class ApplicationFunctions implements HostFunctions {
  private scopes: Map<string, ScriptScope> | undefined = undefined;
  private csharpScopes: Map<string, CSharpScope | undefined> | undefined = undefined;
  private scriptRun: ScriptRun | undefined = undefined;

  constructor(
    private readonly options: HostFunctionOptions,
    private readonly scripts: readonly PreparedScript[],
    private readonly csharp: CSharpBlocks | undefined,
    private readonly cms: CmsFunctions | undefined,
  ) {}

  has(uri: string, local: string): boolean {
    if (this.method(uri, local) !== undefined || this.csharpScope(uri)?.has(local)) return true;
    return this.scope(uri)?.find(local) !== undefined || this.cms?.has(uri, local) === true;
  }

  find(uri: string, local: string): HostFunction {
    const supplied = this.supplied(uri, local);
    if (supplied !== undefined) return supplied;
    const csharp = this.csharpScope(uri);
    if (csharp?.has(local)) return csharp.bind(local);
    const scope = this.scope(uri);
    const scripted = scope?.find(local);
    if (scope !== undefined && scripted !== undefined) return scope.bind(local, scripted);
    if (this.cms?.has(uri, local)) return this.cms.bind(uri, local, this.run);
    throw new XmlTransformError("extension", this.whyMissing(uri, local));
  }

  guard<T>(run: () => T): T {
    const { modules, environment } = this.options;
    if (this.options.needsWatchdog || this.scripts.length > 0 || this.csharp?.needsWatchdog)
      return underWatchdog(environment.deadline, run);
    return modules === undefined ? run() : watchingRegexps(modules, environment.deadline, run);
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

  private supplied(uri: string, local: string): HostFunction | undefined {
    const method = this.method(uri, local);
    return method && bindMethod(local, method, this.options);
  }

  private get run(): ScriptRun {
    const { environment, session } = this.options;
    this.scriptRun ??= { environment, session, statics: new Map() };
    return this.scriptRun;
  }

  private csharpScope(uri: string): CSharpScope | undefined {
    if (this.csharp === undefined) return undefined;
    this.csharpScopes ??= new Map();
    if (!this.csharpScopes.has(uri))
      this.csharpScopes.set(
        uri,
        this.csharp.open(uri, this.run, (name) => this.supplied(uri, name)),
      );
    return this.csharpScopes.get(uri);
  }

  private scope(uri: string): ScriptScope | undefined {
    let scope = this.scopes?.get(uri);
    if (scope !== undefined) return scope;
    const scripts = this.scripts.filter(({ block }) => block.uri === uri);
    if (scripts.length === 0) return undefined;
    scope = new ScriptScope(scripts, this.run);
    this.scopes ??= new Map();
    this.scopes.set(uri, scope);
    return scope;
  }

  private whyMissing(uri: string, local: string): string {
    const { scripts, allowScripts, extensions = {} } = this.options;
    const objects = this.objects(uri);
    const scopes = [this.scope(uri), this.csharpScope(uri)].filter((scope) => scope !== undefined);
    const names = new Set([...objects.flatMap(methodNames), ...scopes.flatMap((scope) => scope.names())]);
    const missing = `There is no function ${local}() in the namespace ${excerpt(uri)}.`;
    const existing = names.size === 0 ? "" : ` It has: ${[...names].join(", ")}.`;
    const example = `extensions: { ${JSON.stringify(uri)}: { ${local}() { … } } }`;
    const idle = scripts.filter((block) => block.uri === uri && !(allowScripts && isRunnable(block)));
    const block = idle.find(({ code }) => code.includes(local)) ?? (scopes.length === 0 ? idle[0] : undefined);
    if (block !== undefined) {
      const replace = `with an extension object (${example}) or an export of the stylesheet's code-behind file`;
      const advice = isRunnable(block)
        ? `scripts are off. If you trust the stylesheet, set allow.scripts; or replace the function ${replace}`
        : `only C#, JScript, JavaScript and TypeScript can run. Replace the function ${replace}`;
      return `The function ${local}() belongs to ${describeBlock(block)}, but ${advice}.${existing}`;
    }
    if (objects.length > 0 || scopes.length > 0) return missing + (existing || " What serves it has no functions.");
    if (uri === CODE_BEHIND_NAMESPACE) {
      return `${missing} Export it from a code-behind file: news.xsl.ts or news.xsl.js beside news.xsl. Only a local stylesheet file has one.`;
    }
    const registered = Object.keys(extensions).map(excerpt).join(", ");
    return `${missing} Register an object for it: ${example}.${registered && ` Objects are registered for ${registered}.`}`;
  }
}

/** The application's functions for one transform. It is asynchronous only where something must be loaded. */
export function createHostFunctions(options: HostFunctionOptions): MaybePromise<HostFunctions> {
  const { allowScripts, session } = options;
  const cms = options.modules && prepareCms(options.modules, session.deadline);
  if (!allowScripts || options.scripts.length === 0)
    return andThen(cms, (ready) => new ApplicationFunctions(options, [], undefined, ready));
  const scripts = options.scripts
    .filter(isJScript)
    .map((block) => prepareScript(block, (path) => session.dependOn(path)));
  const csharp = prepareCSharp(options.scripts, session.deadline);
  if (!isThenable(csharp) && !isThenable(cms) && !scripts.some(isThenable))
    return new ApplicationFunctions(options, scripts as PreparedScript[], csharp, cms);
  return Promise.all([Promise.all(scripts), csharp, cms]).then((ready) => new ApplicationFunctions(options, ...ready));
}
