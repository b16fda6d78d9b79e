import path from "node:path";
import { findPackageFile, PACKAGE } from "../../../base/disk/find-package.js";

const NAMES: readonly string[] = ["tree-sitter.cjs", "tree-sitter.wasm.br", "c-sharp.wasm.br"];

/** The parser, its WebAssembly and the grammar, as scripts/grammar.mjs packs them. A deployment must carry them. */
export function grammarFiles(): string[] {
  const folder = path.dirname(findPackageFile(PACKAGE, "package.json"));
  return NAMES.map((name) => path.join(/* turbopackIgnore: true */ folder, "dist/grammar", name));
}
