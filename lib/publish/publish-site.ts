import { writeFailure } from "../base/disk/write-failure.js";
import { XmlTransformError } from "../base/errors.js";
import type { PublishConfig, PublishOptions, PublishResult } from "../config/config.js";
import { keyOf } from "./output-path.js";
import { Plan } from "./plan/plan.js";
import { isInShard } from "./plan/shard.js";
import { type CommandContext, PublishState, type Report } from "./publish-state.js";
import { Scheduler } from "./run/scheduler.js";
import { discard } from "./run/stage-files.js";
import { Placement } from "./store/placement.js";
import { clearTheWay, isWanted, tidy } from "./store/tidy.js";

async function makePages(publishing: PublishState, plan: Plan, scheduler: Scheduler): Promise<Placement> {
  const placement = new Placement(publishing, plan);
  const jobs = [...plan.pages.values()].filter(
    (job) =>
      isInShard(job.task.output, publishing.shard) &&
      !plan.contested.has(keyOf(job.task.output)) &&
      !placement.keep(job),
  );
  let done = 0;
  publishing.command.onProgress?.(done, jobs.length);
  await scheduler.run(jobs, (finished, outcomes) => {
    placement.receive(finished, outcomes);
    done += finished.length;
    publishing.command.onProgress?.(done, jobs.length);
  });
  await noteOtherInputs(publishing, plan, scheduler, placement);
  placement.placeHeld();
  return placement;
}

/** Tells the guard what the pages read that this run has not made: those that failed, and those of other shards. */
async function noteOtherInputs(
  publishing: PublishState,
  plan: Plan,
  scheduler: Scheduler,
  placement: Placement,
): Promise<void> {
  const { manifest, guard, shard } = publishing;
  for (const [key, records] of manifest.pages) {
    if (placement.done.has(key) || placement.held.has(key)) continue;
    for (const record of records) if (isWanted(record, plan)) for (const [name] of record.inputs) guard.note(name);
  }
  if (placement.held.size === 0) return;
  // A file is at stake, and only making a page shows what it reads. The results are thrown away.
  const unknown = [...plan.pages.values()].filter(
    (job) =>
      job.task.kind === "page" &&
      (!isInShard(job.task.output, shard) || plan.contested.has(keyOf(job.task.output))) &&
      !placement.currentRecord(job),
  );
  await scheduler.run(unknown, (_, outcomes) => {
    for (const { inputs, files } of outcomes) {
      for (const [name] of inputs) guard.note(name);
      discard(files);
    }
  });
}

/** Failed pages are in the report. It rejects only if the run as a whole cannot go on. */
export async function publishSite(
  config: PublishConfig,
  options: PublishOptions,
  command: CommandContext = {},
): Promise<Report> {
  const publishing = new PublishState(config, options, command);
  const scheduler = new Scheduler(publishing);
  try {
    const plan = new Plan(publishing);
    await plan.fill(scheduler);
    if (publishing.rules.some(({ recipe }) => recipe.rewriteLinks)) publishing.pageTable = plan.pageTable();
    clearTheWay(publishing, plan);
    const { done } = await makePages(publishing, plan, scheduler);
    const pages = tidy(publishing, plan, done);
    try {
      publishing.manifest.save({ pages, listings: plan.listings });
    } catch (error) {
      publishing.fail(publishing.outDir, writeFailure(error, "the manifest"));
    }
  } finally {
    await scheduler.close();
    publishing.folder.close();
  }
  const { report } = publishing;
  for (const list of [report.written, report.unchanged, report.removed]) list.sort();
  report.failures.sort((a, b) => Number(a.subject > b.subject) - Number(a.subject < b.subject));
  return report;
}

export async function publishOrFail(config: PublishConfig, options: PublishOptions): Promise<PublishResult> {
  const { failures, ...result } = await publishSite(config, options);
  if (failures.length === 0) return result;
  const lines = failures.map(({ subject, error }) => `\n  ${subject}: ${error.message}`);
  const errors = failures.map(({ error }) => error);
  const reason = `Not every page could be published. The others were.${lines.join("")}`;
  throw new XmlTransformError(errors[0].code, reason, { cause: new AggregateError(errors, "The pages' errors") });
}
