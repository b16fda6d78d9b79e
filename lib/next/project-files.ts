import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { escapePath, globSync } from "tinyglobby";
import { CODE_BEHIND_SUFFIXES } from "../extensions/code-behind.js";

const CODE_BEHIND = `*.{xsl,xslt}{${CODE_BEHIND_SUFFIXES.join(",")}}`;
const DATA_EXTENSIONS: readonly string[] = ["xml", "xsl", "xslt", "xsd", "dtd", "ent", "rss", "atom"];
const NOT_THE_APPLICATION: readonly string[] = [
  "**/{node_modules,fixtures,__fixtures__,__tests__}/**",
  "{out,dist,coverage,test,tests,test-results}/**",
];

/** The application's files that match, by relative path. A folder with a package.json is another project. */
export function findProjectFiles(root: string, pattern: string, buildFolder: string = ".next"): string[] {
  const isNested = (folder: string): boolean =>
    folder !== "." &&
    (existsSync(/* turbopackIgnore: true */ join(/* turbopackIgnore: true */ root, folder, "package.json")) ||
      isNested(dirname(folder)));
  return globSync(`**/${pattern}`, { cwd: root, ignore: [...NOT_THE_APPLICATION, `${escapePath(buildFolder)}/**`] })
    .filter((path) => !isNested(dirname(path)))
    .sort();
}

export function stylesheetsWithCodeBehind(root: string, buildFolder?: string): string[] {
  return findProjectFiles(root, CODE_BEHIND, buildFolder).map((path) =>
    join(/* turbopackIgnore: true */ root, path.replace(/\.\w+$/, "")),
  );
}

/** Globs for what transforms may read at run time, which no bundler can see in the code. */
export function tracingGlobs(root: string, buildFolder?: string): string[] {
  const files = findProjectFiles(root, `{*.{${DATA_EXTENSIONS.join(",")}},${CODE_BEHIND}}`, buildFolder);
  // One glob for each folder and extension keeps the list short, however many documents there are.
  const globs = files.map((path): string => {
    const [folder, ...rest] = path.split("/");
    if (rest.length === 0) return `./${escapePath(path)}`;
    if (folder === "xml" || folder === "xsl") return `./${folder}/**/*`;
    return `./${escapePath(folder)}/**/*${/(\.xslt?)?\.\w+$/.exec(path)?.[0]}`;
  });
  return [...new Set(globs)];
}
