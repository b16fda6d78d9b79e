import { Script } from "node:vm";
import { XmlTransformError } from "../../base/errors.js";
import { messageOf } from "../../base/failure.js";
import type { MaybePromise } from "../../base/pending.js";
import { loadModule } from "../../extensions/load-module.js";
import type { ScriptBlock } from "../script-blocks.js";
import type { DotNetBridge } from "./dot-net-bridge.js";
import { withTicks } from "./guard-loops.js";
import { stripTypes } from "./strip-types.js";

/** A block that is ready to run, or the error that calling its functions will give. */
export type PreparedScript =
  | {
      readonly block: ScriptBlock;
      readonly script: Script;
      readonly modules: ReadonlyMap<string, object>;
      readonly Bridge?: typeof DotNetBridge;
    }
  | { readonly block: ScriptBlock; readonly problem: string; readonly cause: unknown };

/** JScript.NET's `import System.IO;`. */
const IMPORT = /^[ \t]*import[ \t]+((?:System|Microsoft)\b[\w.]*)[ \t]*;?/gm;
const STRING_OR_COMMENT = /"(?:\\.|[^"\\\n])*"|'(?:\\.|[^'\\\n])*'|\/\/.*|\/\*[\s\S]*?\*\//g;

const dotNetUsers = new WeakMap<ScriptBlock, boolean>();
const bridges = new WeakMap<ScriptBlock, typeof DotNetBridge>();

/** .NET's members start with a capital, and JavaScript's do not. */
function usesDotNet(block: ScriptBlock): boolean {
  if (!dotNetUsers.has(block)) dotNetUsers.set(block, /\.[A-Z][a-z]/.test(block.code.replace(STRING_OR_COMMENT, "")));
  return dotNetUsers.get(block) === true;
}

/** The .NET namespaces that a block names. */
export function usingsOf({ code, usings }: ScriptBlock): string[] {
  return [...usings, ...Array.from(code.matchAll(IMPORT), ([, name]) => name)];
}

const compiledScripts = new WeakMap<ScriptBlock, Script>();

function isPlain(block: ScriptBlock, code: string): boolean {
  try {
    return !/^t/i.test(block.language) && new Script(code) !== undefined;
  } catch {
    // JScript.NET has type annotations as well. If the fault is another, `stripTypes` reports it.
    return false;
  }
}

async function compile(block: ScriptBlock): Promise<Script> {
  const written = block.code.replace(IMPORT, "");
  const code = await withTicks(isPlain(block, written) ? written : await stripTypes(written));
  const script = new Script(code, { filename: block.file, lineOffset: block.line - 1 });
  compiledScripts.set(block, script);
  return script;
}

async function prepareSlowly(
  block: ScriptBlock,
  compiled: Script | undefined,
  onDependency?: (path: string) => void,
): Promise<PreparedScript> {
  try {
    const script = compiled ?? (await compile(block));
    const modules = new Map<string, object>();
    for (const name of block.modules) {
      const { exports, dependencies } = await loadModule(name, block.baseUrl);
      modules.set(name, exports);
      for (const path of dependencies) onDependency?.(path);
    }
    if (!usesDotNet(block)) return { block, script, modules };
    const Bridge = await (await import("../dot-net.js")).loadBridge(block.code);
    bridges.set(block, Bridge);
    return { block, script, modules, Bridge };
  } catch (cause) {
    const line = (cause as { loc?: { line?: number } } | null)?.loc?.line;
    const message = cause instanceof XmlTransformError ? cause.reason : messageOf(cause).replace(/ \(\d+:\d+\)$/, "");
    return { block, cause, problem: line === undefined ? message : `${message} (line ${block.line + line - 1})` };
  }
}

/** Compiles a block, once, and loads the modules that it names. After that it is synchronous, if it names none. */
export function prepareScript(block: ScriptBlock, onDependency?: (path: string) => void): MaybePromise<PreparedScript> {
  const script = compiledScripts.get(block);
  if (script !== undefined && block.modules.length === 0) {
    if (!usesDotNet(block)) return { block, script, modules: new Map() };
    if (bridges.has(block)) return { block, script, modules: new Map(), Bridge: bridges.get(block) };
  }
  return prepareSlowly(block, script, onDependency);
}
