import { type Dirent, readdirSync } from "node:fs";
import path from "node:path";
import picomatch from "picomatch";
import type { Deadline } from "../base/deadline.js";
import { statOf } from "../base/disk/files.js";
import { XmlTransformError } from "../base/errors.js";
import { underWatchdog } from "../base/watchdog.js";
import { checkPath } from "./access.js";
import { locateFile, locateReference } from "./locations.js";
import type { Session } from "./session.js";

function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(/* turbopackIgnore: true */ folder, { withFileTypes: true });
  } catch {
    return [];
  }
}

/**
 * Paths below `folder`, with no links and no hidden folders. Not through tinyglobby: where that is bundled, Next 16.0
 * copies the whole project into a deployment.
 */
function filesIn(folder: string, recurses: boolean, deadline: Deadline): string[] {
  const files: string[] = [];
  const pending = [""];
  for (let below = pending.pop(); below !== undefined; below = pending.pop()) {
    deadline.check();
    for (const entry of entriesOf(path.join(/* turbopackIgnore: true */ folder, below))) {
      if (entry.isFile()) files.push(below + entry.name);
      else if (recurses && entry.isDirectory() && !entry.name.startsWith(".")) pending.push(`${below}${entry.name}/`);
    }
  }
  return files;
}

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
  const files = filesIn(folder, parameters.get("recurse") === "yes", session.deadline);
  const selected = (): string[] => {
    const isSelected = picomatch(select, { posix: true });
    return files.filter((file) => isSelected(path.posix.basename(file)));
  };
  // A glob becomes a regular expression, which can take any time.
  return underWatchdog(session.deadline, selected, "the pattern of a collection")
    .sort()
    .map((file) => locateFile(path.join(/* turbopackIgnore: true */ folder, file), policy).url);
}
