import path from "node:path";
import { findPackageFile, PACKAGE } from "../base/disk/find-package.js";

let files: [saxon: string, compiler: string] | undefined;

/** The two files that the saxon engine loads from disk. A deployment must carry them. */
export function saxonFiles(): [saxon: string, compiler: string] {
  files ??= [findPackageFile("saxon-js", "SaxonJS2N.js"), findPackageFile("xslt3", "xslt3.js")];
  return files;
}

const PROCESS_MODULES: readonly string[] = ["relay", "main", "jobs", "nodes", "sandbox", "wire"];

function ownManifest(): string {
  return findPackageFile(PACKAGE, "package.json");
}

/** A module of `process/` as built. Node runs these from the installed package, wherever a bundler puts the rest. */
export function processFile(name: string): string {
  return path.join(/* turbopackIgnore: true */ path.dirname(ownManifest()), "dist/lib/saxon/process", `${name}.js`);
}

/** All of this package that the saxon process needs. The manifest is how it is found, and makes the files ES modules. */
export function processFiles(): string[] {
  return [ownManifest(), ...PROCESS_MODULES.map(processFile)];
}
