// Paths on Node. web-paths.ts has the same exports.
import path from "node:path";

export { fileURLToPath as pathOfUrl } from "node:url";

import { pathToFileURL } from "node:url";

export { realPathOf, statOf } from "../disk/files.js";

export const IS_WINDOWS: boolean = process.platform === "win32";

export function workingFolder(): string {
  return process.cwd();
}

/** `from` is absolute. */
export function resolvePath(from: string, to: string = "."): string {
  return path.resolve(/* turbopackIgnore: true */ from, to);
}

/** With forward slashes. */
export function relativePath(from: string, to: string): string {
  return path.relative(from, to).replaceAll(path.sep, "/");
}

export function urlOfPath(file: string): string {
  return pathToFileURL(file).href;
}
