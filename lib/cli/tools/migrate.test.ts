import { existsSync, readdirSync, symlinkSync, writeFileSync } from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { folderWith } from "../../core/testing/fixtures.js";
import { read } from "../../publish/testing/site.js";
import { command } from "../testing/command.js";

const OLD = {
  "old/Default.aspx": '<%@ Page Title="Home" %><p>Old</p>',
  "old/About.aspx": "<p>About</p>",
  "old/a.css": "p {}",
};

test("replaces no file of the app unless asked, and none of the project's even then", async () => {
  const root = folderWith({
    ...OLD,
    "new/public/a.css": "mine",
    "new/package.json": "{}",
    "new/next.config.ts": "// mine",
  });
  const { stdout } = await command(root, "migrate", "old", "--out", "new");
  for (const part of ["Kept public/a.css", "npm install next-xml-transform", "withXmlTransform"])
    expect(stdout).toContain(part);
  expect(read(root, "new/public/a.css")).toBe("mine");
  expect(existsSync(path.join(root, "new/next.config.mjs"))).toBe(false);

  writeFileSync(path.join(root, "new/app/(pages)/about/page.tsx"), "// edited");
  const again = await command(root, "migrate", "old", "--out", "new", "--force");
  expect(again.stdout).toMatch(/About.aspx -> \/about: done\nDefault.aspx -> \/: done[\s\S]*Wrote 2 files/);
  expect([read(root, "new/public/a.css"), read(root, "new/package.json")]).toEqual(["p {}", "{}"]);
  expect(readdirSync(path.join(root, "old")).sort()).toEqual(["About.aspx", "Default.aspx", "a.css"]);
});

test.each([
  [["old", "--out", "old/new"], "would write into the old site"],
  [["old", "--out", "linked"], "would write into the old site"],
  [["old", "--out", "new", "--write"], "cannot be used with"],
  [["old", "--force"], "Give --out too"],
  [["linked", "--out", "new"], "has no .aspx page"],
])("refuses migrate %j", async (args, reason) => {
  const root = folderWith({ ...OLD, "linked/readme.txt": "" });
  symlinkSync(path.join(root, "old"), path.join(root, "linked/public"), "junction");
  expect(await command(root, "migrate", ...args)).toMatchObject({
    stdout: "",
    stderr: expect.stringContaining(reason),
  });
  expect(readdirSync(path.join(root, "old"))).toHaveLength(3);
});

test("without --out, gives a control its constant parameters", async () => {
  const root = folderWith({
    "a.aspx": `<script runat="server">void Page_Load() { var list = new XsltArgumentList(); list.AddParam("kind", "", "A");
      list.AddParam("id", "", Session["id"]); X.TransformArgumentList = list; }</script><asp:Xml ID="X" runat="server" />`,
  });
  const { stdout } = await command(root, "migrate", ".");
  expect(stdout).toContain('<XmlTransform params={{ kind: "A" }} whitespace="strip" />');
  expect(stdout).toContain('adds the parameters "id".');
});

test("check finds a reference in the wrong letter case", async () => {
  const root = folderWith({
    "Data/List.xml": "<a/>",
    "Part.xsl": '<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"/>',
    "a.xsl": `<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"><xsl:include href="part.xsl"/>
      <xsl:template match="/"><a b="{document('Data/List.xml')}{document('none.xml')}">
      <xsl:copy-of select="document('data\\list.xml')"/></a></xsl:template></xsl:stylesheet>`,
  });
  const { stdout } = await command(root, "check", "a.xsl", "--format", "json");
  const found = JSON.parse(stdout).filter(({ rule }) => rule === "letter-case");
  expect(found).toMatchObject([
    { line: 1, message: expect.stringContaining("the file Part.xsl") },
    { line: 3, message: expect.stringContaining("the file Data/List.xml") },
  ]);
});
