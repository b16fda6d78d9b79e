import { describe, expect, it } from "vitest";
import { Deadline } from "../../base/deadline.js";
import { DEFAULT_LIMITS } from "../../base/limits.js";
import { failureOf, outline, read } from "../testing/read.js";

const XHTML =
  '<!DOCTYPE html PUBLIC "-//W3C//DTD XHTML 1.0 Strict//EN" "http://www.w3.org/TR/xhtml1/DTD/xhtml1-strict.dtd">';

describe.each([false, true])("with the fast loop: %s", (fastLoop) => {
  it.each([
    ["attributes", `<r><a x="1" y = '2' z="it's #1"/></r>`, "r(a(@x=1 @y=2 @z=it's #1))"],
    ["one text node from many parts", "<r>a&amp;<![CDATA[<b>]]>&#x1F600;&#65;></r>", "r([a&<b>😀A>])"],
    ["an empty CDATA section", "<r><![CDATA[]]></r>", "r()"],
    ["line ends", "<r>a\r\nb\rc&#13;</r>", "r([a\nb\nc\r])"],
    ["white space in attributes", '<r><a x="1\n2\t3&#10;"/></r>', "r(a(@x=1 2 3\n))"],
    ["comments and instructions", "<?p a b?><!--c--><r>x<!---->y<?q?></r>\n<!--d-->", "?p=a b !c r([x] ! [y] ?q=) !d"],
    [
      "names that start alike",
      "<r><item/><items/><item/><ite/><item-a/><item-b/></r>",
      "r(item() items() item() ite() item-a() item-b())",
    ],
    ["names that differ in a high byte", "<r><\u4e00/><\u4f00/><\u4e00/><𐀀/></r>", "r(\u4e00() \u4f00() \u4e00() 𐀀())"],
    [
      "characters whose low byte is markup",
      "<r><a x='\u0122\u0127'>\u013c\u0126</a></r>",
      "r(a(@x=\u0122\u0127 [\u013c\u0126]))",
    ],
    ["the default namespace", '<r xmlns="u"><a x="1"/><a xmlns=""/><a/></r>', "{u}r({u}a(@x=1) a() {u}a())"],
    [
      "a prefix declared after its use",
      '<r xmlns:p="u"><p:a p:x="1" xmlns:p="v"/><p:a p:x="2"/></r>',
      "r({v}a(@{v}x=1) {u}a(@{u}x=2))",
    ],
    [
      "markup in an entity",
      '<!DOCTYPE r [<!ENTITY e "a<b>&f;</b>c"><!ENTITY f "&#38;#60;">]><r>x&e;y</r>',
      "r([xa] b([<]) [cy])",
    ],
    ["the first declaration of an entity", '<!DOCTYPE r [<!ENTITY e "1"><!ENTITY e "2">]><r>&e;</r>', "r([1])"],
    ["a quote from an entity", `<!DOCTYPE r [<!ENTITY q '"&#10;'>]><r x="&q;"/>`, 'r(@x=" )'],
    [
      "defaults and token types",
      '<!DOCTYPE r [<!ATTLIST a x CDATA "d" y NMTOKENS #IMPLIED>]><r><a y=" 1  2 "/><a x="e"/></r>',
      "r(a(@y=1 2 @x=d) a(@x=e))",
    ],
    ["a default namespace from the DTD", '<!DOCTYPE r [<!ATTLIST r xmlns CDATA #FIXED "u">]><r/>', "{u}r()"],
    ["a parameter entity", `<!DOCTYPE r [<!ENTITY % p '<!ENTITY e "1">'>%p;]><r>&e;</r>`, "r([1])"],
    [
      "no defaults after an unread entity",
      '<!DOCTYPE r [<!ENTITY % p SYSTEM "p">%p;<!ATTLIST r x CDATA "1">]><r/>',
      "r()",
    ],
    ["blank lines before the declaration", '\n\n <?xml version="1.0"?><r/>', "r()"],
    ["an unread DTD", '<!DOCTYPE r SYSTEM "http://example.org/r.dtd"><r/>', "r()"],
    ["XHTML's entities", `${XHTML}<html t="&eacute;">&nbsp;&euro;</html>`, "html(@t=é [\u00a0€])"],
    ["HTML5's entities", "<!DOCTYPE html><html>&mdash;</html>", "html([—])"],
    [
      "DocBook's entities",
      '<!DOCTYPE a PUBLIC "-//OASIS//DTD DocBook XML V4.5//EN" "x.dtd" [<!ENTITY copy "c">]><a>&copy;&reg;</a>',
      "a([c®])",
    ],
    [
      "an entity set",
      '<!DOCTYPE r [<!ENTITY % l PUBLIC "-//W3C//ENTITIES Latin 1 for XHTML//EN" "l.ent">%l;<!ENTITY e "1">]><r>&uuml;&e;</r>',
      "r([ü1])",
    ],
    ["names of Object.prototype", '<r><__proto__ constructor="1"/></r>', "r(__proto__(@constructor=1))"],
  ])("reads %s", async (_, xml, expected) => {
    expect(outline(await read(xml, { fastLoop }))).toBe(expected);
  });

  it.each([
    ["nothing", " \n", "2:1", "is empty"],
    ["curly quotes", "<r>\n<a x=“1”/></r>", "2:6", "curly quote “"],
    ["a curly closing quote", '<r><a x="1”/></r>', "1:14", "curly quote"],
    ["a no-break space in a tag", '<r><a\u00a0x="1"/></r>', "1:6", "no-break space"],
    ["a bare ampersand", "<r>R&D</r>", "1:5", "as &amp;"],
    ["a bare ampersand in a URL", '<r><a href="?a=1&b=2"/></r>', "1:17", "as &amp;"],
    ["a bare less-than sign", "<r>1 < 2</r>", "1:7", "as &lt;"],
    ["&nbsp; with no DTD", "<r>&nbsp;</r>", "1:4", "Write &#160; instead"],
    ["&constructor; under XHTML", "<!DOCTYPE html><html xmlns='u'>&constructor;</html>", "1:32", "not declared"],
    [
      "an HTML error page",
      "<!DOCTYPE html>\n<html><head><title>502 Bad Gateway</title></head><body><hr></body></html>",
      "2:60",
      'HTML page titled "502 Bad Gateway"',
    ],
    ["JSON", '{"error": 1}', "1:1", "Found JSON"],
    ["a wrong end tag", "<r>\n<a>\n</b></r>", "3:1", "</a> to close the <a> of line 2"],
    ["an end tag that is longer", "<r><a></ab></r>", "1:7", "Found </ab>"],
    ["a cut-off file", "<r>\n<a>text", "2:8", "the end of the file"],
    ["an attribute without quotes", "<r><a x=1/></r>", "1:9", "in quotes"],
    ["an attribute without a value", "<r><a checked/></r>", "1:14", 'checked="…"'],
    ["attributes that touch", '<r><a x="1"y="2"/></r>', "1:12", "white space"],
    ["a repeated attribute", '<r><a x="1" x="2"/></r>', "1:13", "twice"],
    ["one attribute under two prefixes", '<r xmlns:p="u" xmlns:q="u"><a p:x="1" q:x="2"/></r>', "1:39", "twice"],
    ["an undeclared prefix", '<r><a xmlns:p="u"/><p:a/></r>', "1:21", 'xmlns:p="…"'],
    ["a name with two colons", "<r><a:b:c/></r>", "1:5", "prefix:name"],
    ["a name that starts with a digit", "<r><1/></r>", "1:5", "an element name"],
    ["a control character", "<r>a\u0001</r>", "1:5", "U+0001"],
    ["a lone surrogate", "<r>a\ud800</r>", "1:5", "U+D800"],
    ["a reference to NUL", "<r>&#0;</r>", "1:4", "U+0000"],
    ["]]> in text", "<r>a]]></r>", "1:5", "]]&gt;"],
    ["-- in a comment", "<r><!-- a -- b --></r>", "1:11", '"--"'],
    ["two roots", "<a/><b/>", "1:5", "one root element"],
    ["a late declaration", '<!--c--><?xml version="1.0"?><r/>', "1:9", "comes first"],
    ["a cycle of entities", '<!DOCTYPE r [<!ENTITY a "&b;"><!ENTITY b "&a;">]>\n<r>&a;</r>', "2:4", "refers to itself"],
    [
      "an entity that leaves a tag open",
      '<!DOCTYPE r [<!ENTITY a "<b>">]>\n<r>&a;</b></r>',
      "2:4",
      "the end of the entity",
    ],
    ["a mixed-up content model", "<!DOCTYPE r [<!ELEMENT r (a|b,c)>]><r/>", "1:30", "content model"],
  ])("refuses %s", async (_, xml, place, advice) => {
    const error = await failureOf(() => read(xml, { fastLoop }));
    expect([error.code, error.file, `${error.line}:${error.column}`]).toEqual(["xml-syntax", "doc.xml", place]);
    expect(error.reason).toContain(advice);
  });
});

