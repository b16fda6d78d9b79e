import { describe, expect, it } from "vitest";
import { parseXml, select, type TransformOptions, transform as transformWith } from "../../index.js";
import { failureOf, folderWith, printing, stylesheet } from "../fixtures.js";

export function testStarting(engine: "xslt3" | "saxon"): void {
  const transform = (options: TransformOptions) => transformWith({ engine, ...options });
  async function run(declarations, { document, ...options }) {
    const transformContent = stylesheet(`<xsl:output method="text"/>${declarations}`, "3.0", 'expand-text="yes"');
    return (await transform({ documentContent: document, transformContent, ...options })).text;
  }

  describe("where a transform starts", () => {
    const templates = `<xsl:template name="xsl:initial-template">initial</xsl:template>
    <xsl:template name="t">t {name(*)}</xsl:template><xsl:template name="app:t">app</xsl:template>
    <xsl:template match="/" mode="m">m</xsl:template><xsl:template match="/" mode="app:m">app m</xsl:template>`;

    it.each([
      [{ initialTemplate: "xsl:initial-template" }, "initial"],
      [{ initialTemplate: "{urn:app}t" }, "app"],
      [{ initialTemplate: "t", document: "<r/>" }, "t r"],
      [{ initialMode: "m", document: "<r/>" }, "m"],
      [{ initialMode: "{urn:app}m", document: "<r/>" }, "app m"],
    ])("%j", async (options, expected) => {
      expect(await run(templates, options)).toBe(expected);
    });

    it.each([
      [{ initialTemplate: "none" }, "XTDE0040"],
      [{ initialMode: "none", document: "<r/>" }, "XTDE0045"],
    ])("%j is an error", async (options, code) => {
      expect((await failureOf(run(templates, options))).message).toContain(code);
    });
  });

  it("takes static parameters, and compiles again for other values", async () => {
    const declarations = `<xsl:param name="on" static="yes" select="false()"/>
    <xsl:param name="app:n" static="yes" as="xs:integer" required="yes"/><xsl:param name="v" static="yes" select="0"/>
    <xsl:template name="xsl:initial-template"><xsl:text use-when="$on">on </xsl:text>{$app:n + 1} {$v}</xsl:template>`;
    const given = (staticParams) => run(declarations, { staticParams, initialTemplate: "xsl:initial-template" });
    expect(await given({ on: true, "{urn:app}n": "1", v: `'{a}" || doc('x')` })).toBe(`on 2 '{a}" || doc('x')`);
    expect(await given({ "{urn:app}n": 2, v: 1.5 })).toBe("3 1.5");
  });

  it.each(["whitespace", "xsl:strip-space"])("a node stays the same node under %s", async (how) => {
    const root = folderWith({ "d.xml": "<r> <a/> <b>b</b> </r>", "e.xml": "<e> <f/> </e>" });
    const [document, other] = await Promise.all(
      ["d.xml", "e.xml"].map((documentSource) => parseXml({ root, documentSource })),
    );
    const [[b], [f]] = [select(document, "//b"), select(other, "//f")];
    const top = `<xsl:param name="b"/><xsl:param name="f"/>${how === "whitespace" ? "" : '<xsl:strip-space elements="*"/>'}`;
    const { text } = await transform({
      root,
      document,
      transformContent: printing(
        "$b is //b, app:b() is //b, count($b/../node()), $f is doc('e.xml')//f, doc('d.xml') is /",
        top,
        "3.0",
      ),
      params: { b, f },
      extensions: { "urn:app": { b: () => b } },
      whitespace: how === "whitespace" ? "strip" : undefined,
    });
    expect(text).toBe("true true 2 true true");
  });

  it("orders documents alike, whatever ran before", async () => {
    const root = folderWith({ "a.xml": "<d>a</d>", "b.xml": "<d>b</d>", "c.xml": "<d>c</d>" });
    const transformContent = printing(
      "(for $n in tokenize($order) return doc($n || '.xml')) | /",
      '<xsl:param name="order"/>',
      "3.0",
    );
    const read = async (order) =>
      (await transform({ root, documentContent: "<d>s</d>", transformContent, params: { order } })).text;
    const texts = new Set();
    for (let round = 0; round < 40; round++) {
      texts.add(await read("a b c"));
      await read("c b a");
    }
    expect(texts.size).toBe(1);
  });

  it.each(["1000000000", "9".repeat(40)])("refuses a reference with %s arguments", async (arity) => {
    const transformContent = printing(`function-name(app:f#${arity})`, "", "3.0");
    expect((await failureOf(transform({ documentContent: "<r/>", transformContent }))).code).toBe("stylesheet");
  });

  it("takes nodes as static parameters", async () => {
    const v = select(await parseXml({ documentContent: `<r><a k="it's"/>text</r>` }), "//@k | //text()");
    const declarations =
      '<xsl:param name="v" static="yes"/><xsl:template name="xsl:initial-template">{$v}</xsl:template>';
    expect(await run(declarations, { staticParams: { v }, initialTemplate: "xsl:initial-template" })).toBe("it's text");
  });
}
