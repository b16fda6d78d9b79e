import { expect, it } from "vitest";
import { transform } from "../../core/index.js";
import { failureOf } from "../../core/testing/fixtures.js";

const XHTML = 'xmlns="http://www.w3.org/1999/xhtml"';
const T = '<xsl:value-of select="$t"/>';
const XML = 'method="xml" omit-xml-declaration="yes"';
const MAPPED = 'method="html" use-character-maps="m"';

const result = (output, body, t = "") =>
  transform({
    documentContent: "<r/>",
    params: { t },
    transformContent: `<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">
      <xsl:output indent="no" ${output}/><xsl:param name="t"/>
      <xsl:character-map name="m">
        <xsl:output-character character="§" string="&quot;"/><xsl:output-character character="’" string="'"/>
        <xsl:output-character character="~" string=""/>
      </xsl:character-map>
      <xsl:template match="/">${body}</xsl:template></xsl:stylesheet>`,
  });

it("writes XHTML's elements as HTML's under the html method, as Saxon-HE 12 does", async () => {
  const body = `<html ${XHTML}><head><meta charset="x"/></head><br/><input checked="checked"/><a href="é"/></html>`;
  const meta = '<meta http-equiv="Content-Type" content="text/html; charset=UTF-8">';
  expect((await result('method="html"', body)).text).toBe(
    `<!DOCTYPE html>\n<html ${XHTML}><head>${meta}</head><br><input checked><a href="%C3%A9"></a></html>`,
  );
  expect((await result('method="html" version="4.0"', `<p ${XHTML}><br/></p>`)).text).toBe(`<p ${XHTML}><br/></p>`);
});

it.each([
  [XML, `<a b="{$t}">${T}</a>`, "\x85\u2028", '<a b="&#133;&#8232;">&#133;&#8232;</a>'],
  [XML, '<a><b c="&#x85;">&#x85;</b></a>', "", '<a><b c="&#133;">&#133;</b></a>'],
  [`${XML} cdata-section-elements="a"`, `<a>${T}</a>`, "x\u2028", "<a><![CDATA[x]]>&#8232;</a>"],
  [MAPPED, '<a b="{$t}"/>', "§'", `<a b='"&#39;'></a>`],
  [MAPPED, '<a b="{$t}"/>', "§’", `<a b="&quot;'"></a>`],
  [MAPPED, `<script>${T}</script>`, "</scr~ipt>", "<script><\\/script></script>"],
  [MAPPED, '<a><xsl:namespace name="n" select="$t"/>§</a>', "\x7F0\x7F", '<a xmlns:n="\x7F0\x7F">"</a>'],
  [`${XML} normalization-form="NFKC"`, `<a>${T}</a>`, "＜", "<a>&lt;</a>"],
])("%s: %s with %j", async (output, body, text, expected) => {
  expect((await result(output, body, text)).text).toBe(expected);
});

it.each([
  [`${XML} normalization-form="NFC"`, T],
  ['method="json" normalization-form="NFD"', '<xsl:sequence select="$t"/>'],
  ['method="html"', '<a href="{$t}"/>'],
])("%s refuses to normalize an endless run of marks", async (output, body) => {
  expect((await failureOf(result(output, body, `a${"\u0301\u0316".repeat(500_000)}`))).code).toBe("limit");
});
