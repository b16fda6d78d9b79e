// An error names the stylesheet's line. If data may have caused it, it also names the document's. All of the work is
// done on the error's way out, so a call that does not fail pays nothing.
import { notesOf } from "../../base/error-notes.js";
import { type ErrorCode, extendReason, formatLocation, XmlTransformError } from "../../base/errors.js";
import { lineAndColumn } from "../../base/source-file.js";
import { originOf } from "../../xml/inclusions.js";
import { offsetOfNode } from "../../xml/node-offset.js";
import { ATTRIBUTE, ELEMENT, NO_NODE, TEXT, type Tree, type TreeNode } from "../../xml/tree.js";

const CAUSED_BY_DATA: readonly ErrorCode[] = ["runtime", "terminated", "extension", "not-found", "access-denied"];

/** The innermost context node that an error has passed, or null once the error names it. */
const contextNodes = new WeakMap<object, TreeNode | null>();

/** Generated code calls this for each focus that an error leaves. A temporary tree has no lines, so it does not count. */
export function leavingFocus(error: unknown, tree: Tree | null | undefined, node: number): unknown {
  const isFirst = error instanceof XmlTransformError && !contextNodes.has(error) && !notesOf(error).isOfGlobal;
  if (isFirst && tree && tree.text !== "") contextNodes.set(error, { tree, node });
  return error;
}

function holds(tree: Tree, node: number, text: string): boolean {
  const kind = tree.kinds[node];
  if (kind === ELEMENT) return text === "" && tree.childrenStart(node) === tree.ends[node];
  return (kind === ATTRIBUTE || (kind === TEXT && text !== "")) && tree.value(node).trim() === text;
}

function firstHolding(tree: Tree, from: number, to: number, text: string): number {
  for (let node = from; node < to; node++) if (holds(tree, node, text)) return node;
  return NO_NODE;
}

/** The nearest node with this value: below the context node, or else below the nearest ancestor that has one. */
function nearestHolding({ tree, node }: TreeNode, text: string): TreeNode | undefined {
  let found = firstHolding(tree, node, tree.ends[node], text);
  // Many nodes are empty, so an empty text says something only where just one is.
  if (text === "" && firstHolding(tree, found + 1, tree.ends[node], text) !== NO_NODE) return undefined;
  for (let inner = node; found === NO_NODE && text !== "" && inner > 0; inner = tree.parents[inner]) {
    const outer = tree.parents[inner];
    found = firstHolding(tree, outer, Math.min(inner, tree.ends[outer]), text);
    if (found === NO_NODE) found = firstHolding(tree, tree.ends[inner], tree.ends[outer], text);
  }
  return found === NO_NODE ? undefined : { tree, node: found };
}

function placeOf(at: TreeNode): string {
  const { tree, node } = originOf(at);
  return formatLocation({ file: tree.source.name, ...lineAndColumn(tree.source, offsetOfNode(tree, node)) });
}

/** Adds the place of the value that was refused, and that of the context node. `documents` are all that were read. */
export function namingData(error: unknown, documents: Iterable<Tree>): unknown {
  if (!(error instanceof XmlTransformError) || !CAUSED_BY_DATA.includes(error.code)) return error;
  const context = contextNodes.get(error);
  if (context === null) return error;
  contextNodes.set(error, null);
  const text = notesOf(error).refusedText?.trim();
  let value = text === undefined || context === undefined ? undefined : nearestHolding(context, text);
  for (const tree of text ? documents : []) {
    if (tree !== context?.tree && tree.text !== "") value ??= nearestHolding({ tree, node: 0 }, text as string);
  }
  const valueAt = value && placeOf(value);
  const contextAt = context && context.node > 0 ? placeOf(context) : undefined;
  if (valueAt !== undefined) extendReason(error, ` The value is at ${valueAt}.`);
  if (contextAt !== undefined && contextAt !== valueAt) extendReason(error, ` The context node is at ${contextAt}.`);
  return error;
}
