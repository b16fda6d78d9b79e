// What stylesheets that grew up on Saxon expect beyond the standard.
import { describe, expect, test } from "vitest";
import { examples } from "../xpath/v3/testing/examples.js";
import { parseXml, transform } from "./index.js";
import { runPipeline } from "./internal.js";
import { failureOf, folderWith, printing, textSheet } from "./testing/fixtures.js";

const value = async (expression, options = {}, declarations = "") =>
  (
    await transform({
      documentContent: "<r/>",
      transformContent: printing(expression, declarations, "3.0"),
      ...options,
    })
  ).text;
const SAXON = "http://saxon.sf.net/collation?";

// Saxon-HE 12.5 gives these, and the refusals are ours.
examples(
  "collations, Java's regular expressions and JSON's numbers",
  String.raw`
  sort(("b", "B", "a", "A"), "${SAXON}lang=en;case-order=upper-first") → "A", "a", "B", "b"
  compare("é", "E", "${SAXON}ignore-modifiers=yes"), compare("e", "E", "${SAXON}ignore-case=yes") → 0, 0
  compare("e", "E", "${SAXON}ignore-case=yes;case-order=upper-first") → 1
  compare("a2", "a10", "${SAXON}alphanumeric=yes") → -1
  compare("a", "b", "${SAXON}class=Own") → FOCH0002
  compare("a", "b", "${SAXON}rules=%3Cb%3Ca") → FOCH0002
  replace("cat concat écat", "\bcat\b", "dog", ";j") → "dog concat écat"
  replace("a1 b2", "(?<=a)\d(?! c)", "#", ";j"), matches("AB", "(?i)\Aab\z", ";j") → "a# b2", true()
  matches("é", "\w", ";j"), matches("/é", "\/\u00e9", ";j") → false(), true()
  matches("a", "a*+", ";j") → FORX0002
  matches("a", "[a&&b]", ";j") → FORX0002
  matches("a", "\b") → FORX0002
  serialize([1.75e6, 1e17, 1e18, 1e-7, -2e9], map { "method": "json" }) → "[1750000,100000000000000000,1.0E18,0.0000001,-2000000000]"
`,
);

// By each language's rules of spelling.
examples(
  "ordinals",
  `
  ("fr", "de", "nl", "sv", "en-GB") ! format-integer(2, "1;o", .) → "2e", "2.", "2e", "2:a", "2nd"
  ("2021-05-01", "2021-05-02") ! format-date(xs:date(.), "[D1o] [Mn]", "fr", (), ()) → "1er mai", "2 mai"
`,
);

describe("collection()", () => {
  const files = {
    "t/a1.xml": "<a/>",
    "t/b.xml": "<b>",
    "t/j.json": '{"k":1}',
    "t/n.txt": "note",
    "t/data.dat": "[2]",
    "list.xml": '<collection xml:base="t/"><doc href="j.json"/><doc href="a1.xml"/></collection>',
    "outside.xml": '<collection><doc href="../elsewhere.xml"/></collection>',
  };

  test.each([
    ["collection('t?on-error=ignore')/*/name()", "a"],
    [String.raw`collection('t?match=[a-z]+\d+\.xml')/*/name()`, "a"],
    ["collection('t?select=*.json')?k, collection('t?select=*.txt')", "1 note"],
    ["collection('t?select=*.dat;content-type=application/json')?1", "2"],
    ["collection('list.xml') ! (. instance of node())", "false true"],
  ])("%s", async (expression, expected) => {
    expect(await value(expression, { root: folderWith(files) })).toBe(expected);
  });

  test.each([
    ["collection('t')", "xml-syntax"],
    ["collection('t?parser=Other')", "runtime"],
    ["collection('t/a1.xml')", "runtime"],
    ["collection('outside.xml?on-error=ignore')", "access-denied"],
  ])("%s fails", async (expression, code) => {
    expect(await failureOf(value(expression, { root: folderWith(files) }))).toMatchObject({ code });
  });

  test("on-error=warning names the file", async () => {
    const warnings = [];
    const transformContent = printing("count(collection('t?on-error=warning'))", "", "3.0");
    await runPipeline(
      { root: folderWith(files), documentContent: "<r/>", transformContent },
      { onWarning: (text) => warnings.push(text) },
    );
    expect(warnings).toEqual([expect.stringContaining("t/b.xml:1")]);
  });
});

describe("the href of a result file", () => {
  const written = async (href) => {
    const transformContent = textSheet(`<xsl:result-document href="${href}">a</xsl:result-document>`, "", "3.0");
    const { files } = await runPipeline(
      { documentContent: "<r/>", transformContent },
      { outputUrl: "file:///site/my%20out/index.html" },
    );
    return [...files.keys()];
  };

  test.each([
    ["{encode-for-uri('Café 100%')}.txt", "Café 100%.txt"],
    ["100%.txt", "100%.txt"],
    ["{resolve-uri('a/b.txt', current-output-uri())}", "a/b.txt"],
    ["/site/my out/c.txt", "c.txt"],
  ])("%s", async (href, name) => {
    expect(await written(href)).toEqual([name]);
  });

  test.each(["%2e%2e/a.txt", "a%2F..%2F..%2Fb", "file:///site/my%20outer/a.txt", "file:///site/my%20out/..%2Fa.txt"])(
    "%s cannot leave the folder",
    async (href) => {
      expect(await failureOf(written(href))).toMatchObject({ code: "access-denied" });
    },
  );
});

describe("an array or an object as a parameter", () => {
  const given = (type, p, expression) => value(expression, { params: { p } }, `<xsl:param name="p" as="${type}"/>`);

  test.each([
    ["xs:string*", ["a", "b"], "$p", "a b"],
    ["xs:decimal+", ["0.1", 0.2], "sum($p)", "0.3"],
    ["xs:string*", [], "count($p)", "0"],
    ["xs:string", ["a", "b"], "$p", "a"],
    ["array(*)", [1, [2, null]], "$p(1), count($p(2)(2))", "1 0"],
    ["map(*)", { a: { b: [true] }, c: "x" }, "$p?a?b?1, $p?c instance of xs:string", "true true"],
    ["map(xs:integer, xs:date*)", new Map([[1, ["2020-01-02"]]]), "day-from-date($p?1)", "2"],
    ["map(*)*", [{ a: 1 }, { a: 2 }], "$p?a", "1 2"],
  ])("%s takes %j", async (type, p, expression, expected) => {
    expect(await given(type, p, expression)).toBe(expected);
  });

  test("nodes keep the order in which they are given", async () => {
    const [a, b] = (await parseXml({ documentContent: "<r><a/><b/></r>" })).select("r/*");
    expect(await given("element()*", [b, a], "$p/name()")).toBe("b a");
  });

  test("what does not fit, or holds itself, is refused", async () => {
    expect((await failureOf(given("xs:integer*", [1, "x"], "$p"))).message).toContain("XTTE0590");
    const circle = {};
    circle.self = circle;
    expect(await failureOf(given("map(*)", circle, "1"))).toMatchObject({ code: "invalid-options" });
    expect(await failureOf(given("xs:string", { a: 1 }, "1"))).toMatchObject({ code: "invalid-options" });
  });
});
