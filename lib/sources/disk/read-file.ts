import { readFileSync, type Stats, statSync } from "node:fs";
import path from "node:path";
import { HAS_DISK } from "#platform";
import { isSameStamp, tickOf } from "../../base/disk/file-stamp.js";
import { findIgnoringCase, statOf } from "../../base/disk/files.js";
import { isWithin } from "../../base/disk/within.js";
import { missingError, XmlTransformError } from "../../base/errors.js";
import { type Limits, limitError } from "../../base/limits.js";
import { checkPath } from "../access.js";
import { notBundled } from "../bundled-files.js";
import { type Location, locateFile } from "../locations.js";
import type { Policy } from "../policy.js";
import { MOST_BYTES_COMPARED } from "../types.js";

/** How a file was when it was read. */
export interface FileStamp {
  readonly stats: Stats;
  /** Until this `performance.now()`, another write could leave the file's times as they are. */
  readonly settlesAt: number;
  /** The bytes to compare while the times prove nothing; null if they were too many to keep. */
  unsettled: Uint8Array | null | undefined;
}

const FINE_TICK_MS = 50;

function differingInCase(file: string, policy: Policy): string | undefined {
  const folder = policy.paths.find((allowed) => isWithin(allowed, file));
  if (folder === undefined) return undefined;
  const steps = findIgnoringCase(folder, path.relative(folder, file).split(path.sep));
  const found = steps && path.join(/* turbopackIgnore: true */ folder, ...steps);
  return found === file ? undefined : found;
}

function notFound(file: string, { name }: Location, policy: Policy): XmlTransformError {
  if (!HAS_DISK) return notBundled(name);
  const similar = differingInCase(file, policy);
  const advice =
    similar === undefined
      ? "Paths in options start from root, and references in a file start from that file's folder."
      : `There is ${locateFile(similar, policy).name}, which differs only in letter case. Write the path that way.`;
  return missingError(`The file ${name} does not exist. ${advice}`);
}

function systemFailure(cause: unknown, { name }: Location): XmlTransformError {
  const { code } = cause as NodeJS.ErrnoException;
  const reason = `The system refused to read ${name} (${code}). Check the file and its permissions.`;
  return new XmlTransformError(code === "EACCES" || code === "EPERM" ? "access-denied" : "not-found", reason, {
    cause,
  });
}

/** What the system says of a path that can name no file. */
const NO_SUCH_PATH = ["ENOTDIR", "ENAMETOOLONG", "ELOOP", "EINVAL", "ERR_INVALID_ARG_VALUE"];

/** A folder that may not be opened, or a disk that fails, does not show that the file is missing. */
function statOrRefusal(file: string, location: Location): Stats | undefined {
  try {
    return statSync(/* turbopackIgnore: true */ file, { throwIfNoEntry: false });
  } catch (cause) {
    if (NO_SUCH_PATH.includes((cause as NodeJS.ErrnoException).code ?? "")) return undefined;
    throw systemFailure(cause, location);
  }
}

export function readFile(
  file: string,
  location: Location,
  policy: Policy,
  limits: Limits,
): { content: Uint8Array; stamp: FileStamp } {
  const real = checkPath(file, location, policy);
  const stats = statOrRefusal(real, location);
  if (stats === undefined) throw notFound(file, location, policy);
  if (!stats.isFile()) {
    const found = stats.isDirectory() ? "a folder" : "a device, pipe or socket";
    throw missingError(`Expected a file at ${location.name}, but found ${found}.`);
  }
  if (stats.size > limits.maxInputBytes) {
    throw limitError(`${location.name} has ${stats.size} bytes`, "maxInputBytes", limits);
  }
  const now = performance.now();
  let content: Uint8Array;
  try {
    content = readFileSync(/* turbopackIgnore: true */ real);
  } catch (cause) {
    throw systemFailure(cause, location);
  }
  const tick = tickOf(stats, FINE_TICK_MS);
  const isSettled = performance.timeOrigin + now - stats.ctimeMs > tick;
  const kept = content.length > MOST_BYTES_COMPARED ? null : content;
  return { content, stamp: { stats, settlesAt: now + tick, unsettled: isSettled ? undefined : kept } };
}

export function isUnchanged(file: string, stamp: FileStamp): boolean {
  if (!isSameStamp(stamp.stats, statOf(file))) return false;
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
