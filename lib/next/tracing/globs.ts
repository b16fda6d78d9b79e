// The bundlers read a glob differently. Under webpack, Next turns each backslash into a slash, so nothing can be escaped.
// Turbopack takes all that lies in a folder whose name matches, and in Next 16.0 a glob may start at any depth.
import { posix } from "node:path";

/** The glob for one file. `?` stands for each character that would mean something else. */
export function globOf(path: string): string {
  return `./${path.replace(/[*[\]{}(),!|\\]/g, "?")}`;
}

/** Each `folder` and `extension` for which `folder/**` and `*.extension` would take in the file, under any bundler. */
function* groupsThatTake(path: string): Generator<string> {
  const steps = path.split("/");
  for (const [index, folder] of steps.entries()) {
    for (const below of steps.slice(index + 1)) yield `${folder}/${posix.extname(below)}`;
  }
}

/**
 * Globs that take the `wanted` files and no other of the project's. One for each top folder and extension keeps the
 * list short, however many documents there are. Where that would take too much, files are named one by one.
 */
export function globsFor(wanted: ReadonlySet<string>, all: readonly string[]): string[] {
  const tooWide = new Set(all.filter((path) => !wanted.has(path)).flatMap((path) => [...groupsThatTake(path)]));
  const globs = [...wanted].sort().map((path): string => {
    const [folder] = path.split("/");
    const extension = posix.extname(path);
    if (folder === path || extension === "" || tooWide.has(`${folder}/${extension}`)) return globOf(path);
    return `${globOf(folder)}/**/*${globOf(extension).slice("./".length)}`;
  });
  return [...new Set(globs)];
}
