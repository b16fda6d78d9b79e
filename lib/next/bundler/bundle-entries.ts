// Writes the project module's table of what the option `bundle` builds in.

import { join } from "node:path";
import { buildSession } from "../../ahead/read-stylesheet.js";
import { XmlTransformError } from "../../base/errors.js";
import { invalidOptions } from "../../base/option-rules.js";
import { declaresV3 } from "../../core/tooling.js";
import { locateReference, locateSource } from "../../sources/locations.js";
import { readAndParse } from "../../sources/parse.js";
import { instructionName } from "../../stylesheet/elements.js";
import { type BundledPart, queryFor } from "./bundled-part.js";
import { dependOn, type LoaderContext } from "./loader-context.js";
import { BUNDLED_MODULE, isStylesheetPath } from "./loaders.js";

export interface BundleMatches {
  /** From the project's folder. */
  files: string[];
  /** The globs that match nothing. */
  unmatched: string[];
}

interface Heading {
  /** Under `<?xml-stylesheet?>`, it is then compiled in another way. */
  readonly declaresV3: boolean;
  readonly includes: readonly (string | undefined)[];
}

async function headingOf(file: string, root: string): Promise<Heading> {
  const session = buildSession(file, { root });
  try {
    const tree = await readAndParse(locateSource(file, session.policy), "code", session, []);
    const includes = tree
      .children(tree.documentElement())
      .filter((child) => ["include", "import"].includes(instructionName(tree, child)))
      .map((child) => locateReference(tree.attributeValue(child, "href") ?? "", tree.source.url, session.policy).path);
    return { declaresV3: declaresV3(tree), includes };
  } catch (error) {
    // Compiling it will tell of the fault.
    if (error instanceof XmlTransformError) return { declaresV3: false, includes: [] };
    throw error;
  }
}

function importOf(part: BundledPart): string {
  return `() => import(${JSON.stringify(`../next/bundler/${BUNDLED_MODULE}${queryFor(part)}`)})`;
}

/** Code for an array of `BundleEntry`. */
export async function bundleEntries(
  { files, unmatched }: BundleMatches,
  root: string,
  loader: LoaderContext<unknown>,
): Promise<string> {
  // The config is also read where the server starts, and there the files need not exist.
  if (unmatched.length > 0)
    throw invalidOptions(
      `The option bundle of withXmlTransform has "${unmatched[0]}", which matches no file in the project.`,
    );
  const headings = new Map<string, Heading>();
  for (const file of files.filter(isStylesheetPath)) {
    dependOn(join(root, file), loader);
    headings.set(file, await headingOf(join(root, file), root));
  }
  const included = new Set([...headings.values()].flatMap(({ includes }) => includes));
  const entries = files.map((file) => {
    const heading = headings.get(file);
    const isIncluded = included.has(join(root, file));
    const parts: BundledPart[] = [{ file }];
    if (heading !== undefined) parts.push({ file, engine: "auto", isIncluded });
    if (heading?.declaresV3) parts.push({ file, engine: "browser", isIncluded });
    return `[${JSON.stringify(file)}, ${parts.map(importOf).join(", ")}],\n`;
  });
  return `[\n${entries.join("")}]`;
}
