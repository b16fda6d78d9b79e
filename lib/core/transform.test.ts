import { statSync, utimesSync, writeFileSync } from "node:fs";
import path from "node:path";
import { describe, expect, it, vi } from "vitest";
import { runPipeline } from "./api.js";
import { compile, createProcessor, parseXml, select, transform } from "./index.js";
import { readRawDocument } from "./raw-document.js";
import { ENGINES, failureOf, folderWith, printing, stylesheet, textSheet } from "./testing/fixtures.js";

const documentContent = "<a/>";

describe("options", () => {
  it.each([
    [{ documentSource: "a.xml", documentContent }, "Both documentSource and documentContent"],
    [{ transformSource: "a.xsl", transformContent: "<a/>" }, "Both transformSource and transformContent"],
    [{ transformSrc: "a.xsl" }, 'no option "transformSrc"'],
    [{ documentSource: "" }, "documentSource must be a path or URL"],
    [{ documentSource: "a\0.xml" }, "documentSource must be a path or URL"],
    [{ documentContent: 5 }, "documentContent must be XML"],
    [{ document: Promise.resolve() }, "has to be awaited"],
    [{ transformSource: [] }, "an empty array"],
    [{ transform: {} }, "from compile"],
    [{ engine: "libxslt" }, '"auto", "xslt1", "xslt3", "saxon"'],
    [{ locale: "en_US" }, "language tag"],
    [{ limits: { timeoutMs: -1 } }, "limits.timeoutMs"],
    [{ limits: { timeout: 1 } }, "limits.timeoutMs"],
    [{ allow: { hosts: "example.com" } }, "allow.hosts must be an array"],
    [{ allow: { hosts: ["example.com/feeds"] } }, "with no path"],
    [{ allow: { scripts: "false" } }, "true or false"],
    [{ documentContent, transformContent: printing("1"), params: { p: {} } }, 'parameter "p"'],
    [undefined, "an object of options"],
  ])("refuses %j", async (options, message) => {
    const error = await failureOf(transform(options as never));
    expect(error).toMatchObject({ code: "invalid-options", message: expect.stringContaining(message) });
  });
});

describe("as asp:Xml", () => {
  it("renders nothing without a document, but still loads the stylesheet", async () => {
    expect((await transform({ transformContent: printing("1") })).text).toBe("");
    expect((await failureOf(transform({ transformContent: printing("1 +") }))).code).toBe("stylesheet");
  });

  it("copies a document that has no stylesheet, after left-trimming it", async () => {
    const { text, method } = await transform({ documentContent: '\n  <?xml version="1.0"?><a b="1"> <c/></a>' });
    expect(method).toBe("xml");
    expect(text).toMatch(/^<\?xml[^>]*\?>\n?<a b="1"> <c ?\/><\/a>$/);
  });

  it.each(["xml/a.xml", "~/xml/a.xml", "~\\xml\\a.xml", "./xml/../xml/a.xml"])("finds %s", async (documentSource) => {
    const root = folderWith({ "xml/a.xml": "<a>found</a>" });
    expect((await parseXml({ root, documentSource })).text).toBe("found");
  });
});

describe("engine choice", () => {
  const msxsl = 'xmlns:msxsl="urn:schemas-microsoft-com:xslt"';
  it.each([
    ["1.0", printing("1"), "xslt1"],
    ["1.1", printing("1", "", "1.1"), "xslt1"],
    ["2.0", printing("1", "", "2.0"), "xslt3"],
    ["2.0 that only declares msxsl", printing("1", "", "2.0", msxsl), "xslt3"],
    ["2.0 that uses msxsl", printing("msxsl:number('1')", "", "2.0", msxsl), "xslt1"],
    [
      "a function of Saxon's",
      printing("if (true()) then 1 else Q{http://saxon.sf.net/}timestamp()", "", "3.0"),
      "saxon",
    ],
    ["a literal result", '<p xsl:version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"/>', "xslt3"],
  ])("%s", async (_, transformContent, engine) => {
    expect((await compile({ transformContent })).engine).toBe(engine);
  });
});

