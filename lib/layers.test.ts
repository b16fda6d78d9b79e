import { readFileSync } from "node:fs";
import path from "node:path/posix";
import { globSync } from "tinyglobby";
import { expect, test } from "vitest";

/** Imports run down this list. docs/architecture.md says what each folder is for. */
const LAYERS = [
  "components",
  ..."cli tools publish config next ahead react core sanitize schema saxon scripts extensions nodes sources xslt stylesheet xpath runtime output xml base"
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

test("the layers above core reach it through three files", () => {
  const intoCore = imports.filter(({ from, to }) => to.startsWith("lib/core/") && !from.startsWith("lib/core/"));
  expect(intoCore.filter(({ to }) => !/^lib\/core\/(index|internal|tooling)\.js$/.test(to))).toEqual([]);
});

test(`no folder has more than ${MOST_FILES_IN_A_FOLDER} source files`, () => {
  const folders = sources.map(path.dirname);
  const count = (folder) => folders.filter((other) => other === folder).length;
  expect([...new Set(folders)].filter((folder) => count(folder) > MOST_FILES_IN_A_FOLDER)).toEqual([]);
});
