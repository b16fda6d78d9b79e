// What instructions call to make their content.

import { excerpt } from "../../../base/errors.js";
import { copyLeaf } from "../../../output/copy.js";
import { isNcName, NO_NAMESPACES, XML_NAMESPACE, XMLNS_NAMESPACE } from "../../../xml/names.js";
import type { Tree } from "../../../xml/tree.js";
import { ELEMENT, NO_NODE, ROOT, TEXT } from "../../../xml/tree.js";
import type { Evaluation } from "../../xpath/evaluation.js";
import type { NamedPath } from "../../xpath/named-paths.js";
import { allOnPath, firstOnPath, nextOnPath } from "../../xpath/named-paths.js";
import { mergeTwo } from "../../xpath/v3/functions/maps.js";
import type { XPathRegex } from "../../xpath/v3/functions/regex/regex.js";
import { compileRegex } from "../../xpath/v3/functions/regex/regex.js";
import { mapOfDistinct } from "../../xpath/v3/operators/function-items.js";
import { atomsOf, stringOf } from "../../xpath/v3/values/accessors.js";
import { ArrayItem, everyFlattened } from "../../xpath/v3/values/arrays.js";
import { atomicToString } from "../../xpath/v3/values/casts.js";
import { fail, isCatchable, standardErrorOf } from "../../xpath/v3/values/errors.js";
import type { Item, Sequence } from "../../xpath/v3/values/items.js";
import { isAtomic, itemsOf, NodeItem, pack } from "../../xpath/v3/values/items.js";
import { MapItem } from "../../xpath/v3/values/maps.js";
import { LONGEST_TO_COPY } from "../../xpath/v3/values/ropes.js";
import type { Writer } from "./writers.js";
import { SequenceWriter } from "./writers.js";

function isDeemedEmpty(item: Item): boolean {
  if (item instanceof MapItem) return item.size === 0;
  if (item instanceof ArrayItem) return everyFlattened(item, isDeemedEmpty);
  if (!(item instanceof NodeItem)) return isAtomic(item) && stringOf(item) === "";
  const { tree, node } = item;
  return tree.kinds[node] === ELEMENT || tree.kinds[node] === ROOT
    ? tree.childrenStart(node) === tree.ends[node]
    : tree.value(node) === "";
}

export function populated(value: Sequence): Sequence {
  return pack(itemsOf(value).filter((item) => !isDeemedEmpty(item)));
}

/** Whether it would add nothing to a tree. */
export function isVacuous(value: Sequence): boolean {
  return everyFlattened(value, (item) => {
    if (!(item instanceof NodeItem)) return isAtomic(item) && isDeemedEmpty(item);
    return (item.tree.kinds[item.node] === TEXT || item.tree.kinds[item.node] === ROOT) && isDeemedEmpty(item);
  });
}

export function joinItems(value: Sequence, separator: string): string {
  if (isAtomic(value)) return atomicToString(value);
  const pieces: string[] = [];
  let followsText = false;
  for (const item of itemsOf(value)) {
    if (item instanceof NodeItem && item.tree.kinds[item.node] === TEXT) {
      const text = item.tree.value(item.node);
      if (text === "") continue;
      pieces.push(followsText ? pieces.pop() + text : text);
      followsText = true;
    } else {
      for (const atom of atomsOf(item)) pieces.push(atomicToString(atom));
      followsText = false;
    }
  }
  return pieces.join(separator);
}

/** Starts a copy of the context item. Gives the kind of an element or a document, which stays open, and otherwise -1. */
export function startCopy(tree: Tree | null | undefined, item: Item, out: Writer, keepsNamespaces: boolean): number {
  if (tree === undefined) fail("XTTE0945", "xsl:copy needs a context item, and here there is none.");
  const node = item as number;
  const kind = tree?.kinds[node];
  if (tree !== null && out instanceof SequenceWriter) out.prepareCopy(tree, node);
  if (tree === null) out.append(item);
  else if (kind === ELEMENT) out.startElement(tree.name(node), keepsNamespaces ? tree.scope(node) : NO_NAMESPACES);
  else if (kind === ROOT) out.startDocument();
  else copyLeaf(tree, node, out);
  return kind === ELEMENT || kind === ROOT ? kind : -1;
}

export function writePathText(tree: Tree, from: number, path: NamedPath, out: Writer, run: Evaluation): void {
  const first = firstOnPath(tree, from, path);
  if (first !== NO_NODE && nextOnPath(tree, first, path) === NO_NODE) out.textOf(tree, first);
  else
    out.text(
      run.bounded(
        allOnPath(tree, from, path)
          .map((node) => tree.stringValue(node))
          .join(" "),
      ),
    );
}

export function writeNamespace(out: Writer, prefix: string, uri: string): void {
  if ((prefix !== "" && !isNcName(prefix)) || prefix === "xmlns")
    fail("XTDE0920", `${excerpt(prefix)} cannot be a prefix.`);
  if ((prefix === "xml") !== (uri === XML_NAMESPACE))
    fail("XTDE0925", 'The prefix "xml" and its namespace belong together.');
  if (uri === "") fail("XTDE0930", "A namespace node needs a URI.");
  if (uri === XMLNS_NAMESPACE) fail("XTDE0905", `No prefix can stand for ${uri}.`);
  out.namespace(prefix, uri);
}

export function mergedMaps(maps: Sequence): MapItem {
  const all = itemsOf(maps) as MapItem[];
  // A few entries are added to a large map without copying it.
  if (all.some(({ size }) => size > Math.max(all.length, LONGEST_TO_COPY))) {
    const merged = all.reduce((sum, map) => mergeTwo(sum, map, "use-first"));
    if (merged.size === all.reduce((sum, { size }) => sum + size, 0)) return merged;
  }
  return mapOfDistinct(
    all.flatMap((map) => map.entries()),
    "XTDE3365",
  );
}

/** The text in pieces: a match, or what lies between two. */
export function piecesOf(text: string, pattern: string, flags: string): (string | RegExpExecArray)[] {
  const pieces: (string | RegExpExecArray)[] = [];
  let done = 0;
  for (const match of regexFor(pattern, flags).matchAll(text)) {
    if (match.index > done) pieces.push(text.slice(done, match.index));
    pieces.push(match);
    done = match.index + match[0].length;
  }
  return done < text.length ? [...pieces, text.slice(done)] : pieces;
}

/** The instruction has codes of its own for the faults of a regular expression. */
function regexFor(pattern: string, flags: string): XPathRegex {
  try {
    return compileRegex(pattern, flags);
  } catch (error) {
    if (!isCatchable(error)) throw error;
    const { name, description } = standardErrorOf(error);
    return fail(name.local === "FORX0001" ? "XTDE1145" : "XTDE1140", description);
  }
}
