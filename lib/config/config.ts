// This folder holds the config file's types and loads the file, for publish and for the tools.

import type { CommonOptions, DocumentOptions, StylesheetOptions } from "../core/internal.js";
import type { SanitizeOptions } from "../sanitize/types.js";
import type { Source } from "../sources/types.js";
import type { CheckConfig } from "./check.js";

/** The time limit here and on the command line, where no request is waiting and documents are often large. */
export const BATCH_TIMEOUT_MS: number = 10 * 60 * 1000;

/** What can be set for all pages, and again for some. */
type SharedOptions = StylesheetOptions &
  CommonOptions & {
    /** Removes scripts, handlers and `javascript:` URLs from the results. */
    sanitize?: boolean | SanitizeOptions;
    /** Makes a link to a published document lead to its page. */
    rewriteLinks?: boolean;
  };

type ManyDocuments = {
  /** Globs, from `root`. One that starts with `!` leaves files out. */
  documents: string | readonly string[];
} & { [Name in keyof DocumentOptions]?: undefined };

export type PageConfig = SharedOptions &
  (ManyDocuments | (DocumentOptions & { documents?: undefined })) & {
    /** The file to write, from `outDir`. `[path]` is the document's path, and `{…}` is XPath on the page's node. */
    output: string;
    /** XPath that selects the nodes that each get a page. */
    each?: string;
    /** Prefix to URI, for `each` and `output`, beyond the prefixes that the document declares. */
    namespaces?: Readonly<Record<string, string>>;
  };

export interface AssetConfig {
  /** A file, a folder or globs, from `root`. */
  from: string | readonly string[];
  /** The folder to copy into, from `outDir`. Default: `outDir` itself. */
  to?: string;
}

export type PublishConfig = SharedOptions &
  DocumentOptions & {
    /** The folder to write into, from `root`. */
    outDir: Source;
    pages: readonly PageConfig[];
    /** Files to copy as they are. */
    assets?: readonly (string | AssetConfig)[];
    /** How many pages are made at once. Default: one for each core. */
    workers?: number;
    /** The bytes that the pages underway may be expected to need. Default: half of the machine's memory. */
    memoryBudget?: number;
    /** For `xml-transform check`. */
    check?: CheckConfig;
  };

/** What `xml-transform.config.ts` exports. It needs no pages if only `check` reads it. */
export type Config = PublishConfig | (SharedOptions & { check?: CheckConfig; outDir?: undefined; pages?: undefined });

/** Gives a config its type. */
export function defineConfig(config: PublishConfig): PublishConfig;
export function defineConfig(config: Config): Config;
export function defineConfig(config: Config): Config {
  return config;
}

export interface PublishOptions {
  /** Makes and writes every page, whether it has changed or not. */
  force?: boolean;
  /** Publishes one part of the site: `"2/8"` is the second of eight. */
  shard?: string;
}

/** Paths are from `outDir`, with forward slashes. */
export interface PublishResult {
  readonly written: string[];
  /** Files that were already as they should be. */
  readonly unchanged: string[];
  readonly removed: string[];
  /** Advice, and each `xsl:message` that had no `onMessage` to go to. */
  readonly warnings: string[];
}
