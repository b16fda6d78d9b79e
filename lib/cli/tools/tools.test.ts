import { mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { folderWith, stylesheet, textSheet } from "../../core/testing/fixtures.js";
import { PACKAGE } from "../../publish/testing/site.js";
import { command, finish, start, startProcess } from "../testing/command.js";

const read = (...parts: string[]) => readFileSync(path.join(...parts), "utf8");

test("check exits by --fail-on", async () => {
  const root = folderWith({ "xsl/a.xsl": textSheet('<xsl:variable name="size"/>') });
  const passed = await command(root, "check", "xsl");
  expect(passed).toMatchObject({
    status: 0,
    stdout: expect.stringMatching(/xsl\/a.xsl:3:1: warning: .* \[unused-variable\]/),
  });
  expect((await command(root, "check", "xsl", "--fail-on", "warning")).status).toBe(1);
  expect(await command(root, "check", "none")).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("none names no file"),
  });
});

test("check --schema reports each violation", async () => {
  const root = folderWith({
    "list.xsd": `<schema xmlns="http://www.w3.org/2001/XMLSchema"><element name="list"><complexType><sequence>
      <element name="n" type="int" maxOccurs="unbounded"/></sequence></complexType></element></schema>`,
    "xml/bad.xml": "<list>\n<n>a</n>\n<n>1</n>\n<n>b</n></list>",
    "xml/broken.xml": "<list>",
    "xml/good.xml": "<list><n>1</n></list>",
  });
  const { status, stdout } = await command(root, "check", "xml", "--schema", "list.xsd", "--format", "json");
  expect(JSON.parse(stdout).map(({ file, line }) => `${file}:${line}`)).toEqual([
    "xml/bad.xml:2",
    "xml/bad.xml:4",
    "xml/broken.xml:1",
  ]);
  expect(status).toBe(1);
});

