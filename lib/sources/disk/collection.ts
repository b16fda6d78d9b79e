import { type Dirent, readdirSync } from "node:fs";
import path from "node:path";
import picomatch from "picomatch";
import type { Deadline } from "../../base/deadline.js";
import { statOf } from "../../base/disk/files.js";
import { XmlTransformError } from "../../base/errors.js";
import type { MaybePromise } from "../../base/pending.js";
import { underWatchdog } from "../../base/watchdog.js";
import { baseUrlOf } from "../../runtime/base-url.js";
import { readCollectionName } from "../../runtime/collection-query.js";
import { compileRegex } from "../../runtime/xpath/v3/functions/regex/regex.js";
import { ELEMENT } from "../../xml/tree.js";
import { checkPath } from "../access.js";
import { loadDocumentAt } from "../documents.js";
import type { Location } from "../locations.js";
import { locateFile, locateReference } from "../locations.js";
import type { Session } from "../session.js";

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

/** A catalogue is `<collection><doc href="…"/></collection>`. What it lists is read under the usual rules. */
async function listedIn(location: Location, session: Session): Promise<string[]> {
  const tree = await loadDocumentAt(location, session);
  const root = tree.documentElement();
  const entries = tree.children(root).filter((node) => tree.kinds[node] === ELEMENT);
  const hrefs = entries.map((node) =>
    tree.name(node).local === "doc" ? tree.attributeValue(node, "href") : undefined,
  );
  if (tree.name(root).local !== "collection" || hrefs.includes(undefined)) {
    const reason = `${location.name} is neither a folder nor a catalogue, which is <collection> with a <doc href="…"/> for each file.`;
    throw new XmlTransformError("runtime", reason);
  }
  return entries.map(
    (node, index) => locateReference(hrefs[index] as string, baseUrlOf(tree, node), session.policy).url,
  );
}

function nameTest(parameters: ReadonlyMap<string, string>): (name: string) => boolean {
  const match = parameters.get("match");
  const select = parameters.get("select") || (match === undefined ? "*.xml" : "*");
  if (/[/\\]|\.\./.test(select)) {
    throw new XmlTransformError(
      "access-denied",
      "A collection's select must be a pattern for file names, with no folders.",
    );
  }
  const isSelected = picomatch(select, { posix: true });
  const regex = match === undefined ? undefined : compileRegex(`^(?:${match})$`, "");
  return (name) => isSelected(name) && regex?.test(name) !== false;
}

/** The URLs of the files in a collection. */
export function listCollection(href: string, baseUrl: string, session: Session): MaybePromise<string[]> {
  const { policy, deadline } = session;
  const { reference, parameters } = readCollectionName(href);
  const location = locateReference(reference || ".", baseUrl, policy);
  const { path: folder, name } = location;
  if (folder === undefined) {
    throw new XmlTransformError(
      "access-denied",
      `A collection must be a local folder or catalogue, and ${name} is not.`,
    );
  }
  checkPath(folder, location, policy);
  session.onDependency?.(folder);
  const stats = statOf(folder);
  if (stats?.isFile()) return listedIn(location, session);
  if (!stats?.isDirectory()) throw new XmlTransformError("not-found", `Expected a folder at ${name}, but found none.`);
  const files = filesIn(folder, ["yes", "true"].includes(parameters.get("recurse") ?? ""), deadline);
  const selected = (): string[] => {
    const isWanted = nameTest(parameters);
    return files.filter((file) => isWanted(path.posix.basename(file)));
  };
  // A glob becomes a regular expression too, and those can take any time.
  return underWatchdog(deadline, selected, "the pattern of a collection")
    .sort()
    .map((file) => locateFile(path.join(/* turbopackIgnore: true */ folder, file), policy).url);
}
