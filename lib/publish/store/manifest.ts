import { appendFileSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import path from "node:path";
import { writeAtomically } from "../../base/disk/atomic-write.js";
import { namesIn } from "../../base/disk/files.js";
import { XmlTransformError } from "../../base/errors.js";
import { keyOf, OWN_PREFIX } from "../output-path.js";
import type { Shard } from "../plan/shard.js";
import { isOutputIntact } from "./file-states.js";
import { type Entries, formatLine, type Listing, type PageRecord, parseManifest } from "./manifest-format.js";
import type { OutFolder } from "./out-folder.js";

const STEM = `${OWN_PREFIX}manifest`;

function readIfThere(file: string): string {
  try {
    return readFileSync(file, "utf8");
  } catch (cause) {
    const { code } = cause as NodeJS.ErrnoException;
    if (code === "ENOENT") return "";
    throw new XmlTransformError("access-denied", `Cannot read ${file} (${code}). Check its permissions.`, { cause });
  }
}

function addTo<T>(lists: Map<string, T[]>, key: string, item: T): void {
  const list = lists.get(key);
  if (list === undefined) lists.set(key, [item]);
  else list.push(item);
}

/**
 * What earlier runs wrote. A run reads the manifests of all shards and writes only its own, so shards need no lock.
 * Records may be out of date or contradict each other: each is checked against the disk before it is believed.
 */
export class Manifest {
  /** By the key of the page. */
  readonly pages: Map<string, PageRecord[]> = new Map();
  readonly listings: Map<string, Listing[]> = new Map();
  private readonly file: string;
  /** Ends the names of the manifests that split the site as this run does. */
  private readonly suffix: string;
  private ownText: string = "";

  constructor(
    private readonly folder: OutFolder,
    { index, count }: Shard,
  ) {
    this.suffix = count === 1 ? `${STEM}.jsonl` : `-of-${count}.jsonl`;
    this.file = path.join(folder.path, count === 1 ? this.suffix : `${STEM}.${index}${this.suffix}`);
    for (const file of this.files()) {
      const text = readIfThere(file);
      if (file === this.file) this.ownText = text;
      const { pages, listings } = parseManifest(text);
      for (const record of pages) addTo(this.pages, keyOf(record.page), record);
      for (const listing of listings) addTo(this.listings, listing.key, listing);
    }
  }

  /** Called before the pages' files are put in place, so that no kill leaves a file that nothing knows of. */
  announce(pages: PageRecord[]): void {
    if (pages.length === 0) return;
    this.ownText = "";
    appendFileSync(this.file, formatLine({ pages, listings: [] }));
    for (const record of pages) addTo(this.pages, keyOf(record.page), record);
  }

  save(entries: Entries): void {
    const text = formatLine(entries);
    if (text !== this.ownText) writeAtomically(this.file, (fresh) => writeFileSync(fresh, text), this.folder.staging());
    this.dropSuperseded();
  }

  private files(): string[] {
    const names = namesIn(this.folder.path).filter((name) => name.startsWith(STEM) && name.endsWith(".jsonl"));
    return names.sort().map((name) => path.join(this.folder.path, name));
  }

  /** A manifest from another split of the site goes once the present ones know of all its files. */
  private dropSuperseded(): void {
    const files = this.files();
    const others = files.filter((file) => !file.endsWith(this.suffix));
    if (others.length === 0) return;
    const outputsIn = (file: string): PageRecord["outputs"] =>
      parseManifest(readIfThere(file)).pages.flatMap(({ outputs }) => outputs);
    const present = files.filter((file) => !others.includes(file)).flatMap(outputsIn);
    const known = new Set(present.map(([output, hash]) => `${hash} ${output}`));
    for (const file of others) {
      const isNeeded = outputsIn(file).some(
        (state) => !known.has(`${state[1]} ${state[0]}`) && isOutputIntact(this.folder.path, state),
      );
      if (!isNeeded) rmSync(file, { force: true });
    }
  }
}
