// Questions about the file system that answer "nothing there" where Node would throw.
import { readdirSync, realpathSync, type Stats, statSync } from "node:fs";
import path from "node:path";

export function statOf(file: string): Stats | undefined {
  try {
    return statSync(/* turbopackIgnore: true */ file, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

export function namesIn(folder: string): string[] {
  try {
    return readdirSync(/* turbopackIgnore: true */ folder);
  } catch {
    return [];
  }
}

/** Follows links as far as the path exists, so that a refusal does not tell whether a file is there. */
export function realPathOf(file: string): string {
  try {
    return realpathSync.native(/* turbopackIgnore: true */ file);
  } catch {
    const parent = path.dirname(file);
    return parent === file ? file : path.join(/* turbopackIgnore: true */ realPathOf(parent), path.basename(file));
  }
}

/**
 * Finds the path from `folder` as Windows would, ignoring letter case, and gives its steps as the disk spells them.
 * Paths that come from Windows often differ from the files' names in this way.
 */
export function findIgnoringCase(folder: string, steps: readonly string[]): string[] | undefined {
  const found: string[] = [];
  for (const step of steps) {
    const names = namesIn(path.join(/* turbopackIgnore: true */ folder, ...found));
    const name = names.includes(step) ? step : names.find((other) => other.toLowerCase() === step.toLowerCase());
    if (name === undefined) return undefined;
    found.push(name);
  }
  return found;
}
