import { XmlTransformError } from "../../base/errors.js";
import { andThen, type MaybePromise } from "../../base/pending.js";
import { toText, type Value } from "../../runtime/xpath/values.js";
import type { HostFunction, ReadingHost } from "../../runtime/xslt/host.js";
import type { TreeNode } from "../../xml/tree.js";
import { blame, CallbackFailure, endsTheJob, toError } from "../failures.js";
import { REFUSED } from "../process/wire.js";
import type { Prepared } from "../rewrite/prepare.js";
import { fromSaxonUrl } from "../saxon-urls.js";
import { findFunction, hasFunction } from "./functions.js";
import { runJob } from "./pool.js";
import type { Answer, Job, Question, SaxonFailure, Sequence } from "./protocol.js";
import { recovering } from "./recovering.js";
import { Resources } from "./resources.js";
import { SharedTrees } from "./shared-trees.js";

/** What is known of the stylesheet or expression that a job runs. */
export type JobCode = Pick<Prepared, "sites" | "elementsByLine" | "provenance" | "catchesErrors">;

/** The codes with which saxon-js reports that a read or a call of JavaScript failed. */
const AFTER_REFUSAL = /^(?:SXJS|FODC000[24-6])/;

/**
 * Runs one job in the saxon process, and answers its questions until it ends: reads, extension calls and messages.
 *
 * An error cannot cross to the process. When an answer fails, the error stays here and the process is only refused.
 * saxon-js then recovers, as in `xsl:try`, or fails in words of its own, for which the kept error is thrown instead.
 */
export class JobRunner {
  readonly trees: SharedTrees;
  private readonly resources: Resources;
  private readonly functions: Map<number, HostFunction> = new Map();
  private lastRefusal: { error: unknown; endsTheJob: boolean } | undefined = undefined;
  /** The instruction that last said that it was starting, since saxon-js knows no line for it. */
  private announced: TreeNode | undefined = undefined;

  constructor(
    protected readonly host: ReadingHost,
    protected readonly code: JobCode,
    private readonly start: TreeNode,
  ) {
    this.resources = new Resources(host, code.provenance, code.sites);
    this.trees = new SharedTrees(host, start.tree, (url) => this.resources.note(url));
  }

  async run(job: Job): Promise<unknown> {
    const outcome = await runJob(job, (question) => this.answerOrRefuse(question), this.host);
    if (this.lastRefusal?.endsTheJob) throw this.lastRefusal.error;
    if (outcome.kind === "failed") throw this.errorFor(outcome.failure);
    // Without xsl:try, what recovered from an outage was a doc-available() made up at run time, which took it for a no.
    const [outage] = this.resources.outages;
    if (outage !== undefined && !this.code.catchesErrors) throw outage;
    return outcome.value;
  }

  protected answer(question: Question): MaybePromise<unknown> {
    switch (question.kind) {
      case "read":
        return this.read(fromSaxonUrl(question.url));
      case "collection":
        return this.resources.listCollection({ href: fromSaxonUrl(question.url), base: this.start.tree.source.url });
      case "message":
        try {
          return this.host.message(question.text);
        } catch (thrown) {
          throw new CallbackFailure(thrown);
        }
      case "call": {
        const args = question.args.map((sequence) => this.trees.receive(sequence));
        return andThen(
          this.answerCall(question.site, args),
          (value): Sequence => (Array.isArray(value) ? { items: value } : this.trees.send(value)),
        );
      }
      default:
        return undefined;
    }
  }

  /** Answers a call that the rewrite put into the stylesheet. */
  protected answerCall(siteNumber: number, args: Value[]): MaybePromise<Value | string[]> {
    const site = this.code.sites[siteNumber];
    switch (site?.kind) {
      case "call": {
        const call = this.functions.get(siteNumber) ?? findFunction(site, this.host);
        this.functions.set(siteNumber, call);
        return call(args, this.start.tree, this.start.node);
      }
      case "available":
        return hasFunction(site.uri, site.local, this.host);
      case "announce":
        this.announced = site.element;
        return toText(args[0]);
      case "locale":
        return this.host.isLocaleChosen ? this.host.locale : "";
      case "locate":
      case "document-available":
      case "text":
      case "text-available":
      case "collection":
      case "named-remotely":
        return this.resources.serve(site.kind, args.map(toText));
      default:
        throw new XmlTransformError("runtime", "The expression calls a function that is not meant for it.");
    }
  }

  private read(url: string): MaybePromise<string> {
    this.resources.syntaxError = undefined;
    return andThen(this.resources.read(url), (text) => {
      // If saxon-js wanted XML, it is about to fail on this text, and our reader says better why.
      const error = this.resources.syntaxError;
      if (error === undefined) this.announced = undefined;
      else this.lastRefusal = { error, endsTheJob: false };
      return text;
    });
  }

  private answerOrRefuse(question: Question): MaybePromise<Answer> {
    // Refusing lets the job unwind, which is much cheaper than starting another process.
    if (this.lastRefusal?.endsTheJob) return { refused: true };
    return recovering<Answer>(
      () => andThen(this.answer(question), (value) => ({ value })),
      (error) => {
        if (error instanceof XmlTransformError && question.kind === "call")
          blame(error, this.code.sites[question.site]?.element);
        this.lastRefusal = { error, endsTheJob: endsTheJob(error) };
        return { refused: true };
      },
    );
  }

  private errorFor(failure: SaxonFailure): XmlTransformError {
    const code = failure.code ?? "";
    const isRefusal = AFTER_REFUSAL.test(code) || failure.message.includes(REFUSED);
    const kept = isRefusal ? (this.lastRefusal?.error as XmlTransformError | undefined) : undefined;
    const error = kept ?? toError(failure, /^X.ST/.test(code) ? "stylesheet" : "runtime");
    const announced = kept !== undefined || error.code === "terminated" ? this.announced : undefined;
    return blame(error, announced ?? this.code.elementsByLine[failure.line ?? 0]);
  }
}
