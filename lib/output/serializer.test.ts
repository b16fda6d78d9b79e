import { describe, expect, it } from "vitest";
import { transform } from "../core/index.js";
import { failureOf, stylesheet } from "../core/testing/fixtures.js";

const result = (output, body, text = "") =>
  transform({
    documentContent: "<r/>",
    transformContent: stylesheet(
      `<xsl:output ${output}/><xsl:param name="t"/><xsl:template match="/">${body}</xsl:template>`,
    ),
    params: { t: text },
  });
const BARE = 'omit-xml-declaration="yes"';
const HTML = 'method="html" indent="no"';
const META = '<meta http-equiv="Content-Type" content="text/html; charset=UTF-8">';
const T = '<xsl:value-of select="$t"/>';

it.each([
  ['standalone="yes"', "<a/>", '<?xml version="1.0" encoding="UTF-8" standalone="yes"?><a/>'],
  [BARE, '<a b="&lt;&quot;&#10;">&lt;&amp;&gt;&#13;</a>', '<a b="&lt;&quot;&#10;">&lt;&amp;&gt;&#13;</a>'],
  [`${BARE} doctype-public="p" doctype-system="s"`, "<a/>", '<!DOCTYPE a PUBLIC "p" "s">\n<a/>'],
  [
    `${BARE} indent="yes"`,
    "<a><b><c/></b><m><i><j/></i>t</m></a>",
    "<a>\n  <b>\n    <c/>\n  </b>\n  <m><i><j/></i>t</m>\n</a>",
  ],
  [
    `${BARE} cdata-section-elements="a"`,
    "<a>]]<xsl:text>&gt;</xsl:text><b>&lt;</b></a>",
    "<a><![CDATA[]]]]><![CDATA[>]]><b>&lt;</b></a>",
  ],
  [
    `${BARE} encoding="us-ascii" cdata-section-elements="c"`,
    '<a b="é">😀<c>xéy</c></a>',
    '<a b="&#233;">&#128512;<c><![CDATA[x]]>&#233;<![CDATA[y]]></c></a>',
  ],
  [`${BARE} encoding="windows-1252"`, "<a>€Ω</a>", "<a>€&#937;</a>"],
  [
    'indent="no"',
    "<xsl:comment>c</xsl:comment><HTML><head/><BR/></HTML>",
    `<!--c--><HTML><head>${META}</head><BR></HTML>`,
  ],
  [
    HTML,
    '<p/><input checked="checked" value="checked"/><a href="/é?a&amp;b" title="a&lt;b &amp;{{x}}"/>',
    '<p></p><input checked value="checked"><a href="/%C3%A9?a&amp;b" title="a<b &{x}"></a>',
  ],
  [
    HTML,
    '<script>a &lt; b &amp;&amp; c</script><xsl:processing-instruction name="p">d</xsl:processing-instruction>',
    "<script>a < b && c</script><?p d>",
  ],
  [
    `${HTML} encoding="us-ascii"`,
    "<script>'é'</script><style>'é'</style>",
    "<script>'\\u00e9'</script><style>'\\e9 '</style>",
  ],
  [`${HTML} version="4.0"`, "<html><br/></html>", "<html><br></html>"],
  [`${HTML} version="1.0"`, "<html><br/></html>", "<html><br></html>"],
  [`${HTML} version="5"`, "<html><wbr/></html>", "<!DOCTYPE html>\n<html><wbr></html>"],
  [
    'method="html"',
    "<div><p><b>a</b><i>b</i></p><pre><div/><div/></pre></div>",
    "<div>\n<p><b>a</b><i>b</i></p>\n<pre><div></div><div></div></pre>\n</div>",
  ],
  ['method="text"', "<a b='c'>&lt;<xsl:comment>d</xsl:comment>é</a>", "<é"],
])("%s: %s", async (output, body, expected) => {
  expect((await result(output, body)).text).toBe(expected);
});

