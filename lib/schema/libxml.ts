import path from "node:path";
import { pathToFileURL } from "node:url";
import { namesIn } from "../base/disk/files.js";
import { findPackageFile } from "../base/disk/find-package.js";

type Library = typeof import("libxml2-wasm");

/**
 * What is used of libxml2-wasm's internal module, in which every number is an address. Its public validator works out
 * an XPath for each violation by counting the element's siblings, which takes quadratic time in a long list of faulty
 * rows. The test "reports every violation with its line" fails if an upgrade changes these.
 */
export interface Bindings {
  readonly error: { errorCollector: number };
  readonly XmlErrorStruct: { message(error: number): string; node(error: number): number };
  readonly XmlTreeCommonStruct: Record<"type" | "parent" | "children" | "next", (node: number) => number>;
  addFunction(callback: (context: number, error: number) => void, signature: string): number;
}

export interface Libxml {
  readonly bindings: Bindings;
  /** Runs `work`, during which libxml2's errors go to `listener` instead of the library's own list. */
  reportingTo(listener: (error: number) => void, work: () => void): void;
  readonly library: Library;
  readonly parseOptions: number;
  /** While a schema compiles, its files by alias. They are all that libxml2 can read. */
  readonly offered: Map<string, Uint8Array>;
}

/** Node loads the library once, however many copies of this module a bundler makes, and it takes few input providers. */
const LOADED: unique symbol = Symbol.for("next-xml-transform.libxml");

function offerFiles({ xmlRegisterInputProvider }: Library): Map<string, Uint8Array> {
  const offered = new Map<string, Uint8Array>();
  const opened = new Map<number, Uint8Array>();
  let handles = 0;
  xmlRegisterInputProvider({
    match: (alias) => offered.has(alias),
    open: (alias) => {
      opened.set(++handles, offered.get(alias) as Uint8Array);
      return handles;
    },
    read: (handle, buffer) => {
      const rest = opened.get(handle) as Uint8Array;
      const chunk = rest.subarray(0, buffer.length);
      buffer.set(chunk);
      opened.set(handle, rest.subarray(chunk.length));
      return chunk.length;
    },
    close: (handle) => opened.delete(handle),
  });
  return offered;
}

function errorRedirection(bindings: Bindings): Libxml["reportingTo"] {
  let current: ((error: number) => void) | undefined;
  // "vii" is a C function of two integers that returns nothing.
  const collector = bindings.addFunction((_, error) => current?.(error), "vii");
  return (listener, work) => {
    const usual = bindings.error.errorCollector;
    bindings.error.errorCollector = collector;
    current = listener;
    try {
      work();
    } finally {
      bindings.error.errorCollector = usual;
      current = undefined;
    }
  };
}

function entryFile(): string {
  return findPackageFile("libxml2-wasm", "lib/index.mjs");
}

/** From disk, because the library does not survive webpack. */
async function load(): Promise<Libxml> {
  const { href } = pathToFileURL(entryFile());
  const library: Library = await import(/* webpackIgnore: true */ /* turbopackIgnore: true */ href);
  const internal = href.replace(/index\.mjs$/, "libxml2.mjs");
  const bindings: Bindings = await import(/* webpackIgnore: true */ /* turbopackIgnore: true */ internal);
  const { XML_PARSE_HUGE, XML_PARSE_NO_XXE, XML_PARSE_NONET } = library.ParseOption;
  return {
    library,
    bindings,
    reportingTo: errorRedirection(bindings),
    parseOptions: XML_PARSE_HUGE | XML_PARSE_NO_XXE | XML_PARSE_NONET,
    offered: offerFiles(library),
  };
}

export function loadLibxml(): Promise<Libxml> {
  const shared = globalThis as { [LOADED]?: Promise<Libxml> };
  shared[LOADED] ??= load();
  return shared[LOADED];
}

/** The files that validation loads from disk. A deployment must carry them. */
export function validatorFiles(): string[] {
  const folder = path.dirname(entryFile());
  const names = namesIn(folder).filter((name) => name.endsWith(".mjs"));
  return names.map((name) => path.join(/* turbopackIgnore: true */ folder, name));
}
