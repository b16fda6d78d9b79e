// Reads documents, text and collections for one job, and keeps local files from whatever is remote.
import { excerpt, isMissing, XmlTransformError } from "../../base/errors.js";
import { andThen, type MaybePromise } from "../../base/pending.js";
import { isRemote } from "../../base/urls.js";
import { markupOf } from "../../output/markup.js";
import { baseUrlOf } from "../../runtime/base-url.js";
import type { ReadingHost } from "../../runtime/xslt/host.js";
import { stripAllSpace } from "../../xml/strip-space.js";
import type { Tree } from "../../xml/tree.js";
import { endsTheJob } from "../failures.js";
import type { HostCallSite, ReadKind } from "../rewrite/call-sites.js";
import type { Provenance } from "../rewrite/provenance.js";
import { fromSaxonUrl, toSaxonUrl } from "../saxon-urls.js";
import { recovering } from "./recovering.js";

/** What a rewritten call says of the resource that it wants. */
interface Reference {
  readonly href: string;
  readonly base: string;
  readonly password?: string;
  /** The URLs of the documents that `href` and `base` were taken from, if they were. */
  readonly hrefOrigin?: string;
  readonly baseOrigin?: string;
}

const NOT_RELATIVE = /^\s*(?:[^/]*:|~?[/\\])/;

function isLocal(url: string): boolean {
  return url.startsWith("file:");
}

function comesFromRemote({ href, base, hrefOrigin = "", baseOrigin = "" }: Reference): boolean {
  return isRemote(base) || isRemote(baseOrigin) || (isRemote(hrefOrigin) && NOT_RELATIVE.test(href));
}

function isOutage(error: unknown, url: string): boolean {
  if (!(error instanceof XmlTransformError) || error.code !== "not-found") return false;
  const isFolderOrDevice = isLocal(url) && error.cause === undefined && error.file === undefined;
  return !isFolderOrDevice && !isMissing(error);
}

export class Resources {
  /** The errors that say nothing of whether a resource exists, such as a 503. */
  readonly outages: Set<unknown> = new Set();
  /** Why the last read was no XML, if it was then given as text. */
  syntaxError: XmlTransformError | undefined = undefined;
  private hasRemoteData: boolean = false;
  /** Local files that local code has asked for. */
  private readonly granted: Set<string> = new Set();
  /** Local files that `resolve-uri` has made from something remote. */
  private readonly namedRemotely: Set<string> = new Set();

  constructor(
    private readonly host: ReadingHost,
    private readonly provenance: Provenance,
    private readonly sites: readonly HostCallSite[],
  ) {}

  /** Hears of everything that enters the job. */
  note(url: string): void {
    this.hasRemoteData ||= isRemote(url);
  }

  /** Answers a call from `rewrite-reads.ts`. */
  serve(kind: ReadKind, args: readonly string[]): MaybePromise<string | boolean | string[]> {
    const [password, href = "", base = "", hrefOrigin, baseOrigin, encoding] = args.map(fromSaxonUrl);
    const reference = { password, href, base, hrefOrigin, baseOrigin };
    switch (kind) {
      case "locate":
        return this.locateForSaxon(reference);
      case "document-available": {
        const load = (): MaybePromise<string> =>
          andThen(this.loadDocument(this.admit(reference)), () => this.locateForSaxon(reference));
        return this.ifAvailable(load, "");
      }
      case "text":
        return this.loadText(this.admit(reference), encoding);
      case "text-available":
        return this.ifAvailable(() => andThen(this.loadText(this.admit(reference), encoding), () => true), false);
      case "collection":
        return this.listCollection(reference);
      case "named-remotely":
        if (comesFromRemote(reference))
          this.ifAvailable(() => void this.namedRemotely.add(this.host.locate(href, "")), undefined);
        return true;
    }
  }

  listCollection(reference: Reference): MaybePromise<string[]> {
    this.admit({ ...reference, href: reference.href.split("?")[0] || "." });
    return andThen(this.host.listCollection(reference.href, reference.base), (members) => {
      for (const member of members) this.granted.add(member);
      return members;
    });
  }

  /** Answers saxon-js's own read with what our reader made of the file, so entities, encodings and limits are ours. */
  read(asked: string): MaybePromise<string> {
    const { host } = this;
    const url = host.locate(asked, asked);
    if (this.mayRunRemoteCode && !this.granted.has(url) && !this.isLiteral(url)) this.admit({ href: url, base: url });
    const toMarkup = (tree: Tree): string =>
      markupOf(host.stripWhitespace ? stripAllSpace({ tree, node: 0 }).tree : tree, 0);
    // Calls that are made up at run time, as by xsl:evaluate, come here for plain text too.
    const readAsText = (error: unknown): MaybePromise<string> => {
      if (!(error instanceof XmlTransformError) || error.code !== "xml-syntax") throw error;
      this.syntaxError = error;
      return andThen(this.loadText(url), (text) => {
        if (text.trimStart().startsWith("<")) throw error;
        return text;
      });
    };
    return recovering(() => andThen(this.loadDocument(url), toMarkup), readAsText);
  }

  private get mayRunRemoteCode(): boolean {
    return this.provenance.hasRemoteCode || (this.provenance.runsData && this.hasRemoteData);
  }

  /** Gives a reference's URL, unless it is a local file that something remote may have asked for. */
  private admit(reference: Reference): string {
    const url = this.host.locate(reference.href, reference.base);
    if (!isLocal(url)) return url;
    const { password } = this.provenance;
    const isLocalCode = !this.mayRunRemoteCode || (password !== undefined && reference.password === password);
    if (!isLocalCode || comesFromRemote(reference) || this.namedRemotely.has(url)) {
      const reason = `A remote stylesheet or document may be asking for the local file ${excerpt(reference.href)}. It may only refer to URLs under allow.hosts.`;
      throw new XmlTransformError("access-denied", reason);
    }
    if (password !== undefined) this.granted.add(url);
    return url;
  }

  private locateForSaxon(reference: Reference): string {
    const fragment = NOT_RELATIVE.test(reference.href) ? "" : (/#.*/s.exec(reference.href)?.[0] ?? "");
    return toSaxonUrl(this.admit(reference)) + fragment;
  }

  private isLiteral(url: string): boolean {
    return this.sites.some((site) => {
      if (site.kind !== "literal" || site.element === undefined) return false;
      const base = baseUrlOf(site.element.tree, site.element.node);
      return this.ifAvailable(() => this.host.locate(site.href, base), "") === url;
    });
  }

  private loadDocument(url: string): MaybePromise<Tree> {
    return this.load(url, () => this.host.loadDocument(url, url));
  }

  private loadText(url: string, encoding?: string): MaybePromise<string> {
    return this.load(url, () => this.host.loadText(url, url, encoding || undefined));
  }

  private load<T>(url: string, read: () => MaybePromise<T>): MaybePromise<T> {
    this.note(url);
    return recovering(read, (error) => {
      if (isOutage(error, url)) this.outages.add(error);
      throw error;
    });
  }

  /** What is missing, forbidden or malformed is not available. An outage stays an error. */
  private ifAvailable<T>(attempt: () => MaybePromise<T>, otherwise: T): MaybePromise<T> {
    return recovering(attempt, (error) => {
      if (endsTheJob(error) || this.outages.has(error)) throw error;
      return otherwise;
    });
  }
}
