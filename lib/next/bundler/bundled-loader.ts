import { readFileSync } from "node:fs";
import { join } from "node:path";
import { XmlTransformError } from "../../base/errors.js";
import { MODULE_FORMAT } from "../../core/tooling.js";
import { packFile } from "../../sources/bundled-files.js";
import { type BundledPart, partAt, queryFor } from "./bundled-part.js";
import { compileForBundler, forBundler } from "./compile-for-bundler.js";
import { dependOn, type LoaderContext } from "./loader-context.js";
import { BUNDLED_MODULE } from "./loaders.js";

export interface BundledLoaderOptions {
  root: string;
}

/** Writes one part of what the option `bundle` builds into the server. */
export default async function bundledLoader(this: LoaderContext<BundledLoaderOptions>): Promise<string> {
  const { root } = this.getOptions();
  const part = partAt(this.resourceQuery);
  const { engine, isRest = false, isIncluded } = part;
  const file = join(root, part.file);
  dependOn(file, this);
  if (engine === undefined) return `export default ${JSON.stringify(packFile(readFileSync(file)))};\n`;
  const specifier = (change: Partial<BundledPart>): string => `./${BUNDLED_MODULE}${queryFor({ ...part, ...change })}`;
  const layout = { restSpecifier: specifier({ isRest: true }), fallbackSpecifier: specifier({ engine: "xslt1" }) };
  try {
    // As for any path in options, it is the call that says whether a flaw is an error.
    return await compileForBundler({ ...layout, file, root, engine, isRest, strict: false }, this);
  } catch (error) {
    if (!isIncluded || !(error instanceof XmlTransformError)) throw forBundler(error);
    return `export default ${JSON.stringify({ format: MODULE_FORMAT, main: `./${part.file}`, resources: {} })};\n`;
  }
}
