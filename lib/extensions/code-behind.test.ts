import { mkdirSync, mkdtempSync, realpathSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join, relative } from "node:path";
import { expect, it, onTestFinished } from "vitest";
import { transform } from "../core/index.js";
import { failureOf } from "../xml/testing/read.js";
import { DOCUMENT, stylesheetFor } from "./testing/evaluate.js";

function site(files: Record<string, string>) {
  const root = realpathSync(mkdtempSync(join(tmpdir(), "code-behind-")));
  onTestFinished(() => rmSync(root, { recursive: true }));
  const write = (path: string, content: string) => {
    mkdirSync(dirname(join(root, path)), { recursive: true });
    writeFileSync(join(root, path), content);
  };
  for (const [path, content] of Object.entries({ "news.xsl": stylesheetFor("code:f()"), ...files }))
    write(path, content);
  const run = () => transform({ root, documentContent: DOCUMENT, transformSource: "news.xsl" });
  return { root, write, run, text: async () => (await run()).text };
}

it.each([
  ["TypeScript", "news.xsl.ts", "export const f = (): string => 'N';"],
  ["an ES module", "news.xsl.js", "const v = await 'N'; export function f() { return v; }"],
  ["an .mjs file", "news.xsl.mjs", "export const f = () => 'N';"],
  ["CommonJS", "news.xsl.js", "module.exports = { f: () => 'N' };"],
])("loads %s, and sees an edit", async (_, path, code) => {
  const { write, text } = site({ [path]: code });
  expect(await text()).toBe("N");
  write(path, code.replace("N", "edited"));
  expect(await text()).toBe("edited");
});

it.each([
  ["lib/v.ts", "./lib/v.js", "export default 'N' as string;"],
  ["lib/v.js", "./lib/v.js", "export default 'N';"],
  ["lib/v.cjs", "./lib/v.cjs", "module.exports = 'N';"],
  ["lib/v.json", "./lib/v.json", '["N"]'],
  ["lib/v.ts", "@/lib/v", "export default 'N';"],
])("depends on %s imported as %s", async (path, specifier, code) => {
  const { root, write, run, text } = site({
    "package.json": '{"type":"module"}',
    "tsconfig.json": '{"compilerOptions":{"paths":{"@/*":["./*"]}}}',
    "news.xsl.ts": `import v from "${specifier}"; export const f = () => String(v);`,
    [path]: code,
  });
  const first = await run();
  expect(first.text).toBe("N");
  expect(first.dependencies.map((file) => relative(root, file).replaceAll("\\", "/"))).toContain(path);
  write(path, code.replace("N", "edited"));
  expect(await text()).toBe("edited");
});

it("keeps a module's state until it is edited, and imports packages", async () => {
  const { text } = site({
    "node_modules/step/package.json": '{"type":"module","exports":"./index.js"}',
    "node_modules/step/index.js": "export default 2;",
    "news.xsl.ts": "import step from 'step'; let n = 0; export const f = () => (n += step);",
  });
  expect([await text(), await text()]).toEqual(["2", "4"]);
});

it("evaluates re-exports, diamonds and cycles in order, each file once", async () => {
  const { text } = site({
    "news.xsl.ts":
      "import { b } from './index.js'; import { c } from './c.js'; const all = b + c; export const f = () => all;",
    "index.js": "export { b } from './b.js';",
    "b.js": "import { next } from './d.js'; export const b = 'b' + next();",
    "c.ts": "import { next } from './d.js'; export const c = 'c' + next();",
    "d.js": "import './b.js'; let n = await 0; export const next = () => ++n;",
  });
  expect(await text()).toBe("b1c2");
});

it("leaves a linked copy of this package to Node", async () => {
  const { root, run } = site({
    "linked/package.json": '{"type":"module","exports":{"./core":"./dist/lib/core/index.js"}}',
    "linked/dist/lib/core/index.js": "export const name = 'linked';",
    "node_modules/.keep": "",
    "news.xsl.ts": "import { name } from 'next-xml-transform/core'; export const f = () => name;",
  });
  symlinkSync(join(root, "linked"), join(root, "node_modules/next-xml-transform"), "junction");
  const { text, dependencies } = await run();
  expect(text).toBe("linked");
  expect(dependencies.map((file) => relative(root, file)).sort()).toEqual(["news.xsl", "news.xsl.ts"]);
});

it("replaces a C# block", async () => {
  const script = '<ms:script implements-prefix="app" language="C#">public string f() {}</ms:script>';
  const { text } = site({
    "news.xsl": stylesheetFor("app:f()", script),
    "news.xsl.ts": "export const f = () => 'ts';",
  });
  expect(await text()).toBe("ts");
});

it("reports a module that does not load, and recovers", async () => {
  const { write, text } = site({ "news.xsl.ts": "export { f } from './later.js';" });
  const error = await failureOf(text);
  expect(error.code).toBe("extension");
  expect(error.reason).toContain("./later.js");
  write("later.ts", "export const f = () => 'found';");
  expect(await text()).toBe("found");
});
