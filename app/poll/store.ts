import { existsSync, mkdirSync, rmSync, statSync } from "node:fs";
import { setTimeout as delay } from "node:timers/promises";
import { parseXml, select, transform } from "next-xml-transform/core";
import writeFileAtomic from "write-file-atomic";

const VOTES = `.data/${process.env.POLL_FILE ?? "polls.xml"}`;
const LOCK = `${VOTES}.lock`;
/** Longer than a transform may take, so only a crash leaves a lock this old. */
const STALE_LOCK_MS = 30_000;

/** The polls as they are committed, until the first vote. */
export function pollsFile(): string {
  return existsSync(/* turbopackIgnore: true */ VOTES) ? VOTES : "xml/polls.xml";
}

export async function hasPoll(id: string, answer?: string): Promise<boolean> {
  const polls = await parseXml({ documentSource: pollsFile() });
  const path = answer === undefined ? "/polls/poll[@id = $id]" : "/polls/poll[@id = $id]/answer[@id = $answer]";
  return select(polls, path, { variables: { id, answer: answer ?? "" }, as: "boolean" });
}

/** The lock keeps two votes from starting at the same count, and readers see the old file or the new one. */
export async function vote(id: string, answer: string, ballot: string): Promise<void> {
  while (!tryLock()) await delay(5);
  try {
    const counted = await transform({
      documentSource: pollsFile(),
      transformSource: "xsl/vote.xsl",
      params: { id, answer, ballot },
    });
    await writeFileAtomic(VOTES, counted.text);
  } finally {
    unlock();
  }
}

/** Making a folder is atomic, also between processes. */
function tryLock(): boolean {
  mkdirSync(".data", { recursive: true });
  try {
    mkdirSync(/* turbopackIgnore: true */ LOCK);
    return true;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== "EEXIST") throw error;
    const lock = statSync(/* turbopackIgnore: true */ LOCK, { throwIfNoEntry: false });
    if (lock !== undefined && Date.now() - lock.mtimeMs > STALE_LOCK_MS) unlock();
    return false;
  }
}

function unlock(): void {
  rmSync(/* turbopackIgnore: true */ LOCK, { recursive: true, force: true });
}
