// Compiled modules: the import and first call beside libxslt's compile and run, warm calls, and the size in a browser.
import { spawnSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import { compileToFiles } from "../dist/lib/ahead/compile-to-files.js";
import { corpusPairs } from "./corpus.mjs";
import { geometricMean, time } from "./peers.mjs";
import { BENCH, figure, printTable, WORK, workload } from "./setup.mjs";
import { realShapes } from "./shapes/index.mjs";

const FOLDER = join(WORK, "modules");

async function moduleOf(name, xsl, root) {
  const module = join(FOLDER, `${name.replace(/\W/g, "-")}.mjs`);
  for (const [file, text] of (await compileToFiles(xsl, module, { root, strict: false })).files)
    writeFileSync(file, text);
  return module;
}

/** What a page loads before its first transform. The second file, the sanitizer and HTML's entities come on first use. */
async function gzippedSize() {
  const module = await moduleOf("small", workload("menu"), BENCH);
  const contents = `export { transform } from "next-xml-transform/runtime"; export { default } from ${JSON.stringify(module)};`;
  const options = {
    bundle: true,
    minify: true,
    splitting: true,
    format: "esm",
    write: false,
    metafile: true,
    outdir: FOLDER,
  };
  const { metafile, outputFiles } = await build({ ...options, stdin: { contents, resolveDir: FOLDER } });
  const loaded = new Set(Object.keys(metafile.outputs).filter((file) => file.endsWith("stdin.js")));
  for (const file of loaded)
    for (const { path, kind } of metafile.outputs[file].imports) if (kind === "import-statement") loaded.add(path);
  const files = [...loaded].map((file) => outputFiles.find(({ path }) => path === resolve(file)).contents);
  return gzipSync(Buffer.concat(files)).length;
}

/** Nothing for a pair that libxslt cannot run, or that needs the compiler. */
async function timePair({ name, xsl, xml }, root, earlier) {
  const pair = { xsl: join(root, xsl), xml: join(root, xml) };
  const args = [join(BENCH, "peers/module-time.mjs"), root, await moduleOf(name, xsl, root), xsl, pair.xml, ...earlier];
  const { status, stdout } = spawnSync(process.execPath, args, { encoding: "utf8" });
  try {
    return status === 0 ? { name, ...JSON.parse(stdout), libxslt: time("libxslt", pair).first } : undefined;
  } catch (error) {
    if (error.cause !== undefined) throw error;
    return undefined;
  }
}

export default async function compareModules() {
  mkdirSync(FOLDER, { recursive: true });
  const { root, pairs } = await corpusPairs();
  // As in the part "real", a server has run other stylesheets before it meets this one.
  const others = [];
  for (const { name, xsl, xml } of realShapes().filter(({ name }) => !/docbook/i.test(name)))
    others.push({ name, args: [await moduleOf(`earlier ${name}`, xsl, root), xml] });
  const rows = [];
  for (const pair of pairs) {
    const row = await timePair(
      pair,
      root,
      others.flatMap(({ name, args }) => (name === pair.name ? [] : args)),
    );
    if (row !== undefined) rows.push({ ...row, start: row.first / row.libxslt, pace: row.warm / row.warmFromSource });
  }
  printTable(
    ["Workload", "Import and first call, ms", "libxslt, ms", "Ours ÷ libxslt", "Warm, ms", "÷ compiled at run time"],
    rows.map(({ name, first, libxslt, start, warm, pace }) => [
      name,
      ...[first, libxslt, start, warm, pace].map(figure),
    ]),
  );
  const mean = (key) => figure(geometricMean(rows.map((row) => row[key])));
  console.log(
    `Geometric means of ${rows.length} pairs, of ${pairs.length}: first call ${mean("start")}, warm ${mean("pace")}`,
  );
  console.log(`A small stylesheet with /runtime: ${figure((await gzippedSize()) / 1000)} kB gzipped\n`);
}
