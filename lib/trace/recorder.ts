import type { Deadline } from "../base/deadline.js";
import type { SourceFile } from "../base/source-file.js";
import { type OutputTracer, tracing } from "../output/sink.js";
import type { TreeBuilder } from "../output/tree-builder.js";
import { TEXT, type Tree, type TreeNode } from "../xml/tree.js";
import type { Routine } from "../xslt/model.js";
import { Calls, Tally } from "./calls.js";
import type { Moment, Site } from "./moments.js";

/** What a trace needs to know of a stylesheet. */
export interface Outline {
  /** Its templates and functions. */
  readonly routines: readonly Routine[];
  readonly top: Site;
}

export interface TracedStage {
  readonly outline: Outline;
  readonly calls: Calls;
  readonly start: TreeNode;
}

/** Keeps what one traced call finds out, and tells each sink where the node that it is given comes from. */
export class Recorder implements OutputTracer {
  readonly stages: TracedStage[] = [];
  /** While a fragment is copied: what first made the node that it writes. */
  replayed: Moment | undefined = undefined;
  private stage: number = 0;
  private readonly origins: WeakMap<Tree, Moment[]> = new WeakMap();
  /** What stages gave to the next. */
  private readonly results: Map<SourceFile, Tree> = new Map();
  private copiedTree: Tree | undefined = undefined;
  private copiedNode: number = 0;
  private copiedBy: Moment | undefined = undefined;
  /** The last tree that proved to be no stylesheet's work. */
  private lastRead: Tree | undefined = undefined;
  private pausedAt: number | undefined = undefined;

  constructor(readonly TreeBuilder: OutputTracer["TreeBuilder"]) {}

  private get calls(): Calls {
    return this.stages[this.stage].calls;
  }

  /** Runs a stretch of a stage's code. A wait between two counts as the template's time, and giving way does not. */
  during<Result>(stage: number, deadline: Deadline, work: () => Result): Result {
    const outer = tracing.current;
    if (this.pausedAt !== undefined) this.leaveOut(this.pausedAt);
    this.stage = stage;
    this.stages[stage]?.calls.readAtNextTurn();
    tracing.current = this;
    try {
      return work();
    } finally {
      tracing.current = outer;
      this.pausedAt = deadline.isPaused ? performance.now() : undefined;
    }
  }

  startAttempt(outline: Outline, start: TreeNode): Calls {
    const { stage, stages } = this;
    if (stages[stage]?.outline !== outline) {
      const tallies = outline.routines.map(() => new Tally());
      stages[stage] = { outline, start, calls: new Calls(stage, tallies, outline.top, start) };
    }
    this.replayed = undefined;
    this.copiedTree = undefined;
    this.calls.restart();
    return this.calls;
  }

  untimed<Result>(work: () => Result): Result {
    const startedAt = performance.now();
    const result = work();
    this.leaveOut(startedAt);
    return result;
  }

  copying(tree: Tree, node: number): void {
    this.copiedTree = tree;
    this.copiedNode = node;
    this.copiedBy = this.calls.moment;
  }

  made(tree: Tree): void {
    this.originsIn(tree)[tree.top] = this.take();
  }

  /** What first made the node that is being written. */
  take(): Moment {
    if (this.replayed !== undefined) return this.replayed;
    const { moment } = this.calls;
    const { copiedTree } = this;
    this.copiedTree = undefined;
    // A copy that went to a sink which keeps no origins was never taken.
    if (copiedTree !== undefined && this.copiedBy === moment)
      return this.originOf(copiedTree, this.copiedNode) ?? moment.copying(copiedTree, this.copiedNode);
    return (moment.site.copiesContext && this.originOf(moment.tree, moment.node)) || moment;
  }

  /** For a builder to fill in, by node. */
  originsIn(tree: Tree): Moment[] {
    const origins: Moment[] = [];
    this.origins.set(tree, origins);
    return origins;
  }

  passesOn({ tree }: TreeBuilder): void {
    this.results.set(tree.source, tree);
  }

  originOf(tree: Tree, node: number): Moment | undefined {
    if (tree === this.lastRead) return undefined;
    const origins = this.origins.get(tree) ?? this.originsOfStripped(tree);
    if (origins === undefined) this.lastRead = tree;
    return origins?.[node];
  }

  /** A stage may see the last one's result as a copy that lacks some of its text nodes. */
  private originsOfStripped(copy: Tree): Moment[] | undefined {
    const whole = this.results.get(copy.source);
    if (whole === undefined || whole.values !== copy.values) return undefined;
    const known = this.origins.get(whole) as Moment[];
    const origins = this.originsIn(copy);
    for (let node = 1, original = 1; node < copy.size; node++, original++) {
      while (whole.kinds[original] === TEXT && whole.starts[original] !== copy.starts[node]) original++;
      origins[node] = known[original];
    }
    return origins;
  }

  private leaveOut(since: number): void {
    const calls = this.stages[this.stage]?.calls;
    if (calls !== undefined) calls.untimedMs += performance.now() - since;
  }
}
