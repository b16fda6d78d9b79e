import { describe, expect, test } from "vitest";
import { transform } from "../../core/index.js";
import { textSheet } from "../../core/testing/fixtures.js";
import { each, value } from "../../xslt/testing/run.js";
import { examples } from "../v3/testing/examples.js";

const DOCUMENT = '<r><g><i n="1"/><i n="2"/></g><g><i n="3"/><i n="4"/><i n="5"/></g></r>';

async function run(body, { version = "3.0", top = "", ...options } = {}) {
  const all = '<xsl:variable name="all" select="//i"/>';
  const transformContent = textSheet(all + body, top, version);
  return (await transform({ documentContent: DOCUMENT, transformContent, ...options })).text;
}

describe.each(["1.0", "3.0"])("in version %s", (version) => {
  test.each([
    ["a variable", each("r/g", `<xsl:variable name="own" select="i"/>${each("i", value("sum($own/@n)"))}`), "33121212"],
    ["current()", each("r/g", value("count($all[count($all[@n > count(current()/i)]) = 3])")), "50"],
    ["the tree", each(". | document('')", each("*", value("count(//*[@n > 2])"))), "30"],
  ])("a kept value follows %s", async (_, body, expected) => {
    expect(await run(body, { version })).toBe(expected);
  });

  test.each([
    ["position() > 1 and position() <= 3", "23"],
    ["2.5 < position()", "345"],
    ["position() != 1 and position() != last()", "234"],
    ["position() >= last() - 1", "45"],
    ["position() < number('x')", ""],
    ["position() > $two", "345"],
    ["$two", "2"],
    ["position() = $all[@n > 3]/@n", "45"],
  ])("[%s]", async (predicate, expected) => {
    const top = '<xsl:param name="two" select="2"/>';
    expect(await run(each(`$all[${predicate}]`, value("@n")), { version, top })).toBe(expected);
  });
});

describe("a call in a loop", () => {
  const declaring = (body) => `<xsl:function name="app:f"><xsl:param name="s"/>${body}</xsl:function>`;

  test("is made once if it depends on nothing that the loop changes", async () => {
    const top = declaring('<xsl:sequence select="max($s/@n)"/>');
    const transformContent = textSheet(each("//i", value("app:f(//i)")), top, "3.0");
    const { text, trace } = await transform({ documentContent: DOCUMENT, transformContent, trace: true });
    expect([text, trace.templates.find(({ template }) => template.includes("app:f")).calls]).toEqual(["55555", 1]);
  });

  test.each([
    ["a message", '<xsl:message>m</xsl:message><xsl:sequence select="count($s)"/>'],
    ["trace()", '<xsl:sequence select="trace(count($s))"/>'],
  ])("is made each time if it has %s, however deep", async (_, body) => {
    const top = `${declaring(body)}<xsl:function name="app:g" as="xs:integer"><xsl:param name="s"/><xsl:sequence select="app:f($s)"/></xsl:function>`;
    const messages = [];
    await run(each("$all", value("app:g($all)")), { top, onMessage: (text) => messages.push(text) });
    expect(messages).toHaveLength(5);
  });

  test("makes new nodes each time", async () => {
    const body = value(
      "count(($all ! app:f($all)) | ()), count(($all ! for-each($all, function($i) { app:f($i) })) | ())",
    );
    expect(await run(body, { top: declaring("<new/>") })).toBe("5 25");
  });
});

test("the content of an attribute is made for each node", async () => {
  const body = each(
    "$all",
    `<xsl:variable name="e" as="attribute()"><xsl:attribute name="a"><xsl:number/></xsl:attribute></xsl:variable>${value("$e")}`,
  );
  expect(await run(body)).toBe("12123");
});

test.each([
  ["* except (g | r)", "12345"],
  ["g/(i | j)[2]", "24"],
  ["r/descendant::i[position() gt 2]", "345"],
  ["descendant::i[1]", "13"],
  ["(i | j)[@n > 3] except *[@n = current()/@n][2 = count(preceding-sibling::*)]", "4"],
  ["r//(i | j)[@n = current()/@n][@n != 2]", "1345"],
  ["g/i except i[1]", "12345"],
  ["i[@n != 3][let $last := last() return position() = $last][@n = current()/@n]", "25"],
  ["i[[current()/@n - 2](1)]", "345"],
  ["i intersect *[@n mod 2 = 1]", "135"],
])("the pattern %s", async (pattern, expected) => {
  const top = `<xsl:template match="${pattern}" mode="m">${value("@n")}</xsl:template>`;
  expect(await run('<xsl:apply-templates select="$all" mode="m"/>', { top })).toBe(expected);
});

examples(
  "what is not reached raises no error",
  `
  let $s := (1 to 3) ! string() return for $i in (1, 2) return if ($i > 2) then sum($s) else $i → 1, 2
  let $b := //b return for $i in (1, 1) return ($b ! xs:integer(.))[$i] → 1, 1
  let $b := //b return for $i in (2, 3, 1) return ($b ! string())[$i] → "2.5", "1"
  let $b := //b return for $i in (1, 2) return exists($b[xs:integer(.) = 1]) → true(), true()
  let $s := tail(1), $t := (1, 2) ! . return ($s[position() > 1 idiv count($s)], $t[position() > 2 and position() < 1 idiv count($s)]) → ()
  let $s := (1 to 3) ! string() return for $i in (1, 2) return sum($s) → FORG0006
  `,
);

examples(
  "long values",
  `
  let $s := (1 to 100) ! . return (count(($s, $s)), ($s, 0, $s)[102], remove($s, 50)[50], insert-before($s, 2, $s)[102]) → 200, 1, 51, 2
  let $s := (1 to 100) ! . return ((tail($s), "x") instance of xs:integer+, tail(("x", $s)) instance of xs:integer+) → false(), true()
  let $s := (1 to 100) ! . return for $i in (2, 99) return $s[position() = $i to $i + 2] → 2, 3, 4, 99, 100
  let $s := (1 to 100) ! . return for $i in (2, 2.5, 3e0) return $s[position() eq $i] → 2, 3
  let $a := array { 1 to 100 } return (array:put($a, 70, 0)(70), $a(70), array:tail($a)(1), array:remove($a, (1, 3))(2)) → 0, 70, 2, 4
  ("use-first", "use-last", "combine") ! map:merge((map { 2: "a" }, map { 1: "b", 2: "c" }), map { "duplicates": . }) → map{2:"a",1:"b"}, map{2:"c",1:"b"}, map{2:("a","c"),1:"b"}
  `,
);
