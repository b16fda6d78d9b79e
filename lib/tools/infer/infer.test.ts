import path from "node:path";
import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { parseXml, select } from "../../core/index.js";
import { failureOf } from "../../core/testing/fixtures.js";
import { unwrapNode } from "../../xml/node-handle.js";
import { inferSchema, inferSchemaFiles } from "./infer.js";

const XSI = 'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xmlns:xs="http://www.w3.org/2001/XMLSchema"';
const treesOf = (samples) =>
  Promise.all(samples.map(async (documentContent) => unwrapNode(await parseXml({ documentContent })).tree));

async function inferred(...samples) {
  const schema = inferSchema(await treesOf(samples));
  const files = new Map([["s.xsd", schema]]);
  for (const sample of samples) await validate(sample, files);
  const document = await parseXml({ documentContent: schema });
  const at = (xpath) => select(document, xpath, { as: "nodes" }).map(({ text }) => text);
  return { at, accepts: (xml) => validate(xml, files).then(Boolean, ({ code }) => code !== "validation" && code) };
}

function validate(documentContent, files) {
  return parseXml({ documentContent, schemaSource: "s.xsd", resolver: (url) => files.get(path.posix.basename(url)) });
}

// All rows but the last are what .NET's XmlSchemaInference gives.
it.each([
  [["0", "255", "007"], "unsignedByte"],
  [["256"], "unsignedShort"],
  [["-1", "+5"], "byte"],
  [["-1", "200"], "short"],
  [["70000"], "unsignedInt"],
  [["-40000"], "int"],
  [["99999999999999999999999"], "integer"],
  [["1", "1.5"], "decimal"],
  [["1e3", "INF"], "float"],
  [["1e300"], "double"],
  [["true", "0"], "boolean"],
  [["P1D"], "duration"],
  [["2020-02-29"], "date"],
  [["2020-01-01T10:00:00Z"], "dateTime"],
  [["10:00:00"], "time"],
  [["2020-01"], "gYearMonth"],
  [["true", "2"], "string"],
  [["1", ""], "string"],
  [["2021-02-29"], "string"],
])("takes %j for %s", async (values, type) => {
  const { at } = await inferred(...values.map((value) => `<r a="${value}"><e>${value}</e></r>`));
  expect(at("//@type")).toEqual([`xs:${type}`, `xs:${type}`]);
});

it("finds what is optional and what repeats, and refuses the rest", async () => {
  const { at, accepts } = await inferred('<r id="1" x="a"><a/><c/></r>', '<r id="2"><a/><b/><b/><c/></r>');
  expect(at("//*[local-name() = 'sequence']/*/@name")).toEqual(["a", "b", "c"]);
  expect([at("//*[@minOccurs = 0]/@name"), at("//*[@maxOccurs]/@name"), at("//@use")]).toEqual([
    ["b"],
    ["b"],
    ["required", "optional"],
  ]);
  expect(await accepts('<r id="3"><a/><b/><c/></r>')).toBe(true);
  for (const xml of ["<r><a/><c/></r>", '<r id="x"><a/><c/></r>', '<r id="1"><c/><a/></r>', '<r id="1"><a/></r>'])
    expect(await accepts(xml)).toBe(false);
});

it("allows any order where the samples keep none, and text where they mix it in", async () => {
  const { at, accepts } = await inferred("<p>x<a/><b/><a/></p>");
  expect([at("//@mixed"), await accepts("<p><b/>y<a/></p>"), await accepts("<p><c/></p>")]).toEqual([
    ["true"],
    true,
    false,
  ]);
});

it("tells apart elements of one name in different places", async () => {
  const { at } = await inferred("<r><a><v>1</v></a><b><v>x</v></b></r>");
  expect(at("//*[@name = 'v']/@type")).toEqual(["xs:unsignedByte", "xs:string"]);
});

it("lets an element that holds itself do so to any depth", async () => {
  expect(await (await inferred("<s><s/></s>")).accepts("<s><s><s><s/></s></s></s>")).toBe(true);
});

it("keeps the schema of a deep document shallow", async () => {
  const names = Array.from({ length: 1000 }, (_, index) => `e${index}`);
  const { at } = await inferred(`<${names.join("><")}></${names.toReversed().join("></")}>`);
  expect(at("//*[count(ancestor::*) > 100]")).toEqual([]);
});

