import { foldersAbove, keyOf } from "../output-path.js";
import type { Plan } from "../plan/plan.js";
import { isInShard } from "../plan/shard.js";
import type { Site } from "../site.js";
import type { FileState } from "./file-states.js";
import type { PageRecord } from "./manifest-format.js";
import { writeFailure } from "./write-failure.js";

function isWanted(record: PageRecord, plan: Plan): boolean {
  return !record.isLeftOver && (plan.pages.has(keyOf(record.page)) || plan.unlisted.has(record.source));
}

function keysOf(records: readonly PageRecord[]): Set<string> {
  return new Set(records.flatMap(({ outputs }) => outputs.map(([output]) => keyOf(output))));
}

/** Tells whether the file is dealt with. */
function remove(output: string, hashes: readonly string[], site: Site): boolean {
  try {
    const verdict = site.folder.remove(output, hashes);
    if (verdict === "removed") site.report.removed.push(output);
    if (verdict === "foreign") site.warn(`${output} is published no more, but was changed since, so it stays.`);
    return true;
  } catch (error) {
    site.fail(output, writeFailure(error, "to the old file's folder, to remove it"));
    return false;
  }
}

/** Old files go last, unless one lies where a page now needs a folder, or within a folder that is now a page. */
export function clearTheWay(site: Site, plan: Plan): void {
  const old = [...site.manifest.pages.values()].flat().filter((record) => !isWanted(record, plan));
  if (old.length === 0) return;
  const folders = new Set([...plan.pages.keys()].flatMap((key) => [...foldersAbove(key)]));
  for (const [output, hash] of old.flatMap(({ outputs }) => outputs)) {
    const key = keyOf(output);
    const isInTheWay = folders.has(key) || [...foldersAbove(key)].some((folder) => plan.pages.has(folder));
    if (isInTheWay && !plan.pages.has(key) && !plan.isSource(output)) remove(output, [hash], site);
  }
}

/** Removes this shard's files that no page gives any more, and returns the records that it must remember. */
export function tidy(site: Site, plan: Plan, done: ReadonlyMap<string, PageRecord>): PageRecord[] {
  const kept: PageRecord[] = [];
  const ended: PageRecord[] = [];
  const elsewhere: PageRecord[] = [];
  for (const [key, records] of site.manifest.pages) {
    const current = done.get(key);
    const isOwn = isInShard(key, site.shard);
    for (const record of records) {
      const stays = current === undefined ? isWanted(record, plan) : record === current;
      if (isOwn) (stays ? kept : ended).push(record);
      else if (stays) elsewhere.push(record);
    }
  }
  if (ended.length === 0) return kept;

  const keptFiles = keysOf(kept);
  const sharedFiles = keysOf(elsewhere);
  const unwanted = new Map<string, { record: PageRecord; states: Map<string, FileState> }>();
  for (const record of ended) {
    for (const state of record.outputs) {
      if (keptFiles.has(keyOf(state[0])) || plan.isSource(state[0])) continue;
      const entry = unwanted.get(state[0]) ?? { record, states: new Map() };
      unwanted.set(state[0], entry);
      entry.states.set(state[1], state);
    }
  }
  for (const [output, { record, states }] of unwanted) {
    // Another shard may be giving up the same file at this moment, so this one does not forget it.
    const isInUse = sharedFiles.has(keyOf(output)) || plan.pages.has(keyOf(output));
    if (isInUse || !remove(output, [...states.keys()], site)) {
      const { page, source } = record;
      kept.push({ page, source, recipe: "", inputs: [], outputs: [...states.values()], isLeftOver: true });
    }
  }
  return kept;
}
