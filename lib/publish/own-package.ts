import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";

/** Finds nothing where an application has bundled this package and left node_modules behind. */
function findManifest(): string | undefined {
  try {
    const file = createRequire(import.meta.url).resolve("next-xml-transform/package.json");
    return existsSync(file) ? file : undefined;
  } catch {
    return undefined;
  }
}

const manifest = findManifest();

export function findWorkerFile(): string | undefined {
  const file = manifest && path.join(path.dirname(manifest), "dist", "bin", "publish-worker.js");
  return file && existsSync(file) ? file : undefined;
}
