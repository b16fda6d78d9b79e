import { isRemote } from "../../base/urls.js";
import type { ParseOptions } from "../../core/index.js";
import { parseDocument } from "../../core/internal.js";
import { inferSchema, inferSchemaFiles } from "../../tools/infer/infer.js";
import { unwrapNode } from "../../xml/node-handle.js";
import type { Tree, TreeNode } from "../../xml/tree.js";
import type { ReadingFlags } from "../flags.js";
import { isStream, readInputs } from "../inputs.js";
import { printNote, UsageError } from "../report.js";
import { printOutput } from "../standard-streams.js";
import { writeFiles } from "../write-files.js";
import { findFiles } from "./project.js";

export async function inferCommand(paths: readonly string[], flags: ReadingFlags & { output?: string }): Promise<void> {
  const { output = "-" } = flags;
  if (output === "") throw new UsageError("Expected a path after --output, but found an empty argument.");
  const names = paths.flatMap((given) => (isStream(given) || isRemote(given) ? [given] : findFiles([given], ["xml"])));
  const samples: Tree[] = [];
  const read: string[] = [];
  for (const name of new Set(names)) {
    const { document, common, files } = await readInputs(name, [], flags, true);
    const { root, resolver, catalog, xinclude, allow, limits } = common;
    const sample = await parseDocument({
      ...document,
      root,
      resolver,
      catalog,
      xinclude,
      allow,
      limits,
    } as ParseOptions);
    samples.push((unwrapNode(sample) as TreeNode).tree);
    read.push(...files);
  }
  if (isStream(output)) return printOutput(inferSchema(samples));
  const schemas = inferSchemaFiles(samples, output);
  writeFiles(schemas, read);
  printNote(`Wrote ${[...schemas.keys()].join(", ")}.`);
}
