import { takeIntegers } from "./byte-pool.js";
import { isSpace } from "./characters.js";
import { countBelow } from "./count-below.js";
import { XML_NAMESPACE } from "./names.js";
import { ATTRIBUTE, ELEMENT, NAMESPACE, nameKey, ROOT, TEXT, Tree, type TreeNode } from "./tree.js";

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
    if (!isSpace(text.charCodeAt(index))) return false;
  }
  return true;
}

function findUnwanted(tree: Tree, rules: SpaceRules): Int32Array {
  const { kinds, names, parents, starts, stops, size } = tree;
  const stripsByName = tree.nameTable.map(({ uri, local }) => rules.strips(uri, local));
  const spaceNames = tree.keys.map((key) => key === XML_SPACE);
  const preserves = takeIntegers(size);
  const removed = takeIntegers(size);
  let count = 0;
  for (let node = 1; node < size; node++) {
    const parent = parents[node];
    if (kinds[node] === ELEMENT) {
      preserves[node] = preserves[parent];
    } else if (kinds[node] === ATTRIBUTE) {
      if (spaceNames[names[node]]) preserves[parent] = tree.value(node) === "preserve" ? 1 : 0;
    } else if (kinds[node] === TEXT && parent > 0 && stripsByName[names[parent]] && preserves[parent] === 0) {
      const start = starts[node];
      if (start < 0 ? isWhiteSpace(tree.value(node)) : isWhiteSpace(tree.text, start, stops[node])) {
        removed[count++] = node;
      }
    }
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
    if (renumbered[node + 1] === renumbered[node]) continue;
    const kind = kinds[node];
    const start = kind === ELEMENT || kind === ROOT ? renumbered[starts[node]] : starts[node];
    const added = copy.append(kind, names[node], renumbered[parents[node]], start, stops[node]);
    copy.ends[added] = renumbered[ends[node]];
  }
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
