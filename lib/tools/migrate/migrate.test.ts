import path from "node:path";
import { transformSync } from "esbuild";
import iconv from "iconv-lite";
import { describe, expect, it } from "vitest";
import { folderWith } from "../../core/testing/fixtures.js";
import { planApp } from "./app/plan-app.js";
import { inspectTarget } from "./app/target.js";
import { Site } from "./site/site.js";

const SHEET = '<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"/>';
const DATA = { "a.xml": "<a/>", "b.xml": "<b/>", "a.xsl": SHEET };
const XML = '<asp:Xml ID="X" runat="server" DocumentSource="a.xml" TransformSource="a.xsl" />';

async function migrate(files: Record<string, string | Uint8Array>, app: Record<string, string> = {}) {
  const plan = await planApp(new Site(folderWith({ ...DATA, ...files })), inspectTarget(folderWith(app)));
  const modules = [...plan.files].filter(([name, text]) => /\.tsx?$/.test(name) && typeof text === "string");
  // Whatever the site holds, the code must parse.
  for (const [name, text] of modules) transformSync(text, { loader: "tsx", sourcefile: name });
  const code = (ending: string) => modules.find(([name]) => name.endsWith(ending))?.[1].replace(/\s+/g, " ");
  const todos = plan.outcomes.flatMap(({ todos }) =>
    todos.map(({ file, line, message }) => `${file}:${line}: ${message}`),
  );
  return { ...plan, code, todos, names: [...plan.files.keys()] };
}

async function page(markup: string, more = {}) {
  const { code, todos } = await migrate({ "p.aspx": markup, ...more });
  return { jsx: code("p/page.tsx") ?? code("p/route.ts"), todos };
}

const csharp = (body: string, members = "") => `<%@ Page Language="C#" %><script runat="server">${members}
  void Page_Load(object sender, EventArgs e) { ${body} }</script>`;
const basic = (body: string) =>
  `<%@ Page Language="VB" %><script runat="server">\nSub Page_Load()\n${body}\nEnd Sub\n</script>`;
const withParams = (body: string, members = "") =>
  csharp(`var a = new XsltArgumentList(); ${body} X.TransformArgumentList = a;`, members) + XML;

