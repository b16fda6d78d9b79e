// This folder makes pages, in worker threads where it can, and leaves them in a staging folder.

import { existsSync, writeFileSync } from "node:fs";
import { availableParallelism, totalmem } from "node:os";
import path from "node:path";
import { setImmediate } from "node:timers/promises";
import { XmlTransformError } from "../../base/errors.js";
import { limitsOf } from "../../sources/policy.js";
import { keyOf } from "../output-path.js";
import { findWorkerFile } from "../own-package.js";
import type { PageRule } from "../plan/page-rules.js";
import type { PublishState } from "../publish-state.js";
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

/** Slow pages are handed in after this long, and later where reading the document again would cost more. */
const SLICE_MS = 250;
const BYTES_PER_FURTHER_MS = 2000;

/** The jobs of one batch, and what they take up while it runs. */
interface Portion {
  readonly jobs: Job[];
  /** Of its largest document: it holds one at a time. */
  readonly size: number;
  readonly slots: number;
  readonly bytes: number;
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

  constructor(private readonly publishing: PublishState) {
    const workerFile = findWorkerFile();
    this.count = publishing.config.workers ?? availableParallelism();
    this.budget = publishing.config.memoryBudget ?? defaultBudget();
    this.workers = workerFile === undefined ? undefined : new Workers(workerFile, this.count);
    this.memory = { states: new InputStates(publishing.root) };
  }

  /** `receive` hears of every job once. Rejects when the site's signal fires. */
  async run(jobs: readonly Job[], receive: Receiver): Promise<void> {
    const { signal } = this.publishing;
    // A stack, with the next job last.
    const waiting = jobs.toReversed();
    const running = new Set<Portion>();
    const errors: unknown[] = [];
    let wake = (): void => {};
    const onAbort = (): void => wake();
    const start = async (portion: Portion): Promise<void> => {
      running.add(portion);
      try {
        const unfinished = await this.runPortion(portion, receive);
        for (const job of unfinished.toReversed()) waiting.push(job);
      } catch (error) {
        errors.push(error);
      }
      running.delete(portion);
      wake();
    };

    signal?.addEventListener("abort", onAbort);
    try {
      let next: Portion | undefined;
      for (;;) {
        if (signal?.aborted)
          throw new XmlTransformError("aborted", "Publishing was cancelled.", { cause: signal.reason });
        if (errors.length > 0) throw errors[0];
        if (waiting.length > 0) next ??= this.take(waiting);
        if (next === undefined && running.size === 0) return;
        if (next !== undefined && this.hasRoom(next, running)) {
          void start(next);
          next = undefined;
        } else {
          await new Promise<void>((resolve) => (wake = resolve));
        }
      }
    } finally {
      signal?.removeEventListener("abort", onAbort);
    }
  }

  async close(): Promise<void> {
    await this.workers?.close();
  }

  /** Code can reach a worker only through the file that it is in. */
  private usesWorker({ source }: Job): boolean {
    return this.workers !== undefined && (source.rule.isData || this.publishing.configFile !== undefined);
  }

  /** What is over the budget by itself runs alone. */
  private hasRoom(next: Portion, running: ReadonlySet<Portion>): boolean {
    const total = (need: "slots" | "bytes"): number =>
      [...running].reduce((sum, other) => sum + other[need], next[need]);
    return running.size === 0 || (total("slots") <= this.count * SLOTS_PER_WORKER && total("bytes") <= this.budget);
  }

  /** Takes the next jobs of one rule off the stack. A large document shares its portion with no other. */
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
    // Only the pool has a queue to wait in. Other work starts at once, and so takes up a whole worker.
    const slots = this.usesWorker(jobs[0]) && !isLarge ? 1 : SLOTS_PER_WORKER;
    return { jobs, size, slots, bytes: size * MEMORY_PER_BYTE };
  }

  private stagePageTable(): string | undefined {
    const { pageTable, folder } = this.publishing;
    if (pageTable === undefined) return undefined;
    const file = path.join(folder.staging(), "pages.json");
    if (!existsSync(file)) writeFileSync(file, JSON.stringify(pageTable.links));
    return file;
  }

  private batchOf({ jobs, size }: Portion): Batch {
    const { root, folder, force, manifest, configFile = "" } = this.publishing;
    const { recipe, isData, index } = jobs[0].source.rule;
    return {
      tasks: jobs.map(({ task }) => task),
      rule: index,
      recipe: isData ? recipe : configFile,
      root,
      outDir: folder.path,
      pageTable: recipe.rewriteLinks && this.stagePageTable(),
      stagingPrefix: path.join(folder.staging(), `${this.batches++}-`),
      keepsSame: !force && jobs.some(({ task }) => manifest.pages.has(keyOf(task.output))),
      sliceMs: SLICE_MS + size / BYTES_PER_FURTHER_MS,
      started: new Int32Array(new SharedArrayBuffer(4)),
    };
  }

  /** Gives the jobs that are still to do. */
  private async runPortion(portion: Portion, receive: Receiver): Promise<Job[]> {
    const { jobs, size } = portion;
    const { recipe } = jobs[0].source.rule;
    const { signal } = this.publishing;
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
      // The job that a lost worker was on fails, and its others are made again. If it started none, no worker can run
      // and all fail.
      const started = Atomics.load(batch.started, 0);
      first = Math.max(0, started - 1);
      outcomes = (started === 0 ? jobs : [jobs[first]]).map(() => ({ ...emptyOutcome(), error: sendError(error) }));
    }
    if (signal?.aborted) return [];
    receive(jobs.splice(first, outcomes.length), outcomes);
    return jobs;
  }
}
