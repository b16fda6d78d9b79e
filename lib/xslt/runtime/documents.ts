import { XmlTransformError } from "../../base/errors.js";
import type { MaybePromise } from "../../base/pending.js";
import { type SpaceRules, STRIP_ALL, stripSpace } from "../../xml/strip-space.js";
import type { Tree, TreeNode } from "../../xml/tree.js";
import { NodeSet } from "../../xpath/node-set.js";
import { toText, type Value } from "../../xpath/values.js";
import type { Host } from "../host.js";

/** Below the rank of any tree that no transform has opened. */
const FIRST_RANK = -(2 ** 30);

/** The source documents of one transform. */
export class Documents {
  private readonly opened: Set<Tree> = new Set();
  /** By base URL and reference. Null stands for a document that does not exist. */
  private readonly loaded: Map<string, Tree | null> = new Map();

  constructor(
    private readonly host: Host,
    private readonly spaceRules: SpaceRules | undefined,
  ) {}

  /** Strips a document of white space, and gives it its place in the order of documents. */
  open(start: TreeNode): TreeNode {
    const rules = this.host.stripWhitespace ? STRIP_ALL : this.spaceRules;
    const stripped = rules === undefined ? start : stripSpace(start, rules);
    if (!this.opened.has(stripped.tree)) stripped.tree.rank = FIRST_RANK + this.opened.add(stripped.tree).size;
    return stripped;
  }

  /** Cached trees are shared, so another transform may have ranked them while this one waited. */
  restoreRanks(): void {
    let rank = FIRST_RANK;
    for (const tree of this.opened) tree.rank = ++rank;
  }

  /** `document()`. `at` is the call's place in the stylesheet. */
  load(references: Value, base: NodeSet | undefined, at: TreeNode): MaybePromise<NodeSet> {
    const given = base?.items()[0];
    if (base !== undefined && given === undefined) {
      throw new XmlTransformError("runtime", "The second argument of document() is empty, so it gives no base URL.");
    }
    const requests: [string, TreeNode][] =
      references instanceof NodeSet
        ? references.items().map((item) => [item.tree.stringValue(item.node), given ?? item])
        : [[toText(references), given ?? at]];
    const roots: TreeNode[] = [];
    const loadFrom = (first: number): MaybePromise<NodeSet> => {
      const keep = (tree: Tree | null): unknown => tree !== null && roots.push({ tree, node: 0 });
      for (let index = first; index < requests.length; index++) {
        const tree = this.loadOne(...requests[index]);
        if (tree instanceof Promise) return tree.then(keep).then(() => loadFrom(index + 1));
        keep(tree);
      }
      this.restoreRanks();
      return NodeSet.of(roots);
    };
    return loadFrom(0);
  }

  private loadOne(href: string, from: TreeNode): MaybePromise<Tree | null> {
    const baseUrl = from.tree.baseUrl(from.node);
    const key = `${baseUrl} ${href}`;
    const known = this.loaded.get(key);
    if (known !== undefined) return known;
    const keep = (tree: Tree | null): Tree | null => {
      const opened = tree === null ? null : this.open({ tree, node: 0 }).tree;
      this.loaded.set(key, opened);
      return opened;
    };
    // A missing document gives no nodes, as in asp:Xml, and stylesheets test for that.
    const recover = (error: unknown): Tree | null => {
      if (!(error instanceof XmlTransformError) || error.code !== "not-found") throw error;
      this.host.warn?.(`document() gave no nodes. ${error.message}`);
      return keep(null);
    };
    // A module that was given as text has no file that could be read again.
    if (href === "" && from.tree.offsets !== undefined && baseUrl === from.tree.source.url) return keep(from.tree);
    try {
      const tree = this.host.loadDocument(href, baseUrl, from.tree);
      return tree instanceof Promise ? tree.then(keep, recover) : keep(tree);
    } catch (error) {
      return recover(error);
    }
  }
}
