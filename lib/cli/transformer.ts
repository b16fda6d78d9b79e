import path from "node:path";
import { pathToFileURL } from "node:url";
import type { TransformOptions } from "../core/index.js";
import { runTimedPipeline, type TimedResult } from "../core/internal.js";
import { loadModule } from "../extensions/load-module.js";
import type { TransformFlags } from "./flags.js";
import type { Inputs } from "./inputs.js";
import { printNote } from "./report.js";

type OnFile = ((file: string) => void) | undefined;

async function loadExtensions({ extension = [] }: TransformFlags, onFile: OnFile): Promise<Record<string, object>> {
  const entries: [string, object][] = [];
  for (const [uri, name] of extension) {
    const file = path.resolve(name);
    onFile?.(file);
    const { exports, dependencies } = await loadModule(file, pathToFileURL(file).href);
    for (const dependency of dependencies) onFile?.(dependency);
    const { default: object } = exports as { default?: unknown };
    entries.push([uri, typeof object === "object" && object !== null ? object : exports]);
  }
  return Object.fromEntries(entries);
}

/** The options that a command line asks for. */
export async function optionsOf(inputs: Inputs, flags: TransformFlags, onFile: OnFile): Promise<TransformOptions> {
  const { document, stylesheets, common, files } = inputs;
  for (const file of files) onFile?.(file);
  const staticParams = [...(flags.staticParam ?? []), ...(flags.staticParamJson ?? [])];
  return {
    ...common,
    ...document,
    transformSource: stylesheets.length === 0 ? undefined : stylesheets,
    staticParams: staticParams.length === 0 ? undefined : Object.fromEntries(staticParams),
    initialTemplate: flags.initialTemplate,
    initialMode: flags.initialMode,
    strict: flags.strict,
    sanitize: flags.sanitize,
    trace: flags.profile,
    extensions: flags.extension && (await loadExtensions(flags, onFile)),
    allow: { ...common.allow, scripts: flags.allowScripts },
    onMessage: flags.quiet ? () => {} : printNote,
  } as TransformOptions;
}

/** Runs the transform that a command line asks for. `onFile` hears of what it depends on, even if it fails. */
export async function transformInputs(
  inputs: Inputs,
  flags: TransformFlags,
  onFile?: OnFile,
  outputUrl?: string,
): Promise<TimedResult> {
  return runTimedPipeline(await optionsOf(inputs, flags, onFile), {
    followInstruction: true,
    outputUrl,
    onDependency: onFile,
    onWarning: (text) => flags.quiet || printNote(`warning: ${text}`),
  });
}
