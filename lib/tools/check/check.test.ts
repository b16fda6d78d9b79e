import { describe, expect, test } from "vitest";
import type { CheckConfig } from "../../config/check.js";
import { failureOf, folderWith } from "../../core/testing/fixtures.js";
import { check } from "./check.js";
import { formatReport } from "./formats.js";

const sheet = (declarations: string, attributes = "", version = "1.0") =>
  `<xsl:stylesheet version="${version}" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" ${attributes}>\n${declarations}</xsl:stylesheet>`;
const main = (body: string, rest = "", attributes = "", version = "1.0") =>
  sheet(`<xsl:template match="/">${body}</xsl:template>\n${rest}`, attributes, version);
const print = (select: string) => `<xsl:value-of select="${select}"/>`;
const when = (test: string) => `<xsl:if test="${test}">x</xsl:if>`;
const SIZE = '<xsl:variable name="size" select="1"/>';
const PASS = '<xsl:with-param name="size" select="1"/>';
const TAKE = `<xsl:param name="size"/>${print("$size")}`;
const FUNC = 'xmlns:func="http://exslt.org/functions" xmlns:my="urn:my"';
const EXSL = 'xmlns:exsl="http://exslt.org/common"';

function run(files: Record<string, string>, config?: CheckConfig) {
  return check({ stylesheets: Object.keys(files), options: { root: folderWith(files) }, config });
}

async function placesIn(files: Record<string, string>, config?: CheckConfig) {
  return (await run(files, config)).findings.map(({ file, line, rule }) => `${file}:${line} ${rule}`);
}

describe("finds", () => {
  test.each([
    ["unused-variable", main(SIZE)],
    ["unused-variable", main(SIZE + print("'$size'"))],
    ["unused-variable", main(SIZE + print("$size"), SIZE)],
    ["unused-parameter", main("", '<xsl:param name="size"/>')],
    ["unused-template", main("", '<xsl:template name="loop"><xsl:call-template name="loop"/></xsl:template>')],
    ["unused-function", main("", '<func:function name="my:one"><func:result select="1"/></func:function>', FUNC)],
    ["unused-function", main("", '<xsl:function name="my:one">1</xsl:function>', 'xmlns:my="urn:my"', "2.0")],
    ["unused-namespace", main("", "", 'xmlns:my="urn:my" exclude-result-prefixes="my"')],
    [
      "undeclared-parameter",
      main(`<xsl:call-template name="row">${PASS}</xsl:call-template>`, '<xsl:template name="row"/>'),
    ],
    [
      "undeclared-parameter",
      main(
        `<xsl:apply-templates>${PASS}</xsl:apply-templates>`,
        `<xsl:template match="a" mode="toc">${TAKE}</xsl:template>`,
      ),
    ],
    ["document-scan", main('<p title="{//a[1]}"/>')],
    ["document-scan-in-loop", main(`<xsl:for-each select="a">${print("//b")}</xsl:for-each>`)],
    ["document-scan-in-loop", main(print("a[@id = /top//b]"))],
    ["name-comparison", main(when("name() = 'a'"))],
    ["string-as-boolean", main(when("a or 'false'"))],
    ["string-as-boolean", main(when("$draft"), `<xsl:param name="draft" select="'false'"/>`)],
    ["string-as-boolean", main(when("not(a) = 'false'"))],
    ["string-as-boolean", main(when("true"))],
    ["missing-dollar", main(SIZE + print("$size") + print("size + 1"))],
    ["empty-instruction", main('<xsl:if test="a"> </xsl:if>')],
    ["prefer-select", main(`<xsl:variable name="size">${print("a")}</xsl:variable>${print("$size")}`)],
    ["fixed-element-name", main('<xsl:element name="p"/>')],
    ["disable-output-escaping", main('<xsl:value-of select="a" disable-output-escaping="yes"/>')],
    ["html-as-xml", main("<html/>", '<xsl:output method="xml"/>')],
    ["large-template", main("<br/>".repeat(151))],
    ["short-name", main(print("$n"), '<xsl:param name="n"/>')],
    ["long-axis", main(print("child::a"))],
    ["needless-node-set", main(print("exsl:node-set(a)") + print("1 to 2"), "", EXSL, "2.0")],
    ["namespace-axis", main(print("*/namespace::*") + print("1 to 2"), "", "", "2.0")],
    ["only-xslt1", main(print("string-length(a)"), "", "", "2.0")],
    ["compile", main(print("1 +"), "", "", "3.0")],
    ["compile", "<notes/>"],
    ["compile", "<notes>"],
    ["compile", main("", '<xsl:include href="main.xsl"/>')],
  ])("%s (%#)", async (rule, text) => {
    expect((await run({ "main.xsl": text })).findings.map((finding) => finding.rule)).toEqual([rule]);
  });
});

