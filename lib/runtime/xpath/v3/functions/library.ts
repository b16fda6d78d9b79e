import { ARRAY_NAMESPACE, FUNCTION_NAMESPACE, MAP_NAMESPACE, MATH_NAMESPACE } from "../context.js";
import { ACCESSOR_FUNCTIONS } from "./accessors.js";
import { AGGREGATE_FUNCTIONS } from "./aggregates.js";
import { ARRAY_FUNCTIONS } from "./arrays.js";
import { COLLECTION_FUNCTIONS } from "./collections.js";
import { CONTEXT_FUNCTIONS } from "./context.js";
import { DATE_FUNCTIONS } from "./dates.js";
import type { Definition, FunctionTable } from "./define.js";
import { FORMAT_FUNCTIONS } from "./format/functions.js";
import { HIGHER_ORDER_FUNCTIONS } from "./higher-order.js";
import { JSON_FUNCTIONS } from "./json/functions.js";
import { MAP_FUNCTIONS } from "./maps.js";
import { MARKUP_FUNCTIONS } from "./markup/functions.js";
import { NODE_FUNCTIONS } from "./nodes.js";
import { MATH_FUNCTIONS, NUMERIC_FUNCTIONS } from "./numbers.js";
import { QNAME_FUNCTIONS } from "./qnames.js";
import { REGEX_FUNCTIONS } from "./regex/functions.js";
import { RESOURCE_FUNCTIONS } from "./resources.js";
import { SEQUENCE_FUNCTIONS } from "./sequences.js";
import { STRING_FUNCTIONS } from "./strings/functions.js";
import { URI_FUNCTIONS } from "./uris.js";

const CHAPTERS: readonly FunctionTable[] = [
  ACCESSOR_FUNCTIONS,
  NUMERIC_FUNCTIONS,
  FORMAT_FUNCTIONS,
  STRING_FUNCTIONS,
  REGEX_FUNCTIONS,
  URI_FUNCTIONS,
  DATE_FUNCTIONS,
  QNAME_FUNCTIONS,
  NODE_FUNCTIONS,
  SEQUENCE_FUNCTIONS,
  AGGREGATE_FUNCTIONS,
  RESOURCE_FUNCTIONS,
  COLLECTION_FUNCTIONS,
  MARKUP_FUNCTIONS,
  CONTEXT_FUNCTIONS,
  HIGHER_ORDER_FUNCTIONS,
  JSON_FUNCTIONS,
];

const TABLES: ReadonlyMap<string, FunctionTable> = new Map([
  [FUNCTION_NAMESPACE, Object.assign({}, ...CHAPTERS)],
  [MATH_NAMESPACE, MATH_FUNCTIONS],
  [MAP_NAMESPACE, MAP_FUNCTIONS],
  [ARRAY_NAMESPACE, ARRAY_FUNCTIONS],
]);

export function definitionsOf(uri: string, local: string): readonly Definition[] {
  const table = TABLES.get(uri) ?? {};
  return Object.hasOwn(table, local) ? [table[local]].flat() : [];
}

export function namesInLibrary(uri: string): string[] {
  return Object.keys(TABLES.get(uri) ?? {});
}
