import { listCollection } from "#disk";
import type { Deadline } from "../../base/deadline.js";
import { missingError, XmlTransformError } from "../../base/errors.js";
import type { Limits } from "../../base/limits.js";
import { andThen, attempt, type MaybePromise, retrying } from "../../base/pending.js";
import type { OutputSettings, Serialized } from "../../output/settings.js";
import type { HostFunctions, ReadingHost } from "../../runtime/xslt/host.js";
import { loadDocumentAt } from "../../sources/documents.js";
import type { Location } from "../../sources/locations.js";
import { locateReference } from "../../sources/locations.js";
import type { Session } from "../../sources/session.js";
import type { Tracer } from "../../trace/tracer.js";
import { decodeText } from "../../xml/read/decode.js";
import type { Tree } from "../../xml/tree.js";
import type { Executable } from "../stages/executable.js";
import type { ResultFiles } from "./files.js";

export const DEFAULT_LOCALE = "en-US";

/** What the stages of one transform share. */
export interface PipelineState {
  readonly session: Session;
  readonly locale: string;
  readonly isLocaleChosen?: boolean;
  readonly stripWhitespace: boolean;
  readonly isStrict: boolean;
  /** The result goes into a page. */
  readonly isEmbedded: boolean;
  readonly adjustOutput?: (settings: OutputSettings) => OutputSettings;
  readonly files: ResultFiles;
  /** The principal document, which `document()` must find again under its URL. */
  readonly source: Tree;
  readonly onMessage: ((text: string) => void) | undefined;
  readonly warn: ((text: string) => void) | undefined;
  readonly tracer?: Tracer;
}

/** All that one running stylesheet can reach. */
export class StageHost implements ReadingHost {
  readonly limits: Limits;
  readonly deadline: Deadline;
  readonly locale: string;
  readonly isLocaleChosen: boolean | undefined;
  readonly stripWhitespace: boolean;
  readonly overlooksFlaws: boolean;
  readonly warn: ((text: string) => void) | undefined;
  private documents: Map<string, MaybePromise<Tree>> | undefined = undefined;

  constructor(
    private readonly run: PipelineState,
    private readonly stylesheet: Executable | undefined,
    readonly functions: HostFunctions,
  ) {
    this.limits = run.session.limits;
    this.deadline = run.session.deadline;
    this.locale = run.locale;
    this.isLocaleChosen = run.isLocaleChosen;
    this.stripWhitespace = run.stripWhitespace;
    this.overlooksFlaws = !run.isStrict;
    this.warn = run.warn;
  }

  get outputUrl(): string | undefined {
    return this.run.files.outputUrl;
  }

  locate(href: string, baseUrl: string): string {
    return locateReference(href, baseUrl, this.run.session.policy).url;
  }

  loadDocument(href: string, baseUrl: string): MaybePromise<Tree> {
    const { session, source } = this.run;
    this.documents ??= new Map([[source.source.url, source]]);
    const location = locateReference(href, baseUrl, session.policy);
    const url = href === "" ? baseUrl : location.url;
    const tree = this.documents.get(url) ?? this.stylesheet?.moduleAt(url, session) ?? this.read(location);
    this.documents.set(location.url, tree);
    return tree;
  }

  loadText(href: string, baseUrl: string, encoding?: string): MaybePromise<string> {
    const { session } = this.run;
    return andThen(session.read(locateReference(href, baseUrl, session.policy)), ({ content, charset }) =>
      typeof content === "string" ? content : retrying(() => decodeText(content, charset ?? encoding)),
    );
  }

  listCollection(href: string, baseUrl: string): MaybePromise<string[]> {
    return listCollection(href, baseUrl, this.run.session);
  }

  message(text: string): void {
    if (this.run.onMessage) this.run.onMessage(text);
    else this.warn?.(`xsl:message: ${text}`);
  }

  writeDocument(href: string, result: Serialized): void {
    this.run.files.addResult(href, result);
  }

  /** Browsers took a file that is not XML for a missing one, and stylesheets probe their CSS files that way. */
  private read(location: Location): MaybePromise<Tree> {
    const { session } = this.run;
    if (session.policy.siteUrl === undefined || location.path === undefined) return loadDocumentAt(location, session);
    return attempt(
      () => loadDocumentAt(location, session),
      (error) => {
        throw error instanceof XmlTransformError && error.code === "xml-syntax" ? missingError(error.message) : error;
      },
    );
  }
}
