// A serializer that notes where in its text each node stands. It writes a start tag only when the next node comes, and
// calls itself for tags of its own, so an origin is taken at the outermost call and kept until the tag is written.
import type { Limits } from "../base/limits.js";
import { markupFor, type NameMarkup } from "../output/html-names.js";
import type { OpenElement } from "../output/open-element.js";
import { Serializer } from "../output/serializer.js";
import type { OutputSettings, Serialized } from "../output/settings.js";
import type { LiteralElement } from "../output/sink.js";
import { serializerClassFor, V3Serializer } from "../output/v3/v3-serializer.js";
import type { NamespaceScope, QName } from "../xml/names.js";
import type { Moment } from "./moments.js";
import { Insertions, Parts } from "./parts.js";
import type { Recorder } from "./recorder.js";

type TracedSerializerClass = new (
  settings: OutputSettings,
  limits: Limits,
  recorder: Recorder,
  onFinish: (parts: Parts) => void,
) => Serializer;

/** Notes the characters of a chunk that became references. `start` is the chunk's offset. */
function addReferences(references: Insertions, start: number, plain: string, written: string): void {
  let added = 0;
  for (const { 0: character, index } of plain.matchAll(/[^\0-\x7F]/gu)) {
    if (written[index + added] !== "&") continue;
    const longer = written.indexOf(";", index + added) + 1 - (index + added) - character.length;
    // Between a start at the character and an end after it.
    references.add(start + index + 0.5, longer);
    added += longer;
  }
}

