import { existsSync, readdirSync, rmSync } from "node:fs";
import path from "node:path";
import { expect, test } from "vitest";
import { folderWith, printing } from "../core/testing/fixtures.js";
import {
  DOCUMENTS,
  numbered,
  ownFiles,
  projectWith,
  published,
  read,
  TEXT_SHEET,
  write,
} from "../publish/testing/site.js";
import { command, eventually, finish, inShell, start, startProcess } from "./testing/command.js";

const CONFIG = "xml-transform.config.ts";

function configWith(more = "", imports = "") {
  return `import { defineConfig } from "next-xml-transform/publish"; ${imports}
    export default defineConfig({ outDir: "out" as string, pages: [${JSON.stringify(DOCUMENTS)}], ${more} });`;
}

test("runs the config's own code in workers, sees edits to it, and prints a summary", async () => {
  const extension = (mark) => `import { declareFunction } from "next-xml-transform/core";
    import { isMainThread } from "node:worker_threads";
    export const mark = declareFunction(["nodes"], ([node]) => node.text + "${mark}" + isMainThread);`;
  const root = projectWith({
    ...numbered(2),
    "page.xsl": printing("app:mark(*)"),
    "mark.ts": extension("!"),
    [CONFIG]: configWith('workers: 1, extensions: { "urn:app": { mark } }', 'import { mark } from "./mark";'),
  });
  const first = await command(path.dirname(root), "publish", "--config", path.join(root, CONFIG));
  expect(first).toMatchObject({
    status: 0,
    stderr: "",
    stdout: expect.stringMatching(/^Making 2 pages.\n(?:.*\n)*.*2 written/),
  });
  expect((await command(root, "publish")).stdout).toMatch(/^out: 0 written, 2 unchanged, 0 removed/);
  write(root, "mark.ts", extension("?"));
  await command(root, "publish");
  expect(published(root)).toEqual({ "0.txt": "0?false", "1.txt": "1?false" });
});

test("a config can compile and parse, even where the package is not installed", async () => {
  const root = folderWith({
    "page.xsl": printing("app:loud(a/@word)"),
    "xml-transform.config.mjs": `import { compile, parseXml } from "next-xml-transform/core";
      export default {
        outDir: "out",
        document: await parseXml({ documentContent: '<a word="hello"/>' }),
        transform: await compile({ transformSource: "page.xsl" }),
        extensions: { "urn:app": { loud: (word) => word.toUpperCase() } },
        pages: [{ output: "a.txt" }],
      };`,
  });
  expect((await command(root, "publish")).stderr).toBe("");
  expect(published(root)).toEqual({ "a.txt": "HELLO" });
});

test("a worker that hangs or dies fails only its page", async () => {
  const act = 'act(text) { if (text === "3") process.exit(); while (text === "11"); return text; }';
  const root = projectWith({
    ...numbered(20),
    "page.xsl": printing("app:act(.)"),
    [CONFIG]: configWith(`limits: { timeoutMs: 2000 }, extensions: { "urn:app": { ${act} } }`),
  });
  const { status, stderr, stdout } = await command(root, "publish");
  expect(status).toBe(1);
  expect(stderr).toMatch(/worker hung.*\[timeout\]\n {2}failed: 11\.txt/);
  expect(stderr).toMatch(/worker stopped.*\n {2}failed: 3\.txt/);
  expect(stdout).toContain("18 written, 0 unchanged, 0 removed, 2 failed");
});

test("a kill leaves each page old or new, and the next run finishes the job", async () => {
  const count = 400;
  const text = (age, index) => `${age} ${index} ${"x".repeat(20_000)}`;
  const root = projectWith({
    ...numbered(count / 2, (index) => text("old", index)),
    "page.xsl": printing("app:pass(.)"),
    // The run cannot finish while the file "hold" is there, so the kill always comes part-way.
    [CONFIG]: configWith(
      'extensions: { "urn:app": { pass(text) { while (text.startsWith("new 99 ") && existsSync("hold")); return text; } } }',
      'import { existsSync } from "node:fs";',
    ),
  });
  await command(root, "publish");
  const renewed = { hold: "", ...numbered(count, (index) => text("new", index)) };
  for (const [name, content] of Object.entries(renewed)) write(root, name, content);

  const running = start(root, "publish");
  await eventually(() => expect(existsSync(path.join(root, "out/200.txt"))).toBe(true));
  running.child.kill("SIGKILL");
  await running.ended;
  const pages = published(root);
  for (const [name, content] of Object.entries(pages)) {
    expect(["old", "new"].map((age) => text(age, Number.parseInt(name, 10)))).toContain(content);
  }
  for (let index = 0; index < count / 2; index++) expect(pages).toHaveProperty([`${index}.txt`]);
  expect(pages["99.txt"]).toBe(text("old", 99));

  // Only the killed run ever knew of page 200.
  for (const name of ["hold", "xml/200.xml"]) rmSync(path.join(root, name));
  expect((await command(root, "publish")).status).toBe(0);
  const wanted = Array.from({ length: count }, (_, index) => index).filter((index) => index !== 200);
  expect(published(root)).toEqual(Object.fromEntries(wanted.map((index) => [`${index}.txt`, text("new", index)])));
  expect(ownFiles(root)).toEqual([".xml-transform-manifest.jsonl"]);
});

