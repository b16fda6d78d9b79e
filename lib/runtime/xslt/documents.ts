import { isMissing } from "../../base/errors.js";
import { andThen, type MaybePromise } from "../../base/pending.js";
import { isRemote } from "../../base/urls.js";
import type { DocumentOrder } from "../../xml/document-order.js";
import { type SpaceRules, STRIP_ALL, stripSpace } from "../../xml/strip-space.js";
import type { Tree, TreeNode } from "../../xml/tree.js";
import { NodeSet } from "../xpath/node-set.js";
import { toText, type Value } from "../xpath/values.js";
import type { Host } from "./host.js";
import type { ProgramSettings } from "./program.js";

/** The source documents of one transform, and the nodes that pass between it and the application. */
export class Documents {
  /** Where an error looks for the value that it is about. */
  readonly opened: Set<Tree> = new Set();
  /** Trees that this transform reads without their white space. */
  private readonly stripped: WeakSet<Tree> = new WeakSet();
  private readonly spaceRules: SpaceRules | undefined;
  /** By base URL and reference. Null stands for a document that does not exist. */
  private readonly loaded: Map<string, Tree | null> = new Map();

  constructor(
    private readonly host: Host,
    private readonly settings: ProgramSettings,
    readonly order: DocumentOrder,
  ) {
    this.spaceRules = host.stripWhitespace ? STRIP_ALL : settings.spaceRules;
  }

  /** Strips a document of white space, and gives it its place in the order of documents. */
  open(start: TreeNode): TreeNode {
    const opened = this.spaceRules === undefined ? start : stripSpace(start, this.spaceRules);
    if (opened.tree !== start.tree) this.stripped.add(start.tree);
    this.order.meet(opened.tree);
    this.opened.add(opened.tree);
    return opened;
  }

  /**
   * Takes in a value from the application. A node of a source document becomes the node that the stylesheet sees there.
   * Other nodes keep their white space, as in .NET.
   */
  admit(value: Value): Value {
    if (!(value instanceof NodeSet) || value.nodes.length === 0) return value;
    if (value.trees === null && this.order.has(value.tree) && !this.stripped.has(value.tree)) return value;
    const items = value.items().map((item) => (this.isSource(item.tree) ? this.open(item) : item));
    for (const { tree } of items) this.order.meet(tree);
    return this.order.during(() => NodeSet.of(items));
  }

  /** Says whether a tree that is on its way to the application is one that the transform made itself. */
  releasesOwn(tree: Tree): boolean {
    const isOwn = !this.order.has(tree);
    if (isOwn) this.order.keep(tree);
    return isOwn;
  }

  /** Whether the stylesheet has opened this tree, or may yet open it through `document()`. */
  private isSource(tree: Tree): boolean {
    if (this.stripped.has(tree)) return true;
    return this.settings.readsDocuments && tree.isResource && !this.order.has(tree);
  }

  /** `document()`. `ownUrl` is that of the file in which the call stands. */
  load(references: Value, base: NodeSet | undefined, ownUrl: string): MaybePromise<NodeSet> {
    const given = base?.items()[0];
    const requests: [string, TreeNode | undefined][] =
      references instanceof NodeSet
        ? references.items().map((item) => [item.tree.stringValue(item.node), given ?? item])
        : [[toText(references), given]];
    const roots: TreeNode[] = [];
    const loadFrom = (first: number): MaybePromise<NodeSet> => {
      const keep = (tree: Tree | null): unknown => tree !== null && roots.push({ tree, node: 0 });
      for (let index = first; index < requests.length; index++) {
        const tree = this.loadOne(...requests[index], ownUrl);
        if (tree instanceof Promise) return tree.then(keep).then(() => loadFrom(index + 1));
        keep(tree);
      }
      return this.order.during(() => NodeSet.of(roots));
    };
    return loadFrom(0);
  }

  /** `doc()`, for which a missing document is an error. */
  loadAt(href: string, baseUrl: string): MaybePromise<Tree> {
    return andThen(this.host.loadDocument(href, baseUrl), (tree) => this.open({ tree, node: 0 }).tree);
  }

  private loadOne(reference: string, from: TreeNode | undefined, ownUrl: string): MaybePromise<Tree | null> {
    const [href, baseUrl] = asSeenFrom(ownUrl, reference, from?.tree.baseUrl(from.node) ?? ownUrl);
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
      if (!isMissing(error)) throw error;
      this.host.warn?.(`document() gave no nodes. ${error.message}`);
      return keep(null);
    };
    try {
      const tree = this.host.loadDocument(href, baseUrl);
      return tree instanceof Promise ? tree.then(keep, recover) : keep(tree);
    } catch (error) {
      return recover(error);
    }
  }
}

/** `own` is the calling module's URL. A remote module has a remote module's rights, even when it takes its base URL from a node of a local document. */
export function asSeenFrom(own: string, href: string, baseUrl: string): [href: string, baseUrl: string] {
  if (!isRemote(own) || isRemote(baseUrl)) return [href, baseUrl];
  return [URL.canParse(href, baseUrl) ? new URL(href, baseUrl).href : href, own];
}
