// Telling from a file's size and times that it has not changed, which is far quicker than reading it.
import type { Stats } from "node:fs";

const COARSE_TICK_MS = 2050;

/** Whether two looks at a path found the same file, unchanged. Both may have found nothing. */
export function isSameStamp(old: Stats | undefined, now: Stats | undefined): boolean {
  if (old === undefined || now === undefined) return old === now;
  const isSameFile = now.ino === old.ino && now.dev === old.dev;
  return isSameFile && now.size === old.size && now.mtimeMs === old.mtimeMs && now.ctimeMs === old.ctimeMs;
}

/** A stamp to store for a file that is yet to be moved into place. It omits the change time, which the move alters. */
export function outputStamp({ size, mtimeMs }: Stats): string {
  return `${size} ${Math.round(mtimeMs * 1000)}`;
}

/** A stamp to store for a file that was read. */
export function inputStamp(stats: Stats): string {
  return `${outputStamp(stats)} ${Math.round(stats.ctimeMs * 1000)}`;
}

/**
 * For how long after a write another one could leave the stamp as it is. That is `fineTickMs`, unless a round time
 * shows a file system that counts in steps of up to two seconds, as FAT does.
 */
export function tickOf({ ctimeMs }: Stats, fineTickMs: number): number {
  return ctimeMs % 10 === 0 ? COARSE_TICK_MS : fineTickMs;
}
