import { existsSync } from "node:fs";
import { dirname, isAbsolute, join } from "node:path";
import { escapePath, globSync } from "tinyglobby";
import { CODE_BEHIND_SUFFIXES } from "../extensions/code-behind.js";
import type { BundleMatches } from "./bundler/bundle-entries.js";

const CODE_BEHIND = `*.{xsl,xslt}{${CODE_BEHIND_SUFFIXES.join(",")}}`;
const NOT_THE_APPLICATION: readonly string[] = [
  "**/{node_modules,fixtures,__fixtures__,__tests__}/**",
  "{out,dist,coverage,test,tests,test-results}/**",
];

/** The application's files that match in any letter case, by relative path. A folder with a package.json is another project. */
export function findProjectFiles(root: string, pattern: string, buildFolder: string = ".next"): string[] {
  const isNested = (folder: string): boolean =>
    folder !== "." &&
    (existsSync(/* turbopackIgnore: true */ join(/* turbopackIgnore: true */ root, folder, "package.json")) ||
      isNested(dirname(folder)));
  const ignore = [...NOT_THE_APPLICATION, `${escapePath(buildFolder)}/**`];
  // A route's folder may be named like a document, as in app/feed.xml/route.ts.
  const files = globSync(`**/${pattern}`, { cwd: root, ignore, caseSensitiveMatch: false, expandDirectories: false });
  const nested = new Set([...new Set(files.map(dirname))].filter(isNested));
  return files.filter((path) => !nested.has(dirname(path))).sort();
}

export function stylesheetsWithCodeBehind(root: string, buildFolder?: string): string[] {
  return findProjectFiles(root, CODE_BEHIND, buildFolder).map((path) =>
    join(/* turbopackIgnore: true */ root, path.replace(/\.\w+$/, "")),
  );
}

export function isGlobInProject(glob: unknown): boolean {
  if (typeof glob !== "string" || glob === "") return false;
  const pattern = glob.replace(/^!/, "");
  return !isAbsolute(pattern) && !pattern.split("/").includes("..");
}

/** A glob that starts with "!" takes files out. One reaches into node_modules only if it says so. */
export function matchBundle(root: string, globs: readonly string[], buildFolder: string = ".next"): BundleMatches {
  const excluded = globs.filter((glob) => glob.startsWith("!")).map((glob) => glob.slice(1));
  const matches = globs
    .filter((glob) => !glob.startsWith("!"))
    .map((glob) => {
      const packages = glob.split("/").includes("node_modules") ? [] : ["**/node_modules/**"];
      const ignore = [...excluded, ...packages, `${escapePath(buildFolder)}/**`, `**/${CODE_BEHIND}`];
      return { glob, files: globSync(glob, { cwd: root, ignore }) };
    });
  return {
    files: [...new Set(matches.flatMap(({ files }) => files))].sort(),
    unmatched: matches.filter(({ files }) => files.length === 0).map(({ glob }) => glob),
  };
}
