import { DEFAULT_LIMITS } from "../base/limits.js";
import {
  checkFields,
  choice,
  invalidOptions,
  isContent,
  isObject,
  isTable,
  oneOrMany,
  type Rule,
  type Rules,
  record,
  rule,
  tableOf,
} from "../base/option-rules.js";
import { unwrapNode } from "../xml/node-handle.js";

export const DOCUMENT_OPTIONS: readonly string[] = ["documentSource", "documentContent", "document", "data"];
export const STYLESHEET_OPTIONS: readonly string[] = ["transformSource", "transformContent", "transform"];

function isSource(value: unknown): boolean {
  return typeof value === "string" ? value !== "" && !value.includes("\0") : value instanceof URL;
}

/** Checking a tag costs as much as a small transform, and an application has few. */
let lastLocale: unknown = "en-US";

function isLocale(value: unknown): boolean {
  if (value === lastLocale) return true;
  try {
    if (typeof value !== "string" || Intl.getCanonicalLocales(value).length !== 1) return false;
    lastLocale = value;
    return true;
  } catch {
    return false;
  }
}

function isHeaders(value: unknown): boolean {
  try {
    // Headers would send the word "undefined" for a token that is not set.
    const isUnset = isTable(value) && Object.values(value).some((item) => item === undefined || item === null);
    return !isUnset && Boolean(new Headers(value as Record<string, string>));
  } catch {
    return false;
  }
}

const SOURCE = rule("a path or URL", isSource);
const CONTENT = rule("XML as a string or Uint8Array", isContent);
const NAME = rule("a name or {uri}name", (value) => typeof value === "string" && value !== "");
const FUNCTION = rule("a function", (value) => typeof value === "function");
const BOOLEAN = rule("true or false", (value) => typeof value === "boolean");
const AMOUNT = rule("a number above zero, or Infinity", (value) => typeof value === "number" && value > 0);
const STRINGS = rule(
  "an array of strings",
  (value) => Array.isArray(value) && value.every((item) => typeof item === "string" && item !== ""),
);
export const NODE: Rule = rule("a node from parseXml or select", (value) => unwrapNode(value) !== undefined);
export const VALUES: Rule = rule("an object that maps names to values", isTable);

export const OPTION_RULES: Rules = new Map(
  Object.entries({
    documentSource: SOURCE,
    documentContent: CONTENT,
    document: NODE,
    data: rule("a value", (value) => !(value instanceof Promise)),
    transformSource: oneOrMany(SOURCE),
    transformContent: oneOrMany(CONTENT),
    transform: oneOrMany(rule("a stylesheet from compile or from an imported .xsl file", isTable)),
    params: VALUES,
    staticParams: VALUES,
    initialTemplate: NAME,
    initialMode: NAME,
    extensions: tableOf(
      "namespace URIs to objects",
      (value) => value === undefined || isObject(value) || typeof value === "function",
    ),
    engine: choice("auto", "xslt1", "xslt3", "saxon"),
    strict: BOOLEAN,
    trace: BOOLEAN,
    sanitize: rule("true, false or an object of lists", (value) => typeof value === "boolean" || isTable(value)),
    whitespace: choice("preserve", "strip"),
    locale: rule('a language tag such as "en-US"', isLocale),
    schemaSource: oneOrMany(SOURCE),
    schemaPhase: rule("the id of a phase", (value) => typeof value === "string" && value !== ""),
    root: SOURCE,
    resolver: FUNCTION,
    catalog: oneOrMany(SOURCE),
    xinclude: BOOLEAN,
    allow: record({ scripts: BOOLEAN, externalEntities: BOOLEAN, hosts: STRINGS, paths: STRINGS }),
    fetchOptions: record({
      headers: rule("HTTP headers with valid names and a string for each", isHeaders),
      cache: choice("default", "force-cache", "no-cache", "no-store", "reload"),
      next: record({
        revalidate: rule("seconds, or false", (value) => value === false || (typeof value === "number" && value >= 0)),
        tags: STRINGS,
      }),
    }),
    limits: record(Object.fromEntries(Object.keys(DEFAULT_LIMITS).map((name) => [name, AMOUNT]))),
    signal: rule("an AbortSignal", (value) => isObject(value) && "aborted" in value && "addEventListener" in value),
    onMessage: FUNCTION,
  }),
);

function checkGroup(options: Record<string, unknown>, group: readonly string[], what: string): void {
  let first: string | undefined;
  for (const name of group) {
    if (options[name] === undefined || options[name] === null) continue;
    if (first !== undefined) throw invalidOptions(`Both ${first} and ${name} give the ${what}. Keep one of them.`);
    first = name;
  }
}

export function checkOptions(options: unknown): void {
  checkFields(options, OPTION_RULES);
  checkGroup(options as Record<string, unknown>, DOCUMENT_OPTIONS, "document");
  checkGroup(options as Record<string, unknown>, STYLESHEET_OPTIONS, "stylesheet");
}