describe.each(ENGINES)("on %s", (engine) => {
  const text = async (options: object) => (await transform({ engine, documentContent, ...options })).text;

  it("passes parameters of each type", async () => {
    const document = await parseXml({ documentContent: '<r><n id="x">1</n><n>2</n></r>' });
    const names = ["s", "n", "b", "d", "nodes", "attribute", "kept", "app:q"];
    const transformContent = printing(
      "concat($s, '|', $n + 1, '|', not($b), '|', $d, '|', sum($nodes), name($nodes[1]/..), '|', $attribute, '|', $kept, '|', $app:q)",
      names.map((name) => `<xsl:param name="${name}" select="'default'"/>`).join(""),
    );
    const params = {
      s: "<'\">",
      n: 41,
      b: false,
      d: new Date("2020-01-02T03:04:05Z"),
      nodes: select(document, "//n", { as: "nodes" }),
      attribute: select(document, "//@id", { as: "nodes" }),
      kept: undefined,
      "{urn:app}q": "q",
    };
    expect(await text({ transformContent, params })).toBe("<'\">|42|true|2020-01-02T03:04:05.000Z|3r|x|default|q");
  });

  it("reads entities and legacy encodings, and writes the output encoding", async () => {
    const source = '<?xml version="1.0" encoding="windows-1252"?><!DOCTYPE a [<!ENTITY e "\xe9">]><a>\x80&e;</a>';
    const transformContent = stylesheet(
      '<xsl:output method="html" version="4.0" encoding="ISO-8859-1" indent="no"/>' +
        '<xsl:template match="/"><p><xsl:value-of select="a"/><br/></p></xsl:template>',
    );
    const result = await transform({ engine, documentContent: Buffer.from(source, "latin1"), transformContent });
    expect(result).toMatchObject({ text: "<p>&#8364;é<br></p>", method: "html", mediaType: "text/html" });
    expect(Buffer.from(result.bytes()).toString("latin1")).toBe(result.text);
  });

  it("gives a page HTML, whatever xsl:output says", async () => {
    const transformContent = stylesheet(
      '<xsl:output method="xml" encoding="us-ascii" doctype-system="x.dtd"/><xsl:template match="/"><div/>é<br/>' +
        '<xsl:value-of select="a" disable-output-escaping="yes"/><xsl:value-of select="a"/></xsl:template>',
    );
    const result = await runPipeline(
      { engine, documentContent: "<a>&lt;b></a>", transformContent },
      { embedded: true },
    );
    expect(result.text).toBe("<div></div>é<br><b>&lt;b&gt;");
  });

  it("ignores disable-output-escaping in an attribute, and runs a literal result stylesheet", async () => {
    const transformContent = `<p xsl:version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"><xsl:attribute name="t">
      <xsl:text disable-output-escaping="yes">&quot;</xsl:text><xsl:value-of select="name(*)"/></xsl:attribute></p>`;
    expect((await runPipeline({ engine, documentContent, transformContent }, { embedded: true })).text).toBe(
      '<p t="&quot;a"></p>',
    );
  });

  it("strips white space on request, also in document()", async () => {
    const root = folderWith({ "b.xml": "<b> <c/> </b>" });
    const options = {
      root,
      documentContent: "<a> <c/> </a>",
      transformContent: printing("concat(count(a/node()), count(document('b.xml')/b/node()))"),
    };
    expect([await text(options), await text({ ...options, whitespace: "strip" })]).toEqual(["33", "11"]);
  });

  it("sorts by the locale", async () => {
    const options = {
      documentContent: "<a><n>z</n><n>B</n><n>ä</n><n>a</n></a>",
      transformContent: textSheet('<xsl:for-each select="//n"><xsl:sort/><xsl:value-of select="."/></xsl:for-each>'),
    };
    expect([await text(options), await text({ ...options, locale: "sv" })]).toEqual(["aäBz", "aBzä"]);
  });

  it("delivers messages, and ends on a terminating one", async () => {
    const onMessage = vi.fn();
    const transformContent = textSheet(
      '<xsl:message>one</xsl:message>\n<xsl:message terminate="yes">two</xsl:message>',
    );
    const error = await failureOf(text({ transformContent, onMessage }));
    expect(error).toMatchObject({ code: "terminated", line: 4, message: expect.stringContaining("two") });
    expect(onMessage.mock.calls[0]).toEqual(["one"]);
  });

  it("places an error in an included module", async () => {
    const root = folderWith({
      "main.xsl": stylesheet('<xsl:include href="parts/main.xsl"/>'),
      "parts/main.xsl": printing("1 +"),
    });
    const error = await failureOf(text({ root, transformSource: "main.xsl" }));
    expect(error).toMatchObject({ code: "stylesheet", file: "parts/main.xsl", line: 3 });
    expect(error.frame).toContain('select="1 +"');
  });

  it("starts at a node", async () => {
    const [, document] = select(await parseXml({ documentContent: '<r n="r"><a n="1"/><a n="2"/></r>' }), "//a", {
      as: "nodes",
    });
    const transformContent = stylesheet(
      '<xsl:output method="text"/><xsl:variable name="top" select="r/@n"/><xsl:template match="a"><xsl:value-of select="concat(@n, ../@n, $top)"/></xsl:template>',
    );
    expect(await text({ documentContent: undefined, document, transformContent })).toBe("2rr");
  });

  it("takes data", async () => {
    const options = { documentContent: undefined, data: { name: "<b>" }, transformContent: printing("/*/name") };
    expect(await text(options)).toBe("<b>");
  });

  it("lists what it read, and sees an edit that leaves size and time alone", async () => {
    const root = folderWith({
      "a.xml": "<a>1</a>",
      "b.xml": "<b>1</b>",
      "main.xsl": stylesheet('<xsl:import href="part.xsl"/>'),
      "part.xsl": `<!DOCTYPE x SYSTEM "words.ent">${printing("concat(a, document('b.xml'), '&word;', 1)")}`,
      "words.ent": '<!ENTITY word "1">',
    });
    const options = { engine, root, documentSource: "a.xml", transformSource: "main.xsl" };
    const edit = (name: string, content: string) => {
      const { atime, mtime } = statSync(path.join(root, name));
      writeFileSync(path.join(root, name), content);
      utimesSync(path.join(root, name), atime, mtime);
      return transform(options);
    };
    for (const { text, dependencies } of [await transform(options), await transform(options)]) {
      expect(text).toBe("1111");
      const names = dependencies.map((file) => path.relative(root, file));
      expect(names.sort()).toEqual(["a.xml", "b.xml", "main.xsl", "part.xsl", "words.ent"]);
    }
    expect((await edit("a.xml", "<a>2</a>")).text).toBe("2111");
    expect((await edit("b.xml", "<b>2</b>")).text).toBe("2211");
    expect((await edit("words.ent", '<!ENTITY word "2">')).text).toBe("2221");
  });

  it("reports files that it looked for in vain", async () => {
    const root = folderWith({ "main.xsl": stylesheet('<xsl:include href="gone.xsl"/>') });
    const onDependency = vi.fn();
    const error = await failureOf(runPipeline({ engine, root, transformSource: "main.xsl" }, { onDependency }));
    expect(error).toMatchObject({ code: "not-found", file: "main.xsl", line: 2 });
    expect(onDependency).toHaveBeenCalledWith(path.join(root, "gone.xsl"));
  });

  it("warns of an undeclared parameter in development only", async () => {
    const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
    const options = { transformContent: printing("1"), params: { ordre: "x" } };
    await text(options);
    expect(warn).not.toHaveBeenCalled();
    vi.stubEnv("NODE_ENV", "development");
    await text(options).finally(() => vi.unstubAllEnvs());
    expect(warn).toHaveBeenCalledWith(expect.stringContaining("ordre"));
    warn.mockRestore();
  });

  it("merges a processor's defaults under each call's options", async () => {
    const processor = createProcessor({
      engine,
      data: 0,
      params: { a: "default a", b: "default b" },
      extensions: { "urn:app": { f: () => "!" } },
      transformContent: printing("concat(/x, $a, ', ', $b, app:f())", '<xsl:param name="a"/><xsl:param name="b"/>'),
    });
    const result = await processor.transform({ documentContent: "<x>:</x>", params: { a: "own a", b: undefined } });
    expect(result.text).toBe(":own a, default b!");
    expect(processor.select(await processor.parseXml({ documentContent }), "count(a)")).toBe(1);
  });
});

