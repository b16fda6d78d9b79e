// Which attributes are IDs, and which refer to them (section 14.5 of Functions and Operators).
import { meter } from "../../../../../base/deadline.js";
import { readDoctype } from "../../../../../xml/dtd/read-doctype.js";
import { expandedName, XML_NAMESPACE } from "../../../../../xml/names.js";
import { Scanner } from "../../../../../xml/read/scanner.js";
import { ATTRIBUTE, nameKey, type Tree } from "../../../../../xml/tree.js";
import type { Environment } from "../../../library.js";
import { normalizeSpace } from "../../../strings.js";

const XML_ID = nameKey(ATTRIBUTE, expandedName(XML_NAMESPACE, "id"));
const PLAIN_ID = nameKey(ATTRIBUTE, expandedName("", "id"));
const knownIds = new WeakMap<Tree, ReadonlyMap<string, number>>();
const references = new WeakMap<Tree, readonly number[]>();

/**
 * The IDs that the reader noted, and `xml:id` in a tree that a stylesheet built. Beyond the standard, an attribute named
 * `id` counts too where no real ID has its value: saxon-js does so, and stylesheets that ran there rely on it.
 */
export function idsOf(tree: Tree): ReadonlyMap<string, number> {
  const known = knownIds.get(tree);
  if (known !== undefined) return known;
  const ids = new Map<string, number>();
  for (const key of [PLAIN_ID, XML_ID]) {
    for (let node = tree.size - 1; node > 0; node--) {
      if (tree.keys[tree.names[node]] === key) ids.set(normalizeSpace(tree.value(node)), tree.parents[node]);
    }
  }
  for (const [id, element] of tree.ids ?? []) ids.set(id, element);
  meter.fuel -= tree.size >> 3;
  knownIds.set(tree, ids);
  return ids;
}

/** A tree keeps no types of attributes, so the document's own DOCTYPE is read again. An external DTD is not. */
function findReferences(tree: Tree, { limits, deadline }: Environment): number[] {
  const scanner = new Scanner(tree.source, { limits, deadline });
  for (const { 0: found, index } of tree.text.matchAll(/<\?[\s\S]*?\?>|<!--[\s\S]*?-->|</g)) {
    scanner.position = index;
    if (found === "<") break;
  }
  if (!scanner.sees("<!DOCTYPE")) return [];
  readDoctype(scanner);
  const attributes: number[] = [];
  for (let node = 1; node < tree.size; node++) {
    if (tree.kinds[node] !== ATTRIBUTE) continue;
    const list = scanner.doctype.attributeLists.get(tree.name(tree.parents[node]).qname);
    if (list?.declarations.get(tree.name(node).qname)?.type.startsWith("IDREF")) attributes.push(node);
  }
  return attributes;
}

/** The attributes of type IDREF or IDREFS. */
export function idReferencesOf(tree: Tree, environment: Environment): readonly number[] {
  const attributes = references.get(tree) ?? findReferences(tree, environment);
  references.set(tree, attributes);
  meter.fuel -= attributes.length;
  return attributes;
}
