import { takeIntegers } from "./byte-pool.js";
import { isSpace } from "./characters.js";
import { countBelow } from "./count-below.js";
import { XML_NAMESPACE } from "./names.js";
import { ATTRIBUTE, ELEMENT, NAMESPACE, nameKey, TEXT, Tree, type TreeNode } from "./tree.js";

/** Says which elements lose their white-space-only text. Stripped trees are cached by this object's identity. */
export interface SpaceRules {
  strips(uri: string, local: string): boolean;
}

export const STRIP_ALL: SpaceRules = { strips: (): boolean => true };

interface Stripped {
  tree: Tree;
  /** The removed nodes, by their old numbers, ascending. */
  removed: Int32Array;
}

const XML_SPACE = nameKey(ATTRIBUTE, `{${XML_NAMESPACE}}space`);

export function stripAllSpace(start: TreeNode): TreeNode {
  return stripSpace(start, STRIP_ALL);
}

/** The same node in a copy of its tree without the unwanted text. The original may be shared, so it stays as it is. */
export function stripSpace(start: TreeNode, rules: SpaceRules): TreeNode {
  const { tree, node } = start;
  if (tree.kinds[node] === NAMESPACE) {
    const element = stripSpace({ tree, node: tree.parents[node] }, rules);
    const index = tree.namespacesOf(tree.parents[node]).indexOf(node);
    return { tree: element.tree, node: element.tree.namespacesOf(element.node)[index] };
  }
  tree.derived ??= new WeakMap();
  let stripped = tree.derived.get(rules) as Stripped | undefined;
  if (stripped === undefined) {
    const removed = findUnwanted(tree, rules);
    stripped = { tree: removed.length === 0 ? tree : copyWithout(tree, removed), removed };
    tree.derived.set(rules, stripped);
  }
  const before = countBelow(stripped.removed, node);
  return stripped.removed[before] === node ? start : { tree: stripped.tree, node: node - before };
}

export function isWhiteSpace(text: string, start: number = 0, stop: number = text.length): boolean {
  for (let index = start; index < stop; index++) {
    const code = text.charCodeAt(index);
    if (code !== 32 && !isSpace(code)) return false;
  }
  return true;
}

const [STRIPS, KEEPS] = [1, 2];

/** For each element, 1 if `xml:space` preserves its white space. Most documents have no such attribute. */
function findPreserving(tree: Tree): Int32Array | undefined {
  const { kinds, keys, names, parents, size } = tree;
  if (!keys.includes(XML_SPACE)) return undefined;
  const preserves = takeIntegers(size);
  for (let node = 1; node < size; node++) {
    if (kinds[node] === ELEMENT) preserves[node] = preserves[parents[node]];
    else if (keys[names[node]] === XML_SPACE) preserves[parents[node]] = tree.value(node) === "preserve" ? 1 : 0;
  }
  return preserves;
}

function findUnwanted(tree: Tree, rules: SpaceRules): Int32Array {
  const { kinds, names, nameTable, parents, starts, stops, size, text } = tree;
  const verdicts = takeIntegers(nameTable.length);
  const preserves = findPreserving(tree);
  const removed = takeIntegers(size);
  let count = 0;
  for (let node = 1; node < size; node++) {
    const parent = parents[node];
    if (kinds[node] !== TEXT || parent <= 0 || preserves?.[parent] === 1) continue;
    const start = starts[node];
    if (!(start < 0 ? isWhiteSpace(tree.value(node)) : isWhiteSpace(text, start, stops[node]))) continue;
    const name = names[parent];
    verdicts[name] ||= rules.strips(nameTable[name].uri, nameTable[name].local) ? STRIPS : KEEPS;
    if (verdicts[name] === STRIPS) removed[count++] = node;
  }
  const kept = takeIntegers(count);
  kept.set(removed.subarray(0, count));
  return kept;
}

function copyWithout(tree: Tree, removed: Int32Array): Tree {
  const { kinds, names, parents, ends, starts, stops, size } = tree;
  const renumbered = takeIntegers(size + 1);
  for (let node = 0, skipped = 0; node <= size; node++) {
    renumbered[node] = node - skipped;
    if (skipped < removed.length && removed[skipped] === node) skipped++;
  }
  const copy = new Tree(tree.source, size - removed.length);
  for (let node = 1; node < size; node++) {
    const added = renumbered[node];
    if (renumbered[node + 1] === added) continue;
    copy.kinds[added] = kinds[node];
    copy.names[added] = names[node];
    copy.parents[added] = renumbered[parents[node]];
    copy.ends[added] = renumbered[ends[node]];
    copy.starts[added] = kinds[node] === ELEMENT ? renumbered[starts[node]] : starts[node];
    copy.stops[added] = stops[node];
  }
  copy.size = size - removed.length;
  copy.close(0);
  const { values, nameTable, keys, scopes, unparsedEntities, entityPublicIds } = tree;
  return Object.assign(copy, {
    values,
    nameTable,
    keys,
    scopes,
    unparsedEntities,
    entityPublicIds,
    ids: tree.ids && new Map([...tree.ids].map(([id, node]) => [id, renumbered[node]])),
    entityUrls: tree.entityUrls && new Map([...tree.entityUrls].map(([node, url]) => [renumbered[node], url])),
  });
}
