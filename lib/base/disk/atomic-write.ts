// This folder holds what all reading and writing of files shares: safe writes, stamps, identity, paths and globs.
// A file is written under a temporary name and then renamed, so that a reader or a crash never meets half of it.
import { randomUUID } from "node:crypto";
import { renameSync, rmSync } from "node:fs";
import path from "node:path";
import { statOf } from "./files.js";

/** Writes the content to the path that it is given. */
type Fill = (temporary: string) => void;

/** Long enough in all for a virus scanner or an indexer to let go of a file. */
const RETRY_DELAYS_MS: readonly number[] = [10, 20, 40, 80, 160, 320];

/** Windows reports a file that is held open as it does a lack of permission. */
function isHeldOpen(error: unknown, target: string): boolean {
  const { code } = error as NodeJS.ErrnoException;
  if (code === "EBUSY") return true;
  return process.platform === "win32" && (code === "EPERM" || code === "EACCES") && !statOf(target)?.isDirectory();
}

/** Waits briefly for a file that another program holds open, and then fails with the code EBUSY. */
export function moveIntoPlace(temporary: string, target: string): void {
  for (let attempt = 0; ; attempt++) {
    try {
      renameSync(temporary, target);
      return;
    } catch (cause) {
      if (!isHeldOpen(cause, target)) throw cause;
      if (attempt === RETRY_DELAYS_MS.length)
        throw Object.assign(new Error(`${target} is in use`, { cause }), { code: "EBUSY" });
      // Sleeps, since the callers are synchronous.
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, RETRY_DELAYS_MS[attempt]);
    }
  }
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
