import { readFileSync } from "node:fs";
import { join, posix } from "node:path";
import { globSync } from "tinyglobby";
import { findProjectFiles } from "../project-files.js";

/** What a project holds. Paths start from its folder, and have forward slashes. */
export interface Survey {
  readonly root: string;
  readonly files: readonly string[];
  /** The files that `findProjectFiles` leaves out, but that lie in a folder that is carried whole. */
  readonly foreignFiles: readonly string[];
  /** The text of each module of the application. */
  readonly code: readonly string[];
  /** The text of each stylesheet. */
  readonly stylesheets: readonly string[];
}

export const WHOLE_FOLDERS: readonly string[] = ["xml", "xsl"];

const MODULE = /\.(?:[cm]?[jt]sx?|mdx)$/i;
const NEVER_ON_THE_SERVER = /^public\/|^next\.config\.|\.(?:test|spec|stories|d)\.\w+$/;

/** Only ASCII is looked for in it, so this serves for any encoding, UTF-16 too. */
function roughText(file: string): string {
  try {
    return readFileSync(/* turbopackIgnore: true */ file, "utf8").replaceAll("\0", "");
  } catch {
    return "";
  }
}

/** A path's last step, in lower case. */
export function nameOf(path: string): string {
  return posix.basename(path.replaceAll("\\", "/")).toLowerCase();
}

/** The names of the files that the first group of `pattern` gives. */
export function namesFoundIn(texts: readonly string[], pattern: RegExp): Set<string> {
  return new Set(texts.flatMap((text) => [...text.matchAll(pattern)].map(([, path]) => nameOf(path))));
}

export function surveyProject(root: string, buildFolder?: string): Survey {
  const own = new Set(findProjectFiles(root, "*", buildFolder));
  const foreignFiles = globSync(
    WHOLE_FOLDERS.map((folder) => `${folder}/**`),
    { cwd: root, dot: true, ignore: ["**/.git/**"] },
  ).filter((path) => !own.has(path));
  const files = [...own, ...foreignFiles].sort();
  const read = (path: string): string => roughText(join(/* turbopackIgnore: true */ root, path));
  return {
    root,
    files,
    foreignFiles,
    code: [...own].filter((path) => MODULE.test(path) && !NEVER_ON_THE_SERVER.test(path)).map(read),
    stylesheets: files.filter((path) => /\.xslt?$/i.test(path)).map(read),
  };
}