function traced(Base: typeof Serializer): TracedSerializerClass {
  return class extends Base {
    private readonly parts: Parts = new Parts();
    /** For each open element, the one around it. */
    private readonly outer: OpenElement[] = [];
    /** Of the node that the stylesheet is writing. Between its calls there is none. */
    private origin: Moment | undefined = undefined;
    private tagOrigin!: Moment;
    private readonly tagAttributes: (string | Moment)[] = [];
    private gatheredOrigin: Moment | undefined = undefined;
    private textStart: number = -1;
    private notedLeafAt: number = -1;
    private readonly references: Insertions = new Insertions();
    private indentedLength: number = 0;

    constructor(
      settings: OutputSettings,
      limits: Limits,
      private readonly recorder: Recorder,
      private readonly onFinish: (parts: Parts) => void,
    ) {
      super(settings, limits);
    }

    override startElement(name: QName, namespaces: NamespaceScope): void {
      const isOutermost = this.beginNode();
      super.startElement(name, namespaces);
      if (isOutermost) this.oweTag();
    }

    override startLiteral(literal: LiteralElement): void {
      const isOutermost = this.beginNode();
      super.startLiteral(literal);
      if (isOutermost) this.oweTag();
    }

    override attribute(name: QName, value: string): void {
      const isOutermost = this.beginNode();
      super.attribute(name, value);
      if (!isOutermost) return;
      const origin = this.endNode();
      if (origin.site !== this.tagOrigin?.site) this.tagAttributes.push(name.qname, origin);
    }

    override namespace(prefix: string, uri: string, wins?: boolean): void {
      const isOutermost = this.beginNode();
      super.namespace(prefix, uri, wins);
      if (isOutermost) this.endNode();
    }

    override endElement(): void {
      const { origin, outer } = this;
      this.origin = this.tagOrigin;
      super.endElement();
      this.origin = origin;
      // A `meta` that XSLT 3.0 leaves out ends nothing.
      if (outer.length === 0 || outer[outer.length - 1] !== this.element) return;
      outer.pop();
      this.parts.endElement(this.out.length);
    }

    override text(value: string): void {
      this.beginText();
      super.text(value);
      this.endText();
    }

    override plainText(value: string): void {
      this.beginText();
      super.plainText(value);
      this.endText();
    }

    override rawText(value: string): void {
      this.beginText();
      super.rawText(value);
      if (this.out.length >= value.length) this.textStart = this.out.length - value.length;
      this.endText();
    }

    override comment(value: string): void {
      this.beginNode();
      super.comment(value);
      this.endNode();
    }

    override processingInstruction(target: string, data: string): void {
      this.beginNode();
      super.processingInstruction(target, data);
      this.endNode();
    }

    override finish(): Serialized {
      const result = super.finish();
      const [breaks, byteOrderMark] = [new Insertions(), new Insertions()];
      this.indenter?.eachBreak((offset, length) => breaks.add(offset, length));
      byteOrderMark.add(0, result.text.length - this.out.length - breaks.total - this.references.total);
      for (const insertions of [breaks, this.references, byteOrderMark]) this.parts.shift(insertions);
      this.onFinish(this.parts);
      return result;
    }

    protected override withReferences(chunk: string): string {
      const written = super.withReferences(chunk);
      if (written.length !== chunk.length) addReferences(this.references, this.indentedLength, chunk, written);
      this.indentedLength += chunk.length;
      return written;
    }

    protected override takesText(value: string): boolean {
      const isWrittenNow = super.takesText(value);
      this.textStart = isWrittenNow ? this.out.length : -1;
      return isWrittenNow;
    }

    protected override gather(text: string): void {
      super.gather(text);
      this.gatheredOrigin ??= this.origin;
    }

    protected override writeGathered(): void {
      const start = this.out.length;
      super.writeGathered();
      this.parts.leaf("text", start, this.out.length, this.gatheredOrigin ?? this.tagOrigin);
      this.gatheredOrigin = undefined;
    }

    protected override writeLeaf(content: string, markup: () => string): void {
      const origin = this.origin as Moment;
      super.writeLeaf(content, () => {
        const text = markup();
        const { gathers } = this.element;
        const start = this.out.length;
        // One that was put off has come through here twice.
        if (gathers !== "script" && gathers !== "style" && this.notedLeafAt !== start)
          this.parts.leaf(text[1] === "!" ? "comment" : "processing-instruction", start, start + text.length, origin);
        this.notedLeafAt = start;
        return text;
      });
    }

    protected override enterHtml(startTag: string, name: NameMarkup, isHtml: boolean, mayBeRaw?: boolean): void {
      const tagEnd = this.out.length + startTag.length;
      this.enter(name);
      super.enterHtml(startTag, name, isHtml, mayBeRaw);
      if (this.out.length === tagEnd) return;
      this.parts.startElement("<meta", tagEnd, this.tagOrigin);
      this.parts.endElement(this.out.length);
    }

    protected override enterXml(unclosedTag: string, name: QName): void {
      this.enter(markupFor(name));
      super.enterXml(unclosedTag, name);
    }

    private enter({ tagStart }: NameMarkup): void {
      const { parts, tagAttributes } = this;
      for (let index = 0; index < tagAttributes.length; index += 2)
        parts.attribute(tagAttributes[index] as string, tagAttributes[index + 1] as Moment);
      if (tagAttributes.length > 0) tagAttributes.length = 0;
      parts.startElement(tagStart, this.out.length, this.tagOrigin);
      this.outer.push(this.element);
    }

    /** False if the serializer is calling itself. */
    private beginNode(): boolean {
      if (this.origin !== undefined) return false;
      this.origin = this.recorder.take();
      return true;
    }

    private endNode(): Moment {
      const { origin } = this;
      this.origin = undefined;
      return origin as Moment;
    }

    private oweTag(): void {
      this.tagOrigin = this.endNode();
      // Those that came too late for the element before.
      if (this.tagAttributes.length > 0) this.tagAttributes.length = 0;
    }

    private beginText(): void {
      this.beginNode();
      this.textStart = this.isText ? this.out.length : -1;
    }

    private endText(): void {
      const origin = this.endNode();
      if (this.textStart !== -1) this.parts.leaf("text", this.textStart, this.out.length, origin);
    }
  };
}

const [TracedSerializer, TracedV3Serializer] = [Serializer, V3Serializer].map(traced);

export function createTracedSerializer(...args: ConstructorParameters<TracedSerializerClass>): Serializer {
  return new (serializerClassFor(args[0]) === Serializer ? TracedSerializer : TracedV3Serializer)(...args);
}