describe("markup", () => {
  it.each([
    [
      '<asp:HyperLink runat=server NavigateUrl="~/P.aspx?a#b" Target=_top CssClass=c>Go</asp:HyperLink>',
      '<a target="_top" className="c" href="/p?a#b">Go</a>',
    ],
    [
      '<asp:Label runat="server" AssociatedControlID="n" Text="A &amp;amp; B" ForeColor="Red"/>',
      '<label htmlFor="n" style={{ color: "red" }}>A &amp; B</label>',
    ],
    ['<asp:Literal runat="server" Mode="Encode" Text="<b>"/>', "&lt;b&gt;"],
    [
      '<asp:Panel runat="server" Width="20"><div>a</div><div runat="server"><div>b</div>c</div></asp:Panel>d',
      "<div> <div>b</div> c </div> </div> d",
    ],
    [
      '<asp:UpdatePanel runat="server"><ContentTemplate><i>a</i></ContentTemplate></asp:UpdatePanel>',
      "<div> <i>a</i> </div>",
    ],
    [
      `<a href='<%= ResolveUrl("~/A.xml") %>' title="<%: DateTime.Now.Year %>!">a</a>`,
      `href="/a.xml" title={\`\${new Date().getFullYear()}!\`}`,
    ],
    ['<%@ Page Title="A<b>" %><h1><%: Page.Title %></h1>', "<h1>A&lt;b&gt;</h1>"],
    [`<table>${XML}</table>`, "<table> <tbody> <XmlTransform"],
    [`<%-- ${XML} --%><p>a<p>b`, "<body> <p>a</p> <p>b</p> </body>"],
    ['<asp:Xml runat="server" TransformSource="a.xsl"> <a b="1"/></asp:Xml>', 'documentContent={"<a b=\\"1\\"/>"}'],
    ['<!-- #include file="part.inc" -->', "<b>included</b>"],
    [
      '<%@ Page Theme="blue" MetaKeywords="a" %>',
      'content="a" /> <link rel="stylesheet" href="/App_Themes/Blue/b.css" />',
    ],
    [
      `<%@ Page ContentType="text/xml" Culture="de-DE" %>${XML}`,
      'locale: "de-DE", whitespace: "strip", headers: { "Content-Type": "text/xml" }',
    ],
    [
      '<a href="javascript:go()" tabindex=x>a</a>',
      '<LegacyTag as="a" tabIndex="x" attributes={{ href: "javascript:go()" }}>',
    ],
  ])("converts %s", async (markup, expected) => {
    expect(await page(markup, { "part.inc": "<b>included</b>", "App_Themes/Blue/b.css": "" })).toEqual({
      jsx: expect.stringContaining(expected),
      todos: [],
    });
  });

  it.each([
    ['\n<asp:GridView runat="server"><Columns>secret</Columns></asp:GridView>', "p.aspx:2: <asp:GridView"],
    [`<asp:Panel runat="server" Visible="false">secret\n${XML}</asp:Panel>`, "p.aspx:2: <asp:Xml"],
    ['<umbraco:Macro Alias="Menu" runat="server"/>', "p.aspx:1: <umbraco:Macro"],
    [`<meta name="a" content='<umbraco:Item field="b" runat="server" />'>`, "p.aspx:1: <umbraco:Item"],
    ["<select><option <%= Chosen %>>a</select>", "p.aspx:1: <%= Chosen %>"],
    ["<p>\n<% if (User.IsAdmin) { %>a<% } %>", "p.aspx:2: <% if (User.IsAdmin) { %>"],
    ['<%@ Page Language="C#" %><script>var a = "<%= Request["a"] %>";</script>', "inside a tag, a script"],
    ['<%@ Page Language="C#" %><a onclick="go(<%= Request["a"] %>)">a</a>', "inside a tag, a script"],
    ['<asp:Label runat="server" Text="<%$ Resources:A, B %>"/>', "Resources:A"],
    ['<asp:Xml runat="server" DocumentSource="../a.xml"/>', "outside the site"],
    ['<asp:Xml runat="server" DocumentSource="p.aspx" TransformSource="a.xsl"/> & ', "It fails"],
    ['<%@ Page MasterPageFile="~/gone.master" %>', "gone.master is missing"],
    ['<!-- #include file="p.aspx" -->', "includes itself"],
  ])("marks and reports %s", async (markup, expected) => {
    const { jsx, todos } = await page(markup);
    expect(todos.join("\n")).toContain(expected);
    for (const todo of todos) expect(jsx).toContain(`TODO ${todo}`);
    expect(jsx).not.toMatch(/secret|query\(/);
  });

  it("keeps the site's text from becoming code", async () => {
    const text = `*/ ran() /* \${ran()} \`+ran()+\` \\"+ran()+\\" {ran()} \u2028ran()//`;
    const escaped = text.replaceAll('"', "&quot;");
    const { files } = await migrate({
      "p.aspx": `<%@ Page Title="${escaped}" %><!-- ${text} --><p title="${escaped}" onclick="${escaped}" style="${escaped}">${text}</p>
        <pre>\n${text}\n</pre><script>\n${text}</script><x:y runat="server" a="${escaped}"/><% ${text} %>`,
      "*/ran()'`.aspx": "<%= a %>",
    });
    for (const [name, code] of [...files].filter(([name]) => name.endsWith("page.tsx"))) {
      const script = transformSync(code, { loader: "tsx", format: "cjs", jsxFactory: "h", jsxFragment: "h" }).code;
      const module = { exports: {} };
      // `ran` is not defined, so a call of it would throw.
      new Function("module", "require", "h", script)(
        module,
        () => ({}),
        (...parts) => parts,
      );
      expect(module.exports.default(), name).toBeDefined();
    }
  });

  it.each([
    ["UTF-16", Buffer.from("\uFEFF<p>Привет</p>", "utf16le"), {}],
    [
      "a meta element",
      iconv.encode('<meta http-equiv="Content-Type" content="text/html; charset=koi8-r"><p>Привет</p>', "koi8-r"),
      {},
    ],
    ["its directive", iconv.encode("<%@ Page CodePage=1251 %><p>Привет</p>", "cp1251"), {}],
    [
      "web.config",
      iconv.encode("<p>Привет</p>", "cp1251"),
      { "web.config": '<configuration><globalization fileEncoding="windows-1251"/></configuration>' },
    ],
  ])("reads a page by %s", async (_, bytes, more) => {
    expect((await page(bytes, more)).jsx).toContain("<p>Привет</p>");
  });

  it("ends on markup that never does", async () => {
    expect((await page(`${"<font>".repeat(3000)}deep${'<a b="'.repeat(200)}<%`)).jsx).toContain("deep");
  });
});

describe("code", () => {
  it.each([
    [
      withParams(
        'a.AddParam("n", "", 5); a.AddParam("a-b", "urn:x", true); a.AddParam("s", string.Empty, "a" + @"\\");',
      ),
      'params={{ n: 5, "{urn:x}a-b": true, s: "a\\\\" }}',
    ],
    [
      withParams('if (Request.QueryString["id"] != null) a.AddParam("id", "", Request.QueryString["id"]);'),
      'params={{ id: query("id") }}',
    ],
    [
      withParams('string s = Request["s"]; if (string.IsNullOrEmpty(s)) s = "x"; a.AddParam("s", "", s.ToLower());'),
      '(query("s") || "x").toLowerCase()',
    ],
    [withParams('a.AddParam("n", "", int.Parse(Request.Params["n"] ?? "1"));'), 'Number(query("n") ?? "1")'],
    [
      withParams(
        "Add(a, Kind);",
        'const string Kind = "k"; void Add(XsltArgumentList to, string v) { to.AddParam("k", "", $"{v}!"); }',
      ),
      '{ k: "k!" }',
    ],
    [
      csharp('if (!IsPostBack) { X.DocumentSource = Path.Combine(Server.MapPath("~"), "B.XML"); }') + XML,
      'documentSource="site/b.xml"',
    ],
    [
      csharp('if (Request["v"] == "b") X.DocumentSource = "b.xml";') + XML,
      'documentSource={query("v") === "b" ? "site/b.xml" : "site/a.xml"}',
    ],
    [
      `${csharp(
        'var d = new XmlDocument(); d.Load(MapPath("b.xml")); var t = new XslTransform(); t.Load(MapPath("a.xsl")); X.Document = d; X.Transform = t;',
      )}<asp:Xml ID="X" runat="server"/>`,
      'documentSource="site/b.xml" transformSource="site/a.xsl"',
    ],
    [csharp('X.Visible = Request["show"] != null; Title = "T";') + XML, '{(query("show") !== undefined) && '],
    [
      `${csharp(
        'var t = new XslCompiledTransform(); t.Load(MapPath("a.xsl")); using (var w = new StringWriter()) { t.Transform(MapPath("b.xml"), null, w); L.Text = w.ToString(); }',
      )}<i><asp:Literal ID="L" runat="server"/></i>`,
      '<i> <XmlTransform documentSource="site/b.xml"',
    ],
    [
      `${csharp(
        'var t = new XslCompiledTransform(); t.Load(MapPath("a.xsl")); t.Transform(XmlReader.Create(MapPath("b.xml")), XmlWriter.Create(Response.OutputStream)); Response.End();',
      )}<p>unseen`,
      'createXmlRoute({ documentSource: "site/b.xml"',
    ],
    [
      '<%@ Page Language="C#" %><i><% var t = new XslCompiledTransform(); t.Load(MapPath("a.xsl")); t.Transform(MapPath("b.xml"), null, Response.Output); %></i>',
      "<i> <XmlTransform",
    ],
    [
      basic(
        'Dim a As New XsltArgumentList\nIf Not Request("id") Is Nothing Then\na.addparam("id", "", Request("id"))\nEnd If\nx.TransformArgumentList = a',
      ) + XML,
      'params={{ id: query("id") }}',
    ],
    [
      basic(
        'Dim d As New System.Xml.XmlDocument() : d.Load(Server.MapPath("~/" & "b.xml")) \' "c.xml"\nMe.X.Document = d',
      ) + XML,
      'documentSource="site/b.xml"',
    ],
  ])("follows %s", async (markup, expected) => {
    expect(await page(markup)).toEqual({ jsx: expect.stringContaining(expected), todos: [] });
  });

  it.each([
    [
      withParams('a.AddParam("u", "", Session["u"]);'),
      'p.aspx:2: This code is not converted: a.AddParam("u"',
      "params=",
    ],
    [withParams('if (User.IsInRole("a")) a.AddParam("admin", "", true);'), "if (User.IsInRole", "params="],
    [withParams('a.AddExtensionObject("urn:a", new Helper());'), "AddExtensionObject", "params="],
    [csharp('X.DocumentSource = Request["file"] + ".xml";') + XML, "is not constant", "<XmlTransform"],
    [csharp("X.Visible = User.IsAdmin;") + XML, "whether it is visible", "<XmlTransform"],
    [
      csharp('var d = new XmlDocument(); d.Load("a.xml"); d.RemoveAll(); X.Document = d;') +
        '<asp:Xml ID="X" runat="server"/>',
      "no document",
      "<XmlTransform",
    ],
    [
      basic("For Each n In list\nX.DocumentSource = n\nNext\nDb.Open") + XML,
      "p.aspx:6: This code is not converted: Db.Open",
      "{n}",
    ],
  ])("reports %s", async (markup, expected, absent) => {
    const { jsx, todos } = await page(markup);
    expect(todos.join("\n")).toContain(expected);
    expect(jsx).not.toContain(absent);
  });

  it.each([
    ["p.aspx.cs", "class P : Site.SecurePage {}"],
    ["p.aspx.vb", "Class P\nInherits Site.SecurePage\nEnd Class"],
  ])("reports the base class in %s", async (file, code) => {
    expect((await page("<p>", { [file]: code })).todos).toEqual([
      expect.stringContaining("base class Site.SecurePage"),
    ]);
  });

  it("makes a route of a handler", async () => {
    const { code } = await migrate({
      "Feed.ashx": `<%@ WebHandler Language="C#" Class="Feed" %>\nusing System.Web;\npublic class Feed : IHttpHandler {
        public void ProcessRequest(HttpContext context) { var t = new XslCompiledTransform(); t.Load(context.Server.MapPath("a.xsl"));
          t.Transform(context.Server.MapPath("a.xml"), null, context.Response.Output); }
        public bool IsReusable { get { return false; } } }`,
    });
    expect(code("feed/route.ts")).toContain('documentSource: "site/a.xml"');
    expect(code("old-urls-table.ts")).toContain('"/feed.ashx": "/feed"');
  });
});

describe("master pages", () => {
  const content = (id: string, markup: string) =>
    `<asp:Content ContentPlaceHolderID="${id}" runat="server">${markup}</asp:Content>`;
  const slot = (id: string) => `<asp:ContentPlaceHolder ID="${id}" runat="server"/>`;
  const files = {
    "Site.master": `<html><head><title>${slot("T")} - Site</title></head><body>${slot("Main")}</body></html>`,
    "Inner.master": `<%@ Master MasterPageFile="Site.master" %>${content("T", slot("T2"))}${content("main", `<nav/>${slot("Body")}`)}`,
    "a/p.aspx": `<%@ Page MasterPageFile="../inner.master" %>${content("T2", "Mine")}${content("Body", "<p>a</p>")}`,
  };

  it("become nested layouts, and their titles the page's metadata", async () => {
    const { code } = await migrate(files);
    expect(code("app/(site)/layout.tsx")).toContain("<body>{children}</body>");
    expect(code("app/(site)/(inner)/layout.tsx")).toContain("<nav>{children}</nav>");
    expect(code("app/(site)/(inner)/a/p/page.tsx")).toContain('{ title: "Mine - Site" }');
  });

  it("fit into an app that has a layout, a page and cacheComponents", async () => {
    const app = {
      "src/app/layout.tsx": "",
      "src/app/page.tsx": "",
      "next.config.ts": "export default { cacheComponents: true }",
    };
    const { code, names } = await migrate({ ...files, "Default.aspx": '<%= Request("a") %>' }, app);
    expect(code("src/app/(site)/layout.tsx")).toMatch(/"use cache"; return children;/);
    expect(names).toEqual(expect.arrayContaining(["src/proxy.ts", "src/app/(pages)/default/loading.tsx"]));
    expect(code("old-urls-table.ts")).not.toContain('"/":');
  });

  it("may contain themselves, as may user controls", async () => {
    const { todos } = await migrate({
      "a.master": `<%@ Master MasterPageFile="a.master" %>${content("A", `<b/>${slot("A")}`)}`,
      "c.ascx": '<%@ Register TagPrefix="u" TagName="c" Src="c.ascx" %><u:c runat="server"/>',
      "p.aspx": `<%@ Page MasterPageFile="a.master" %><%@ Register TagPrefix="u" TagName="c" Src="c.ascx" %>${content("A", '<u:c runat="server"/>')}`,
    });
    expect(todos.filter((todo) => todo.includes("contains itself"))).toHaveLength(2);
  });
});

it("makes public only what browsers had a use for", async () => {
  const hidden = [
    "App_Data/a.png",
    "x/app_data/a.xml",
    "Bin/a.js",
    "web.config.txt",
    "key.pfx",
    ".git/a.txt",
    "Staff/a.pdf",
    "p.aspx.cs",
  ];
  const { names, outcomes } = await migrate({
    ...Object.fromEntries([...hidden, "a.png", "Staff/p.aspx"].map((name) => [name, ""])),
    "Staff/Web.config":
      '<configuration><authorization><allow roles="staff"/><deny users="*"/></authorization></configuration>',
    "p.aspx": `${XML}<a href="b.xml">b</a><img src="App_Data/a.png">`,
  });
  expect(names.filter((name) => name.startsWith("public/")).map((name) => path.posix.relative("public", name))).toEqual(
    ["a.png", "b.xml"],
  );
  expect(outcomes.find(({ source }) => source === "Staff/p.aspx")?.route).toBeUndefined();
});
