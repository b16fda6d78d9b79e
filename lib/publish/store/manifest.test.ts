import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { folderWith } from "../../core/testing/fixtures.js";
import { publish } from "../index.js";
import { DOCUMENTS, numbered, published, TEXT_SHEET } from "../testing/site.js";
import { parseManifest } from "./manifest-format.js";

// Written by release 0.1.0. Users have such files, so it is never made again.
const RELEASED = readFileSync(new URL("../testing/manifest-version-1.jsonl", import.meta.url), "utf8");

test("a manifest of version 1 opens whole", () => {
  const { pages, listings } = parseManifest(RELEASED);
  expect(pages.map(({ page }) => page).sort()).toEqual(["0.txt", "1.txt", "2.txt", "each/0.txt"]);
  for (const { page, source, inputs, outputs } of pages) {
    expect(inputs.map(([name]) => name)).toEqual(expect.arrayContaining([source, "page.xsl"]));
    expect(outputs.map(([name]) => name)).toEqual([page]);
  }
  expect(listings.map((listing) => listing.pages)).toEqual([["each/0.txt"]]);
});

test("the pages of a version 1 manifest are known, and its stale ones are removed", async () => {
  const old = { "out/0.txt": "0", "out/1.txt": "1", "out/2.txt": "edited", "out/each/0.txt": "0" };
  const root = folderWith({
    ...numbered(1),
    ...old,
    "page.xsl": TEXT_SHEET,
    "out/.xml-transform-manifest.jsonl": RELEASED,
  });
  const result = await publish({ root, outDir: "out", pages: [DOCUMENTS] });
  expect(result).toMatchObject({ written: [], unchanged: ["0.txt"], removed: ["1.txt", "each/0.txt"] });
  expect(published(root)).toEqual({ "0.txt": "0", "2.txt": "edited" });
});