describe("external entities", () => {
  const files = {
    "dtd/r.dtd": `<?xml encoding="UTF-8"?><!ENTITY % on "INCLUDE"><!ENTITY % type "CDATA">
      <![%on;[<!ATTLIST r x %type; "yes">]]><![IGNORE[<![INCLUDE[]]><!ATTLIST r y CDATA "no">]]>
      <!ENTITY part SYSTEM "part.xml"><!ENTITY logo SYSTEM "logo.png" NDATA png>`,
    "dtd/part.xml": Buffer.from('<?xml encoding="ISO-8859-1"?><p>é</p>', "latin1"),
    "bad.xml": "\n<p>",
  };

  it("reads a DTD, and resolves its references against it", async () => {
    const tree = await read('<!DOCTYPE r SYSTEM "dtd/r.dtd"><r>&part;</r>', { files });
    expect(outline(tree)).toBe("r(@x=yes p([é]))");
    expect(tree.baseUrl(tree.size - 1)).toBe("file:///site/dtd/part.xml");
    expect(tree.unparsedEntities?.get("logo")).toBe("file:///site/dtd/logo.png");
  });

  it("places an error in the entity's own file", async () => {
    const error = await failureOf(() => read('<!DOCTYPE r [<!ENTITY e SYSTEM "bad.xml">]><r>&e;</r>', { files }));
    expect([error.file, error.line]).toEqual(["bad.xml", 2]);
  });

  it.each(['<!DOCTYPE r [<!ENTITY e SYSTEM "e.xml">]><r>&e;</r>', '<!DOCTYPE r SYSTEM "html/r.dtd"><r>&nbsp;</r>'])(
    "names the option for what was not read: %s",
    async (xml) => {
      const error = await failureOf(() => read(xml));
      expect(error.code).toBe("access-denied");
      expect(error.reason).toContain("allow.externalEntities");
    },
  );
});

