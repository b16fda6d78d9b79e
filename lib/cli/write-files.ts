import { chmodSync, mkdirSync, rmSync, writeFileSync } from "node:fs";
import path from "node:path";
import { moveIntoPlace, writeTemporary } from "../base/disk/atomic-write.js";
import { FileSet } from "../base/disk/file-set.js";
import { realPathOf, statOf } from "../base/disk/files.js";
import { writeFailure } from "../base/disk/write-failure.js";
import { XmlTransformError } from "../base/errors.js";
import type { Content } from "../sources/types.js";

/** Writes the content beside the file, and gives the step that puts it in place. */
function prepare(file: string, content: Content, temporaries: string[]): () => void {
  const stats = statOf(file);
  if (stats?.isDirectory()) throw Object.assign(new Error("It is a folder"), { code: "EISDIR" });
  // A device or pipe, such as /dev/null, must be written to and not replaced.
  if (stats !== undefined && !stats.isFile()) return () => writeFileSync(file, content);
  const target = realPathOf(path.resolve(file));
  mkdirSync(path.dirname(target), { recursive: true });
  const temporary = writeTemporary(path.dirname(target), (fresh) => {
    writeFileSync(fresh, content, { flag: "wx", mode: stats?.mode });
    if (stats !== undefined) chmodSync(fresh, stats.mode);
  });
  temporaries.push(temporary);
  return () => moveIntoPlace(temporary, target);
}

/**
 * Writes each file whole or not at all, and replaces none until all have found room on the disk. Writes nothing if one
 * of them is among `inputs`, the files that the command has read.
 */
export function writeFiles(files: ReadonlyMap<string, Content>, inputs: Iterable<string> = []): void {
  const read = new FileSet(inputs);
  const endangered = [...files.keys()].find((file) => read.has(file));
  if (endangered !== undefined) {
    const reason = `The output ${endangered} would replace a file that this command reads. Choose another path.`;
    throw new XmlTransformError("access-denied", reason);
  }
  const temporaries: string[] = [];
  const attempt = <T>(file: string, step: () => T): T => {
    try {
      return step();
    } catch (error) {
      for (const temporary of temporaries) rmSync(temporary, { force: true });
      throw writeFailure(error, file);
    }
  };
  const steps = [...files].map(([file, content]) => ({
    file,
    finish: attempt(file, () => prepare(file, content, temporaries)),
  }));
  for (const { file, finish } of steps) attempt(file, finish);
}
