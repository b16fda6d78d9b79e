import path from "node:path";
import { Workspace } from "../../tools/outline/workspace.js";
import { renderReference } from "../../tools/reference/reference.js";
import { EXIT_FAILURE, printError, printNote } from "../report.js";
import { writeFiles } from "../write-files.js";
import { findFiles, loadProject, STYLESHEET_TYPES } from "./project.js";

export async function docsCommand(paths: readonly string[], flags: { output: string; config?: string }): Promise<void> {
  const files = findFiles(paths, STYLESHEET_TYPES);
  const { options, inputs } = await loadProject(flags.config, files);
  const workspace = await Workspace.open(files, options);
  const errors = [...workspace.failures];
  // Other faults do not keep a stylesheet from being described, and are for `check` to find.
  for (const entry of workspace.entries) {
    if (!entry.isComplete || entry.main.elements.length === 0)
      errors.push(...(await workspace.compileErrors(entry)).slice(0, 1));
  }
  for (const error of errors) printError(error);
  if (errors.length > 0) process.exitCode = EXIT_FAILURE;
  if (workspace.modules.every(({ elements }) => elements.length === 0)) return;
  const pages = await renderReference(workspace);
  writeFiles(new Map([...pages].map(([name, html]) => [path.join(flags.output, name), html])), inputs);
  printNote(`Wrote ${pages.size} pages. Open ${path.join(flags.output, "index.html")}.`);
}
