import { expect, test, vi } from "vitest";
import { failureOf, folderWith } from "../core/testing/fixtures.js";
import { publish } from "./index.js";
import { DOCUMENTS, numbered, ownFiles, published, TEXT_SHEET, write } from "./testing/site.js";

const disk = vi.hoisted(() => ({ failing: "" }));

vi.mock("node:fs", async (original) => {
  const fs = await original();
  const filling = (name) => (file, content) => {
    if (disk.failing !== name) return fs[name](file, content);
    fs[name](file, content.slice(0, 2));
    throw Object.assign(new Error("ENOSPC: no space left on device, write"), { code: "ENOSPC" });
  };
  return { ...fs, writeFileSync: filling("writeFileSync"), appendFileSync: filling("appendFileSync") };
});

test.each([
  ["a page", "writeFileSync"],
  ["the manifest", "appendFileSync"],
])("a disk that fills up under %s costs no page, and is named", async (_, failing) => {
  const root = folderWith({ ...numbered(1), "page.xsl": TEXT_SHEET });
  // A resolver keeps the work in this thread, where the mock is.
  const config = { root, outDir: "out", pages: [DOCUMENTS], resolver: () => undefined };
  await publish(config);
  write(root, "xml/0.xml", "<a>new text</a>");
  disk.failing = failing;
  const { message } = await failureOf(publish(config));
  disk.failing = "";
  expect(message).toMatch(/0\.txt.*the disk is full/);
  expect([published(root), ownFiles(root)]).toEqual([{ "0.txt": "0" }, [".xml-transform-manifest.jsonl"]]);
  await publish(config);
  expect(published(root)).toEqual({ "0.txt": "new text" });
});
