// This folder is what the generated code of a stylesheet calls while it runs: documents, sorting, numbering and the
// call stack. A `Run` holds the state of one attempt at a transform.

import { FUEL_PER_FOREIGN_CALL, meter } from "../../base/deadline.js";
import { noted } from "../../base/error-notes.js";
import { excerpt, formatLocation, XmlTransformError } from "../../base/errors.js";
import { compilerMissing } from "../../base/no-compiler.js";
import type { Steps } from "../../base/pacer.js";
import { andThen, type MaybePromise } from "../../base/pending.js";
import { didYouMean } from "../../base/text/suggest.js";
import { Fragment } from "../../output/fragment.js";
import { loadEncoding, type Serializer } from "../../output/serializer.js";
import type { OutputSettings } from "../../output/settings.js";
import { createSerializer } from "../../output/v3/v3-serializer.js";
import { isQName, type NamespaceScope } from "../../xml/names.js";
import type { Tree, TreeNode } from "../../xml/tree.js";
import type { Place } from "../place.js";
import { locationOf } from "../place.js";
import { Evaluation } from "../xpath/evaluation.js";
import type { CallContext, LibraryFunction } from "../xpath/library.js";
import { NodeSet } from "../xpath/node-set.js";
import type { ValueIndex } from "../xpath/value-index.js";
import { FRAGMENT_IS_NO_NODE_SET, toNodeSet, type Value } from "../xpath/values.js";
import { CallStack, type Frame, isFrame } from "./call-stack.js";
import type { CurrentRule } from "./current-rule.js";
import type { Execution } from "./execution.js";
import type { HostFunction } from "./host.js";
import type { Journal } from "./journal.js";
import { DEFAULT_DECIMAL_FORMAT } from "./numbers/format-number.js";
import type { DecimalFormat } from "./numbers/number-picture.js";
import type { Pace } from "./pace.js";
import type { Linkable } from "./program.js";
import { Redirects } from "./redirects.js";
import { badName, expandArgument, isInstructionTarget } from "./result-names.js";

/** A call of one of the application's functions. */
export interface HostCall {
  readonly uri: string;
  readonly local: string;
  /** In XPath 3.1, the standard's error if there turns out to be no such function. */
  readonly codeIfMissing?: string;
}

/** One attempt at a transform: the `run` of generated code. */
export class Run extends Evaluation {
  readonly start: TreeNode;
  /** Passes the current rule to the template that is about to start. It is kept only under `tracksRule`. */
  rule: CurrentRule | null | undefined = null;
  protected readonly journal: Journal;
  private readonly underWay: Set<object> = new Set();
  private readonly hostFunctions: Map<HostCall, HostFunction> = new Map();
  private readonly treeNumbers: WeakMap<Tree, number> = new WeakMap();
  private redirected: Redirects | undefined = undefined;
  private treesNumbered: number = 0;
  private pace: Pace | undefined = undefined;
  private briefSize: number = 0;
  /** Generators are running inside a plain function, so they cannot pause either. */
  private isNested: boolean = false;

  /** `globals` has a slot for each global variable, which is undefined until it is evaluated. */
  constructor(
    protected readonly execution: Execution,
    readonly globals: unknown[],
  ) {
    super(execution.host);
    this.start = execution.start;
    this.journal = execution.journal;
  }

  /** Without this, as for a single expression, the run never pauses. */
  paced(pace: Pace): this {
    this.pace = pace;
    this.briefSize = pace.briefSize;
    return this;
  }

  override check(): void {
    this.deadline.check();
    if (this.pace?.overruns()) this.journal.requireResumable();
  }

  /** Generators ask this in place of `check`. */
  mustPause(): boolean {
    const { pace } = this;
    if (pace === undefined || this.isNested) {
      if (meter.fuel < 0) this.check();
      return false;
    }
    if (meter.fuel >= 0) return pace.isOverdue;
    this.deadline.check();
    return pace.isDue;
  }

  get isOverdue(): boolean {
    return this.pace?.isOverdue === true;
  }

  pause(): Promise<void> | undefined {
    return this.pace?.pause();
  }

  *pausingIn(steps: Steps<unknown>): Frame {
    for (let step = steps.next(); ; step = steps.next()) {
      if (step.done) return step.value;
      meter.fuel = -1;
      if (this.mustPause()) yield this.pause() as Promise<void>;
    }
  }

