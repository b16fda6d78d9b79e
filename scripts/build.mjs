// Builds the package into dist/: the library file by file, and the command as a bundle, because Node takes longer to
// load a hundred modules than to run a small transform.
import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { createRequire, isBuiltin } from "node:module";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { globSync } from "tinyglobby";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));

/** The libraries that every run needs. All others stay in node_modules and load on first use. */
const START_UP_LIBRARIES = ["commander", "lru-cache"];
/** Imported by modules that every run loads, but called only when something has gone wrong. */
const ERROR_PATH_FUNCTIONS = { "@babel/code-frame": "codeFrameColumns" };

/** A server or a test may be reading dist/, so a file is replaced whole, and only if it differs. */
function update(file, contents, mode = 0o644) {
  if (existsSync(file) && readFileSync(file).equals(contents)) return;
  mkdirSync(path.dirname(file), { recursive: true });
  const temporary = `${file}.${process.pid}.tmp`;
  writeFileSync(temporary, contents, { mode });
  renameSync(temporary, file);
}

function compileLibrary() {
  const manifest = createRequire(import.meta.url).resolve("typescript/package.json");
  const compiler = path.join(path.dirname(manifest), JSON.parse(readFileSync(manifest, "utf8")).bin.tsc);
  return spawnSync(process.execPath, [compiler, "-p", "tsconfig.build.json"], { stdio: "inherit" }).status === 0;
}

function copyAssets() {
  const ignore = ["**/fixtures/**", "**/testing/**"];
  for (const asset of globSync("{lib,components}/**/*.{xsl,css,cjs,d.ts}", { ignore })) {
    update(`dist/${asset}`, readFileSync(asset));
  }
}

const libraries = {
  name: "libraries",
  setup(bundler) {
    bundler.onResolve({ filter: /^[^.]/ }, ({ path: name, kind }) => {
      if (kind === "entry-point" || isBuiltin(name) || START_UP_LIBRARIES.includes(name)) return undefined;
      if (name === "jiti/static") return { path: path.resolve("lib/cli/cached-jiti.ts") };
      if (name in ERROR_PATH_FUNCTIONS) return { path: name, namespace: "on-first-call" };
      return { path: name, external: true };
    });
    bundler.onLoad({ filter: /./, namespace: "on-first-call" }, ({ path: name }) => ({
      contents: `import { createRequire } from "node:module";
        export const ${ERROR_PATH_FUNCTIONS[name]} = (...args) =>
          createRequire(import.meta.url)("${name}").${ERROR_PATH_FUNCTIONS[name]}(...args);`,
    }));
  },
};

/** In the bundle a module's `import.meta.url` is still its place in dist/lib, so it finds the files beside it. */
const ownUrls = {
  name: "own-urls",
  setup(bundler) {
    bundler.onLoad({ filter: /\.ts$/ }, ({ path: file }) => {
      const place = path.relative(".", file).replaceAll(path.sep, "/").replace(/ts$/, "js");
      const url = `new URL("../${place}", import.meta.url).href`;
      return { contents: readFileSync(file, "utf8").replaceAll("import.meta.url", url), loader: "ts" };
    });
  },
};

async function bundleCommand() {
  const { outputFiles } = await build({
    entryPoints: { "xml-transform": "lib/cli/main.ts", "publish-worker": "lib/publish/worker.ts" },
    outdir: "dist/bin",
    tsconfig: "tsconfig.build.json",
    bundle: true,
    splitting: true,
    format: "esm",
    platform: "node",
    target: "node20",
    define: { "process.env.XML_TRANSFORM_VERSION": JSON.stringify(JSON.parse(readFileSync("package.json")).version) },
    plugins: [libraries, ownUrls],
    // commander is CommonJS, and requires Node's own modules.
    banner: {
      js: 'import { createRequire as makeRequire } from "node:module";const require = makeRequire(import.meta.url);',
    },
    write: false,
  });
  const isCommand = (file) => path.basename(file.path) === "xml-transform.js";
  for (const file of outputFiles.filter((file) => !isCommand(file))) update(file.path, file.contents);
  for (const file of outputFiles.filter(isCommand)) update(file.path, file.contents, 0o755);
  return new Set(outputFiles.map((file) => file.path));
}

function hasSource(built) {
  const source = path.relative("dist", built);
  const stem = source.replace(/\.(?:d\.ts|js)$/, "");
  return [source, `${stem}.ts`, `${stem}.tsx`].some((file) => existsSync(file));
}

function removeStale(bundle) {
  const stale = [
    ...globSync("dist/bin/*.js").filter((file) => !bundle.has(path.resolve(file))),
    ...globSync("dist/{lib,components}/**", { ignore: ["**/*.tmp"] }).filter((file) => !hasSource(file)),
  ];
  for (const file of stale) rmSync(file, { force: true });
}

const isCompiled = compileLibrary();
copyAssets();
try {
  removeStale(await bundleCommand());
} catch (error) {
  // esbuild has printed its own errors.
  if (!error.errors) throw error;
  process.exitCode = 1;
}
if (!isCompiled) process.exitCode = 1;
