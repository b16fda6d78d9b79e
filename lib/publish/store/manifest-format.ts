// A manifest is lines of JSON, each complete in itself, so that a run can append to it and be killed at any moment.
// Every version keeps `pages[].page`, `.source` and the path and hash in `.outputs`: they say what may be removed.

import { checkOutputPath } from "../output-path.js";
import type { FileState } from "./file-states.js";

export const MANIFEST_VERSION = 1;

/** What one page was made from, and what it gave. */
export interface PageRecord {
  /** The path of its main output. */
  readonly page: string;
  /** Its document or asset. */
  readonly source: string;
  /** The fingerprint of the config. Empty if the page must be made again anyway. */
  readonly recipe: string;
  /** Which node of `each` it is. */
  readonly node?: number;
  readonly inputs: readonly FileState[];
  readonly outputs: readonly FileState[];
  /** Under `rewriteLinks`: each file that it links to, and that file's page, if any. */
  readonly links?: readonly (readonly [document: string, page: string])[];
  /** These files belong to the page no more, but could not be removed yet. */
  readonly isLeftOver?: boolean;
}

/** The pages of one document, where it had to be read to tell. */
export interface Listing {
  readonly key: string;
  readonly inputs: readonly FileState[];
  readonly pages: readonly string[];
}

export interface Entries {
  readonly pages: PageRecord[];
  readonly listings: Listing[];
}

type Stored<T> = Omit<T, "inputs"> & { inputs: number[] };

interface Line {
  version: number;
  /** Most inputs are shared by many pages, which name them by index. */
  inputs: FileState[];
  pages: Stored<PageRecord>[];
  listings: Stored<Listing>[];
}

export function formatLine({ pages, listings }: Entries): string {
  const inputs: FileState[] = [];
  const indexes = new Map<string, number>();
  const indexOf = (state: FileState): number => {
    const index = indexes.get(state[0]);
    if (index !== undefined && inputs[index][1] === state[1]) return index;
    indexes.set(state[0], inputs.length);
    return inputs.push(state) - 1;
  };
  const store = <T extends PageRecord | Listing>(entry: T): Stored<T> => ({
    ...entry,
    inputs: entry.inputs.map(indexOf),
  });
  const line: Line = { version: MANIFEST_VERSION, pages: pages.map(store), listings: listings.map(store), inputs };
  // The first line end closes whatever a killed run left half written.
  return `\n${JSON.stringify(line)}\n`;
}

function isState(value: unknown): value is FileState {
  return Array.isArray(value) && typeof value[0] === "string" && typeof value[1] === "string";
}

/** The manifest is a file like any other, and whatever it says, nothing outside `outDir` is removed. */
function isOutput(value: unknown): value is FileState {
  try {
    return isState(value) && checkOutputPath(value[0]) === value[0];
  } catch {
    return false;
  }
}

function listOf<T>(value: T[] | undefined): T[] {
  return Array.isArray(value) ? value : [];
}

function readLine(line: Line, into: Entries): void {
  const inputsOf = (entry: { inputs: number[] }): FileState[] | undefined => {
    if (line.version !== MANIFEST_VERSION || !Array.isArray(entry.inputs)) return undefined;
    const states = entry.inputs.map((index) => line.inputs?.[index]);
    return states.every(isState) ? states : undefined;
  };
  for (const record of listOf(line.pages)) {
    if (typeof record?.page !== "string") continue;
    const inputs = inputsOf(record);
    const outputs = listOf(record.outputs as FileState[]).filter(isOutput);
    const { page, source } = record;
    into.pages.push(inputs ? { ...record, inputs, outputs } : { page, source, recipe: "", inputs: [], outputs });
  }
  for (const listing of listOf(line.listings)) {
    const inputs = listing && inputsOf(listing);
    if (inputs && Array.isArray(listing.pages) && listing.pages.every((page) => isOutput([page, ""]))) {
      into.listings.push({ ...listing, inputs });
    }
  }
}

export function parseManifest(text: string): Entries {
  const entries: Entries = { pages: [], listings: [] };
  for (const source of text.split("\n").filter(Boolean)) {
    let line: Line | null;
    try {
      line = JSON.parse(source);
    } catch {
      // A line is written before its pages are, so one that was cut short speaks of no file.
      continue;
    }
    if (line) readLine(line, entries);
  }
  return entries;
}
