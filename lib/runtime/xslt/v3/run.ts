// This folder is what the generated code of XSLT 2.0 and 3.0 calls while it runs, beyond the runtime of 1.0.

import { placeError, XmlTransformError } from "../../../base/errors.js";
import type { MaybePromise } from "../../../base/pending.js";
import type { OutputSettings } from "../../../output/settings.js";
import type { Sink } from "../../../output/sink.js";
import type { Tree } from "../../../xml/tree.js";
import type { Place } from "../../place.js";
import { locationOf } from "../../place.js";
import type { DynamicContext, StaticContext } from "../../xpath/v3/context.js";
import { type DateTime, fromLocalSeconds, implicitTimezone } from "../../xpath/v3/values/dates.js";
import { isCatchable, withStandardCode } from "../../xpath/v3/values/errors.js";
import { asSeenFrom } from "../documents.js";
import type { Execution } from "../execution.js";
import type { ReadingHost } from "../host.js";
import { Run } from "../run.js";
import type { ProgramSettings3 } from "./program.js";
import { type Delivery, Results } from "./results.js";

/** What lasts from the first attempt into the second, beyond what 1.0 keeps. */
export interface Execution3 extends Execution {
  readonly settings: ProgramSettings3;
  readonly host: ReadingHost;
  /** False if the transform has no document. */
  readonly hasContext: boolean;
  readonly delivery?: Delivery;
  now?: DateTime;
  readonly caller?: Caller;
  /** Those that apply to the document, if the initial mode lists them. */
  accumulators?: readonly string[];
  /** It is no single expression. */
  readonly isTransform?: boolean;
}

/** The transform that has called `transform()`. */
export interface Caller {
  readonly run: Run3;
  readonly execution: Execution3;
  /** How many such calls are under way, with this one. */
  readonly depth: number;
}

/** One attempt at a transform of XSLT 3.0: the `run` of generated code, and the library's dynamic context. */
export class Run3 extends Run implements DynamicContext {
  readonly results: Results;
  /** The tree of the global context item, as a focus has it. */
  readonly contextTree: Tree | undefined;
  private readonly states: Map<object, unknown> = new Map();

  constructor(
    protected override readonly execution: Execution3,
    globals: unknown[],
    createSink: (settings: OutputSettings) => Sink,
  ) {
    super(execution, globals);
    this.results = new Results(execution.settings, this, createSink, execution.delivery);
    this.contextTree = execution.hasContext ? execution.start.tree : undefined;
  }

  get now(): DateTime {
    if (this.execution.caller !== undefined) return this.execution.caller.run.now;
    if (this.execution.now === undefined) {
      const [time, zone] = [Date.now(), implicitTimezone()];
      this.execution.now = fromLocalSeconds(Math.floor(time / 1000) + zone * 60, (time % 1000) * 1e6, zone);
    }
    return this.execution.now;
  }

  override begin(...args: Parameters<Run["begin"]>): void {
    try {
      super.begin(...args);
    } catch (error) {
      throw withStandardCode(error, "XTDE0640");
    }
  }

  /** Calls something that reads or has an effect. A second attempt gets the same result without the call. */
  once<Args extends unknown[], Result>(call: (...args: Args) => Result, ...args: Args): MaybePromise<Result> {
    return this.journal.once(() => call(...args));
  }

  /** Starts the transform again, unless it is in the form that never does. */
  requireLastAttempt(): void {
    // A static expression has no second attempt, and `transform` refuses it.
    if (this.execution.isTransform) this.journal.requireResumable();
  }

  /** A stylesheet that `transform()` runs gives a node the id that its caller does. */
  override generateId(tree: Tree, node: number): string {
    return this.execution.caller?.run.generateId(tree, node) ?? super.generateId(tree, node);
  }

  /** What one part of the stylesheet keeps during this attempt. */
  stateOf<State>(owner: object, create: () => State): State {
    if (!this.states.has(owner)) this.states.set(owner, create());
    return this.states.get(owner) as State;
  }

  /** Gives an error that a stylesheet may handle its place, and throws any other again. */
  caught(error: unknown, at: Place | null): XmlTransformError {
    if (!isCatchable(error)) throw error;
    return at === null ? error : placeError(error, locationOf(at));
  }

  loadDocument(href: string, from: StaticContext): MaybePromise<Tree> {
    return this.execution.documents.loadAt(...asSeenFrom(from.ownUrl, href, from.baseUrl));
  }

  /** For `current-output-uri()`. Where the principal result's place is not known, an `href` stays relative. */
  get outputUrl(): string | undefined {
    const [href = "", base] = [this.results.hrefs.at(-1), this.execution.host.outputUrl];
    return base !== undefined && URL.canParse(href, base) ? new URL(href, base).href : href || undefined;
  }

  appliesTo(accumulator: string, tree: Tree): boolean {
    const { accumulators, start } = this.execution;
    return tree !== start.tree || accumulators?.includes(accumulator) !== false;
  }

  warn(text: string): void {
    this.execution.host.warn?.(text);
  }

  loadText(href: string, from: StaticContext, encoding?: string): MaybePromise<string> {
    return this.execution.host.loadText(...asSeenFrom(from.ownUrl, href, from.baseUrl), encoding);
  }

  async listCollection(href: string, from: StaticContext): Promise<string[]> {
    return this.execution.host.listCollection(...asSeenFrom(from.ownUrl, href, from.baseUrl));
  }

  /** For `transform()`. */
  asCaller(): Caller {
    const { execution } = this;
    if (!execution.isTransform) throw new XmlTransformError("runtime", "transform() cannot be used here.");
    return { run: this, execution, depth: (execution.caller?.depth ?? 0) + 1 };
  }
}
