import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { resolveUrl } from "next/dist/lib/metadata/resolvers/resolve-url.js";
import { afterAll, afterEach, describe, expect, test, vi } from "vitest";
import { serving } from "../lib/core/testing/fixtures.js";
import { markupOf } from "../lib/react/testing/dom.js";
import { createXmlTransform, XmlTransform } from "./index.js";
import { getXmlMetadata } from "./next.js";

const sheet = (body, top = "") =>
  `<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">${top}<xsl:template match="/">${body}</xsl:template></xsl:stylesheet>`;
const RAW = sheet('<xsl:value-of select="." disable-output-escaping="yes"/>');
const of = (html) => ({ data: html, transformContent: RAW });
const render = async (html, props = {}) => markupOf(await XmlTransform({ ...of(html), ...props }));
const frameOf = async (props, Component = XmlTransform) => (await Component({ isolate: "frame", ...props }))[0].props;

const outer = mkdtempSync(path.join(tmpdir(), "whole-page-"));
const root = path.join(outer, "site");
for (const [name, content] of Object.entries({
  "outside.css": "p{secret:1}",
  "site/notes.txt": "p{secret:1}",
  "site/xsl/raw.xsl": RAW,
  "site/xsl/beside.css": "p{beside:1}",
  "site/public/css/a.css": '@import "b.css" print; p{background:url(../i.png)}',
  "site/public/css/b.css": Buffer.from('@charset "ISO-8859-1"; @import "a.css"; p{content:"é"}', "latin1"),
})) {
  mkdirSync(path.dirname(path.join(outer, name)), { recursive: true });
  writeFileSync(path.join(outer, name), content);
}
afterAll(() => rmSync(outer, { recursive: true }));
afterEach(() => {
  vi.restoreAllMocks();
  vi.unstubAllEnvs();
});

function warnings() {
  vi.stubEnv("NODE_ENV", "development");
  return vi.spyOn(console, "warn").mockImplementation(() => {});
}

describe("by default", () => {
  test("a page with no script or style gets no script of ours", async () => {
    const data = '<script type="application/ld+json">{}</script>';
    expect(await render(`<html><title>T</title><body><p>x</p>${data}</body></html>`)).toBe(
      `<title>T</title><p>x</p>${data}`,
    );
  });

  test("a result in the XHTML namespace is written as HTML", async () => {
    const transformContent = sheet(
      '<h:html xmlns:h="http://www.w3.org/1999/xhtml"><h:body><h:p><h:br/><h:i/>a</h:p></h:body></h:html>',
      '<xsl:output method="xml"/>',
    );
    expect(markupOf(await XmlTransform({ data: "", transformContent }))).toBe("<p><br><i></i>a</p>");
  });

  test("scripts are held at any depth, and what only looks like one is not", async () => {
    const inner = "<!-- w('<script></script><base>') -->";
    const markup = await render(
      `<p title="<script>"><!--<script>--><SCRIPT>${inner}</SCRIPT></p><script async src=a></script>`,
    );
    expect(markup.match(/type="text\/x-held"/g)).toHaveLength(2);
    expect(markup).toContain(inner);
  });

  test("a script that a policy may allow has a spare copy, unless a browser would not run it", async () => {
    const markup = await render(
      '<script src="/a.js" defer></script><script>b()</script><script nonce="n">c()</script>' +
        '<div><template><script src="/d.js"></script></template><noscript><script src="/e.js"></script></noscript></div>',
    );
    expect(/remove\(\)"><\/script>(.*)<\/slot><\/slot>/.exec(markup)?.[1]).toBe(
      '<script src="/a.js" defer=""></script><script nonce="n">c()</script>',
    );
    expect(await render("<script>b()</script>")).not.toContain("<slot");
  });

  test("base acts on the result alone", async () => {
    expect(await render('<base href="/b/" target="w"><a href="x">1</a><a href="#y">2</a>')).toBe(
      '<a href="/b/x" target="w">1</a><a href="#y">2</a>',
    );
  });

  test.each(["javascript:a()", "http://"])("a link component is spared %s", async (href) => {
    const a = () => <b />;
    expect(await render(`<a href="${href}">1</a><a href="/">2</a>`, { components: { a } })).toMatch(/>1<\/a><b><\/b>$/);
  });

  test.each([
    ["<style>h1{a:b}</style>", {}, 1],
    ['<link rel="stylesheet" href="/css/a.css">', {}, 1],
    ["<style>.own h1{a:b}</style>", {}, 0],
    ["<style>h1{a:b}</style>", { isolate: "styles" }, 0],
  ])("development warns of %s with %j %i times", async (html, props, count) => {
    const warn = warnings();
    await render(html, { root, ...props });
    expect(warn.mock.calls).toEqual(Array(count).fill([expect.stringContaining("isolate")]));
  });
});

