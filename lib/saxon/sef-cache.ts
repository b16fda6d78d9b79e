import { createHash } from "node:crypto";
import { lstatSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { writeAtomically } from "../base/disk/atomic-write.js";
import { saxonFiles } from "./find-saxon.js";

/** Raise this when the same prepared text should compile differently. */
const VERSION = 1;
const MOST_FILES = 256;

let compilerDigest: string | undefined;

function digest(...parts: (string | Uint8Array)[]): string {
  return parts.reduce((hash, part) => hash.update(part).update("\0"), createHash("sha256")).digest("hex");
}

export function sefKey(texts: readonly string[]): string {
  compilerDigest ??= digest(...saxonFiles().map((file) => readFileSync(/* turbopackIgnore: true */ file)));
  return digest(compilerDigest, ...texts);
}

/** A SEF is code, so the folder is used only if it is this user's own and nobody else can write to it. */
function privateFolder(): string {
  const user = process.getuid?.();
  const folder = path.join(/* turbopackIgnore: true */ tmpdir(), `next-xml-transform-sef-${VERSION}-${user ?? "user"}`);
  mkdirSync(/* turbopackIgnore: true */ folder, { recursive: true, mode: 0o700 });
  const stats = lstatSync(/* turbopackIgnore: true */ folder);
  const isPrivate = user === undefined || (stats.uid === user && (stats.mode & 0o077) === 0);
  if (!stats.isDirectory() || !isPrivate) throw new Error(`${folder} is not private.`);
  return folder;
}

/** The cache only saves time, so a disk that is read-only, full or not to be trusted counts as an empty one. */
function unlessItFails<T>(attempt: () => T): T | undefined {
  try {
    return attempt();
  } catch {
    return undefined;
  }
}

export function readSef(key: string): string | undefined {
  return unlessItFails(() => {
    const stored = readFileSync(
      /* turbopackIgnore: true */ path.join(/* turbopackIgnore: true */ privateFolder(), key),
      "utf8",
    );
    const sef = stored.slice(stored.indexOf("\n") + 1);
    return stored.startsWith(digest(sef)) ? sef : undefined;
  });
}

export function writeSef(key: string, sef: string): void {
  unlessItFails(() => {
    const folder = privateFolder();
    const inFolder = (name: string): string => path.join(/* turbopackIgnore: true */ folder, name);
    writeAtomically(inFolder(key), (fresh) => writeFileSync(fresh, `${digest(sef)}\n${sef}`, { mode: 0o600 }));
    const files = readdirSync(/* turbopackIgnore: true */ folder).map(inFolder);
    if (files.length <= MOST_FILES) return;
    const aged = files
      .map((file) => ({ file, time: statSync(/* turbopackIgnore: true */ file).mtimeMs }))
      .sort((a, b) => b.time - a.time);
    for (const { file } of aged.slice(MOST_FILES / 2)) rmSync(file);
  });
}
