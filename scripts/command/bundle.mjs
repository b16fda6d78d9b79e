// Bundles the command and its worker into one script. It is a script and not a module because only a script's compiled
// code can be cached on Node 20, and compiling is most of what a small transform costs.
//
// A script has neither `import` nor `import.meta`, so it gets both from launcher.cjs. esbuild runs twice: once to learn
// what each module imports, and once to write the bundle, with the imports replaced by lazy-imports.mjs.
import { readdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { build } from "esbuild";
import { BUILD_ID_FILE, buildIdModule } from "../build-id.mjs";
import { lazyImports, librariesOf, nameOf, START_UP_LIBRARIES } from "./lazy-imports.mjs";

const quote = JSON.stringify;

/** Modules whose text is different in the command. */
const SUBSTITUTES = {
  [BUILD_ID_FILE]: buildIdModule(),
  "lib/extensions/import-jiti.ts": 'export const importJiti = () => import("../cli/command-jiti.js");',
};

const COMMON = {
  entryPoints: ["lib/cli/bundle-entry.ts"],
  tsconfig: "tsconfig.build.json",
  conditions: ["xml-transform-source"],
  bundle: true,
  format: "cjs",
  platform: "node",
  target: "node20",
  write: false,
};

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
