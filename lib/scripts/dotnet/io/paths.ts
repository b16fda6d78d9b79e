// Paths as text. Both kinds of slash separate, as on Windows, for which scripts were written.
import path from "node:path";
import { type Definition, defineType } from "../model/definition.js";
import { charsOf } from "../runtime/objects.js";
import { burn, currentRun } from "../runtime/script-run.js";

type Text = string | null;

const CONTROLS: readonly number[] = Array.from({ length: 32 }, (_, code) => code);

const isRooted = (text: Text): boolean => /^(?:[\\/]|[a-z]:)/i.test(text ?? "");

export function fileName(text: string): string {
  return text.slice(Math.max(text.lastIndexOf("/"), text.lastIndexOf("\\")) + 1);
}

export function extension(text: string): string {
  return /\.[^.\\/]+$/.exec(text)?.[0] ?? "";
}

export function directoryName(text: Text): Text {
  if (text === null || /^(?:[a-z]:)?[\\/]?$/i.test(text)) return null;
  const folder = text.slice(0, text.length - fileName(text).length);
  return /^(?:[a-z]:)?[\\/]$/i.test(folder) ? folder : folder.replace(/(?<![\\/])[\\/]+$/, "");
}

/** A relative path starts from `root`. */
export function fullPath(text: string): string {
  return path.resolve(/* turbopackIgnore: true */ currentRun().session.policy.root, text.replaceAll("\\", "/"));
}

export function combine(parts: readonly string[]): string {
  const join = (start: string, part: string): string =>
    isRooted(part) ? part : start + (part === "" || /(?:^|[\\/])$/.test(start) ? "" : "/") + part;
  return parts.reduce(join, "");
}

/** `*` and `?`, in any letter case. Only the last `*` is ever tried again, so the time is at most the lengths' product. */
export function matchesWildcards(fileName: string, wildcards: string): boolean {
  const [name, pattern] = [fileName.toLowerCase(), wildcards.toLowerCase().replace("*.*", "*")];
  let [at, next, star, resumeAt] = [0, 0, -1, 0];
  burn(1 + (pattern.length >> 4));
  while (at < name.length) {
    if (pattern[next] === "*") [star, resumeAt] = [next++, at];
    else if (pattern[next] === "?" || pattern[next] === name[at]) [at, next] = [at + 1, next + 1];
    else if (star < 0) return false;
    else [at, next] = [++resumeAt, star + 1];
  }
  // As on Windows, `name.*` also finds `name`.
  return /^\**(?:\.\*+)?$/.test(pattern.slice(next));
}

const withoutExtension = (text: string): string => text.replace(/\.[^.\\/]*$/, "");

export const PATH: Definition = defineType("class System.IO.Path", {
  statics: {
    "char DirectorySeparatorChar; char AltDirectorySeparatorChar": 47,
    "char PathSeparator": 59,
    "char VolumeSeparatorChar": 58,
    "string GetFileName(string?)": (text: Text) => text && fileName(text),
    "string GetFileNameWithoutExtension(string?)": (text: Text) => text && withoutExtension(fileName(text)),
    "string GetExtension(string?)": (text: Text) => text && extension(text),
    "bool HasExtension(string?)": (text: Text) => extension(text ?? "") !== "",
    "string ChangeExtension(string?, string?)": (text: Text, ending: Text) =>
      text && withoutExtension(text) + (ending?.replace(/^\.?/, ".") ?? ""),
    "string GetDirectoryName(string?)": directoryName,
    "string GetPathRoot(string?)": (text: Text) => text && /^(?:[a-z]:)?[\\/]?/i.exec(text)?.[0],
    "string GetFullPath(string path)": fullPath,
    "bool IsPathRooted(string?)": isRooted,
    "string Combine(params string[])": combine,
    "char[] GetInvalidPathChars()": () => [...charsOf('"<>|'), ...CONTROLS],
    "char[] GetInvalidFileNameChars()": () => [...charsOf('"<>|'), ...CONTROLS, ...charsOf(":*?\\/")],
  },
});
