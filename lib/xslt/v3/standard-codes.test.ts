// The errors that need other files, or for which Saxon-HE, and so the tables of cases, have no code or another one.
import { expect, test } from "vitest";
import { transform } from "../../core/index.js";
import { failureOf, folderWith, printing, stylesheet, textSheet } from "../../core/testing/fixtures.js";

const body = (instructions, declarations) => textSheet(instructions, declarations, "3.0");
const value = (expression, declarations) => printing(expression, declarations, "3.0");
const inFunction = (expression) =>
  value("app:f()", `<xsl:function name="app:f"><xsl:sequence select="${expression}"/></xsl:function>`);
const analyzing = (attributes) =>
  body(`<xsl:analyze-string select="'a'" ${attributes}><xsl:matching-substring/></xsl:analyze-string>`);
const run = (sheet, options) =>
  transform({ root: folderWith({ "s.xsl": sheet }), transformSource: "s.xsl", documentContent: "<r/>", ...options });

// The codes are those of appendix E of XSLT 3.0, and of Functions and Operators.
test.each([
  ["XTSE0170", body('<xsl:include href="s.xsl"/>')],
  ["XTSE0180", stylesheet('<xsl:include href="s.xsl"/>', "3.0")],
  ["XTSE0190", body('<xsl:import href="s.xsl"/>')],
  ["XTSE0210", stylesheet('<xsl:import href="s.xsl"/>', "3.0")],
  ["XTSE0260", stylesheet('<xsl:strip-space elements="*">a</xsl:strip-space>', "3.0")],
  ["XTSE0350", body('<e a="{1"/>')],
  ["XTSE0720", stylesheet('<xsl:attribute-set name="a" use-attribute-sets="a"/>', "3.0")],
  ["XTSE0809", body('<e xsl:exclude-result-prefixes="#default"/>')],
  ["XTDE1140", analyzing('regex="["')],
  ["XTDE1145", analyzing('regex="a" flags="k"')],
  ["XTDE1360", inFunction("current()")],
  ["XTDE1370", inFunction("unparsed-entity-uri('a')")],
  ["XTDE1425", body('<xsl:value-of select="app:none()" version="1.0"/>')],
  ["XPTY0117", value("local-name-from-QName(r)")],
  ["FODC0002", value("collection('none')")],
  ["FOXT0002", value("transform(map { 'stylesheet-location': 'none.xsl' })?output")],
])("%s", async (code, sheet) => {
  expect((await failureOf(run(sheet))).message).toContain(`(${code})`);
});

test("XSLT 1.0 shows no codes", async () => {
  expect((await failureOf(run(textSheet('<xsl:element name="{1}"/>')))).message).not.toMatch(/XTDE/);
});

test("a global variable that has failed gives the same error when it is read again", async () => {
  const read = '<xsl:variable name="v" select="$g + 1"/><xsl:if test="none"><xsl:value-of select="$v"/></xsl:if>';
  const sheet = body(`${read}<xsl:value-of select="$g"/>`, '<xsl:variable name="g" select="1 idiv count(/none)"/>');
  expect((await failureOf(run(sheet))).message).toContain("(FOAR0001)");
});

test("transform() without end meets a limit that no stylesheet can catch", async () => {
  const again = `<xsl:try select="transform(map { 'stylesheet-location': 's.xsl', 'source-node': / })?output"><xsl:catch/></xsl:try>`;
  expect(await failureOf(run(body(again + again)))).toMatchObject({ code: "limit" });
});

test("transform() in a static expression is refused", async () => {
  const declaration = `<xsl:variable name="v" static="yes" select="transform(map { 'stylesheet-location': 's.xsl' })"/>`;
  expect((await failureOf(run(value("1", declaration)))).reason).toContain("transform() cannot be used here");
});

test("a collection's pattern is stopped in time", async () => {
  const root = folderWith({ [`${"a".repeat(80)}.xml`]: "<a/>" });
  const transformContent = value(`collection('.?select=${"*a".repeat(16)}*b')`);
  const work = transform({ root, transformContent, documentContent: "<r/>", limits: { timeoutMs: 200 } });
  expect(await failureOf(work)).toMatchObject({ code: "timeout" });
});
