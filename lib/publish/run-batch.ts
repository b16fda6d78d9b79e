import path from "node:path";
import { checkPath } from "../core/access.js";
import { isRemote, locateFile } from "../core/locations.js";
import { runPipeline } from "../core/pipeline.js";
import { limitsOf, policyOf } from "../core/policy.js";
import type { TransformOptions } from "../core/types.js";
import { XmlTransformError } from "../errors.js";
import type { InputStates } from "./file-states.js";
import { checkOutputPath } from "./output-path.js";
import { findPageNodes, type PageNodes } from "./page-nodes.js";
import type { Recipe } from "./page-rules.js";
import { type Batch, emptyOutcome, type Outcome, sendError, type Task } from "./protocol.js";
import { discard, Stager } from "./stage-files.js";

const NO_DOCUMENT = { documentSource: undefined, documentContent: undefined, data: undefined, schemaSource: undefined };

/** One task underway. */
interface Attempt {
  readonly task: Task;
  readonly outcome: Outcome;
  /** Each file that was looked for, and whether it was read. */
  readonly files: Map<string, boolean>;
  startedAt: number;
}

interface ReadDocument extends PageNodes {
  readonly file: string | undefined;
  readonly attempt: Pick<Attempt, "files" | "startedAt">;
  readonly isVolatile: boolean;
}

/** Carries out tasks of one recipe, in a worker or in the caller's thread. */
export class BatchRun {
  private readonly stager: Stager;
  /** The pages of one document come one after the other, and it may be too large for the cache. */
  private lastDocument: ReadDocument | undefined = undefined;

  constructor(
    private readonly batch: Batch,
    private readonly recipe: Recipe,
    private readonly states: InputStates,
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
    const attempt: Attempt = { task, outcome: emptyOutcome(), files: new Map(), startedAt: Date.now() };
    const { outcome, files } = attempt;
    try {
      await this[task.kind](attempt);
      outcome.inputs = [...files].map(([file, wasRead]) => this.states.capture(file, attempt.startedAt, wasRead));
    } catch (error) {
      discard(outcome.files.splice(0));
      outcome.inputs = [...files.keys()].map((file) => [this.states.nameOf(file), "", ""]);
      outcome.error = sendError(error);
    }
    return outcome;
  }

  private optionsFor({ task, outcome }: Attempt): TransformOptions {
    const options = { ...this.recipe.options, signal: this.signal };
    if (task.file !== undefined) options.documentSource = task.file;
    options.onMessage = (text) => void outcome.messages.push(text);
    if (options.allow?.hosts?.length) {
      // A resolver is asked first for everything, so one that gives nothing hears of every request.
      options.resolver ??= (url): undefined => {
        outcome.isVolatile ||= isRemote(url);
      };
    }
    return options;
  }

  private async read(attempt: Attempt): Promise<PageNodes> {
    const { task, outcome, files, startedAt } = attempt;
    if (this.lastDocument === undefined || this.lastDocument.file !== task.file) {
      this.lastDocument = undefined;
      const found = await findPageNodes(this.recipe, this.optionsFor(attempt), (file) => files.set(file, false));
      const own = { files: new Map([...files.keys()].map((file) => [file, file === task.file])), startedAt };
      this.lastDocument = { ...found, file: task.file, attempt: own, isVolatile: outcome.isVolatile };
    }
    const document = this.lastDocument;
    for (const [file, wasRead] of document.attempt.files) files.set(file, wasRead);
    attempt.startedAt = document.attempt.startedAt;
    outcome.isVolatile ||= document.isVolatile;
    return document;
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
    let options = this.optionsFor(attempt);
    if (task.node !== undefined) {
      const { nodes, outputOf } = await this.read(attempt);
      const document = nodes[task.node];
      if (document === undefined || outputOf(document, task.documentPath) !== task.output) {
        throw new XmlTransformError("runtime", "The document changed while its pages were made. Publish again.");
      }
      options = { ...options, ...NO_DOCUMENT, document };
    }
    const result = await runPipeline(options, {
      followInstruction: true,
      sanitize: this.recipe.sanitize,
      onDependency: (file) => files.has(file) || files.set(file, false),
      onWarning: (text) => outcome.warnings.push(text),
    });
    for (const file of result.dependencies) files.set(file, true);
    for (const [name, content] of result.files) {
      const output = checkOutputPath(path.posix.join(task.output, "..", name));
      outcome.files.push(this.stager.write(output, content));
    }
    outcome.files.push(this.stager.write(task.output, result.bytes()));
  }

  private copy({ task, outcome, files }: Attempt): void {
    const { options } = this.recipe;
    const policy = policyOf(options, limitsOf(options.limits));
    const file = task.file ?? "";
    files.set(file, true);
    outcome.files.push(this.stager.copy(task.output, checkPath(file, locateFile(file, policy), policy)));
  }
}
