import path from "node:path";
import { pathToFileURL } from "node:url";
import type { Command } from "commander";
import { FileSet } from "../base/disk/file-set.js";
import { realPathOf, statOf } from "../base/disk/files.js";
import { isWithin } from "../base/disk/within.js";
import { excerpt, XmlTransformError } from "../base/errors.js";
import { thread } from "../base/pacer.js";
import { didYouMean } from "../base/text/suggest.js";
import type { TimedResult } from "../core/internal.js";
import type { Content } from "../sources/types.js";
import type { TransformFlags } from "./flags.js";
import { type Inputs, isStream, readTransformInputs } from "./inputs.js";
import { formatProfile } from "./profile.js";
import { flagAdvice, printError, printNote, UsageError } from "./report.js";
import { printOutput } from "./standard-streams.js";
import { transformInputs } from "./transformer.js";
import { writeFiles } from "./write-files.js";

interface RunFlags extends TransformFlags {
  output?: string;
  watch?: boolean;
}

/** Secondary results go beside the output. Their names may come from the document. */
function secondaryFiles(result: TimedResult, output: string | undefined, read: FileSet): Map<string, Content> {
  const folder = output === undefined || isStream(output) ? "." : path.dirname(output);
  const files = new Map<string, Content>();
  for (const [name, content] of result.files) {
    const file = path.join(folder, name);
    const real = realPathOf(path.resolve(file));
    const isTaken = read.has(file) || realPathOf(path.resolve(output ?? "")) === real;
    if (isTaken || !isWithin(realPathOf(path.resolve(folder)), real)) {
      const problem = isTaken ? "would replace the output or an input" : "leads through a link to another folder";
      throw new XmlTransformError("access-denied", `The result file ${excerpt(name)} ${problem}. Choose another path.`);
    }
    files.set(file, content);
  }
  return files;
}

/** The output may name the document, as an edit in place, unless that file is a stylesheet or the schema too. */
function filesToKeep(read: readonly string[], inputs: Inputs, flags: RunFlags): readonly string[] {
  const document = new FileSet([String(inputs.document.documentSource)]);
  const others = read.filter((file) => !document.has(file));
  return flags.watch ? read : [...others, ...inputs.stylesheets, ...(flags.schema ?? [])];
}

async function transformTo(
  output: string | undefined,
  inputs: Inputs,
  flags: RunFlags,
  onFile?: (file: string) => void,
): Promise<void> {
  const read = new Set<string>();
  const noteFile = (file: string): void => {
    read.add(file);
    onFile?.(file);
  };
  const outputUrl = pathToFileURL(output === undefined || isStream(output) ? "./" : output).href;
  const result = await transformInputs(inputs, flags, noteFile, outputUrl);
  for (const file of result.dependencies) read.add(file);
  const files = secondaryFiles(result, output, new FileSet(read));
  if (output !== undefined) files.set(output, result.bytes());
  writeFiles(files, filesToKeep([...read], inputs, flags));
  if (output === undefined) await printOutput(result.bytes());
  if (result.trace !== undefined) printNote(formatProfile(result.trace));
}

/** A misspelt command arrives here, as the name of a document. */
function checkForCommand(document: string, command: Command): void {
  if (!/^[a-z]+$/.test(document) || statOf(document) !== undefined) return;
  const advice = didYouMean(document, command.parent?.commands.map((other) => other.name()) ?? []);
  if (advice !== "") throw new UsageError(`There is no command or file "${document}".${advice}`);
}

export async function run(document: string, stylesheets: string[], flags: RunFlags, command: Command): Promise<void> {
  checkForCommand(document, command);
  thread.servesOthers = false;
  const output = flags.output === "-" || flags.output === "/dev/stdout" ? undefined : flags.output;
  if (output === "") throw new UsageError("Expected a path after --output, but found an empty argument.");
  if (flags.profile && flags.sanitize) throw new UsageError("Give only one of --profile and --sanitize.");
  if (flags.watch && document === "-") throw new UsageError("--watch needs a file, and cannot watch standard input.");
  const inputs = await readTransformInputs(document, stylesheets, flags);
  if (!flags.watch) return transformTo(output, inputs, flags);

  if (output !== undefined && (inputs.files.includes(path.resolve(output)) || new FileSet(inputs.files).has(output))) {
    throw new UsageError(`With --watch, the output cannot be ${output}, which is also an input.`);
  }
  const { Watcher } = await import("./watcher.js");
  const watcher = new Watcher();
  await watcher.repeat(async () => {
    try {
      await transformTo(output, inputs, flags, watcher.addFile);
      if (output !== undefined && !flags.quiet) printNote(`Wrote ${output}.`);
    } catch (error) {
      printError(error, flagAdvice(error));
    }
  }, flags.quiet);
}
