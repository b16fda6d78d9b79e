import { readFileSync, symlinkSync } from "node:fs";
import path from "node:path";
import { setTimeout } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import { expect, test } from "vitest";
import { compile, parseXml, transform } from "../core/index.js";
import { failureOf, folderWith, printing, serving, stylesheet, textSheet } from "../core/testing/fixtures.js";
import { publish } from "./index.js";
import { DOCUMENTS, numbered, ownFiles, published, read, TEXT_SHEET, write } from "./testing/site.js";

const EXSL = 'xmlns:exsl="http://exslt.org/common" extension-element-prefixes="exsl"';
const BOOKS = { documentSource: "books.xml", each: "/books/book", transformSource: "book.xsl", output: "{@id}.txt" };
const BOOK_SHEET = stylesheet(
  '<xsl:output method="text"/><xsl:template match="book"><xsl:value-of select="concat(., \' of \', count(../*))"/></xsl:template>',
);

function withSecondary(href, body = '<xsl:value-of select="."/>') {
  return textSheet(`main<exsl:document href="${href}" method="text">${body}</exsl:document>`, "", "1.0", EXSL);
}

test("publishes globs, each, inline data, instructions and assets", async () => {
  const root = folderWith({
    "xml/a.xml": "<a>A</a>",
    "xml/deep/b.v2.xml": "<a>B</a>",
    "xml/drafts/c.xml": "<a>C</a>",
    "books.xml": '<books><book id="x">X</book><book id="y">Y</book></books>',
    "own.xml": '<?xml-stylesheet type="text/xsl" href="page.xsl"?><p:a xmlns:p="urn:p" id="7">own</p:a>',
    "page.xsl": TEXT_SHEET,
    "book.xsl": BOOK_SHEET,
    "img/icons/a.svg": "icon",
    "site.css": "css",
  });
  const result = await publish({
    root: pathToFileURL(root),
    outDir: "out",
    pages: [
      { ...DOCUMENTS, documents: ["xml/**/*.xml", "!xml/drafts"] },
      BOOKS,
      { data: { word: "data" }, transformSource: pathToFileURL(path.join(root, "page.xsl")), output: "data.txt" },
      { documentSource: "own.xml", output: "[path]-{p:a/@id}.txt" },
    ],
    assets: ["site.css", { from: "img", to: "static" }],
  });
  expect(published(root)).toEqual({
    "a.txt": "A",
    "deep/b.v2.txt": "B",
    "x.txt": "X of 2",
    "y.txt": "Y of 2",
    "data.txt": "data",
    "own-7.txt": "own",
    "site.css": "css",
    "static/icons/a.svg": "icon",
  });
  expect(result.written).toEqual(Object.keys(published(root)).sort());
  expect(ownFiles(root)).toEqual([".xml-transform-manifest.jsonl"]);
});

test.each(["xslt1", "xslt3", "saxon"])(
  "a page has the bytes that transform gives, with options merged, on %s",
  async (engine) => {
    const sheet = stylesheet(`<xsl:output encoding="ISO-8859-1"/><xsl:param name="a"/><xsl:param name="b"/>
    <xsl:template match="/"><p n="{count(//text())}"><xsl:value-of select="concat($a, $b, .)"/></p></xsl:template>`);
    const root = folderWith({ "xml/a.xml": "<a> <b>é€</b> </a>", "page.xsl": sheet });
    const shared = { root, engine, whitespace: "strip", transformSource: "page.xsl" };
    const pages = [{ documents: "xml/*.xml", output: "a.xml", params: { b: 2 } }];
    await publish({ ...shared, outDir: "out", params: { a: 1, b: 0 }, pages });
    const expected = await transform({ ...shared, documentSource: "xml/a.xml", params: { a: 1, b: 2 } });
    expect(expected.text).toContain('<p n="1">12é');
    expect(readFileSync(path.join(root, "out/a.xml"))).toEqual(Buffer.from(expected.bytes()));
  },
);

test("sanitizes pages, unless one says otherwise", async () => {
  const sheet = stylesheet(
    '<xsl:output method="html"/><xsl:template match="/"><xsl:copy-of select="."/></xsl:template>',
  );
  const root = folderWith({ "xml/a.xml": '<p onclick="x()">Hi<script>x()</script></p>', "page.xsl": sheet });
  const pages = [DOCUMENTS, { ...DOCUMENTS, output: "raw.txt", sanitize: false }];
  await publish({ root, outDir: "out", sanitize: true, pages });
  expect(read(root, "out/a.txt").trim()).toBe("<p>Hi</p>");
  expect(read(root, "out/raw.txt")).toContain("<script>");
});

