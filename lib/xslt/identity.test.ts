import { describe, expect, test } from "vitest";
import { declareFunction, parseXml, select, transform } from "../core/index.js";
import { failureOf, folderWith, printing } from "../core/testing/fixtures.js";
import { root, run, value } from "./testing/run.js";

const TEMPORARY = `<xsl:variable name="t"><i>a</i><i>b</i><i>c</i></xsl:variable>
  <xsl:variable name="all" select="exsl:node-set($t)/i"/>`;

describe.each([
  ["nothing waits", () => ""],
  ["a later call waits", async () => ""],
])("when %s", (_, wait) => {
  const count = (body, functions) => run(root(body), "<r/>", { extensions: { "urn:app": { wait, ...functions } } });

  test("a temporary node that the application gives back is the same node", async () => {
    const first = declareFunction(["nodes"], (nodes) => nodes.slice(0, 1));
    const body = `${TEMPORARY}<xsl:variable name="top" select="app:first($all)"/>${value("concat(app:wait(), count($all | $top))")}`;
    expect(await count(body, { first })).toBe("3");
  });

  test("so is one that it kept, and it gets the same object again", async () => {
    let kept = null;
    const keep = declareFunction(["context"], ({ node }) => {
      kept = node;
    });
    const isKept = declareFunction(["node"], (node) => node === kept);
    const body = `${TEMPORARY}<xsl:for-each select="$all[2]">${value("app:keep()")}</xsl:for-each>
      ${value("concat(app:wait(), count($all | app:recall()), app:isKept($all[2]))")}`;
    expect(await count(body, { keep, isKept, recall: () => kept })).toBe("3true");
  });

  test("a fragment that is passed whole keeps its root", async () => {
    const same = declareFunction(["node"], (node) => node);
    const body = `${TEMPORARY}<xsl:variable name="back" select="app:same($t)"/>${value("concat(app:wait(), count($back/i | $all))")}`;
    expect(await count(body, { same })).toBe("3");
  });

  test("a parsed string comes before the transform's own trees", async () => {
    const parse = declareFunction(["context"], ({ parseXml }) => parseXml("<p>parsed</p>"));
    const body = `${TEMPORARY}<xsl:variable name="p" select="app:parse()"/>${value("concat(app:wait(), $p | $all)")}`;
    expect(await count(body, { parse })).toBe("parsed");
  });
});

test("a variable that holds only text is one tree", async () => {
  const body = `<xsl:variable name="t">text</xsl:variable>${value("count(exsl:node-set($t) | exsl:node-set($t))")}`;
  expect(await run(root(body))).toBe("1");
});

describe.each([
  ["the whitespace option", "", { whitespace: "strip" }],
  ["xsl:strip-space", '<xsl:strip-space elements="*"/>', {}],
])("under %s", (_, declaration, options) => {
  const print = async (expression, rest) =>
    (
      await transform({
        transformContent: printing(expression, `<xsl:param name="p"/>${declaration}`),
        ...options,
        ...rest,
      })
    ).text;

  test("nodes of the document that come as a parameter or a result are its own", async () => {
    const document = await parseXml({ documentContent: "<r> <x/> <x/> </r>" });
    const extensions = { "urn:app": { last: async () => document.select("//x[2]") } };
    const params = { p: document.select("//x | /r/namespace::*") };
    expect(await print("count(//x | /r/namespace::* | $p | app:last())", { document, params, extensions })).toBe("3");
  });

  test("so are those of a file that document() reads", async () => {
    const root = folderWith({ "other.xml": "<o> <x/> </o>" });
    const p = (await parseXml({ root, documentSource: "other.xml" })).select("//x");
    expect(await print("count($p | document('other.xml')//x)", { root, documentContent: "<r/>", params: { p } })).toBe(
      "1",
    );
  });

  test("other nodes keep their white space", async () => {
    const p = await parseXml({ documentContent: "<p><b>a</b> <i>b</i></p>" });
    expect(await print("$p", { documentContent: "<r/>", params: { p } })).toBe("a b");
  });
});

describe("the order of documents", () => {
  const transformContent = printing("concat($p/r | r, ' ', $p/r)", '<xsl:param name="p"/>');

  test("is the source, then the parameters as given, whatever ran before", async () => {
    const [one, two] = await Promise.all(["one", "two"].map((text) => parseXml({ documentContent: `<r>${text}</r>` })));
    const print = async (...p) =>
      (await transform({ documentContent: "<r>own</r>", transformContent, params: { p } })).text;
    expect(await print(two, one)).toBe("own two");
    await transform({ document: one, transformContent, params: { p: two } });
    expect(await print(two, one)).toBe("own two");
    expect(await print(one, two)).toBe("own one");
    expect(select(two, "string($v | .)", { variables: { v: one } })).toBe("two");
  });

  test("is not disturbed by a query inside an extension", async () => {
    const p = await parseXml({ documentContent: "<r>given</r>" });
    const extensions = { "urn:app": { look: () => p.select("count(*)") } };
    const both = printing("concat(app:look(), $p/r | r)", '<xsl:param name="p"/>');
    expect(
      (await transform({ documentContent: "<r>own</r>", transformContent: both, params: { p }, extensions })).text,
    ).toBe("1own");
  });

  test("holds two parses of one text apart, however often it has come", async () => {
    const parse = () => parseXml({ documentContent: "<same/>" });
    await parse();
    expect(select(await parse(), "count(. | $v)", { variables: { v: await parse() } })).toBe(2);
  });
});

test("a script that is stopped leaves later queries their own time", async () => {
  const script = `<ms:script implements-prefix="app" xmlns:ms="urn:schemas-microsoft-com:xslt">function f() { for (;;); }</ms:script>`;
  const options = { documentContent: "<r/>", allow: { scripts: true }, limits: { timeoutMs: 100 } };
  expect((await failureOf(transform({ ...options, transformContent: printing("app:f()", script) }))).code).toBe(
    "timeout",
  );
  const many = await parseXml({ documentContent: `<r>${"<a/>".repeat(10_000)}</r>` });
  expect(many.select("count(//a)")).toBe(10_000);
});
