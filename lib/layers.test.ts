import { readFileSync } from "node:fs";
import { isBuiltin } from "node:module";
import path from "node:path/posix";
import { build } from "esbuild";
import { globSync } from "tinyglobby";
import { expect, test } from "vitest";

/** Imports run down this list. docs/architecture.md says what each folder is for. */
const LAYERS = [
  "components",
  ..."cli inspector tools publish config next ahead browser react core trace sanitize schema saxon scripts extensions nodes sources xslt stylesheet xpath runtime output xml base"
    .split(" ")
    .map((name) => `lib/${name}`),
];
const MOST_FILES_IN_A_FOLDER = 20;

const sources = globSync("{lib,components}/**/*.{ts,tsx}", {
  ignore: ["**/*.test.*", "**/*.test-d.*", "**/testing/**"],
});
const layerOf = (file) => LAYERS.findIndex((layer) => file.startsWith(`${layer}/`));

// Types count too, which the linter's rule against cycles leaves out.
const imports = sources.flatMap((from) =>
  [...readFileSync(from, "utf8").matchAll(/(?:from |import |import\(\s*)"(\.[^"]+)"/g)].map(([, name]) => ({
    from,
    to: path.join(path.dirname(from), name),
  })),
);

test("every source file lies in a layer", () => {
  expect(sources.length).toBeGreaterThan(LAYERS.length);
  expect(sources.filter((file) => layerOf(file) === -1)).toEqual([]);
});

test("no file imports from a layer above its own", () => {
  expect(imports.length).toBeGreaterThan(sources.length);
  expect(imports.filter(({ from, to }) => layerOf(to) < layerOf(from))).toEqual([]);
});

test("the layers above core reach it through four files", () => {
  const intoCore = imports.filter(({ from, to }) => to.startsWith("lib/core/") && !from.startsWith("lib/core/"));
  expect(intoCore.filter(({ to }) => !/^lib\/core\/(index|internal|tooling|pipeline)\.js$/.test(to))).toEqual([]);
});

test(`no folder has more than ${MOST_FILES_IN_A_FOLDER} source files`, () => {
  const folders = sources.map(path.dirname);
  const count = (folder) => folders.filter((other) => other === folder).length;
  expect([...new Set(folders)].filter((folder) => count(folder) > MOST_FILES_IN_A_FOLDER)).toEqual([]);
});

/** The built files that a bundle for the web takes in, lazy ones too, and what they import of Node's. */
async function reachedFrom(entryPoints, conditions) {
  const { metafile, outputFiles } = await build({
    entryPoints,
    conditions,
    platform: "browser",
    format: "esm",
    bundle: true,
    write: false,
    outdir: "unwritten",
    metafile: true,
    external: ["node:*", "react", "react-dom", "next"],
    define: { Buffer: "NODES_BUFFER", eval: "GENERATES_CODE", Function: "GENERATES_CODE" },
  });
  const inputs = Object.values(metafile.inputs);
  return {
    files: Object.keys(metafile.inputs),
    ofNode: [...new Set(inputs.flatMap(({ imports }) => imports.map(({ path }) => path)))].filter(isBuiltin).sort(),
    code: outputFiles.map(({ text }) => text).join(""),
  };
}

test("/runtime and all that a module imports have no compiler, and nothing of Node's", async () => {
  const { files, ofNode, code } = await reachedFrom(["dist/lib/core/runtime.js", "dist/lib/runtime/exports/*.js"]);
  expect(files).toContain("dist/lib/runtime/xslt/v3/execute.js");
  expect(
    files.filter((file) => /^dist\/lib\/(xslt|xpath|stylesheet|scripts|saxon|core\/compile)\//.test(file)),
  ).toEqual([]);
  expect(ofNode).toEqual([]);
  expect(code.match(/.*(NODES_BUFFER|GENERATES_CODE\().*/g)).toBeNull();
});

test("the component and routes need of Node only what the Edge runtime has", async () => {
  const entries = ["dist/components/index.js", "dist/components/misuse/edge.js", "dist/lib/core/index.js"];
  const { ofNode, code } = await reachedFrom(entries, ["edge-light", "module"]);
  expect(ofNode).toEqual(["node:async_hooks", "node:events"]);
  expect(code.match(/.*(NODES_BUFFER|GENERATES_CODE\().*/g)).toBeNull();
});
