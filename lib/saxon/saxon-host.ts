import type { MaybePromise } from "../base/pending.js";
import type { Tree } from "../xml/tree.js";
import type { Host } from "../xslt/host.js";

/** What XPath 3.1 can read beyond XML documents. */
export interface SaxonHost extends Host {
  /** Makes a reference absolute. */
  locate(href: string, baseUrl: string): string;
  loadDocument(href: string, baseUrl: string): MaybePromise<Tree>;
  loadText(href: string, baseUrl: string, encoding?: string): MaybePromise<string>;
  /** Gives the URLs of the collection's documents. */
  listCollection(href: string, baseUrl: string): MaybePromise<string[]>;
}
