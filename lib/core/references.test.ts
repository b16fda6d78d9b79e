import { writeFileSync } from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { runPipeline } from "./api.js";
import { parseXml, transform, validate } from "./index.js";
import { failureOf, folderWith, printing, stylesheet } from "./testing/fixtures.js";

const XI = 'xmlns:xi="http://www.w3.org/2001/XInclude"';
const book = (body) => `<book ${XI}>\n${body}</book>`;
const catalogOf = (entries) => `<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">\n${entries}</catalog>`;

describe("xinclude", () => {
  const FILES = {
    "ch/one.xml": `<one ${XI} xml:lang="de"><p xml:id="a">A</p>\n<p id="b">B</p><xi:include href="two.xml"/></one>`,
    "ch/two.xml": '<two ref="data.xml">2</two>',
    "ch/data.xml": "<data>D</data>",
    "code.txt": Uint8Array.of(0x3c, 0xe9),
    "loop.xml": `<loop ${XI}><xi:include href="loop.xml"/></loop>`,
  };
  const optionsFor = (body, files = {}) => ({
    root: folderWith({ ...FILES, "book.xml": book(body), ...files }),
    documentSource: "book.xml",
    xinclude: true,
  });

  test.each([
    ['<xi:include href="ch/one.xml"/>', "A B2"],
    ['<xi:include href="ch/one.xml" xpointer="a"/>', "A"],
    ['<xi:include href="ch/one.xml" xpointer="b"/>', "B"],
    ['<xi:include href="ch/one.xml" xpointer="other(x^)) element(/9)element(/1/3)"/>', "2"],
    ['<p id="x">X</p><xi:include xpointer="element(x)"/>', "XX"],
    ['<xi:include href="code.txt" parse="text" encoding="ISO-8859-1"/>', "<é"],
    ['<xi:include href="no.xml"><xi:fallback>F<xi:include href="ch/two.xml"/></xi:fallback></xi:include>', "F2"],
  ])("%s gives %s", async (body, text) => {
    expect((await parseXml(optionsFor(body))).select("normalize-space()")).toBe(text);
  });

  test.each(["1.0", "3.0"])("an included element keeps its base and language in XSLT %s", async (version) => {
    const expression = "concat(//two/@xml:base, ' ', //two/@xml:lang, ' ', document(//@ref), ' ', id('a'))";
    const options = optionsFor(
      '<xi:include href="ch/one.xml" xpointer="element(/1/3)"/><xi:include href="ch/one.xml" xpointer="a"/>',
    );
    const { text } = await transform({
      ...options,
      transformContent: printing(expression.replace("//two/@xml:lang", "//p/@xml:lang"), "", version),
    });
    expect(text).toBe("ch/two.xml de D A");
  });

  test.each([
    ['<xi:include href="no.xml"/>', "not-found", "book.xml"],
    ['<xi:include href="ch/one.xml" xpointer="z"/>', "not-found", "book.xml"],
    ['<xi:include href="../out.xml"><xi:fallback/></xi:include>', "access-denied", "book.xml"],
    ['<xi:include href="ch/one.xml#a"/>', "xml-syntax", "book.xml"],
    ['<p id="x"><xi:include xpointer="x"/></p>', "xml-syntax", "book.xml"],
    ['<xi:include href="loop.xml"/>', "xml-syntax", "loop.xml"],
  ])("%s fails with %s", async (body, code, file) => {
    expect(await failureOf(parseXml(optionsFor(body)))).toMatchObject({ code, file, line: expect.any(Number) });
  });

  test("repeats count against the limit for entities", async () => {
    const options = optionsFor('<xi:include href="ch/one.xml"/>'.repeat(20));
    expect((await failureOf(parseXml({ ...options, limits: { maxEntityExpansion: 200 } }))).code).toBe("limit");
  });

  test("an included file is a dependency, and its edits are noticed", async () => {
    const options = { ...optionsFor('<xi:include href="ch/two.xml"/>'), transformContent: printing("//two") };
    const file = path.join(options.root, "ch/two.xml");
    expect((await transform(options)).dependencies).toContain(file);
    writeFileSync(file, "<two>edited</two>");
    expect((await transform(options)).text).toBe("edited");
  });

  test("a finding names the included file and its line", async () => {
    const rules = `<schema xmlns="http://purl.oclc.org/dsdl/schematron"><pattern>
      <rule context="@id"><report test="1"/></rule></pattern></schema>`;
    const options = optionsFor('<xi:include href="ch/one.xml"/>', { "rules.sch": rules });
    const { findings } = await validate({ ...options, schemaSource: "rules.sch" });
    expect(findings).toMatchObject([{ file: path.join("ch", "one.xml"), line: 2, column: 4 }]);
  });

  test("without the option, an xi:include draws a warning", async () => {
    const warnings = [];
    const options = { ...optionsFor('<xi:include href="ch/two.xml"/>'), transformContent: printing("//two") };
    for (const xinclude of [true, false])
      await runPipeline({ ...options, xinclude }, { onWarning: (text) => warnings.push(text) });
    expect(warnings).toEqual([expect.stringContaining("xinclude")]);
  });
});

