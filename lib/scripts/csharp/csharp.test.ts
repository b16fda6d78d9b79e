import { mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { afterAll, describe, expect, it } from "vitest";
import { compile, transform } from "../../core/index.js";
import { DOCUMENT, evaluate, stylesheetFor } from "../../extensions/testing/evaluate.js";
import { failureOf } from "../../xml/testing/read.js";

const allow = { scripts: true };
/** Its code starts on the stylesheet's line 3. */
const block = (code: string, language = "C#", children = "") =>
  `<ms:script implements-prefix="app" language="${language}">${children}<![CDATA[${code}]]></ms:script>`;
const call = (code: string, options = {}, expression = "app:f()") =>
  evaluate(expression, { allow, ...options }, block(code));

it.each(["C#", "c#", "CSharp", "CS"])("runs a block whose language is %s", async (language) => {
  expect(await evaluate("app:f()", { allow }, block("int f() { return 7 / 2; }", language))).toBe("3");
});

it.each(["xslt1", "xslt3", "saxon"] as const)("runs on the engine %s", async (engine) => {
  const script = block(`int calls;
    string f(XPathNodeIterator nodes, int n) { nodes.MoveNext(); return nodes.Current.Name + nodes.Count + n + ++calls; }
    XPathNodeIterator g(XPathNodeIterator nodes) { nodes.MoveNext(); return nodes.Current.Select("../t"); }`);
  const transformContent = stylesheetFor("concat(app:f(//n, 2.5), app:f(//s, '4'), sum(app:g(//n)))", script);
  expect((await transform({ documentContent: DOCUMENT, transformContent, allow, engine })).text).toBe("n321s2423");
});

it.each(["xslt1", "xslt3", "saxon"] as const)(
  "runs each call once on %s, though the transform waits",
  async (engine) => {
    const transformContent = stylesheetFor(
      "concat(app:f(), app:wait(), app:f(), app:wait(), app:f())",
      block("int n; int f() { return ++n; }"),
    );
    const extensions = { "urn:app": { wait: async () => "-" } };
    expect((await transform({ documentContent: DOCUMENT, transformContent, allow, engine, extensions })).text).toBe(
      "1-2-3",
    );
  },
);

it("makes one class of a namespace's blocks, beside JScript", async () => {
  const blocks = [
    block("string f() { return g().ToString(CultureInfo.InvariantCulture); }"),
    block("double g() { return 1.5; }", "C#", '<ms:using namespace="System.Globalization"/>'),
    block("function h() { return 'js'; }", "JScript"),
  ];
  expect(await evaluate("concat(app:f(), app:h())", { allow }, blocks.join(""))).toBe("1.5js");
});

it("gives each transform fresh fields and the locale's culture", async () => {
  const script = block(`static int a; int b = 10;
    string f() { string text = ++a + " " + ++b + " " + 1.5 + ";";
      System.Threading.Thread.CurrentThread.CurrentCulture = new System.Globalization.CultureInfo("en-US"); return text; }`);
  const sheet = await compile({ transformContent: stylesheetFor("concat(app:f(), app:f())", script) });
  const run = async () =>
    (await transform({ documentContent: DOCUMENT, transform: sheet, allow, locale: "de-DE" })).text;
  expect([await run(), await run()]).toEqual(["1 11 1,5;2 12 1.5;", "1 11 1,5;2 12 1.5;"]);
});

it("joins thousands of strings in one expression", async () => {
  expect(await call(`int f() { string s = "a"; return (s${" + s".repeat(3000)}).Length; }`)).toBe("3001");
});

it("keeps a block's names and text out of the generated code", async () => {
  const code = `class constructor { public string __proto__ = "\\u2028*/\`\${1}\\""; }
    string f() { var self = new constructor(); string at = self.__proto__, @this = "</script>"; return at + @this; }`;
  expect(await call(code)).toBe("\u2028*/`$" + '{1}"</script>');
});

describe("what is missing", () => {
  const code = `HttpCookie cookie = new HttpCookie("a");
    string f() { return "<" + User(1) + ">"; }
    string User(int n) {
      try { return System.Web.HttpContext.Current.User.Identity.Name; } catch { return "nobody"; } }
    string Fine() { return "fine"; }
    string Cookie() { return cookie.Value; }`;

  it("does not stop the other functions", async () => {
    expect(await call(code, {}, "app:Fine()")).toBe("fine");
  });

  it("is reported at its line, with the export that would replace it, and cannot be caught", async () => {
    const error = await failureOf(() => call(code));
    expect([error.code, error.line]).toEqual(["extension", 6]);
    expect(error.reason).toMatch(/User\(\), which f\(\) uses, needs System.Web.HttpContext.*export a function User/);
    expect((await failureOf(() => call(code, {}, "app:Cookie()"))).reason).toContain("HttpCookie");
  });

  it("can be replaced, for the block's own calls too", async () => {
    const extensions = { "urn:app": { User: (n: number) => `user ${n + 1}` } };
    expect(await call(code, { extensions })).toBe("<user 2>");
    const waiting = { "urn:app": { User: async () => "late" } };
    expect((await failureOf(() => call(code, { extensions: waiting }))).reason).toContain("cannot wait");
  });

  it.each([
    ["a member", 'string f() { return "a".Frobnicate(1); }', "string.Frobnicate(int)"],
    ["a construct", "object f() { return new { a = 1 }; }", "anonymous object"],
    ["a using", "string f() { return CultureInfo.InvariantCulture.Name; }", 'namespace="System.Globalization"'],
    ["a conversion", 'int f() { return "a"; }', "string cannot be converted to int"],
    ["a result", "int f() { }", "return a value"],
    ["a syntax error", "int f() { return 1 +; }", "cannot be translated"],
    ["a brace too many", "int f() { return 1; } } }", "cannot be translated"],
    ["a circle of constants", "const int a = b, b = a; int f() { return a; }", "depends on itself"],
    ["a circle of classes", "class A : B {} class B : A {} object f() { return new A(); }", "depends on itself"],
    ["arguments", "int f(int a) { return a; }", "declared as f(int)"],
  ])("names %s", async (_, source, reason) => {
    const error = await failureOf(() => call(source));
    expect(error.code).toBe("extension");
    expect(error.reason).toContain(reason);
  });
});

it("shows the C# line of an exception", async () => {
  const error = await failureOf(() =>
    call('int f() {\n  return g("x");\n}\nint g(string s) {\n  return int.Parse(s);\n}'),
  );
  expect([error.code, error.line]).toEqual(["extension", 7]);
  expect(error.reason).toContain("System.FormatException");
  expect(error.frame).toContain("int.Parse(s)");
});

it.each([
  ["a loop", "void f() { for (;;) try { while (true) {} } catch {} }", "timeout"],
  ["a goto", "void f() { again: goto again; }", "timeout"],
  ["wide recursion", "int f() { return g(90); } int g(int n) { return n < 2 ? 1 : g(n - 1) + g(n - 2); }", "timeout"],
  ["deep recursion", "int f() { try { return f() + 1; } catch { return 0; } }", "limit"],
  ["a regular expression", `bool f() { return Regex.IsMatch(new string('a', 60) + "!", "^(a+)+$"); }`, "timeout"],
  ["a huge array", "int f() { return new int[2000000000].Length; }", "limit"],
  ["a doubling string", 'void f() { for (string s = "a"; ; ) s += s; }', "limit"],
])("stops %s", async (_, source, expected) => {
  expect((await failureOf(() => call(source, { limits: { timeoutMs: 300 } }))).code).toBe(expected);
  expect(await call("int f() { return 1; }")).toBe("1");
});

describe("files", () => {
  const root = realpathSync(mkdtempSync(path.join(tmpdir(), "csharp-")));
  writeFileSync(path.join(root, "note.txt"), "one\r\ntwo");
  afterAll(() => rmSync(root, { recursive: true }));
  const script = block(
    "string f(string name) { try { return IO.File.ReadAllLines(name)[1]; } catch (Exception e) { return e.GetType().Name; } }",
  );
  const read = (name: string) =>
    transform({ documentContent: DOCUMENT, transformContent: stylesheetFor(`app:f('${name}')`, script), root, allow });

  it("are read under the root, and count as dependencies", async () => {
    const { text, dependencies } = await read("note.txt");
    expect([text, dependencies]).toEqual(["two", [path.join(root, "note.txt")]]);
    expect((await read("none.txt")).text).toBe("FileNotFoundException");
  });

  it("are refused outside it, which no script can catch", async () => {
    expect((await failureOf(() => read("../outside.txt"))).code).toBe("access-denied");
  });
});

it.each([
  [
    "static members",
    "return System.Math.Round(2.5) + Convert.ToString(255, 16) + String.Format('{0:N1}', 1234.56);",
    "2ff1,234.6",
  ],
  [
    "objects",
    "var b : StringBuilder = new StringBuilder('a'); b.Append(1).Append(true); b.Length = 3; return b;",
    "a1T",
  ],
  [
    "dates",
    "return DateTime.Parse('2024-02-28').AddDays(1).ToString('d MMM') + new DateTime(2024, 1, 1).DayOfWeek;",
    "29 FebMonday",
  ],
  ["strings", "return 'a,b'.ToUpper().Split(',')[1].PadLeft(3, '0') + (1.5).ToString('F2');", "00B1.50"],
  ["indexers", "var t = new Hashtable(); t['a'] = 2; return t['a'] + t.Count;", "3"],
  ["imports", "return Path.GetExtension('a.txt');", ".txt"],
  [
    "iterators",
    "var s = ''; while (nodes.MoveNext()) s += nodes.Current.Value; return s + nodes.item(1).text;",
    "3131",
  ],
  ["exceptions", "try { Int32.Parse('x'); } catch (e) { return e.name; }", "FormatException"],
])("gives JScript .NET's %s", async (_, body, expected) => {
  const script = block(`import System.IO;\nfunction f(nodes) { ${body} }`, "JScript");
  expect(await evaluate("app:f(//n)", { allow }, script)).toBe(expected);
});

describe("a walk through folders", () => {
  const root = realpathSync(mkdtempSync(path.join(tmpdir(), "csharp-walk-")));
  afterAll(() => rmSync(root, { recursive: true }));
  mkdirSync(path.join(root, "b"));
  for (const name of ["One.XML", "plain", "b/two.xml", "a".repeat(80)]) writeFileSync(path.join(root, name), "");
  for (const [name, target] of [
    ["a", "b"],
    ["x", "."],
    ["b/up", ".."],
  ])
    symlinkSync(target, path.join(root, name));

  it.each([
    ["*.xml", "./One.XML ./a/two.xml ./b/two.xml"],
    ["o?e*", "./One.XML"],
    ["plain.*", "./plain"],
    [`${"*a".repeat(16)}*b`, ""],
  ])("finds %s through links, but not in a circle", async (pattern, expected) => {
    const files = `System.IO.Directory.GetFiles(".", "${pattern}", System.IO.SearchOption.AllDirectories)`;
    expect(await call(`string f() { return string.Join(" ", ${files}); }`, { root })).toBe(expected);
  });
});
