import path from "node:path";
import { XmlTransformError } from "../base/errors.js";
import type { PublishConfig, PublishOptions } from "../config/config.js";
import { CONFIG_NAMES, loadConfig, resolveFolder } from "../config/load-config.js";
import { publishSite } from "../publish/publish-site.js";
import type { Failure, Report } from "../publish/publish-state.js";
import { createProgress } from "./progress.js";
import { EXIT_FAILURE, formatError, printError, printNote } from "./report.js";
import type { Watcher } from "./watcher.js";

interface PublishFlags extends PublishOptions {
  config?: string;
  watch?: boolean;
  workers?: number;
  quiet?: boolean;
}

const STOP_SIGNALS = ["SIGINT", "SIGTERM"] as const;

/** A fault in a stylesheet fails all its pages alike, and is shown once. */
function printFailures(failures: readonly Failure[]): void {
  const groups = new Map<string, string[]>();
  for (const { subject, error } of failures) {
    const text = formatError(error);
    if (!groups.has(text)) groups.set(text, []);
    groups.get(text)?.push(`  failed: ${subject}`);
  }
  for (const [text, subjects] of groups) printNote(`error: ${text}\n${subjects.join("\n")}\n`);
}

function summaryOf({ written, unchanged, removed, failures }: Report, outDir: string, startedAt: number): string {
  const counts = [`${written.length} written`, `${unchanged.length} unchanged`, `${removed.length} removed`];
  if (failures.length > 0) counts.push(`${failures.length} failed`);
  const seconds = ((Date.now() - startedAt) / 1000).toFixed(1);
  return `${path.relative(".", outDir) || "."}: ${counts.join(", ")} (${seconds} s)`;
}

/** Lets the work clear up after Ctrl+C, and then ends the process as the signal would have. */
async function untilStopped<T>(work: (signal: AbortSignal) => Promise<T>): Promise<T> {
  const controller = new AbortController();
  const stop = (name: NodeJS.Signals): void => controller.abort(name);
  for (const name of STOP_SIGNALS) process.once(name, stop);
  try {
    return await work(controller.signal);
  } finally {
    for (const name of STOP_SIGNALS) process.off(name, stop);
    if (controller.signal.aborted) process.kill(process.pid, controller.signal.reason);
  }
}

async function publishOnce(flags: PublishFlags, watcher?: Watcher): Promise<void> {
  const readAt = Date.now();
  const loaded = await loadConfig(flags.config);
  if (loaded === undefined) {
    const reason = "There is no xml-transform.config.ts or .mjs in this folder. Write one, or name one with --config.";
    throw new XmlTransformError("not-found", reason);
  }
  for (const file of loaded.dependencies) watcher?.addFile(file);
  const config = { ...loaded.config, ...(flags.workers && { workers: flags.workers }) } as PublishConfig;
  const outDir = resolveFolder(loaded.config.root, config.outDir ?? ".");
  watcher?.skip(outDir);
  const progress = flags.quiet ? undefined : await createProgress();
  const listeners = { onProgress: progress?.update, onFile: watcher?.addFile, onFolder: watcher?.addFolder };
  const { force, shard } = flags;
  const report = await untilStopped((signal) =>
    publishSite(config, { force, shard }, { ...listeners, origin: { ...loaded, readAt }, signal }).finally(() =>
      progress?.stop(),
    ),
  );
  if (!flags.quiet) for (const text of report.warnings) printNote(`warning: ${text}`);
  printFailures(report.failures);
  if (!flags.quiet) console.log("%s", summaryOf(report, outDir, readAt));
  if (report.failures.length > 0) process.exitCode = EXIT_FAILURE;
}

export async function publishCommand(flags: PublishFlags): Promise<void> {
  if (!flags.watch) return publishOnce(flags);
  const watcher = new (await import("./watcher.js")).Watcher();
  for (const name of flags.config === undefined ? CONFIG_NAMES : [flags.config]) watcher.addFile(path.resolve(name));
  let { force } = flags;
  await watcher.repeat(async () => {
    await publishOnce({ ...flags, force }, watcher).catch((error: unknown) => printError(error));
    force = false;
  }, flags.quiet);
}
