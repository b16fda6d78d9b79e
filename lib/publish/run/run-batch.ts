import path from "node:path";
import { pathToFileURL } from "node:url";
import { Deadline } from "../../base/deadline.js";
import { XmlTransformError } from "../../base/errors.js";
import { isRemote } from "../../base/urls.js";
import type { TransformOptions } from "../../core/index.js";
import { runPipeline } from "../../core/internal.js";
import type { XmlNode } from "../../nodes/xml-node.js";
import { servedAsHtml } from "../../output/settings.js";
import { checkPath } from "../../sources/access.js";
import { locateFile } from "../../sources/locations.js";
import { limitsOf, policyOf } from "../../sources/policy.js";
import { checkOutputPath } from "../output-path.js";
import { findPageNodes, type PageNodes } from "../plan/page-nodes.js";
import type { Recipe } from "../plan/page-rules.js";
import type { FileState, InputStates } from "../store/file-states.js";
import { type Batch, emptyOutcome, type Outcome, sendError, type Task } from "./protocol.js";
import { readDocument } from "./read-document.js";
import { LinkRewriter, PageTable } from "./rewrite-links.js";
import { discard, Stager } from "./stage-files.js";

/** One task underway. */
interface Attempt {
  readonly task: Task;
  readonly outcome: Outcome;
  /** Each file that was looked for: whether it was read or, better, how it was then. */
  readonly files: Map<string, boolean | FileState>;
  readonly lookFor: (file: string) => void;
  startedAt: number;
}

interface ReadDocument extends PageNodes, Pick<Attempt, "files" | "startedAt"> {
  readonly rule: number;
  readonly file: string | undefined;
  readonly isVolatile: boolean;
}

/** What a thread keeps from one batch to the next. */
export interface ThreadMemory {
  readonly states: InputStates;
  /** The pages of one document come one after the other. */
  last?: ReadDocument;
  pageTable?: PageTable;
}

function withDocument(options: TransformOptions, document: XmlNode): TransformOptions {
  return Object.assign(options, { documentSource: undefined, documentContent: undefined, data: undefined, document });
}

/** Carries out tasks of one recipe, in a worker or in the caller's thread. */
export class BatchRun {
  private readonly stager: Stager;

  constructor(
    private readonly batch: Batch,
    private readonly recipe: Recipe,
    private readonly memory: ThreadMemory,
    private readonly signal?: AbortSignal,
  ) {
    this.stager = new Stager(batch);
  }

  /** Gives the outcomes of the first tasks: of all, if there is time. */
  async run(): Promise<Outcome[]> {
    const { tasks, started, sliceMs } = this.batch;
    const endsAt = performance.now() + sliceMs;
    const outcomes: Outcome[] = [];
    for (const task of tasks) {
      Atomics.store(started, 0, outcomes.length + 1);
      outcomes.push(await this.attempt(task));
      if (performance.now() > endsAt) break;
    }
    return outcomes;
  }

  private async attempt(task: Task): Promise<Outcome> {
    const outcome = emptyOutcome();
    const files: Attempt["files"] = new Map();
    const lookFor = (file: string): void => void (files.has(file) || files.set(file, false));
    const attempt: Attempt = { task, outcome, files, lookFor, startedAt: Date.now() };
    try {
      await this[task.kind](attempt);
      for (const [file, known] of files) {
        outcome.inputs.push(
          typeof known === "boolean" ? this.memory.states.capture(file, attempt.startedAt, known) : known,
        );
      }
    } catch (error) {
      discard(outcome.files.splice(0));
      outcome.inputs = [...files.keys()].map((file) => [this.memory.states.nameOf(file), "", ""]);
      outcome.error = sendError(error);
    }
    return outcome;
  }

  private optionsFor({ outcome }: Attempt): TransformOptions {
    const options: TransformOptions = Object.assign({}, this.recipe.options);
    options.signal = this.signal;
    options.onMessage = (text) => void outcome.messages.push(text);
    if (options.allow?.hosts?.length) {
      // A resolver is asked first for everything, so one that gives nothing hears of every request.
      options.resolver ??= (url): undefined => {
        outcome.isVolatile ||= isRemote(url);
      };
    }
    return options;
  }

