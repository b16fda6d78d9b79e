import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

/** The file name of the module that project-loader.ts replaces. */
export const PROJECT_MODULE = "xml-transform-project.js";

export const WATCH_LIST = "xml-transform-watched.txt";

/** Not `new URL(…, import.meta.url)`, which would make a bundler copy the loader into the application. */
export function loaderPath(name: "project" | "stylesheet"): string {
  return join(/* turbopackIgnore: true */ dirname(fileURLToPath(import.meta.url)), `${name}-loader.js`);
}
