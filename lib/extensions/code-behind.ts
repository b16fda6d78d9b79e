import { statSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { type LoadedModule, loadModule } from "./load-module.js";

/** In order of preference. */
export const CODE_BEHIND_SUFFIXES: readonly string[] = [".ts", ".js", ".mts", ".mjs"];

/** The path of `news.xsl.ts` or the like, if one lies beside `news.xsl`. */
export function findCodeBehind(stylesheetPath: string): string | undefined {
  return CODE_BEHIND_SUFFIXES.map((suffix) => stylesheetPath + suffix).find((path) =>
    statSync(/* turbopackIgnore: true */ path, { throwIfNoEntry: false })?.isFile(),
  );
}

/** The module is evaluated once, and again after an edit to it or to a local file that it imports. */
export function loadCodeBehind(path: string): Promise<LoadedModule> {
  return loadModule(path, pathToFileURL(path).href);
}
