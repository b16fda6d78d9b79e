// This folder turns a config into the list of pages: it matches the globs and works out each page's path and shard.

import { excerpt, type XmlTransformError } from "../../base/errors.js";
import { invalidOptions } from "../../base/option-rules.js";
import { checkOutputPath, fillOutput, keyOf } from "../output-path.js";
import type { PublishState } from "../publish-state.js";
import { type Outcome, receiveError } from "../run/protocol.js";
import { PageTable } from "../run/rewrite-links.js";
import type { Job, Scheduler } from "../run/scheduler.js";
import type { Listing } from "../store/manifest-format.js";
import { isInShard } from "./shard.js";
import { assetsOf, documentsOf, filesNamedBy } from "./sources.js";

export function describeSource({ source, task }: Job): string {
  return task.node === undefined ? source.name : `${source.name}, node ${task.node + 1}`;
}

export function describePage(job: Job): string {
  return `${job.task.output} (${describeSource(job)})`;
}

function needsListing({ source }: Job): boolean {
  const { each, output } = source.rule.recipe;
  return each !== undefined || output.some((part) => "expression" in part);
}

function listingKey({ source, task }: Job): string {
  return `${source.rule.fingerprint} ${source.name}\n${task.documentPath}`;
}

/** Every page of the site, in all shards, found before any is made. */
export class Plan {
  /** By the key of the output. */
  readonly pages: Map<string, Job> = new Map();
  /** The keys of outputs that two pages want. Neither is made. */
  readonly contested: Set<string> = new Set();
  /** The names of documents whose pages are not all known. Their old pages stay. */
  readonly unlisted: Set<string> = new Set();
  readonly listings: Listing[] = [];

  constructor(private readonly publishing: PublishState) {}

  async fill(scheduler: Scheduler): Promise<void> {
    const { publishing } = this;
    const documents = publishing.rules.flatMap((rule) => documentsOf(rule, publishing));
    const assets = assetsOf(publishing);
    for (const { source, task } of [...documents, ...assets]) if (task.file) publishing.guard.note(source.name);
    for (const file of publishing.rules.flatMap(filesNamedBy)) publishing.guard.note(file);

    const listed = new Map(documents.filter(needsListing).map((job) => [job, this.recall(job)]));
    const unknown = [...listed.keys()].filter((job) => listed.get(job) === undefined);
    await scheduler.run(unknown, (jobs, outcomes) => {
      for (const [index, job] of jobs.entries()) listed.set(job, this.receive(job, outcomes[index]));
    });

    for (const job of documents) {
      const { each, output } = job.source.rule.recipe;
      const pages = listed.get(job);
      if (pages === undefined) this.add(job, undefined, () => fillOutput(output, job.task.documentPath));
      for (const [index, page] of pages?.entries() ?? []) {
        this.add(job, each === undefined ? undefined : index, () => {
          if (typeof page === "string") return page;
          throw receiveError(page);
        });
      }
    }
    for (const job of assets) this.add(job, undefined, () => checkOutputPath(job.task.output));
  }

  /** For `rewriteLinks`. A page of HTML is preferred, and one for a whole document over one for a node of it. */
  pageTable(): PageTable {
    const rankOf = ({ task }: Job): number =>
      (task.node === undefined ? 0 : 2) + (/\.x?html?$/i.test(task.output) ? 0 : 1);
    const jobs = [...this.pages.values()].filter(({ task }) => task.kind === "page" && task.file !== undefined);
    return new PageTable(
      jobs.sort((a, b) => rankOf(a) - rankOf(b)).map(({ source, task }) => [source.name, task.output]),
    );
  }

  private recall(job: Job): Readonly<Outcome["pages"]> | undefined {
    const { manifest, inputs, force } = this.publishing;
    const listing = force
      ? undefined
      : manifest.listings.get(listingKey(job))?.find((old) => inputs.areCurrent(old.inputs));
    if (listing === undefined) return undefined;
    this.publishing.noteInputs(listing.inputs);
    this.listings.push(listing);
    return listing.pages;
  }

  private receive(job: Job, outcome: Outcome): Outcome["pages"] {
    const { rule, name } = job.source;
    const { pages, error, isVolatile } = outcome;
    this.publishing.noteInputs(outcome.inputs);
    if (error !== undefined) {
      this.unlisted.add(name);
      this.publishing.fail(name, receiveError(error));
    } else if (pages.length === 0) {
      this.publishing.warn(`pages[${rule.index}].each selects nothing in ${name}.`);
    } else if (rule.fingerprint !== "" && !isVolatile && pages.every((page) => typeof page === "string")) {
      this.listings.push({ key: listingKey(job), inputs: this.publishing.inputsOf(outcome, rule), pages });
    }
    return pages;
  }

  private add({ source, task }: Job, node: number | undefined, findOutput: () => string): void {
    let output: string;
    try {
      output = findOutput();
    } catch (error) {
      this.unlisted.add(source.name);
      this.publishing.fail(describeSource({ source, task: { ...task, node } }), error as XmlTransformError);
      return;
    }
    const job: Job = { source, task: { ...task, kind: task.kind === "copy" ? "copy" : "page", output, node } };
    const key = keyOf(output);
    const rival = this.pages.get(key);
    if (rival === undefined) {
      this.pages.set(key, job);
      return;
    }
    this.contested.add(key);
    if (!isInShard(output, this.publishing.shard)) return;
    const reason = `Two pages have the output path ${excerpt(output)}: one from ${describeSource(rival)} and one from ${describeSource(job)}. Give each a path of its own.`;
    this.publishing.fail(output, invalidOptions(reason));
  }
}
