import * as crypto from "node:crypto";
import { closeSync, openSync, readdirSync, readSync, type Stats } from "node:fs";
import path from "node:path";
import { inputStamp, outputStamp, tickOf } from "../../base/disk/file-stamp.js";
import { statOf } from "../../base/disk/files.js";
import { isWithin } from "../../base/disk/within.js";
import { withSlashes } from "../plan/match-files.js";

/** A file as it once was. The stamp is a quick way to tell that the hash still holds. */
export type FileState = [path: string, hash: string, stamp: string];

export const MISSING = "missing";
/** No file has this hash. */
const UNKNOWN = "";
const FINE_TICK_MS = 20;

const chunk = Buffer.allocUnsafeSlow(1 << 18);

export function hashOf(content: string | Uint8Array): string {
  // The one-shot form, which saves an object for each page, came with Node 20.12.
  return crypto.hash?.("sha1", content, "base64url") ?? crypto.createHash("sha1").update(content).digest("base64url");
}

export function hashOfFile(file: string, stats: Stats): string {
  try {
    // A folder is read by collection(), which sees only the names.
    if (stats.isDirectory()) return hashOf(readdirSync(file, { recursive: true }).sort().join("\0"));
    if (!stats.isFile()) return UNKNOWN;
    const hash = crypto.createHash("sha1");
    const descriptor = openSync(file, "r");
    try {
      for (let length = readSync(descriptor, chunk); length > 0; length = readSync(descriptor, chunk)) {
        hash.update(chunk.subarray(0, length));
      }
    } finally {
      closeSync(descriptor);
    }
    return hash.digest("base64url");
  } catch {
    return UNKNOWN;
  }
}

function isSettled(stats: Stats, time: number): boolean {
  return stats.ctimeMs < time - tickOf(stats, FINE_TICK_MS);
}

/** Whether a file has the state's content. If only its times differ, as after a fresh checkout, the state takes them. */
function matches(file: string, state: FileState, stampOf: (stats: Stats) => string): boolean {
  const stats = statOf(file);
  if (stats === undefined) return state[1] === MISSING;
  if (state[1] === UNKNOWN) return false;
  if (stats.isFile() && stampOf(stats) === state[2]) return true;
  const now = Date.now();
  if (hashOfFile(file, stats) !== state[1]) return false;
  if (isSettled(stats, now)) state[2] = stampOf(stats);
  return true;
}

export function isOutputIntact(outDir: string, state: FileState): boolean {
  return matches(outDir + path.sep + state[0], state, outputStamp);
}

/** The files that one run reads. Their paths are stored from the site's root, so the project can move. */
export class InputStates {
  private readonly captured: Map<string, FileState> = new Map();
  private readonly verdicts: Map<FileState, boolean> = new Map();

  constructor(private readonly root: string) {}

  nameOf(file: string): string {
    const isBelow = file.length > this.root.length && this.root.length > 3 && isWithin(this.root, file);
    return withSlashes(isBelow ? file.slice(this.root.length + 1) : path.relative(this.root, file));
  }

  fileOf([name]: FileState): string {
    return path.resolve(this.root, name);
  }

  /** The state of a file that was read or looked for after `since`. If it has changed meanwhile, it matches nothing. */
  capture(file: string, since: number, wasRead: boolean = true): FileState {
    const known = this.captured.get(file);
    if (known !== undefined) return known;
    const name = this.nameOf(file);
    const before = statOf(file);
    if (before === undefined) return [name, wasRead ? UNKNOWN : MISSING, ""];
    const hash = hashOfFile(file, before);
    const stats = statOf(file);
    if (stats === undefined || !isSettled(stats, since)) return [name, UNKNOWN, ""];
    const state: FileState = [name, hash, inputStamp(stats)];
    this.captured.set(file, state);
    return state;
  }

  /** The state of a file whose bytes are at hand. */
  describe(file: string, content: string | Uint8Array, before: Stats, readAt: number): FileState {
    return [this.nameOf(file), hashOf(content), isSettled(before, readAt) ? inputStamp(before) : ""];
  }

  areCurrent(states: readonly FileState[]): boolean {
    return states.every((state) => {
      const verdict = this.verdicts.get(state) ?? matches(this.fileOf(state), state, inputStamp);
      this.verdicts.set(state, verdict);
      return verdict;
    });
  }
}
