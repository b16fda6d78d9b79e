// This folder finds, allows, reads and caches every resource. locations.ts says where one is, access.ts whether it may
// be read, and a `Session` does the reading for one call.

import { isUnchanged, readFile } from "#disk";
import { compareBytes, statOf } from "#platform";
import { project } from "#project";
import { Deadline } from "../base/deadline.js";
import { isMissing, XmlTransformError } from "../base/errors.js";
import { isControlFlow, messageOf } from "../base/failure.js";
import { type Limits, limitError } from "../base/limits.js";
import { describe, invalidOptions, isContent } from "../base/option-rules.js";
import { andThen, isThenable, type MaybePromise, onFirstUse, retrying } from "../base/pending.js";
import { byteLengthOf } from "../base/text/bytes.js";
import type { XmlInput } from "../xml/read/read-xml.js";
import { findBundled } from "./bundled-files.js";
import type { FileStamp } from "./disk/read-file.js";
import type { Location } from "./locations.js";
import { limitsOf, type Policy, policyOf, withSite } from "./policy.js";
import type { Fetched } from "./read-url.js";
import type { Catalog } from "./standard/catalog.js";
import type { Content, FetchOptions, ReadingOptions, Resolver } from "./types.js";
import { MOST_BYTES_COMPARED } from "./types.js";

/** One resource that went into a cached value, and how to tell that it is still the same. */
export type Input = { readonly location: Location } & (
  | { readonly from: "file"; readonly stamp: FileStamp }
  | { readonly from: "resolver"; readonly copy: XmlInput | undefined }
  | { readonly from: "build"; readonly content: Content }
  | { readonly from: "network"; copy: Fetched | undefined }
  | { readonly from: "nowhere" }
);

/** Gives the very same content each time, or nothing for a file that it does not have. */
export type Carrier = (location: Location) => MaybePromise<Content> | undefined;

const catalogs = onFirstUse(() => import("./standard/catalog.js"));

/** A resolver may reuse its buffer, so the cache compares against a copy. */
function copyOf<Read extends XmlInput>(input: Read): Read | undefined {
  const { content } = input;
  if (typeof content === "string") return input;
  return content.length > MOST_BYTES_COMPARED ? undefined : { ...input, content: new Uint8Array(content) };
}

function isSame(old: XmlInput | undefined, input: XmlInput): boolean {
  if (old === undefined || old.url !== input.url || old.charset !== input.charset) return false;
  if (old.content === input.content) return true;
  if (typeof old.content === "string" || typeof input.content === "string") return false;
  return compareBytes(old.content, input.content) === 0;
}

function resolverFailure(cause: unknown, { name }: Location): unknown {
  if ((cause instanceof XmlTransformError && !isMissing(cause)) || isControlFlow(cause)) return cause;
  return new XmlTransformError("not-found", `The resolver failed for ${name}: ${messageOf(cause)}`, { cause });
}

/** One call's view of the world: all of its reads go through here. */
export class Session {
  readonly limits: Limits;
  /** Only `enterSite` changes it. */
  policy: Policy;
  readonly deadline: Deadline;
  readonly resolver: Resolver | undefined;
  readonly fetchOptions: FetchOptions | undefined;
  readonly signal: AbortSignal | undefined;
  readonly dependencies: Set<string> = new Set();
  /** Inline content gets a tree of its own. Otherwise two parses of one text would be the same nodes only sometimes. */
  needsOwnTree: boolean = false;
  /** What the compiled modules of this call carry. */
  private readonly carriers: Carrier[] = [];
  private loadedCatalog: MaybePromise<Catalog> | undefined = undefined;
  private answers: Map<string, MaybePromise<XmlInput | undefined>> | undefined = undefined;
  private responses: Map<string, Promise<Fetched>> | undefined = undefined;

  constructor(
    options: ReadingOptions,
    readonly onDependency: ((path: string) => void) | undefined = project.onDependency,
  ) {
    this.limits = limitsOf(options.limits);
    this.policy = policyOf(options, this.limits);
    this.resolver = options.resolver ?? undefined;
    this.fetchOptions = options.fetchOptions ?? undefined;
    this.signal = options.signal ?? undefined;
    this.deadline = new Deadline(this.limits, this.signal);
    if (options.signal?.aborted) this.deadline.check();
  }

  /** Makes `/x.xsl` start at this folder for the rest of the call. */
  enterSite(siteUrl: string): void {
    this.policy = withSite(this.policy, siteUrl);
  }

  /** From here on, the call finds the files that a compiled module carries. */
  carry(carrier: Carrier): void {
    this.carriers.push(carrier);
  }

  dependOn(file: string): void {
    this.dependencies.add(file);
    this.onDependency?.(file);
  }

  /** Adds what it read, or looked for in vain, to `inputs`. */
  read(location: Location, inputs: Input[] = []): MaybePromise<XmlInput> {
    if (this.policy.catalogs.length === 0) return this.readUnmapped(location, inputs);
    return andThen(this.catalog(inputs), (catalog) =>
      this.readUnmapped(catalog?.locate(location.url) ?? location, inputs),
    );
  }

  /** The call's catalog, if it has one. Its files are added to `inputs`. */
  catalog(inputs: Input[]): MaybePromise<Catalog | undefined> {
    if (this.policy.catalogs.length === 0) return undefined;
    this.loadedCatalog ??= andThen(retrying(catalogs), ({ loadCatalog }) => loadCatalog(this));
    return andThen(this.loadedCatalog, (catalog) => {
      this.loadedCatalog = catalog;
      if (!inputs.includes(catalog.inputs[0])) inputs.push(...catalog.inputs);
      return catalog;
    });
  }

