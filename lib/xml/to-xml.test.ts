import fc from "fast-check";
import { expect, it } from "vitest";
import { failureOf, read } from "./testing/read.js";
import { type ToXmlOptions, toXml } from "./to-xml.js";

const shared = { n: 1 };

it.each<[string, unknown, ToXmlOptions, string]>([
  [
    "simple values",
    { s: "a<&>\r", n: 1.5, b: false, big: 2n ** 64n },
    {},
    "<root><s>a&lt;&amp;&gt;&#13;</s><n>1.5</n><b>false</b><big>18446744073709551616</big></root>",
  ],
  [
    "numbers without exponents",
    [1e21, 1.5e-7, -Infinity],
    {},
    "<root><item>1000000000000000000000</item><item>0.00000015</item><item>-INF</item></root>",
  ],
  [
    "dates, bytes and toJSON",
    { d: new Date(0), b: Buffer.from("hi"), u: new URL("urn:a") },
    {},
    "<root><d>1970-01-01T00:00:00.000Z</d><b>aGk=</b><u>urn:a</u></root>",
  ],
  ["maps and sets", new Map([[1, new Set(["a"])]]), {}, "<root><_x0031_><item>a</item></_x0031_></root>"],
  ["what has no value", { a: null, b: undefined, c() {}, d: [null] }, {}, "<root><d><item/></d></root>"],
  ["an object used twice", [shared, shared], {}, "<root><item><n>1</n></item><item><n>1</n></item></root>"],
  [
    "illegal names",
    { "Unit Price": 1, "a:b": 2, _x0020_: 3, "": 4 },
    {},
    "<root><Unit_x0020_Price>1</Unit_x0020_Price><a_x003A_b>2</a_x003A_b><_x005F_x0020_>3</_x005F_x0020_><_>4</_></root>",
  ],
  [
    "attributes",
    { o: {}, id: '"\n', xmlns: "u" },
    { attributes: true },
    '<root id="&quot;&#10;" _x0078_mlns="u"><o></o></root>',
  ],
  [
    "text beside an attribute",
    { value: 5, unit: "kg" },
    { root: "weight", attributes: ["unit"], text: "value" },
    '<weight unit="kg">5</weight>',
  ],
  [
    "a DataSet",
    { Staff: [{ Id: 1 }, { Id: 2 }] },
    { root: "NewDataSet", flatten: true },
    "<NewDataSet><Staff><Id>1</Id></Staff><Staff><Id>2</Id></Staff></NewDataSet>",
  ],
  [
    "an XmlSerializer's list",
    [{ Tags: ["a"], Age: null }],
    { root: "ArrayOfPet", item: { ArrayOfPet: "Pet", Tags: "string" }, nulls: "nil", namespace: "u" },
    '<ArrayOfPet xmlns="u" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"><Pet><Tags><string>a</string></Tags><Age xsi:nil="true"/></Pet></ArrayOfPet>',
  ],
])("writes %s", (_, value, options, expected) => {
  expect(toXml(value, options)).toBe(expected);
});

const cycle: { rows: unknown[] } = { rows: [] };
cycle.rows.push(cycle);

it.each<[string, unknown, object, string]>([
  ["a cycle", cycle, {}, "contains itself at data.rows[0]"],
  ["a control character", { a: ["\0"] }, {}, "U+0000 at data.a[0]"],
  ["an invalid date", { d: new Date(Number.NaN) }, {}, "invalid Date at data.d"],
  ["a promise", { p: Promise.resolve() }, {}, "Await it"],
  ["deep data", JSON.parse(`${"[".repeat(5000)}${"]".repeat(5000)}`), {}, "levels deep"],
  ["an unknown option", {}, { rootName: "a" }, 'no option "rootName"'],
  ["a wrong option", {}, { attributes: "id" }, "attributes must be"],
])("refuses %s", async (_, value, options, advice) => {
  expect((await failureOf(() => toXml(value, options))).reason).toContain(advice);
});

it("keeps any key and any text in its place", () =>
  fc.assert(
    fc.asyncProperty(
      fc.string({ unit: "binary" }),
      fc.string({ unit: "grapheme" }),
      fc.boolean(),
      async (key, text, attributes) => {
        const tree = await read(toXml({ [key]: text }, { attributes }));
        expect(tree.attributes(1).length + tree.children(1).length).toBe(1);
        expect(tree.stringValue(2)).toBe(text);
      },
    ),
    { seed: 20261220 },
  ));
