import { XmlTransformError } from "../base/errors.js";
import { type SaxonSelectResult, select, type TransformOptions } from "../core/index.js";
import { wrapNode, type XmlNode } from "../nodes/xml-node.js";
import { toText } from "../runtime/xpath/values.js";
import { unwrapNode } from "../xml/node-handle.js";
import { ELEMENT, type TreeNode } from "../xml/tree.js";
import { pathOf } from "./node-path.js";
import type { Evaluation, Place } from "./protocol.js";

export interface EvaluationSetting {
  readonly context: TreeNode;
  /** Its prefixes are known, beside those of the context node. */
  readonly instruction: TreeNode | undefined;
  readonly isV3: boolean;
  readonly options: TransformOptions;
  placeOf(node: TreeNode): Place | undefined;
}

const MOST_ITEMS = 50;
const LONGEST_TEXT = 200;
/** It runs at each pause in typing. */
const TIMEOUT_MS = 3000;

function prefixesAt({ tree, node }: TreeNode): [string, string][] {
  let element = node === 0 ? tree.documentElement() : node;
  while (element >= 0 && tree.kinds[element] !== ELEMENT) element = tree.parents[element];
  return element < 0 ? [] : [...tree.scope(element).bindings()].filter(([prefix]) => prefix !== "");
}

function refuseToRead(): never {
  throw new XmlTransformError("access-denied", "The XPath box reads no files.");
}

function selectAt(expression: string, setting: EvaluationSetting): SaxonSelectResult | Promise<SaxonSelectResult> {
  const { context, instruction, isV3, options } = setting;
  const namespaces = Object.fromEntries([...prefixesAt(context), ...(instruction ? prefixesAt(instruction) : [])]);
  const variables = Object.fromEntries(
    Object.entries(options.params ?? {}).filter(([, value]) => typeof value !== "object"),
  );
  const query = { namespaces, variables, locale: options.locale, limits: { timeoutMs: TIMEOUT_MS } };
  const node = wrapNode(context.tree, context.node);
  if (!isV3) return select(node, expression, query);
  // collection() lists a folder without asking the resolver, so the root is one that does not exist.
  const root = `/${crypto.randomUUID()}`;
  return select(node, expression, { ...query, engine: "xslt3", root, resolver: refuseToRead });
}

function shortened(text: string): string {
  const short = text.slice(0, LONGEST_TEXT * 10).replace(/\s+/g, " ");
  return short.length > LONGEST_TEXT ? `${short.slice(0, LONGEST_TEXT)}…` : short;
}

function itemOf(value: SaxonSelectResult, setting: EvaluationSetting): Evaluation["items"][number] {
  if (typeof value !== "object") return { text: shortened(toText(value)) };
  const node = unwrapNode(value);
  if (node === undefined) return { text: shortened(JSON.stringify(value)) };
  return { text: shortened((value as XmlNode).text).trim(), path: pathOf(node), place: setting.placeOf(node) };
}

export async function evaluate(expression: string, setting: EvaluationSetting): Promise<Evaluation> {
  try {
    const value = await selectAt(expression, setting);
    if (!Array.isArray(value))
      return { heading: typeof value === "object" ? "map" : typeof value, items: [itemOf(value, setting)] };
    const noun = value.every((item) => unwrapNode(item) !== undefined) ? "node" : "item";
    const rest = value.length > MOST_ITEMS ? `, the first ${MOST_ITEMS} shown` : "";
    return {
      heading: `${value.length} ${noun}${value.length === 1 ? "" : "s"}${rest}`,
      items: value.slice(0, MOST_ITEMS).map((item) => itemOf(item, setting)),
    };
  } catch (error) {
    if (!(error instanceof XmlTransformError)) throw error;
    return { heading: error.reason, isError: true, items: [] };
  }
}
