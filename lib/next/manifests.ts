import { readFileSync } from "node:fs";
import { dirname, join } from "node:path";

/** A package.json, as far as it is read here. */
interface Manifest {
  readonly version?: string;
  readonly dependencies?: object;
  readonly devDependencies?: object;
  readonly peerDependencies?: object;
}

function readManifest(folder: string): Manifest | undefined {
  try {
    const file = join(/* turbopackIgnore: true */ folder, "package.json");
    return JSON.parse(readFileSync(/* turbopackIgnore: true */ file, "utf8"));
  } catch {
    return undefined;
  }
}

export function manifestIn(folder: string): Manifest {
  return readManifest(folder) ?? {};
}

/** Not through `require.resolve`, since a package need not export its manifest. */
export function installedManifest(name: string, from: string): Manifest {
  const manifest = readManifest(join(/* turbopackIgnore: true */ from, "node_modules", name));
  return manifest ?? (dirname(from) === from ? {} : installedManifest(name, dirname(from)));
}
