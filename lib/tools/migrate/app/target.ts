import { lstatSync, readFileSync } from "node:fs";
import path from "node:path";
import { globSync } from "tinyglobby";
import { namesIn, statOf } from "../../../base/disk/files.js";

/** What the folder for the new app holds already. */
export interface Target {
  readonly root: string;
  /** "app" or "src/app". */
  readonly appFolder: string;
  /** Then the pages show inside it, without html and body elements of their own. */
  readonly hasRootLayout: boolean;
  readonly cachesComponents: boolean;
  /** Next 16 has renamed it. */
  readonly proxyName: "proxy" | "middleware";
  /** Those of its own pages. */
  readonly routes: ReadonlySet<string>;
  /** The text of the file that is called `stem`, with any extension of code or JSON. */
  read(stem: string): string | undefined;
  has(file: string): boolean;
}

export const OLD_URLS_TABLE = "_lib/old-urls-table.ts";

export function inspectTarget(root: string): Target {
  const has = (file: string): boolean =>
    namesIn(path.dirname(path.join(root, file))).length > 0 &&
    lstatSync(path.join(root, file), { throwIfNoEntry: false }) !== undefined;
  const read = (stem: string): string | undefined => {
    const file = ["ts", "tsx", "mts", "js", "jsx", "mjs", "cjs", "json"]
      .map((type) => path.join(root, `${stem}.${type}`))
      .find((each) => statOf(each)?.isFile());
    return file && readFileSync(file, "utf8");
  };
  const source = !has("app") && !has("pages") && (has("src/app") || has("src/pages")) ? "src/" : "";
  const routesIn = (folder: string, glob: string, ending: RegExp): string[] =>
    globSync(glob, { cwd: path.join(root, source, folder) }).map((file) =>
      path.posix
        .join("/", file.replace(ending, "").replace(/(?:^|(?<=\/))(?:\([^/]*\)|@[^/]*)\//g, ""))
        .replace(/(?<=.)\/$/, ""),
    );
  // The routes of an earlier run of this command are its own to write again. They are all in route groups.
  const earlier = read(`${source}app/${OLD_URLS_TABLE.slice(0, -3)}`) ?? "";
  const grouped = routesIn("app", "\\(*\\)/**/{page,route}.{ts,tsx}", /(?:page|route)\.\w+$/).filter((route) =>
    earlier.includes(`: ${JSON.stringify(route)},`),
  );
  const routes = [
    ...routesIn("app", "**/{page,route}.*", /(?:page|route)\.\w+$/),
    ...routesIn("pages", "**/*.{js,jsx,ts,tsx}", /(?:(?<![^/])index)?\.\w+$/),
  ];
  const version = /"next"\s*:\s*"\D*(\d+)/.exec(read("package") ?? "")?.[1];
  return {
    root,
    appFolder: `${source}app`,
    hasRootLayout: read(`${source}app/layout`) !== undefined,
    // The config is code, which this command must not run.
    cachesComponents: /^(?:(?!\/\/).)*\bcacheComponents\s*:\s*true/m.test(read("next.config") ?? ""),
    proxyName: Number(version) < 16 || read(`${source}middleware`) !== undefined ? "middleware" : "proxy",
    routes: new Set(routes.filter((route) => !grouped.includes(route))),
    read,
    has,
  };
}
