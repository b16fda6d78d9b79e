import type { Tree, TreeNode } from "../xml/tree.js";
import type { Origin } from "./types.js";

/** An instruction, as traced code names it. */
export interface Site {
  readonly at: TreeNode;
  readonly template: string;
  /** What it writes is a copy of the context node. */
  readonly copiesContext: boolean;
}

export class Moment implements Origin {
  /** `copiedTree` and `copiedNode` are the document's node, where one was being copied. */
  constructor(
    readonly stage: number,
    readonly site: Site,
    readonly tree: Tree,
    readonly node: number,
    readonly caller: Moment | undefined,
    readonly copiedTree: Tree | undefined,
    readonly copiedNode: number,
  ) {}

  get template(): string {
    return this.site.template;
  }

  get instruction(): TreeNode {
    return this.site.at;
  }

  get context(): TreeNode {
    return { tree: this.tree, node: this.node };
  }

  copying(tree: Tree, node: number): Moment {
    return new Moment(this.stage, this.site, this.tree, this.node, this.caller, tree, node);
  }
}
