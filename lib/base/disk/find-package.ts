import { readdirSync } from "node:fs";
import Module from "node:module";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { XmlTransformError } from "../errors.js";

export const PACKAGE = "next-xml-transform";

/** Node's own `require`. It is looked up by a name that bundlers cannot see, or they would put theirs in its place. */
export function requireFrom(file: string): NodeJS.Require {
  const createRequire: typeof Module.createRequire = Reflect.get(Module, "createRequire");
  return createRequire(file);
}

export function resolveFrom(folder: string, name: string): string | undefined {
  try {
    return requireFrom(path.join(/* turbopackIgnore: true */ folder, "index.js")).resolve(name);
  } catch {
    return undefined;
  }
}

/** A standalone build of a pnpm project has the traced files, but not the links that lead to them. */
function pnpmFolders(folder: string, name: string): string[] {
  const store = path.join(/* turbopackIgnore: true */ folder, "node_modules", ".pnpm");
  const above = path.dirname(folder) === folder ? [] : pnpmFolders(path.dirname(folder), name);
  try {
    const entries = readdirSync(/* turbopackIgnore: true */ store).filter((entry) => entry.startsWith(`${name}@`));
    return [...entries.map((entry) => path.join(/* turbopackIgnore: true */ store, entry)), ...above];
  } catch {
    return above;
  }
}

/** A bundle may have been moved since it was built, so the server's own folder is tried too. */
function* placesToLook(name: string): Generator<string> {
  if (import.meta.url?.startsWith("file:")) yield path.dirname(fileURLToPath(import.meta.url));
  for (const folder of [process.cwd(), path.dirname(process.argv[1] ?? ".")]) {
    const own = resolveFrom(folder, `${PACKAGE}/package.json`);
    if (own !== undefined) yield path.dirname(own);
    yield folder;
    yield* pnpmFolders(folder, name);
  }
}

/** A file of a package that is loaded from disk, never from a bundle. */
export function findPackageFile(name: string, file: string): string {
  for (const folder of placesToLook(name)) {
    const found = resolveFrom(folder, `${name}/${file}`);
    if (found !== undefined) return found;
  }
  throw new XmlTransformError(
    "not-found",
    `The package ${name} is needed, but is not in node_modules here. Install it or, for a standalone build, wrap the Next config in withXmlTransform and add "./node_modules/${name}/package.json" to its outputFileTracingIncludes.`,
  );
}
