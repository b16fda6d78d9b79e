// Compiled modules: the import and first call beside libxslt's compile and run, warm calls, and the size in a browser.
import { execFileSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import { compileToFiles } from "../dist/lib/ahead/compile-to-files.js";
import { corpusPairs } from "./corpus.mjs";
import { geometricMean, keepTimer } from "./peers.mjs";
import { BENCH, figure, medianProcessTimes, printTable, WORK, workload } from "./setup.mjs";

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

function timeModules(root, earlier, timed) {
  const lists = [earlier, timed].map((pairs) =>
    JSON.stringify(pairs.map(({ module, xsl, xml }) => ({ module, xsl, xml }))),
  );
  const args = [join(BENCH, "peers/module-time.mjs"), root, ...lists];
  const lines = execFileSync(process.execPath, args, { encoding: "utf8" }).trim().split("\n");
  return lines.map((line) => JSON.parse(line));
}

/** Leaves out the pairs that libxslt cannot run, and those that need the compiler. */
function timePairs(root, pairs) {
  const libxslt = keepTimer("libxslt");
  const halves = [0, 1].map((half) => pairs.filter((_, index) => index % 2 === half));
  return halves.flatMap((timed, half) => {
    // As in the part "real", a server has run other stylesheets before it meets this one.
    const times = timeModules(root, halves[1 - half], timed);
    return timed.flatMap((pair, index) => {
      const peer = times[index] && libxslt.time({ xsl: join(root, pair.xsl), xml: join(root, pair.xml) });
      return peer ? { ...pair, ...times[index], peer: peer.first, alone: timeModules(root, [], [pair])[0].first } : [];
    });
  });
}

export default async function compareModules() {
  mkdirSync(FOLDER, { recursive: true });
  console.log(`A small stylesheet with /runtime: ${figure((await gzippedSize()) / 1000)} kB gzipped\n`);
  const starts = ['import("next-xml-transform/runtime")', "0"].map((code) => [process.execPath, "-e", code]);
  const [withRuntime, bare] = medianProcessTimes(15, ...starts);
  console.log(`Importing /runtime, which the times below leave out: ${figure(withRuntime - bare)} ms\n`);
  const corpus = await corpusPairs("xslt1");
  if (corpus === undefined) return;
  const { root, pairs } = corpus;
  for (const pair of pairs) pair.module = await moduleOf(pair.name, pair.xsl, root);
  const rows = timePairs(root, pairs);
  const columns = {
    "Import and first call, ms": ({ first }) => first,
    "÷ libxslt": ({ first, peer }) => first / peer,
    "In a new process, ms": ({ alone }) => alone,
    "That ÷ libxslt": ({ alone, peer }) => alone / peer,
    "Warm ÷ compiled at run time": ({ warm, warmFromSource }) => warm / warmFromSource,
  };
  const lineOf = (name, measure) => [name, ...Object.values(columns).map((column) => figure(measure(column)))];
  printTable(
    ["Stylesheet", ...Object.keys(columns)],
    [
      ...rows.map((row) => lineOf(row.name, (column) => column(row))),
      lineOf(`Geometric mean of ${rows.length}`, (column) => geometricMean(rows.map(column))),
    ],
  );
}
