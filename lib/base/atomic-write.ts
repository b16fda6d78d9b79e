// A file is written under a temporary name and then renamed, so that a reader or a crash never meets half of it.
import { randomUUID } from "node:crypto";
import { renameSync, rmSync } from "node:fs";
import path from "node:path";

/** Writes the content to the path that it is given. */
type Fill = (temporary: string) => void;

export function moveIntoPlace(temporary: string, target: string): void {
  renameSync(temporary, target);
}

/** The first half of a write. Gives the temporary file. `folder` must be on the disk that its target is on. */
export function writeTemporary(folder: string, fill: Fill): string {
  const temporary = path.join(/* turbopackIgnore: true */ folder, `.xml-transform-${randomUUID()}.tmp`);
  try {
    fill(temporary);
    return temporary;
  } catch (error) {
    rmSync(temporary, { force: true });
    throw error;
  }
}

export function writeAtomically(target: string, fill: Fill, temporaryFolder: string = path.dirname(target)): void {
  writeTemporary(temporaryFolder, (temporary) => {
    fill(temporary);
    moveIntoPlace(temporary, target);
  });
}
