import { join } from "node:path";
import { expect, test } from "vitest";
import { findProjectFiles, stylesheetsWithCodeBehind } from "./project-files.js";
import { empty, projectWith } from "./testing/project.js";

test("bundles no code-behind of a project inside this one", () => {
  const root = projectWith(empty("app/[id]/a.xsl.ts", "List.XSLT.ts", "other/package.json", "other/xsl/a.xsl.ts"));
  expect(stylesheetsWithCodeBehind(root)).toEqual([join(root, "List.XSLT"), join(root, "app/[id]/a.xsl")]);
});

test("finds files in any letter case, and nothing in a folder that is named like one", () => {
  const root = projectWith(empty("News.XML", "app/feed.xml/route.ts"));
  expect(findProjectFiles(root, "*.xml")).toEqual(["News.XML"]);
});
