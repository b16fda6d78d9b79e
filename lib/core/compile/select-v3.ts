// `select` on our own XPath 3.1. It gives the values that saxon-js gives.
import { XmlTransformError } from "../../base/errors.js";
import { wrapNode } from "../../nodes/xml-node.js";
import { standardLibrary } from "../../runtime/library/standard-library.js";
import { describeValue, effectiveBoolean, stringOf } from "../../runtime/xpath/v3/values/accessors.js";
import { ArrayItem } from "../../runtime/xpath/v3/values/arrays.js";
import { atomicToString, numberOf } from "../../runtime/xpath/v3/values/casts.js";
import { fail } from "../../runtime/xpath/v3/values/errors.js";
import { type Item, isAtomic, isItem, itemsOf, NodeItem, type Sequence } from "../../runtime/xpath/v3/values/items.js";
import { MapItem } from "../../runtime/xpath/v3/values/maps.js";
import { isNumeric, toDouble } from "../../runtime/xpath/v3/values/numbers.js";
import type { ReadingHost } from "../../runtime/xslt/host.js";
import type { Query } from "../../saxon/evaluate.js";
import type { TreeNode } from "../../xml/tree.js";
import { evaluateQuery3 } from "../../xslt/v3/index.js";
import type { SaxonSelectResult } from "../types.js";

function itemResult(item: Item): SaxonSelectResult {
  if (isAtomic(item)) return typeof item === "boolean" ? item : isNumeric(item) ? toDouble(item) : atomicToString(item);
  if (item instanceof NodeItem) return wrapNode(item.tree, item.node);
  if (item instanceof ArrayItem) return item.members.map(memberResult);
  if (!(item instanceof MapItem))
    return fail("XPTY0004", `The expression gives ${describeValue(item)}, which JavaScript cannot take.`);
  return Object.fromEntries(item.entries().map(({ key, value }) => [atomicToString(key), memberResult(value)]));
}

function memberResult(value: Sequence): SaxonSelectResult {
  return isItem(value) ? itemResult(value) : itemsOf(value).map(itemResult);
}

/** Nodes come as an array, as they do from XPath 1.0. Any other single item comes as itself. */
export async function selectWithXslt3(
  expression: string,
  start: TreeNode,
  query: Query,
  hostFor: (needsWatchdog: boolean) => ReadingHost,
): Promise<SaxonSelectResult> {
  const value = await evaluateQuery3(expression, start, { ...query, library: standardLibrary }, hostFor);
  const items = itemsOf(value);
  const [first = ""] = items;
  if (query.as === "boolean") return effectiveBoolean(value);
  if (query.as === "string") return stringOf(first);
  if (query.as === "number") return numberOf(isAtomic(first) ? first : stringOf(first));
  if (query.as === "nodes" && !items.every((item) => item instanceof NodeItem)) {
    throw new XmlTransformError(
      "runtime",
      "Found other items where nodes are expected. Give an expression that selects nodes.",
    );
  }
  return value instanceof NodeItem ? [itemResult(value)] : memberResult(value);
}
