import type { ParseOptions, SaxonSelectResult } from "../core/index.js";
import { select } from "../core/index.js";
import { parseDocument } from "../core/internal.js";
import type { XmlNode } from "../nodes/xml-node.js";
import { prefixesOf } from "../publish/plan/page-nodes.js";
import { toText } from "../runtime/xpath/values.js";
import { unwrapNode } from "../xml/node-handle.js";
import type { ReadingFlags } from "./flags.js";
import { readInputs } from "./inputs.js";
import { printOutput } from "./standard-streams.js";

interface SelectFlags extends ReadingFlags {
  text?: boolean;
  namespace?: readonly (readonly [prefix: string, uri: string])[];
}

const LINES_PER_WRITE = 4096;

function lineOf(item: SaxonSelectResult, asText: boolean): string {
  if (typeof item !== "object") return toText(item);
  if (unwrapNode(item) === undefined) return JSON.stringify(item);
  const node = item as XmlNode;
  return asText || ["attribute", "text", "namespace"].includes(node.kind) ? node.text : node.markup;
}

export async function selectCommand(expression: string, source: string, flags: SelectFlags): Promise<void> {
  const inputs = await readInputs(source, [], flags, true);
  const { params: variables, engine, whitespace, schemaSource, schemaPhase, locale, ...reading } = inputs.common;
  const document = await parseDocument({
    ...reading,
    ...inputs.document,
    whitespace,
    schemaSource,
    schemaPhase,
  } as ParseOptions);
  const namespaces = { ...prefixesOf(document), ...Object.fromEntries(flags.namespace ?? []) };
  const query = { variables, namespaces, locale, limits: reading.limits };
  const result =
    engine === "saxon" || engine === "xslt3"
      ? await select(document, expression, { ...reading, ...query, engine })
      : select(document, expression, query);
  const items = Array.isArray(result) ? result : [result];
  for (let start = 0; start < items.length; start += LINES_PER_WRITE) {
    const lines = items.slice(start, start + LINES_PER_WRITE).map((item) => `${lineOf(item, flags.text === true)}\n`);
    await printOutput(lines.join(""));
  }
}
