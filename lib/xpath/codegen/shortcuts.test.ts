// What is quick only for long inputs must give what the plain way gives. The expected values are worked out in JavaScript.
import { describe, expect, test } from "vitest";
import { transform } from "../../core/index.js";
import { failureOf, textSheet } from "../../core/testing/fixtures.js";
import { each, value } from "../../xslt/testing/run.js";

const ROW = Array.from({ length: 150 }, (_, n) => ({ n, name: n % 50 === 7 ? "j" : "i" }));
const row = `<g>${ROW.map(({ n, name }) => `<${name} n="${n}"/>`).join("t")}</g>`;
const DOCUMENT = `<r>${row}${row}</r>`;

const after = (n, name) => ROW.filter((item) => item.n > n && item.name === (name ?? item.name));
const before = (n, name) => ROW.filter((item) => item.n < n && item.name === (name ?? item.name));
const numberOf = (item) => item?.n ?? "";
const variable = (name, select) => `<xsl:variable name="${name}" select="${select}"/>`;

const optionsFor = (body, version, top = "") => ({
  documentContent: DOCUMENT,
  transformContent: textSheet(each("r/g/*", `${body};`), `<xsl:param name="three" select="3"/>${top}`, version),
});

async function expectForEach(body, expected, version, top) {
  const { text } = await transform(optionsFor(body, version, top));
  expect(text.split(";").slice(0, -1)).toEqual([...ROW, ...ROW].map(({ n }) => String(expected(n))));
}

describe.each(["1.0", "3.0"])("in version %s", (version) => {
  test.each([
    ["count(preceding-sibling::i)", (n) => before(n, "i").length],
    ["count(following-sibling::*)", (n) => after(n).length],
    ["count(following-sibling::text())", (n) => after(n).length],
    ["count(preceding-sibling::node())", (n) => 2 * n],
    ["count(@n/following-sibling::*) + count(../../following-sibling::*)", () => 0],
    ["count(preceding-sibling::*[@n mod 2 = 0])", (n) => Math.ceil(n / 2)],
    [
      "(following-sibling::j | following-sibling::i[@n mod 9 = 0])[1]/@n",
      (n) => numberOf(after(n).find((item) => item.name === "j" || item.n % 9 === 0)),
    ],
    [
      "(preceding-sibling::j | preceding-sibling::i[@n mod 9 = 0])[last()]/@n",
      (n) => numberOf(before(n).findLast((item) => item.name === "j" || item.n % 9 === 0)),
    ],
    ["(preceding-sibling::j | self::j)[1]/@n", (n) => (n < 7 ? "" : 7)],
    ["(following-sibling::j)[last()]/@n", (n) => numberOf(after(n, "j").at(-1))],
    ["count(following-sibling::*[position() &lt; $three])", (n) => Math.min(2, after(n).length)],
    ["count(following-sibling::*[$three + 0.5 >= position()])", (n) => Math.min(3, after(n).length)],
    ["count(following-sibling::*[@n and position() &lt;= $three])", (n) => Math.min(3, after(n).length)],
    [
      "count(following-sibling::*[position() &lt; 3 or self::j])",
      (n) => after(n).filter((item) => item.n < n + 3 || item.name === "j").length,
    ],
    ["preceding-sibling::*[$three]/@n", (n) => numberOf(ROW[n - 3])],
    ["count(..//j) + count(..//absent)", () => 3],
    ["following::j[1]/@n[number() > number(current()/@n)]", (n) => numberOf(after(n, "j")[0])],
  ])("%s", (xpath, expected) => expectForEach(`<xsl:value-of select="${xpath}"/>`, expected, version));

  test("a variable of siblings has them in document order", () =>
    expectForEach(
      variable("x", "preceding-sibling::j") + value("concat($x[1]/@n, ' ', $x[last()]/@n, ' ', count($x | .))"),
      (n) => `${numberOf(before(n, "j")[0])} ${numberOf(before(n, "j").at(-1))} ${before(n, "j").length + 1}`,
      version,
    ));

  test("a variable keeps the focus of its declaration", () =>
    expectForEach(
      variable("x", "following-sibling::j[@n]") + each("..", value("count($x)")) + value("count(../*[@n = $x/@n])"),
      (n) => `${after(n, "j").length}`.repeat(2),
      version,
    ));

  test("an element equals the empty string only if it has no text", () =>
    expectForEach(value("concat(. = '', .. = '', ../.. != '')"), () => "truefalsetrue", version));
});

test.each([
  ["(following-sibling::j, preceding-sibling::*, error())[1]/@n", (n) => after(n, "j")[0]?.n ?? 0],
  ["head((@absent, (), 1 to xs:integer(@n), 'none'))", (n) => (n === 0 ? "none" : 1)],
  [
    "let $x := following-sibling::j[@n] return (count($x), .. ! count($x))",
    (n) => `${after(n, "j").length} ${after(n, "j").length}`,
  ],
  ["count(5 to xs:integer(@n)), count(() to 3)", (n) => `${Math.max(n - 4, 0)} 0`],
  [
    "(0 to xs:integer(@n))[last()], sum(subsequence(1 to 100 + xs:integer(@n), 100))",
    (n) => `${n} ${(n + 1) * 100 + (n * (n + 1)) / 2}`,
  ],
  ["@n = 10 to 90, @n div 2 = 10 to 90, @n = 9 to 1", (n) => `${n >= 10 && n <= 90} ${n >= 20 && n % 2 === 0} false`],
  ["(xs:decimal(@n) + 0.0000000000000000001, -1) = 0 to 200", () => false],
  ["count(key('odd', @n mod 2)), count(key('odd', 1, ..))", () => "150 75"],
  ["app:down(xs:integer(@n))[last()], count(app:down(xs:integer(@n)))", (n) => `${n} ${2 * n + 1}`],
])("in version 3.0, %s", (xpath, expected) => {
  const top = `<xsl:key name="odd" match="*[@n]" use="@n mod 2"/>
    <xsl:function name="app:down"><xsl:param name="n"/><xsl:call-template name="down"><xsl:with-param name="n" select="$n"/></xsl:call-template></xsl:function>
    <xsl:template name="down" as="xs:integer+"><xsl:param name="n"/>
      <xsl:if test="$n"><xsl:sequence select="$n"/><xsl:sequence select="app:down($n - 1)"/></xsl:if><xsl:sequence select="$n"/>
    </xsl:template>`;
  return expectForEach(`<xsl:value-of select="${xpath}"/>`, expected, "3.0", top);
});

test("what is no number is not among a range, but an error", async () => {
  expect((await failureOf(transform(optionsFor(value("name() = 1 to 3"), "3.0")))).message).toContain("XPTY0004");
  expect((await failureOf(transform(optionsFor(value("../text() = 1 to 3"), "3.0")))).message).toContain("FORG0001");
});

describe("xsl:map with a large map in it", () => {
  const adding = (key) =>
    `<xsl:variable name="m" as="map(*)"><xsl:map><xsl:sequence select="$large"/><xsl:map-entry key="${key}" select="-1"/></xsl:map></xsl:variable>${value("$m?0, $m?99, count($m?*)")}`;
  const top = variable("large", "Q{http://www.w3.org/2005/xpath-functions/map}merge((1 to 99) ! map{.: .})");

  test("has all the entries", () => expectForEach(adding("0"), () => "-1 99 100", "3.0", top));

  test("refuses a key that comes twice", async () => {
    expect((await failureOf(transform(optionsFor(adding("99"), "3.0", top)))).message).toContain("XTDE3365");
  });
});
