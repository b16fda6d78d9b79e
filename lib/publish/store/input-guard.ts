import path from "node:path";
import { FileSet } from "../../base/disk/file-set.js";
import { statOf } from "../../base/disk/files.js";
import { keyOf } from "../output-path.js";
import { type FileState, hashOfFile, isOutputIntact } from "./file-states.js";
import type { Manifest } from "./manifest.js";

/** Knows which files the site is made from, so that none of them is replaced or removed. */
export class InputGuard {
  /** Paths from the root, or absolute ones. */
  private readonly noted: Set<string> = new Set();
  private readonly read: FileSet = new FileSet();
  private earlier: { read: FileSet; written: Map<string, FileState[]> } | undefined = undefined;

  constructor(
    private readonly root: string,
    private readonly outDir: string,
    private readonly manifest: Manifest,
  ) {}

  note(name: string): void {
    if (!this.noted.has(name)) this.read.add(path.resolve(this.root, name));
    this.noted.add(name);
  }

  /** Whether the file that lies at this output path is an input, as far as this run knows yet. */
  isInput(output: string): boolean {
    return this.read.has(path.join(this.outDir, output));
  }

  /** Whether it is an input, or was one in an earlier run. */
  mayBeInput(output: string): boolean {
    return this.isInput(output) || this.earlierRuns().read.has(path.join(this.outDir, output));
  }

  /** Whether writing this output could destroy what a page that is yet to be made will read. */
  isRisky([output, hash]: FileState): boolean {
    const file = path.join(this.outDir, output);
    const stats = statOf(file);
    if (!stats?.isFile()) return false;
    if (this.mayBeInput(output)) return true;
    const versions = this.earlierRuns().written.get(keyOf(output)) ?? [];
    return !versions.some((state) => isOutputIntact(this.outDir, state)) && hashOfFile(file, stats) !== hash;
  }

  private earlierRuns(): { read: FileSet; written: Map<string, FileState[]> } {
    if (this.earlier !== undefined) return this.earlier;
    const read = new FileSet();
    const written = new Map<string, FileState[]>();
    for (const { inputs, outputs } of [...this.manifest.pages.values()].flat()) {
      for (const [name] of inputs) if (!this.noted.has(name)) read.add(path.resolve(this.root, name));
      for (const state of outputs) {
        const versions = written.get(keyOf(state[0])) ?? [];
        if (!versions.some(([, hash]) => hash === state[1])) written.set(keyOf(state[0]), [...versions, state]);
      }
    }
    this.earlier = { read, written };
    return this.earlier;
  }
}
