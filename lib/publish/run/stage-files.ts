import {
  closeSync,
  copyFileSync,
  fstatSync,
  lstatSync,
  openSync,
  rmSync,
  type Stats,
  statSync,
  writeFileSync,
} from "node:fs";
import path from "node:path";
import { outputStamp } from "../../base/disk/file-stamp.js";
import { writeFailure } from "../../base/disk/write-failure.js";
import type { Content } from "../../sources/types.js";
import { hashOf, hashOfFile } from "../store/file-states.js";
import type { Batch, OutputFile } from "./protocol.js";

function writeNew(file: string, bytes: Uint8Array): Stats {
  const descriptor = openSync(file, "w");
  try {
    writeFileSync(descriptor, bytes);
    return fstatSync(descriptor);
  } finally {
    closeSync(descriptor);
  }
}

/** Writes a batch's results where they wait to be moved into `outDir`. */
export class Stager {
  private count: number = 0;

  constructor(private readonly batch: Batch) {}

  write(output: string, content: Content): OutputFile {
    const bytes = typeof content === "string" ? Buffer.from(content) : content;
    return this.stage(output, bytes.length, hashOf(bytes), (staged) => writeNew(staged, bytes));
  }

  copy(output: string, file: string): OutputFile {
    const stats = statSync(file);
    return this.stage(output, stats.size, hashOfFile(file, stats), (staged) => {
      copyFileSync(file, staged);
      return statSync(staged);
    });
  }

  /** A file that is right already keeps its time, so that a deployment does not send it again. */
  private stage(output: string, size: number, hash: string, create: (staged: string) => Stats): OutputFile {
    const existing = this.batch.keepsSame ? this.findSame(output, size, hash) : undefined;
    if (existing !== undefined) return { state: [output, hash, outputStamp(existing)], staged: undefined };
    const staged = this.batch.stagingPrefix + this.count++;
    try {
      return { state: [output, hash, outputStamp(create(staged))], staged };
    } catch (error) {
      rmSync(staged, { force: true });
      throw writeFailure(error, "the result");
    }
  }

  private findSame(output: string, size: number, hash: string): Stats | undefined {
    const target = this.batch.outDir + path.sep + output;
    try {
      const stats = lstatSync(target, { throwIfNoEntry: false });
      return stats?.isFile() && stats.size === size && hashOfFile(target, stats) === hash ? stats : undefined;
    } catch {
      return undefined;
    }
  }
}

export function discard(files: readonly OutputFile[]): void {
  for (const { staged } of files) if (staged !== undefined) rmSync(staged, { force: true });
}
