import { latin1Bytes, latin1Text, utf8Bytes, utf8Text } from "#platform";
import { XmlTransformError } from "../../base/errors.js";
import { isControlFlow } from "../../base/failure.js";
import { andThen, type MaybePromise, retrying } from "../../base/pending.js";
import { replaceEach } from "../../base/string-builder.js";
import { fromBase64 } from "../../base/text/bytes.js";
import { isRemote } from "../../base/urls.js";
import { ResourceCache } from "../../sources/cache.js";
import { type Location, locateReference } from "../../sources/locations.js";
import type { Session } from "../../sources/session.js";
import type { Content } from "../../sources/types.js";
import { findDecoder } from "../../xml/read/charsets.js";
import type { PageShape } from "../css/page-elements.js";
import { type ScopedSheet, scopeSheet } from "../css/scope.js";
import { cleanUrl, leavesSite, rebaseUrl } from "../rebase-url.js";
import type { ServedSheet } from "./spare-links.js";
import { hasRelation, type Tag } from "./tags.js";

export interface SheetSources {
  readonly session: Session;
  /** The URLs of the stylesheet and the document, beside which a linked sheet may lie. */
  readonly neighbours: readonly string[];
  /** The transform's secondary results. */
  readonly files: ReadonlyMap<string, Content>;
  /** Hears of each sheet that is left out, and why. */
  readonly onUnread: (href: string, reason: string) => void;
}

/** A sheet that has been read, which can be scoped for a page of any shape. */
export type Sheet = (page: PageShape) => ScopedSheet;

/** What the references in a sheet or page start from. */
interface Origin {
  /** As a browser would see it. */
  readonly base: string;
  /** As the server does. */
  readonly neighbours: readonly string[];
}

/** Imports can multiply, as entities can. */
const MOST_READS = 200;

const texts = new ResourceCache<{ css: string; url: string }>(
  { max: 256, maxSize: 32 * 1024 * 1024 },
  ({ css }) => css.length,
);

export function isSheet(tag: Tag): boolean {
  const isCss = /^(?:text\/css\b.*)?$/is.test(tag.get("type")?.trim() ?? "");
  return isCss && (tag.name === "style" || (hasRelation(tag, "stylesheet") && !tag.isForeign));
}

/** Reads the sheets of one result, under the rules of its call, and scopes them. */
export class SheetReader {
  /** The sheets that `link` elements name, and that were found in `public/`. */
  readonly served: ServedSheet[] = [];
  private reads: number = 0;

  constructor(
    private readonly sources: SheetSources,
    private readonly base: string,
    readonly shape: PageShape,
  ) {}

  /** What a `style` or `link` element comes to: its imports, and then its own rules. */
  async sheetsOf(tag: Tag): Promise<Sheet[]> {
    const origin = { base: this.base, neighbours: this.sources.neighbours };
    if (tag.name === "style") return this.withImports(tag.text, origin, []);
    if (hasRelation(tag, "alternate") || tag.attributes.has("disabled")) return [];
    return this.follow(tag.get("href") ?? "", origin, [], tag.isInert ? undefined : tag);
  }

  private async withImports(css: string, origin: Origin, chain: readonly string[]): Promise<Sheet[]> {
    const { session } = this.sources;
    const own: Sheet = (page) => scopeSheet(css, origin.base, page, session);
    const scoped = own(this.shape);
    session.deadline.check();
    const sheets: Sheet[] = scoped.layers === "" ? [] : [() => ({ ...scoped, css: scoped.layers })];
    for (const { href, wrappers } of scoped.imports) {
      for (const imported of await this.follow(href, origin, chain)) {
        sheets.push((page) => {
          const sheet = imported(page);
          return { ...sheet, css: wrappers.reduceRight((inner, rule) => `${rule}{${inner}}`, sheet.css) };
        });
      }
    }
    return [...sheets, own];
  }

