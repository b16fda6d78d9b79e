import { describe, expect, it } from "vitest";
import { transform } from "../core/index.js";
import { folderWith, stylesheet } from "../core/testing/fixtures.js";
import { EXSLT, each, root, run, value } from "./testing/run.js";

const LIST = '<r><i k="b" n="10">1</i><i k="A" n="9">2</i><j/><i k="a" n="x">3</i><i k="B" n="9">4</i></r>';
const sorted = (sorts) => root(each("//i", `${sorts}${value(".")}`));

describe("instructions", () => {
  it.each([
    ["built-in rules", "", "1234"],
    [
      "priorities, and the later of two equals",
      '<xsl:template match="i[2]">p</xsl:template><xsl:template match="i">a</xsl:template><xsl:template match="i">b</xsl:template><xsl:template match="r/*" priority="-1">c</xsl:template>',
      "bpcbb",
    ],
    [
      "positional patterns",
      '<xsl:template match="i[position() mod 2 = 1]">o</xsl:template><xsl:template match="i[@n = 9][last()]">l</xsl:template>',
      "o2ol",
    ],
    [
      "position and size under built-in rules",
      `<xsl:template match="j">${value("concat(position(), '/', last())")}</xsl:template>`,
      "123/534",
    ],
    [
      "size through a named template",
      `${root('<xsl:apply-templates select="r/j | r/i[1]" mode="m"/>')}<xsl:template match="*" mode="m"><xsl:call-template name="t"/></xsl:template><xsl:template name="t">${value("last()")}</xsl:template>`,
      "22",
    ],
    [
      "parameters, which built-in rules drop",
      `${root('<xsl:apply-templates select="r | r/j"><xsl:with-param name="p" select="7"/></xsl:apply-templates>')}<xsl:template match="j"><xsl:param name="p" select="0"/>${value("$p")}</xsl:template>`,
      "120347",
    ],
    ["sorting by culture", sorted('<xsl:sort select="@k"/>'), "3214"],
    ["sorting upper case first", sorted('<xsl:sort select="@k" case-order="upper-first"/>'), "2341"],
    ["sorting numbers, NaN first and stable", sorted('<xsl:sort select="@n" data-type="number"/>'), "3241"],
    [
      "sorting by two keys",
      sorted(`<xsl:sort select="@n" data-type="{'number'}" order="descending"/><xsl:sort order="descending"/>`),
      "1423",
    ],
    [
      "keys",
      `<xsl:key name="k" match="i" use="@n"/><xsl:key name="k" match="i" use="@k"/>${root(each("key('k', //i[4]/@*) | key(concat('', 'k'), 'a')", value(".")))}`,
      "234",
    ],
    ["attribute value templates", root(`<o a="{{{r/i}}}-{'}'}"/>`), '<o a="{1}-}"/>'],
    [
      "the last attribute of a name, and none after content",
      root('<o a="1"><xsl:attribute name="a">2</xsl:attribute>t<xsl:attribute name="b"/></o>'),
      '<o a="2">t</o>',
    ],
    [
      "attribute sets",
      `<xsl:attribute-set name="s" use-attribute-sets="t"><xsl:attribute name="a">s</xsl:attribute></xsl:attribute-set><xsl:attribute-set name="t"><xsl:attribute name="a">t</xsl:attribute><xsl:attribute name="b">t</xsl:attribute></xsl:attribute-set>${root('<o xsl:use-attribute-sets="s" b="own"/>')}`,
      '<o a="s" b="own"/>',
    ],
    [
      "computed names",
      root(
        '<xsl:element name="p:{name(*)}" namespace="urn:p"><xsl:attribute name="p:a" namespace="urn:q"/></xsl:element>',
      ),
      '<p:r xmlns:p="urn:p" xmlns:ns0="urn:q" ns0:a=""/>',
    ],
    [
      "undeclaring the default namespace",
      root('<w><o xmlns="urn:o"><p xmlns=""/><xsl:copy-of select="//j"/></o></w>'),
      '<w><o xmlns="urn:o"><p xmlns=""/><j xmlns=""/></o></w>',
    ],
    [
      "namespace aliases",
      '<xsl:namespace-alias stylesheet-prefix="a" result-prefix="xsl" xmlns:a="urn:a"/><xsl:template match="/" xmlns:a="urn:a"><a:if/></xsl:template>',
      '<xsl:if xmlns:xsl="http://www.w3.org/1999/XSL/Transform"/>',
    ],
    [
      "comments and instructions",
      root(
        '<o><xsl:comment>a--b-</xsl:comment><xsl:processing-instruction name="p">?></xsl:processing-instruction></o>',
      ),
      "<o><!--a- -b- --><?p ? >?></o>",
    ],
    [
      "an empty fragment, which is true",
      root(
        `<xsl:variable name="v"><xsl:if test="0">x</xsl:if></xsl:variable><xsl:variable name="e"/>${value("concat(boolean($v), boolean($e))")}`,
      ),
      "truefalse",
    ],
    [
      "disable-output-escaping through a variable",
      root(
        '<xsl:variable name="v"><xsl:text disable-output-escaping="yes">&lt;b></xsl:text></xsl:variable><o><xsl:copy-of select="$v"/><xsl:value-of select="$v"/></o>',
      ),
      "<o><b>&lt;b&gt;</o>",
    ],
    [
      "globals in any order",
      `<xsl:variable name="a" select="$b + 1"/><xsl:variable name="b" select="count(//i)"/>${root(value("$a"))}`,
      "5",
    ],
    [
      "fallback",
      root('<exsl:nope><xsl:fallback>f</xsl:fallback></exsl:nope><xsl:if test="0"><exsl:nope/></xsl:if>'),
      "f",
    ],
    [
      "forwards-compatible mode",
      root(
        `<o xsl:version="9"><xsl:new><xsl:fallback>f</xsl:fallback></xsl:new><xsl:if test="0" new="">${value("a to b")}${value("new()")}</xsl:if></o>`,
      ),
      "<o>f</o>",
    ],
    ["the stylesheet as a document", `<app:t>x</app:t>${root(value("document('')/*/app:t"))}`, "x"],
    ["a missing document, as asp:Xml", root(value("count(document('no-such-file.xml'))")), "0"],
    [
      "node-set()",
      root(
        `<xsl:variable name="v"><a>1</a>2<a>3</a></xsl:variable>${value("concat(sum(exsl:node-set($v)/a), exsl:object-type($v), exsl:node-set('s'))")}`,
      ),
      "4RTFs",
    ],
    [
      "nodes of several trees",
      root(
        `<xsl:variable name="v"><i>5</i></xsl:variable>${each("(exsl:node-set($v)/i | //i)[. > 3]/text()", value("."))}`,
      ),
      "45",
    ],
    [
      "func:function",
      `<func:function name="app:f"><xsl:param name="n"/><xsl:choose><xsl:when test="$n"><func:result select="$n * app:f($n - 1)"/></xsl:when><xsl:otherwise><func:result select="1"/></xsl:otherwise></xsl:choose></func:function>${root(value("app:f(5)"))}`,
      "120",
    ],
    [
      "dyn:evaluate",
      root(`<xsl:variable name="n" select="2"/>${value("concat(dyn:evaluate('//i[$n]'), count(dyn:evaluate('((')))")}`),
      "20",
    ],
    [
      "what is available",
      root(
        value(
          "concat(function-available('key'), function-available('exsl:node-set'), function-available('app:x'), element-available('xsl:if'), element-available('xsl:key'), element-available('exsl:document'), system-property('xsl:version'))",
        ),
      ),
      "truetruefalsetruefalsetrue1",
    ],
    [
      "an unknown function that is never called",
      root(`<xsl:if test="function-available('app:x')">${value("app:x()")}</xsl:if>ok`),
      "ok",
    ],
  ])("%s", async (_, declarations, expected) => {
    expect(await run(declarations, LIST)).toBe(expected);
  });

  it("strips space by the best rule, but not under xml:space", async () => {
    const rules = '<xsl:preserve-space elements="b"/><xsl:strip-space elements="*"/>';
    const text = await run(
      rules + root('<xsl:copy-of select="."/>'),
      '<r> <a> </a><b> </b><c xml:space="preserve"><a> </a></c></r>',
    );
    expect(text).toBe('<r><a/><b> </b><c xml:space="preserve"><a> </a></c></r>');
  });

  it("ranks imports below includes, and applies imports from a named template", async () => {
    const root = folderWith({
      "low.xsl": stylesheet(
        '<xsl:variable name="v" select="1"/><xsl:template match="r" priority="9">low<xsl:value-of select="$v"/></xsl:template>',
      ),
      "included.xsl": stylesheet(
        '<xsl:variable name="v" select="2"/><xsl:template name="t"><xsl:apply-imports/></xsl:template>',
      ),
      "main.xsl": stylesheet(
        '<xsl:import href="low.xsl"/><xsl:include href="included.xsl"/><xsl:output method="text"/><xsl:template match="*">[<xsl:call-template name="t"/>]</xsl:template>',
      ),
    });
    expect((await transform({ root, documentContent: "<r/>", transformSource: "main.xsl" })).text).toBe("[low2]");
  });

  it("orders documents as they were opened, whatever is cached", async () => {
    const folder = folderWith({ "a.xml": "<d>a</d>", "b.xml": "<d>b</d>" });
    const listed = (list) => run(root(each("document(//f)", value("."))), list, { root: folder });
    expect(await listed("<r><f>a.xml</f><f>b.xml</f></r>")).toBe("ab");
    expect(await listed("<r><f>b.xml</f><f>a.xml</f></r>")).toBe("ba");
  });

  it("runs a literal result stylesheet", async () => {
    const transformContent =
      '<p xsl:version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"><xsl:value-of select="//i"/></p>';
    expect((await transform({ documentContent: LIST, transformContent })).text).toMatch(/\?><p>1<\/p>$/);
  });

  it("writes exsl:document into files", async () => {
    const body = each("//i[. < 3]", `<exsl:document href="out/{.}.txt" method="text">${value("@k")}</exsl:document>`);
    const { files } = await transform({
      documentContent: LIST,
      transformContent: stylesheet(root(body), "1.0", EXSLT),
    });
    expect(Object.fromEntries(files)).toEqual({ "out/1.txt": "b", "out/2.txt": "A" });
  });
});
