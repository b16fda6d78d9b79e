// The built package on Windows. run.mjs starts this, and names a second drive and two shares where it can make them.
// It uses Node's own runner, since Vitest needs binaries of the system that it was installed on.
import assert from "node:assert/strict";
import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { closeSync, mkdirSync, mkdtempSync, openSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { after, describe, test } from "node:test";
import { fileURLToPath, pathToFileURL } from "node:url";
import { transform } from "next-xml-transform/core";
import { publish } from "next-xml-transform/publish";

const COMMAND = fileURLToPath(new URL("../../dist/bin/xml-transform.js", import.meta.url));
const { TEST_DRIVE, TEST_SHARE, TEST_OTHER_SHARE } = process.env;
const ENGINES = { xslt1: "1.0", xslt3: "3.0", saxon: "3.0" };
const limits = { timeoutMs: 120_000 };

assert.equal(process.platform, "win32");

function sheet(body, version = "1.0") {
  return `<xsl:stylesheet version="${version}" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xmlns:code="urn:code-behind"
    xmlns:msxsl="urn:schemas-microsoft-com:xslt" xmlns:user="urn:user" xmlns:js="urn:js"><xsl:output method="text"/>${body}</xsl:stylesheet>`
    .replaceAll("\n", "\r\n")
    .replace(version === "1.0" ? "" : / xmlns:msxsl="[^"]*"/, "");
}

const printing = (expression) => `<xsl:template match="/"><xsl:value-of select="${expression}"/></xsl:template>`;

const SITE = {
  "xml/a.xml": "<a>one</a>",
  "xml/deep/b.xml": "<a>two</a>",
  "xsl/page.xsl": sheet('<xsl:include href="parts\\text.xsl"/>'),
  "xsl/parts/text.xsl": sheet(printing("concat(., document('../../xml/deep/b.xml'))")),
};

const folders = [];
after(() => {
  for (const folder of folders) rmSync(folder, { recursive: true, force: true });
});

/** Its name has what a URL would read otherwise. */
function site(files = {}, parent = tmpdir()) {
  const root = mkdtempSync(join(parent, "C# é 100%-"));
  folders.push(root);
  for (const [name, content] of Object.entries({ ...SITE, ...files })) {
    mkdirSync(dirname(join(root, name)), { recursive: true });
    writeFileSync(join(root, name), content);
  }
  return root;
}

function command(cwd, ...args) {
  const { status, stdout, stderr } = spawnSync(process.execPath, [COMMAND, ...args], { cwd, encoding: "utf8" });
  return { status, text: stdout + stderr };
}

const textOf = async (options) => (await transform({ limits, ...options })).text;
const read = (...steps) => readFileSync(join(...steps), "utf8");
const page = { documentSource: "xml\\a.xml", transformSource: "~\\xsl\\page.xsl" };

for (const [place, parent] of Object.entries({ drive: tmpdir(), "second drive": TEST_DRIVE, share: TEST_SHARE })) {
  describe(`on a ${place}`, { skip: parent === undefined }, () => {
    for (const [engine, version] of Object.entries(ENGINES)) {
      test(`${engine} follows relative references and whole paths`, async () => {
        const root = site({}, parent);
        assert.equal(await textOf({ root, engine, ...page }), "onetwo");
        const file = join(root, "xml\\deep\\b.xml");
        const include = `<xsl:import href="${join(root, "xsl\\parts\\text.xsl")}"/><xsl:param name="file"/>`;
        const options = { root, engine, documentSource: join(root, "xml\\a.xml") };
        const importing = (body) => sheet(body, version).replace("<xsl:output", `${include}<xsl:output`);
        assert.equal(await textOf({ ...options, transformContent: importing("") }), "onetwo");
        const transformContent = importing(printing(`concat(document($file), document('${file}'))`));
        const others = parent === TEST_SHARE ? [] : [file.replaceAll("\\", "/")];
        for (const written of [file, file.toUpperCase(), pathToFileURL(file).href, ...others]) {
          assert.equal(await textOf({ ...options, transformContent, params: { file: written } }), "twotwo", written);
        }
      });
    }

    test("a whole path does not lead out of root", async () => {
      const [root, outside] = [site({}, parent), site({}, parent)];
      const transformContent = sheet(printing(`document('${join(outside, "xml\\a.xml")}')`));
      const options = { root, documentContent: "<a/>", transformContent };
      await assert.rejects(textOf(options), { code: "access-denied" });
      assert.equal(await textOf({ ...options, allow: { paths: [outside] } }), "one");
    });

    test("publish takes globs with backslashes, and makes only what changed", async () => {
      const root = site({ "xml/left/c.xml": "<a/>", "css/a.css": "a{}" }, parent);
      const pages = [
        { documents: ["xml\\**\\*.xml", "!xml\\left"], transformSource: "xsl\\page.xsl", output: "p\\[path].txt" },
        { documents: join(root, "xml\\deep\\*.xml"), transformSource: "xsl\\page.xsl", output: "[path].txt" },
      ];
      const config = { root, outDir: "out", pages, assets: ["css\\*.css"], workers: 2 };
      const names = () => readdirSync(join(root, "out"), { recursive: true }).filter((name) => /^\w.*\./.test(name));
      await publish(config);
      assert.deepEqual(names().sort(), ["a.css", "b.txt", "p\\a.txt", "p\\deep\\b.txt"]);
      assert.equal(read(root, "out\\p\\a.txt"), "onetwo");
      assert.equal((await publish(config)).written.length, 0);
      rmSync(join(root, "xml\\a.xml"));
      assert.equal((await publish(config)).removed.length, 1);
    });

    test("the command takes whole paths and globs from another folder", () => {
      const [cwd, root] = [site(), site({ "xsl/parts/bad.xsl": sheet(printing("1 +")) }, parent)];
      const files = ["xml\\a.xml", "xsl\\page.xsl"].map((name) => join(root, name));
      assert.deepEqual(command(cwd, ...files, "-o", join(root, "out\\a.txt")), { status: 0, text: "" });
      assert.equal(read(root, "out\\a.txt"), "onetwo");
      // Wine starts no program in a share.
      const inside = parent === TEST_SHARE ? [] : ["**\\*.xsl", ".\\xsl\\**\\*.xsl"].map((glob) => [root, glob]);
      for (const [from, glob] of [[cwd, join(root, "xsl\\**\\*.xsl")], [cwd, root], ...inside]) {
        assert.match(command(from, "check", glob).text, /parts[\\/]bad\.xsl:2:\d+.*(?:[Ee]xpected|XPST)/s, glob);
      }
    });
  });
}

test("a share that is not allowed is refused, however it is written", { skip: !TEST_OTHER_SHARE }, async () => {
  const file = join(site({}, TEST_OTHER_SHARE), "xml\\a.xml");
  const transformContent = sheet(`<xsl:param name="file"/>${printing("document($file)")}`);
  for (const root of [site(), site({}, TEST_SHARE)]) {
    for (const written of [file, `\\\\?\\UNC${file.slice(1)}`, pathToFileURL(file).href]) {
      const refusal = { code: "access-denied", message: /another machine/ };
      await assert.rejects(textOf({ root, documentSource: written }), refusal);
      await assert.rejects(textOf({ root, data: {}, transformContent, params: { file: written } }), refusal);
    }
    assert.match(await textOf({ root, documentSource: file, allow: { paths: [TEST_OTHER_SHARE] } }), /one/);
  }
});

test("XSLT 3.0 reads text and collections by whole paths", async () => {
  const root = site({ "note.txt": "note" });
  const calls = `unparsed-text('${root}\\note.txt'), doc('${root}\\xml\\a.xml'), collection('${root}\\xml?select=*.xml;recurse=yes')`;
  assert.equal(await textOf({ root, data: {}, transformContent: sheet(printing(calls), "3.0") }), "note one one two");
});

test("code-behind, script blocks and schemas load", async () => {
  const root = site({
    "xsl/code.xsl":
      sheet(`<msxsl:script implements-prefix="user" language="C#">public int Half(int n) { return n / 2; }</msxsl:script>
      <msxsl:script implements-prefix="js" language="TypeScript">function twice(n: number) { return 2 * n; }</msxsl:script>
      ${printing("concat(code:shout(string(.)), js:twice(user:Half(5)))")}`),
    "xsl/code.xsl.ts": 'import { mark } from "./mark";\nexport const shout = (text: string) => text + mark;',
    "xsl/mark.ts": 'export const mark = "!";',
    "a.xsd": '<schema xmlns="http://www.w3.org/2001/XMLSchema"><include schemaLocation="xsd\\b.xsd"/></schema>',
    "xsd/b.xsd": '<schema xmlns="http://www.w3.org/2001/XMLSchema"><element name="a" type="string"/></schema>',
  });
  const options = { root, transformSource: "xsl\\code.xsl", schemaSource: "a.xsd", allow: { scripts: true } };
  assert.equal(await textOf({ ...options, documentSource: "xml\\a.xml" }), "one!4");
  await assert.rejects(textOf({ ...options, documentContent: "<b/>" }), { code: "validation" });
});

test("publish refuses the names of devices", async () => {
  const root = site({ "xml/a.xml": "<a><b>con</b><b>a:b</b><b>console</b></a>" });
  const pages = [{ ...page, each: "//b", output: "{.}.txt" }];
  await assert.rejects(publish({ root, outDir: "out", pages, workers: 1 }), ({ cause: { errors } }) => {
    assert.equal(errors.length, 2);
    assert.match(errors.join(), /"con\.txt", which Windows does not allow/);
    return true;
  });
  assert.equal(read(root, "out\\console.txt"), "console");
});

test("the command publishes, documents and migrates", () => {
  const root = site({
    "xml-transform.config.ts": `export default { outDir: "out" as string,
      pages: [{ documents: "xml\\\\*.xml", transformSource: "xsl\\\\page.xsl", output: "[path].txt" }] };`,
    "Pages/Default.aspx":
      '<asp:Xml runat="server" DocumentSource="~\\XML\\a.xml" TransformSource="..\\xsl\\page.xsl" />',
  });
  assert.deepEqual(command(root, "publish", "-q"), { status: 0, text: "" });
  assert.equal(read(root, "out\\a.txt"), "onetwo");
  assert.equal(command(root, "select", "string(a)", "xml\\deep\\b.xml").text, "two\n");
  assert.equal(command(root, "docs", "xsl\\**\\*.xsl", "-o", "out\\docs").status, 0);
  assert.match(read(root, "out\\docs\\index.html"), /parts\/text\.xsl/);
  assert.match(command(root, "migrate", root).text, /documentSource="xml\/a\.xml"\s+transformSource="xsl\/page\.xsl"/);
});

test("a file that is held open is waited for, and then said to be in use", async () => {
  const root = site({ "out.txt": "old" });
  const args = ["xml\\a.xml", "xsl\\page.xsl", "-o", "out.txt"];
  const held = openSync(join(root, "out.txt"), "r");
  const { status, text } = command(root, ...args);
  assert.equal(status, 1);
  assert.match(text, /in use by another program/);
  assert.equal(read(root, "out.txt"), "old");
  assert.deepEqual(readdirSync(root).sort(), ["out.txt", "xml", "xsl"]);

  const exit = once(spawn(process.execPath, [COMMAND, ...args], { cwd: root, stdio: "ignore" }), "exit");
  const pause = (ms) => new Promise((resolve) => setTimeout(resolve, ms));
  while (!readdirSync(root).some((name) => name.endsWith(".tmp"))) await pause(10);
  await pause(100);
  closeSync(held);
  assert.deepEqual(await exit, [0, null]);
  assert.equal(read(root, "out.txt"), "onetwo");
});
