import { appendFileSync, cpSync, existsSync, rmSync, statSync, utimesSync } from "node:fs";
import path from "node:path";
import { setTimeout } from "node:timers/promises";
import { expect, test } from "vitest";
import { folderWith, textSheet } from "../core/testing/fixtures.js";
import { CODE_BEHIND_NAMESPACE } from "../runtime/namespaces.js";
import { publish } from "./index.js";
import { DOCUMENTS, numbered, ownFiles, published, read, TEXT_SHEET, write } from "./testing/site.js";

const MANIFEST = "out/.xml-transform-manifest.jsonl";
const REPORTING = '<xsl:message><xsl:value-of select="."/></xsl:message>';

/** Publishes, and tells which documents were transformed. */
async function made(root, config = {}, options = {}) {
  // A file that is younger than one tick of the clock is not trusted to be unchanged.
  await setTimeout(40);
  const messages = [];
  await publish(
    { root, outDir: "out", pages: [DOCUMENTS], onMessage: (text) => messages.push(text), ...config },
    options,
  );
  return messages.sort();
}

function siteOf(count) {
  return folderWith({ ...numbered(count), "page.xsl": textSheet(`${REPORTING}<xsl:value-of select="."/>`) });
}

function remove(root, name) {
  rmSync(path.join(root, name), { recursive: true });
}

test("makes only the pages whose inputs changed", async () => {
  const body = `${REPORTING}<xsl:value-of select="concat(., $v, $p, document(*/@ref), c:word())"/>`;
  const root = folderWith({
    "xml/a.xml": "<a>a</a>",
    "xml/b.xml": '<a ref="../extra.xml">b</a>',
    "extra.xml": "<x>1</x>",
    "page.xsl": textSheet(
      body,
      '<xsl:include href="more.xsl"/><xsl:param name="p"/>',
      "1.0",
      `xmlns:c="${CODE_BEHIND_NAMESPACE}"`,
    ),
    "more.xsl":
      '<stylesheet version="1.0" xmlns="http://www.w3.org/1999/XSL/Transform"><variable name="v">v</variable></stylesheet>',
    "page.xsl.mjs": 'export { word } from "./word.mjs";',
    "word.mjs": 'export const word = () => "w";',
  });
  const edit = (name, from, to) => write(root, name, read(root, name).replace(from, to));
  const run = (config) => made(root, { workers: 1, ...config });
  expect(await run()).toEqual(["a", "b"]);
  expect(await run()).toEqual([]);
  edit("extra.xml", "1", "2");
  expect(await run()).toEqual(["b"]);
  edit("more.xsl", ">v<", ">V<");
  expect(await run()).toEqual(["a", "b"]);
  edit("word.mjs", '"w"', '"W"');
  expect(await run()).toEqual(["a", "b"]);
  expect(await run({ params: { p: "P" } })).toEqual(["a", "b"]);
  expect(published(root)).toEqual({ "a.txt": "aVPW", "b.txt": "bVP2W" });
});

test("sees an edit that keeps size and time, mends damaged output, and obeys force", async () => {
  const root = siteOf(4);
  utimesSync(path.join(root, "xml/0.xml"), 1e9, 1e9);
  await made(root);
  write(root, "xml/0.xml", "<a>9</a>");
  utimesSync(path.join(root, "xml/0.xml"), 1e9, 1e9);
  write(root, "out/1.txt", "x");
  remove(root, "out/2.txt");
  expect(await made(root)).toEqual(["1", "2", "9"]);
  const { ino } = statSync(path.join(root, "out/3.txt"));
  expect(await made(root, {}, { force: true })).toHaveLength(4);
  expect(statSync(path.join(root, "out/3.txt")).ino).not.toBe(ino);
});

test("sees a change deep in a document that the config holds", async () => {
  const root = siteOf(0);
  for (const text of ["a", "b"]) {
    const documentContent = Buffer.from(`<!--${" ".repeat(20_000)}--><a>${text}</a>`);
    const config = { pages: [{ documentContent, transformSource: "page.xsl", output: "a.txt" }] };
    expect([await made(root, config), await made(root, config)]).toEqual([[text], []]);
  }
});