it("leaves a nil element's type to the others", async () => {
  const { at } = await inferred(`<r ${XSI}><n xsi:nil="true"/><n>5</n></r>`);
  expect(at("//*[@nillable]/@type")).toEqual(["xs:unsignedByte"]);
});

it("declares the types that xsi:type names", async () => {
  const { accepts } = await inferred(
    `<r ${XSI}><pet xsi:type="Dog"><age>3</age></pet><pet xsi:type="xs:int">1</pet></r>`,
  );
  expect(await accepts(`<r ${XSI}><pet xsi:type="Dog"><age>old</age></pet></r>`)).toBe(false);
});

describe("with several namespaces", () => {
  const feed = (count) => `<rss xmlns:m="urn:m" xml:lang="en"><m:count m:of="2">${count}</m:count></rss>`;

  it("lets the others through in one file, and describes them in several", async () => {
    expect(await (await inferred(feed(1))).accepts(feed("many"))).toBe(true);
    const files = inferSchemaFiles(await treesOf([feed(1)]), "s.xsd");
    expect([...files.keys()]).toEqual(["s.xsd", "s.2.xsd"]);
    await validate(feed(2), files);
    expect((await failureOf(validate(feed("many"), files))).message).toContain("unsignedByte");
  });

  it("asks for -o where one file cannot do", async () => {
    expect((await failureOf(inferred("<a/>", '<a xmlns="urn:a"/>'))).message).toContain("Add -o");
  });
});

describe("every sample is valid", () => {
  const value = fc.oneof(
    fc.constantFrom(
      ..."| |x|0|1|-0|+1| 5 |-129|65536|1.|.5|1e|1e5|1e999|NaN|+INF|true|P|PT|-P1Y2M|PT1.5S|P1.5D|é&amp;".split("|"),
      ..."2020-02-30|0000-01-01|2020-13|2020-01Z|24:00:00|23:59:60|10:00:00+14:01|2020-01-01T10:00:00.5-05:00".split(
        "|",
      ),
    ),
    fc.bigInt({ min: -(10n ** 30n), max: 10n ** 30n }).map(String),
    fc.double().map(String),
  );
  const attributes = fc
    .dictionary(fc.constantFrom("a", "b", "p:a", "q:a", "xml:lang"), value, { maxKeys: 3 })
    .map((given) =>
      Object.entries(given)
        .map(([name, text]) => ` ${name}="${text}"`)
        .join(""),
    );
  const name = fc.constantFrom("a", "a", "b", "c", "p:a", "p:b", "q:a");
  const { element } = fc.letrec((tie) => ({
    content: fc.array(fc.oneof({ maxDepth: 4 }, value, tie("element"), tie("element")), { maxLength: 4 }),
    element: fc.tuple(name, attributes, tie("content"), fc.nat(19)).map(([tag, own, content, chance]) => {
      if (chance === 0) return `<${tag}${own} xsi:nil="true"/>`;
      const more = ["", ' xsi:type="p:T"', ' xmlns=""', ' xsi:nil="false"'][chance] ?? "";
      return `<${tag}${own}${more}>${content.join("")}</${tag}>`;
    }),
  }));
  const sampleWith = (root) =>
    fc
      .tuple(root, fc.constantFrom("", ' xmlns="urn:p"'), fc.array(element, { maxLength: 4 }))
      .map(
        ([tag, own, content]) => `<${tag}${own} xmlns:p="urn:p" xmlns:q="urn:q" ${XSI}>${content.join("")}</${tag}>`,
      );

  it.each([
    ["one file", fc.constantFrom("p:a", "p:r"), (trees) => new Map([["s.xsd", inferSchema(trees)]])],
    ["a file for each namespace", name, (trees) => inferSchemaFiles(trees, "s.xsd")],
  ])("against %s", async (_, root, infer) => {
    const property = fc.asyncProperty(fc.array(sampleWith(root), { minLength: 1, maxLength: 3 }), async (samples) => {
      const files = infer(await treesOf(samples));
      for (const sample of samples) expect((await validate(sample, files)).kind).toBe("document");
    });
    await fc.assert(property, { seed: 20261224, numRuns: Number(process.env.RUNS ?? 100) });
  });
});
