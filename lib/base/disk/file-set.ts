import { statSync } from "node:fs";
import { realPathOf } from "./files.js";

/** Equal for all paths to one file. Nothing if no regular file is there. */
function identityOf(file: string): string | undefined {
  try {
    const stats = statSync(file, { bigint: true, throwIfNoEntry: false });
    if (!stats?.isFile()) return undefined;
    // Some network drives do not number their files.
    return stats.ino === 0n ? realPathOf(file) : `${stats.dev} ${stats.ino}`;
  } catch {
    return undefined;
  }
}

/** Existing files, known by whichever link or letter case leads to them. The disk is asked only once `has` is called. */
export class FileSet {
  private readonly paths: Set<string> = new Set();
  private readonly unexamined: string[] = [];
  private readonly identities: Set<string | undefined> = new Set();

  constructor(files: Iterable<string> = []) {
    for (const file of files) this.add(file);
  }

  add(file: string): void {
    if (!this.paths.has(file)) this.unexamined.push(file);
    this.paths.add(file);
  }

  has(file: string): boolean {
    const identity = identityOf(file);
    if (identity === undefined) return false;
    for (const added of this.unexamined.splice(0)) this.identities.add(identityOf(added));
    return this.identities.has(identity);
  }
}
