import { describe, expect, it } from "vitest";
import { transform } from "../../core/index.js";
import { failureOf, stylesheet } from "../../core/testing/fixtures.js";
import { EXSLT, root } from "../testing/run.js";

const documentContent = '<r><i k="a" n="1.10">x</i><i k="b" n="2.20">y</i><h>H</h><i k="a" n="3">z</i></r>';
const ATTRIBUTES = 'expand-text="yes" xmlns:err="http://www.w3.org/2005/xqt-errors"';

const options = (declarations, attributes = "") => ({
  engine: "xslt3",
  documentContent,
  transformContent: stylesheet(declarations, "3.0", `${ATTRIBUTES} ${attributes}`).replace('"xs app"', '"#all"'),
});
const run = async (...args) => (await transform(options(...args))).text.replace(/^<\?xml.*?\?>\n?/, "");
const group = (how, body) => root(`<xsl:for-each-group select="r/*" ${how}>${body}</xsl:for-each-group>`);

// Saxon-HE 9.9 gives these results too, but for xsl:evaluate, which it lacks.
it.each([
  [
    "group-by",
    group('group-by="@k"', "{current-grouping-key()}={sum(current-group()/xs:decimal(@n))};"),
    "a=4.1;b=2.2;",
  ],
  ["group-adjacent", group('group-adjacent="name()"', "{current-group()};"), "x y;H;z;"],
  ["group-starting-with", group('group-starting-with="h"', "{current-group()};"), "x y;H z;"],
  ["group-ending-with", group('group-ending-with="h"', "{current-group()};"), "x y H;z;"],
  [
    "composite keys",
    group(
      'group-by="name(), string(@k)" composite="yes"',
      '<xsl:sort select="count(current-group())"/>{current-grouping-key()};',
    ),
    "i b;h ;i a;",
  ],
  [
    "analyze-string",
    root(
      `<xsl:analyze-string select="'a12b3'" regex="(\\d)(\\d)?"><xsl:matching-substring>[{regex-group(2)}{position()}]</xsl:matching-substring><xsl:non-matching-substring>{upper-case(.)}</xsl:non-matching-substring></xsl:analyze-string>`,
    ),
    "A[22]B[4]",
  ],
  [
    "tunnel parameters",
    `${root('<xsl:apply-templates select="r"><xsl:with-param name="t" select="7" tunnel="yes"/></xsl:apply-templates>')}<xsl:template match="i"/><xsl:template match="h"><xsl:param name="t" tunnel="yes"/>{$t}</xsl:template>`,
    "7",
  ],
  [
    "next-match",
    `<xsl:template match="*" priority="1">(<xsl:next-match/>)</xsl:template><xsl:template match="i[@k = 'b']">B</xsl:template>`,
    "((x)(B)(H)(z))",
  ],
  [
    "modes that copy",
    '<xsl:mode on-no-match="shallow-copy"/><xsl:template match="i[position() lt 3] | @n"/>',
    '<r><h>H</h><i k="a">z</i></r>',
  ],
  [
    "patterns for atomic values",
    `${root('<xsl:apply-templates select="1, 2.5, 3"/>')}<xsl:template match=".[. instance of xs:integer]">i{.} </xsl:template>`,
    "i1 2.5i3 ",
  ],
  [
    "iterate",
    root(
      `<xsl:iterate select="//i"><xsl:param name="sum" select="0"/><xsl:on-completion>never</xsl:on-completion><xsl:choose><xsl:when test="$sum gt 3"><xsl:break select="$sum"/></xsl:when><xsl:otherwise><xsl:next-iteration><xsl:with-param name="sum" select="$sum + xs:decimal(@n)"/></xsl:next-iteration></xsl:otherwise></xsl:choose></xsl:iterate>`,
    ),
    "3.3",
  ],
  [
    "try, which takes back what was written",
    root(
      '<o><xsl:try><lost/>{1 idiv count(none)}<xsl:catch errors="err:FOAR0001">{local-name-from-QName($err:code)}</xsl:catch></xsl:try></o>',
    ),
    "<o>FOAR0001</o>",
  ],
  [
    "merge",
    root(
      `<xsl:merge><xsl:merge-source select="1, 4"><xsl:merge-key select="."/></xsl:merge-source><xsl:merge-source select="2, 4"><xsl:merge-key select="."/></xsl:merge-source><xsl:merge-action>{current-merge-group()};</xsl:merge-action></xsl:merge>`,
    ),
    "1;2;4 4;",
  ],
  [
    "evaluate",
    root(
      `<xsl:evaluate xpath="'count(//i) * $n'" context-item="."><xsl:with-param name="n" select="2"/></xsl:evaluate>`,
    ),
    "6",
  ],
  [
    "accumulators",
    `<xsl:mode use-accumulators="#all"/><xsl:accumulator name="a" initial-value="0"><xsl:accumulator-rule match="i" select="$value + 1"/></xsl:accumulator>${root("{//h/accumulator-before('a')} {r/accumulator-after('a')}")}`,
    "2 3",
  ],
  [
    "use-when and shadow attributes",
    `<xsl:param name="what" static="yes" select="'h'"/>${root(`<xsl:value-of _select="//{$what}"/><xsl:unknown use-when="$what = 'i'"/>`)}`,
    "H",
  ],
  [
    "functions that call themselves last",
    `<xsl:function name="app:sum"><xsl:param name="n"/><xsl:param name="sum"/><xsl:sequence select="if ($n = 0) then $sum else app:sum($n - 1, $sum + $n)"/></xsl:function>${root("{app:sum(100000, 0)}")}`,
    "5000050000",
  ],
  [
    "temporary trees",
    root(
      '<xsl:variable name="t"><a><b/><b/></a></xsl:variable><xsl:variable name="e" as="element()"><a/></xsl:variable>{count($t/a/b), empty($e/..)}',
    ),
    "2 true",
  ],
  [
    "conditional content",
    root(
      "<o><xsl:where-populated><ul><xsl:copy-of select='none'/></ul></xsl:where-populated><xsl:on-empty>none</xsl:on-empty></o>",
    ),
    "<o>none</o>",
  ],
  [
    "maps",
    root(
      `<xsl:variable name="m" as="map(*)"><xsl:map><xsl:for-each select="//i"><xsl:map-entry key="string()" select="position()"/></xsl:for-each></xsl:map></xsl:variable>{$m?z}`,
    ),
    "3",
  ],
  ["compatible mode", root(`<o xsl:version="1.0" a="{//i}">{'1' + 1}</o>`), '<o a="x">2</o>'],
  [
    "character maps",
    `<xsl:output use-character-maps="m"/><xsl:character-map name="m"><xsl:output-character character="~" string="&amp;nbsp;"/></xsl:character-map>${root('<o a="~">~</o>')}`,
    '<o a="&nbsp;">&nbsp;</o>',
  ],
  [
    "the xhtml method",
    `<xsl:output method="xhtml" indent="no"/>${root('<div xmlns="http://www.w3.org/1999/xhtml"><p/><br/></div>')}`,
    '<div xmlns="http://www.w3.org/1999/xhtml"><p></p><br /></div>',
  ],
  [
    "item-separator",
    `<xsl:output method="text" item-separator="|" build-tree="no"/>${root('<xsl:sequence select="1 to 3"/>')}`,
    "1|2|3",
  ],
])("%s", async (_, declarations, expected) => {
  expect(await run(declarations)).toBe(expected);
});

