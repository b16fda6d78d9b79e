// EXSLT's str:replace, which gives nodes: the text that is kept, and a copy of a replacement for each match.
import { StringBuilder } from "../../base/string-builder.js";
import { copyNode } from "../../output/copy.js";
import { TreeBuilder } from "../../output/tree-builder.js";
import { ATTRIBUTE, NAMESPACE } from "../../xml/tree.js";
import type { CallContext, LibraryFunction } from "../xpath/library.js";
import { NodeSet } from "../xpath/node-set.js";
import { toText, type Value } from "../xpath/values.js";
import { checkLength, define, spend } from "./define.js";

/** Text that is kept, or the position in the list of a search string that was found. */
type Piece = string | number;

function stringsOf(value: Value): string[] {
  return value instanceof NodeSet ? value.strings() : [toText(value)];
}

/** For each character, the position of the search string that takes it, counted from 1. The longest go first. */
function claim(context: CallContext, text: string, searches: readonly string[]): Uint32Array {
  const claims = new Uint32Array(text.length);
  const order = [...searches.keys()].sort((a, b) => searches[b].length - searches[a].length);
  for (const index of order) {
    const search = searches[index];
    if (search === "") break;
    spend(context, 1 + (text.length >> 6));
    for (let start = text.indexOf(search); start !== -1; ) {
      const end = start + search.length;
      // An earlier match is no shorter, so if it overlaps this one it covers one of its ends.
      const isFree = claims[start] === 0 && claims[end - 1] === 0;
      if (isFree) claims.fill(index + 1, start, end);
      spend(context, 1 + (search.length >> 6));
      start = text.indexOf(search, isFree ? end : start + 1);
    }
  }
  return claims;
}

/** An empty search string matches between any two characters that are kept. */
function eachPiece(context: CallContext, text: string, search: Value, add: (piece: Piece) => void): void {
  const searches = stringsOf(search);
  const claims = claim(context, text, searches);
  const empty = searches.indexOf("");
  for (let start = 0; start < text.length; ) {
    spend(context);
    if (claims[start] !== 0) {
      add(claims[start] - 1);
      start += searches[claims[start] - 1].length;
      continue;
    }
    let end = start + ((text.codePointAt(start) as number) > 0xffff ? 2 : 1);
    while (empty === -1 && claims[end] === 0) end++;
    add(text.slice(start, end));
    if (claims[end] === 0) add(empty);
    start = end;
  }
}

function replaceInText(context: CallContext, text: string, search: Value, replacement: Value): string {
  const replacements = stringsOf(replacement);
  const result = new StringBuilder();
  let length = 0;
  eachPiece(context, text, search, (piece) => {
    const added = typeof piece === "string" ? piece : (replacements[piece] ?? "");
    length += added.length;
    checkLength(context, length, "str:replace()");
    result.add(added);
  });
  return result.take();
}

function replaceWithNodes(context: CallContext, text: string, search: Value, replacement: Value): NodeSet {
  const source = { url: context.tree.source.url, name: "(the result of str:replace)", text: "" };
  const builder = new TreeBuilder(source, context.environment.limits);
  if (replacement instanceof NodeSet) {
    const replacements = replacement.items();
    eachPiece(context, text, search, (piece) => {
      if (typeof piece === "string") return builder.text(piece);
      if (piece >= replacements.length) return;
      const { tree, node } = replacements[piece];
      // EXSLT forbids these two kinds, but stylesheets for libxslt pass attributes and get their values.
      if (tree.kinds[node] === ATTRIBUTE || tree.kinds[node] === NAMESPACE) builder.text(tree.value(node));
      else copyNode(tree, node, builder);
    });
  } else {
    builder.text(replaceInText(context, text, search, replacement));
  }
  const tree = builder.finish();
  return new NodeSet(tree, tree.children(0));
}

export const replace: LibraryFunction = {
  ...define(["string", "any", "any"], "node-set", replaceWithNodes),
  asText: define(["string", "any", "any"], "string", replaceInText),
};
