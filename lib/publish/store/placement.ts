// This folder looks after outDir: it moves finished pages in, removes old ones, and keeps the manifest.

import path from "node:path";
import { writeFailure } from "../../base/disk/write-failure.js";
import { excerpt } from "../../base/errors.js";
import { invalidOptions } from "../../base/option-rules.js";
import { keyOf } from "../output-path.js";
import { describePage, type Plan } from "../plan/plan.js";
import type { PublishState } from "../publish-state.js";
import { type Outcome, receiveError } from "../run/protocol.js";
import type { Job } from "../run/scheduler.js";
import { discard } from "../run/stage-files.js";
import { type FileState, isOutputIntact } from "./file-states.js";
import type { PageRecord } from "./manifest-format.js";

interface Arrival {
  readonly job: Job;
  readonly outcome: Outcome;
  readonly record: PageRecord;
}

/** Puts finished pages into `outDir`. All of it happens on one thread, so no two pages can take one path. */
export class Placement {
  /** The record of each page that is up to date, by its key. */
  readonly done: Map<string, PageRecord> = new Map();
  /** Finished pages that wait until all inputs are known, by their key, since they might replace one. */
  readonly held: Map<string, Arrival> = new Map();
  /** The secondary results so far. Pages may share one if they give the same bytes. */
  private readonly secondary: Map<string, { hash: string; page: string }> = new Map();

  constructor(
    private readonly publishing: PublishState,
    private readonly plan: Plan,
  ) {}

  /** The page's record from an earlier run, if nothing that it was made from has changed. */
  currentRecord({ source, task }: Job): PageRecord | undefined {
    const { manifest, inputs, folder, force, pageTable } = this.publishing;
    const { fingerprint } = source.rule;
    if (force || fingerprint === "") return undefined;
    const isCurrent = (old: PageRecord): boolean =>
      old.recipe === fingerprint &&
      old.source === source.name &&
      old.node === task.node &&
      old.outputs.at(-1)?.[0] === task.output &&
      (old.links ?? []).every(([document, page]) => pageTable?.pageOf(document) === page) &&
      inputs.areCurrent(old.inputs) &&
      old.outputs.every((state) => isOutputIntact(folder.path, state));
    return manifest.pages.get(keyOf(task.output))?.findLast(isCurrent);
  }

  /** Accepts the page as it is on disk, if it is up to date. */
  keep(job: Job): boolean {
    const { report } = this.publishing;
    const record = this.currentRecord(job);
    if (record === undefined || this.findClash(record) !== undefined) return false;
    this.publishing.noteInputs(record.inputs);
    for (const [output] of record.outputs) if (!this.secondary.has(keyOf(output))) report.unchanged.push(output);
    this.claim(record);
    this.done.set(keyOf(record.page), record);
    return true;
  }

  receive(jobs: readonly Job[], outcomes: readonly Outcome[]): void {
    const safe: Arrival[] = [];
    const isRisky = (state: FileState): boolean => !this.isPlaced(state[0]) && this.publishing.guard.isRisky(state);
    for (const arrival of jobs.flatMap((job, index) => this.admit(job, outcomes[index]))) {
      if (arrival.record.outputs.some(isRisky)) this.held.set(keyOf(arrival.record.page), arrival);
      else safe.push(arrival);
    }
    this.placeAll(safe);
  }

  /** Call this once the guard knows what every page reads. */
  placeHeld(): void {
    this.placeAll([...this.held.values()].filter((arrival) => !this.refuseIfInput(arrival)));
  }

  private placeAll(arrivals: readonly Arrival[]): void {
    try {
      this.publishing.manifest.announce(arrivals.map(({ record }) => record));
    } catch (error) {
      for (const { job, outcome } of arrivals) this.refuse(job, outcome, error, "the manifest");
      return;
    }
    for (const arrival of arrivals) this.place(arrival);
  }

  private admit(job: Job, outcome: Outcome): Arrival[] {
    const { publishing } = this;
    const { source, task } = job;
    const { rule } = source;
    publishing.noteInputs(outcome.inputs);
    for (const text of outcome.warnings) publishing.warn(text);
    for (const text of outcome.messages) {
      if (rule.onMessage) rule.onMessage(text);
      else publishing.warn(`${task.output}: ${text}`);
    }
    try {
      if (outcome.error !== undefined) throw receiveError(outcome.error);
      const record: PageRecord = {
        page: task.output,
        source: source.name,
        recipe: outcome.isVolatile ? "" : rule.fingerprint,
        node: task.node,
        inputs: publishing.inputsOf(outcome, rule),
        outputs: outcome.files.map(({ state }) => state),
        links: outcome.links,
      };
      const clash = this.findClash(record);
      if (clash !== undefined) throw invalidOptions(clash);
      for (const [output] of record.outputs) publishing.folder.prepare(output);
      this.claim(record);
      return [{ job, outcome, record }];
    } catch (error) {
      this.refuse(job, outcome, error, "the result");
      return [];
    }
  }

  /** Whether an earlier page has put this shared file in place. */
  private isPlaced(output: string): boolean {
    const owner = this.secondary.get(keyOf(output));
    return owner !== undefined && this.done.has(keyOf(owner.page));
  }

  private place({ job, outcome, record }: Arrival): void {
    const { folder, report } = this.publishing;
    try {
      for (const { state, staged } of outcome.files) {
        if (this.isPlaced(state[0])) continue;
        if (staged !== undefined) folder.moveIn(staged, state[0]);
        (staged === undefined ? report.unchanged : report.written).push(state[0]);
      }
      this.done.set(keyOf(record.page), record);
    } catch (error) {
      this.refuse(job, outcome, error, "the result");
    }
  }

  private refuse(job: Job, outcome: Outcome, error: unknown, what: string): void {
    discard(outcome.files);
    this.publishing.fail(describePage(job), writeFailure(error, what));
  }

  private claim({ page, outputs }: PageRecord): void {
    for (const [output, hash] of outputs.slice(0, -1)) {
      if (!this.secondary.has(keyOf(output))) this.secondary.set(keyOf(output), { hash, page });
    }
  }

  private findClash({ outputs }: PageRecord): string | undefined {
    for (const [output, hash] of outputs.slice(0, -1)) {
      const owner = this.secondary.get(keyOf(output));
      const rival = this.plan.pages.get(keyOf(output))?.task.output ?? (owner?.hash === hash ? undefined : owner?.page);
      if (rival !== undefined) {
        return `The secondary result ${excerpt(output)} is also written by the page ${rival}. Give each a path of its own.`;
      }
    }
    return undefined;
  }

  private refuseIfInput({ job, outcome, record }: Arrival): boolean {
    const { guard, inputs, outDir } = this.publishing;
    const output = record.outputs.find(([candidate]) => guard.isInput(candidate))?.[0];
    if (output === undefined) return false;
    const reason = `The output ${excerpt(output)} would replace ${inputs.nameOf(path.join(outDir, output))}, which the site is made from. Choose another path or outDir.`;
    this.refuse(job, outcome, invalidOptions(reason), "the result");
    return true;
  }
}