it("records IDs, the first of equal ones", async () => {
  const { ids } = await read(
    '<!DOCTYPE r [<!ATTLIST a k ID #IMPLIED>]><r><a k=" x "/><b xml:id="y"/><a k="x"/><b k="z"/></r>',
  );
  expect([...(ids ?? [])]).toEqual([
    ["x", 2],
    ["y", 4],
  ]);
});

it("records where each node starts", async () => {
  const tree = await read('<!DOCTYPE r [<!ENTITY e "<b/>">]><r x="1">t&amp;&e;</r>', { positions: true });
  expect(tree.offsets).toEqual([0, 33, 36, 42, 48]);
});

describe("limits", () => {
  const laughs = (seed: string) =>
    `<!ENTITY e0 "${seed}">${Array.from({ length: 12 }, (_, n) => `<!ENTITY e${n + 1} "${`&e${n};`.repeat(10)}">`).join("")}`;
  const defaults = Array.from({ length: 500 }, (_, n) => `a${n} CDATA ""`).join(" ");

  it.each([
    ["nested entities", `<!DOCTYPE r [${laughs("ha")}]><r>&e12;</r>`, "maxEntityExpansion"],
    ["nested entities that are empty", `<!DOCTYPE r [${laughs("")}]><r>&e12;</r>`, "maxEntityExpansion"],
    ["nested entities in an attribute", `<!DOCTYPE r [${laughs("ha")}]><r x="&e12;"/>`, "maxEntityExpansion"],
    [
      "one long entity, repeated",
      `<!DOCTYPE r [<!ENTITY e "${"x".repeat(1000)}">]><r>${"&e;".repeat(1000)}</r>`,
      "maxEntityExpansion",
    ],
    [
      "many defaults on many elements",
      `<!DOCTYPE r [<!ATTLIST a ${defaults}>]><r>${"<a/>".repeat(1000)}</r>`,
      "maxEntityExpansion",
    ],
    ["deep elements", `${"<a>".repeat(2049)}${"</a>".repeat(2049)}`, "maxDepth"],
  ])("stops %s", async (_, xml, option) => {
    const error = await failureOf(() => read(xml, { limits: { maxEntityExpansion: 100_000 } }));
    expect(error.code).toBe("limit");
    expect(error.reason).toContain(`limits.${option}`);
  });

  it("looks at the deadline", async () => {
    const deadline = new Deadline(DEFAULT_LIMITS, AbortSignal.abort());
    expect((await failureOf(() => read(`<r>${"<a/>".repeat(50_000)}</r>`, { deadline }))).code).toBe("aborted");
  });

  const chain = Array.from({ length: 20_000 }, (_, n) => `<!ENTITY e${n} "&e${n + 1};">`).join("");
  it.each([
    ["elements at the depth limit", `${"<a>".repeat(2048)}${"</a>".repeat(2048)}`, 2049],
    ["500,000 siblings", `<r>${"<a/>".repeat(500_000)}</r>`, 500_002],
    ["10,000 attributes", `<r><a ${Array.from({ length: 10_000 }, (_, n) => `a${n}="${n}"`).join(" ")}/></r>`, 10_003],
    ["a 50 MB text node", `<r>${"x".repeat(50_000_000)}&amp;</r>`, 3],
    ["a long chain of entities", `<!DOCTYPE r [${chain}<!ENTITY e20000 "x">]><r a="&e0;">&e0;</r>`, 4],
    ["a deep content model", `<!DOCTYPE r [<!ELEMENT r ${"(".repeat(50_000)}a${")".repeat(50_000)}>]><r/>`, 2],
  ])("takes %s", async (_, xml, size) => {
    expect((await read(xml)).size).toBe(size);
  });
});
