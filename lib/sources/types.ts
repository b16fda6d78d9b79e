import type { Limits } from "../base/limits.js";

/** A path, which starts from `root`, or a URL. */
export type Source = string | URL;

export type Content = string | Uint8Array;

/** Gets an absolute URL. Giving nothing leaves the resource to the disk or the network, under their rules. */
export type Resolver = (url: string) => Content | null | undefined | PromiseLike<Content | null | undefined>;

export interface Allow {
  /** Run `msxsl:script` blocks. They are trusted code. */
  scripts?: boolean;
  /** Load a document's external DTD and entities. */
  externalEntities?: boolean;
  /** Hosts that may be asked: `example.com`, `example.com:8080`, `*.example.com` or `https://example.com`. */
  hosts?: readonly string[];
  /** Folders and files outside `root` that may be read. */
  paths?: readonly string[];
}

/** What `fetch` is given for each URL. */
export interface FetchOptions {
  /** They never follow a redirect to another origin. */
  headers?: RequestInit["headers"];
  cache?: "default" | "force-cache" | "no-cache" | "no-store" | "reload";
  /** For Next's data cache. */
  next?: { revalidate?: number | false; tags?: readonly string[] };
}

/** Where resources may come from, and what reading them may cost. */
export interface ReadingOptions {
  /** The folder that paths start from and stay within. Default: the working directory. */
  root?: Source;
  /** Asked first for every resource. */
  resolver?: Resolver;
  /** An OASIS XML catalog, or several, which maps public ids, system ids and URIs to files. */
  catalog?: Source | readonly Source[];
  /** Replaces each `xi:include` in a document as it is read. */
  xinclude?: boolean;
  allow?: Allow;
  fetchOptions?: FetchOptions;
  limits?: Partial<Limits>;
  signal?: AbortSignal;
}

/** A cache keeps no larger copy to see whether a resource has changed. */
export const MOST_BYTES_COMPARED: number = 16 * 1024 * 1024;
