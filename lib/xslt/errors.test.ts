import { describe, expect, it } from "vitest";
import { runPipeline } from "../core/api.js";
import { transform } from "../core/index.js";
import { failureOf, stylesheet } from "../core/testing/fixtures.js";
import { root, run, value } from "./testing/run.js";

describe("a mistake in a stylesheet", () => {
  it.each([
    ['<xsl:template matches="/"/>', /no attribute "matches". Did you mean "match"/],
    ["<xsl:template/>", /needs a "match" attribute/],
    [root("<xsl:valueof/>"), /Did you mean "value-of"/],
    [root("<xsl:else/>"), /xsl:choose/],
    [root("<xsl:for-each-group/>"), /engine: "xslt3"/],
    [root('<p/><xsl:param name="p"/>'), /belongs first in a template/],
    [root(`<xsl:variable name="total"/>${value("$totl")}`), /Did you mean "total"/],
    [root('<xsl:variable name="v"/><xsl:variable name="v"/>'), /already declared/],
    [root('<xsl:call-template name="nope"/>'), /no template named "nope"/],
    [root('<p a="{1"/>'), /no closing "}"/],
    [root('<xsl:element name="$n"/>'), /name="\{\$n\}"/],
    ['<xsl:template match="a/.."/>', /parent axis/],
    ['<xsl:param name="p"/><xsl:template match="a[$p]"/>', /no variable in a template's pattern/],
    ['<xsl:variable name="a" select="$b"/><xsl:variable name="b" select="$a"/>', /a → b → a/],
    ['<xsl:attribute-set name="s" use-attribute-sets="s"/>', /in terms of itself/],
    [`<xsl:template name="never">${value("1 +")}</xsl:template>`, /Expected an expression/],
  ])("%s", async (declarations, message) => {
    const error = await failureOf(run(declarations, "<r/>", { strict: true }));
    expect(error).toMatchObject({ code: "stylesheet", line: 2, message: expect.stringMatching(message) });
  });

  it("is pointed at inside a long attribute", async () => {
    const error = await failureOf(run(root('<xsl:if test="1 &lt; 2 and\n  3 &lt; ]"/>')));
    expect(error).toMatchObject({ line: 3, column: 10 });
    expect(error.frame).toContain("> 3 |   3 &lt; ]");
  });

  it.each([
    ['<xsl:stylesheet xmlns:xsl="http://www.w3.org/TR/WD-xsl"/>', /1998 draft.*1999\/XSL\/Transform/],
    ['<xsl:stylesheet version="1.0" xmlns:xsl="https://www.w3.org/1999/XSL/Transform"/>', /must be exactly/],
    ["<orders/>", /not swapped/],
  ])("that is none: %s", async (transformContent, message) => {
    expect((await failureOf(transform({ documentContent: "<r/>", transformContent }))).message).toMatch(message);
  });
});

describe("an error while running", () => {
  it("has its line and the chain of templates", async () => {
    const declarations = `${root("<o><xsl:apply-templates/></o>")}
      <xsl:template match="r"><p><xsl:call-template name="t"/></p></xsl:template>
      <xsl:template name="t"><xsl:variable name="v"><a/></xsl:variable>
        ${value("$v/a")}</xsl:template>`;
    const error = await failureOf(run(declarations));
    expect(error).toMatchObject({ code: "runtime", line: 5, message: expect.stringMatching(/node-set\(\)/) });
    expect(error.templates.map(({ template, line }) => `${template} ${line}`)).toEqual([
      'name="t" 5',
      'match="r" 3',
      'match="/" 2',
    ]);
  });

  it.each([
    [value("key('k', 1)"), /no key named "k"/],
    [value("format-number(1, 'abc')"), /has no digit/],
    ['<xsl:element name="{1}"/>', /"1" cannot be the name/],
    ['<xsl:for-each select="."><xsl:apply-imports/></xsl:for-each>', /current template rule/],
  ])("%s", async (body, message) => {
    expect(await failureOf(run(root(body), "<r/>", { strict: true }))).toMatchObject({
      code: "runtime",
      line: 2,
      message: expect.stringMatching(message),
    });
  });

  it("finds a variable that needs itself by way of a template", async () => {
    const circle = `<xsl:variable name="v"><xsl:call-template name="t"/></xsl:variable><xsl:template name="t" match="/">${value("$v")}</xsl:template>`;
    expect((await failureOf(run(circle))).message).toMatch(/\$v is defined in terms of itself/);
  });
});

it.each([
  ['<xsl:template match="entry"/>', [expect.stringMatching(/"entry" matches nothing.*xmlns:d="urn:feed"/)]],
  ['<xsl:template match="f:entry | entry" xmlns:f="urn:feed"/>', []],
  ['<xsl:template match="*"/>', []],
])("warns of a default namespace only when it makes templates miss: %s", async (declarations, expected) => {
  const warnings = [];
  const options = {
    documentContent: '<feed xmlns="urn:feed"><entry/></feed>',
    transformContent: stylesheet(declarations),
  };
  await runPipeline(options, { onWarning: (text) => warnings.push(text) });
  expect(warnings).toEqual(expected);
});
