import { copyFileSync, lstatSync, mkdirSync, mkdtempSync, rmdirSync, rmSync, unlinkSync } from "node:fs";
import { hostname } from "node:os";
import path from "node:path";
import { moveIntoPlace, writeAtomically } from "../../base/disk/atomic-write.js";
import { namesIn, realPathOf, statOf } from "../../base/disk/files.js";
import { isWithin } from "../../base/disk/within.js";
import { writeFailure } from "../../base/disk/write-failure.js";
import { excerpt, XmlTransformError } from "../../base/errors.js";
import { foldersAbove, OWN_PREFIX } from "../output-path.js";
import { hashOf, hashOfFile } from "./file-states.js";

const STAGING = `${OWN_PREFIX}staging`;
const ABANDONED_AFTER_MS = 24 * 60 * 60 * 1000;

function codeOf(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException).code;
}

function isRunning(processId: number): boolean {
  try {
    return process.kill(processId, 0);
  } catch (error) {
    return codeOf(error) === "EPERM";
  }
}

/** `outDir`. Files are written into a hidden folder there and then moved, so each is whole or absent. */
export class OutFolder {
  readonly path: string;
  private readonly machine: string = hashOf(hostname()).slice(0, 6);
  private readonly readyFolders: Set<string> = new Set();
  private stagingFolder: string | undefined = undefined;

  constructor(folder: string) {
    mkdirSync(folder, { recursive: true });
    this.path = realPathOf(folder);
    for (const name of namesIn(this.path)) if (name.startsWith(`${STAGING}.`)) this.removeIfAbandoned(name);
  }

  staging(): string {
    try {
      this.stagingFolder ??= mkdtempSync(path.join(this.path, `${STAGING}.${this.machine}.${process.pid}.`));
      return this.stagingFolder;
    } catch (error) {
      throw writeFailure(error, `into ${this.path}`);
    }
  }

  close(): void {
    if (this.stagingFolder !== undefined) rmSync(this.stagingFolder, { recursive: true, force: true, maxRetries: 3 });
  }

  /** Makes the folder that a file goes into. */
  prepare(output: string): void {
    const folder = path.posix.dirname(output);
    if (this.readyFolders.has(folder)) return;
    if (!this.contains(folder)) {
      const reason = `The folder ${excerpt(folder)} is a link that leads outside outDir. Replace the link with a folder.`;
      throw new XmlTransformError("access-denied", reason);
    }
    mkdirSync(path.join(this.path, folder), { recursive: true });
    this.readyFolders.add(folder);
  }

  moveIn(staged: string, output: string): void {
    const target = this.path + path.sep + output;
    try {
      moveIntoPlace(staged, target);
    } catch (error) {
      if (codeOf(error) === "EXDEV") {
        // The file's folder is on another disk.
        writeAtomically(target, (fresh) => copyFileSync(staged, fresh));
      } else if (codeOf(error) === "ENOENT") {
        // Another shard has tidied away the folder, which was still empty.
        this.readyFolders.clear();
        this.prepare(output);
        moveIntoPlace(staged, target);
      } else {
        throw error;
      }
    }
  }

  /** Removes a file, with the folders that this empties, but only if it is byte for byte what publish once wrote. */
  remove(output: string, hashes: readonly string[]): "removed" | "absent" | "foreign" {
    const file = path.join(this.path, output);
    // Another publish may remove the file between any two of these steps.
    const stats = statOf(file) && lstatSync(file, { throwIfNoEntry: false });
    if (stats === undefined) return "absent";
    const hash = stats.isFile() && this.contains(path.dirname(output)) ? hashOfFile(file, stats) : "";
    if (hash === "" || !hashes.includes(hash)) return statOf(file) === undefined ? "absent" : "foreign";
    try {
      unlinkSync(file);
    } catch (error) {
      if (codeOf(error) === "ENOENT") return "absent";
      throw error;
    }
    try {
      for (const folder of foldersAbove(output)) rmdirSync(path.join(this.path, folder));
    } catch {
      // The folder holds other files.
    }
    return "removed";
  }

  private contains(folder: string): boolean {
    return isWithin(this.path, realPathOf(path.join(this.path, folder)));
  }

  /** A killed run leaves its staging folder behind, but another shard may be using its own right now. */
  private removeIfAbandoned(name: string): void {
    const folder = path.join(this.path, name);
    const [machine, processId] = name.slice(STAGING.length + 1).split(".");
    const isOld = Date.now() - (statOf(folder)?.mtimeMs ?? 0) > ABANDONED_AFTER_MS;
    if (isOld || (machine === this.machine && !isRunning(Number(processId)))) {
      try {
        rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
      } catch {
        // Another publish is removing it too, or a later one will.
      }
    }
  }
}
