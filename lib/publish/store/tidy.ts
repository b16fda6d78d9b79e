import { writeFailure } from "../../base/disk/write-failure.js";
import { foldersAbove, keyOf } from "../output-path.js";
import type { Plan } from "../plan/plan.js";
import { isInShard } from "../plan/shard.js";
import type { PublishState } from "../publish-state.js";
import type { FileState } from "./file-states.js";
import type { PageRecord } from "./manifest-format.js";

export function isWanted(record: PageRecord, plan: Plan): boolean {
  return !record.isLeftOver && (plan.pages.has(keyOf(record.page)) || plan.unlisted.has(record.source));
}

function keysOf(records: readonly PageRecord[]): Set<string> {
  return new Set(records.flatMap(({ outputs }) => outputs.map(([output]) => keyOf(output))));
}

/** Tells whether the file is dealt with. */
function remove(output: string, hashes: readonly string[], publishing: PublishState): boolean {
  try {
    const verdict = publishing.folder.remove(output, hashes);
    if (verdict === "removed") publishing.report.removed.push(output);
    if (verdict === "foreign") publishing.warn(`${output} is published no more, but was changed since, so it stays.`);
    return true;
  } catch (error) {
    publishing.fail(output, writeFailure(error, "to the old file's folder, to remove it"));
    return false;
  }
}

/** Old files go last, unless one lies where a page now needs a folder, or within a folder that is now a page. */
export function clearTheWay(publishing: PublishState, plan: Plan): void {
  const old = [...publishing.manifest.pages.values()].flat().filter((record) => !isWanted(record, plan));
  if (old.length === 0) return;
  const folders = new Set([...plan.pages.keys()].flatMap((key) => [...foldersAbove(key)]));
  for (const [output, hash] of old.flatMap(({ outputs }) => outputs)) {
    const key = keyOf(output);
    const isInTheWay = folders.has(key) || [...foldersAbove(key)].some((folder) => plan.pages.has(folder));
    if (isInTheWay && !plan.pages.has(key) && !publishing.guard.mayBeInput(output)) remove(output, [hash], publishing);
  }
}

interface SortedRecords {
  /** Of this shard's pages as they are now. A page that failed keeps its old records. */
  readonly current: PageRecord[];
  /** Of this shard's pages that are gone, or were made again. */
  readonly ended: PageRecord[];
  /** Of the pages that other shards still publish. */
  readonly elsewhere: PageRecord[];
}

function sortRecords(
  { manifest, shard }: PublishState,
  plan: Plan,
  done: ReadonlyMap<string, PageRecord>,
): SortedRecords {
  const sorted: SortedRecords = { current: [], ended: [], elsewhere: [] };
  for (const [key, records] of manifest.pages) {
    const isOwn = isInShard(key, shard);
    for (const record of records) {
      const stillHolds = done.has(key) ? record === done.get(key) : isWanted(record, plan);
      if (isOwn && stillHolds) sorted.current.push(record);
      else if (isOwn) sorted.ended.push(record);
      else if (stillHolds) sorted.elsewhere.push(record);
    }
  }
  return sorted;
}

interface StaleFile {
  /** A page that once gave the file. */
  readonly record: PageRecord;
  /** Each content that publish has given it, by hash. After a killed run, any of them may be on disk. */
  readonly versions: Map<string, FileState>;
}

/** The files that only ended records name, by path. */
function staleFiles({ current, ended }: SortedRecords): Map<string, StaleFile> {
  const currentFiles = keysOf(current);
  const stale = new Map<string, StaleFile>();
  for (const record of ended) {
    for (const state of record.outputs) {
      const [output, hash] = state;
      if (currentFiles.has(keyOf(output))) continue;
      if (!stale.has(output)) stale.set(output, { record, versions: new Map() });
      stale.get(output)?.versions.set(hash, state);
    }
  }
  return stale;
}

/** A record that lets a later run remove the file. */
function leftOver({ record: { page, source }, versions }: StaleFile): PageRecord {
  return { page, source, recipe: "", inputs: [], outputs: [...versions.values()], isLeftOver: true };
}

/** Removes this shard's files that no page gives any more, and returns the records that it must remember. */
export function tidy(publishing: PublishState, plan: Plan, done: ReadonlyMap<string, PageRecord>): PageRecord[] {
  const records = sortRecords(publishing, plan, done);
  if (records.ended.length === 0) return records.current;
  const remembered = [...records.current];
  const otherShardsFiles = keysOf(records.elsewhere);
  for (const [output, file] of staleFiles(records)) {
    if (publishing.guard.isInput(output)) continue;
    // Another shard may be giving up the same file at this moment, so this one does not forget it.
    const isInUse = otherShardsFiles.has(keyOf(output)) || plan.pages.has(keyOf(output));
    const isDealtWith = !isInUse && remove(output, [...file.versions.keys()], publishing);
    if (!isDealtWith) remembered.push(leftOver(file));
  }
  return remembered;
}
