import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { afterAll, expect, test } from "vitest";
import { stylesheetsWithCodeBehind, tracingGlobs } from "./project-files.js";

const root = mkdtempSync(join(tmpdir(), "project-"));
for (const path of [
  ..."top.xml xml/a.xml xml/b/c.xml app/[id]/a.xsl app/[id]/a.xsl.ts app/page.ts content/a.xml content/b.xml".split(
    " ",
  ),
  ..."node_modules/a/a.xml .git/a.xml build/a.xml other/package.json other/xsl/a.xsl.ts".split(" "),
]) {
  mkdirSync(dirname(join(root, path)), { recursive: true });
  writeFileSync(join(root, path), "");
}

afterAll(() => rmSync(root, { recursive: true }));

test("traces the application's documents and stylesheets, wherever they lie", () => {
  expect(tracingGlobs(root, "build")).toEqual([
    "./app/**/*.xsl",
    "./app/**/*.xsl.ts",
    "./content/**/*.xml",
    "./top.xml",
    "./xml/**/*",
  ]);
});

test("bundles no code-behind of a project inside this one", () => {
  expect(stylesheetsWithCodeBehind(root)).toEqual([join(root, "app/[id]/a.xsl")]);
});
