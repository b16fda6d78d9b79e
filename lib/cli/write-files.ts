import { chmodSync, mkdirSync, renameSync, rmSync, writeFileSync } from "node:fs";
import path from "node:path";
import { realPathOf, statOf } from "../base/files.js";
import { writeFailure } from "../publish/store/write-failure.js";
import type { Content } from "../sources/types.js";

/** Writes the content beside the file, and gives the step that puts it in place. */
function prepare(file: string, content: Content, temporaries: string[]): () => void {
  const stats = statOf(file);
  if (stats?.isDirectory()) throw Object.assign(new Error("It is a folder"), { code: "EISDIR" });
  // A device or pipe, such as /dev/null, must be written to and not replaced.
  if (stats !== undefined && !stats.isFile()) return () => writeFileSync(file, content);
  const target = realPathOf(path.resolve(file));
  const temporary = path.join(path.dirname(target), `.xml-transform-${process.pid}-${temporaries.length}.tmp`);
  mkdirSync(path.dirname(target), { recursive: true });
  rmSync(temporary, { force: true });
  temporaries.push(temporary);
  writeFileSync(temporary, content, { flag: "wx", mode: stats?.mode });
  if (stats !== undefined) chmodSync(temporary, stats.mode);
  return () => renameSync(temporary, target);
}

/** Writes each file whole or not at all, and replaces none until all have found room on the disk. */
export function writeFiles(files: ReadonlyMap<string, Content>): void {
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
