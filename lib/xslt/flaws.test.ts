// Stylesheets with flaws. Each expected result is what xsltproc or asp:Xml's engine prints.
import { describe, expect, it } from "vitest";
import { runPipeline } from "../core/api.js";
import { compile, transform } from "../core/index.js";
import { failureOf, folderWith, printing, stylesheet, textSheet } from "../core/testing/fixtures.js";
import { each, root, value } from "./testing/run.js";

const documentContent = '<w a="1"><t>y</t><t>x</t></w>';
const GLOBALS = `<xsl:output omit-xml-declaration="yes"/><xsl:variable name="fragment"><b>7</b></xsl:variable>`;
const sheet = (body, declarations = "") => stylesheet(GLOBALS + root(`[${body}]`) + declarations);
const unreached = (body) => `<xsl:if test="never">${body}</xsl:if>`;
const CALL = '<xsl:call-template name="t"/>';

async function warned(transformContent, options = {}) {
  const warnings = [];
  const onWarning = (text) => warnings.push(text);
  const { text, files } = await runPipeline({ documentContent, transformContent, ...options }, { onWarning });
  return { text: text.trim(), warnings, files };
}

describe.each([
  [value("gone()"), "gone()"],
  [value("concat('a')"), "at least 2 arguments"],
  [value("$gone"), "$gone"],
  [value("q:gone"), 'prefix "q"'],
  [value("count(1)"), "node-set"],
  ['<xsl:call-template name="gone"/>', 'no template named "gone"'],
  ['<xsl:number count="q:a"/>', 'prefix "q"'],
  ["<xsl:choose> </xsl:choose>", "at least one xsl:when"],
  ['<p a="x}"/>', "closes nothing"],
])("the mistake %s", (body, reason) => {
  const error = { code: "stylesheet", line: 2, message: expect.stringContaining(reason) };

  it("stops nothing where it never runs, but is warned of", async () => {
    expect(await warned(sheet(unreached(body)))).toMatchObject({ text: "[]", warnings: [error.message] });
  });

  it("is an error where it is reached", async () => {
    expect(await failureOf(warned(sheet(each("w", body))))).toMatchObject(error);
  });

  it("is reported up front by compile, unless strict is off", async () => {
    const transformContent = sheet(unreached(body));
    expect(await failureOf(compile({ transformContent }))).toMatchObject(error);
    const compiled = await compile({ transformContent, strict: false });
    expect((await transform({ documentContent, transform: compiled })).text).toBe("[]");
  });
});

describe("a flaw that another engine runs", () => {
  it.each([
    ["<xsl:foo>in</xsl:foo>", "", ""],
    ["<xsl:foo><xsl:fallback>instead</xsl:fallback></xsl:foo>", "", "instead"],
    ['<xsl:value-of select="1" separator=","/>', "", "1"],
    ['<xsl:choose><xsl:when test="1">w</xsl:when><b/></xsl:choose>', "", "w"],
    ["<xsl:choose/>", "", ""],
    ['<p xsl:exclude-result-prefixes="q"/>', "", "<p/>"],
    ['<p xsl:exclude-result-prefixes="#all"/>', "", "<p/>"],
    [unreached('<p xsl:use-attribute-sets="q:none"/>'), "", ""],
    ['<p a="{{a:{1}}"/>', "", '<p a="{a:1"/>'],
    ['<p a="x{}2"/>', "", '<p a="x2"/>'],
    ["<xsl:processing-instruction>x</xsl:processing-instruction>", "", ""],
    ['<xsl:processing-instruction name="a b">x</xsl:processing-instruction>', "", ""],
    ["<xsl:apply-imports>x</xsl:apply-imports>", "", "yx"],
    ['<xsl:number value=""/>', "", "NaN"],
    [value("1.5e3"), "", "1500"],
    [value("1e + 1E+"), "", "2"],
    [value("w |"), "", "yx"],
    [value("/ /w"), "", "yx"],
    [value("count(key('none', 'a'))"), "", "0"],
    [value("count($fragment)"), "", "1"],
    [value("sum($fragment)"), "", "7"],
    [value("name($fragment)"), "", ""],
    [value("function-available('')"), "", "false"],
    [value("count(document('a.xml', none))"), "", "0"],
    [value("format-number(-1234.5, '')"), "", "-1235"],
    [value("format-number(0.4, 'abc')"), "", "abc0"],
    [value("format-number(0.256, '%')"), "", "%26"],
    [value("format-number(1234.5678, '#.###.##0')"), "", "1234.5678"],
    [value("format-number(1234.5678, 'Rs. 0.00')"), "", "1234.5678"],
    [value("format-number(1234.5, '#;#;#')"), "", "1235"],
    [value("count(key('k', 'x'))"), '<xsl:key name="k" match=".//t | w" use="."/>', "1"],
    [value("name(key('k', 1))"), `<xsl:key name="k" match="t['|' or a|b]/.." use="@a"/>`, "w"],
    [value("count(key('1', 'x'))"), '<xsl:key name="1" match="t" use="."/>', "1"],
    ["<xsl:apply-templates/>", '<xsl:template match="q:t" mode="unused"/>', "yx"],
    ["<xsl:apply-templates/>", '<xsl:template match="z||t">T</xsl:template>', "yx"],
    [CALL, `<xsl:template name="t"><xsl:param name="a" select="1">2</xsl:param>${value("$a")}</xsl:template>`, "1"],
    ["", '<xsl:template name="t"><b/><xsl:param name="a"/></xsl:template>', ""],
    ["", '<xsl:template name="t"><xsl:param name="a"/><xsl:param name="a"/></xsl:template>', ""],
    [value("$fragment"), '<xsl:param name="fragment" select="2"/>', "7"],
    [value("$g"), `<xsl:variable name="g">g${unreached(value("$g"))}</xsl:variable>`, "g"],
    ["", "<xsl:attribute-set/>", ""],
  ])("%s%s", async (body, declarations, expected) => {
    const transformContent = sheet(body, declarations);
    const { text, warnings } = await warned(transformContent);
    expect(text).toBe(`[${expected}]`);
    const { message, line } = await failureOf(warned(transformContent, { strict: true }));
    expect([line, warnings[0]]).toEqual([2, message]);
  });

  it("is warned of once, however often it runs", async () => {
    expect((await warned(sheet(each("//*", value("key('none', .)"))))).warnings).toHaveLength(1);
  });

  it("may be a missing version", async () => {
    const { text, warnings } = await warned(printing("1").replace(' version="1.0"', ""));
    expect([text, warnings]).toEqual(["1", [expect.stringContaining('Add version="1.0"')]]);
  });

  it.each(["xhtml", "html5", "HTML"])("may be method=%s", async (method) => {
    const { text, warnings } = await warned(stylesheet(`<xsl:output method="${method}"/>${root("<p>a</p>")}`));
    expect([text, warnings]).toEqual([expect.stringMatching(/<p>a<\/p>$/), [expect.stringContaining(method)]]);
  });

  it("gets advice that can be followed", async () => {
    const { warnings } = await warned(sheet('<p xsl:exclude-result-prefixes="#all"/>'));
    expect(warnings).toEqual([expect.stringContaining("List the prefixes")]);
  });
});

