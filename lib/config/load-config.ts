import path from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { statOf } from "../base/disk/files.js";
import { XmlTransformError } from "../base/errors.js";
import { messageOf } from "../base/failure.js";
import { describe, invalidOptions } from "../base/option-rules.js";
import { loadModule } from "../extensions/load-module.js";
import type { Source } from "../sources/types.js";
import type { Config } from "./config.js";

export const CONFIG_NAMES: readonly string[] = ["ts", "mts", "mjs", "js"].map((type) => `xml-transform.config.${type}`);

export interface LoadedConfig {
  /** Its `root` is absolute, and by default the folder that the file is in. */
  readonly config: Config & { root: string };
  readonly file: string;
  /** The file, and the local files that it imports. */
  readonly dependencies: readonly string[];
}

export function resolveFolder(from: string, folder: Source): string {
  const text = String(folder);
  return path.resolve(from, text.startsWith("file:") ? fileURLToPath(text) : text);
}

/** Loads the given file, or else the config in the working directory if there is one. Sees edits. */
export async function loadConfig(given?: string): Promise<LoadedConfig | undefined> {
  const name = given ?? CONFIG_NAMES.find((candidate) => statOf(candidate)?.isFile());
  if (name === undefined) return undefined;
  const file = path.resolve(name);
  if (!statOf(file)?.isFile()) throw new XmlTransformError("not-found", `The config file ${name} does not exist.`);
  const { exports, dependencies } = await loadModule(file, pathToFileURL(file).href).catch((error: Error): never => {
    const cause = error.cause ?? error;
    throw invalidOptions(`${name} could not be loaded: ${messageOf(cause)}`, cause);
  });
  const config: unknown = await (exports as { default?: unknown }).default;
  if (typeof config !== "object" || config === null || Array.isArray(config)) {
    throw invalidOptions(`Expected "export default defineConfig({ … })" in ${name}, but found ${describe(config)}.`);
  }
  const root = resolveFolder(path.dirname(file), (config as Config).root ?? ".");
  return { config: { ...(config as Config), root }, file, dependencies };
}