it.each([
  [root('<xsl:variable name="v" as="xs:integer" select="//h"/>{$v}'), "XTTE0570"],
  [root("<o>text<xsl:attribute name='a'/></o>"), "XTDE0410"],
  [root("{$missing}"), "XPST0008"],
  [`<xsl:mode on-no-match="fail"/>`, "XTDE0555"],
])("names the standard's code for %s", async (declarations, code) => {
  expect((await failureOf(run(declarations))).message).toContain(code);
});

it("gives an error its line and its chain of templates", async () => {
  const declarations = `${root('<xsl:apply-templates select="//h"/>')}\n<xsl:template match="h">\n<xsl:value-of select="xs:date(.)"/></xsl:template>`;
  const { line, templates } = await failureOf(run(declarations));
  expect([line, templates.length]).toEqual([4, 2]);
});

describe("EXSLT", () => {
  it("runs func:function with its caller's focus and with defaults", async () => {
    const declared = `<func:function name="app:f"><xsl:param name="a"/><xsl:param name="b" select="'B'"/><xsl:if test="@k = 'a'"><func:result select="concat($a, $b, .)"/></xsl:if></func:function>`;
    expect(await run(declared + root("{//i/app:f('A'), //i[1]/app:f(1, 2)}"), EXSLT)).toBe("ABx  ABz 12x");
  });

  it("lets dyn:evaluate see the variables, and gives nothing for a faulty expression", async () => {
    const body = `<xsl:variable name="k" select="'b'"/>{dyn:evaluate('//i[@k = $k] || $g')}[{dyn:evaluate('1 +')}]`;
    expect(await run(`<xsl:variable name="g" select="1"/>${root(body)}`, EXSLT)).toBe("y1[]");
  });
});
