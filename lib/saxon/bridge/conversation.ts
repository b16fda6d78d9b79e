import { XmlTransformError } from "../../base/errors.js";
import type { MaybePromise } from "../../base/pending.js";
import { markupOf } from "../../output/markup.js";
import { expandedName, NO_NAMESPACES } from "../../xml/names.js";
import { stripAllSpace } from "../../xml/strip-space.js";
import type { Tree, TreeNode } from "../../xml/tree.js";
import type { LibraryFunction } from "../../xpath/library.js";
import { toBoolean, toNodeSet, toNumber, toText, type Value, type ValueType } from "../../xpath/values.js";
import type { HostFunction } from "../../xslt/host.js";
import { standardLibrary } from "../../xslt/library/standard-library.js";
import { blame, toError } from "../failures.js";
import { disguise, type HostCallSite, undisguise } from "../rewrite/rewrite-calls.js";
import type { SaxonHost } from "../saxon-host.js";
import { runJob } from "./pool.js";
import type { Answer, Job, Question, Sequence } from "./protocol.js";
import { SharedTrees } from "./shared-trees.js";

const CONVERSIONS: Readonly<Record<ValueType, (value: Value) => Value>> = {
  string: toText,
  number: toNumber,
  boolean: toBoolean,
  "node-set": toNodeSet,
  any: (value) => value,
};

/** What `xsl:try` and `doc-available` may not swallow. */
function endsEverything(error: unknown): boolean {
  return !(error instanceof XmlTransformError) || ["timeout", "limit", "aborted"].includes(error.code);
}

function settle<T, U>(
  attempt: () => MaybePromise<T>,
  succeed: (value: T) => U,
  fail?: (error: unknown) => U,
): MaybePromise<U> {
  let value: MaybePromise<T>;
  try {
    value = attempt();
  } catch (error) {
    if (fail === undefined) throw error;
    return fail(error);
  }
  return value instanceof Promise ? value.then(succeed, fail) : succeed(value);
}

/** Answers what saxon-js asks in the course of one job. */
export class Conversation {
  readonly trees: SharedTrees;
  private readonly functions: Map<number, HostFunction> = new Map();
  /** The last question that could not be answered. saxon-js reports it in words of its own, or recovers from it. */
  private refusal: { error: unknown } | undefined = undefined;

  private announced: TreeNode | undefined = undefined;

  constructor(
    protected readonly host: SaxonHost,
    protected readonly sites: readonly HostCallSite[],
    private readonly start: TreeNode,
  ) {
    this.trees = new SharedTrees(host.limits, start.tree.source.url);
  }

  async hold(job: Job, elementsByLine: readonly (TreeNode | undefined)[] = []): Promise<unknown> {
    const outcome = await runJob(job, (question) => this.reply(question), this.host);
    const { refusal } = this;
    if (refusal !== undefined && endsEverything(refusal.error)) throw refusal.error;
    if (outcome.kind === "done") return outcome.value;
    const { failure } = outcome;
    const isOurs =
      refusal !== undefined &&
      (/^(?:SXJS|FODC000[24-6])/.test(failure.code ?? "") || failure.message.includes("The application refused."));
    const error = isOurs
      ? (refusal.error as XmlTransformError)
      : toError(failure, /^X.ST/.test(failure.code ?? "") ? "stylesheet" : "runtime");
    const isAnnounced = isOurs || error.code === "terminated";
    throw blame(error, (isAnnounced ? this.announced : undefined) ?? elementsByLine[failure.line ?? 0]);
  }

  protected answer(question: Question): MaybePromise<unknown> {
    if (question.kind === "read") return this.read(undisguise(question.url));
    if (question.kind === "collection")
      return this.host.listCollection(undisguise(question.url), this.start.tree.source.url);
    if (question.kind === "message") return this.host.message(question.text);
    if (question.kind !== "call") return undefined;
    const args = question.args.map((sequence) => this.trees.receive(sequence));
    return settle(
      () => this.serve(question.site, args),
      (value): Sequence => (Array.isArray(value) ? { items: value } : this.trees.send(value)),
    );
  }

