// Files can be read, under `root` and `allow.paths`, and each one that is looked at becomes a dependency.
import { realpathSync, type Stats } from "node:fs";
import { namesIn, statOf } from "../../../base/disk/files.js";
import { checkPath } from "../../../sources/access.js";
import { readFile } from "../../../sources/disk/read-file.js";
import { type Location, locateFile, locateSource } from "../../../sources/locations.js";
import { DateTime } from "../dates/date-time.js";
import { type Definition, defineEnum, defineType } from "../model/definition.js";
import { lack, raise } from "../runtime/exceptions.js";
import { listOf } from "../runtime/objects.js";
import { charged, currentRun } from "../runtime/script-run.js";
import { byteArray, type Encoding } from "../text/encodings.js";
import { combine, directoryName, extension, fileName, fullPath, matchesWildcards } from "./paths.js";
import { ByteStream, decodeText, TextReader } from "./streams.js";

/** What a FileInfo or DirectoryInfo holds. */
interface Entry {
  readonly path: string;
  toText(): string;
}

interface Found {
  readonly file: string;
  readonly location: Location;
  readonly stats: Stats | undefined;
}

/** A path outside the allowed folders ends the transform. No script can catch that, and go on without the file. */
function look(path: string): Found {
  const { session } = currentRun();
  const location = /^(?:file|https?):/i.test(path)
    ? locateSource(path, session.policy)
    : locateFile(fullPath(path), session.policy);
  const file = location.path ?? lack("a file from the network");
  const stats = statOf(checkPath(file, location, session.policy));
  if (stats?.isFile()) session.dependOn(file);
  else session.onDependency?.(file);
  return charged({ file, location, stats });
}

function existing(path: string): Found & { readonly stats: Stats } {
  if (path === "") raise("Argument", "Empty path name is not legal.");
  const found = look(path);
  const { file, stats } = found;
  if (stats?.isFile()) return { ...found, stats };
  if (stats !== undefined) raise("UnauthorizedAccess", `Access to the path '${path}' is denied.`);
  if (statOf(directoryName(file) ?? file) === undefined)
    raise("DirectoryNotFound", `Could not find a part of the path '${path}'.`);
  return raise("FileNotFound", `Could not find file '${path}'.`);
}

export function readBytes(path: string): Uint8Array {
  const { policy, limits } = currentRun().session;
  const { file, location } = existing(path);
  return readFile(file, location, policy, limits).content;
}

const readText = (path: string, encoding?: Encoding): string => decodeText(readBytes(path), encoding);
const isFile = (path: string | null): boolean => !!path && look(path).stats?.isFile() === true;
const isFolder = (path: string | null): boolean => !!path && look(path).stats?.isDirectory() === true;
const openText = (path: string): TextReader => new TextReader(readText(path));
const entryAt = (path: string): Entry => ({ path, toText: () => path });
const openRead = (path: string): ByteStream => new ByteStream(byteArray(readBytes(path)));

/** Windows gives the start of its calendar for a file that is not there. */
function writtenAt(path: string): DateTime {
  return DateTime.ofUnixTime(Math.floor(look(path).stats?.mtimeMs ?? Date.UTC(1601, 0)));
}

/** `option` is a SearchOption. Links are followed, but not into a folder that the walk is in already. */
function list(wanted: (path: string) => boolean, folder: string, pattern: string = "*", option: number = 0): string[] {
  if (!isFolder(folder)) raise("DirectoryNotFound", `Could not find a part of the path '${folder}'.`);
  const [found, entered] = [[] as string[], new Set<string>()];
  const walk = (path: string): void => {
    const { file } = look(path);
    const real = realpathSync(/* turbopackIgnore: true */ file);
    if (entered.has(real)) return;
    entered.add(real);
    const names = namesIn(file).sort();
    for (const name of names) {
      if (matchesWildcards(name, pattern) && wanted(combine([path, name]))) found.push(combine([path, name]));
    }
    if (option !== 0) for (const below of names.map((name) => combine([path, name])).filter(isFolder)) walk(below);
    entered.delete(real);
  };
  walk(folder);
  return found;
}

