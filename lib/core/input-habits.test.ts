// What files that grew up in browsers, or beside their DTDs, expect.
import { describe, expect, test } from "vitest";
import { transform } from "./index.js";
import { runPipeline } from "./internal.js";
import { failureOf, folderWith, printing, stylesheet } from "./testing/fixtures.js";

const read = async (documentContent, expression) =>
  (await transform({ documentContent, transformContent: printing(expression, "", "3.0") })).text;

describe("XML 1.1", () => {
  test.each([
    ['<r a="&#1;">&#x1b;</r>', "(r/@a, r) ! string-to-codepoints(.)", "1 27"],
    ["<r>a\u0085b\u2028&#x85;</r>", "string-to-codepoints(r)", "97 10 98 10 133"],
    ['<r xmlns:p="urn:p"><e xmlns:p=""/></r>', "//* ! count(in-scope-prefixes(.))", "2 1"],
  ])("%s", async (document, expression, expected) => {
    expect(await read(`<?xml version="1.1"?>${document}`, expression)).toBe(expected);
  });

  test.each([
    '<?xml version="1.0"?><r>&#x1b;</r>',
    '<?xml version="1.1"?><r>&#0;</r>',
    '<?xml version="1.1"?><r>\x1b</r>',
    '<?xml version="1.1"?><r xmlns:p="urn:p"><e xmlns:p=""><p:e/></e></r>',
  ])("%s is refused", async (document) => {
    expect(await failureOf(read(document, "1"))).toMatchObject({ code: "xml-syntax" });
  });

  test("a control character cannot be written as XML", async () => {
    const transformContent = stylesheet('<xsl:template match="/"><xsl:copy-of select="."/></xsl:template>', "3.0");
    const copied = transform({ documentContent: '<?xml version="1.1"?><r>&#x1b;</r>', transformContent });
    expect((await failureOf(copied)).message).toContain("(SERE0006)");
  });
});

describe("a well-known DTD that is not read", () => {
  const JATS = '<!DOCTYPE a PUBLIC "-//NLM//DTD JATS (Z39.96) Journal Publishing DTD v1.1 20151215//EN" "j.dtd">';

  test.each([
    [
      `${JATS}<a><g xlink:href="1"/><g xlink:href="2"/><mml:math><mml:mi/></mml:math></a>`,
      "count(//@Q{http://www.w3.org/1999/xlink}href), namespace-uri(//*:mi)",
      "2 http://www.w3.org/1998/Math/MathML",
    ],
    [`${JATS}<a xmlns:xlink="urn:own"><g xlink:href="1"/></a>`, "namespace-uri(//@*)", "urn:own"],
    [
      '<!DOCTYPE svg PUBLIC "-//W3C//DTD SVG 1.1//EN" "svg11.dtd"><svg xlink:href="a"/>',
      "namespace-uri(//@*)",
      "http://www.w3.org/1999/xlink",
    ],
    ['<!DOCTYPE rss SYSTEM "http://my.netscape.com/publish/formats/rss-0.91.dtd"><rss>&eacute;</rss>', ".", "é"],
    ['<!DOCTYPE dblp SYSTEM "dblp.dtd"><dblp>&uuml;</dblp>', ".", "ü"],
  ])("%s", async (document, expression, expected) => {
    expect(await read(document, expression)).toBe(expected);
  });

  test("declares no other prefix", async () => {
    expect(await failureOf(read(`${JATS}<a><other:e/></a>`, "1"))).toMatchObject({ code: "xml-syntax" });
  });
});

describe("below <?xml-stylesheet?>", () => {
  const follow = async (href, files) => {
    const root = folderWith({ "public/a/f.xml": `<?xml-stylesheet type="text/xsl" href="${href}"?><r/>`, ...files });
    return (await runPipeline({ root, documentSource: "public/a/f.xml" }, { followInstruction: true })).text;
  };

  test('".." stops at the top of the site', async () => {
    const files = { "public/s.xsl": printing("document('../../d.xml')"), "public/d.xml": "<d>found</d>" };
    expect(await follow("../../../../s.xsl", files)).toBe("found");
  });

  test("a file above the site is still found", async () => {
    expect(await follow("../../s.xsl", { "s.xsl": printing("'above'") })).toBe("above");
  });

  test("document() of a file that is not XML gives no nodes, but only there", async () => {
    const files = { "public/s.xsl": printing("count(document('a.css'))"), "public/a.css": "p { color: red }" };
    expect(await follow("../s.xsl", files)).toBe("0");
    const named = transform({ root: folderWith(files), documentContent: "<r/>", transformSource: "public/s.xsl" });
    expect(await failureOf(named)).toMatchObject({ code: "xml-syntax" });
  });
});
