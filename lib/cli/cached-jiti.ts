// The command's bundle uses this in place of "jiti/static". That one loads Babel at once, which takes a third of a
// second, in every process and worker. This one loads it only for a file that has changed since it was last compiled.

import { createRequire } from "node:module";
import path from "node:path";
import { createJiti as createLazyJiti, type Jiti, type JitiOptions } from "jiti";

/** What is cached is code, so it lies beside the installed code and not in a shared folder. jiti does without if it must. */
function cacheFolder(): string {
  const manifest = createRequire(import.meta.url).resolve("jiti/package.json");
  return path.join(manifest, "..", "..", ".cache", "next-xml-transform");
}

export function createJiti(id: string, options: JitiOptions): Jiti {
  return createLazyJiti(id, { ...options, fsCache: cacheFolder() });
}
