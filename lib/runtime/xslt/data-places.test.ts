import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { Deadline } from "../../base/deadline.js";
import { DEFAULT_LIMITS } from "../../base/limits.js";
import { transform } from "../../core/index.js";
import { failureOf, stylesheet } from "../../core/testing/fixtures.js";
import { offsetOfNode } from "../../xml/node-offset.js";
import { readXml } from "../../xml/read/read-xml.js";
import { ATTRIBUTE, ELEMENT } from "../../xml/tree.js";

const documentContent = `<r>
<i id="a"><n>1</n></i>
<i id="b"
   on="soon">
  <n>1,5</n><e/>
</i>
</r>`;
const root = (body) => `<xsl:template match="/">${body}</xsl:template>`;
const of = (select) => `<xsl:value-of select="${select}"/>`;
const each = (body) => root(`<xsl:for-each select="r/i">${body}</xsl:for-each>`);
const STOP = '<xsl:if test="@on"><xsl:message terminate="yes">no</xsl:message></xsl:if>';
const extensions = {
  "urn:app": {
    check(id) {
      if (id === "b") throw new Error("no");
      return id;
    },
    later: async () => "",
  },
};

async function placesIn(declarations, version, more = {}) {
  const transformContent = stylesheet(declarations, version);
  const { message } = await failureOf(
    transform({ documentContent, transformContent, extensions, onMessage() {}, ...more }),
  );
  expect(message).toMatch(/^transformContent:\d+/);
  return [...message.matchAll(/The (value|context node) is at (\S+)\./g)]
    .map(([, what, at]) => `${what} ${at}`)
    .join(", ");
}

describe.each(["1.0", "3.0"])("an error in XSLT %s names the document's line", (version) => {
  test.each([
    ["in a loop", each(STOP), "context node documentContent:3:1"],
    ["in a rule", `<xsl:template match="i">${STOP}</xsl:template>`, "context node documentContent:3:1"],
    [
      "in a named template",
      `${each('<xsl:call-template name="t"/>')}<xsl:template name="t">${STOP}</xsl:template>`,
      "context node documentContent:3:1",
    ],
    ["in an extension", each(of("app:check(string(@id))")), "context node documentContent:3:1"],
    ["in a sort key", each('<xsl:sort select="app:check(string(@id))"/>'), "context node documentContent:3:1"],
    ["after a restart", each(of("app:later()") + STOP), "context node documentContent:3:1"],
    ["with white space stripped", `<xsl:strip-space elements="*"/>${each(STOP)}`, "context node documentContent:3:1"],
    [
      "for a name",
      each('<xsl:if test="@on"><xsl:element name="{n}"/></xsl:if>'),
      "value documentContent:5:3, context node documentContent:3:1",
    ],
    [
      "at an attribute",
      '<xsl:template match="/"><xsl:for-each select="//@on"><xsl:message terminate="yes"/></xsl:for-each></xsl:template>',
      "context node documentContent:4:4",
    ],
    ["but not at the root", root('<xsl:message terminate="yes"/>'), ""],
  ])("%s", async (_, declarations, expected) => {
    expect(await placesIn(declarations, version)).toBe(expected);
  });
});

test.each([
  [root(of("sum(//n)")), "value documentContent:5:3"],
  [root(of("//n/xs:decimal(.)")), "value documentContent:5:3"],
  [root(of("r/i[n > 1]")), "value documentContent:5:3"],
  [root(of("r/i/exactly-one(e)")), "context node documentContent:2:1"],
  [each(of("xs:date(@on)")), "value documentContent:4:4, context node documentContent:3:1"],
  [each(of("xs:integer(e)")), "value documentContent:5:13, context node documentContent:3:1"],
  [`<xsl:variable name="g" select="sum(//n)"/>${each(of("$g"))}`, "value documentContent:5:3"],
  [
    root(`<xsl:for-each-group select="r/i" group-by="@id">${STOP}</xsl:for-each-group>`),
    "context node documentContent:3:1",
  ],
  [root(`<xsl:iterate select="r/i">${STOP}</xsl:iterate>`), "context node documentContent:3:1"],
  [
    root(`<xsl:variable name="t"><xsl:copy-of select="//n"/></xsl:variable>${of("$t/n/xs:decimal(.)")}`),
    "value documentContent:5:3",
  ],
])("%s", async (declarations, expected) => {
  expect(await placesIn(declarations, "3.0")).toBe(expected);
});

test("a value is found in another document", async () => {
  const resolver = () => "<p>\n\n<q>x</q></p>";
  expect(await placesIn(root(of("sum(doc('other.xml')//q)")), "3.0", { resolver })).toMatch(/^value \S*other.xml:3:1$/);
});

test("the place that is worked out is the one that the reader would have kept", () => {
  const name = fc.constantFrom("a", "ab", "b");
  const attributes = fc.subarray([' a="a"', "\n ab='a &amp; ab'", ' b = ""', ' c="a\nc"']).map((all) => all.join(""));
  const { element } = fc.letrec((tie) => ({
    content: fc.oneof(
      { maxDepth: 4 },
      fc.constantFrom("\n", "é", "&lt;a", "<!--<a-->", "<![CDATA[<a>]]>", "<?p <b?>"),
      tie("element"),
    ),
    element: fc
      .tuple(name, attributes, fc.array(tie("content"), { maxLength: 3 }))
      .map(([tag, own, content]) => `<${tag}${own}>${content.join("")}</${tag}>`),
  }));
  const read = (content, positions) =>
    readXml(
      { content, url: "", name: "" },
      { limits: DEFAULT_LIMITS, deadline: new Deadline(DEFAULT_LIMITS), positions },
    );
  fc.assert(
    fc.property(element, (content) => {
      const [plain, kept] = [read(content, false), read(content, true)];
      for (let node = 1; node < plain.size; node++) {
        if ([ELEMENT, ATTRIBUTE].includes(plain.kinds[node]))
          expect(offsetOfNode(plain, node)).toBe(kept.offsets[node]);
      }
    }),
    { seed: 1, numRuns: 300 },
  );
});