  /** Whether a generator may call a plain function for this focus, which in XSLT 3.0 need not be a node. */
  isBrief(tree: Tree | null | undefined, node: number): boolean {
    return this.briefSize > 0 && (!tree || tree.ends[node] - node < this.briefSize);
  }

  /** Marks a variable or key as being worked out, so that a circular definition is found. */
  begin(definition: object, description: string): void {
    if (this.underWay.has(definition)) this.fail(`${description} is defined in terms of itself.`);
    this.underWay.add(definition);
  }

  end(definition: object): void {
    this.underWay.delete(definition);
  }

  /** The variable may be read again, since an error can be held back. That is no circle. */
  failedGlobal(definition: object, error: unknown): unknown {
    this.end(definition);
    return error instanceof XmlTransformError ? noted(error, { isOfGlobal: true }) : error;
  }

  /** Carries a call on in the resumable form, for a function item or when the native stack is nearly used up. */
  goDeeper(frame: unknown): unknown {
    if (!isFrame(frame)) return frame;
    const stack = new CallStack(frame);
    const { briefSize, isNested } = this;
    this.briefSize = 0;
    this.isNested = true;
    try {
      // The journal starts the transform again rather than let a promise get this far.
      stack.advance();
    } finally {
      this.briefSize = briefSize;
      this.isNested = isNested;
    }
    return stack.result;
  }

  keyIndex(key: Linkable, tree: Tree): ValueIndex | undefined {
    return (this.memo(key).get(tree) ?? tree.derived?.get(key)) as ValueIndex | undefined;
  }

  /** An index that depends on nothing but the tree stays with it, for later transforms of a cached document. */
  keepKeyIndex(key: Linkable, tree: Tree, index: ValueIndex, outlivesRun: boolean): ValueIndex {
    if (outlivesRun) {
      tree.derived ??= new WeakMap();
      tree.derived.set(key, index);
    }
    return this.memo(key).set(tree, index);
  }

  /** For an error that asp:Xml or libxslt went on past: under `strict` it is thrown, and otherwise it is a warning. */
  overlook(reason: string, at: Place): void {
    const { host, overlooked } = this.execution;
    if (!host.overlooksFlaws) this.fail(reason);
    const id = "tree" in at ? `${at.tree.serial} ${at.node}` : formatLocation(at);
    if (host.warn === undefined || overlooked.has(id)) return;
    overlooked.add(id);
    host.warn(new XmlTransformError("runtime", reason, locationOf(at)).message);
  }

  /** A key that is not declared finds nothing, as in libxslt. */
  keyNamed(keys: ReadonlyMap<string, Linkable>, name: string, at: Place): Linkable | undefined {
    if (!keys.has(name))
      this.overlook(`There is no key named ${excerpt(name)}.${didYouMean(name, keys.keys()) || " Declare it."}`, at);
    return keys.get(name);
  }

  /** Expands a name that a function got as a string. libxslt takes what is no name as it stands. */
  nameIn(text: string, namespaces: NamespaceScope, at: Place): string {
    if (isQName(text) || text.includes(":")) return expandArgument(text, namespaces);
    this.overlook(`Found ${excerpt(text)} where a name is expected.`, at);
    return text;
  }

  /** The argument of `count()`, `sum()` or a function of names, where libxslt takes a fragment for its root. */
  nodesIn(value: Value, at: Place): NodeSet {
    if (!(value instanceof Fragment)) return toNodeSet(value);
    this.overlook(FRAGMENT_IS_NO_NODE_SET, at);
    return new NodeSet(value.toTree(), [0]);
  }

  /** asp:Xml leaves out a processing instruction whose name is none. */
  isInstructionName(name: string, at: Place): boolean {
    if (!isInstructionTarget(name)) this.overlook(badName("a processing instruction", name).reason, at);
    return isInstructionTarget(name);
  }

  decimalFormat(decimalFormats: ReadonlyMap<string, DecimalFormat>, name: string): DecimalFormat {
    const format = decimalFormats.get(name) ?? (name === "" ? DEFAULT_DECIMAL_FORMAT : undefined);
    return (
      format ?? this.fail(`There is no decimal format named ${excerpt(name)}. Declare it with xsl:decimal-format.`)
    );
  }