test.skipIf(process.platform === "win32")("a write that is cut short keeps the old page", async () => {
  const root = projectWith({ ...numbered(2), "page.xsl": TEXT_SHEET, [CONFIG]: configWith() });
  await command(root, "publish");
  write(root, "xml/0.xml", `<a>${"x".repeat(100_000)}</a>`);
  write(root, "xml/1.xml", "<a>new</a>");
  const { status, stderr } = await inShell(root, 'ulimit -f 64; "$@" publish');
  expect({ status, stderr }).toMatchObject({ status: 1, stderr: expect.stringMatching(/Cannot write.*\n.*0\.txt/) });
  expect(published(root)).toEqual({ "0.txt": "0", "1.txt": "new" });
});

test("a program given on Node's command line can publish", async () => {
  const root = projectWith({ ...numbered(1), "page.xsl": TEXT_SHEET });
  const code = `import { publish } from "next-xml-transform/publish";
    console.log((await publish({ outDir: "out", pages: [${JSON.stringify(DOCUMENTS)}] })).written.join());`;
  const ended = await finish(startProcess(root, process.execPath, ["--input-type=module", "-e", code]));
  expect(ended).toEqual({ status: 0, stdout: "0.txt\n", stderr: "" });
});

test("--watch follows new, changed and deleted files, and survives errors", async () => {
  const root = projectWith({ ...numbered(1), "page.xsl": TEXT_SHEET, [CONFIG]: configWith("workers: 1") });
  const running = start(root, "publish", "--watch");
  const expectPages = (pages) => eventually(() => expect(published(root)).toEqual(pages));
  await expectPages({ "0.txt": "0" });
  write(root, "xml/new/a.xml", "<a>A</a>");
  rmSync(path.join(root, "xml/0.xml"));
  await expectPages({ "new/a.txt": "A" });
  write(root, CONFIG, "export default {");
  await eventually(() => expect(running.stderr).toContain(`${CONFIG} could not be loaded`));
  write(root, "page.xsl", printing("1 +"));
  write(root, CONFIG, configWith("workers: 1"));
  await eventually(() => expect(running.stderr).toContain("page.xsl:3:"));
  expect(read(root, "out/new/a.txt")).toBe("A");
  write(root, "page.xsl", printing("concat(., '!')"));
  await expectPages({ "new/a.txt": "A!" });
});

test("says what is missing or wrong", async () => {
  const root = projectWith({});
  expect(await command(root, "publish")).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("no xml-transform.config"),
  });
  expect(await command(root, "publish", "--shard", "3/2")).toMatchObject({
    status: 2,
    stderr: expect.stringContaining("2/8"),
  });
  expect(readdirSync(root)).toEqual(["node_modules"]);
});

test("no page replaces the config or a file that it imports", async () => {
  const pages = [CONFIG, "part.ts"].map((output) => ({ data: 1, output }));
  const files = {
    [CONFIG]: `import "./part.ts"; export default ${JSON.stringify({ outDir: ".", pages })};`,
    "part.ts": "export {};",
  };
  const root = folderWith(files);
  expect((await command(root, "publish")).stderr.match(/would replace/g)).toHaveLength(2);
  for (const [name, text] of Object.entries(files)) expect(read(root, name)).toBe(text);
});

test("two publishes at once both succeed, also in removing pages", async () => {
  const root = projectWith({ ...numbered(600), "page.xsl": TEXT_SHEET, [CONFIG]: configWith() });
  const twice = async () => {
    const results = await Promise.all([1, 2].map(() => command(root, "publish", "--quiet")));
    expect(results).toMatchObject([1, 2].map(() => ({ status: 0, stderr: "" })));
  };
  await twice();
  expect(Object.keys(published(root))).toHaveLength(600);
  for (let index = 1; index < 600; index++) rmSync(path.join(root, `xml/${index}.xml`));
  await twice();
  expect(published(root)).toEqual({ "0.txt": "0" });
});
