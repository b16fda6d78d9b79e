// The final results of a transform: sections 25 and 26 of XSLT 3.0.

import { excerpt } from "../../../base/errors.js";
import type { Serializer } from "../../../output/serializer.js";
import type { OutputSettings } from "../../../output/settings.js";
import type { Sink } from "../../../output/sink.js";
import { settingsOf } from "../../../xpath/v3/functions/markup/markup-methods.js";
import type { SerializationParameters } from "../../../xpath/v3/functions/markup/parameters.js";
import { serialize } from "../../../xpath/v3/functions/markup/serialize.js";
import { fail } from "../../../xpath/v3/values/errors.js";
import { itemsOf } from "../../../xpath/v3/values/items.js";
import type { Run } from "../../runtime/run.js";
import { SequenceWriter, TreeWriter, type Writer } from "./writers.js";

function isForValues({ method }: SerializationParameters): boolean {
  return method === "json" || method === "adaptive";
}

/** One result while it is being written. */
export class OpenResult {
  readonly writer: Writer;

  constructor(
    readonly sink: Sink,
    private readonly parameters: SerializationParameters,
    private readonly run: Run,
  ) {
    const needsItems = isForValues(parameters) || parameters.itemSeparator !== undefined;
    this.writer = needsItems
      ? new SequenceWriter({ url: "", name: "the result", text: "" }, run.limits, false)
      : new TreeWriter(sink, false);
  }

  get isUsed(): boolean {
    const { writer } = this;
    return writer instanceof TreeWriter ? writer.isUsed : itemsOf((writer as SequenceWriter).value).length > 0;
  }

  finish(): Sink {
    const { writer, parameters, sink } = this;
    if (!(writer instanceof SequenceWriter)) return sink;
    if (isForValues(parameters)) {
      sink.text(serialize(writer.value, { ...parameters, environment: this.run.environment }));
      return sink;
    }
    const out = new TreeWriter(sink, false);
    for (const [index, item] of itemsOf(writer.value).entries()) {
      if (index > 0) out.text(parameters.itemSeparator ?? "");
      out.append(item);
    }
    return sink;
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
    private readonly unnamedFormat: SerializationParameters,
    private readonly run: Run,
    private readonly createSink: (settings: OutputSettings) => Sink,
  ) {}

  /** Where the first template writes. */
  get principal(): Writer {
    this.implicit ??= new OpenResult(this.createSink(settingsOf(this.unnamedFormat)), this.unnamedFormat, this.run);
    return this.implicit.writer;
  }

  open(href: string, parameters: SerializationParameters, outer: Writer): OpenResult {
    if (outer.isTemporary)
      fail("XTDE1480", "xsl:result-document cannot be used while a variable or a function is being evaluated.");
    if (this.written.has(href))
      fail("XTDE1490", `The result file ${excerpt(href)} is written twice. Give each its own path.`);
    this.written.add(href);
    this.hrefs.push(href);
    const settings = settingsOf(parameters);
    if (href !== "") return new OpenResult(this.run.openDocument(settings), parameters, this.run);
    this.explicit = new OpenResult(this.createSink(settings), parameters, this.run);
    return this.explicit;
  }

  close(href: string, result: OpenResult): void {
    this.hrefs.pop();
    if (href !== "") this.run.closeDocument(href, result.finish() as Serializer);
  }

  finish(): Sink {
    const { explicit, implicit } = this;
    if (explicit !== undefined && implicit?.isUsed)
      fail("XTDE1490", "The principal result is written twice: by xsl:result-document, and outside it.");
    return ((explicit ?? implicit) as OpenResult).finish();
  }
}
