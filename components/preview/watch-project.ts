import { relative, sep } from "node:path";
import { watch } from "chokidar";
import { project } from "#project";

const LISTED = /\.(?:xml|rss|atom|xslt?)$/i;
const SERVED_CSS = /^public\/.*\.css$/i;
const SKIPPED = /(?:^|\/)(?:\.|node_modules(?:\/|$))|^(?:out|dist|coverage|test-results)(?:\/|$)/;
const WATCHED: unique symbol = Symbol.for("next-xml-transform.watched-folders");

/**
 * The bundler refreshes a page when a file changes that a transform has read. The preview also shows the lists of files,
 * and CSS that only the browser reads. So when one of those changes, it is handed to the bundler as if it had been read.
 */
export function watchProject(folder: string): void {
  const { onDependency } = project;
  const shared = globalThis as { [WATCHED]?: Set<string> };
  shared[WATCHED] ??= new Set();
  if (onDependency === undefined || shared[WATCHED].has(folder)) return;
  shared[WATCHED].add(folder);
  const nameOf = (path: string): string => relative(folder, path).replaceAll(sep, "/");
  const isOfInterest = (name: string): boolean => LISTED.test(name) || SERVED_CSS.test(name);
  watch(folder, {
    ignoreInitial: true,
    followSymlinks: false,
    ignored: (path, stats) => SKIPPED.test(nameOf(path)) || (stats?.isFile() === true && !isOfInterest(nameOf(path))),
  })
    .on("all", (event, path): void => {
      const name = nameOf(path);
      if (SERVED_CSS.test(name) || (LISTED.test(name) && (event === "add" || event === "unlink"))) onDependency(path);
    })
    .on("error", (error) => console.warn(`[xml-transform] The preview may miss new files: ${error}`));
}
