import { type ErrorLocation, XmlTransformError } from "../../base/errors.js";
import { standardLibrary } from "../../runtime/library/standard-library.js";
import { locationOf } from "../../runtime/place.js";
import { FUNCTION_NAMESPACE } from "../../runtime/xpath/v3/context.js";
import { locationInValue } from "../../stylesheet/place.js";
import { ATTRIBUTE, type TreeNode } from "../../xml/tree.js";
import { parseExpression } from "../../xpath/parser.js";
import type { Expression, Signature, Variable } from "../../xpath/syntax.js";
import { findMentions, type NameUse, withoutLiterals } from "../../xpath/v3/parser/mentions.js";
import { resolveFunction } from "../../xslt/codegen/functions/function-table.js";
import { emptyStylesheet } from "../../xslt/model.js";
import { Scope } from "../../xslt/read/scope.js";

export interface Mention {
  /** Expanded, but a standard function has its local name alone. */
  readonly name: string;
  readonly written: string;
  readonly index: number;
}

export interface CallMention extends Mention {
  readonly arity: number;
}

/** One XPath expression or pattern of any version, as written in an attribute or a value template. */
export interface WrittenExpression<Holder extends TreeNode = TreeNode> {
  readonly element: Holder;
  /** The attribute or text node. */
  readonly node: number;
  /** Where `text` starts in that node's value. */
  readonly offset: number;
  readonly text: string;
  /** `text` with comments and the insides of strings blanked. */
  readonly code: string;
  readonly isPattern: boolean;
  readonly variables: readonly Mention[];
  readonly calls: readonly CallMention[];
}

const ANY_FUNCTION: Signature = { least: 0, most: Number.POSITIVE_INFINITY, returns: "any", needs: 0 };
const EMPTY_SCOPE = new Scope(emptyStylesheet([], standardLibrary), resolveFunction);

export function readSite<Holder extends TreeNode>(
  element: Holder,
  node: number,
  text: string,
  offset: number,
  isPattern: boolean,
): WrittenExpression<Holder> {
  const found = findMentions(text, element.tree.scope(element.node));
  const mention = ({ name, index }: NameUse): Mention => ({
    name: name.uri === FUNCTION_NAMESPACE ? name.local : name.expanded,
    written: name.qname,
    index,
  });
  const variables = found.variables.map(mention);
  const calls = found.calls.map((call) => ({ ...mention(call), arity: call.arity }));
  return { element, node, offset, text, code: withoutLiterals(text), isPattern, variables, calls };
}

export function locationInSite(
  { element: { tree }, node, offset }: WrittenExpression,
  index: number = 0,
): ErrorLocation {
  return tree.kinds[node] === ATTRIBUTE ? locationInValue({ tree, node }, offset + index) : locationOf({ tree, node });
}

export function splitName(expanded: string): [uri: string, local: string] {
  const close = expanded.lastIndexOf("}");
  return [expanded.slice(1, Math.max(close, 1)), expanded.slice(close + 1)];
}

/** Whether a call of this name goes to neither the standard nor the built-in libraries. */
export function isForeignFunction(expanded: string): boolean {
  const [uri, local] = splitName(expanded);
  if (uri === "" || /^http:\/\/www\.w3\.org\/20(?:01\/XMLSchema$|05\/xpath-functions)/.test(uri)) return false;
  // The compiler gives every name that it leaves to the application one and the same signature.
  return resolveFunction(uri, local, EMPTY_SCOPE) === resolveFunction(uri, "", EMPTY_SCOPE);
}

function fail(reason: string): never {
  throw new XmlTransformError("stylesheet", reason);
}

/** The compiler's syntax tree, unless the expression is faulty or needs a later XPath. */
export function syntaxOf({ element, text }: WrittenExpression): Expression | undefined {
  try {
    return parseExpression(text, {
      namespaces: element.tree.scope(element.node),
      isLenient: false,
      fail,
      tolerate: fail,
      variable: (name): Variable => ({ name, type: "any", isGlobal: false }),
      function: (uri, local): Signature => {
        const signature = resolveFunction(uri, local, EMPTY_SCOPE);
        return typeof signature === "string" ? ANY_FUNCTION : signature;
      },
    });
  } catch (error) {
    if (error instanceof XmlTransformError) return undefined;
    throw error;
  }
}
