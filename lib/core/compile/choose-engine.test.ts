import { expect, test } from "vitest";
import { transform } from "../index.js";
import { textSheet } from "../testing/fixtures.js";

const VERSION = `<xsl:value-of select="system-property('xsl:version')"/>`;
const run = async (body, options) => {
  const transformContent = textSheet(body, "", "2.0", 'xmlns:ms="urn:schemas-microsoft-com:xslt"');
  return (await transform({ documentContent: "<r><i>b</i><i>Z</i><i>ä</i></r>", transformContent, ...options })).text;
};

test.each([
  ['<xsl:if test="ms:node-set (.)"/>', "1"],
  [`<e a="it's {{ {count(ms:node-set(.))}"/>`, "1"],
  [`<xsl:if test="'ms:node-set(.)'"/>`, "3.0"],
  ['<xsl:if test="1 (: ms:node-set(.) :)"/>', "3.0"],
  ['<e title="ms:node-set(.)" select="{{ms:node-set(.)}}"/>', "3.0"],
])("only a call of msxsl keeps a stylesheet of 2.0 on the engine for 1.0: %s", async (body, version) => {
  expect(await run(body + VERSION)).toBe(version);
});

test.each([
  [{}, "Zbä"],
  [{ locale: "de" }, "äbZ"],
  [{ engine: "xslt1" }, "äbZ"],
])("a sort without a language, under %o", async (options, expected) => {
  expect(await run('<xsl:for-each select="r/i"><xsl:sort/><xsl:value-of select="."/></xsl:for-each>', options)).toBe(
    expected,
  );
});
