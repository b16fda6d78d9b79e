import { spawnSync } from "node:child_process";
import { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import path from "node:path";
import { describe, expect, it } from "vitest";
import { printing, stylesheet, textSheet } from "../core/testing/fixtures.js";
import { compileIn, outcomeIn, projectWithPackage } from "./testing/project.js";

const ARGS = ["xsl/main.xsl", "-o", "out/main.mjs"];

/** Compiles xsl/main.xsl, and takes its folder away. */
function compiled(main, others = {}, ...flags) {
  const root = projectWithPackage({ "xsl/main.xsl": main, ...others });
  const { status, stderr } = compileIn(root, ...ARGS, ...flags);
  expect(status, stderr).toBe(0);
  for (const name of readdirSync(path.join(root, "xsl")))
    if (!name.endsWith(".js")) rmSync(path.join(root, "xsl", name), { recursive: true });
  return { root, warnings: stderr, run: (options, entry) => outcomeIn(root, options, entry) };
}

const filesIn = (folder) => readdirSync(folder).map((name) => [name, readFileSync(path.join(folder, name), "utf8")]);

describe.each(["1.0", "3.0"])("a module of XSLT %s", (version) => {
  it("is traced through /core, from the source that it carries, and not through /runtime", () => {
    const { run } = compiled(stylesheet('<xsl:template match="a">\n<b/></xsl:template>', version));
    expect(run("trace: true", "core").elements).toMatchObject([
      { name: "b", stylesheet: { file: "xsl/main.xsl", line: 3 } },
    ]);
    expect(run("trace: true").code).toBe("invalid-options");
  });

  it("carries its includes, itself and the files that it names, and finds others from root", () => {
    const values = ["document('words.xml')", "count(document('')/*/*)", "document(concat('../xml/', ., '.xml'))", "$p"];
    const { run, warnings } = compiled(
      printing(`concat(${values.join(", ' ', ")})`, '<xsl:include href="parts/a b.xsl"/>', version),
      {
        "xsl/parts/a b.xsl": stylesheet('<xsl:param name="p"/>', version),
        "xsl/words.xml": Buffer.from('<?xml version="1.0" encoding="ISO-8859-1"?><w>é</w>', "latin1"),
        "xml/1.xml": "<n>here</n>",
        "elsewhere/xml/1.xml": "<n>there</n>",
      },
    );
    expect(warnings).toBe("");
    expect(run('params: { p: "P" }').text).toBe("é 3 here P");
    expect(run('root: "elsewhere"', "core").text).toBe("é 3 there ");
  });

  it("waits for extensions and for code-behind in TypeScript", () => {
    const { run } = compiled(printing("concat(app:f(), code:g())", "", version, 'xmlns:code="urn:code-behind"'), {
      "xsl/main.xsl.ts":
        'import { word } from "./word.js"; export async function g(): Promise<string> { return word; }',
      "xsl/word.ts": 'export const word: string = "behind";',
    });
    expect(run('extensions: { "urn:app": { f: async () => "late " } }').text).toBe("late behind");
  });

  it("goes deeper than the native stack, and keeps to limits", () => {
    const call = (n) => `<xsl:call-template name="down"><xsl:with-param name="n" select="${n}"/></xsl:call-template>`;
    const down = `<xsl:template name="down"><xsl:param name="n"/><xsl:if test="$n > 0">${call("$n - 1")}.</xsl:if></xsl:template>`;
    const { run } = compiled(textSheet(call("number(.)"), down, version));
    expect(run('documentContent: "<a>8000</a>"').text).toBe(".".repeat(8000));
    expect(run('documentContent: "<a>8000</a>", limits: { maxOutputBytes: 99 }').code).toBe("limit");
  });

  it("names the file and line of an error, and shows the line", () => {
    const part = stylesheet('\n<xsl:template name="t">\n  <xsl:element name="{.}"/></xsl:template>', version);
    const main = textSheet('<xsl:call-template name="t"/>', '<xsl:include href="part.xsl"/>', version);
    const { code, message, frame } = compiled(main, { "xsl/part.xsl": part }).run();
    expect([code, message.split(" ")[0]]).toEqual(["runtime", "xsl/part.xsl:4:3:"]);
    expect(frame).toMatch(/> 4 \| +<xsl:element/);
  });

  it("has the same bytes wherever it is made, and no path", () => {
    const base = version === "1.0" ? "1" : "static-base-uri()";
    const files = {
      "site/xsl/main.xsl": printing(`concat(${base}, $v)`, '<xsl:include href="../../shared/s.xsl"/>', version),
      "shared/s.xsl": stylesheet(`<xsl:variable name="v" select="document(concat(., '.xml'))"/>`, version),
    };
    const [one, other] = [projectWithPackage(files), projectWithPackage(files)].map((folder) => {
      compileIn(path.join(folder, "site"), ...ARGS);
      const written = filesIn(path.join(folder, "site/out"));
      expect(JSON.stringify(written)).not.toContain(path.basename(folder));
      return written;
    });
    expect(one.map(([name]) => name)).toEqual(["main.d.mts", "main.mjs", "main.resumable.mjs"]);
    expect(one).toEqual(other);
  });
});

it("keeps a stylesheet's text as text in its module", () => {
  const text = `"\`\${x}\\ */ </script> \u2028 $& m.url(`;
  const { run } = compiled(textSheet(`<xsl:text>${text.replace("&", "&amp;").replace("<", "&lt;")}</xsl:text>`));
  expect(run().text).toBe(text);
});

it.each([
  ["dyn:evaluate()", "1.0", "<xsl:value-of select=\"dyn:evaluate(concat(., ' + 1'))\"/>", ""],
  ["xsl:evaluate", "3.0", "<xsl:evaluate xpath=\"concat(., ' + 1')\"/>", ""],
  [
    "JScript script",
    "1.0",
    '<xsl:value-of select="app:two()"/>',
    '<ms:script language="JScript" implements-prefix="app">function two() { return 2; }</ms:script>',
  ],
])("warns of %s, which runs on Node and fails elsewhere only if it is reached", (what, version, use, declarations) => {
  const namespaces = `xmlns:dyn="http://exslt.org/dynamic" xmlns:ms="urn:schemas-microsoft-com:xslt"`;
  const { run, warnings } = compiled(textSheet(`<xsl:if test="a">${use}</xsl:if>!`, declarations, version, namespaces));
  expect(warnings).toMatch(/^warning: xsl\/main.xsl:\d/);
  expect(warnings).toContain(`${what} needs the compiler`);
  const allow = "allow: { scripts: true }";
  expect(run(`${allow}, documentContent: "<b/>"`).text).toBe("!");
  expect(run(allow).message).toMatch(/^xsl\/main.xsl:3:.* the compiler, and there is none here/);
  expect(run(allow, "core").text).toBe("2!");
});

it("is compiled for its static parameters, and on Node again for others", () => {
  const declarations = `<xsl:param name="s" static="yes"/><xsl:variable name="f" static="yes" select="upper-case#1"/>`;
  const { run } = compiled(printing("$f($s)", declarations, "3.0"), {}, "--static-param", "s=one");
  expect(run().text).toBe("ONE");
  expect(run('staticParams: { s: "two" }').message).toContain("compiled with other static parameters");
  expect(run('staticParams: { s: "two" }', "core").text).toBe("TWO");
});

it("says so if it is from another version, or its second file from another compile", () => {
  const { root, run } = compiled(printing("app:f()"));
  const other = compiled(printing("2"));
  cpSync(path.join(other.root, "out/main.resumable.mjs"), path.join(root, "out/main.resumable.mjs"));
  expect(run('extensions: { "urn:app": { f: async () => 1 } }').message).toContain("is from another compile");
  const file = path.join(root, "out/main.mjs");
  writeFileSync(file, readFileSync(file, "utf8").replace(/^version: .*/m, 'version: "0.0.1",'));
  expect(run().message).toMatch(/compiled by version 0.0.1 .* Compile it again\.$/);
});

it("refuses a flaw at its line, unless --no-strict", () => {
  const root = projectWithPackage({
    "xsl/main.xsl": printing("1", '<xsl:template name="t"><xsl:value-of select="$none"/></xsl:template>'),
  });
  expect(compileIn(root, ...ARGS)).toMatchObject({ status: 1, stderr: expect.stringContaining("xsl/main.xsl:4:") });
  expect(compileIn(root, ...ARGS, "--no-strict").status).toBe(0);
  expect(outcomeIn(root).text).toBe("1");
});

it("gives its parameters types", () => {
  const declarations = '<xsl:param name="count" as="xs:integer" required="yes"/><xsl:param name="title"/>';
  const { root } = compiled(printing("$count", declarations, "3.0"));
  const calls = ["{ count: 1 }", '{ count: "1", title: 2 }', "{ count: true }", "{ count: 1, titel: 1 }", "{}"];
  const lines = calls.map((params) => `transform({ transform: main, params: ${params} });`);
  const imports = 'import { transform } from "next-xml-transform/runtime"; import main from "./out/main.mjs"; ';
  writeFileSync(path.join(root, "use.mts"), imports + lines.join("\n"));
  const flags = "--noEmit --strict --skipLibCheck --module nodenext --target es2022 use.mts".split(" ");
  const tsc = path.resolve("node_modules/typescript/bin/tsc");
  const { stdout } = spawnSync(process.execPath, [tsc, ...flags], { cwd: root, encoding: "utf8" });
  expect(stdout.match(/^\S+(?=,\d+\): error)/gm)).toEqual(["use.mts(3", "use.mts(4", "use.mts(5"]);
});
