import { expect, it } from "vitest";
import { compile, transform } from "../core/index.js";
import { DOCUMENT, evaluate, stylesheetFor } from "../extensions/testing/evaluate.js";
import { failureOf } from "../xml/testing/read.js";

const allow = { scripts: true };
const block = (code: string, language = "JScript", children = "", prefix = "ms") =>
  `<${prefix}:script implements-prefix="app" language="${language}">${children}<![CDATA[${code}]]></${prefix}:script>`;
const BASIC = block("Function f()\nReturn Now\nEnd Function", "VB", '<ms:assembly name="Shop"/>');

it.each([
  ["item and length", "app:f(//n)", block("function f(l) { return l.length + l.item(1).text + l.item(9); }"), "31null"],
  ["nextNode", "app:f(//n)", block("function f(l) { s = ''; while (n = l.nextNode()) s += n.text; return s; }"), "313"],
  [
    "Enumerator",
    "app:f(//t)",
    block(
      "function f(l) { var s = ''; for (var e = new Enumerator(l); !e.atEnd(); e.moveNext()) s += e.item().nodeName; return s; }",
    ),
    "tt",
  ],
  [
    "selectSingleNode",
    "app:f(/)",
    block("function f(l) { var d = l.item(0); return d.selectSingleNode('//s[2]').xml + d.selectSingleNode('x'); }"),
    '<s xmlns:p="urn:p">ab</s>null',
  ],
  [
    "navigation",
    "app:f(/r)",
    block(
      "function f(l) { var r = l[0]; return [r.getAttribute('id'), r.firstChild.nextSibling.text, r.lastChild.nextSibling, r.getElementsByTagName('d').length, r.firstChild.parentNode === r].join(); }",
    ),
    "top,1,,2,true",
  ],
  ["returned nodes", "count(app:f(/r) | //n)", block("function f(l) { return l.item(0).selectNodes('n | t'); }"), "5"],
  ["a returned Date", "app:f()", block("function f() { return new Date(0); }"), "1970-01-01T00:00:00.000Z"],
  [
    "a shared scope",
    "app:g()",
    block("var a = 1; function f() { return a; }") + block("const g = () => f() + 1;", "JavaScript"),
    "2",
  ],
  [
    "TypeScript",
    "app:f(2)",
    block("enum E { A = 3 } export function f(n: number): number { return n * E.A; }", "TypeScript", "", "xp"),
    "6",
  ],
  [
    "types beside what strict mode forbids",
    "app:f()",
    block("function f() : int { var n : int = 010; var n : int; with (Math) return max(n, 1); }"),
    "8",
  ],
  ["JScript.NET's types", "app:f('a')", block("function f(s : String) : String { t = s + s; return t; }"), "aa"],
  ["async functions", "app:f()", block("async function f() { return await 1; }", "JavaScript"), "1"],
  [
    "modules",
    "app:f()",
    block(
      "function f() { return basename('a/b') + require('node:path').extname('c.d'); }",
      "JavaScript",
      '<ms:using namespace="node:path"/><ms:using namespace="System.Text"/>',
    ),
    "b.d",
  ],
  [
    "function-available",
    "concat(function-available('app:f'), function-available('app:eval'), function-available('app:require'))",
    block("function f() {}"),
    "truefalsefalse",
  ],
  ["VB that is not called", "function-available('app:f')", BASIC, "false"],
  ["a broken block that is not called", "1", block("function f( {"), "1"],
])("supports %s", async (_, expression, blocks, expected) => {
  expect(await evaluate(expression, { allow }, blocks)).toBe(expected);
});

it("gives each transform a fresh scope", async () => {
  const script = block("function f() { count = typeof count == 'undefined' ? 1 : count + 1; return count; }");
  const sheet = await compile({ transformContent: stylesheetFor("concat(app:f(), app:f())", script) });
  const run = async () => (await transform({ documentContent: DOCUMENT, transform: sheet, allow })).text;
  expect([await run(), await run()]).toEqual(["12", "12"]);
});

it("lets an extension object replace a block", async () => {
  const extensions = { "urn:app": { f: () => "object" } };
  expect(await evaluate("app:f()", { extensions }, BASIC)).toBe("object");
  expect(await evaluate("app:f()", { extensions, allow }, block("function f() { return 'script'; }"))).toBe("object");
});

it.each([
  ["scripts that are off", block("function f() {}"), {}, "allow.scripts"],
  ["VB", BASIC, allow, "extension object"],
  ["a missing function", block("function g() {}"), allow, "It has: g."],
  ["a syntax error", block("function f() {\n  return (;\n}"), allow, "(line 4)"],
  ["a throw", block("function f() { throw new Error('oh no'); }"), allow, "oh no"],
  ["a missing module", block("function f() {}", "JavaScript", '<ms:assembly href="./none.js"/>'), allow, "./none.js"],
])("explains %s", async (_, blocks, allowed, advice) => {
  const error = await failureOf(() => evaluate("app:f()", { allow: allowed }, blocks));
  expect([error.code, error.line]).toEqual(["extension", 2]);
  expect(error.reason).toContain(advice);
});

it.each([
  ["a function", "app:f()", "function f() { for (;;) try { while (true); } catch (e) {} }"],
  ["top-level code", "app:f()", "function f() {} while (true);"],
  ["a call after an await", "app:f(app:g())", "async function g() {} function f() { while (true); }"],
])("stops an endless loop in %s", async (_, expression, code) => {
  const error = await failureOf(() => evaluate(expression, { allow, limits: { timeoutMs: 300 } }, block(code)));
  expect(error.code).toBe("timeout");
  expect(await evaluate("app:f()", { allow }, block("function f() { return 1; }"))).toBe("1");
});