export const FILE_TYPES: readonly Definition[] = [
  defineType("class System.IO.File", {
    statics: {
      "bool Exists(string?)": isFile,
      "string ReadAllText(string path, Encoding=)": readText,
      "string[] ReadAllLines(string path, Encoding=); IEnumerable<string> ReadLines(string path, Encoding=)": (
        path: string,
        encoding?: Encoding,
      ) => listOf(new TextReader(readText(path, encoding)).lines()),
      "byte[] ReadAllBytes(string path)": (path: string) => byteArray(readBytes(path)),
      "StreamReader OpenText(string path)": openText,
      "FileStream OpenRead(string path); FileStream Open(string path, FileMode, FileAccess=, FileShare=)": openRead,
      "DateTime GetLastWriteTime(string path)": (path: string) => writtenAt(path).toLocal(),
      "DateTime GetLastWriteTimeUtc(string path)": writtenAt,
    },
  }),
  defineType("class System.IO.Directory", {
    statics: {
      "bool Exists(string?)": isFolder,
      "string GetCurrentDirectory()": () => fullPath("."),
      "DirectoryInfo GetParent(string path)": (path: string) => entryAt(fullPath(`${path}/..`)),
      "string[] GetFiles(string path, string=, SearchOption=)": list.bind(null, isFile),
      "string[] GetDirectories(string path, string=, SearchOption=)": list.bind(null, isFolder),
    },
  }),
  defineType<Entry>("class System.IO.FileSystemInfo", {
    members: {
      "string Name": ({ path }) => fileName(fullPath(path)),
      "string FullName": ({ path }) => fullPath(path),
      "string Extension": ({ path }) => extension(path),
      "DateTime LastWriteTime": ({ path }) => writtenAt(path).toLocal(),
      "DateTime LastWriteTimeUtc": ({ path }) => writtenAt(path),
    },
  }),
  defineType<Entry>("class System.IO.FileInfo : FileSystemInfo", {
    statics: { "new(string fileName)": entryAt },
    members: {
      "bool Exists": ({ path }) => isFile(path),
      "long Length": ({ path }) => BigInt(existing(path).stats.size),
      "string DirectoryName": ({ path }) => fullPath(`${path}/..`),
      "DirectoryInfo Directory": ({ path }) => entryAt(fullPath(`${path}/..`)),
      "StreamReader OpenText()": ({ path }) => openText(path),
      "FileStream OpenRead()": ({ path }) => openRead(path),
    },
  }),
  defineType<Entry>("class System.IO.DirectoryInfo : FileSystemInfo", {
    statics: { "new(string path)": entryAt },
    members: {
      "bool Exists": ({ path }) => isFolder(path),
      "DirectoryInfo Parent": ({ path }) => entryAt(fullPath(`${path}/..`)),
      "FileInfo[] GetFiles(string=, SearchOption=)": ({ path }, pattern?: string, option?: number) =>
        list(isFile, path, pattern, option).map(entryAt),
      "DirectoryInfo[] GetDirectories(string=, SearchOption=)": ({ path }, pattern?: string, option?: number) =>
        list(isFolder, path, pattern, option).map(entryAt),
    },
  }),
  defineType("class System.IO.FileStream : Stream", {
    statics: { "new(string path, FileMode, FileAccess=, FileShare=)": openRead },
  }),
  defineType<TextReader>("class System.IO.StreamReader : TextReader", {
    statics: {
      "new(string|Stream path, Encoding=, bool=)": (from: string | ByteStream, encoding?: Encoding) =>
        new TextReader(decodeText(typeof from === "string" ? readBytes(from) : Uint8Array.from(from), encoding)),
    },
    members: { "bool EndOfStream": (self) => self.peek() < 0 },
  }),
  // Only the members that read, so that code which would write is refused.
  defineEnum("System.IO.FileMode", "Open=3"),
  defineEnum("System.IO.FileAccess", "Read=1"),
  defineEnum("System.IO.FileShare", "None Read Write ReadWrite", true),
  defineEnum("System.IO.SearchOption", "TopDirectoryOnly AllDirectories"),
];
