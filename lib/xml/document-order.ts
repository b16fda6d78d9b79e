import { ambient } from "../base/ambient.js";
import type { Tree } from "./tree.js";

const running: { order: DocumentOrder | undefined } = ambient({ order: undefined });

/**
 * The order of trees within one transform: those from outside as it met them, and then its own as it made them.
 * XSLT 1.0 (section 12.1) asks only that it be consistent. But cached trees are shared between calls, so ordering all
 * by age would let one call change the next.
 */
export class DocumentOrder {
  /** A tree that the transform made itself needs no entry, since its serial is its rank. */
  private readonly ranks: WeakMap<Tree, number> = new WeakMap();
  /** Below every serial. */
  private nextRank: number = -(2 ** 30);

  has(tree: Tree): boolean {
    return this.ranks.has(tree);
  }

  /** Places a tree from outside after those that it has met so far. */
  meet(tree: Tree): void {
    if (!this.ranks.has(tree)) this.ranks.set(tree, this.nextRank++);
  }

  /** Keeps the place of one of the transform's own trees, should it come back from outside. */
  keep(tree: Tree): void {
    if (!this.ranks.has(tree)) this.ranks.set(tree, tree.serial);
  }

  rankOf(tree: Tree): number {
    return this.ranks.get(tree) ?? tree.serial;
  }

  /** Runs synchronous work under this order. */
  during<T>(work: () => T): T {
    const outer = running.order;
    running.order = this;
    try {
      return work();
    } finally {
      running.order = outer;
    }
  }

  /** The order of the transform that is running now, if there is one. */
  static get current(): DocumentOrder | undefined {
    return running.order;
  }
}

/** Of two nodes in different trees, the one whose tree has the lower rank comes first. */
export function rankOf(tree: Tree): number {
  return running.order?.rankOf(tree) ?? tree.serial;
}
