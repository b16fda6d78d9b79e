import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { escapePath, globSync } from "tinyglobby";
import { CODE_BEHIND_SUFFIXES } from "../extensions/code-behind.js";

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
