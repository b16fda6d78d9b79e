import { XmlTransformError } from "../base/errors.js";
import type { PublishConfig, PublishOptions, PublishResult } from "../config/config.js";
import { keyOf } from "./output-path.js";
import { Plan } from "./plan/plan.js";
import { isInShard } from "./plan/shard.js";
import { Scheduler } from "./run/scheduler.js";
import { type Report, Site, type Surroundings } from "./site.js";
import { Placement } from "./store/placement.js";
import { clearTheWay, tidy } from "./store/tidy.js";
import { writeFailure } from "./store/write-failure.js";

async function makePages(site: Site, plan: Plan, scheduler: Scheduler): Promise<Placement> {
  const placement = new Placement(site, plan);
  const jobs = [...plan.pages.values()].filter(
    (job) =>
      isInShard(job.task.output, site.shard) && !plan.contested.has(keyOf(job.task.output)) && !placement.keep(job),
  );
  let done = 0;
  site.surroundings.onProgress?.(done, jobs.length);
  await scheduler.run(jobs, (finished, outcomes) => {
    placement.receive(finished, outcomes);
    done += finished.length;
    site.surroundings.onProgress?.(done, jobs.length);
  });
  return placement;
}

/** Failed pages are in the report. It rejects only if the run as a whole cannot go on. */
export async function publishSite(
  config: PublishConfig,
  options: PublishOptions,
  surroundings: Surroundings = {},
): Promise<Report> {
  const site = new Site(config, options, surroundings);
  const scheduler = new Scheduler(site);
  try {
    const plan = new Plan(site);
    await plan.fill(scheduler);
    clearTheWay(site, plan);
    const { done } = await makePages(site, plan, scheduler);
    const pages = tidy(site, plan, done);
    try {
      site.manifest.save({ pages, listings: plan.listings });
    } catch (error) {
      site.fail(site.outDir, writeFailure(error, "the manifest"));
    }
  } finally {
    await scheduler.close();
    site.folder.close();
  }
  const { report } = site;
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