  protected serve(number: number, args: Value[]): MaybePromise<Value | string[]> {
    const { host } = this;
    const site = this.sites[number];
    if (site?.kind === "call") {
      const call = this.functions.get(number) ?? this.findFunction(site);
      this.functions.set(number, call);
      return call(args, this.start.tree, this.start.node);
    }
    if (site?.kind === "available")
      return host.functions.has(site.uri, site.local) || standardLibrary.has(expandedName(site.uri, site.local));
    if (site?.kind === "announce") {
      this.announced = site.element;
      return toText(args[0]);
    }
    if (site?.kind === "locale") return host.locale;
    const [href, baseUrl, encoding, onlyAsks] = args.map(toText);
    if (site?.kind === "locate") return disguise(host.locate(undisguise(href), undisguise(baseUrl)));
    if (site?.kind === "collection") return host.listCollection(undisguise(href), undisguise(baseUrl));
    if (site?.kind !== "text")
      throw new XmlTransformError("runtime", "The expression calls a function that is not meant for it.");
    const load = (): MaybePromise<string> =>
      host.loadText(undisguise(href), undisguise(baseUrl), encoding || undefined);
    if (onlyAsks === undefined) return load();
    const isMissing = (error: unknown): boolean => {
      if (endsEverything(error)) throw error;
      return false;
    };
    return settle(load, () => true, isMissing);
  }

  private reply(question: Question): MaybePromise<Answer> {
    // Refusing lets the job unwind, which is much cheaper than starting another process.
    if (this.refusal !== undefined && endsEverything(this.refusal.error)) return { refused: true };
    const refuse = (error: unknown): Answer => {
      const element = question.kind === "call" ? this.sites[question.site]?.element : undefined;
      this.refusal = { error: error instanceof XmlTransformError ? blame(error, element) : error };
      return { refused: true };
    };
    return settle(
      () => this.answer(question),
      (value): Answer => ({ value }),
      refuse,
    );
  }

  /** saxon-js gets what our reader made of the document, so entities, encodings and limits work as they do elsewhere. */
  private read(url: string): MaybePromise<string> {
    const { host } = this;
    const toMarkup = (tree: Tree): string => {
      this.announced = undefined;
      return markupOf(host.stripWhitespace ? stripAllSpace({ tree, node: 0 }).tree : tree, 0);
    };
    // Calls that are made up at run time, as by xsl:evaluate, come here for plain text too.
    const readAsText = (error: unknown): MaybePromise<string> => {
      if (!(error instanceof XmlTransformError) || error.code !== "xml-syntax") throw error;
      this.refusal = { error };
      return settle(
        () => host.loadText(url, url),
        (text) => {
          if (text.trimStart().startsWith("<")) throw error;
          return text;
        },
      );
    };
    return settle<Tree, MaybePromise<string>>(
      () => host.loadDocument(url, url),
      toMarkup,
      readAsText,
    ) as MaybePromise<string>;
  }

  private findFunction({ uri, local, element }: Extract<HostCallSite, { uri: string }>): HostFunction {
    const { host } = this;
    const standard: LibraryFunction | undefined = standardLibrary.get(expandedName(uri, local));
    if (standard === undefined || host.functions.has(uri, local)) return host.functions.find(uri, local);
    const namespaces = element?.tree.scope(element.node) ?? NO_NAMESPACES;
    const { parameters, required = parameters.length } = standard;
    return (args, tree, node) => {
      if (args.length < required || args.length > parameters.length) {
        throw new XmlTransformError("stylesheet", `${local}() cannot take ${args.length} arguments.`);
      }
      const converted = args.map((value, index) => CONVERSIONS[parameters[index]](value));
      return standard.call({ environment: host, tree, node, namespaces }, ...(converted as never[]));
    };
  }
}
