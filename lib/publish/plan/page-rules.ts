import { createHash } from "node:crypto";
import path from "node:path";
import { inspect, types } from "node:util";
import { serialize } from "node:v8";
import { invalidOptions } from "../../base/option-rules.js";
import { PACKAGE_VERSION } from "../../base/version.js";
import { BATCH_TIMEOUT_MS, type PageConfig, type PublishConfig } from "../../config/config.js";
import { resolveFolder } from "../../config/load-config.js";
import type { TransformOptions } from "../../core/index.js";
import { checkOptions, DOCUMENT_OPTIONS, mergeOptions } from "../../core/internal.js";
import type { SanitizeOptions } from "../../sanitize/types.js";
import { type OutputPart, parseOutput } from "../output-path.js";

/** All that it takes to make the pages of one entry in `pages`. */
export interface Recipe {
  readonly options: TransformOptions & { root: string };
  readonly sanitize: boolean | SanitizeOptions | undefined;
  readonly rewriteLinks?: true;
  readonly output: readonly OutputPart[];
  readonly each: string | undefined;
  readonly namespaces: Readonly<Record<string, string>> | undefined;
}

export interface PageRule {
  readonly index: number;
  readonly recipe: Recipe;
  readonly documents: readonly string[] | undefined;
  readonly onMessage: ((text: string) => void) | undefined;
  /** Whether the recipe is data that can be sent to a worker. */
  readonly isData: boolean;
  /** Changes with the recipe. Empty where the recipe holds code whose answers could change unseen. */
  readonly fingerprint: string;
}

function isData(value: unknown, above: readonly unknown[] = []): boolean {
  if (typeof value !== "object" || value === null) return typeof value !== "function" && typeof value !== "symbol";
  if (value instanceof Date || value instanceof Uint8Array) return true;
  const isPlain = Array.isArray(value) || [Object.prototype, null].includes(Object.getPrototypeOf(value));
  if (!isPlain || types.isProxy(value) || above.includes(value) || Object.getOwnPropertySymbols(value).length > 0)
    return false;
  const within = [...above, value];
  return Object.values(value).every((item) => isData(item, within));
}

/** A URL object would reach a worker as an empty one. */
function withUrlsAsText(options: TransformOptions): TransformOptions {
  const asText = (source: unknown): unknown =>
    Array.isArray(source) ? source.map(asText) : source instanceof URL ? source.href : source;
  const entries = Object.entries(options).map(([name, value]) => [name, /Source$/.test(name) ? asText(value) : value]);
  return Object.fromEntries(entries);
}

function fingerprintOf(recipe: Recipe, siteRoot: string, isFromFile: boolean): string {
  const { extensions, root, ...options } = recipe.options;
  const data = { ...recipe, options, root: path.relative(siteRoot, root) };
  // What a config file's extensions do is in the files that it was loaded from, and their pages depend on those.
  if (!isData(data) || !(isFromFile || isData(extensions))) return "";
  const code = inspect(extensions, { depth: 6, maxArrayLength: null, maxStringLength: null });
  return createHash("sha1").update(`${PACKAGE_VERSION} ${code}`).update(serialize(data)).digest("base64url");
}

/** `config.root` must be absolute. */
export function pageRuleAt(config: PublishConfig & { root: string }, index: number, isFromFile: boolean): PageRule {
  const { outDir, pages, assets, workers, memoryBudget, check, ...shared } = config;
  const defaults = mergeOptions({ limits: { timeoutMs: BATCH_TIMEOUT_MS } }, shared);
  const { documents, output, each, namespaces, sanitize, rewriteLinks, onMessage, signal, ...merged } =
    mergeOptions<PageConfig>(defaults, pages[index]);
  if (documents) for (const name of DOCUMENT_OPTIONS) Reflect.deleteProperty(merged, name);
  const options = {
    ...withUrlsAsText(merged as TransformOptions),
    root: resolveFolder(config.root, merged.root ?? "."),
  };
  checkOptions(options);
  const recipe: Recipe = {
    options,
    sanitize,
    output: parseOutput(output),
    each,
    namespaces,
    ...(rewriteLinks && { rewriteLinks }),
  };
  if (!documents && !options.documentSource && recipe.output.some((part) => "isDocumentPath" in part)) {
    throw invalidOptions(`The output of pages[${index}] has [path], which needs documents or documentSource.`);
  }
  return {
    index,
    recipe,
    documents: typeof documents === "string" ? [documents] : documents,
    onMessage,
    isData: isData(recipe),
    fingerprint: fingerprintOf(recipe, config.root, isFromFile),
  };
}