test("docs writes a reference whose links all lead somewhere", async () => {
  const root = folderWith({
    "main.xsl": stylesheet(`<xsl:import href="lib/main.xsl"/><!-- Starts <here>. Then more. -->
      <xsl:template match="/"><xsl:call-template name="price"/></xsl:template>`),
    "lib/main.xsl": stylesheet(
      `<xd:doc type="stylesheet">Money.<xd:copyright>Public domain</xd:copyright></xd:doc>
      <xd:doc><xd:short>Formats a <b onclick="x()">price</b>.</xd:short><xd:param name="amount" type="number">In euros.</xd:param>
      <xd:detail><script>x()</script><a href="javascript:x()">y</a><xd:xml><price/></xd:xml></xd:detail></xd:doc>
      <xsl:template name="price"><xsl:param name="amount" select="0"/></xsl:template>`,
      "1.0",
      'xmlns:xd="http://www.pnp-software.com/XSLTdoc"',
    ),
  });
  expect((await command(root, "docs", "main.xsl", "-o", "out")).status).toBe(0);
  const library = read(root, "out/lib-main.xsl.html");
  for (const part of ["Money.", "Public domain", "Formats a <b>price</b>.", "In euros.", "<pre>&lt;price/&gt;</pre>"])
    expect(library).toContain(part);
  expect(library).toMatch(/Used by: <\/span><a href="main.xsl.html#/);
  expect(read(root, "out/main.xsl.html")).toContain("Starts &lt;here&gt;.");
  const pages = readdirSync(path.join(root, "out"));
  expect(pages).toHaveLength(5);
  for (const page of pages) {
    const html = read(root, "out", page);
    expect(html).not.toMatch(/<script|<b onclick/);
    for (const [, file, anchor] of html.matchAll(/<a [^>]*href="([^"#]*)#?([^"]*)"/g)) {
      expect(read(root, "out", file || page)).toContain(anchor ? `id="${anchor}"` : "<h1>");
    }
  }
});

const SCRIPTED = textSheet(
  `<xsl:value-of select="concat(user:Shorten(a, 2), user:delete(a), user:Half(3), vb:Twice(1), app:format-price(a, 1), app:format-price(a))"/>`,
  `<ms:script language="C#" implements-prefix="user">
    public string Shorten(string text, int length) { return Site.Text.Cut(text, length); }
    public bool delete(XPathNodeIterator function) { return Site.Store.Delete(); }
    public int Half(int n) { return n / 2; }</ms:script>
  <ms:script language="VB" implements-prefix="vb">Public Function Twice(ByVal n As Double) As Double
    End Function</ms:script>`,
  "1.0",
  'xmlns:ms="urn:schemas-microsoft-com:xslt" xmlns:user="urn:user" xmlns:vb="urn:vb"',
);

test("check says which C# functions run as they are, and heeds the code-behind file", async () => {
  const root = folderWith({
    "a.xsl": SCRIPTED,
    "a.xsl.js": "const remove = () => true;\nexport { remove as delete };",
  });
  const { stdout } = await command(root, "check", "a.xsl");
  expect(stdout).toContain("These C# functions run as they are: Half().");
  expect(stdout).toContain("needs Site.Text.Cut, which is not supported. That stops Shorten().");
  expect(stdout).not.toContain("needs Site.Store");
});

test("migrate prints each control's JSX", async () => {
  const root = folderWith({
    "App_Data/News.xml": "<a/>",
    "news/list.xsl": textSheet("x"),
    "news/List.ASPX": `<%-- <asp:Xml DocumentSource="old.xml" /> --%><asp:XmlDataSource runat="server" />
      <ASP:xml runat=server documentsource='..\\app_data\\news.xml' TransformSource="LIST.xsl"/>
      <asp:Xml ID="Feed" runat="server" DocumentSource="<%# Eval("a") %>"></asp:Xml>`,
    "news/List.ASPX.cs": 'Feed.TransformSource = Server.MapPath("~/news/list.xsl");',
    "site.master": Buffer.from(
      '\ufeff<asp:Xml runat="server" TransformSource="a&amp;b.xsl"> <a b="{é}"/></asp:Xml>',
      "utf16le",
    ),
  });
  const { stdout } = await command(root, "migrate", ".");
  expect(stdout.match(/<XmlTransform.*/g)).toEqual([
    '<XmlTransform documentSource="App_Data/News.xml" transformSource="news/list.xsl" whitespace="strip" />',
    '<XmlTransform transformSource="news/list.xsl" whitespace="strip" />',
    '<XmlTransform documentContent={"<a b=\\"{é}\\"/>"} transformSource={"a&b.xsl"} whitespace="strip" />',
  ]);
  for (const part of [
    "news/List.ASPX:2",
    "Code sets DocumentSource",
    '"a&b.xsl" does not exist',
    "news/list.xsl: runs as it is",
  ])
    expect(stdout).toContain(part);
});

test("migrate --write adds a skeleton that type-checks and is called, and keeps it afterwards", async () => {
  const root = folderWith({
    "a.xsl": SCRIPTED,
    "a.xml": "<a/>",
    "a.ascx": '<asp:Xml TransformSource="a.xsl" runat="server"/>',
  });
  const { stdout } = await command(root, "migrate", ".");
  expect(stdout).toMatch(/Supply user:Shorten\(text: string, length: number\), a C# script.* needs Site.Text.Cut/);
  expect(stdout).toContain("run as they are, under allow.scripts: user:Half.");
  expect(readdirSync(root)).toHaveLength(3);
  expect((await command(root, "migrate", ".", "--write")).stdout).toContain("extensions={extensions}");
  const skeleton = read(root, "a.xsl.ts");
  expect(skeleton).toContain('export const Twice = declareFunction(["number"], (n: number): number');
  expect(skeleton).toContain('declareFunction(["string", "number?"]');

  mkdirSync(path.join(root, "node_modules"));
  symlinkSync(PACKAGE, path.join(root, "node_modules/next-xml-transform"), "junction");
  const compiler = [
    path.join(PACKAGE, "node_modules/typescript/bin/tsc"),
    "--noEmit",
    "--strict",
    "--skipLibCheck",
    "--module",
    "preserve",
    "a.xsl.ts",
  ];
  expect(await finish(startProcess(root, process.execPath, compiler))).toMatchObject({ status: 0, stdout: "" });
  expect((await command(root, "a.xml", "a.xsl")).stderr).toContain("user:Shorten() is not written yet");

  writeFileSync(path.join(root, "a.xsl.ts"), "// mine");
  expect((await command(root, "migrate", ".", "--write")).stdout).toContain("Kept a.xsl.ts");
  expect(read(root, "a.xsl.ts")).toBe("// mine");
});

test.each(["main.xsl", "part.xsl", "list.xsd", "a.xml"])("check's report cannot replace %s", async (output) => {
  const files = {
    "main.xsl": stylesheet('<xsl:include href="part.xsl"/>'),
    "part.xsl": textSheet("a"),
    "list.xsd": '<schema xmlns="http://www.w3.org/2001/XMLSchema"><element name="a"/></schema>',
    "a.xml": "<a/>",
  };
  const root = folderWith(files);
  const result = await command(root, "check", "main.xsl", "a.xml", "--schema", "list.xsd", "-o", output);
  expect(result).toMatchObject({ status: 1, stderr: expect.stringContaining("would replace") });
  expect(read(root, output)).toBe(files[output]);
});

const FLAWED = textSheet('a<xsl:if test="never"><xsl:value-of select="$gone"/></xsl:if>');

test("a flaw fails check and run --strict, but not check --no-strict or run", async () => {
  const root = folderWith({ "a.xsl": FLAWED, "a.xml": "<a/>" });
  const runs = ["check a.xsl", "a.xml a.xsl --strict", "check a.xsl --no-strict", "a.xml a.xsl"];
  const outcomes = await Promise.all(runs.map((line) => command(root, ...line.split(" "))));
  expect(outcomes.map(({ status }) => status)).toEqual([1, 1, 0, 0]);
  expect(outcomes[3]).toMatchObject({ stdout: "\na", stderr: expect.stringMatching(/warning: a.xsl:\d.*\$gone/) });
});

test("migrate lets flaws pass, and runs as 1.0 what only declares a later version", async () => {
  const root = folderWith({
    "flawed.xsl": FLAWED,
    "label.xsl": textSheet(`<xsl:value-of select="1 + '1'"/>`, "", "2.0"),
    "later.xsl": textSheet('<xsl:value-of select="1 to 2"/>', "", "2.0"),
    "a.aspx": ["label", "later"].map((name) => `<asp:Xml TransformSource="${name}.xsl" runat="server"/>`).join(""),
  });
  const { stdout } = await command(root, "migrate", ".");
  expect(stdout.match(/transformSource.*/g)).toEqual([
    'transformSource="label.xsl" engine="xslt1" whitespace="strip" />',
    'transformSource="later.xsl" whitespace="strip" />',
  ]);
  expect(stdout).toMatch(/label.xsl: runs as it is\n.*engine: "xslt1"/);
  expect(stdout).toMatch(/flawed.xsl: runs as it is\n +Flaw.*flawed.xsl:\d.*\$gone/);
});

test("infer prints a schema that check accepts, and replaces no sample", async () => {
  const root = folderWith({ "xml/a.xml": "<r><n>1</n></r>", "xml/b.xml": '<r xmlns:m="urn:m"><m:x/></r>' });
  writeFileSync(path.join(root, "one.xsd"), (await command(root, "infer", "xml/a.xml", "xml/b.xml")).stdout);
  expect((await command(root, "infer", "xml", "-o", "xsd/my list.xsd")).stderr).toContain("my list.2.xsd");
  for (const schema of ["one.xsd", "xsd/my list.xsd"])
    expect(await command(root, "check", "xml", "--schema", schema)).toMatchObject({ status: 0 });
  expect(await command(root, "infer", "xml", "-o", "xml/a.xml")).toMatchObject({ status: 1 });
  expect(read(root, "xml/a.xml")).toBe("<r><n>1</n></r>");
});

test("infer reads standard input, and names a broken sample's line", async () => {
  const root = folderWith({ "bad.xml": "<r>\n<a></r>" });
  expect((await finish(start(root, "infer", "-"), "<r>1.5</r>")).stdout).toContain('name="r" type="xs:decimal"');
  expect(await command(root, "infer", "bad.xml")).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("bad.xml:2"),
  });
});

test("check takes several schemas, a catalog and includes, and a warning does not fail it", async () => {
  const rules = (flag) =>
    `<schema xmlns="http://purl.oclc.org/dsdl/schematron"><pattern><rule context="p"><report id="${flag}" flag="${flag}" test="1">Found.</report></rule></pattern></schema>`;
  const root = folderWith({
    "book.xml": '<book><include xmlns="http://www.w3.org/2001/XInclude" href="urn:part"/></book>',
    "part.xml": "\n<p/>",
    "catalog.xml":
      '<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog"><uri name="urn:part" uri="part.xml"/></catalog>',
    "a.sch": rules("warning"),
    "b.sch": rules("fatal"),
  });
  const reading = ["book.xml", "--xinclude", "--catalog", "catalog.xml", "--schema", "a.sch"];
  expect(await command(root, "check", ...reading)).toMatchObject({
    status: 0,
    stdout: expect.stringContaining("[warning] Found."),
  });
  for (const tool of [["check"], []])
    expect((await command(root, ...tool, ...reading, "--phase", "none")).stderr).toContain('the phase "none"');
  const { status, stderr } = await command(root, ...reading, "--schema", "b.sch");
  expect(status).not.toBe(0);
  expect(stderr).toContain("part.xml:2:1");
});
