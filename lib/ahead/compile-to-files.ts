import path from "node:path";
import type { XmlTransformError } from "../base/errors.js";
import { codeBehindFiles, importableFrom, specifierFrom } from "./code-behind.js";
import type { AheadOptions } from "./read-stylesheet.js";
import { readStylesheet } from "./read-stylesheet.js";
import { writeModule } from "./write-module.js";
import { writeTypes } from "./write-types.js";

export interface ModuleFileSet {
  /** The text of each file, by its path. */
  readonly files: ReadonlyMap<string, string>;
  /** The files that it was made from. */
  readonly inputs: readonly string[];
  readonly warnings: readonly XmlTransformError[];
}

/** All that `xml-transform compile` writes. `output` is absolute, and ends in .js or .mjs. */
export async function compileToFiles(
  stylesheet: string,
  output: string,
  options: AheadOptions,
): Promise<ModuleFileSet> {
  const { dir: folder, name, ext } = path.parse(output);
  const beside = (suffix: string): string => path.join(folder, name + suffix);
  const read = await readStylesheet(stylesheet, options);
  const behind = codeBehindFiles(read);
  const { specifiers, copies, originals } = await importableFrom(folder, behind, (index) =>
    beside(`.code-behind${index || ""}${ext}`),
  );
  const restFile = beside(`.resumable${ext}`);
  const { main, rest, warnings } = await writeModule(read, {
    restSpecifier: specifierFrom(folder, restFile),
    codeBehind: specifiers,
  });
  const files = new Map([[output, main], [beside(ext === ".mjs" ? ".d.mts" : ".d.ts"), writeTypes(read)], ...copies]);
  if (rest !== undefined) files.set(restFile, rest);
  return { files, inputs: [...read.session.dependencies, ...behind, ...originals], warnings };
}