  /** The options, with the task's file read. */
  private async load(attempt: Attempt): Promise<TransformOptions> {
    const { task, files, lookFor, startedAt } = attempt;
    const { file } = task;
    const options = this.optionsFor(attempt);
    if (file === undefined) return options;
    const document = await readDocument(file, options, lookFor, (content, stats) =>
      files.set(file, this.memory.states.describe(file, content, stats, startedAt)),
    );
    return withDocument(options, document);
  }

  private async read(attempt: Attempt): Promise<PageNodes> {
    const { task, outcome, files, startedAt } = attempt;
    let { last } = this.memory;
    if (last === undefined || last.file !== task.file || last.rule !== this.batch.rule) {
      this.memory.last = last = undefined;
      const found = await findPageNodes(this.recipe, await this.load(attempt), attempt.lookFor);
      const { rule } = this.batch;
      last = { ...found, rule, file: task.file, files: new Map(files), startedAt, isVolatile: outcome.isVolatile };
      this.memory.last = last;
    }
    for (const [file, known] of last.files) files.set(file, known);
    attempt.startedAt = last.startedAt;
    outcome.isVolatile ||= last.isVolatile;
    return last;
  }

  private async list(attempt: Attempt): Promise<void> {
    const { nodes, outputOf } = await this.read(attempt);
    attempt.outcome.pages = nodes.map((node) => {
      try {
        return outputOf(node, attempt.task.documentPath);
      } catch (error) {
        return sendError(error);
      }
    });
  }

  private async page(attempt: Attempt): Promise<void> {
    const { task, outcome, files } = attempt;
    let options: TransformOptions;
    if (task.node === undefined) {
      options = await this.load(attempt);
    } else {
      const { nodes, outputOf } = await this.read(attempt);
      const document = nodes[task.node];
      if (document === undefined || outputOf(document, task.documentPath) !== task.output) {
        throw new XmlTransformError("runtime", "The document changed while its pages were made. Publish again.");
      }
      // The document was validated as a whole.
      options = {
        ...withDocument(this.optionsFor(attempt), document),
        schemaSource: undefined,
        schemaPhase: undefined,
      };
    }
    const result = await runPipeline(
      { ...options, sanitize: this.recipe.sanitize },
      {
        followInstruction: true,
        outputUrl: pathToFileURL(path.join(this.batch.outDir, task.output)).href,
        adjustOutput: /\.html?$/i.test(task.output) ? servedAsHtml : undefined,
        onDependency: attempt.lookFor,
        onWarning: (text) => outcome.warnings.push(text),
      },
    );
    for (const file of result.dependencies) files.set(file, files.get(file) || true);
    const links = this.rewriterFor(task, options);
    for (const [name, content] of result.files) {
      const output = checkOutputPath(path.posix.join(task.output, "..", name));
      const isPage = links !== undefined && typeof content === "string" && /\.x?html?$/i.test(output);
      outcome.files.push(this.stager.write(output, isPage ? links.rewrite(content, output) : content));
    }
    const { text, method, encoding } = result;
    const isMarkup = links !== undefined && /^(?:html|xhtml|xml)$/.test(method);
    const bytes = isMarkup ? links.rewriteBytes(text, result.bytes(), encoding, task.output) : result.bytes();
    outcome.files.push(this.stager.write(task.output, bytes));
    if (links !== undefined) outcome.links = [...links.asked];
  }

  private rewriterFor({ file }: Task, options: TransformOptions): LinkRewriter | undefined {
    if (this.batch.pageTable === undefined) return undefined;
    this.memory.pageTable ??= PageTable.read(this.batch.pageTable);
    const limits = limitsOf(options.limits);
    const document = file === undefined ? "" : this.memory.states.nameOf(file);
    return new LinkRewriter(this.memory.pageTable, document, { limits, deadline: new Deadline(limits, this.signal) });
  }

  private copy({ task, outcome, files }: Attempt): void {
    const { options } = this.recipe;
    const policy = policyOf(options, limitsOf(options.limits));
    const file = task.file ?? "";
    files.set(file, true);
    outcome.files.push(this.stager.copy(task.output, checkPath(file, locateFile(file, policy), policy)));
  }
}
