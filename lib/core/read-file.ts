import { readdirSync, readFileSync, type Stats, statSync } from "node:fs";
import path from "node:path";
import { XmlTransformError } from "../errors.js";
import { type Limits, limitError } from "../limits.js";
import { checkPath } from "./access.js";
import { isWithin, type Location, locateFile } from "./locations.js";
import type { Policy } from "./policy.js";

/** How a file was when it was read. */
export interface FileStamp {
  readonly stats: Stats;
  /** Until this `performance.now()`, another write could leave the file's times as they are. */
  readonly settlesAt: number;
  /** The bytes to compare while the times prove nothing; null if they were too many to keep. */
  unsettled: Uint8Array | null | undefined;
}

export const MOST_BYTES_COMPARED: number = 16 * 1024 * 1024;
const FINE_TICK_MS = 50;
const COARSE_TICK_MS = 2050;

export function statOf(file: string): Stats | undefined {
  try {
    return statSync(/* turbopackIgnore: true */ file, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

export function namesIn(folder: string): string[] {
  try {
    return readdirSync(/* turbopackIgnore: true */ folder);
  } catch {
    return [];
  }
}

/** Windows ignores letter case, so paths that come from there often differ from the files' names. */
function findIgnoringCase(file: string, policy: Policy): string | undefined {
  let found = policy.paths.find((allowed) => isWithin(allowed, file));
  if (found === undefined) return undefined;
  for (const step of path.relative(found, file).split(path.sep)) {
    const names = namesIn(found);
    const name = names.includes(step) ? step : names.find((other) => other.toLowerCase() === step.toLowerCase());
    if (name === undefined) return undefined;
    found = path.join(/* turbopackIgnore: true */ found, name);
  }
  return found === file ? undefined : found;
}

function notFound(file: string, { name }: Location, policy: Policy): XmlTransformError {
  const similar = findIgnoringCase(file, policy);
  const advice =
    similar === undefined
      ? "Paths in options start from root, and references in a file start from that file's folder."
      : `There is ${locateFile(similar, policy).name}, which differs only in letter case. Write the path that way.`;
  return new XmlTransformError("not-found", `The file ${name} does not exist. ${advice}`);
}

export function readFile(
  file: string,
  location: Location,
  policy: Policy,
  limits: Limits,
): { content: Uint8Array; stamp: FileStamp } {
  const real = checkPath(file, location, policy);
  const stats = statOf(real);
  if (stats === undefined) throw notFound(file, location, policy);
  if (!stats.isFile()) {
    const found = stats.isDirectory() ? "a folder" : "a device, pipe or socket";
    throw new XmlTransformError("not-found", `Expected a file at ${location.name}, but found ${found}.`);
  }
  if (stats.size > limits.maxInputBytes) {
    throw limitError(`${location.name} has ${stats.size} bytes`, "maxInputBytes", limits);
  }
  const now = performance.now();
  let content: Uint8Array;
  try {
    content = readFileSync(/* turbopackIgnore: true */ real);
  } catch (cause) {
    const { code } = cause as NodeJS.ErrnoException;
    const reason = `The system refused to read ${location.name} (${code}). Check the file and its permissions.`;
    throw new XmlTransformError(code === "EACCES" || code === "EPERM" ? "access-denied" : "not-found", reason, {
      cause,
    });
  }
  const tick = stats.ctimeMs % 10 === 0 ? COARSE_TICK_MS : FINE_TICK_MS;
  const isSettled = performance.timeOrigin + now - stats.ctimeMs > tick;
  const kept = content.length > MOST_BYTES_COMPARED ? null : content;
  return { content, stamp: { stats, settlesAt: now + tick, unsettled: isSettled ? undefined : kept } };
}

export function isUnchanged(file: string, stamp: FileStamp): boolean {
  const stats = statOf(file);
  const old = stamp.stats;
  if (stats === undefined || stats.ino !== old.ino || stats.dev !== old.dev || stats.size !== old.size) return false;
  if (stats.ctimeMs !== old.ctimeMs || stats.mtimeMs !== old.mtimeMs) return false;
  if (stamp.unsettled === undefined) return true;
  const now = performance.now();
  try {
    if (stamp.unsettled === null || !readFileSync(/* turbopackIgnore: true */ file).equals(stamp.unsettled))
      return false;
  } catch {
    return false;
  }
  if (now > stamp.settlesAt) stamp.unsettled = undefined;
  return true;
}
