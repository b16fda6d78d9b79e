// Keeps libraries out of the command's bundle, and loads each only when a module that needs it is first imported.
//
// Where the source has `await import("./publish.js")`, the bundle first has the launcher import every library that
// publish.js needs, and then runs publish.js, whose own imports of those libraries can now be answered at once.
// To that end each such import is pointed at one of the four small modules that are generated below.
import { isBuiltin } from "node:module";
import path from "node:path";

/** The libraries that every run needs, and that are bundled. All others stay in node_modules. */
export const START_UP_LIBRARIES = ["commander"];
/** Imported on the way to every transform, but seldom called. Each must be something that `require` can load. */
const SELDOM_CALLED = { "node:child_process": ["spawn"] };

const quote = JSON.stringify;

/** A file's key in esbuild's graph of imports. */
export function nameOf(file) {
  return path.relative(".", file).replaceAll(path.sep, "/");
}

function staysOutside(name) {
  return !/^[.#]/.test(name) && !isBuiltin(name) && !START_UP_LIBRARIES.includes(name) && !(name in SELDOM_CALLED);
}

/** The libraries that must be loaded before a module can run: those that it reaches by static imports. */
export function librariesOf(module, graph) {
  const modules = new Set([module]);
  const libraries = new Set();
  for (const file of modules) {
    for (const { path: name, kind, external } of graph[file].imports) {
      if (kind !== "import-statement") continue;
      if (!external) modules.add(name);
      else if (staysOutside(name)) libraries.add(name);
    }
  }
  return [...libraries];
}

/** A module that exports `then` counts as a promise, so `import()` of it waits for the libraries and gives `value`. */
function afterLoading(libraries, value) {
  return `export const then = (resolve, reject) =>
    launcher.load(${quote(libraries)}).then(() => ${value}).then(resolve, reject);`;
}

/** Exports what a library does, from the copy that the launcher has loaded. The marks let esbuild drop unused names. */
async function loadedLibrary(name) {
  const exports = Object.keys(await import(name)).map(
    (key, index) => `const $${index} = /* @__PURE__ */ read(${quote(key)}); export { $${index} as ${quote(key)} };`,
  );
  return `const library = launcher.loaded.get(${quote(name)}), read = (key) => library[key];\n${exports.join("\n")}`;
}

/** Exports functions that load their library when they are called. */
function loadedOnCall(name) {
  return SELDOM_CALLED[name]
    .map((key) => `export const ${key} = (...args) => launcher.require(${quote(name)}).${key}(...args);`)
    .join("\n");
}

/** Which generated module stands in for an import, if any. esbuild calls the kinds of generated module namespaces. */
function standInFor({ path: name, kind, importer }, graph) {
  if (kind === "entry-point") return undefined;
  const own = graph[nameOf(importer)];
  // Our own code keeps Node's modules whole. It is a bundled library that would load one at every start.
  if (name in SELDOM_CALLED && !(isBuiltin(name) && own)) return { path: name, namespace: "seldom-called" };
  if (kind !== "dynamic-import") return staysOutside(name) ? { path: name, namespace: "loaded-library" } : undefined;
  const module = own?.imports.find(({ original, external }) => original === name && !external);
  return module ? { path: module.path, namespace: "lazy-module" } : { path: name, namespace: "lazy-library" };
}

/** The esbuild plugin. `graph` says what each module imports. */
export function lazyImports(graph) {
  const generators = {
    "lazy-module": (file) => afterLoading(librariesOf(file, graph), `require(${quote(`./${file}`)})`),
    "lazy-library": (name) => afterLoading([name], `launcher.loaded.get(${quote(name)})`),
    "loaded-library": loadedLibrary,
    "seldom-called": loadedOnCall,
  };
  return {
    name: "lazy-imports",
    setup(bundler) {
      bundler.onResolve({ filter: /./ }, (request) => standInFor(request, graph));
      for (const [namespace, generate] of Object.entries(generators)) {
        bundler.onLoad({ filter: /./, namespace }, async ({ path: name }) => ({
          contents: await generate(name),
          resolveDir: process.cwd(),
        }));
      }
    },
  };
}
