// Finds the name under which a compiled module can import something of the runtime.

import * as library from "../runtime/exports/library.js";
import * as xslt1 from "../runtime/exports/xslt1.js";
import * as xslt3 from "../runtime/exports/xslt3.js";
import { quote } from "../xpath/codegen/code-writer.js";

/** By the name that a module imports each as, which is also that of its file. */
const SOURCES = { xslt1, library, xslt3 } as const;

export type RuntimeSource = keyof typeof SOURCES;

export interface RuntimeName {
  readonly source: RuntimeSource;
  /** An expression, such as `xslt3.MAP_FUNCTIONS["get"]["implementation"]`. */
  readonly code: string;
}

function isReference(value: unknown): value is object {
  return typeof value === "function" || (typeof value === "object" && value !== null);
}

function isTable(value: object): boolean {
  return Array.isArray(value) || Object.getPrototypeOf(value) === Object.prototype;
}

/** The exports come first, and then what lies in those that are tables, so each thing gets its shortest name. */
function findNames(): Map<object, RuntimeName> {
  const names = new Map<object, RuntimeName>();
  const add = (value: unknown, source: RuntimeSource, code: string): void => {
    if (isReference(value) && !names.has(value)) names.set(value, { source, code });
  };
  for (const source of Object.keys(SOURCES) as RuntimeSource[])
    for (const [name, value] of Object.entries(SOURCES[source]).sort(([a], [b]) => (a < b ? -1 : 1)))
      add(value, source, `${source}.${name}`);
  // A map is visited in order even while it grows.
  for (const [value, { source, code }] of names)
    if (isTable(value)) for (const [key, inner] of Object.entries(value)) add(inner, source, `${code}[${quote(key)}]`);
  return names;
}

let names: Map<object, RuntimeName> | undefined;

export function runtimeNameOf(value: object): RuntimeName | undefined {
  names ??= findNames();
  return names.get(value);
}

export function packageSpecifier(source: RuntimeSource): string {
  return `next-xml-transform/internal/${source}`;
}
