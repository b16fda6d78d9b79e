import { randomUUID } from "node:crypto";
import { excerpt, XmlTransformError } from "../base/errors.js";
import { type MaybePromise, retrying } from "../base/pending.js";
import { Serializer } from "../output/serializer.js";
import type { OutputSettings } from "../output/settings.js";
import type { Sink } from "../output/sink.js";
import { toText, type Value } from "../runtime/xpath/values.js";
import type { ReadingHost } from "../runtime/xslt/host.js";
import type { Invocation } from "../runtime/xslt/program.js";
import { expandQName } from "../stylesheet/elements.js";
import { Tree, type TreeNode } from "../xml/tree.js";
import { JobRunner } from "./bridge/job-runner.js";
import type { Events, Question, Sequence } from "./bridge/protocol.js";
import { replay } from "./bridge/replay.js";
import { withOwnErrors } from "./failures.js";
import { type Format, type Outputs, withAttributes } from "./output.js";
import type { Prepared } from "./rewrite/prepare.js";
import { forDeclaredType } from "./rewrite/static-params.js";
import { toSaxonUrl } from "./saxon-urls.js";

export interface SaxonStylesheet extends Omit<Prepared, "texts"> {
  /** Names the SEF by its content. */
  readonly key: string;
  readonly sef: string;
  /** The main module first. */
  readonly modules: readonly Tree[];
  readonly outputs: Outputs;
  /** The global `xsl:param` elements, by expanded name. */
  readonly parameters: ReadonlyMap<string, TreeNode>;
}

interface Result {
  readonly format: Format;
  readonly content: Events | string;
}

/** Made while the module loads, since a render that asks for randomness cannot be prerendered. */
const RAW_MARKER = `raw-${randomUUID()}`;

function write<S extends Sink>(
  { format, content }: Result,
  createSink: (settings: OutputSettings) => S,
): MaybePromise<S> {
  return retrying(() => {
    const sink = createSink(format.settings);
    if (typeof content === "string") sink.text(content);
    else replay(content, sink, { ...format, rawMarker: RAW_MARKER });
    return sink;
  });
}

/** A job that also writes result documents. */
class Transformation extends JobRunner {
  /** Set by an `xsl:result-document` with no href. */
  principal: Result | undefined = undefined;
  private readonly opened: Map<string, { href: string; format: Format }> = new Map();

  constructor(
    private readonly stylesheet: SaxonStylesheet,
    host: ReadingHost,
    start: TreeNode,
  ) {
    super(host, stylesheet, start);
  }

  protected override answer(question: Question): MaybePromise<unknown> {
    if (question.kind === "sef") return this.stylesheet.sef;
    if (question.kind === "serializes") return this.opened.get(question.url)?.format.isSerializedBySaxon;
    return question.kind === "result" ? this.save(question.url, question.result) : super.answer(question);
  }

  protected override answerCall(number: number, args: Value[]): MaybePromise<Value | string[]> {
    const site = this.code.sites[number];
    if (site?.kind === "raw-marker") return RAW_MARKER;
    if (site?.kind !== "result-document") return super.answerCall(number, args);
    const { outputs } = this.stylesheet;
    const element = site.element as TreeNode;
    const attributes = new Map(site.attributes.map((name, index) => [name, toText(args[index])]));
    const named = outputs.definitions.get(expandQName(attributes.get("format") ?? "", element));
    const url = `file:///result/${this.opened.size}`;
    this.opened.set(url, {
      href: attributes.get("href") ?? "",
      format: outputs.format(withAttributes(named, attributes, element)),
    });
    return url;
  }

  private save(url: string, content: Events | string): MaybePromise<void> {
    const { host } = this;
    const opened = this.opened.get(url);
    if (opened === undefined)
      throw new XmlTransformError("runtime", "Only the stylesheet itself can write result documents.");
    const result = { format: opened.format, content };
    if (opened.href === "") {
      if (this.principal !== undefined) throw writtenTwice();
      this.principal = result;
      return;
    }
    const finish = (serializer: Serializer): void => host.writeDocument(opened.href, serializer.finish());
    const written = write(result, (settings) => new Serializer(settings, host.limits));
    return written instanceof Promise ? written.then(finish) : finish(written);
  }
}

function writtenTwice(): XmlTransformError {
  return new XmlTransformError("runtime", "The principal result is written twice. Give xsl:result-document an href.");
}

function sendParams(
  params: ReadonlyMap<string, Value>,
  { parameters }: SaxonStylesheet,
  { trees }: JobRunner,
  host: ReadingHost,
): [string, Sequence][] {
  return [...params].flatMap(([name, value]): [string, Sequence][] => {
    const declared = parameters.get(name);
    if (declared === undefined) {
      host.warn?.(`The parameter ${excerpt(name)} is not declared. Add a top-level xsl:param, or check its spelling.`);
      return [];
    }
    return [[name, trees.send(forDeclaredType(value, declared.tree.attributeValue(declared.node, "as")))]];
  });
}

/** The context of extension calls where there is no document. */
function emptyDocument({ modules: [main] }: SaxonStylesheet): TreeNode {
  const tree = new Tree({ ...main.source, text: "" });
  tree.close(0);
  return { tree, node: 0 };
}

/** With no document, the transform starts at `initialTemplate`, or else at `xsl:initial-template` (XSLT 3.0, 2.3.4). */
export function transformWithSaxon<S extends Sink>(
  stylesheet: SaxonStylesheet,
  document: TreeNode | undefined,
  params: ReadonlyMap<string, Value>,
  host: ReadingHost,
  createSink: (settings: OutputSettings) => S,
  { initialTemplate, initialMode }: Invocation = {},
): Promise<S> {
  return withOwnErrors("runtime", async () => {
    const start = document ?? emptyDocument(stylesheet);
    const { key, outputs, stripsSpace, sites } = stylesheet;
    const format = outputs.format(outputs.definitions.get(""));
    const transformation = new Transformation(stylesheet, host, start);
    const content = (await transformation.run({
      kind: "transform",
      key,
      start: transformation.trees.sendNodes(document ? [{ tree: document.tree, node: 0 }, document] : []),
      initialTemplate,
      initialMode,
      numbersNodesFirst: stripsSpace && sites.some(({ kind }) => kind === "call"),
      baseUrl: toSaxonUrl(start.tree.source.url),
      params: sendParams(params, stylesheet, transformation, host),
      serialize: format.isSerializedBySaxon,
    })) as Events | string;
    const { principal } = transformation;
    if (principal !== undefined && typeof content !== "string" && content.length > 0) throw writtenTwice();
    return write(principal ?? { format, content }, createSink);
  });
}
