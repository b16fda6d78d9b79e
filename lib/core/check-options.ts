import { excerpt, XmlTransformError } from "../errors.js";
import { unwrapNode } from "../extensions/xml-node.js";
import { DEFAULT_LIMITS } from "../limits.js";

export const DOCUMENT_OPTIONS: readonly string[] = ["documentSource", "documentContent", "document", "data"];
export const STYLESHEET_OPTIONS: readonly string[] = ["transformSource", "transformContent", "transform"];

export interface Rule {
  readonly expected: string;
  readonly accepts: (value: unknown) => boolean;
  /** The rules for the value's own properties. */
  readonly fields?: Rules;
}

export type Rules = ReadonlyMap<string, Rule>;

export function invalidOptions(reason: string, cause?: unknown): XmlTransformError {
  return new XmlTransformError("invalid-options", reason, cause === undefined ? {} : { cause });
}

export function describe(value: unknown): string {
  if (typeof value === "string") return `the string ${excerpt(value)}`;
  if (Array.isArray(value))
    return value.length === 0 ? "an empty array" : `an array that starts with ${describe(value[0])}`;
  if (value instanceof Promise) return "a promise, which has to be awaited first";
  if (typeof value === "function") return "a function";
  return typeof value === "object" && value !== null ? "an object" : String(value);
}

export function isContent(value: unknown): value is string | Uint8Array {
  // Not `instanceof`: test runners and Next run code in realms with a Uint8Array of their own.
  return typeof value === "string" || (ArrayBuffer.isView(value) && (value as Uint8Array).BYTES_PER_ELEMENT === 1);
}

function isObject(value: unknown): value is object {
  return typeof value === "object" && value !== null;
}

function isTable(value: unknown): value is object {
  return isObject(value) && !(Symbol.iterator in value) && !(value instanceof Promise);
}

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

export function rule(expected: string, accepts: Rule["accepts"]): Rule {
  return { expected, accepts };
}

export function choice(...choices: string[]): Rule {
  return rule(`one of ${choices.map((name) => `"${name}"`).join(", ")}`, (value) => choices.includes(value as string));
}

export function tableOf(expected: string, accepts: Rule["accepts"]): Rule {
  return rule(`an object that maps ${expected}`, (value) => isTable(value) && Object.values(value).every(accepts));
}

function oneOrMany({ expected, accepts }: Rule): Rule {
  return rule(`${expected}, or an array of them`, (value) =>
    Array.isArray(value) ? value.length > 0 && value.every(accepts) : accepts(value),
  );
}

function record(fields: Record<string, Rule>): Rule {
  return { expected: "an object", accepts: isTable, fields: new Map(Object.entries(fields)) };
}

const SOURCE = rule("a path or URL", isSource);
const CONTENT = rule("XML as a string or Uint8Array", isContent);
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
    extensions: tableOf(
      "namespace URIs to objects",
      (value) => value === undefined || isObject(value) || typeof value === "function",
    ),
    engine: choice("auto", "xslt1", "saxon"),
    whitespace: choice("preserve", "strip"),
    locale: rule('a language tag such as "en-US"', isLocale),
    schemaSource: SOURCE,
    root: SOURCE,
    resolver: FUNCTION,
    allow: record({ scripts: BOOLEAN, externalEntities: BOOLEAN, hosts: STRINGS, paths: STRINGS }),
    limits: record(Object.fromEntries(Object.keys(DEFAULT_LIMITS).map((name) => [name, AMOUNT]))),
    signal: rule("an AbortSignal", (value) => isObject(value) && "aborted" in value && "addEventListener" in value),
    onMessage: FUNCTION,
  }),
);

/** Properties that are `undefined` or `null` count as absent. */
export function checkFields(options: unknown, rules: Rules, prefix: string = ""): void {
  if (!isTable(options)) throw invalidOptions(`Expected an object of options, but found ${describe(options)}.`);
  for (const name in options) {
    const value = (options as Record<string, unknown>)[name];
    if (value === undefined || value === null) continue;
    const found = rules.get(name);
    if (found === undefined) {
      const known = [...rules.keys()].map((other) => prefix + other).join(", ");
      throw invalidOptions(`There is no option ${excerpt(prefix + name)}. The options are ${known}.`);
    }
    if (!found.accepts(value)) {
      throw invalidOptions(`The option ${prefix}${name} must be ${found.expected}, but is ${describe(value)}.`);
    }
    if (found.fields !== undefined) checkFields(value, found.fields, `${name}.`);
  }
}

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
