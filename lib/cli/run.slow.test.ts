import { chmodSync, existsSync, lstatSync, readdirSync, readFileSync, rmSync, statSync, symlinkSync } from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { folderWith, printing, serving, stylesheet, textSheet } from "../core/testing/fixtures.js";
import { read, TEXT_SHEET, write } from "../publish/testing/site.js";
import { command, eventually, finish, inShell, start } from "./testing/command.js";

const FILES = {
  "doc.xml": '<?xml-stylesheet href="text.xsl"?><p:a xmlns:p="urn:p"><b id="1">x</b> <b id="2">y&amp;</b></p:a>',
  "text.xsl": TEXT_SHEET,
  "wrap.xsl": stylesheet('<xsl:template match="/"><w>[<xsl:value-of select="."/>]</w></xsl:template>'),
  "params.xsl": printing(
    "concat($a, not($b), $app:c)",
    '<xsl:param name="a"/><xsl:param name="b"/><xsl:param name="app:c"/>',
  ),
  "two.xsl": printing("upper-case(.)", "", "2.0"),
  "call.xsl": printing("app:twice(.)"),
  "app.mjs": "setInterval(() => {}, 1000); export const twice = (text) => text + text;",
  "bad.xsl": textSheet('<xsl:message terminate="yes">stop</xsl:message>'),
};
const onUnix = test.skipIf(process.platform === "win32");

test.each([
  ["doc.xml", "x y&"],
  ["run doc.xml wrap.xsl text.xsl --whitespace strip", "[xy&]"],
  ["-p a=1=2 doc.xml params.xsl --param-json b=false -p {urn:app}c=!", "1=2true!"],
  ["doc.xml two.xsl", "X Y&"],
  ["doc.xml call.xsl --extension urn:app=app.mjs", "x y&x y&"],
  ["select /p:a/b[2] doc.xml", '<b xmlns:p="urn:p" id="2">y&amp;</b>\n'],
  ["select //@id|/q:a/b[$n] doc.xml -n q=urn:p --param-json n=2 --text", "1\ny&\n2\n"],
  ["select 10000000*10000000*10000000 doc.xml", "1000000000000000000000\n"],
  ["select //b/upper-case(.) doc.xml --engine saxon", "X\nY&\n"],
])("xml-transform %s", async (line, stdout) => {
  expect(await command(folderWith(FILES), ...line.split(" "))).toEqual({ status: 0, stdout, stderr: "" });
});

test.each([
  ["", 2, "Usage:"],
  ["doc.xml --nonsense", 2, "unknown option"],
  ["doc.xml -p a", 2, "Expected name=value"],
  ["pubish", 2, 'Did you mean "publish"?'],
  ["- --watch", 2, "standard input"],
  ["missing.xml text.xsl", 1, "missing.xml does not exist"],
  ["doc.xml text.xsl --max-depth 1", 1, "limits.maxDepth is --max-depth"],
  ["select 1+ doc.xml", 1, "error:"],
])("xml-transform %s exits with %i", async (line, status, text) => {
  const ended = await command(folderWith(FILES), ...line.split(" ").filter(Boolean));
  expect(ended).toEqual({ status, stdout: "", stderr: expect.stringContaining(text) });
});

test("reads standard input, and follows its instruction", async () => {
  expect((await finish(start(folderWith(FILES), "-"), FILES["doc.xml"])).stdout).toBe("x y&");
});

test("reads a URL that is named", async () => {
  const { url } = await serving((_, response) => response.end("<a>remote</a>"));
  expect((await command(folderWith(FILES), `${url}/a.xml`, "text.xsl")).stdout).toBe("remote");
});

test("a named stylesheet reads anywhere, but not under --root, nor one that the document picks", async () => {
  const folder = folderWith({
    "xml/doc.xml": '<?xml-stylesheet href="../xsl/main.xsl"?><a/>',
    "xsl/main.xsl": stylesheet('<xsl:include href="../common/part.xsl"/>'),
    "common/part.xsl": printing("document('../data/words.xml')"),
    "data/words.xml": "<a>far</a>",
  });
  const [document, sheet] = ["xml/doc.xml", "xsl/main.xsl"].map((name) => path.join(folder, name));
  const cwd = folderWith({});
  const denied = { status: 1, stderr: expect.stringContaining("access-denied") };
  expect((await command(cwd, document, sheet)).stdout).toBe("far");
  expect(await command(cwd, document, sheet, "--root", ".")).toMatchObject(denied);
  expect(await command(cwd, document)).toMatchObject(denied);
});

