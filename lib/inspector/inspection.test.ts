import { expect, test } from "vitest";
import { folderWith } from "../core/testing/fixtures.js";
import { inspect } from "./inspect.js";

const sheet = (body, version = "1.0") =>
  `<xsl:stylesheet version="${version}" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xmlns:m="urn:m" exclude-result-prefixes="m">${body}</xsl:stylesheet>`;
const LIST = `
<xsl:template match="/"><html><head><title>T</title></head><body><ul>
  <xsl:apply-templates select="*/*"/>
</ul></body></html></xsl:template>
<xsl:template match="m:item"><li>
  <xsl:attribute name="id"><xsl:value-of select="@n"/></xsl:attribute>
  <xsl:text>a &amp; b </xsl:text><br/>
  <xsl:value-of select="@n"/>
  <xsl:value-of select="."/>
</li></xsl:template>
<xsl:template name="unused"/>`;
const ITEMS = '<list xmlns="urn:m">\n<item n="one">1</item>\n<item n="two">2</item>\n</list>';

async function inspected(files = {}, options = {}) {
  const root = folderWith({ "a.xml": ITEMS, "a.xsl": sheet(LIST), "secret.txt": "hidden", ...files });
  const run = await inspect({ root, documentSource: "a.xml", transformSource: "a.xsl", ...options }, {});
  const ask = async (kind, question) => JSON.parse(await run.inspection.answer([[kind, question]]))[0];
  const offsetOf = async (text) => (await ask("find", { file: "result", text, offset: 0 })).range[0];
  return { ...run, root, ask, offsetOf };
}

const linesOf = ({ chain }) => chain.map(({ stylesheet, source }) => [stylesheet?.line, source.line]);

test("gives the lines of an element, an attribute and a text, with their chains", async () => {
  const { ask, offsetOf } = await inspected();
  const offset = await offsetOf('<li id="two"');
  const element = await ask("origin", { offset });
  expect(linesOf(element)).toEqual([
    [5, 3],
    [3, 1],
  ]);
  expect(element.trail.map(({ name }) => name)).toEqual(["html", "body", "ul", "li"]);
  expect(element.chain[0].node).toBe("/list/item[2]");
  expect(linesOf(await ask("origin", { offset: offset + 5 }))[0]).toEqual([6, 3]);
  const after = offset + '<li id="two">a &amp; b '.length;
  const points = [{ skipped: 2 }, { after, skipped: 2 }, { after, skipped: 3 }];
  for (const [index, text] of points.entries()) {
    const part = (await ask("origin", { offset, text })).text;
    expect(linesOf(await ask("origin", { part }))[0][0]).toBe(7 + index);
  }
});

test.each([
  [2, 1],
  [3, 2],
  [6, 2],
  [8, 2],
  [10, 0],
  [11, 0],
])("line %i wrote %i places", async (line, count) => {
  const { ask, summary } = await inspected();
  expect(await ask("written", { file: summary.result.stylesheets[0].key, line })).toMatchObject({ count });
});

test("follows a part back through a pipeline, and an early stylesheet's line forward", async () => {
  const first = sheet('<xsl:template match="/">\n<m:list>\n<m:item n="made"/></m:list></xsl:template>');
  const { ask, offsetOf, summary } = await inspected(
    { "first.xsl": first },
    { transformSource: ["first.xsl", "a.xsl"] },
  );
  const { chain } = await ask("origin", { offset: await offsetOf("<li") });
  expect(chain.at(-1)).toMatchObject({ madeTheNode: true, stylesheet: { file: { name: "first.xsl" }, line: 3 } });
  const { key } = summary.result.stylesheets.find(({ name }) => name === "first.xsl");
  expect((await ask("written", { file: key, line: 3 })).count).toBe(1);
});

