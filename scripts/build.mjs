// Builds the package into dist/: the library file by file, and the command as a bundle, because Node takes longer to
// load a hundred modules than to run a small transform.

import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readFileSync, rmSync, statSync } from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { globSync } from "tinyglobby";
import { BUILD_ID_FILE, buildIdModule } from "./build-id.mjs";
import { BROWSER_FOLDER, bundleForBrowsers } from "./bundle-browser.mjs";
import { bundleDotNet, DOT_NET_BUNDLE } from "./bundle-dot-net.mjs";
import { bundleCommand } from "./command/bundle.mjs";
import { replaceFile } from "./command/replace-file.cjs";
import { outdatedGrammarFiles } from "./grammar.mjs";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));

/** A server or a test may be reading dist/, so a file is replaced whole, and only if it differs. */
function update(file, contents, mode) {
  if (existsSync(file) && readFileSync(file).equals(contents)) return;
  mkdirSync(path.dirname(file), { recursive: true });
  replaceFile(file, contents, mode);
}

function compileLibrary() {
  const manifest = createRequire(import.meta.url).resolve("typescript/package.json");
  const compiler = path.join(path.dirname(manifest), JSON.parse(readFileSync(manifest, "utf8")).bin.tsc);
  // The packed package has neither the maps nor the sources that they point at, so its files must not name them.
  const maps = process.argv.includes("--no-source-maps") ? ["--sourceMap", "false"] : [];
  const args = [compiler, "-p", "tsconfig.build.json", ...maps];
  return spawnSync(process.execPath, args, { stdio: "inherit" }).status === 0;
}

function copyAssets() {
  const ignore = ["**/fixtures/**", "**/testing/**"];
  for (const asset of globSync("{lib,components}/**/*.{xsl,css,cjs,d.ts}", { ignore })) {
    update(`dist/${asset}`, readFileSync(asset));
  }
  for (const [file, contents] of outdatedGrammarFiles()) update(file, contents);
}

/** Gives the name of the bundle. */
async function buildCommand() {
  const bundle = await bundleCommand();
  const name = `bundle-${createHash("sha256").update(bundle).digest("hex").slice(0, 12)}.js`;
  const launch = `require("./launcher.js").launch("${name}")`;
  const command = `#!/usr/bin/env node\nconst { main, saveCache } = ${launch};\nmain(saveCache);\n`;
  update(`dist/bin/${name}`, bundle);
  update("dist/bin/launcher.js", readFileSync("scripts/command/launcher.cjs"));
  update("dist/bin/replace-file.cjs", readFileSync("scripts/command/replace-file.cjs"));
  // Starting Node's loader for ES modules would take a fifth as long again as starting Node.
  update("dist/bin/package.json", Buffer.from('{ "type": "commonjs" }\n'));
  update("dist/bin/publish-worker.js", Buffer.from(`module.exports = ${launch}.work;\n`));
  update("dist/bin/xml-transform.js", Buffer.from(command), 0o755);

  // The first transform fills the cache of compiled code.
  const sample = "scripts/command/warm-up.xsl";
  const options = { stdio: ["ignore", "ignore", "inherit"], env: { ...process.env, NODE_OPTIONS: "" } };
  if (spawnSync(process.execPath, ["dist/bin/xml-transform.js", sample, sample], options).status !== 0) {
    process.exitCode = 1;
  }
  return name;
}

function hasSource(built) {
  const source = path.relative("dist", built);
  const stem = source.replace(/\.(?:d\.ts|js|js\.map)$/, "");
  return [source, `${stem}.ts`, `${stem}.tsx`].some((file) => existsSync(file));
}

function removeStale(bundle, browserFiles) {
  const stale = [
    ...globSync(`${BROWSER_FOLDER}/*`).filter((file) => !browserFiles.has(path.resolve(file))),
    ...globSync("dist/bin/*", {
      ignore: [`**/${bundle}*`, "**/{launcher.js,package.json,publish-worker.js,replace-file.cjs,xml-transform.js}"],
    }),
    ...globSync("dist/{lib,components}/**").filter((file) => !hasSource(file)),
  ];
  // A young file may belong to another build that is running now.
  const isOld = (file) => Date.now() - (statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? 0) > 10_000;
  for (const file of stale.filter(isOld)) rmSync(file, { force: true });
}

const isCompiled = compileLibrary();
update(`dist/${BUILD_ID_FILE.replace(/ts$/, "js")}`, Buffer.from(buildIdModule()));
copyAssets();
try {
  update(DOT_NET_BUNDLE, await bundleDotNet());
  const browserFiles = new Map(await bundleForBrowsers());
  for (const [file, contents] of browserFiles) update(file, contents);
  removeStale(await buildCommand(), browserFiles);
} catch (error) {
  // esbuild has printed its own errors.
  if (!error.errors) throw error;
  process.exitCode = 1;
}
if (!isCompiled) process.exitCode = 1;