test("works with code in the config, and never takes its answers for unchanged", async () => {
  const root = folderWith({ "xml/a.xml": "<a>A</a>", "page.xsl": printing("concat(app:word(), document('db:x'))") });
  let word = "one";
  const config = {
    root,
    outDir: "out",
    pages: [
      {
        ...DOCUMENTS,
        extensions: { "urn:app": { word: async () => word } },
        resolver: (url) => (url === "db:x" ? `<x>${word}</x>` : undefined),
      },
      {
        document: await parseXml({ documentContent: "<a>node</a>" }),
        transform: await compile({ transformContent: TEXT_SHEET }),
        output: "node.txt",
      },
    ],
  };
  await publish(config);
  expect(published(root)).toEqual({ "a.txt": "oneone", "node.txt": "node" });
  word = "two";
  expect(await publish(config)).toMatchObject({ written: ["a.txt"], unchanged: ["node.txt"] });
  expect(read(root, "out/a.txt")).toBe("twotwo");
});

test("asks the network again on every run", async () => {
  let text = "old";
  const { url, host } = await serving((_, response) =>
    response.end(`<books><book id="${text}">${text}</book></books>`),
  );
  const root = folderWith({ "book.xsl": BOOK_SHEET });
  const config = {
    root,
    outDir: "out",
    allow: { hosts: [host] },
    pages: [{ ...BOOKS, documentSource: `${url}/b.xml` }],
  };
  await publish(config);
  text = "new";
  await publish(config);
  expect(published(root)).toEqual({ "new.txt": "new of 1" });
});

test("a bad page keeps its old output, the others are written, and all errors are listed", async () => {
  const root = folderWith({
    ...numbered(3),
    "page.xsl": TEXT_SHEET,
    "book.xsl": BOOK_SHEET,
    "books.xml": '<books><book id="x">X</book></books>',
  });
  const config = { root, outDir: "out", pages: [DOCUMENTS, BOOKS] };
  await publish(config);
  write(root, "xml/0.xml", "<a>\n</b>");
  write(root, "xml/1.xml", "<a>new</a>");
  write(root, "books.xml", "<books>");
  const error = await failureOf(publish(config));
  expect(error.cause.errors).toMatchObject([
    { code: "xml-syntax", file: "xml/0.xml", line: 2, frame: expect.stringContaining("</b>") },
    { code: "xml-syntax", file: "books.xml" },
  ]);
  expect(error.message).toMatch(/0\.txt \(xml\/0\.xml\).*\n.*books\.xml/);
  expect(published(root)).toEqual({ "0.txt": "0", "1.txt": "new", "2.txt": "2", "x.txt": "X of 1" });
  write(root, "books.xml", "<books/>");
  write(root, "xml/0.xml", "<a>mended</a>");
  expect(await publish(config)).toMatchObject({ written: ["0.txt"], removed: ["x.txt"] });
});

test("refuses one path for two pages, and text that would choose a folder", async () => {
  const books = ["a", "a", "../up", "good"].map((id) => `<book id="${id}"/>`).join("");
  const root = folderWith({ "books.xml": `<books>${books}</books>`, "book.xsl": BOOK_SHEET });
  const { message } = await failureOf(publish({ root, outDir: "out", pages: [BOOKS] }));
  expect(message).toContain(
    'Two pages have the output path "a.txt": one from books.xml, node 1 and one from books.xml, node 2',
  );
  expect(message).toContain('"../up"');
  expect(Object.keys(published(root))).toEqual(["good.txt"]);
});

test("writes secondary results beside the page, shares equal ones, and removes old ones", async () => {
  const root = folderWith({
    "xml/s/a.xml": "<a>x</a>",
    "xml/s/b.xml": "<a>x</a>",
    "page.xsl": withSecondary("{.}.css"),
  });
  const config = { root, outDir: "out", pages: [DOCUMENTS] };
  expect((await publish(config)).written).toEqual(["s/a.txt", "s/b.txt", "s/x.css"]);
  write(root, "xml/s/a.xml", "<a>y</a>");
  expect(await publish(config)).toMatchObject({ written: ["s/y.css"], removed: [] });
  write(root, "xml/s/b.xml", "<a>y</a>");
  expect((await publish(config)).removed).toEqual(["s/x.css"]);
});