  private async follow(written: string, origin: Origin, chain: readonly string[], link?: Tag): Promise<Sheet[]> {
    const href = cleanUrl(written);
    if (href === "") return [];
    const { session, files, onUnread } = this.sources;
    const base = rebaseUrl(href, origin.base);
    const given = dataOf(href) ?? (chain.length === 0 ? files.get(href) : undefined);
    if (given !== undefined) return this.withImports(await decodeCss(given), origin, [...chain, href]);
    let failure: string | undefined;
    for (const [reference, from, browserBase] of this.placesOf(href, base, origin)) {
      try {
        const location = this.locate(reference, from);
        if (chain.includes(location.url)) return [];
        const { css, url } = await texts.get(location.url, "", session, (inputs) =>
          andThen(session.read(location, inputs), (read) =>
            andThen(decodeCss(read.content, read.charset), (text) => ({ css: text, url: read.url })),
          ),
        );
        if (link && reference.startsWith("./public/"))
          this.served.push({ href: browserBase, media: link.get("media") });
        const own = { base: isRemote(url) ? url : browserBase, neighbours: [url] };
        return await this.withImports(css, own, [...chain, location.url]);
      } catch (error) {
        const isUnread = error instanceof XmlTransformError && ["not-found", "access-denied"].includes(error.code);
        if (!isUnread || isControlFlow(error.cause)) throw error;
        failure ??= error.reason;
      }
    }
    onUnread(href, failure ?? "It is neither a path nor an http or https URL.");
    return [];
  }

  /** Each place is a reference, the URL that it starts from, and the base for the URLs in what is found there. */
  private placesOf(href: string, url: string, { neighbours }: Origin): [string, string, string][] {
    const { rootUrl } = this.sources.session.policy;
    const sitePath = rebaseUrl(url, "/");
    const served: [string, string, string][] = [];
    if (!leavesSite(url)) served.push([`./public${sitePath}`, rootUrl, sitePath]);
    else if (/^(?:https?:|\/\/)/i.test(url)) served.push([url.replace(/^\/\//, "https://"), rootUrl, url]);
    if (leavesSite(href)) return served;
    // A path from the site's root means `root` only where a local file names it.
    const beside = neighbours.map((from): [string, string, string] =>
      href.startsWith("/") && !isRemote(from) ? [`.${sitePath}`, rootUrl, url] : [href, from, url],
    );
    return /^\//.test(url) || leavesSite(url) ? [...served, ...beside] : [...beside, ...served];
  }

  /** A document may choose the link, so it can bring into the page no file but a style sheet. */
  private locate(reference: string, from: string): Location {
    const location = locateReference(reference, from, this.sources.session.policy);
    if (location.path !== undefined && !/\.css$/i.test(location.path)) {
      throw new XmlTransformError("access-denied", "A local style sheet is read only if its name ends in .css.");
    }
    if (++this.reads <= MOST_READS) return location;
    throw new XmlTransformError("access-denied", `A result may look for ${MOST_READS} style sheets at most.`);
  }
}

function dataOf(url: string): Uint8Array | undefined {
  const [, type, data] = /^data:(text\/css[^,]*),(.*)/is.exec(url) ?? [];
  if (data === undefined) return undefined;
  const bytes = replaceEach(latin1Text(utf8Bytes(data)), /%[\da-f]{2}/gi, (found) =>
    String.fromCharCode(Number.parseInt(found.slice(1), 16)),
  );
  try {
    return /;base64$/i.test(type) ? fromBase64(bytes) : latin1Bytes(bytes);
  } catch {
    // A browser loads nothing from broken base64.
    return new Uint8Array();
  }
}

/** CSS Syntax 3, 3.2: the byte-order mark, the server's word, `@charset`, or else UTF-8. No byte is an error. */
function decodeCss(content: Content, charset?: string): MaybePromise<string> {
  if (typeof content === "string") return content.replace(/^\uFEFF/, "");
  const start = latin1Text(content.subarray(0, 64));
  const marked = { "\xFF\xFE": "utf-16le", "\xFE\xFF": "utf-16be", "\xEF\xBB": "utf-8" }[start.slice(0, 2)];
  const label = marked ?? charset ?? /^@charset "((?!utf-16)[^"]+)";/i.exec(start)?.[1] ?? "utf-8";
  return retrying(() => (findDecoder(label) ?? utf8Text)(content).replace(/^\uFEFF/, ""));
}
