import { spawnSync } from "node:child_process";
import { cpSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import path from "node:path";
import { build } from "esbuild";
import { beforeAll, expect, it } from "vitest";
import { folderWith, printing } from "../core/testing/fixtures.js";
import { processFiles } from "./find-saxon.js";

const PACKAGE = "node_modules/next-xml-transform";
let bundle: Uint8Array;

beforeAll(async () => {
  const options = { engine: "saxon", documentContent: "<r/>", transformContent: printing("1 to 3", "", "3.0") };
  const contents = `import { transform } from "./dist/lib/core/index.js";
    transform(${JSON.stringify(options)}).then(({ text }) => console.log(text), (error) => console.log(error.code, error.message));`;
  const { outputFiles } = await build({
    stdin: { contents, resolveDir: process.cwd() },
    bundle: true,
    keepNames: true,
    minify: true,
    platform: "node",
    external: ["libxml2-wasm", "jiti"],
    logLevel: "error",
    write: false,
  });
  bundle = outputFiles[0].contents;
});

/** Runs the bundle beside only the files that a deployment carries. */
function deployed(damage = (_: string) => {}) {
  const app = folderWith({ "app.cjs": bundle });
  for (const file of processFiles()) cpSync(file, path.join(app, PACKAGE, path.relative(".", file)));
  for (const name of ["saxon-js", "xslt3"])
    symlinkSync(path.resolve("node_modules", name), path.join(app, "node_modules", name), "junction");
  damage(path.join(app, PACKAGE, "dist/lib/saxon/process"));
  return spawnSync(process.execPath, ["app.cjs"], {
    cwd: app,
    encoding: "utf8",
    timeout: 30_000,
    env: {},
  }).stdout.trim();
}

it("runs in an application that is bundled with its names kept", () => {
  expect(deployed()).toBe("1 2 3");
});

it.each(["relay.js", "main.js", "sandbox.js"])("says that %s is missing", (name) => {
  expect(deployed((folder) => rmSync(path.join(folder, name)))).toMatch(
    new RegExp(`^runtime .*could not start: .*${name}`),
  );
});

it("says what was thrown while starting", () => {
  const damage = (folder) => writeFileSync(path.join(folder, "jobs.js"), 'throw new Error("out of order");');
  expect(deployed(damage)).toContain("could not start: Error: out of order");
});