it.each([
  [value("$fragment/b"), ""],
  [each("$fragment", ""), ""],
  [value("key('q:none', 1)"), ""],
  [unreached(value("1 +")), ""],
  [unreached("<xsl:if/>"), ""],
  [CALL, '<xsl:template name="t"><b/><xsl:param name="a"/></xsl:template>'],
  ["<xsl:apply-templates/>", '<xsl:template match="q:t"/>'],
  ["", '<xsl:key name="k" match="t[" use="."/>'],
  ["", '<xsl:variable name="fragment"/>'],
])("still refuses what neither engine runs: %s%s", async (body, declarations) => {
  expect((await failureOf(warned(sheet(body, declarations)))).line).toBe(2);
});

it("writes script and style in the XHTML namespace raw, and data cannot end them", async () => {
  const page = `<html xmlns="http://www.w3.org/1999/xhtml"><style>ul>li{}</style><script>1&lt;2;${value(".")}</script></html>`;
  const transformContent = stylesheet(`<xsl:output method="html" indent="no"/>${root(page)}`);
  const { text } = await warned(transformContent, { documentContent: "<a>&lt;/script>&lt;b></a>" });
  expect(text).toContain("<style>ul>li{}</style><script>1<2;");
  expect(text.match(/<\/script/g)).toHaveLength(1);
});

describe("a stylesheet that declares a later version", () => {
  const follow = async (href, files) => {
    const feed = `<?xml-stylesheet type="text/xsl" href="${href}"?>${documentContent}`;
    const options = { root: folderWith({ ...files, "f.xml": feed }), documentSource: "f.xml" };
    return (await runPipeline(options, { followInstruction: true })).text;
  };

  it.each(["2.0", "3.0"])("runs as 1.0 below an instruction, if %s is only a label", async (version) => {
    expect(await follow("s.xsl", { "s.xsl": printing("w/t", "", version) })).toBe("y");
    expect(await follow("s.xsl", { "s.xsl": printing("upper-case(w)", "", version) })).toBe("YX");
  });

  const LAX = value("string-length(w/t)");
  const declaring = (body) => ({ "s.xsl": textSheet(body, "", "2.0") });

  it.each([
    unreached(value("format-date(., '[Y]')")),
    unreached(value("nowhere()")),
    unreached(`<style>a:not(b) {}</style>${value("upper-case(.)")}`),
    `<xsl:value-of select="''" separator=","/>`,
    `<xsl:value-of select="''" colour="red"/>`,
  ])("runs as 1.0 below an instruction where its own version fails, beside %s", async (stray) => {
    expect((await follow("s.xsl", declaring(stray + LAX))).trim()).toBe("1");
  });

  it.each([
    [LAX + value("upper-case(w)"), "XPTY0004"],
    [value("upper-case(w)") + value("nowhere()"), "nowhere"],
    [`<xsl:message>once</xsl:message>${unreached(value("upper-case(w)"))}${LAX}`, "XPTY0004"],
  ])("keeps its own version's error if 1.0 fails too, or would repeat an effect: %s", async (body, reason) => {
    expect((await failureOf(follow("s.xsl", declaring(body)))).message).toContain(reason);
  });

  it("follows its version when an option names it, and its errors point to xslt1", async () => {
    expect((await warned(printing("w/t", "", "2.0"))).text).toBe("y x");
    const lax = printing("string-length(w/t)", "", "2.0");
    expect((await failureOf(warned(lax))).message).toContain('engine: "xslt1"');
    expect((await warned(lax, { engine: "xslt1" })).text).toBe("1");
    expect((await failureOf(warned(printing("upper-case(w/t)", "", "2.0")))).message).not.toContain("xslt1");
  });
});

