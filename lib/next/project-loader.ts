import { existsSync, statSync } from "node:fs";
import { dirname, extname } from "node:path";
import { findCodeBehind } from "../extensions/code-behind.js";
import { type LoaderContext, portablePath, specifierOf } from "./loader-context.js";
import { readWatchList } from "./watch-list.js";

export interface ProjectLoaderOptions {
  root: string;
  /** The stylesheets that had a code-behind when Next started. */
  stylesheets: string[];
  watchList?: string;
}

/** Writes xml-transform-project.ts anew for one project. */
export default function projectLoader(this: LoaderContext<ProjectLoaderOptions>): string {
  const { root, stylesheets, watchList } = this.getOptions();
  const isInProject = (path: string): boolean => !/^\.\.\/|(^|\/)node_modules\//.test(portablePath(root, path));
  const watched = watchList === undefined ? [] : [...readWatchList(watchList)].filter(isInProject);
  const codeBehind = new Map<string, string>();
  for (const stylesheet of [...stylesheets, ...watched.filter((path) => /^\.xslt?$/.test(extname(path)))]) {
    const module = findCodeBehind(stylesheet);
    if (module !== undefined) codeBehind.set(stylesheet, module);
  }
  for (const path of [...watched, ...codeBehind.values(), ...(watchList === undefined ? [] : [watchList])]) {
    if (existsSync(path)) this.addDependency(path);
    else this.addMissingDependency(path);
  }
  const imports = [...codeBehind].map(
    ([stylesheet, module]): string =>
      `[${JSON.stringify(portablePath(root, stylesheet))}]: () => import(${specifierOf(module, this)})`,
  );
  // The latest change, not a hash: a file that merely joins the list then seldom refreshes the page.
  const stamp = watched.reduce((latest, path) => Math.max(latest, changeTime(path)), 0);
  return `export const project = { ...${JSON.stringify({ watchList, stamp })}, codeBehind: { ${imports.join(", ")} } };\n`;
}

/** A missing file's time is that of its folder, which changes when the file is removed. */
function changeTime(path: string): number {
  return existsSync(path) ? statSync(path).ctimeMs : changeTime(dirname(path));
}