describe("pipelines", () => {
  const wrap = (name: string, version: string) =>
    stylesheet(
      `<xsl:output omit-xml-declaration="yes"/><xsl:param name="${name}"/>
       <xsl:template match="/">text<${name} p="{$${name}}"><xsl:copy-of select="node()"/></${name}></xsl:template>`,
      version,
    );

  it("feeds each result tree to the next stylesheet, across engines", async () => {
    const transformContent = [wrap("x", "1.0"), wrap("y", "3.0"), wrap("z", "1.0")];
    const onWarning = vi.fn();
    const options = { documentContent: "<a>1</a>", params: { x: 1, y: 2, z: 3 } };
    const expected = 'text<z p="3">text<y p="2">text<x p="1"><a>1</a></x></y></z>';
    expect((await runPipeline({ ...options, transformContent }, { onWarning })).text).toBe(expected);
    expect(onWarning).not.toHaveBeenCalled();
    const compiled = await compile({ transformContent });
    expect(compiled.parameters.map(({ name }) => name)).toEqual(["x", "y", "z"]);
    expect((await transform({ ...options, transform: compiled })).text).toBe(expected);
  });
});

describe("<?xml-stylesheet?>", () => {
  const mode = { followInstruction: true, embedded: true };
  const instructed = (href: string) =>
    `<?xml-stylesheet href="a.css" type="text/css"?><?xml-stylesheet type='text/xsl' href='${href}'?><a>é</a>`;

  it.each([
    ["xml/a.xml", "../xsl/a.xsl"],
    ["xml/a.xml", "/xsl/a.xsl"],
    ["public/feeds/a.xml", "/styles/a.xsl"],
  ])("is followed from %s to %s", async (documentSource, href) => {
    const sheet = printing("concat('styled ', a)");
    const root = folderWith({ [documentSource]: instructed(href), "xsl/a.xsl": sheet, "public/styles/a.xsl": sheet });
    expect((await runPipeline({ root, documentSource }, mode)).text).toBe("styled é");
    const raw = await readRawDocument({ root, documentSource });
    expect(raw).toMatchObject({ bytes: Buffer.from(instructed(href)), stylesheetHref: href });
  });

  it("shows a document without one as text", async () => {
    expect(await runPipeline({ documentContent: "<a>1</a>" }, mode)).toMatchObject({
      text: "<a>1</a>",
      method: "text",
    });
  });

  it("cannot leave root, and cannot come from an inline document", async () => {
    const folder = folderWith({ "site/a.xml": instructed("../a.xsl"), "a.xsl": printing("1") });
    const outside = runPipeline({ root: path.join(folder, "site"), documentSource: "a.xml" }, mode);
    expect(await failureOf(outside)).toMatchObject({ code: "access-denied", file: "a.xml", line: 1 });
    const inline = runPipeline({ root: folder, documentContent: instructed("a.xsl") }, mode);
    expect((await failureOf(inline)).code).toBe("access-denied");
  });
});