test("assetBase rebases attributes and CSS, and leaves text alone", async () => {
  const html =
    '<p><img src="a?b&amp;c" srcset="d 2x" alt="e" style="top:url(f)">src="g"<style>p{top:url(h)}</style></p>';
  expect(await render(html, { assetBase: "/x" })).toContain(
    '<img src="/x/a?b&amp;c" srcset="/x/d 2x" alt="e" style="top:url(&quot;/x/f&quot;)">src="g"' +
      '<style xml-transform-sheet="">p{top:url("/x/h")}</style>',
  );
});

describe('isolate="styles"', () => {
  const linked = (href, props = {}) =>
    render(`<link rel="stylesheet" href="${href}">`, {
      isolate: "styles",
      root,
      transformContent: undefined,
      transformSource: "xsl/raw.xsl",
      ...props,
    });

  test("one element takes the attributes of html and body, and a stray end tag cannot close it", async () => {
    const html = '<html lang="de" class="a"><body class="b" dir="rtl" bgcolor="red}*{a:b" text="00ff00"></div><p>x</p>';
    const markup = await render(html, { isolate: "styles" });
    expect(markup).toMatch(
      /^<div lang="de" class="a b" dir="rtl" data-xml-transform="\w+"><style>.*<\/style><p>x<\/p><\/div>$/,
    );
    expect(markup).toContain("{color:#00ff00;}");
    expect(markup).not.toContain("a:b");
  });

  test.each([
    ["/css/a.css?v=1", {}],
    ["css/a.css", {}],
    ["a.css", { assetBase: "/css/" }],
  ])("reads %s from public, with its imports", async (href, props) => {
    expect(await linked(href, props)).toMatch(
      /@media print\{\[[^\]]+\] p\{content:"é"\}\}.* p\{background:url\("\/i.png"\)/,
    );
  });

  test("reads a sheet beside the stylesheet, and a data: URL", async () => {
    expect(await linked("beside.css")).toContain("] p{beside:1}");
    expect(await linked("data:text/css,p%7Ba:b}")).toContain("] p{a:b}");
  });

  test.each(["../../outside.css", "../notes.txt", `file://${root}/xsl/beside.css`, "https://cdn.example/a.css"])(
    "leaves out %s, and says so",
    async (href) => {
      const warn = warnings();
      expect(await linked(href)).not.toMatch(/secret|beside|<link/);
      expect(warn).toHaveBeenCalledWith(expect.stringContaining(href));
    },
  );

  test("sees an edit to a linked sheet", async () => {
    for (const value of ["1", "22"]) {
      writeFileSync(path.join(root, "public/edited.css"), `p{top:${value}}`);
      expect(await linked("/edited.css")).toContain(`p{top:${value}}`);
    }
  });

  test("a remote sheet cannot import a local one", async () => {
    const css = `@import "file://${root}/xsl/beside.css"; @import "/xsl/beside.css"; p{top:url(i.png)}`;
    const resolver = (url) => (url === "https://cdn.example/a.css" ? css : undefined);
    const markup = await linked("https://cdn.example/a.css", { resolver });
    expect(markup).toContain('url("https://cdn.example/i.png")');
    expect(markup).not.toContain("beside");
  });
});

describe('isolate="frame"', () => {
  test.each([
    ["", "<html/>", /^<html/],
    ['<xsl:output method="html" doctype-system="about:legacy-compat"/>', "<html/>", /^<!DOCTYPE html SYSTEM/],
    ["", '<html xmlns="http://www.w3.org/1999/xhtml"/>', /^<!DOCTYPE html><html/],
    ["", '<xsl:text disable-output-escaping="yes">&lt;!doctype html></xsl:text><html/>', /^<!doctype html><html/],
    ['<xsl:output method="text"/>', "&lt;b>", /<pre.*&lt;b&gt;/s],
  ])("has the mode of the page alone: %s%s", async (output, body, expected) => {
    expect((await frameOf({ data: "", transformContent: sheet(body, output) })).srcDoc).toMatch(expected);
  });

  test("sends only links to other pages to the top", async () => {
    const { srcDoc } = await frameOf(of('<a href="x"></a><a href="#y"></a><a href="javascript:z"></a>'));
    expect(srcDoc).toContain('<a href="x" target="_top"></a><a href="#y"></a><a href="javascript:z"></a>');
  });

  test("works through defaults, whose sandbox outlasts other frameProps", async () => {
    const Xml = createXmlTransform({ isolate: "frame", sanitize: true, assetBase: "/x/", frameProps: { sandbox: "" } });
    const props = { ...of("<img src=a onerror=b>"), isolate: undefined, frameProps: { title: "T" } };
    expect(await frameOf(props, Xml)).toMatchObject({
      sandbox: "",
      title: "T",
      srcDoc: '<img src="/x/a">',
    });
  });
});