describe("other processors' extensions", () => {
  const withPrefix = (uri, body) => textSheet(body, "", "1.0", `xmlns:e="${uri}" extension-element-prefixes="e"`);

  it.each(["http://xml.apache.org/xalan/redirect", "org.apache.xalan.xslt.extensions.Redirect"])(
    "writes through the open file of %s",
    async (uri) => {
      const writes = each("w/t", `<e:write select="'b.txt'">${value(".")}</e:write>`);
      const { text, files } = await warned(withPrefix(uri, `<e:open file="b.txt"/>${writes}<e:close file="b.txt"/>a`));
      expect([text, [...files]]).toEqual(["a", [["b.txt", "yx"]]]);
    },
  );

  it.each([
    ["e:output", "http://icl.com/saxon"],
    ["xsl:document", "urn:unused"],
  ])("writes a file with %s", async (name, uri) => {
    const { files } = await warned(withPrefix(uri, `<${name} href="{w/@a}.txt" method="text">b</${name}>`));
    expect([...files]).toEqual([["1.txt", "b"]]);
  });

  it.each([
    ["nodeset", "http://xml.apache.org/xalan"],
    ["node-set", "http://icl.com/saxon"],
  ])("has %s of %s", async (name, uri) => {
    const body = `<xsl:variable name="v"><b/><b/></xsl:variable>${value(`count(e:${name}($v)/b)`)}`;
    expect((await warned(withPrefix(uri, body))).text).toBe("2");
  });

  it("keeps disable-output-escaping through node-set()", async () => {
    const raw = '<xsl:text disable-output-escaping="yes">&lt;br></xsl:text>';
    const copy = '<xsl:copy-of select="e:node-set($v)/p" xmlns:e="http://exslt.org/common"/>';
    const { text } = await warned(sheet(`<xsl:variable name="v"><p>${raw}</p><q/></xsl:variable>${copy}`));
    expect(text).toBe("[<p><br></p>]");
  });

  it("never lets data beside raw text become raw", async () => {
    const content = `&lt;a><xsl:text disable-output-escaping="yes">&lt;br></xsl:text>&lt;b>`;
    const copy = '<xsl:copy-of select="e:node-set($v)" xmlns:e="http://exslt.org/common"/>';
    const { text } = await warned(sheet(`<xsl:variable name="v">${content}</xsl:variable>${copy}`));
    expect(text).toBe("[&lt;a&gt;<br>&lt;b&gt;]");
  });
});

it("reads the five unassigned bytes of windows-1252 as browsers do", async () => {
  const bytes = "\x81\x8d\x8f\x90\x9d";
  const content = Buffer.from(`<?xml version="1.0" encoding="windows-1252"?><a>\x80${bytes}</a>`, "latin1");
  expect((await transform({ documentContent: content, transformContent: printing(".") })).text).toBe(`€${bytes}`);
});

it("hands parameters through the built-in rules only below an instruction, as browsers did", async () => {
  const pass = '<xsl:apply-templates><xsl:with-param name="p" select="1"/></xsl:apply-templates>';
  const take = `<xsl:template match="t"><xsl:param name="p" select="0"/>${value("$p")}</xsl:template>`;
  const options = {
    root: folderWith({
      "d.xml": `<?xml-stylesheet type="text/xsl" href="s.xsl"?>${documentContent}`,
      "s.xsl": sheet(pass, take),
    }),
    documentSource: "d.xml",
  };
  expect((await runPipeline(options, { followInstruction: true })).text).toBe("[11]");
  expect((await runPipeline({ ...options, transformSource: "s.xsl" })).text).toBe("[00]");
});

it("finds an xml:id in a temporary tree, as libxslt does", async () => {
  const made = '<xsl:variable name="made"><a xml:id="x">1</a><a xml:id="y">2</a></xsl:variable>';
  const search = `<xsl:for-each select="e:node-set($made)" xmlns:e="http://exslt.org/common">${value("id('y')")}</xsl:for-each>`;
  expect((await warned(sheet(made + search))).text).toBe("[2]");
});
