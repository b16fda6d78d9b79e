import { findPackageFile } from "../base/find-package.js";

let files: [saxon: string, compiler: string] | undefined;

/** The two files that the saxon engine loads from disk. A deployment must carry them. */
export function saxonFiles(): [saxon: string, compiler: string] {
  files ??= [findPackageFile("saxon-js", "SaxonJS2N.js"), findPackageFile("xslt3", "xslt3.js")];
  return files;
}
