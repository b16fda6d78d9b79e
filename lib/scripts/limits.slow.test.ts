// Each script would run for ever or take all memory. It runs in a process with a small heap, which must outlive it.
import { spawnSync } from "node:child_process";
import { expect, it } from "vitest";
import { stylesheetFor } from "../extensions/testing/evaluate.js";

const USINGS = ["Collections.Generic", "IO", "Linq", "Web"].map((name) => `<ms:using namespace="System.${name}"/>`);
const LONG = "var s = new string('a', 10000000);";

function outcomeOf(language: string, code: string, timeoutMs: number) {
  const block = `<ms:script implements-prefix="app" language="${language}">${USINGS.join("")}<![CDATA[${code}]]></ms:script>`;
  const options = {
    documentContent: "<r/>",
    transformContent: stylesheetFor("app:f()", block),
    allow: { scripts: true },
    limits: { timeoutMs },
  };
  const program = `import { transform } from "next-xml-transform/core";
    console.log(await transform(${JSON.stringify(options)}).then(({ text }) => text, ({ code, message }) => code ?? message));`;
  const args = ["--max-old-space-size=256", "--input-type=module", "-e", program];
  const { stdout, signal } = spawnSync(process.execPath, args, { encoding: "utf8", timeout: timeoutMs + 10_000 });
  return signal ?? stdout.trim();
}

it.each([
  "var m = new MemoryStream(); var b = new byte[1000000]; for (;;) m.Write(b, 0, b.Length);",
  "var m = new MemoryStream(); m.Position = int.MaxValue - 1; m.WriteByte(1);",
  `${LONG} var w = new StreamWriter(new MemoryStream()); for (;;) w.Write(s);`,
  `${LONG} var b = new StringBuilder(); for (;;) b.Append(s).ToString().IndexOf('b');`,
  "var s = \"é€\"; for (;;) { s += s; s.IndexOf('b'); }",
  "var l = new List<int[]>(); for (;;) l.Add(new int[3000000]);",
  "var l = new List<int>(); for (;;) l.Add(1);",
  "var l = new List<int> { 1 }; for (;;) l.AddRange(l);",
  "var h = new HashSet<int>(); for (int n = 0; ; n++) h.Add(n);",
  "var a = new int[40000, 40000];",
  "var a = new P[4000000]; var b = new P[4000000];",
  "Enumerable.Range(0, int.MaxValue).ToArray();",
  'string.Join("", Enumerable.Repeat(new string(\'a\', 100000), 4000)).IndexOf("b");',
  `${LONG} s.ToCharArray();`,
  `${LONG} s.Split('a');`,
  "var s = new string('a', 20000); s.Replace(\"a\", s).IndexOf('b');",
  "var s = new string('a', 20000); Regex.Replace(s, \"a\", s).IndexOf('b');",
  `${LONG} Regex.Matches(s, "a").Count.ToString();`,
  "string.Format(string.Concat(Enumerable.Repeat(\"{0,999999}\", 400)), 1).IndexOf('b');",
  "HttpUtility.HtmlEncode(new string('<', 20000000));",
  'var d = new XmlDocument(); d.LoadXml("<a/>"); for (var e = d.DocumentElement; ; ) e.AppendChild(e.Clone());',
])("refuses the memory for %s", (body) => {
  expect(outcomeOf("C#", `struct P { int a, b, c, d, e, f; } void f() { ${body} }`, 40_000)).toBe("limit");
});

it.each([
  `${LONG} for (;;) s.ToUpper();`,
  `${LONG} var t = new string('a', 9999999) + "b"; while (s != t) {}`,
  "Enumerable.Range(0, int.MaxValue).SelectMany(n => Enumerable.Range(0, int.MaxValue)).Count();",
  "var a = new int[2000000]; for (;;) Array.IndexOf(a, 1);",
  "var a = new int[2000000]; for (;;) Array.Sort(a);",
  "var s = new Stack<int>(new int[2000000]); for (;;) { s.Push(1); s.Pop(); }",
  "(\"a\" + new string('\\u0301', 1000000) + new string('\\u0316', 1000000)).Normalize(); for (;;) {}",
])("ends in time: %s", (body) => {
  expect(outcomeOf("C#", `void f() { ${body} }`, 1500)).toMatch(/^(?:timeout|limit)$/);
});

it.each([
  ["var all = []; for (;;) all.push({ n: [1, 2, 3] });", 40_000, "limit"],
  ["var all = []; for (;;) all.push(Buffer.alloc(5e7, 1));", 40_000, "limit"],
  ["return Promise.resolve().then(function () { for (;;); });", 500, "timeout"],
  ["return new Promise(function () { setTimeout(function () { while (true) {} }); });", 500, "timeout"],
])("ends the JScript %s", (body, timeoutMs, expected) => {
  expect(outcomeOf("JScript", `function f() { ${body} }`, timeoutMs)).toBe(expected);
});
