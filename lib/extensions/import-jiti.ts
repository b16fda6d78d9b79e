import path from "node:path";
import { pathToFileURL } from "node:url";
import { findPackageFile } from "../base/disk/find-package.js";

/** The files that loading a module needs, the entry first. A deployment must carry them. */
export function jitiFiles(): string[] {
  const folder = path.dirname(findPackageFile("jiti", "package.json"));
  const files = ["lib/jiti.mjs", "dist/jiti.cjs", "dist/babel.cjs", "package.json"];
  return files.map((file) => path.join(/* turbopackIgnore: true */ folder, file));
}

/** From disk, because bundling its copy of Babel would slow every build of the application. */
export function importJiti(): Promise<Pick<typeof import("jiti"), "createJiti">> {
  const { href } = pathToFileURL(jitiFiles()[0]);
  return import(/* webpackIgnore: true */ /* turbopackIgnore: true */ href);
}
