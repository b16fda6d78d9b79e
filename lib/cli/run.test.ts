import { expect, test } from "vitest";
import { folderWith, stylesheet } from "../core/testing/fixtures.js";
import { command } from "./testing/command.js";

const FILES = {
  "a.xml": "<a>text</a>",
  "s.xsl": stylesheet(
    `<xsl:output method="text"/>
    <xsl:param name="edition" static="yes" select="'plain'"/><xsl:param name="draft" static="yes" select="false()"/>
    <xsl:template name="main">{$edition}<xsl:text use-when="$draft"> draft</xsl:text></xsl:template>
    <xsl:template name="show">{.}</xsl:template>
    <xsl:template match="a" mode="loud">{upper-case(.)}</xsl:template>`,
    "3.0",
    'expand-text="yes"',
  ),
};

test.each([
  ["s.xsl --initial-template main --static-param edition=gold --static-param-json draft=true", "gold draft"],
  ["a.xml s.xsl --initial-template show", "text"],
  ["a.xml s.xsl --initial-mode loud", "TEXT"],
  ["select upper-case(a) a.xml --engine xslt3", "TEXT\n"],
])("%s", async (line, stdout) => {
  expect(await command(folderWith(FILES), ...line.split(" "))).toEqual({ status: 0, stdout, stderr: "" });
});

test("--profile prints the templates that ran to standard error", async () => {
  const { stdout, stderr } = await command(folderWith(FILES), "a.xml", "s.xsl", "--initial-mode", "loud", "--profile");
  expect(stdout).toBe("TEXT");
  expect(stderr).toMatch(
    /^self ms {2}total ms {2}calls {2}template\n[ \d.]+ 1 {2}match="a" mode="loud" \(s\.xsl:6\)\n$/,
  );
});
