// The final results of a transform: sections 25 and 26 of XSLT 3.0.

import { excerpt } from "../../../base/errors.js";
import type { Serializer } from "../../../output/serializer.js";
import type { OutputSettings } from "../../../output/settings.js";
import type { Sink } from "../../../output/sink.js";
import { settingsOf } from "../../xpath/v3/functions/markup/markup-methods.js";
import type { SerializationParameters } from "../../xpath/v3/functions/markup/parameters.js";
import { serialize } from "../../xpath/v3/functions/markup/serialize.js";
import { fail } from "../../xpath/v3/values/errors.js";
import { itemsOf, type Sequence } from "../../xpath/v3/values/items.js";
import type { Run } from "../run.js";
import type { ProgramSettings3 } from "./program.js";
import { SequenceWriter, TreeWriter, type Writer } from "./writers.js";

function isForValues({ method }: SerializationParameters): boolean {
  return method === "json" || method === "adaptive";
}

/** How `fn:transform` takes a stylesheet's results. */
export interface Delivery {
  /** It wants the items themselves. */
  readonly isRaw: boolean;
  /** These replace the stylesheet's own for the principal result. */
  readonly parameters: SerializationParameters;
  receive(href: string, sink: Sink, items: Sequence | undefined): void;
}

/** One result while it is being written. */
export class OpenResult {
  readonly writer: Writer;

  constructor(
    readonly sink: Sink,
    private readonly parameters: SerializationParameters,
    private readonly run: Run,
    private readonly delivery: Delivery | undefined,
  ) {
    const needsItems = delivery?.isRaw || isForValues(parameters) || parameters.itemSeparator !== undefined;
    this.writer = needsItems
      ? new SequenceWriter({ url: "", name: "the result", text: "" }, run.limits, false)
      : new TreeWriter(sink, false);
  }

  get isUsed(): boolean {
    const { writer } = this;
    return writer instanceof TreeWriter ? writer.isUsed : itemsOf((writer as SequenceWriter).value).length > 0;
  }

  finish(href: string): Sink {
    const { writer, sink, delivery } = this;
    const items = writer instanceof SequenceWriter ? writer.value : undefined;
    if (items !== undefined && !delivery?.isRaw) this.writeItems(items);
    delivery?.receive(href, sink, delivery.isRaw ? items : undefined);
    return sink;
  }

  private writeItems(items: Sequence): void {
    const { parameters, sink } = this;
    if (isForValues(parameters)) {
      sink.text(serialize(items, { ...parameters, environment: this.run.environment }));
      return;
    }
    const out = new TreeWriter(sink, false);
    for (const [index, item] of itemsOf(items).entries()) {
      if (index > 0) out.text(parameters.itemSeparator ?? "");
      out.append(item);
    }
  }
}

export class Results {
  /** The `href` of each result document that is being written, innermost last. */
  readonly hrefs: string[] = [];
  private readonly written: Set<string> = new Set();
  private implicit: OpenResult | undefined = undefined;
  /** From an `xsl:result-document` that has no `href`. */
  private explicit: OpenResult | undefined = undefined;

  constructor(
    private readonly settings: ProgramSettings3,
    private readonly run: Run,
    private readonly createSink: (settings: OutputSettings) => Sink,
    private readonly delivery: Delivery | undefined,
  ) {}

  /** Where the first template writes. */
  get principal(): Writer {
    const { serialization, isVersion1 } = this.settings;
    // Section 26: a stylesheet of version 1.0 never comes to the xhtml method by default.
    this.implicit ??= this.openPrincipal(serialization, isVersion1 ? { mayBeXhtml: false } : {});
    return this.implicit.writer;
  }

  open(href: string, parameters: SerializationParameters, outer: Writer): OpenResult {
    if (outer.isTemporary)
      fail("XTDE1480", "xsl:result-document cannot be used while a variable or a function is being evaluated.");
    if (this.written.has(href))
      fail("XTDE1490", `The result file ${excerpt(href)} is written twice. Give each its own path.`);
    this.written.add(href);
    this.hrefs.push(href);
    const { run, delivery } = this;
    if (href === "") {
      this.explicit = this.openPrincipal(parameters);
      return this.explicit;
    }
    const settings = settingsOf(parameters);
    return new OpenResult(delivery ? this.createSink(settings) : run.openDocument(settings), parameters, run, delivery);
  }

  close(href: string, result: OpenResult): void {
    this.hrefs.pop();
    if (href === "") return;
    const sink = result.finish(href);
    if (this.delivery === undefined) this.run.closeDocument(href, sink as Serializer);
  }

  finish(): Sink {
    const { explicit, implicit } = this;
    if (explicit !== undefined && implicit?.isUsed)
      fail("XTDE1490", "The principal result is written twice: by xsl:result-document, and outside it.");
    return ((explicit ?? implicit) as OpenResult).finish("");
  }

  private openPrincipal(own: SerializationParameters, changes: OutputSettings = {}): OpenResult {
    const parameters = this.delivery?.parameters ? { ...own, ...this.delivery.parameters } : own;
    return new OpenResult(
      this.createSink(Object.assign({}, settingsOf(parameters), changes)),
      parameters,
      this.run,
      this.delivery,
    );
  }
}
