// A document's tree keeps no positions, since they would cost every call. But it keeps where its values lie in the text,
// and from those an error can work out where any node does.
import { ATTRIBUTE, ELEMENT, ROOT, type Tree } from "./tree.js";

/** Where a leaf's value ends in the text, or 0 if the value does not stand there, as one from an entity does not. */
export function endOfValue({ kinds, stops }: Tree, node: number): number {
  return kinds[node] === ELEMENT || kinds[node] === ROOT ? 0 : stops[node];
}

/** What starts with "<" and is no tag, though it may hold what looks like one. The last is a declaration in the DTD. */
const NO_TAG = /<!--.*?-->|<!\[CDATA\[.*?\]\]>|<\?.*?\?>|<![A-Z](?:[^>"'[]+|"[^"]*"|'[^']*')*|<\//sy;
const NEXT_ATTRIBUTE = /(\s+)([^\s=>]+)\s*=\s*(?:"[^"]*"|'[^']*')/gy;

export function nextStartTag(text: string, from: number): number {
  let offset = text.indexOf("<", from);
  for (NO_TAG.lastIndex = offset; offset !== -1 && NO_TAG.test(text); NO_TAG.lastIndex = offset)
    offset = text.indexOf("<", NO_TAG.lastIndex);
  return offset;
}

/** An element at its `<` and an attribute at its name. Any other node stands for its parent. */
export function offsetOfNode(tree: Tree, given: number): number {
  const { kinds, text } = tree;
  const node = kinds[given] === ELEMENT || kinds[given] === ATTRIBUTE ? given : Math.max(0, tree.parents[given]);
  if (tree.offsets !== undefined) return tree.offsets[node] ?? 0;
  const element = kinds[node] === ATTRIBUTE ? tree.parents[node] : node;
  let before = element;
  while (before > 0 && endOfValue(tree, before) === 0) before--;
  let offset = endOfValue(tree, before);
  let from = offset;
  // From there on, the start tags come in the order of their elements. An element from an entity has none.
  for (let next = before + 1, tag = nextStartTag(text, from); next <= element && tag !== -1; next++) {
    const { qname } = tree.name(next);
    if (kinds[next] !== ELEMENT || !text.startsWith(qname, tag + 1)) continue;
    [offset, from] = [tag, tag + 1 + qname.length];
    tag = nextStartTag(text, from);
  }
  return node === element ? offset : attributeOffset(tree, node, offset);
}

/** `offset` is that of the attribute's element. */
export function attributeOffset(tree: Tree, node: number, offset: number): number {
  const { text } = tree;
  const from = offset + 1 + tree.name(tree.parents[node]).qname.length;
  for (const { 1: space, 2: qname, index } of text.slice(from).matchAll(NEXT_ATTRIBUTE))
    if (qname === tree.name(node).qname) return from + index + space.length;
  return offset;
}
