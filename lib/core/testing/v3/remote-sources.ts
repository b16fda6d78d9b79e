import { pathToFileURL } from "node:url";
import { expect, it } from "vitest";
import { type TransformOptions, transform as transformWith } from "../../index.js";
import { failureOf, folderWith, printing, serving, stylesheet, textSheet } from "../fixtures.js";

export function testRemoteSources(engine: "xslt3" | "saxon"): void {
  const transform = (options: TransformOptions) => transformWith({ engine, ...options });
  const value = (expression) => `<xsl:value-of select="${expression}"/>`;
  const lookup = (name) => `function-lookup(QName('http://www.w3.org/2005/xpath-functions', '${name}'), 1)`;
  const sheet = (body, top = "") => textSheet(body, `<xsl:param name="to"/>${top}`, "3.0");

  /** A root with private files, and an allowed server with the files that `remote` makes from the root's URL. */
  async function setUp(remote) {
    const root = folderWith({
      "p.xml": "<s>private</s>",
      "p.json": '"private"',
      "own.xml": "<s>own</s>",
      "p.xsl": printing("'private'"),
    });
    const to = `${pathToFileURL(root)}/`;
    const files = remote(to);
    const { url, host } = await serving((request, response) => {
      const file = files[request.url] ?? 404;
      if (typeof file === "number") response.statusCode = file;
      response.end(String(file));
    });
    const run = (options) =>
      transform({
        root,
        allow: { hosts: [host] },
        params: { to },
        documentContent: options.documentSource ? undefined : "<r/>",
        ...options,
      });
    return { url, run };
  }

  it.each([
    value("doc('ROOT/p.xml')"),
    value("doc('~/p.xml')"),
    value("document('p.xml', /)"),
    value("unparsed-text($to || 'p.xml')"),
    value("json-doc($to || 'p.json')"),
    value("collection($to)"),
    value("doc(resolve-uri('p.xml', base-uri(/)))"),
    value(`${lookup("doc")}($to || 'p.xml')`),
    value(`${lookup("collection")}($to)`),
    value("transform(map { 'stylesheet-location': $to || 'p.xsl', 'source-node': / })?output"),
    `<a xml:base="ROOT/">${value("unparsed-text('p.xml')")}</a>`,
    `<xsl:source-document href="{$to}p.xml">${value(".")}</xsl:source-document>`,
    `<xsl:evaluate xpath="'doc(''p.xml'')'" base-uri="{$to}"/>`,
    value(
      "if (false()) then unparsed-text('a') else Q{http://saxonica.com/ns/globalJS}xmlTransformHost(0, '', 'p.xml', string($to))",
    ),
  ])("a remote stylesheet reads no local file by %s", async (body) => {
    const { url, run } = await setUp((to) => ({ "/s.xsl": sheet(body.replace("ROOT/", to)) }));
    const error = await failureOf(run({ transformSource: `${url}/s.xsl` }));
    const isUnknown = engine === "xslt3" && body.includes("globalJS");
    expect(error.code).toBe(body.includes("~/") ? "not-found" : isUnknown ? "extension" : "access-denied");
  });

  it("a remote stylesheet reads its neighbours, and learns nothing of local files", async () => {
    const asks = `doc('d.xml'), doc-available('d.xml'), doc-available($to || 'p.xml'), unparsed-text-available($to || 'p.xml'), ${lookup("doc-available")}($to || 'p.xml')`;
    const { url, run } = await setUp(() => ({ "/s.xsl": sheet(value(asks)), "/d.xml": "<d>near</d>" }));
    expect((await run({ transformSource: `${url}/s.xsl` })).text).toBe("near true false false false");
  });

  it("a local module reads local files, and the remote one that it includes does not", async () => {
    const remote = stylesheet(
      `<xsl:template name="t">${value(`${lookup("doc")}($to || 'p.xml')`)}</xsl:template>`,
      "3.0",
    );
    const { url, run } = await setUp(() => ({ "/s.xsl": remote }));
    const including = (body) => ({ transformContent: sheet(body, `<xsl:include href="${url}/s.xsl"/>`) });
    const own = value("doc('own.xml'), document('p.xml'), json-doc('p.json'), count(collection('.'))");
    expect((await run(including(own))).text).toBe("own private private 2");
    expect((await failureOf(run(including('<xsl:call-template name="t"/>')))).code).toBe("access-denied");
  });

  it.each([
    value("document(r/@href)"),
    value("doc(r/@href)"),
    value("unparsed-text(r/@href)"),
    value("document(r/a/@href)"),
    value("document('p.xml', r/a)"),
    value("doc(resolve-uri(r/@href, base-uri(/)))"),
    value("doc(resolve-uri(r/a/@href, base-uri(r/a)))"),
    '<xsl:evaluate xpath="r/@code"/>',
  ])("a remote document reads no local file by %s", async (body) => {
    const { url, run } = await setUp((to) => ({
      "/d.xml": `<r href="${to}p.xml" code="doc('${to}p.xml')"><a xml:base="${to}" href="p.xml"/></r>`,
    }));
    expect((await failureOf(run({ documentSource: `${url}/d.xml`, transformContent: sheet(body) }))).code).toBe(
      "access-denied",
    );
  });

  it.each(["doc-available", "unparsed-text-available", lookup("doc-available")])(
    "%s tells an outage from a missing file",
    async (ask) => {
      const { url, run } = await setUp(() => ({ "/410": 410, "/503": 503 }));
      const asking = (path) =>
        run({ transformContent: sheet(value(`${ask}(string($to))`)), params: { to: url + path } });
      expect([(await asking("/404")).text, (await asking("/410")).text]).toEqual(["false", "false"]);
      expect(await failureOf(asking("/503"))).toMatchObject({
        code: "not-found",
        message: expect.stringContaining("503"),
      });
    },
  );

  it("xsl:try catches an outage", async () => {
    const { url, run } = await setUp(() => ({ "/503": 503 }));
    const transformContent = sheet(`<xsl:try>${value("doc($to)")}<xsl:catch>down</xsl:catch></xsl:try>`);
    expect((await run({ transformContent, params: { to: `${url}/503` } })).text).toBe("down");
  });
}
