import { notFound, redirect } from "next/navigation";
import { afterEach, describe, expect, test, vi } from "vitest";
import { textSheet } from "../lib/core/testing/fixtures.js";
import { markupOf } from "../lib/react/testing/dom.js";
import { createXmlTransform, XmlTransform } from "./index.js";

const sheet = (body, top = "") =>
  `<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xmlns:x="urn:x" exclude-result-prefixes="x">${top}<xsl:template match="/">${body}</xsl:template></xsl:stylesheet>`;
const render = async (props, Component = XmlTransform) => markupOf(await Component(props)).trim();
const VALUE = sheet('<p><xsl:value-of select="."/></p>');

afterEach(() => {
  vi.restoreAllMocks();
  vi.unstubAllEnvs();
});

test.each([
  ["JSX children", { transformContent: VALUE, children: <note>a &lt; b</note> }, "<p>a &lt; b</p>"],
  [
    "a string child",
    { transformContent: VALUE, children: '\n<?xml version="1.0"?><n:a xmlns:n="n">b</n:a>' },
    "<p>b</p>",
  ],
  ["no document", { transformContent: VALUE }, ""],
  ["no stylesheet", { documentContent: "<a>b</a>" }, "&lt;a&gt;b&lt;/a&gt;"],
  ["an empty element", { documentContent: "<a/>", transformContent: sheet("<div/>") }, "<div></div>"],
  [
    "the text method",
    { documentContent: "<a/>", transformContent: sheet("&lt;b>", '<xsl:output method="text"/>') },
    "&lt;b&gt;",
  ],
])("renders %s", async (_, props, expected) => {
  expect(await render(props)).toBe(expected);
});

test("sanitize keeps the elements that components map", async () => {
  const props = {
    documentContent: '<p onclick="a()"><Chart maxValue="3"/><script>a()</script></p>',
    transformContent: sheet('<xsl:copy-of select="."/>'),
    components: { Chart: ({ maxValue }) => <i>{maxValue}</i> },
  };
  expect(await render({ ...props, sanitize: true })).toBe("<p><i>3</i></p>");
});

test("a prop replaces its default", async () => {
  const Xml = createXmlTransform({
    documentContent: "<a>default</a>",
    transformContent: sheet(
      '<b><xsl:value-of select="concat(., $a, $b, x:f())"/></b><i/>',
      '<xsl:param name="a"/><xsl:param name="b"/>',
    ),
    params: { a: 1, b: 2 },
    extensions: { "urn:x": { f: () => "!" } },
    components: { b: "strong" },
  });
  expect(await render({ params: { b: 3 }, components: { i: "em" }, children: <n>own</n> }, Xml)).toBe(
    "<strong>own13!</strong><em></em>",
  );
});

describe("a failure", () => {
  const broken = { documentContent: "<a></b>", transformContent: VALUE };

  test("is a panel in development, even with a fallback", async () => {
    vi.stubEnv("NODE_ENV", "development");
    expect(await render({ ...broken, fallback: "Sorry" })).toMatch(/role="alert".*xml-syntax.*&gt; 1 \| &lt;a&gt;/s);
  });

  test.each([
    ["Sorry", "Sorry"],
    [null, ""],
    [(error) => error.code, "xml-syntax"],
  ])("is logged and replaced by the fallback %s", async (fallback, expected) => {
    const log = vi.spyOn(console, "error").mockImplementation(() => {});
    expect(await render({ ...broken, fallback })).toBe(expected);
    expect(await render(broken, createXmlTransform({ fallback }))).toBe(expected);
    expect(log).toHaveBeenCalledWith(expect.objectContaining({ code: "xml-syntax" }));
  });

  test.each([
    [broken, "xml-syntax"],
    [{ documentContent: "<a/>", children: "<b/>" }, "invalid-options"],
    [{ transformSource: "missing.xsl" }, "not-found"],
  ])("is thrown with no fallback: %j", async (props, code) => {
    await expect(XmlTransform(props)).rejects.toMatchObject({ code });
  });
});

test.each([
  [notFound, /^NEXT_HTTP_ERROR_FALLBACK;404/],
  [async () => redirect("/x"), /^NEXT_REDIRECT/],
  [() => Promise.reject(Object.assign(new Error("dynamic"), { digest: "DYNAMIC_SERVER_USAGE" })), /^DYNAMIC/],
])("what Next throws passes the fallback %#", async (f, digest) => {
  const props = { data: "", transformContent: sheet('<xsl:value-of select="x:f()"/>'), extensions: { "urn:x": { f } } };
  await expect(XmlTransform({ ...props, fallback: "Sorry" })).rejects.toMatchObject({
    digest: expect.stringMatching(digest),
  });
});

test.each([
  [["name", "size"], "name"],
  ["size", "size"],
  [undefined, "default"],
])("takes %j from searchParams as %s", async (sort, expected) => {
  const transformContent = textSheet('<xsl:value-of select="$sort"/>', `<xsl:param name="sort" select="'default'"/>`);
  expect((await render({ data: "", transformContent, params: { sort } })).trim()).toBe(expected);
});