test("writes the output in its encoding, with secondary results beside it", async () => {
  const sheet = stylesheet(
    '<xsl:output method="text" encoding="ISO-8859-1"/><xsl:template match="/">é<exsl:document href="parts/a.txt" method="text">part</exsl:document></xsl:template>',
    "1.0",
    'xmlns:exsl="http://exslt.org/common" extension-element-prefixes="exsl"',
  );
  const folder = folderWith({ ...FILES, "many.xsl": sheet });
  await command(folder, "doc.xml", "many.xsl", "-o", "new/out.txt");
  expect([...readFileSync(path.join(folder, "new/out.txt"))]).toEqual([0xe9]);
  expect(read(folder, "new/parts/a.txt")).toBe("part");
});

test("a failure shows a code frame, and leaves the old output alone", async () => {
  const folder = folderWith({ ...FILES, "out.txt": "old" });
  const { status, stderr } = await command(folder, "doc.xml", "bad.xsl", "-o", "out.txt");
  expect(status).toBe(1);
  expect(stderr).toMatch(/error: bad\.xsl:3:1: .*stop.*\[terminated\]\n(?:.*\n)*> 3 \| <xsl:message/);
  expect(read(folder, "out.txt")).toBe("old");
});

onUnix("replaces a link's target, and keeps its permissions", async () => {
  const folder = folderWith({ ...FILES, "real.txt": "old" });
  chmodSync(path.join(folder, "real.txt"), 0o600);
  symlinkSync("real.txt", path.join(folder, "link.txt"));
  await command(folder, "doc.xml", "-o", "link.txt");
  expect(lstatSync(path.join(folder, "link.txt")).isSymbolicLink()).toBe(true);
  expect([read(folder, "real.txt"), statSync(path.join(folder, "real.txt")).mode & 0o777]).toEqual(["x y&", 0o600]);
});

onUnix("a write that is cut short leaves the old output alone", async () => {
  const folder = folderWith({ "doc.xml": `<a>${"x".repeat(100_000)}</a>`, "out.txt": "old" });
  expect((await inShell(folder, 'ulimit -f 64; "$@" doc.xml -o out.txt')).status).toBe(1);
  expect([readdirSync(folder).sort(), read(folder, "out.txt")]).toEqual([["doc.xml", "out.txt"], "old"]);
});

test.skipIf(!existsSync("/dev/full"))("names a full disk", async () => {
  const ended = await inShell(folderWith(FILES), '"$@" doc.xml > /dev/full');
  expect(ended).toMatchObject({ status: 1, stderr: expect.stringContaining("the disk is full") });
});

test("a closed pipe is silent", async () => {
  const running = start(
    folderWith({ "doc.xml": `<a>${"x".repeat(5_000_000)}</a>`, "text.xsl": TEXT_SHEET }),
    "doc.xml",
    "text.xsl",
  );
  running.child.stdout.once("data", () => running.child.stdout.destroy());
  expect(await finish(running)).toMatchObject({ status: 0, stderr: "" });
  expect(running.stdout.length).toBeLessThan(5_000_000);
});

test("--watch survives errors, and waits for files that are missing", async () => {
  const folder = folderWith({ "doc.xml": "<a>1</a>", "main.xsl": stylesheet('<xsl:include href="parts/a.xsl"/>') });
  const running = start(folder, "doc.xml", "main.xsl", "-o", "out.txt", "--watch");
  const expectOutput = (text) => eventually(() => expect(read(folder, "out.txt")).toBe(text));
  await eventually(() => expect(running.stderr).toMatch(/parts\/a\.xsl does not exist[\s\S]*Watching/));
  write(folder, "parts/a.xsl", TEXT_SHEET);
  await expectOutput("1");
  write(folder, "doc.xml", "<a>");
  await eventually(() => expect(running.stderr).toContain("xml-syntax"));
  expect(read(folder, "out.txt")).toBe("1");
  rmSync(path.join(folder, "doc.xml"));
  await eventually(() => expect(running.stderr).toContain("doc.xml does not exist"));
  write(folder, "doc.xml", "<a>2</a>");
  await expectOutput("2");
});

test.each([
  ["text.xsl", "text.xsl"],
  ["main.xsl", "text.xsl"],
  ["main.xsl", "link/text.xsl"],
  ["call.xsl", "app.mjs"],
])("with %s, the output cannot replace %s", async (sheet, output) => {
  const folder = folderWith({ ...FILES, "main.xsl": stylesheet('<xsl:include href="text.xsl"/>') });
  symlinkSync(folder, path.join(folder, "link"), "junction");
  const result = await command(folder, "doc.xml", sheet, "--extension", "urn:app=app.mjs", "-o", output);
  expect(result).toMatchObject({ status: 1, stderr: expect.stringContaining("would replace") });
  expect(read(folder, output)).toBe(FILES[path.basename(output)]);
});

test("the output may replace the document", async () => {
  const folder = folderWith(FILES);
  await command(folder, "doc.xml", "text.xsl", "-o", "doc.xml");
  expect(read(folder, "doc.xml")).toBe("x y&");
});
