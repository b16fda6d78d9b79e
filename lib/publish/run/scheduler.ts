import { availableParallelism, totalmem } from "node:os";
import path from "node:path";
import { setImmediate } from "node:timers/promises";
import { XmlTransformError } from "../../base/errors.js";
import { limitsOf } from "../../sources/policy.js";
import { keyOf } from "../output-path.js";
import { findWorkerFile } from "../own-package.js";
import type { PageRule } from "../plan/page-rules.js";
import type { Site } from "../site.js";
import { InputStates } from "../store/file-states.js";
import { type Batch, emptyOutcome, type Outcome, sendError, type Task } from "./protocol.js";
import { BatchRun, type ThreadMemory } from "./run-batch.js";
import { Workers } from "./workers.js";

/** A document or asset that pages come from. */
export interface PageSource {
  readonly rule: PageRule;
  /** What the manifest and messages call it. */
  readonly name: string;
  /** The bytes of the document. */
  size(): number;
}

export interface Job {
  readonly source: PageSource;
  readonly task: Task;
}

export type Receiver = (jobs: readonly Job[], outcomes: readonly Outcome[]) => void;

/** What a transform takes at its peak, as a multiple of its document: text, tree, indexes and result. */
const MEMORY_PER_BYTE = 8;
const LARGE_DOCUMENT = 16 * 1024 * 1024;
const MOST_JOBS_PER_BATCH = 128;
/** Each batch reads a large document again, so its pages go in few of them. */
const FEWEST_JOBS_PER_LARGE_BATCH = 1000;
/** One batch runs and one waits, so that a worker need not wait for this thread. */
const SLOTS_PER_WORKER = 2;

interface Portion {
  readonly jobs: Job[];
  /** Of its largest document: it holds one at a time. */
  readonly size: number;
}

function defaultBudget(): number {
  return Math.min(totalmem(), process.constrainedMemory() || Number.POSITIVE_INFINITY) / 2;
}

/** Runs jobs in batches on all cores, as far as the memory budget allows. */
export class Scheduler {
  private readonly count: number;
  private readonly budget: number;
  private readonly workers: Workers | undefined;
  private readonly memory: ThreadMemory;
  private batches: number = 0;

  constructor(private readonly site: Site) {
    const workerFile = findWorkerFile();
    this.count = site.config.workers ?? availableParallelism();
    this.budget = site.config.memoryBudget ?? defaultBudget();
    this.workers = workerFile === undefined ? undefined : new Workers(workerFile, this.count);
    this.memory = { states: new InputStates(site.root) };
  }

  /** `receive` hears of every job once. Rejects when the site's signal fires. */
  run(jobs: readonly Job[], receive: Receiver): Promise<void> {
    const waiting = jobs.toReversed();
    const { signal } = this.site;
    let slots = 0;
    let memory = 0;
    let next: Portion | undefined;
    let abort = (): void => {};
    return new Promise<void>((resolve, reject) => {
      const admit = (): void => {
        while (!signal?.aborted && (next !== undefined || waiting.length > 0)) {
          next ??= this.take(waiting);
          const portion = next;
          const needed = portion.size * MEMORY_PER_BYTE;
          const own = this.usesWorker(portion.jobs[0]) && portion.size < LARGE_DOCUMENT ? 1 : SLOTS_PER_WORKER;
          // What is over the budget by itself runs alone.
          if (slots > 0 && (slots + own > this.count * SLOTS_PER_WORKER || memory + needed > this.budget)) return;
          [next, slots, memory] = [undefined, slots + own, memory + needed];
          this.runPortion(portion, receive)
            .then((unfinished) => {
              [slots, memory] = [slots - own, memory - needed];
              for (const job of unfinished.toReversed()) waiting.push(job);
              admit();
            })
            .catch(reject);
        }
        if (slots === 0) resolve();
      };
      abort = (): void =>
        reject(new XmlTransformError("aborted", "Publishing was cancelled.", { cause: signal?.reason }));
      signal?.addEventListener("abort", abort);
      if (signal?.aborted) abort();
      admit();
    }).finally(() => signal?.removeEventListener("abort", abort));
  }

  async close(): Promise<void> {
    await this.workers?.close();
  }

  /** Code can reach a worker only through the file that it is in. */
  private usesWorker({ source }: Job): boolean {
    return this.workers !== undefined && (source.rule.isData || this.site.configFile !== undefined);
  }

  private take(waiting: Job[]): Portion {
    const { source: first } = waiting[waiting.length - 1];
    let size = first.size();
    const isLarge = size >= LARGE_DOCUMENT;
    const most = isLarge
      ? Math.max(FEWEST_JOBS_PER_LARGE_BATCH, waiting.length / this.count)
      : Math.min(MOST_JOBS_PER_BATCH, waiting.length / (this.count * SLOTS_PER_WORKER));
    const jobs: Job[] = [];
    while (jobs.length < most && waiting.length > 0) {
      const { source } = waiting[waiting.length - 1];
      if (source.rule !== first.rule || (source !== first && (isLarge || source.size() >= LARGE_DOCUMENT))) break;
      size = Math.max(size, source.size());
      jobs.push(waiting.pop() as Job);
    }
    return { jobs, size };
  }

  private batchOf({ jobs, size }: Portion): Batch {
    const { root, folder, force, manifest, configFile = "" } = this.site;
    const { recipe, isData, index } = jobs[0].source.rule;
    return {
      tasks: jobs.map(({ task }) => task),
      rule: index,
      recipe: isData ? recipe : configFile,
      root,
      outDir: folder.path,
      stagingPrefix: path.join(folder.staging(), `${this.batches++}-`),
      keepsSame: !force && jobs.some(({ task }) => manifest.pages.has(keyOf(task.output))),
      sliceMs: 250 + size / 2000,
      started: new Int32Array(new SharedArrayBuffer(4)),
    };
  }

  /** Gives the jobs that are still to do. */
  private async runPortion(portion: Portion, receive: Receiver): Promise<Job[]> {
    const { jobs, size } = portion;
    const { recipe } = jobs[0].source.rule;
    const { signal } = this.site;
    const batch = this.batchOf(portion);
    let outcomes: Outcome[];
    let first = 0;
    try {
      if (this.workers !== undefined && this.usesWorker(jobs[0])) {
        outcomes = await this.workers.run(batch, limitsOf(recipe.options.limits), size >= LARGE_DOCUMENT);
      } else {
        await setImmediate();
        outcomes = await new BatchRun(batch, recipe, this.memory, signal).run();
      }
    } catch (error) {
      // The pages that a lost worker had finished are made again. If none was started, no worker can run.
      const started = Atomics.load(batch.started, 0);
      first = Math.max(0, started - 1);
      outcomes = (started === 0 ? jobs : [jobs[first]]).map(() => ({ ...emptyOutcome(), error: sendError(error) }));
    }
    if (signal?.aborted) return [];
    receive(jobs.splice(first, outcomes.length), outcomes);
    return jobs;
  }
}