  /** Trees are numbered as they are first asked about, so the same transform always gives the same ids. */
  generateId(tree: Tree, node: number): string {
    if (tree === this.start.tree) return `id${node}`;
    let number = this.treeNumbers.get(tree);
    if (number === undefined) {
      number = ++this.treesNumbered;
      this.treeNumbers.set(tree, number);
    }
    return `id${node}t${number}`;
  }

  /** What a built-in rule of XSLT 1.0 hands on of the parameters that it was given. */
  forwarded(args: unknown): unknown {
    return this.execution.invocation.forwardsParameters ? args : null;
  }

  /** A compiled module has reached something that only the compiler can run. The next attempt has one, if any is at hand. */
  needCompiler(what: string): never {
    if (this.execution.invocation.module?.hasCompiler) this.journal.requireResumable();
    throw compilerMissing(what);
  }

  hasHostFunction(uri: string, local: string): boolean {
    return this.execution.host.functions.has(uri, local);
  }

  callHost(site: HostCall, args: Value[], tree: Tree, node: number): MaybePromise<Value> {
    const { journal } = this;
    let found = this.hostFunctions.get(site);
    if (found === undefined) {
      found = this.findHostFunction(site);
      this.hostFunctions.set(site, found);
    }
    if (found.seesNodes !== undefined) this.release(args, found.seesNodes === "context" ? tree : undefined);
    meter.fuel -= FUEL_PER_FOREIGN_CALL;
    const call = found;
    return journal.once(() => {
      const result = call(args, tree, node);
      return typeof result === "object" ? andThen(result, (value) => this.execution.documents.admit(value)) : result;
    });
  }

  private findHostFunction({ uri, local, codeIfMissing }: HostCall): HostFunction {
    try {
      return this.execution.host.functions.find(uri, local);
    } catch (error) {
      throw error instanceof XmlTransformError ? noted(error, { standardCode: codeIfMissing }) : error;
    }
  }

  /**
   * Called before nodes go to the application, which may keep them or give them back later. If the transform started
   * again after that, it would build its temporary trees a second time, and those nodes would belong to trees that it no
   * longer has. So if one of them is from a temporary tree, the transform starts again now, in the form that never does.
   */
  private release(args: readonly Value[], contextTree: Tree | undefined): void {
    const { documents } = this.execution;
    let hasOwn = contextTree !== undefined && documents.releasesOwn(contextTree);
    for (const value of args) {
      if (typeof value !== "object" || (value instanceof NodeSet && value.nodes.length === 0)) continue;
      const trees = value instanceof NodeSet ? (value.trees ?? [value.tree]) : [value.toTree()];
      for (const tree of trees) if (documents.releasesOwn(tree)) hasOwn = true;
    }
    if (hasOwn) this.journal.requireResumable();
  }

  callVolatile({ call }: LibraryFunction, context: CallContext, ...args: never[]): MaybePromise<Value> {
    return this.journal.once(() => call(context, ...args));
  }

  document(references: Value, base: NodeSet | undefined, ownUrl: string, at: Place): MaybePromise<NodeSet> {
    if (base?.nodes.length === 0) {
      this.overlook("The second argument of document() is empty, so it gives no base URL.", at);
      return base;
    }
    return this.journal.once(() => this.execution.documents.load(references, base, ownUrl));
  }

  message(text: string, terminates: boolean = false): void {
    this.journal.once(() => void this.execution.host.message(text));
    if (terminates) throw new XmlTransformError("terminated", `The stylesheet stopped the transform: ${text.trim()}`);
  }

  loadEncoding(settings: OutputSettings): MaybePromise<unknown> {
    return this.journal.once(() => loadEncoding(settings));
  }

  openDocument(settings: OutputSettings): Serializer {
    return createSerializer(settings, this.limits);
  }

  get redirects(): Redirects {
    this.redirected ??= new Redirects(() => this.openDocument(this.execution.settings.output));
    return this.redirected;
  }

  /** The last thing that a transform does. */
  finish(): void {
    for (const [href, file] of this.redirected?.files ?? []) this.closeDocument(href, file);
  }

  closeDocument(href: string, serializer: Serializer): void {
    this.journal.once(() => this.execution.host.writeDocument(href, serializer.finish()));
  }
}
