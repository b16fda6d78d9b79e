// Copied into dist/bin. Runs the command's bundle from compiled code, where there is some for this version of Node.
const { readFileSync } = require("node:fs");
const path = require("node:path");
const { pathToFileURL } = require("node:url");
const { Script } = require("node:vm");

/** The libraries that have been imported, by name. */
const loaded = new Map();

/** What the bundle uses in place of `import` and `import.meta`. */
const launcher = {
  require,
  loaded,
  /** Imports libraries, after which the bundle reads them from `loaded` without waiting. */
  load: (names) => Promise.all(names.map(async (name) => loaded.set(name, await import(name)))),
  importUrl: (url) => import(url),
  /** Where a module of the bundle lies as a file in dist/. */
  urlOf: (module) => pathToFileURL(path.join(__dirname, "..", module)).href,
};

function readIfThere(file) {
  try {
    return readFileSync(file);
  } catch {
    return undefined;
  }
}

function writeIfAllowed(file, contents) {
  try {
    require("./replace-file.cjs").replaceFile(file, contents);
  } catch {
    // The cache only saves time, and the folder may be read-only or full.
  }
}

/** The bundle's name holds a hash of its text, since V8 checks only that a cache's source has the same length. */
exports.launch = (name) => {
  const filename = path.join(__dirname, name);
  const cacheFile = `${filename}.${process.version}-${process.arch}.cache`;
  const cachedData = readIfThere(cacheFile);
  const script = new Script(readFileSync(filename, "utf8"), { filename, cachedData });
  const bundle = { exports: {} };
  script.runInThisContext()(bundle, require, launcher);
  /** Saves every function that has been compiled so far. V8 would refuse a cache that was made under other flags. */
  const saveCache = () => {
    const hasFlags = process.execArgv.length > 0 || Boolean(process.env.NODE_OPTIONS);
    const wasCacheUsed = script.cachedDataRejected === false;
    if (!hasFlags && !wasCacheUsed) writeIfAllowed(cacheFile, script.createCachedData());
  };
  return { ...bundle.exports, saveCache };
};
