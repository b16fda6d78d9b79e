import { readFileSync, statSync } from "node:fs";
import { isBuiltin } from "node:module";
import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import type { Jiti } from "jiti";
import { LRUCache } from "lru-cache";
import { XmlTransformError } from "../base/errors.js";
import { isControlFlow, messageOf } from "../base/failure.js";
import { importJiti } from "./import-jiti.js";

export interface LoadedModule {
  exports: object;
  /** The module's own file and the local files that it imports. */
  dependencies: string[];
}

interface Entry {
  /** Each local file, and its state when it was read. */
  readonly stamps: Map<string, string>;
  readonly loaded: Promise<LoadedModule>;
}

const MODULE_SYNTAX = /(?:^|[\s;])(?:import\s*[\w*{"']|export\s*[\w*{])/;

const entries = new LRUCache<string, Entry>({ max: 1000 });

function stampOf(path: string): string {
  const stats = statSync(/* turbopackIgnore: true */ path, { throwIfNoEntry: false });
  return stats === undefined ? "" : `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}`;
}

/** As jiti spells paths. */
function withSlashes(path: string): string {
  return path.replaceAll("\\", "/");
}

function isLocal(path: string): boolean {
  return !/[\\/]node_modules[\\/]/.test(path);
}

/**
 * jiti leaves JavaScript to Node, which keeps a module for good, so an edit would go unseen. But it looks in this cache
 * before it loads any file, and that is where local files are noted and evaluated afresh. Packages stay with Node.
 */
function localModuleCache(jiti: Jiti, stamps: Map<string, string>): Jiti["cache"] {
  // Where this package is linked, it lies outside node_modules too.
  const core = jiti.esmResolve("next-xml-transform/core", { try: true });
  const ownFolder = core && withSlashes(fileURLToPath(new URL("../../", core)));
  const evaluateFile = (filename: string): unknown => {
    stamps.set(resolve(/* turbopackIgnore: true */ filename), stampOf(filename));
    const source = readFileSync(/* turbopackIgnore: true */ filename, "utf8");
    const async = !/\.c[jt]s$/.test(filename) && MODULE_SYNTAX.test(source);
    return jiti.evalModule(source, { filename, cache, async, forceTranspile: true });
  };
  const cache: Jiti["cache"] = new Proxy(Object.create(null), {
    get(modules: Record<string, unknown>, filename: string): unknown {
      if (filename in modules || !isLocal(filename) || (ownFolder && filename.startsWith(ownFolder)))
        return modules[filename];
      // A getter, because jiti looks twice and awaits only the second answer.
      return {
        get exports(): unknown {
          return evaluateFile(filename);
        },
      };
    },
  });
  return cache;
}

async function evaluate(specifier: string, baseUrl: string, stamps: Map<string, string>): Promise<LoadedModule> {
  const { createJiti } = await importJiti();
  const jiti = createJiti(baseUrl, { fsCache: false, tsconfigPaths: true, virtualModules: { "server-only": {} } });
  const url = isBuiltin(specifier) ? undefined : jiti.esmResolve(specifier);
  if (url === undefined || !isLocal(url)) return { exports: await jiti.import<object>(specifier), dependencies: [] };
  const cachedBefore = new Set(Object.keys(jiti.cache));
  try {
    const exports = await localModuleCache(jiti, stamps)[withSlashes(fileURLToPath(url))]?.exports;
    // JSON goes straight to Node's own cache.
    for (const path of Object.keys(jiti.cache)) {
      if (path.endsWith(".json") && isLocal(path) && !cachedBefore.has(path)) stamps.set(path, stampOf(path));
    }
    return { exports, dependencies: [...stamps.keys()] };
  } finally {
    for (const path of Object.keys(jiti.cache)) {
      if (isLocal(path) && !cachedBefore.has(path) && (stamps.has(path) || path.endsWith(".json")))
        delete jiti.cache[path];
    }
  }
}

/** Imports a JavaScript or TypeScript module as a file at `baseUrl` would. After an edit it is evaluated again. */
export function loadModule(specifier: string, baseUrl: string): Promise<LoadedModule> {
  const key = `${baseUrl} ${specifier}`;
  const known = entries.get(key);
  if (known !== undefined && [...known.stamps].every(([path, stamp]) => stampOf(path) === stamp)) return known.loaded;
  const stamps = new Map<string, string>();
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
