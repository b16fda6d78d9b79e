import path from "node:path";
import { globSync } from "tinyglobby";
import { XmlTransformError } from "../base/errors.js";
import { statOf } from "../base/files.js";
import { checkPath } from "./access.js";
import { locateFile, locateReference } from "./locations.js";
import type { Session } from "./session.js";

/** The URLs of the files in a collection, which is written as Saxon has it: `folder?select=*.xml;recurse=yes`. */
export function listCollection(href: string, baseUrl: string, session: Session): string[] {
  const { policy } = session;
  const [reference, query = ""] = href.split(/\?(.*)/s);
  const location = locateReference(reference || ".", baseUrl, policy);
  const { path: folder, name } = location;
  if (folder === undefined) {
    throw new XmlTransformError("access-denied", `A collection must be a local folder, and ${name} is not.`);
  }
  checkPath(folder, location, policy);
  session.onDependency?.(folder);
  if (!statOf(folder)?.isDirectory())
    throw new XmlTransformError("not-found", `Expected a folder at ${name}, but found none.`);
  const parameters = new URLSearchParams(query.replaceAll(";", "&"));
  const select = parameters.get("select") || "*.xml";
  if (/[/\\]|\.\./.test(select)) {
    throw new XmlTransformError(
      "access-denied",
      "A collection's select must be a pattern for file names, with no folders.",
    );
  }
  const pattern = parameters.get("recurse") === "yes" ? `**/${select}` : select;
  return globSync(pattern, { cwd: folder, expandDirectories: false, followSymbolicLinks: false })
    .sort()
    .map((file) => locateFile(path.join(/* turbopackIgnore: true */ folder, file), policy).url);
}
