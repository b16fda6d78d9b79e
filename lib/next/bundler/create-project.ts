// This runs in the application's server, which may be the Edge runtime, so it imports nothing of Node's.
import { relativePath, workingFolder } from "#platform";
import type { MaybePromise } from "../../base/pending.js";
import { type PackedFile, unpackFile } from "../../sources/bundled-files.js";
import type { BundledFile, Project } from "../../sources/xml-transform-project.js";

type Import<Value> = () => Promise<{ readonly default: Value }>;

/** A file's path from the project's folder, and the parts that bundled-loader.ts makes of it. */
type BundleEntry = readonly [
  path: string,
  content: Import<PackedFile>,
  module?: Import<object>,
  moduleAsInBrowsers?: Import<object>,
];

interface ProjectParts {
  /** The modules that Next has bundled, by the path of their stylesheet from the project's folder. */
  readonly codeBehind?: Readonly<Record<string, (() => Promise<object>) | undefined>>;
  readonly bundle?: readonly BundleEntry[];
  /** In `next dev`: gives the function that notes a file for the bundler to watch. */
  readonly watcher?: Promise<(path: string) => void>;
}

/** Synchronous once it has loaded, so that later renders need no turn of the event loop. */
function loadedOnce<Given, Value>(load: Import<Given>, convert: (given: Given) => Value): () => MaybePromise<Value> {
  let value: Value | undefined;
  return () => value ?? load().then(({ default: given }) => (value ??= convert(given)));
}

function toBundledFile([, content, module, moduleAsInBrowsers = module]: BundleEntry): BundledFile {
  const [usual, asInBrowsers] = [module, moduleAsInBrowsers].map((load) => load && loadedOnce(load, (given) => given));
  return {
    content: loadedOnce(content, unpackFile),
    module: usual && asInBrowsers && ((isForBrowsers) => (isForBrowsers ? asInBrowsers : usual)()),
  };
}

/** Called by the module that project-loader.ts writes. */
export function createProject({ codeBehind, bundle, watcher }: ProjectParts): Project {
  return {
    bundle: bundle && new Map(bundle.map((entry) => [entry[0], toBundledFile(entry)])),
    findCodeBehind: (path) => codeBehind?.[relativePath(workingFolder(), path)]?.(),
    onDependency: watcher && ((path) => void watcher.then((note) => note(path))),
  };
}