describe("catalog", () => {
  const optionsFor = (entries, files = {}) => ({
    root: folderWith({ "catalog.xml": catalogOf(entries), "lib/a.xml": "<a>A</a>", "lib/b.xml": "<a>B</a>", ...files }),
    catalog: "catalog.xml",
    documentContent: "<a/>",
    transformContent: printing("document('urn:x:lib/a.xml')"),
  });

  test.each([
    '<uri name="urn:x:lib/a.xml" uri="lib/a.xml"/>',
    '<system systemId="urn:x:lib/a.xml" uri="lib/a.xml"/>',
    '<rewriteURI uriStartString="urn:x:" rewritePrefix="no/"/><rewriteURI uriStartString="urn:x:lib/" rewritePrefix="lib/"/>',
    '<group xml:base="lib/"><uriSuffix uriSuffix="/a.xml" uri="a.xml"/></group>',
    '<nextCatalog catalog="lib/next.xml"/>',
    '<nextCatalog catalog="no.xml"/><nextCatalog catalog="lib/next.xml"/>',
    '<delegateURI uriStartString="urn:x:" catalog="lib/next.xml"/>',
  ])("%s maps a URI", async (entries) => {
    const options = optionsFor(entries, { "lib/next.xml": catalogOf('<uri name="urn:x:lib/a.xml" uri="a.xml"/>') });
    expect((await transform(options)).text).toBe("A");
  });

  test("it is a dependency, and its edits are noticed", async () => {
    const options = optionsFor('<uri name="urn:x:lib/a.xml" uri="lib/a.xml"/>');
    const file = path.join(options.root, "catalog.xml");
    for (const _ of ["cold", "warm"]) expect((await transform(options)).dependencies).toContain(file);
    writeFileSync(file, catalogOf('<uri name="urn:x:lib/a.xml" uri="./lib/b.xml"/>'));
    expect((await transform(options)).text).toBe("B");
  });

  test("a mapped stylesheet's own references start at its file", async () => {
    const options = optionsFor('<uri name="urn:x:style" uri="lib/s.xsl"/>', {
      "lib/s.xsl": printing("document('b.xml')"),
    });
    expect(
      (await transform({ ...options, transformContent: stylesheet('<xsl:import href="urn:x:style"/>') })).text,
    ).toBe("B");
  });

  test("a document's DTD is found by its public id, and other entities stay unread", async () => {
    const options = optionsFor('<public publicId="-//X//DTD A//EN" uri="lib/a.dtd"/>', {
      "lib/a.dtd": '<!ENTITY e "E">',
    });
    const reading = (subset, body) =>
      transform({
        ...options,
        transformContent: printing("."),
        documentContent: `<!DOCTYPE a PUBLIC "-//X//DTD  A//EN" "a.dtd" [${subset}]><a>${body}</a>`,
      });
    expect((await reading("", "&e;")).text).toBe("E");
    expect((await failureOf(reading('<!ENTITY f SYSTEM "lib/b.xml">', "&f;"))).message).toContain("externalEntities");
  });

  test.each([
    ['<public publicId="-//X//A::B 1+1" uri="lib/a.dtd"/>', 'PUBLIC "urn:publicid:-:X:A;B+1%2B1" "no.dtd"'],
    ['<group prefer="system"><public publicId="X A" uri="lib/a.dtd"/></group>', 'SYSTEM "urn:publicid:X+A"'],
    ['<delegatePublic publicIdStartString="X" catalog="lib/next.xml"/>', 'PUBLIC "X A" "no.dtd"'],
    ['<system systemId="%C3%A9%20a.dtd" uri="lib/a.dtd"/>', 'SYSTEM "é a.dtd"'],
  ])("%s finds the DTD %s", async (entries, identifier) => {
    const options = optionsFor(entries, {
      "lib/a.dtd": '<!ENTITY e "E">',
      "lib/next.xml": catalogOf('<group prefer="system"><public publicId="X A" uri="a.dtd"/></group>'),
    });
    const documentContent = `<!DOCTYPE a ${identifier}><a>&e;</a>`;
    expect((await transform({ ...options, transformContent: printing("."), documentContent })).text).toBe("E");
  });

  test.each([
    ['<uri name="urn:x:lib/a.xml" uri="../out.xml"/>', { code: "access-denied" }],
    ['<nextCatalog catalog="catalog.xml"/>', { code: "invalid-options", file: "catalog.xml", line: 2 }],
    ['<uri uri="lib/a.xml"/>', { code: "invalid-options", file: "catalog.xml", line: 2 }],
  ])("%s is refused", async (entries, error) => {
    expect(await failureOf(transform(optionsFor(entries)))).toMatchObject(error);
  });
});
