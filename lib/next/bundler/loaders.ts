import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

/** The file name of the module that project-loader.ts replaces. */
export const PROJECT_MODULE = "xml-transform-project.js";

/** And that of the one that bundled-loader.ts replaces. */
export const BUNDLED_MODULE = "xml-transform-bundled.js";

export const WATCH_LIST = "xml-transform-watched.txt";

export function isStylesheetPath(path: string): boolean {
  return /\.xslt?$/i.test(path);
}

/** Not `new URL(…, import.meta.url)`, which would make a bundler copy the loader into the application. */
export function loaderPath(name: "project" | "stylesheet" | "bundled"): string {
  return join(/* turbopackIgnore: true */ dirname(fileURLToPath(import.meta.url)), `${name}-loader.js`);
}
