// For `rewriteLinks`. A site of XML files links from one to the next, and those links must now lead to the files' pages.
import { readFileSync } from "node:fs";
import path from "node:path/posix";
import { findTags } from "../../react/page/find-tags.js";
import { writeTags } from "../../react/page/tags.js";
import type { Budget } from "../../xml/budget.js";
import { type Charset, findCharset } from "../../xml/read/charsets.js";

/** A document's path from the root, and that of its page from `outDir`: empty if it has none. */
export type Link = readonly [document: string, page: string];

const LINKING_ATTRIBUTES: ReadonlyMap<string, string> = new Map(
  Object.entries({ a: "href", area: "href", link: "href", frame: "src", iframe: "src", form: "action" }),
);
/** Stands for the root, so that a path from there and one from the document's folder resolve alike. */
const SITE = "https://site.invalid";

const encoded = (file: string): string => file.split("/").map(encodeURIComponent).join("/");

/** The page of each published document. */
export class PageTable {
  private readonly pages: Map<string, string> = new Map();

  /** Of a document with several, the first counts. */
  constructor(readonly links: readonly Link[]) {
    for (const [document, page] of links.toReversed()) this.pages.set(document.toLowerCase(), page);
    for (const [document, page] of links.toReversed()) this.pages.set(document, page);
  }

  static read(file: string): PageTable {
    return new PageTable(JSON.parse(readFileSync(file, "utf8")));
  }

  /** A server on Windows found it in any letter case. */
  pageOf(document: string): string {
    return this.pages.get(document) ?? this.pages.get(document.toLowerCase()) ?? "";
  }
}

/** Rewrites the links of one document's results. */
export class LinkRewriter {
  /** What the results depend on: each file that they link to, with its page. */
  readonly asked: Map<string, string> = new Map();

  constructor(
    private readonly table: PageTable,
    private readonly document: string,
    private readonly budget: Budget,
  ) {}

  /** `output` is where the markup goes. Under a `base` element, no link can be told to mean a document. */
  rewrite(markup: string, output: string): string {
    const tags = findTags(markup, (name) => name === "base" || LINKING_ATTRIBUTES.has(name), this.budget);
    if (tags.some((tag) => tag.name === "base" && tag.get("href") !== undefined)) return markup;
    for (const tag of tags) {
      const attribute = LINKING_ATTRIBUTES.get(tag.name) ?? "";
      const link = this.linkFor(tag.get(attribute)?.trim() ?? "", output);
      if (link !== undefined) tag.set(attribute, link);
    }
    return writeTags(markup, tags, this.budget);
  }

  /** The same, for a result whose bytes are in `encoding`. */
  rewriteBytes(markup: string, bytes: Uint8Array, encoding: string, output: string): Uint8Array {
    const text = this.rewrite(markup, output);
    if (text === markup) return bytes;
    const charset = findCharset(encoding) as Charset;
    const mark = bytes[0] === 0xef && bytes[1] === 0xbb && !text.startsWith("\uFEFF") ? "\uFEFF" : "";
    // A tag that is written anew has had its character references read.
    return charset.encode(
      mark + text.replace(/[^\0-\x7F]/gu, (char) => (charset.canEncode(char) ? char : `&#${char.codePointAt(0)};`)),
    );
  }

  private linkFor(href: string, output: string): string | undefined {
    const base = `${SITE}/${encoded(this.document)}`;
    if (/^(?:[#?]|$)/.test(href) || !URL.canParse(href, base)) return undefined;
    const { origin, pathname, search, hash } = new URL(href, base);
    if (origin !== SITE) return undefined;
    let document: string;
    try {
      document = decodeURIComponent(pathname.slice(1));
    } catch {
      return undefined;
    }
    const page = this.table.pageOf(document);
    this.asked.set(document, page);
    return page === "" ? undefined : encoded(path.relative(path.dirname(`/${output}`), `/${page}`)) + search + hash;
  }
}
