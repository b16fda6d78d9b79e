import { writeFailure } from "../base/disk/write-failure.js";
import type { XmlTransformError } from "../base/errors.js";
import type { PublishConfig, PublishOptions, PublishResult } from "../config/config.js";
import { resolveFolder } from "../config/load-config.js";
import { checkConfig } from "./plan/check-config.js";
import { type PageRule, pageRuleAt } from "./plan/page-rules.js";
import { parseShard, type Shard } from "./plan/shard.js";
import type { Outcome } from "./run/protocol.js";
import type { PageTable } from "./run/rewrite-links.js";
import { type FileState, InputStates } from "./store/file-states.js";
import { InputGuard } from "./store/input-guard.js";
import { Manifest } from "./store/manifest.js";
import { OutFolder } from "./store/out-folder.js";

export interface Failure {
  /** The page, with its document; or the document alone, if that is as far as it got. */
  readonly subject: string;
  readonly error: XmlTransformError;
}

export interface Report extends PublishResult {
  readonly failures: Failure[];
}

/** What the command adds to a run. */
export interface CommandContext {
  /** Where the config came from, and when it was read. */
  origin?: { file: string; dependencies: readonly string[]; readAt: number };
  signal?: AbortSignal;
  onProgress?(done: number, total: number): void;
  /** Hears of each file that a page depends on. */
  onFile?(file: string): void;
  /** Hears of each folder that a glob searches. */
  onFolder?(folder: string): void;
}

/** A signal that fires when any of these does. */
function anyOf(given: readonly (AbortSignal | undefined)[]): AbortSignal | undefined {
  const signals = [...new Set(given)].filter((signal): signal is AbortSignal => Boolean(signal));
  return signals.length > 1 ? AbortSignal.any(signals) : signals[0];
}

/** The state of one publish. */
export class PublishState {
  readonly root: string;
  /** As the config spells it, where `folder` has followed links. */
  readonly outDir: string;
  readonly rules: readonly PageRule[];
  readonly shard: Shard;
  readonly force: boolean;
  readonly signal: AbortSignal | undefined;
  readonly configFile: string | undefined;
  readonly folder: OutFolder;
  readonly manifest: Manifest;
  readonly inputs: InputStates;
  readonly guard: InputGuard;
  readonly report: Report = { written: [], unchanged: [], removed: [], warnings: [], failures: [] };
  /** Set once the pages are planned, if any has `rewriteLinks`. */
  pageTable: PageTable | undefined = undefined;
  private readonly warned: Set<string> = new Set();

  constructor(
    readonly config: PublishConfig,
    options: PublishOptions,
    readonly command: CommandContext,
  ) {
    checkConfig(config, options);
    const root = resolveFolder(".", config.root ?? ".");
    this.root = root;
    this.outDir = resolveFolder(root, config.outDir);
    this.configFile = command.origin?.file;
    this.rules = config.pages.map((_, index) => pageRuleAt({ ...config, root }, index, this.configFile !== undefined));
    this.shard = parseShard(options.shard ?? undefined);
    this.force = options.force === true;
    this.signal = anyOf([command.signal, config.signal, ...config.pages.map(({ signal }) => signal)]);
    this.inputs = new InputStates(root);
    try {
      this.folder = new OutFolder(this.outDir);
    } catch (error) {
      throw writeFailure(error, `into ${this.outDir}`);
    }
    this.manifest = new Manifest(this.folder, this.shard);
    this.guard = new InputGuard(root, this.folder.path, this.manifest);
    for (const file of command.origin?.dependencies ?? []) this.guard.note(file);
  }

  fail(subject: string, error: XmlTransformError): void {
    this.report.failures.push({ subject, error });
  }

  warn(text: string): void {
    if (!this.warned.has(text)) this.report.warnings.push(text);
    this.warned.add(text);
  }

  noteInputs(inputs: readonly FileState[]): void {
    for (const [name] of inputs) this.guard.note(name);
    const { onFile } = this.command;
    if (onFile !== undefined) for (const state of inputs) onFile(this.inputs.fileOf(state));
  }

  /** All that a task's result depends on. Code in the config is known only by the files that it is in. */
  inputsOf(outcome: Outcome, rule: PageRule): FileState[] {
    const { origin } = this.command;
    if (rule.isData || origin === undefined) return outcome.inputs;
    return [...outcome.inputs, ...origin.dependencies.map((file) => this.inputs.capture(file, origin.readAt))];
  }
}