test("a copy of the project elsewhere, as in CI, is up to date", async () => {
  const root = siteOf(2);
  await made(root);
  const copy = folderWith({});
  cpSync(root, copy, { recursive: true });
  expect(await made(copy)).toEqual([]);
});

test("removes pages whose source is gone, and nothing that it did not write", async () => {
  const root = siteOf(2);
  for (const name of ["xml/gone/a.xml", "xml/shared/a.xml", "out/shared/mine.txt"]) write(root, name, "<a>x</a>");
  await made(root);
  write(root, "out/1.txt", "edited by hand");
  for (const name of ["xml/1.xml", "xml/gone", "xml/shared"]) remove(root, name);
  const result = await publish({ root, outDir: "out", pages: [DOCUMENTS] });
  expect(result).toMatchObject({
    removed: ["gone/a.txt", "shared/a.txt"],
    warnings: [expect.stringContaining("1.txt")],
  });
  expect(published(root)).toEqual({ "0.txt": "0", "1.txt": "edited by hand", "shared/mine.txt": "<a>x</a>" });
  expect(existsSync(path.join(root, "out/gone"))).toBe(false);
});

test("a page can become a folder, and a folder a page", async () => {
  const root = siteOf(1);
  for (const output of ["a", "a/index.txt", "a"]) {
    await made(root, { pages: [{ ...DOCUMENTS, output }] });
    expect(published(root)).toEqual({ [output]: "0" });
  }
});

test("does not take its own output for a source", async () => {
  const root = folderWith({ "a.xml": "<a>A</a>", "page.xsl": TEXT_SHEET });
  for (const _ of [1, 2]) await made(root, { pages: [{ ...DOCUMENTS, documents: "**/*.xml", output: "[path].xml" }] });
  expect(published(root)).toEqual({ "a.xml": "A" });
});

test("a manifest of another version rebuilds all, and still says what to remove", async () => {
  const root = siteOf(3);
  await made(root);
  write(root, MANIFEST, read(root, MANIFEST).replace('"version":1', '"version":99'));
  remove(root, "xml/2.xml");
  expect(await made(root)).toEqual(["0", "1"]);
  expect(published(root)).toEqual({ "0.txt": "0", "1.txt": "1" });
});

test("a damaged manifest costs no file", async () => {
  const root = siteOf(2);
  await made(root);
  write(root, "mine.txt", "0");
  const line = read(root, MANIFEST);
  appendFileSync(
    path.join(root, MANIFEST),
    `${line.replaceAll('"0.txt"', '"../mine.txt"')}null\n{"pages":[1]}${line.slice(0, 50)}`,
  );
  expect(await made(root)).toEqual([]);
  write(root, MANIFEST, "\0\0\0");
  expect(await made(root)).toEqual(["0", "1"]);
  expect(read(root, "mine.txt")).toBe("0");
});

test("shards split the site, at once or in turn, and the split can change", async () => {
  const root = siteOf(20);
  const shard = (text) => made(root, { workers: 1 }, { shard: text });
  const parts = await Promise.all(["1/3", "2/3", "3/3"].map(shard));
  expect(parts.flat().sort()).toEqual(Array.from({ length: 20 }, (_, index) => String(index)).sort());
  expect(parts.every((part) => part.length > 0)).toBe(true);
  expect(Object.keys(published(root))).toHaveLength(20);

  for (const index of [0, 1, 2, 3, 4]) remove(root, `xml/${index}.xml`);
  expect([await shard("1/2"), await shard("2/2")]).toEqual([[], []]);
  expect(Object.keys(published(root))).toHaveLength(15);
  expect(ownFiles(root)).toEqual([".xml-transform-manifest.1-of-2.jsonl", ".xml-transform-manifest.2-of-2.jsonl"]);

  remove(root, "xml/5.xml");
  expect(await made(root)).toEqual([]);
  expect(Object.keys(published(root))).toHaveLength(14);
  expect(ownFiles(root)).toEqual([".xml-transform-manifest.jsonl"]);
});
