// Loads the user's own modules (code-behind, extensions, the config), and loads them again after an edit.

import { readFileSync, type Stats } from "node:fs";
import { isBuiltin } from "node:module";
import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import type { Jiti } from "jiti";
import { isSameStamp } from "../base/disk/file-stamp.js";
import { statOf } from "../base/disk/files.js";
import { XmlTransformError } from "../base/errors.js";
import { isControlFlow, messageOf } from "../base/failure.js";
import { LruCache } from "../base/lru-cache.js";
import { importJiti } from "./import-jiti.js";

export interface LoadedModule {
  exports: object;
  /** The module's own file and the local files that it imports. */
  dependencies: string[];
}

/** Each local file, and how it was when it was read. */
type Stamps = Map<string, Stats | undefined>;

interface Entry {
  readonly stamps: Stamps;
  readonly loaded: Promise<LoadedModule>;
}

const MODULE_SYNTAX = /(?:^|[\s;])(?:import\s*[\w*{"']|export\s*[\w*{])/;

const entries = new LruCache<Entry>({ max: 1000 });

/** As jiti spells paths. */
function withSlashes(path: string): string {
  return path.replaceAll("\\", "/");
}

function isLocal(path: string): boolean {
  return !/[\\/]node_modules[\\/]/.test(path);
}

/** This package's own files are never local, though they lie outside node_modules where the package is linked. */
function ownFolderOf(jiti: Jiti): string | undefined {
  const core = jiti.esmResolve("next-xml-transform/core", { try: true });
  return core && withSlashes(fileURLToPath(new URL("../../", core)));
}

/**
 * Evaluates a file and the local files that it imports afresh, and notes each in `stamps`. Packages stay with Node.
 *
 * jiti hands plain JavaScript to Node, which keeps a module for good, so an edit would go unseen, and it has no hook for
 * imports. So this relies on one of its internals: before it loads a file, it looks in the `cache` of `evalModule`.
 * Ours claims to hold every local file, and evaluates the file when asked. load-module.test.ts fails if jiti changes.
 */
function evaluateAfresh(jiti: Jiti, entry: string, stamps: Stamps): unknown {
  const ownFolder = ownFolderOf(jiti);
  const isUsersFile = (filename: string): boolean =>
    isLocal(filename) && !(ownFolder && filename.startsWith(ownFolder));

  function evaluateFile(filename: string): unknown {
    stamps.set(resolve(/* turbopackIgnore: true */ filename), statOf(filename));
    const source = readFileSync(/* turbopackIgnore: true */ filename, "utf8");
    const isEsModule = !/\.c[jt]s$/.test(filename) && MODULE_SYNTAX.test(source);
    return jiti.evalModule(source, { filename, cache, async: isEsModule, forceTranspile: true });
  }

  function lookUp(evaluated: Record<string, unknown>, filename: string): unknown {
    if (filename in evaluated || !isUsersFile(filename)) return evaluated[filename];
    // jiti looks twice: whether there is a module, and then for its exports. Only the second look may evaluate it.
    return {
      get exports(): unknown {
        return evaluateFile(filename);
      },
    };
  }

  const cache: Jiti["cache"] = new Proxy(Object.create(null), { get: lookUp });
  return cache[entry]?.exports;
}

async function evaluate(specifier: string, baseUrl: string, stamps: Stamps): Promise<LoadedModule> {
  const { createJiti } = await importJiti();
  const jiti = createJiti(baseUrl, { fsCache: false, tsconfigPaths: true, virtualModules: { "server-only": {} } });
  const url = isBuiltin(specifier) ? undefined : jiti.esmResolve(specifier);
  if (url === undefined || !isLocal(url)) return { exports: await jiti.import<object>(specifier), dependencies: [] };

  // `jiti.cache` is Node's `require.cache`. JSON goes straight there, so that is where its files are found.
  const cachedBefore = new Set(Object.keys(jiti.cache));
  const newlyCached = (): string[] =>
    Object.keys(jiti.cache).filter((path) => isLocal(path) && !cachedBefore.has(path));
  try {
    const exports = (await evaluateAfresh(jiti, withSlashes(fileURLToPath(url)), stamps)) as object;
    for (const path of newlyCached()) if (path.endsWith(".json")) stamps.set(path, statOf(path));
    return { exports, dependencies: [...stamps.keys()] };
  } finally {
    // Otherwise the next evaluation would get the old files from Node.
    for (const path of newlyCached()) if (stamps.has(path) || path.endsWith(".json")) delete jiti.cache[path];
  }
}

/** Imports a JavaScript or TypeScript module as a file at `baseUrl` would. After an edit it is evaluated again. */
export function loadModule(specifier: string, baseUrl: string): Promise<LoadedModule> {
  const key = `${baseUrl} ${specifier}`;
  const known = entries.get(key);
  if (known !== undefined && [...known.stamps].every(([path, stamp]) => isSameStamp(stamp, statOf(path))))
    return known.loaded;
  const stamps: Stamps = new Map();
  const loaded = evaluate(specifier, baseUrl, stamps).catch((cause: unknown): never => {
    entries.delete(key);
    if (isControlFlow(cause)) throw cause;
    throw new XmlTransformError("extension", `The module ${specifier} could not be loaded: ${messageOf(cause)}`, {
      cause,
    });
  });
  entries.set(key, { stamps, loaded });
  return loaded;
}
