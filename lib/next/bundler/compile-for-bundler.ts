// What the two loaders that compile a stylesheet share.

import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { codeBehindFiles } from "../../ahead/code-behind.js";
import type { AheadOptions } from "../../ahead/read-stylesheet.js";
import { readStylesheet } from "../../ahead/read-stylesheet.js";
import { packageSpecifier, type RuntimeSource } from "../../ahead/runtime-names.js";
import type { ModuleLayout } from "../../ahead/write-module.js";
import { writeModule } from "../../ahead/write-module.js";
import { resolveFrom } from "../../base/disk/find-package.js";
import { XmlTransformError } from "../../base/errors.js";
import { dependOn, type LoaderContext, relativeSpecifier } from "./loader-context.js";

export interface CompileTask
  extends Pick<AheadOptions, "root" | "strict" | "engine">,
    Pick<ModuleLayout, "restSpecifier" | "fallbackSpecifier" | "isImport"> {
  readonly file: string;
  /** The bundler asks for the module's second file. */
  readonly isRest: boolean;
}

/** A stylesheet may lie in a package of a workspace that does not depend on ours, and then cannot import it by name. */
function runtimeSpecifier(source: RuntimeSource, loader: LoaderContext<unknown>): string {
  const own = join(dirname(fileURLToPath(import.meta.url)), `../../runtime/exports/${source}.js`);
  const byName = packageSpecifier(source);
  return resolveFrom(dirname(loader.resourcePath), byName) === own ? byName : relativeSpecifier(own, loader);
}

/** Bundlers print an error's stack. The place in the stylesheet helps more than the compiler's own frames. */
export function forBundler(error: unknown): unknown {
  if (!(error instanceof XmlTransformError)) return error;
  const message = [error.message, error.frame].filter(Boolean).join("\n\n");
  return Object.assign(new Error(message), { stack: message, hideStack: true });
}

export async function compileForBundler(task: CompileTask, loader: LoaderContext<unknown>): Promise<string> {
  const { file, isRest, root, strict, engine, ...layout } = task;
  const read = await readStylesheet(file, { root, strict, engine, onDependency: (path) => dependOn(path, loader) });
  const { main, rest, warnings } = await writeModule(read, {
    ...layout,
    codeBehind: codeBehindFiles(read).map((path) => relativeSpecifier(path, loader)),
    runtimeSpecifier: (source) => runtimeSpecifier(source, loader),
  });
  if (isRest) return rest ?? "";
  for (const warning of warnings) loader.emitWarning(forBundler(warning) as Error);
  return main;
}
