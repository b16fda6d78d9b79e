import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, relative } from "node:path";
import { afterAll, expect, test } from "vitest";
import { findFiles } from "./project.js";

const root = mkdtempSync(join(tmpdir(), "globs-"));
for (const name of ["a.xsl", "b/c.xsl", "b/node_modules/d.xsl", "Data (old)/e.xsl"]) {
  mkdirSync(dirname(join(root, name)), { recursive: true });
  writeFileSync(join(root, name), "");
}
afterAll(() => rmSync(root, { recursive: true }));

test.each([
  ["*.xsl", ["a.xsl"]],
  ["b\\**\\*.xsl", ["b/c.xsl"]],
  ["{b,Data*}/*.xsl", ["Data (old)/e.xsl", "b/c.xsl"]],
  ["Data \\(old\\)/*.xsl", ["Data (old)/e.xsl"]],
  ["*\\(old\\)/e.xsl", ["Data (old)/e.xsl"]],
])("finds %s, below an absolute folder and a relative one", (glob, names) => {
  for (const folder of [root, relative(".", root)]) {
    expect(findFiles([`${folder}/${glob}`], ["xsl"])).toEqual(names.map((name) => join(root, name)));
  }
});