test.each([
  ["another page", "1.txt"],
  ["another page's secondary result", "both.css"],
])("a secondary result cannot replace %s", async (_, href) => {
  const root = folderWith({ ...numbered(2), "page.xsl": withSecondary(href) });
  const { message } = await failureOf(publish({ root, outDir: "out", pages: [DOCUMENTS] }));
  expect(message).toContain(`"${href}" is also written by the page`);
});

test("writes nothing through a link out of outDir, or over a source", async () => {
  const root = folderWith({
    "xml/link/a.xml": "<a>A</a>",
    "page.xsl": TEXT_SHEET,
    "elsewhere/a.txt": "mine",
    "out/keep": "",
  });
  symlinkSync(path.join(root, "elsewhere"), path.join(root, "out/link"), "junction");
  expect((await failureOf(publish({ root, outDir: "out", pages: [DOCUMENTS] }))).code).toBe("access-denied");
  const pages = ["xml/[path].xml", "page.xsl"].map((output) => ({ ...DOCUMENTS, output }));
  expect((await failureOf(publish({ root, outDir: ".", pages }))).cause.errors).toHaveLength(2);
  expect(["elsewhere/a.txt", "xml/link/a.xml", "page.xsl"].map((name) => read(root, name))).toEqual([
    "mine",
    "<a>A</a>",
    TEXT_SHEET,
  ]);
});

test("reads neither documents nor assets outside root", async () => {
  const folder = folderWith({ "site/page.xsl": TEXT_SHEET, "secret/a.xml": "<a>secret</a>" });
  const root = path.join(folder, "site");
  const config = {
    root,
    outDir: "out",
    pages: [{ ...DOCUMENTS, documents: "../secret/*.xml" }],
    assets: ["../secret"],
  };
  expect((await failureOf(publish(config))).cause.errors.map(({ code }) => code)).toEqual([
    "access-denied",
    "access-denied",
  ]);
  expect((await publish({ ...config, allow: { paths: ["../secret"] } })).written).toEqual(["a.txt", "a.xml"]);
});

test.each([
  [1, 1],
  [undefined, 2],
])("with a memory budget of %s, %i pages are underway at once", async (memoryBudget, expected) => {
  const root = folderWith({ ...numbered(4), "page.xsl": printing("app:work()") });
  let underway = 0;
  let most = 0;
  const work = async () => {
    most = Math.max(most, ++underway);
    await setTimeout(200);
    return underway--;
  };
  await publish({
    root,
    outDir: "out",
    workers: 2,
    memoryBudget,
    extensions: { "urn:app": { work } },
    pages: [DOCUMENTS],
  });
  expect(most).toBe(expected);
});

test("a signal cancels the run, which leaves nothing half done", async () => {
  const root = folderWith({ ...numbered(4), "page.xsl": printing("app:stop()") });
  const controller = new AbortController();
  const extensions = { "urn:app": { stop: () => controller.abort() } };
  const error = await failureOf(
    publish({ root, outDir: "out", signal: controller.signal, extensions, pages: [DOCUMENTS] }),
  );
  expect(error.code).toBe("aborted");
  expect([published(root), ownFiles(root)]).toEqual([{}, []]);
});

test.each([
  [{ pages: [] }, "needs outDir"],
  [{ outDir: "out" }, "needs pages"],
  [{ outDir: "out", pages: [{ documents: "*.xml" }] }, "needs pages[0].output"],
  [{ outDir: "out", pages: [{ output: "a" }] }, "pages[0] has no document"],
  [{ outDir: "out", pages: [{ ...DOCUMENTS, data: 1 }] }, "Both documents and data"],
  [{ outDir: "out", pages: [{ ...DOCUMENTS, ouput: "a" }] }, 'no option "pages[0].ouput"'],
  [{ outDir: "out", pages: [{ data: 1, output: "[path]" }] }, "needs documents or documentSource"],
  [{ outDir: "out", pages: [], workers: 0 }, "workers must be"],
  [{ outDir: "out", pages: [], assets: [{ to: "a" }] }, "needs assets[0].from"],
])("explains the config %j", async (config, text) => {
  const error = await failureOf(publish({ root: folderWith({}), ...config }));
  expect(error).toMatchObject({ code: "invalid-options", message: expect.stringContaining(text) });
});
