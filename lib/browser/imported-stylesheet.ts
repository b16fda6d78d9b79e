import type { Budget } from "../xml/budget.js";
import { type Compiled, compile } from "./run-now.js";
import { inputOf } from "./site-files.js";

const EVERY_CHANGE: MutationObserverInit = { subtree: true, childList: true, attributes: true, characterData: true };

/** Counts the changes to a node. One serves all processors, since a node keeps its observers alive. */
class Changes {
  private seen: number = 0;
  private readonly observer: MutationObserver = new MutationObserver(() => this.seen++);

  constructor(node: Node) {
    this.observer.observe(node, EVERY_CHANGE);
  }

  count(): number {
    if (this.observer.takeRecords().length > 0) this.seen++;
    return this.seen;
  }
}

const changesByNode = new WeakMap<Node, Changes>();

/** A page may edit a stylesheet's DOM between two transforms. Until it does, neither that nor its includes are read again. */
export class ImportedStylesheet {
  private readonly changes: Changes;
  private last: { readonly compiled: Compiled; readonly changeCount: number } | undefined = undefined;

  constructor(private readonly node: Node) {
    this.changes = changesByNode.get(node) ?? new Changes(node);
    changesByNode.set(node, this.changes);
  }

  compiled(budget: Budget): Compiled {
    const changeCount = this.changes.count();
    if (this.last?.changeCount !== changeCount)
      this.last = { compiled: compile(inputOf(this.node, "stylesheet"), budget), changeCount };
    return this.last.compiled;
  }
}