  /** `read` without the catalog. */
  readUnmapped(location: Location, inputs: Input[]): MaybePromise<XmlInput> {
    return andThen(
      this.readFromResolver(location, inputs),
      (answer) => answer ?? this.readBuiltIn(location, inputs) ?? this.readDirectly(location, inputs),
    );
  }

  readFromResolver(location: Location, inputs: Input[]): MaybePromise<XmlInput | undefined> {
    return andThen(this.ask(location), (answer) => {
      if (answer !== undefined) inputs.push({ location, from: "resolver", copy: copyOf(answer) });
      return answer;
    });
  }

  /** Whether reading `inputs` now, in this call, would give what it gave before. */
  areCurrent(inputs: readonly Input[], start: number = 0): MaybePromise<boolean> {
    for (let index = start; index < inputs.length; index++) {
      const input = inputs[index];
      const isCurrent =
        this.resolver === undefined
          ? this.isCurrent(input, undefined)
          : andThen(this.ask(input.location), (answer) => this.isCurrent(input, answer));
      if (isCurrent === false) return false;
      if (isCurrent !== true) return isCurrent.then((still) => still && this.areCurrent(inputs, index + 1));
    }
    return true;
  }

  checkSize(content: Content, name: string): void {
    const { maxInputBytes } = this.limits;
    // A character takes three bytes at most, so most strings need no measuring.
    if (content.length * 3 <= maxInputBytes) return;
    const size = byteLengthOf(content);
    if (size > maxInputBytes) throw limitError(`${name} has ${size} bytes`, "maxInputBytes", this.limits);
  }

  private isCurrent(input: Input, answer: XmlInput | undefined): MaybePromise<boolean> {
    if (input.from === "resolver") return answer !== undefined && isSame(input.copy, answer);
    if (answer !== undefined) return false;
    const builtIn = this.findBuiltIn(input.location);
    if (builtIn !== undefined || input.from === "build")
      return andThen(builtIn, (content) => input.from === "build" && content === input.content);
    if (input.from === "network") {
      return this.fetch(input.location, input.copy).then((response) => {
        if (!isSame(input.copy, response)) return false;
        // The same bytes may have come with a new ETag.
        input.copy = response;
        return true;
      });
    }
    const file = input.location.path;
    if (file === undefined) return true;
    this.onDependency?.(file);
    if (input.from !== "file") return statOf(file) === undefined;
    if (!isUnchanged(file, input.stamp)) return false;
    this.dependencies.add(file);
    return true;
  }

  private findBuiltIn(location: Location): MaybePromise<Content> | undefined {
    for (const carrier of this.carriers) {
      const content = carrier(location);
      if (content !== undefined) return content;
    }
    return findBundled(location, this.policy)?.content();
  }

  private readBuiltIn(location: Location, inputs: Input[]): MaybePromise<XmlInput> | undefined {
    const { url, name } = location;
    const found = this.findBuiltIn(location);
    if (found === undefined) return undefined;
    return andThen(found, (content) => {
      this.checkSize(content, name);
      inputs.push({ location, from: "build", content });
      return { content, url, name };
    });
  }

  private readDirectly(location: Location, inputs: Input[]): MaybePromise<XmlInput> {
    const { path: file, url, name } = location;
    if (file === undefined) {
      return this.fetch(location).then((response) => {
        inputs.push({ location, from: "network", copy: copyOf(response) });
        return response;
      });
    }
    try {
      const { content, stamp } = readFile(file, location, this.policy, this.limits);
      inputs.push({ location, from: "file", stamp });
      this.dependOn(file);
      return { content, url, name };
    } catch (error) {
      inputs.push({ location, from: "nowhere" });
      if ((error as XmlTransformError).code !== "access-denied") this.onDependency?.(file);
      throw error;
    }
  }

  private fetch(location: Location, earlier?: Fetched): Promise<Fetched> {
    this.responses ??= new Map();
    const response =
      this.responses.get(location.url) ??
      import("./read-url.js").then(({ readUrl }) => readUrl(location, this, earlier));
    this.responses.set(location.url, response);
    return response;
  }

  /** The resolver hears of each URL once per call. */
  private ask(location: Location): MaybePromise<XmlInput | undefined> {
    const { resolver } = this;
    if (resolver === undefined) return undefined;
    this.answers ??= new Map();
    const { answers } = this;
    const { url, name } = location;
    if (answers.has(url)) return answers.get(url);
    const accept = (content: unknown): XmlInput | undefined => {
      let answer: XmlInput | undefined;
      if (isContent(content)) {
        this.checkSize(content, name);
        answer = { content, url, name };
      } else if (content !== undefined && content !== null) {
        throw invalidOptions(
          `The resolver must give a string, bytes or undefined, but gave ${describe(content)} for ${name}.`,
        );
      }
      answers.set(url, answer);
      return answer;
    };
    const fail = (cause: unknown): never => {
      throw resolverFailure(cause, location);
    };
    try {
      const given = resolver(url);
      if (!isThenable(given)) return accept(given);
      const answer = this.deadline.race(given).then(accept, fail);
      answers.set(url, answer);
      return answer;
    } catch (cause) {
      return fail(cause);
    }
  }
}
