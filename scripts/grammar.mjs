// Takes tree-sitter and its C# grammar from a development dependency, and packs them into dist/grammar. As dependencies
// they would add 10 MB and a native install step to every application; packed, they are 0.4 MB.
import { readFileSync, statSync } from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { brotliCompressSync, constants } from "node:zlib";
import { transformSync } from "esbuild";

const CREDIT = `These files are builds of tree-sitter and tree-sitter-c-sharp, which are copyright Max Brunsfeld and their other
authors, under the MIT licence. They come from the package @vscode/tree-sitter-wasm, whose licence follows.\n\n`;

const compress = (bytes) =>
  brotliCompressSync(bytes, { params: { [constants.BROTLI_PARAM_QUALITY]: 9, [constants.BROTLI_PARAM_LGWIN]: 24 } });

/**
 * Next cannot prerender a page that lets the event loop turn, as `WebAssembly.instantiate` and `import()` do. So the parser
 * gets a `WebAssembly` that answers at once, and its one import becomes a `require`.
 */
const AT_ONCE = `const WebAssembly = Object.create(globalThis.WebAssembly, { instantiate: { async value(bytes, imports) {
  const module = new WebAssembly.Module(bytes);
  return { module, instance: new WebAssembly.Instance(module, imports) };
} } });\n`;

function minify(bytes) {
  const source = AT_ONCE + bytes.toString().replace('await import("module")', 'module.require("module")');
  return Buffer.from(transformSync(source, { minify: true, target: "node20" }).code);
}

const FILES = {
  "tree-sitter.cjs": ["tree-sitter.js", minify],
  "tree-sitter.wasm.br": ["tree-sitter.wasm", compress],
  "c-sharp.wasm.br": ["tree-sitter-c-sharp.wasm", compress],
  LICENSE: ["../LICENSE", (bytes) => Buffer.from(CREDIT + bytes)],
};

/** Gives each file that is missing or older than its source or this script, with its contents. */
export function* outdatedGrammarFiles() {
  const folder = path.dirname(createRequire(import.meta.url).resolve("@vscode/tree-sitter-wasm"));
  for (const [name, [from, convert]] of Object.entries(FILES)) {
    const [source, target] = [path.join(folder, from), `dist/grammar/${name}`];
    const builtAt = statSync(target, { throwIfNoEntry: false })?.mtimeMs ?? 0;
    const changedAt = Math.max(statSync(source).mtimeMs, statSync(new URL(import.meta.url)).mtimeMs);
    if (builtAt <= changedAt) yield [target, convert(readFileSync(source))];
  }
}
