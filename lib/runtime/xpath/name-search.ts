// Finds the nodes of one name in a stretch of a tree, for `//a` and `following::a`. A validator has hundreds of such
// searches, in templates that V8 never optimizes, as it does these functions.
import { meter } from "../../base/deadline.js";
import { countBelow } from "../../xml/count-below.js";
import { ATTRIBUTE, TEXT, type Tree } from "../../xml/tree.js";

/** So many nodes are looked at sooner than an index is asked. */
const NEAR = 32;
/** Making the index costs about as much as scanning the tree this often. */
const SCANS_BEFORE_INDEXING = 8;

interface Searches {
  scanned: number;
  /** The nodes of each `nameKey`. */
  index: Map<string, number[]> | undefined;
}

const searchesByTree = new WeakMap<Tree, Searches>();

function scan({ keys, names }: Tree, start: number, end: number, key: string): number {
  let node = start;
  while (node < end && keys[names[node]] !== key) node++;
  meter.fuel -= (node - start) >> 2;
  return node;
}

function nodesByName({ keys, names, kinds, size }: Tree): Map<string, number[]> {
  const index = new Map<string, number[]>(keys.map((key) => [key, []]));
  const lists = keys.map((key) => index.get(key) as number[]);
  for (let node = 0; node < size; node++) {
    if (kinds[node] !== TEXT && kinds[node] !== ATTRIBUTE) lists[names[node]].push(node);
  }
  meter.fuel -= size >> 2;
  return index;
}

function nextFarAway(tree: Tree, start: number, end: number, key: string): number {
  let searches = searchesByTree.get(tree);
  if (searches === undefined) {
    searches = { scanned: 0, index: undefined };
    searchesByTree.set(tree, searches);
  }
  if (searches.scanned < tree.size * SCANS_BEFORE_INDEXING) {
    const found = scan(tree, start, end, key);
    searches.scanned += found - start;
    return found;
  }
  searches.index ??= nodesByName(tree);
  const nodes = searches.index.get(key);
  return Math.min(nodes?.[countBelow(nodes, start)] ?? end, end);
}

/** The first node from `start` on that has this `nameKey`, which is no attribute's, or else `end`. */
export function nextNamed(tree: Tree, start: number, end: number, key: string): number {
  const near = Math.min(start + NEAR, end);
  const found = scan(tree, start, near, key);
  return found < near || found >= end ? found : nextFarAway(tree, found, end, key);
}
