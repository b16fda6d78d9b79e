import { readFileSync, rmSync } from "node:fs";
import path from "node:path";
import { expect, it } from "vitest";
import { folderWith } from "../core/testing/fixtures.js";
import { publish } from "./index.js";
import { published, write } from "./testing/site.js";

const sheet = (output = "") =>
  `<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"><xsl:output method="html" indent="no" ${output}/>
    <xsl:template match="/"><xsl:copy-of select="r/*"/></xsl:template></xsl:stylesheet>`;
const links = (...hrefs: string[]) => `<r>${hrefs.map((href) => `<a href="${href}"/>`).join("")}</r>`;
const hrefsIn = (html: string) => Array.from(html.matchAll(/href="([^"]*)"/g), ([, href]) => href);
const configFor = (root: string, more = {}) => ({
  root,
  outDir: "out",
  workers: 1,
  rewriteLinks: true,
  pages: [{ documents: "xml/**/*.xml", transformSource: "page.xsl", output: "pages/[path].html" }],
  ...more,
});

it("leads links to published documents to their pages, and leaves the others", async () => {
  const others = [
    "gone.xml",
    "#top",
    "https://example.com/xml/b.xml",
    "//example.com/xml/b.xml",
    "../data.xml",
    "%.xml",
  ];
  const root = folderWith({
    "page.xsl": sheet(),
    "data.xml": "<r/>",
    "xml/a.xml": links("b.xml?x=1#y", "/xml/B.XML", "deep/c%20d.xml", ...others),
    "xml/b.xml": '<r><p>b.xml</p><script>"&lt;a href=a.xml>"</script><iframe src="a.xml"/></r>',
    "xml/deep/c d.xml": links("../a.xml"),
  });
  await publish(configFor(root));
  const pages = published(root);
  expect(hrefsIn(pages["pages/a.html"])).toEqual(["b.html?x=1#y", "b.html", "deep/c%20d.html", ...others]);
  expect(hrefsIn(pages["pages/deep/c d.html"])).toEqual(["../a.html"]);
  expect(pages["pages/b.html"]).toMatch(/<p>b.xml<\/p><script>".*href=a.xml>"<\/script><iframe src="a.html">/);

  await publish(configFor(root, { rewriteLinks: undefined }));
  expect(hrefsIn(published(root)["pages/deep/c d.html"])).toEqual(["../a.xml"]);
});

it("makes a page again when a document that it links to comes or goes, and no other page", async () => {
  const root = folderWith({ "page.xsl": sheet(), "xml/a.xml": links("new.xml"), "xml/b.xml": links("a.xml") });
  await publish(configFor(root));
  write(root, "xml/new.xml", "<r/>");
  expect((await publish(configFor(root))).written).toEqual(["pages/a.html", "pages/new.html"]);
  expect(hrefsIn(published(root)["pages/a.html"])).toEqual(["new.html"]);
  rmSync(path.join(root, "xml/new.xml"));
  expect((await publish(configFor(root))).written).toEqual(["pages/a.html"]);
});

it("keeps the page's encoding", async () => {
  const root = folderWith({
    "page.xsl": sheet('encoding="ISO-8859-1"'),
    "xml/a.xml": '<r><a title="é€" href="a.xml"/></r>',
  });
  await publish(configFor(root));
  expect(readFileSync(path.join(root, "out/pages/a.html"), "latin1")).toContain('<a title="é&#8364;" href="a.html">');
});