it.each([
  ["UTF-8", "e282ac"],
  ["windows-1252", "80"],
  ["UTF-16", "fffeac20"],
])("encodes as %s", async (encoding, hex) => {
  expect(Buffer.from((await result(`method="text" encoding="${encoding}"`, "€")).bytes()).toString("hex")).toBe(hex);
});

it("refuses what cannot be written", async () => {
  expect((await failureOf(result('encoding="us-ascii"', "<a><é/></a>"))).message).toMatch(/us-ascii cannot represent/);
  expect((await failureOf(result(BARE, `<a>${T}</a>`, "\0"))).message).toMatch(/U\+0000/);
});

it("keeps a CDATA section's opening marker in the data", async () => {
  expect((await result(`${BARE} cdata-section-elements="a"`, `<a>${T}</a>`, "x<![CDATA[")).text).toBe(
    "<a><![CDATA[x<![CDATA[]]></a>",
  );
});

it("lets no data pass for a byte-order mark", async () => {
  expect((await result(`${HTML} encoding="iso-8859-1"`, T, "þÿþ")).text).toBe("&#254;ÿþ");
});

describe("data stays where it is put", () => {
  it.each([
    [`<script>${T}${T}</script>`, "ipt></scr", "<script>ipt><\\/script></scr</script>"],
    [`<script>${T}</script>`, "<!--<script>", "<script><!--<\\u0073cript></script>"],
    [`<style>${T}</style>`, "</STYLE>", "<style><\\/STYLE></style>"],
    [`<noscript><style>${T}</style></noscript>`, "</noscript>", "<noscript><style><\\/noscript></style></noscript>"],
    [`<svg><style>${T}</style></svg>`, "<img>", "<svg><style>&lt;img&gt;</style></svg>"],
    [
      '<noscript><a title="{$t}"/></noscript>',
      '"</noscript>',
      '<noscript><a title="&quot;&lt;/noscript>"></a></noscript>',
    ],
    [`<xsl:comment>${T}</xsl:comment>`, ">-->", "<!-- >- ->-->"],
    [`<frameset/><style>${T}</style>`, "<html a>", "<frameset></frameset><style>&lt;html a&gt;</style>"],
    [`<title><xsl:comment>${T}</xsl:comment></title>`, "</title>", "<title><!--<\\/title>--></title>"],
    [`<xsl:processing-instruction name="p">${T}</xsl:processing-instruction>`, "><img>", "<?p &gt;<img&gt;>"],
  ])("%s with %s", async (body, text, expected) => {
    expect((await result(HTML, body, text)).text).toBe(expected);
  });

  const LONG = " ".repeat(20_000);
  it.each([
    ["", ""],
    ["&lt;", "/script"],
    ["&lt;/scrip", "t"],
  ])("in a long script that follows %j and starts with %j", async (earlier, start) => {
    const { text } = await result(HTML, `<script>${earlier}${T}/script</script>`, `${start}${LONG}</script>${LONG}<`);
    expect(text).toBe(`<script>${start && "<\\/script"}${LONG}<\\/script>${LONG}<\\/script</script>`);
  });

  it("in a long script that is written in pieces", async () => {
    const { text } = await result(HTML, `<script>&lt;!--${T}${T}&lt;script</script>`, `${LONG}</script>${LONG}`);
    expect(text).toBe(`<script><!--${`${LONG}<\\/script>${LONG}`.repeat(2)}<\\u0073cript</script>`);
  });
});

describe("XHTML elements under the html method", () => {
  const XHTML = 'xmlns="http://www.w3.org/1999/xhtml"';
  const body = `<div ${XHTML}><br/><p/><style>a>b{}</style><script>${T}</script></div>`;

  it("have raw scripts and styles, which data cannot end", async () => {
    expect((await result(HTML, body, "1<2</script>")).text).toBe(
      `<div ${XHTML}><br/><p></p><style>a>b{}</style><script>1<2<\\/script></script></div>`,
    );
  });

  it("stay escaped when they are served as XML", async () => {
    expect((await result(`${HTML} media-type="application/xhtml+xml"`, body, "<b>")).text).toContain("&lt;b&gt;");
  });
});
