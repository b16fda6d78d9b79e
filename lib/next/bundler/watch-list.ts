// Which files a transform reads is known only when it runs. The server notes them in a list, one a line, and the
// bundler, in another process, watches the list and everything on it.
import { appendFileSync, mkdirSync, readFileSync } from "node:fs";
import { dirname } from "node:path";

export function readWatchList(list: string): Set<string> {
  try {
    return new Set(readFileSync(/* turbopackIgnore: true */ list, "utf8").split("\n").filter(Boolean));
  } catch {
    return new Set();
  }
}

function append(list: string, text: string): void {
  mkdirSync(/* turbopackIgnore: true */ dirname(list), { recursive: true });
  appendFileSync(/* turbopackIgnore: true */ list, text);
}

/** Next 15's Turbopack does not notice when a missing file appears, so the list must exist before it is watched. */
export function createWatchList(list: string): void {
  try {
    append(list, "");
  } catch {
    // The writer warns of it.
  }
}

export function watchListWriter(list: string): (path: string) => void {
  const known = readWatchList(list);
  return (path: string): void => {
    if (known.has(path) || /[\n\0]/.test(path)) return;
    known.add(path);
    try {
      append(list, `${path}\n`);
    } catch (error) {
      console.warn(`Edits to ${path} will not refresh the page, because ${list} cannot be written: ${error}`);
    }
  };
}
