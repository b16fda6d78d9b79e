import type { MaybePromise } from "../base/pending.js";
import { isThenable } from "../base/pending.js";
import type { ScriptFunctions, ScriptSetting } from "../extensions/script-functions.js";
import { isJScript } from "../extensions/script-functions.js";
import type { HostFunction } from "../runtime/xslt/host.js";
import type { CSharpScope } from "./csharp/run/csharp-scope.js";
import type { ScriptRun } from "./dotnet/runtime/script-run.js";
import type { PreparedScript } from "./jscript/prepare-script.js";
import { prepareScript } from "./jscript/prepare-script.js";
import { ScriptScope } from "./jscript/script-scope.js";
import type { ScriptBlock } from "./script-blocks.js";
import type { CSharpBlocks } from "./translated-blocks.js";
import { prepareCSharp } from "./translated-blocks.js";

class RunningScripts implements ScriptFunctions {
  readonly needsWatchdog: boolean;
  private readonly scopes: Map<string, ScriptScope> = new Map();
  private readonly csharpScopes: Map<string, CSharpScope | undefined> = new Map();
  private readonly run: ScriptRun;

  constructor(
    private readonly setting: ScriptSetting,
    private readonly scripts: readonly PreparedScript[],
    private readonly csharp: CSharpBlocks | undefined,
  ) {
    this.needsWatchdog = scripts.length > 0 || csharp?.needsWatchdog === true;
    this.run = { environment: setting.environment, session: setting.session, statics: new Map() };
  }

  has(uri: string, local: string): boolean {
    return this.csharpScope(uri)?.has(local) === true || this.scope(uri)?.find(local) !== undefined;
  }

  find(uri: string, local: string): HostFunction | undefined {
    const csharp = this.csharpScope(uri);
    if (csharp?.has(local)) return csharp.bind(local);
    const scope = this.scope(uri);
    const scripted = scope?.find(local);
    return scripted === undefined ? undefined : scope?.bind(local, scripted);
  }

  namesIn(uri: string): string[] | undefined {
    const scopes = [this.scope(uri), this.csharpScope(uri)].filter((scope) => scope !== undefined);
    return scopes.length === 0 ? undefined : scopes.flatMap((scope) => scope.names());
  }

  private csharpScope(uri: string): CSharpScope | undefined {
    if (!this.csharpScopes.has(uri))
      this.csharpScopes.set(
        uri,
        this.csharp?.open(uri, this.run, (name) => this.setting.findReplacement(uri, name)),
      );
    return this.csharpScopes.get(uri);
  }

  private scope(uri: string): ScriptScope | undefined {
    let scope = this.scopes.get(uri);
    if (scope !== undefined) return scope;
    const scripts = this.scripts.filter(({ block }) => block.uri === uri);
    if (scripts.length === 0) return undefined;
    scope = new ScriptScope(scripts, this.run);
    this.scopes.set(uri, scope);
    return scope;
  }
}

/** A stylesheet's script functions for one call. It is asynchronous only where a block needs a compiler or modules. */
export function prepareScripts(blocks: readonly ScriptBlock[], setting: ScriptSetting): MaybePromise<ScriptFunctions> {
  const { session } = setting;
  const scripts = blocks.filter(isJScript).map((block) => prepareScript(block, (path) => session.dependOn(path)));
  const csharp = prepareCSharp(blocks, session.deadline);
  if (!isThenable(csharp) && !scripts.some(isThenable))
    return new RunningScripts(setting, scripts as PreparedScript[], csharp);
  return Promise.all([Promise.all(scripts), csharp]).then((ready) => new RunningScripts(setting, ...ready));
}
