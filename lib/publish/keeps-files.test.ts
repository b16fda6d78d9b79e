import { symlinkSync } from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { failureOf, folderWith, printing, serving } from "../core/testing/fixtures.js";
import { publish } from "./index.js";
import { isInShard } from "./plan/shard.js";
import { DOCUMENTS, numbered, published, read, TEXT_SHEET, write } from "./testing/site.js";

const NAV = "<nav>mine</nav>";
const WRITER = { documentSource: "a.xml", transformSource: "page.xsl", output: "nav.xml" };
const READER = { documentSource: "a.xml", transformSource: "reader.xsl", output: "reader.txt" };

function siteReading(href, files = { "out/nav.xml": NAV }) {
  const root = folderWith({
    "a.xml": "<a><b>x</b></a>",
    "page.xsl": TEXT_SHEET,
    "reader.xsl": printing(`document('${href}')`),
    ...files,
  });
  // A resolver keeps the work in this thread, which is quicker.
  const run = (pages, options) => publish({ root, outDir: "out", pages, resolver: () => undefined }, options);
  return { root, run };
}

async function expectRefusal(root, work) {
  expect((await failureOf(work)).message).toContain("would replace out/nav.xml");
  expect(read(root, "out/nav.xml")).toBe(NAV);
}

test.each(["out/nav.xml", "link/nav.xml"])("no page replaces what a later one reads as %s", async (href) => {
  const { root, run } = siteReading(href);
  symlinkSync(path.join(root, "out"), path.join(root, "link"), "junction");
  await expectRefusal(root, run([WRITER, READER]));
  expect(read(root, "out/reader.txt")).toBe("mine");
});

test("no page replaces what a page of another shard reads", async () => {
  const { root, run } = siteReading("out/nav.xml");
  const shard = { index: isInShard("nav.xml", { index: 1, count: 2 }) ? 1 : 2, count: 2 };
  const output = ["a", "b", "c", "d", "e", "f"].find((name) => !isInShard(name, shard));
  await expectRefusal(root, run([WRITER, { ...READER, output }], { shard: `${shard.index}/2` }));
  expect(published(root)).toEqual({ "nav.xml": NAV });
});

test("no page replaces what a failing page read before, or names as its schema", async () => {
  const { root, run } = siteReading("out/nav.xml");
  await run([READER]);
  write(root, "reader.xsl", "<broken");
  await expectRefusal(root, run([WRITER, READER]));
  await expectRefusal(root, run([WRITER, { documentSource: "gone.xml", schemaSource: "out/nav.xml", output: "b" }]));
});

test("no asset replaces what an unchanged page reads", async () => {
  const { root } = siteReading("out/nav.xml", { "out/nav.xml": NAV, "nav.xml": "<other/>" });
  await publish({ root, outDir: "out", pages: [READER] });
  await expectRefusal(root, publish({ root, outDir: "out", pages: [READER], assets: ["nav.xml"] }));
});

test("a file that nothing reads is replaced, and an old page that is now read stays", async () => {
  const { root, run } = siteReading("out/nav.xml");
  await run([{ documentContent: "<nav>made</nav>", output: "nav.xml" }]);
  expect((await run([READER])).removed).toEqual([]);
  expect(read(root, "out/reader.txt")).toBe("made");
});

test("a page keeps its good output while a server that it reads is down", async () => {
  let status = 200;
  const { url, host } = await serving((_, response) => response.writeHead(status).end("<a>good</a>"));
  const { root, run } = siteReading(`${url}/a.xml`, {});
  const pages = [{ ...READER, allow: { hosts: [host] } }];
  await run(pages);
  status = 503;
  expect((await failureOf(run(pages))).message).toContain("503");
  expect(published(root)).toEqual({ "reader.txt": "good" });
});

test.each([
  [["xml\\*.xml", "!xml\\1.*"], "0.txt"],
  [[".\\xml\\{0,7}.xml"], "0.txt"],
  [["Data \\(old\\)/*.xml"], "a.txt"],
])("the globs %j mean the same on every system", async (documents, page) => {
  const { run } = siteReading("", { ...numbered(2), "Data (old)/a.xml": "<a/>" });
  expect((await run([{ ...DOCUMENTS, documents }])).written).toEqual([page]);
});
