import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { transform } from "../core/index.js";
import { PACKAGE_VERSION } from "./version.js";

const { version } = JSON.parse(readFileSync(new URL("../../package.json", import.meta.url), "utf8"));

test("the constant is the version in package.json", () => {
  expect(PACKAGE_VERSION).toBe(version);
});

test("a stylesheet sees it as xsl:product-version", async () => {
  const { text } = await transform({
    documentContent: "<r/>",
    transformContent: `<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"><xsl:output method="text"/>
      <xsl:template match="/"><xsl:value-of select="system-property('xsl:product-version')"/></xsl:template></xsl:stylesheet>`,
  });
  expect(text).toBe(version);
});
