// The command's bundle loads configs and code-behind through this, in place of plain jiti. It keeps what it compiles,
// so Babel is loaded only for a file that has changed since.

import { createRequire } from "node:module";
import path from "node:path";
import { createJiti as createLazyJiti, type Jiti, type JitiOptions } from "jiti";
import * as core from "../core/index.js";
import * as publish from "../publish/index.js";

/** What is cached is code, so it lies beside the installed code and not in a shared folder. jiti does without if it must. */
function cacheFolder(): string {
  const manifest = createRequire(import.meta.url).resolve("jiti/package.json");
  return path.join(manifest, "..", "..", ".cache", "next-xml-transform");
}

export function createJiti(id: string, options: JitiOptions): Jiti {
  // These files get the engine that is running. A second copy would be slow to load, and its values strangers to this one.
  const own = { "next-xml-transform/core": core, "next-xml-transform/publish": publish };
  return createLazyJiti(id, {
    ...options,
    fsCache: cacheFolder(),
    virtualModules: { ...options.virtualModules, ...own },
  });
}
