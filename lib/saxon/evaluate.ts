import { XmlTransformError } from "../base/errors.js";
import { wrapNode, type XmlNode } from "../nodes/xml-node.js";
import type { Value } from "../runtime/xpath/values.js";
import type { ReadingHost } from "../runtime/xslt/host.js";
import type { TreeNode } from "../xml/tree.js";
import { JobRunner } from "./bridge/job-runner.js";
import type { Item, Sequence } from "./bridge/protocol.js";
import { isNodeRef, type SharedTrees } from "./bridge/shared-trees.js";
import { withOwnErrors } from "./failures.js";
import type { HostCallSite } from "./rewrite/call-sites.js";
import { LOCAL_CODE } from "./rewrite/provenance.js";
import { rewriteExpression } from "./rewrite/rewrite-calls.js";
import { toSaxonUrl } from "./saxon-urls.js";

export interface Query {
  readonly variables: ReadonlyMap<string, Value>;
  readonly namespaces: Readonly<Record<string, string>>;
  readonly as?: "string" | "number" | "boolean" | "nodes";
}

type Result = string | number | boolean | XmlNode | Result[] | { [key: string]: Result };

/** As in XPath 1.0, a string or number comes from the first item. */
const CONVERSIONS: Readonly<Record<string, (expression: string) => string>> = {
  string: (expression) => `string((${expression})[1])`,
  number: (expression) => `number((${expression})[1])`,
  boolean: (expression) => `boolean((${expression}))`,
};

function toResult(item: Item, trees: SharedTrees): Result {
  if (typeof item !== "object") return item;
  if ("items" in item) return item.items.map((member) => toResult(member, trees));
  if ("entries" in item) return Object.fromEntries(item.entries.map(([key, member]) => [key, toResult(member, trees)]));
  const { tree, node } = trees.nodeAt(item);
  return wrapNode(tree, node);
}

/** Nodes come as an array, as they do from XPath 1.0. Any other single item comes as itself. */
export function evaluateWithSaxon(
  expression: string,
  start: TreeNode,
  query: Query,
  host: ReadingHost,
): Promise<Result> {
  return withOwnErrors("runtime", () => evaluate(expression, start, query, host));
}

async function evaluate(expression: string, start: TreeNode, query: Query, host: ReadingHost): Promise<Result> {
  const { variables, namespaces, as } = query;
  const sites: HostCallSite[] = [];
  const rewritten = rewriteExpression(CONVERSIONS[as ?? ""]?.(expression) ?? expression, {
    defined: new Set(),
    lookup: (prefix) => (Object.hasOwn(namespaces, prefix) ? namespaces[prefix] : undefined),
    addSite: (request) => sites.push(request) - 1,
  });
  const runner = new JobRunner(
    host,
    { sites, elementsByLine: [], provenance: LOCAL_CODE, catchesErrors: false },
    start,
  );
  const { trees } = runner;
  const sequence = (await runner.run({
    kind: "evaluate",
    expression: rewritten,
    start: trees.sendNodes([start]),
    baseUrl: toSaxonUrl(start.tree.source.url),
    variables: [...variables].map(([name, value]) => [name, trees.send(value)]),
    namespaces: { ...namespaces },
  })) as Sequence;
  trees.accept(sequence);
  const { items } = sequence;
  if (as === "nodes" && !items.every(isNodeRef)) {
    throw new XmlTransformError(
      "runtime",
      "Found other items where nodes are expected. Give an expression that selects nodes.",
    );
  }
  const results = items.map((item) => toResult(item, trees));
  return items.length === 1 && !isNodeRef(items[0]) ? results[0] : results;
}
