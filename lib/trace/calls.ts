// What traced code calls. A tail call leaves no frame to return through, so a call does not end itself: its caller
// notes the depth before, and goes back to it afterwards.
import { meter } from "../base/deadline.js";
import type { Tree, TreeNode } from "../xml/tree.js";
import { Moment, type Site } from "./moments.js";

/** Only a chain of tail calls gets this deep. From here on, each takes the place of the last. */
const DEEPEST = 250_000;

// Reading the clock costs more than a tiny template does. So while only such templates take turns, it is read at a few
// of the turns, chosen at random. Work that burns much fuel ends that at once.
const BRIEF_MS = 0.002;
const BRIEF_READINGS_TO_TRUST = 16;
const MOST_TURNS_UNREAD = 32;
const MOST_FUEL_UNREAD = 128;

/** What one template or function has cost. */
export class Tally {
  calls: number = 0;
  selfMs: number = 0;
  totalMs: number = 0;
  /** How many of its calls are under way, and when the outermost began. */
  open: number = 0;
  openedAt: number = 0;
  /** How many of the last readings, in a row, have found it brief. */
  briefReadings: number = 0;
}

/** A call that is under way. One object serves each depth, over and over. */
class Frame {
  /** Where it has got to, which is made into a `Moment` only if something is written. */
  moment: Moment | undefined = undefined;
  focusTree: Tree;
  focusNode: number;
  /** Of its own template, or else of the nearest one that it was called from. */
  tally: Tally = new Tally();
  isTimed: boolean = false;
  next: Frame | undefined = undefined;

  constructor(
    readonly previous: Frame | undefined,
    public site: Site,
    public tree: Tree,
    public node: number,
  ) {
    this.focusTree = tree;
    this.focusNode = node;
  }
}

/** Follows the calls of one stage. */
export class Calls {
  depth: number = 0;
  /** Time that is no template's. */
  untimedMs: number = 0;
  private top: Frame;
  private lastReading: number = 0;
  private lastFuel: number = 0;
  private turns: number = 0;
  private turnsToRead: number = 0;
  /** Not `Math.random`, which would end a prerender of Next's. */
  private random: number = 1;

  /** `tallies` are those of the templates and functions, by the numbers that the code knows them by. */
  constructor(
    private readonly stage: number,
    readonly tallies: readonly Tally[],
    site: Site,
    start: TreeNode,
  ) {
    this.top = new Frame(undefined, site, start.tree, start.node);
  }

  /** The instruction that runs now. An item that is no node (a null `tree`) leaves the context node as it was. */
  at(site: Site, tree: Tree | null | undefined, node: number): void {
    const { top } = this;
    if (top.site === site && top.node === node && top.tree === tree) return;
    top.site = site;
    top.moment = undefined;
    if (tree === null) return;
    top.tree = tree ?? top.focusTree;
    top.node = tree === undefined ? top.focusNode : node;
  }

  to<Out>(out: Out, site: Site, tree: Tree | null | undefined, node: number): Out {
    this.at(site, tree, node);
    return out;
  }

  /** `number` is that of a template or function, or -1. Gives the depth to go back to. */
  enter(site: Site, number: number, tree: Tree | null | undefined, node: number): number {
    if (this.depth === DEEPEST) this.back(DEEPEST - 1, undefined);
    const { top } = this;
    top.next ??= new Frame(top, site, top.tree, top.node);
    const frame = top.next;
    frame.site = site;
    frame.moment = undefined;
    frame.focusTree = frame.tree = tree ?? top.tree;
    frame.focusNode = frame.node = tree ? node : top.node;
    frame.isTimed = number >= 0;
    frame.tally = number >= 0 ? this.tallies[number] : top.tally;
    if (frame.isTimed) {
      this.turnTo(frame.tally);
      if (frame.tally.open++ === 0) frame.tally.openedAt = this.lastReading;
    }
    this.top = frame;
    return this.depth++;
  }

  count(): void {
    this.top.tally.calls++;
  }

  /** Ends the calls beyond `depth`, and hands on the value of the outermost. */
  back<Value>(depth: number, value: Value): Value {
    for (; this.depth > depth; this.depth--) {
      const { tally, isTimed, previous } = this.top;
      if (isTimed) {
        this.turnTo((previous as Frame).tally);
        if (--tally.open === 0) tally.totalMs += this.lastReading - tally.openedAt;
      }
      this.top = previous as Frame;
    }
    return value;
  }

  /** The transform starts again. Its calls will come again, but the time has been spent. */
  restart(): void {
    this.back(0, undefined);
    for (const tally of this.tallies) tally.calls = 0;
  }

  get moment(): Moment {
    const { top } = this;
    if (top.moment !== undefined) return top.moment;
    let frame = top;
    // The frame at the bottom is the transform's own, and no template.
    while (frame.previous?.previous !== undefined && frame.previous.moment === undefined) frame = frame.previous;
    for (; ; frame = frame.next as Frame) {
      const caller = frame.previous?.previous && frame.previous.moment;
      frame.moment = new Moment(this.stage, frame.site, frame.tree, frame.node, caller, undefined, 0);
      if (frame === top) return frame.moment;
    }
  }

  /** After a wait, which burns no fuel. */
  readAtNextTurn(): void {
    this.turnsToRead = 0;
  }

  private turnTo(next: Tally): void {
    const { tally } = this.top;
    const areBrief = tally.briefReadings >= BRIEF_READINGS_TO_TRUST && next.briefReadings >= BRIEF_READINGS_TO_TRUST;
    if (++this.turns < this.turnsToRead && areBrief && Math.abs(this.lastFuel - meter.fuel) < MOST_FUEL_UNREAD) return;
    this.charge(tally);
  }

  /** Gives the time since the last reading to the template that is running. */
  private charge(tally: Tally): void {
    const now = performance.now() - this.untimedMs;
    const elapsed = now - this.lastReading;
    tally.selfMs += elapsed;
    tally.briefReadings = elapsed < BRIEF_MS * this.turns ? tally.briefReadings + 1 : 0;
    this.lastReading = now;
    this.lastFuel = meter.fuel;
    this.turns = 0;
    this.random = (this.random * 75) % 65_537;
    this.turnsToRead = this.random % MOST_TURNS_UNREAD;
  }
}