test("the profile parts the templates that ran from the others", async () => {
  const { ask } = await inspected();
  const rows = async (ran, filter = "") =>
    (await ask("profile", { ran, order: "calls", filter, most: 9 })).rows.map(({ line, calls }) => [line, calls]);
  expect((await rows(true)).join(" ")).toBe("5,2 2,1");
  expect(await rows(true, "ITEM")).toEqual([[5, 2]]);
  expect(await rows(false)).toEqual([[11, 0]]);
});

test("XPath starts at the chosen node, and knows the stylesheet's prefixes", async () => {
  const { ask, offsetOf } = await inspected();
  const spot = { offset: await offsetOf('<li id="two"') };
  const evaluate = (expression, call = 0) => ask("evaluate", { spot, call, expression });
  expect(await evaluate("preceding-sibling::m:item/@n")).toMatchObject({
    heading: "1 node",
    items: [{ text: "one", path: "/list/item[1]/@n", place: { line: 2 } }],
  });
  expect((await evaluate("name(*)", 1)).items).toEqual([{ text: "list" }]);
  expect(await evaluate("1 +")).toMatchObject({ isError: true });
});

test("no question reads a file", async () => {
  const { ask, root } = await inspected({ "a.xsl": sheet(LIST, "3.0") });
  const evaluate = (expression) => ask("evaluate", { call: 0, expression });
  expect((await evaluate("string-join(//@n, '+')")).items).toEqual([{ text: "one+two" }]);
  for (const expression of ["unparsed-text('secret.txt')", `unparsed-text('${root}/secret.txt')`, "doc('a.xsl')"])
    expect(await evaluate(expression)).toMatchObject({ isError: true });
  expect(await evaluate(`uri-collection('file://${root}/')`)).toMatchObject({ isError: true });
  expect(await ask("block", { file: `${root}/secret.txt`, index: 0 })).toBeNull();
});

test("a large page comes in slices that have the head, and every element once", async () => {
  const items = Array.from({ length: 700 }, (_, n) => `<item n="i${n}">${"x".repeat(1000)}</item>`);
  const { ask, summary } = await inspected({ "a.xml": `<list xmlns="urn:m">${items.join("")}</list>` });
  const pages = await Promise.all(summary.result.slices.map((_, slice) => ask("page", { slice })));
  expect(pages.length).toBeGreaterThan(2);
  for (const { html } of pages)
    expect(html).toMatch(/^<html[^>]*>\s*<head.*T<\/title>.*<body[^>]*>\s*<ul[^>]*>\s*<li /s);
  expect(pages.flatMap(({ html }) => html.match(/ id="i\d+/g))).toEqual(items.map((_, n) => ` id="i${n}`));
});

test("a large text with no line ends is sliced too", async () => {
  const files = { "a.xml": `<a>${"x".repeat(700_000)}</a>`, "a.xsl": sheet('<xsl:output method="text"/>') };
  expect((await inspected(files)).summary.result.slices.length).toBeGreaterThan(2);
});

test("XHTML is written so that HTML's parser finds the same elements", async () => {
  const body = '<p xmlns="http://www.w3.org/1999/xhtml"><script src="a"/><br/></p>';
  const { ask } = await inspected({ "a.xsl": sheet(`<xsl:template match="/">${body}</xsl:template>`) });
  expect((await ask("page", {})).html).toMatch(/<script [\w-]+="\d+" src="a"><\/script><br [\w-]+="\d+" ?\/><\/p>/);
});

test("a run that cannot be traced still shows its result, and says why", async () => {
  const { summary } = await inspected({}, { sanitize: true });
  expect(summary.result.isTraced).toBe(false);
  expect(summary.messages).toEqual([{ kind: "warning", text: expect.stringContaining("sanitize") }]);
});

test("the parameters are known despite a broken document, and unknown for a broken stylesheet", async () => {
  const files = { "a.xml": "<a>", "a.xsl": sheet('<xsl:param name="p"/>') };
  expect((await inspected(files)).summary.parameters).toMatchObject([{ name: "p" }]);
  expect((await inspected({ "a.xsl": "<a>" })).summary.parameters).toBeUndefined();
});
