import { existsSync, statSync } from "node:fs";
import { dirname } from "node:path";
import { findCodeBehind } from "../../extensions/code-behind.js";
import { type BundleMatches, bundleEntries } from "./bundle-entries.js";
import { forBundler } from "./compile-for-bundler.js";
import { dependOn, type LoaderContext, portablePath, relativeSpecifier } from "./loader-context.js";
import { isStylesheetPath } from "./loaders.js";
import { createWatchList, readWatchList } from "./watch-list.js";

export interface ProjectLoaderOptions {
  root: string;
  /** The stylesheets that had a code-behind when Next started. */
  stylesheets: string[];
  bundle: BundleMatches;
  watchList?: string;
}

/** Writes lib/sources/xml-transform-project.ts anew for one project. */
export default async function projectLoader(this: LoaderContext<ProjectLoaderOptions>): Promise<string> {
  const { root, stylesheets, bundle, watchList } = this.getOptions();
  // webpack's cache on disk does not notice that a loader's options have changed.
  this.cacheable(false);
  if (watchList !== undefined && !existsSync(watchList)) createWatchList(watchList);
  const isInProject = (path: string): boolean => !/^\.\.\/|(^|\/)node_modules\//.test(portablePath(root, path));
  const watched = watchList === undefined ? [] : [...readWatchList(watchList)].filter(isInProject);
  const codeBehind = new Map<string, string>();
  for (const stylesheet of [...stylesheets, ...watched.filter(isStylesheetPath)]) {
    const module = findCodeBehind(stylesheet);
    if (module !== undefined) codeBehind.set(stylesheet, module);
  }
  for (const path of [...watched, ...codeBehind.values(), ...(watchList === undefined ? [] : [watchList])]) {
    dependOn(path, this);
  }
  // Under webpack, Next refreshes a page only for a change in the page's own chunk.
  const mode = watchList === undefined ? "" : '/* webpackMode: "eager" */ ';
  const imports = [...codeBehind].map(
    ([stylesheet, module]): string =>
      `[${JSON.stringify(portablePath(root, stylesheet))}]: () => import(${mode}${JSON.stringify(relativeSpecifier(module, this))})`,
  );
  // A new stamp makes a new module, and Next then refreshes the pages that use it. It is the latest change, not a
  // hash, so that a file that merely joins the list seldom causes a refresh.
  const stamp = watched.reduce((latest, path) => Math.max(latest, changeTime(path)), 0);
  const entries = await bundleEntries(bundle, root, this).catch((error: unknown) => Promise.reject(forBundler(error)));
  const built = bundle.files.length === 0 ? "" : `bundle: ${entries}`;
  const watcher = `watcher: import(${mode}"../next/bundler/watch-list.js").then((list) => list.watchListWriter(${JSON.stringify(watchList)}))`;
  // Bundlers leave out the branch for the other runtime. In development, Node reads the files from disk.
  return `import { createProject } from "../next/bundler/create-project.js";
export const stamp = ${stamp};
export const project = createProject(process.env.NEXT_RUNTIME === "edge"
  ? { ${built} }
  : { codeBehind: { ${imports.join(", ")} }, ${watchList === undefined ? built : watcher} });
`;
}

/** A missing file's time is that of its folder, which changes when the file is removed. */
function changeTime(path: string): number {
  return existsSync(path) ? statSync(path).ctimeMs : changeTime(dirname(path));
}