test.each([
  ['<a onclick="show(1)">Tab</a>', 1],
  ["<button>Tab</button><script>listen()</script>", 1],
  ["<form><button>Send</button></form><script>count()</script>", 0],
])("development warns that sanitize breaks %s %i times", async (html, count) => {
  const warn = warnings();
  await render(html, { sanitize: true });
  expect(warn.mock.calls).toEqual(Array(count).fill([expect.stringContaining("allow-downloads")]));
});

test.each([
  ["a tag of many attributes", `<a ${Array.from({ length: 3e5 }, (_, index) => `a${index}`).join(" ")}>`],
  ["a long base for many URLs", `<base href="${"a".repeat(1e5)}/"><img srcset="${"a, ".repeat(1e5)}">`],
])("%s ends in time", async (_, html) => {
  await expect(render(html, { isolate: "styles", limits: { timeoutMs: 200 } })).rejects.toMatchObject({
    code: "timeout",
  });
});

test.each([{ isolate: true }, { assetBase: 1 }, { frameProps: { sandbox: true } }])("refuses %j", async (props) => {
  await expect(render("", props)).rejects.toMatchObject({ code: "invalid-options" });
});

describe("getXmlMetadata", () => {
  test("gives the head", async () => {
    const html = `<svg><title>No</title></svg><title> A &amp;\n B </title><meta name="Description" content="D">
      <link rel="canonical" href="c"><meta property="og:site_name" content="S"><meta property="og:type" content="product">
      <meta property="og:image" content="i"><meta property="og:image:alt" content="I"><meta property="og:image" content="j">`;
    expect(await getXmlMetadata({ ...of(html), assetBase: "/x/", isolate: "styles" })).toEqual({
      title: "A & B",
      description: "D",
      alternates: { canonical: "/x/c" },
      openGraph: { siteName: "S", images: [{ url: "/x/i", alt: "I" }, { url: "/x/j" }] },
    });
    expect(await getXmlMetadata(of("<p/>"))).toEqual({});
  });

  test.each([
    ["//cdn.example/a.png", undefined, "https://cdn.example/a.png"],
    ["\\\\cdn.example\\a.png", undefined, "https://cdn.example/a.png"],
    ["a.png", "//cdn.example/x/", "https://cdn.example/x/a.png"],
    ["/image?from=https://b.example/./c", undefined, "https://site.example/image?from=https:%2F/b.example%2F./c"],
  ])("gives Next %s, from %s, as a browser reads it", async (url, assetBase, expected) => {
    const { openGraph } = await getXmlMetadata({ ...of(`<meta property="og:image" content="${url}">`), assetBase });
    expect(resolveUrl(openGraph.images[0].url, new URL("https://site.example")).href).toBe(expected);
  });

  test("leaves a failure to the component only if that can show it", async () => {
    const broken = { documentContent: "<a>" };
    await expect(getXmlMetadata(broken)).rejects.toMatchObject({ code: "xml-syntax" });
    expect(await getXmlMetadata({ ...broken, fallback: null })).toEqual({});
  });
});

test.each(["frame", "styles"])("isolate=%s fetches a remote feed and its stylesheet once", async (isolate) => {
  const pages = {
    "/feed.xml": '<?xml-stylesheet type="text/xsl" href="page.xsl"?><a/>',
    "/page.xsl": sheet('<html><link rel="stylesheet" href="page.css"/><p>Hello</p></html>'),
  };
  const { url, host, requests } = await serving((request, response) => response.end(pages[request.url] ?? "p{top:0}"));
  await XmlTransform({ documentSource: `${url}/feed.xml`, allow: { hosts: [host] }, isolate });
  expect(requests).toEqual(["/feed.xml", "/page.xsl", ...(isolate === "styles" ? ["/page.css"] : [])]);
});