describe("accepts", () => {
  test.each([
    ["a variable in a value template", main(`${SIZE}<p title="{{{$size}}}"/>`)],
    [
      "variables that dyn:evaluate can see",
      main(SIZE + print("dyn:evaluate(a)"), '<xsl:param name="other"/>', 'xmlns:dyn="http://exslt.org/dynamic"'),
    ],
    [
      "a variable that is read as data",
      main(print("document('')/*/xsl:variable/a"), '<xsl:variable name="table"><a/></xsl:variable>'),
    ],
    ["a call for its effect", main('<xsl:variable name="done" select="my:log()"/>', "", 'xmlns:my="urn:my"')],
    [
      "a variable in an unknown instruction",
      main(`${SIZE}<my:do select="$size"/>`, "", 'xmlns:my="urn:my" extension-element-prefixes="my"'),
    ],
    [
      "prefixes in values",
      main(`<p type="a:int"/>${print("function-available('b:f')")}`, "", 'xmlns:a="urn:a" xmlns:b="urn:b"'),
    ],
    [
      "a parameter for a rule further down",
      main(`<xsl:apply-templates>${PASS}</xsl:apply-templates>`, `<xsl:template match="a/b">${TAKE}</xsl:template>`),
    ],
    [
      "an element named like a variable",
      main(`<xsl:variable name="title" select="title"/>${when("title") + print("$title")}`),
    ],
    [
      "an empty branch that guards a later one",
      main('<xsl:choose><xsl:when test="a"/><xsl:otherwise>x</xsl:otherwise></xsl:choose>'),
    ],
    ["an attribute's name", main(print("@*[name() = 'id']"))],
    ["text that looks like XPath", main(print("'//child::a'") + when("@draft = 'true'") + print(".//a"))],
    ["XHTML as XML", main('<html xmlns="http://www.w3.org/1999/xhtml"/>', '<xsl:output method="xml"/>')],
    ["node-set in 1.0", main(print("exsl:node-set(a)/namespace::*"), "", EXSL)],
    ["a library", sheet('<xsl:template name="row"/>')],
    [
      "a simplified stylesheet",
      `<p xsl:version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform">${SIZE + print("$size")}</p>`,
    ],
    [
      "XSLT 3.0",
      main(
        `${SIZE}{for $n in 1 to $size return $n => my:same()}<xsl:apply-templates mode="toc">${PASS}</xsl:apply-templates>`,
        `<xsl:function name="my:same">${TAKE}</xsl:function><xsl:template match="a" mode="#all">${TAKE}</xsl:template>`,
        'xmlns:my="urn:my" expand-text="yes"',
        "3.0",
      ),
    ],
  ])("%s", async (_, text) => {
    expect(await placesIn({ "main.xsl": text })).toEqual([]);
  });
});

test("every compile error is reported at once", async () => {
  const text = main(
    `${print("1 +")}\n${print("$none")}\n<xsl:call-template name="none"/>`,
    '<xsl:include href="none.xsl"/>',
  );
  expect(await placesIn({ "a.xsl": text })).toEqual([2, 3, 4, 5].map((line) => `a.xsl:${line} compile`));
});

test("a shared module is judged once, as part of its users", async () => {
  const user = (body: string, rest = "") =>
    sheet(`<xsl:import href="lib.xsl"/>${SIZE}<xsl:template match="/">${body}</xsl:template>${rest}`);
  const files = {
    "lib.xsl": sheet(
      `<xsl:template name="one">${print("$size")}</xsl:template>\n<xsl:template name="two">${TAKE}</xsl:template>\n<xsl:template name="three"/>`,
    ),
    "a.xsl": user('<xsl:call-template name="one"/>'),
    "b.xsl": user(
      `<xsl:call-template name="two">${PASS}</xsl:call-template>`,
      '<xsl:template name="two"><xsl:param name="size"/>x</xsl:template>',
    ),
  };
  expect(await placesIn(files)).toEqual(["lib.xsl:4 unused-template"]);
  expect(await placesIn(files, { ignore: ["a.xsl"] })).toEqual(["lib.xsl:4 unused-template"]);
  expect(await placesIn(files, { ignore: ["lib.*"] })).toEqual([]);
});

test("the config ranks, removes and adds rules", async () => {
  const { findings } = await run(
    { "a.xsl": main(`${SIZE + print("child::a")}\n<img/>`) },
    {
      rules: { "unused-variable": "off", "long-axis": "error" },
      customRules: { alt: { select: "//xsl:*/img[not(@alt)]", message: "No alt." } },
    },
  );
  expect(findings.map(({ rule, severity, line }) => [rule, severity, line])).toEqual([
    ["long-axis", "error", 2],
    ["alt", "warning", 3],
  ]);
});

test.each([
  [{ rules: { "short-nam": "off" } }, 'Did you mean "short-name"?'],
  [{ rules: { "short-name": "loud" } }, "check.rules"],
  [{ ignore: "a" }, "check.ignore"],
  [{ customRules: { own: { select: "count(*)", message: "m" } } }, "must select nodes"],
  [{ customRules: { own: { select: "//[", message: "m" } } }, "check.customRules.own.select"],
])("the config %j is refused", async (config, message) => {
  expect((await failureOf(run({ "a.xsl": main("") }, config as CheckConfig))).message).toContain(message);
});

test("CSV quotes what RFC 4180 asks, and leaves a missing place empty", async () => {
  const findings = [{ file: "a,b.xsl", severity: "error", rule: "r", message: 'Say "x"\nnow', fix: "@home" }];
  expect(await formatReport({ findings }, "csv")).toBe(
    'file,line,column,severity,rule,message,fix\n"a,b.xsl",,,error,r,"Say ""x""\nnow",\'@home\n',
  );
});

test("text stays text in each format", async () => {
  const report = await run({ "=1+1 {a}.xsl": main(`<script>alert(1)</script>${SIZE}`) });
  expect(await formatReport(report, "csv")).toContain("\n'=1+1 {a}.xsl,2,");
  const html = await formatReport(report, "html");
  expect(html).toContain("&lt;script&gt;alert(1)");
  expect(html).not.toContain("<script");
  const [result] = JSON.parse(await formatReport(report, "sarif")).runs[0].results;
  expect(result).toMatchObject({ ruleId: "unused-variable", level: "warning" });
  expect(result.locations[0].physicalLocation).toEqual({
    artifactLocation: { uri: "%3D1%2B1%20%7Ba%7D.xsl" },
    region: { startLine: 2, startColumn: 50 },
  });
});
