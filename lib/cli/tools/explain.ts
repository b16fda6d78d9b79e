import { printable } from "../../base/text/printable.js";
import { Workspace } from "../../tools/outline/workspace.js";
import { UsageError } from "../report.js";
import { printOutput } from "../standard-streams.js";
import { findFiles, loadProject, STYLESHEET_TYPES } from "./project.js";

export async function explainCommand(stylesheet: string, flags: { config?: string }): Promise<void> {
  const files = findFiles([stylesheet], STYLESHEET_TYPES);
  if (files.length > 1) throw new UsageError(`explain takes one stylesheet, but ${stylesheet} names ${files.length}.`);
  const workspace = await Workspace.open(files, (await loadProject(flags.config, files)).options);
  if (workspace.failures.length > 0) throw workspace.failures[0];
  await printOutput(printable(await workspace.explain(workspace.entries[0])));
}
