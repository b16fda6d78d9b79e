// Bundles the command and its worker into one script. It is a script and not a module because only a script's compiled
// code can be cached on Node 20, and compiling is most of what a small transform costs.
import { readdirSync, readFileSync } from "node:fs";
import { isBuiltin } from "node:module";
import path from "node:path";
import { build } from "esbuild";

/** The libraries that every run needs. All others stay in node_modules, and load on first use. */
const START_UP_LIBRARIES = ["commander", "lru-cache", "character-entities"];
/** Imported on the way to every transform, but seldom called. Each must be something that `require` can load. */
const SELDOM_CALLED = { "@babel/code-frame": ["codeFrameColumns"], "node:child_process": ["spawn"] };
/** Modules whose text is different in the command. */
const SUBSTITUTES = {
  "lib/extensions/import-jiti.ts": 'export const importJiti = () => import("../cli/command-jiti.js");',
};

const COMMON = {
  entryPoints: ["lib/cli/bundle-entry.ts"],
  tsconfig: "tsconfig.build.json",
  bundle: true,
  format: "cjs",
  platform: "node",
  target: "node20",
  write: false,
};

const quote = JSON.stringify;

function nameOf(file) {
  return path.relative(".", file).replaceAll(path.sep, "/");
}

function isLibrary(name) {
  return !name.startsWith(".") && !isBuiltin(name) && !START_UP_LIBRARIES.includes(name) && !(name in SELDOM_CALLED);
}

/** In the bundle a module's `import.meta.url` is still its place in dist/lib, so it finds the files beside it. */
const ownUrls = {
  name: "own-urls",
  setup(bundler) {
    bundler.onLoad({ filter: /\.ts$/, namespace: "file" }, ({ path: file }) => {
      const url = `launcher.urlOf(${quote(nameOf(file).replace(/ts$/, "js"))})`;
      // A script cannot import, and the bundler leaves alone an import whose path is computed.
      const contents = (SUBSTITUTES[nameOf(file)] ?? readFileSync(file, "utf8"))
        .replaceAll("import.meta.url", url)
        .replace(/\bimport\((?=\s*\/\* webpackIgnore)/g, "launcher.importUrl(");
      return { contents, loader: "ts" };
    });
  },
};

/** What each module imports. */
async function readGraph() {
  const { metafile } = await build({
    ...COMMON,
    absWorkingDir: process.cwd(),
    packages: "external",
    metafile: true,
    plugins: [ownUrls],
  });
  return metafile.inputs;
}

/** The libraries that must be there before a module can run. */
function librariesOf(module, graph) {
  const modules = new Set([module]);
  const libraries = new Set();
  for (const file of modules) {
    for (const { path: name, kind, external } of graph[file].imports) {
      if (kind !== "import-statement") continue;
      if (!external) modules.add(name);
      else if (isLibrary(name)) libraries.add(name);
    }
  }
  return [...libraries];
}

/** A script cannot import, so the launcher does that for it. `import()` of a module that exports `then` gives its answer. */
function lazyImports(graph) {
  const loaders = {
    "lazy-module": (file) => `export const then = (resolve, reject) =>
      launcher.load(${quote(librariesOf(file, graph))}).then(() => require(${quote(`./${file}`)})).then(resolve, reject);`,
    "lazy-library": (name) => `export const then = (resolve, reject) =>
      launcher.load([${quote(name)}]).then(() => launcher.loaded.get(${quote(name)})).then(resolve, reject);`,
    "loaded-library": async (name) => {
      const names = Object.keys(await import(name));
      return `const library = launcher.loaded.get(${quote(name)}), read = (key) => library[key];
        ${names.map((key, index) => `const $${index} = /* @__PURE__ */ read(${quote(key)}); export { $${index} as ${quote(key)} };`).join("\n")}`;
    },
    "seldom-called": (name) =>
      SELDOM_CALLED[name]
        .map((key) => `export const ${key} = (...args) => launcher.require(${quote(name)}).${key}(...args);`)
        .join("\n"),
  };
  return {
    name: "lazy-imports",
    setup(bundler) {
      bundler.onResolve({ filter: /./ }, ({ path: name, kind, importer }) => {
        if (kind === "entry-point") return undefined;
        if (name in SELDOM_CALLED && (!isBuiltin(name) || !(nameOf(importer) in graph))) {
          return { path: name, namespace: "seldom-called" };
        }
        if (kind !== "dynamic-import") return isLibrary(name) ? { path: name, namespace: "loaded-library" } : undefined;
        const own = graph[nameOf(importer)]?.imports.find(({ original, external }) => original === name && !external);
        return own ? { path: own.path, namespace: "lazy-module" } : { path: name, namespace: "lazy-library" };
      });
      for (const [namespace, load] of Object.entries(loaders)) {
        bundler.onLoad({ filter: /./, namespace }, async ({ path: name }) => ({
          contents: await load(name),
          resolveDir: process.cwd(),
        }));
      }
    },
  };
}

function noticeOf(library) {
  const folder = path.join("node_modules", library);
  const file = readdirSync(folder).find((name) => /^licen[cs]e/i.test(name));
  return `/* This file includes ${library}.\n\n${readFileSync(path.join(folder, file), "utf8").replaceAll("*/", "* /")}*/\n`;
}

/** The source of a function that takes `module`, `require` and the launcher. */
export async function bundleCommand() {
  const { version } = JSON.parse(readFileSync("package.json", "utf8"));
  const graph = await readGraph();
  for (const library of librariesOf("lib/cli/program.ts", graph)) {
    console.warn(
      `${library} slows every start of the command. Import it on first use, or add it to START_UP_LIBRARIES.`,
    );
  }
  const { outputFiles } = await build({
    ...COMMON,
    absWorkingDir: process.cwd(),
    plugins: [lazyImports(graph), ownUrls],
    define: { "process.env.XML_TRANSFORM_VERSION": quote(version) },
    minifySyntax: true,
    banner: { js: '(function (module, require, launcher) {"use strict";' },
    footer: { js: `})\n${START_UP_LIBRARIES.map(noticeOf).join("")}` },
  });
  return Buffer.from(outputFiles[0].contents);
}
