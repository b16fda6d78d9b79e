// document(), copy-of(), snapshot() and the unparsed entities: sections 18.3, 18.4, 20.1 and 20.4 of XSLT 3.0.

import { isWholeWindowsPath } from "../../../../base/disk/windows-paths.js";
import { excerpt, isMissing } from "../../../../base/errors.js";
import type { MaybePromise } from "../../../../base/pending.js";
import { andThen } from "../../../../base/pending.js";
import type { Tree } from "../../../../xml/tree.js";
import { ELEMENT, ROOT } from "../../../../xml/tree.js";
import { baseUrlOf } from "../../../base-url.js";
import { NodeSet } from "../../../xpath/node-set.js";
import type { DynamicContext, StaticContext } from "../../../xpath/v3/context.js";
import type { Definition } from "../../../xpath/v3/functions/define.js";
import { define } from "../../../xpath/v3/functions/define.js";
import { describeValue, stringOf } from "../../../xpath/v3/values/accessors.js";
import { isTextType } from "../../../xpath/v3/values/atomic-types.js";
import { fail, withStandardCode } from "../../../xpath/v3/values/errors.js";
import type { Item, Sequence } from "../../../xpath/v3/values/items.js";
import { isAtomic, NodeItem, packSet, typeOf } from "../../../xpath/v3/values/items.js";
import { copyOfNode } from "../copies.js";
import { remoteOriginOf } from "./remote-references.js";

/** Such a node takes its base URI from its parent (XDM 3.1, section 5.2). */
function hasNoBase({ tree, node }: NodeItem): boolean {
  return node === tree.top && tree.kinds[node] !== ROOT && tree.kinds[node] !== ELEMENT;
}

function loadAll(
  dynamic: DynamicContext,
  context: StaticContext,
  references: readonly Item[],
  base: NodeItem | undefined,
): MaybePromise<Sequence> {
  const found: NodeItem[] = [];
  const loadOne = (item: Item): MaybePromise<unknown> => {
    if (!(item instanceof NodeItem || (isAtomic(item) && isTextType(typeOf(item)))))
      fail("XPTY0004", `Found ${describeValue(item)} where a URI is expected.`);
    const from = base ?? (item instanceof NodeItem ? item : undefined);
    const reference = stringOf(item).trim();
    const [href, id] = isWholeWindowsPath(reference) ? [reference] : reference.split("#");
    if (from !== undefined && !URL.canParse(href) && hasNoBase(from))
      fail("XTDE1162", `${excerpt(href)} is relative to a node that has no base URI.`);
    // XSLT 1.0 lets a missing document give no nodes, and stylesheets of that version test for it.
    const recover = (error: unknown): void => {
      if (!context.isCompatible || !isMissing(error)) throw withStandardCode(error, "FODC0002");
    };
    const keep = (tree: Tree): void => {
      const node = id === undefined ? 0 : tree.ids?.get(id);
      if (node !== undefined) found.push(new NodeItem(tree, node));
    };
    try {
      const tree = dynamic.loadDocument(
        href,
        from === undefined
          ? context
          : { ...context, baseUrl: baseUrlOf(from.tree, from.node), ownUrl: remoteOriginOf(item) ?? context.ownUrl },
      );
      return tree instanceof Promise ? tree.then(keep, recover) : keep(tree);
    } catch (error) {
      return recover(error);
    }
  };
  const loading = references.reduce<MaybePromise<unknown>>(
    (earlier, item) => andThen(earlier, () => loadOne(item)),
    undefined,
  );
  return andThen(loading, () =>
    found.length === 1 ? found[0] : found.length === 0 ? packSet(NodeSet.of(found)) : found,
  );
}

function copyOf({ environment }: DynamicContext, items: readonly Item[], withAncestors: boolean): Item[] {
  return items.map((item) => (item instanceof NodeItem ? copyOfNode(item, withAncestors, environment.limits) : item));
}

function documentOf({ tree }: NodeItem, code: string): Tree {
  return tree.top === 0 ? tree : fail(code, "An unparsed entity needs a node that is in a document.");
}

export const DOCUMENT_DEFINITIONS: Readonly<Record<string, Definition>> = {
  document: define(["dynamic", "static", "item()*", "node()"], "sequence", loadAll as never, {
    least: 1,
    waits: true,
  }),
  "copy-of": define(["dynamic", "item()*"], "item()*", (dynamic, items) => copyOf(dynamic, items, false), {
    defaultsTo: "item",
    creates: true,
  }),
  snapshot: define(["dynamic", "item()*"], "item()*", (dynamic, items) => copyOf(dynamic, items, true), {
    defaultsTo: "item",
    creates: true,
  }),
  "unparsed-entity-uri": define(
    ["xs:string", "node()"],
    "xs:anyURI",
    (name, node) => documentOf(node, "XTDE1370").unparsedEntities?.get(name) ?? "",
    { defaultsTo: "item", contextErrors: { absent: "XTDE1370", wrong: "XTDE1370" } },
  ),
  "unparsed-entity-public-id": define(
    ["xs:string", "node()"],
    "xs:string",
    (name, node) => documentOf(node, "XTDE1380").entityPublicIds?.get(name) ?? "",
    { defaultsTo: "item", contextErrors: { absent: "XTDE1380", wrong: "XTDE1380" } },
  ),
};
