import { describe, expect, it } from "vitest";
import { parseXml, select, type XmlNode } from "./index.js";
import { failureOf, folderWith } from "./testing/fixtures.js";

const document = await parseXml({
  documentContent:
    '<staff xmlns:x="urn:x"><!--c--><p team="a" pay="2">One</p><p team="b" pay="3">Two</p><x:p>Three</x:p></staff>',
});

describe.each(["xslt1", "xslt3", "saxon"])("select on %s", (engine) => {
  const query = async (expression: string, options = {}, node = document) =>
    select(node, expression, { engine, ...options } as object);

  it.each([
    ["sum(//@pay)", {}, 5],
    ["count(//p) = 2", {}, true],
    ["string(//p[@team = $team])", { variables: { team: "b" } }, "Two"],
    ["string(//p[@team = $team])", { variables: { team: "' or '1' = '1" } }, ""],
    ["string(//p[$n])", { variables: { n: 2 } }, "Two"],
    ["//y:p", { namespaces: { y: "urn:x" }, as: "string" }, "Three"],
    ["//@pay", { as: "number" }, 2],
    ["//none", { as: "boolean" }, false],
    ["//none", {}, []],
  ])("%s with %j", async (expression, options, expected) => {
    expect(await query(expression, options)).toEqual(expected);
  });

  it("gives the document's own nodes, which can start another query", async () => {
    const expression = "/ | //p | //@pay | //text() | //comment()";
    const nodes = (await query(expression)) as XmlNode[];
    const own = select(document, expression, { as: "nodes" });
    expect(nodes.map((node, index) => node === own[index])).toEqual(own.map(() => true));
    expect(await query("string(../@team)", {}, nodes[3])).toBe("a");
  });

  it("refuses bad input clearly", async () => {
    expect((await failureOf(query("1 +"))).code).toBe("stylesheet");
    expect((await failureOf(query("1", { as: "nodes" }))).code).toBe("runtime");
    expect((await failureOf(query("1", { as: "date" }))).code).toBe("invalid-options");
    expect((await failureOf(query("1", {}, "<a/>" as never))).code).toBe("invalid-options");
  });
});

it("looks up declared keys, synchronously", () => {
  const name = select(document, "key('team', 'b')", { keys: { team: { match: "p", use: "@team" } }, as: "string" });
  expect(name).toBe("Two");
});

it.each([
  ["//p ! upper-case(.)", ["ONE", "TWO"]],
  ["map { 'n': count(//p), 'list': [1, (2, 3)] }", { n: 2, list: [1, [2, 3]] }],
  ["xs:date('2020-01-31') + xs:dayTimeDuration('P1D')", "2020-02-01"],
  ["'t.txt' => unparsed-text()", "text"],
])("evaluates XPath 3.1: %s", async (expression, expected) => {
  const root = folderWith({ "t.txt": "text" });
  const local = await parseXml({ root, documentContent: "<a><p>One</p><p>Two</p></a>" });
  expect(await select(local, expression, { engine: "saxon", root })).toEqual(expected);
});
