import { once } from "node:events";
import path from "node:path";
import { setTimeout } from "node:timers/promises";
import { type FSWatcher, watch } from "chokidar";
import { statOf } from "../base/disk/files.js";
import { isWithin } from "../base/disk/within.js";
import { messageOf } from "../base/failure.js";
import { printNote } from "./report.js";

/** Longer than the 50 ms in which chokidar drops a file's further changes. An editor's save also takes several steps. */
const QUIET_MS = 60;
/** The clock that stamps files lags a little. */
const TICK_MS = 20;

function* selfAndAbove(file: string): Generator<string> {
  yield file;
  if (path.dirname(file) !== file) yield* selfAndAbove(path.dirname(file));
}

/**
 * Watches files, which need not exist, and folders. It does so through the folders above them, and so survives an
 * editor that replaces a file. What was once added stays, since a failed run reads less than a good one.
 */
export class Watcher {
  private readonly files: Set<string> = new Set();
  private readonly folders: Set<string> = new Set();
  /** Each watched path, and every folder on the way to one. */
  private readonly ways: Set<string> = new Set();
  /** Not watched yet. */
  private readonly added: { target: string; existed: boolean }[] = [];
  private skipped: string | undefined = undefined;
  private current: FSWatcher | undefined = undefined;
  private isChanged: boolean = false;
  private wake: () => void = () => {};

  readonly addFile = (file: string): void => {
    if (this.files.has(file) || this.isInFolder(file)) return;
    this.add(file, statOf(file)?.isDirectory() ? this.folders : this.files);
  };

  readonly addFolder = (folder: string): void => {
    if (!this.folders.has(folder)) this.add(folder, this.folders);
  };

  /** Leaves a folder out of the watched ones that lie above it. */
  skip(folder: string): void {
    this.skipped = folder;
  }

  /** Does the work, and again after every change, for good. */
  async repeat(work: () => Promise<void>, isQuiet: boolean = false): Promise<never> {
    for (;;) {
      this.isChanged = false;
      const startedAt = Date.now();
      await work();
      await this.arm(startedAt);
      if (!isQuiet && !this.isChanged) printNote("Watching for changes.");
      while (!this.isChanged) {
        const since = Date.now();
        // The timer keeps the process alive even if no local file was read.
        const alive = setInterval(() => {}, 2 ** 30);
        if (this.added.length === 0) await new Promise<void>((resolve) => (this.wake = resolve));
        clearInterval(alive);
        await this.arm(since);
      }
      await setTimeout(QUIET_MS);
    }
  }

  private add(target: string, into: Set<string>): void {
    into.add(target);
    for (const way of selfAndAbove(target)) this.ways.add(way);
    this.added.push({ target, existed: statOf(target) !== undefined });
    this.wake();
  }

  private isInFolder(file: string): boolean {
    const { skipped } = this;
    return [...this.folders].some((folder) => {
      if (!isWithin(folder, file) || /[/\\](?:\.|node_modules(?:[/\\]|$))/.test(file.slice(folder.length)))
        return false;
      return skipped === undefined || isWithin(skipped, folder) || !isWithin(skipped, file);
    });
  }

  private notice(): void {
    this.isChanged = true;
    this.wake();
  }

  /** Starts to watch what was added, and looks whether it changed while nobody was watching. */
  private async arm(since: number): Promise<void> {
    const added = this.added.splice(0);
    if (added.length === 0) return;
    const parents = [...this.files, ...this.folders].map(
      (target) => [...selfAndAbove(path.dirname(target))].find((folder) => statOf(folder)?.isDirectory()) ?? target,
    );
    const distinct = [...new Set(parents)];
    const roots = distinct.filter((root) => !distinct.some((other) => other !== root && isWithin(other, root)));
    const isRelevant = (file: string): boolean => this.ways.has(file) || this.isInFolder(file);
    const next = watch(roots, { ignoreInitial: true, ignored: (file) => !isRelevant(path.resolve(file)) })
      .on("all", () => this.notice())
      .on("error", (error) => printNote(`warning: Some files cannot be watched: ${messageOf(error)}`));
    await once(next, "ready").catch(() => {});
    await this.current?.close();
    this.current = next;

    const watched = Object.entries(next.getWatched()).flatMap(([folder, names]) =>
      names.map((name) => path.join(folder, name)),
    );
    const isNew = new Set(added.map(({ target }) => target));
    const folders = [...isNew].filter((target) => this.folders.has(target));
    const fresh = watched.filter((file) => isNew.has(file) || folders.some((folder) => isWithin(folder, file)));
    const isAnyGone = added.some(({ target, existed }) => existed && statOf(target) === undefined);
    if (isAnyGone || fresh.some((file) => (statOf(file)?.ctimeMs ?? 0) > since - TICK_MS)) this.notice();
  }
}
