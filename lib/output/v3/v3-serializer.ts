// What XSLT 2.0 and 3.0 add to serializing (Serialization 3.1), as a layer over the serializer of XSLT 1.0.
import type { Limits } from "../../base/limits.js";
import { NamespaceScope, NO_NAMESPACES, QName } from "../../xml/names.js";
import { HEAD, markupFor, NAMESPACES_OF_HTML, XHTML_NAMESPACE } from "../html-names.js";
import { Serializer } from "../serializer.js";
import type { OutputSettings, Serialized } from "../settings.js";
import type { LiteralElement } from "../sink.js";

const HTTP_EQUIV = new QName("http-equiv");
const CONTENT = new QName("content");

/** A serializer checks the bindings of a scope again unless it is the very one that the parent had. */
const scopesForHtml5 = new WeakMap<NamespaceScope, NamespaceScope>();

/** HTML5 knows its namespaces without prefixes only (section 6.1.1). */
function withoutHtmlPrefixes(namespaces: NamespaceScope): NamespaceScope {
  let kept = scopesForHtml5.get(namespaces);
  if (kept === undefined) {
    const all = [...namespaces.bindings()];
    const wanted = all.filter(([prefix, uri]) => prefix === "" || !NAMESPACES_OF_HTML.has(uri));
    kept = wanted.length === all.length ? namespaces : new NamespaceScope(NO_NAMESPACES, new Map(wanted));
    scopesForHtml5.set(namespaces, kept);
  }
  return kept;
}

/** A `meta` in `head`, held back until its attributes tell whether it names a content type, as ours does. */
interface HeldMeta {
  readonly writes: (() => void)[];
  namesContentType: boolean;
}

export class V3Serializer extends Serializer {
  private readonly open: QName[] = [];
  private owesMeta: boolean = false;
  /** How many elements are open directly inside a `head` that has our `meta`, or -1. */
  private headDepth: number = -1;
  private heldMeta: HeldMeta | null = null;

  constructor(
    private readonly wanted: OutputSettings,
    limits: Limits,
  ) {
    super(Object.assign({}, wanted, { includeContentType: false }), limits);
  }

  override startElement(name: QName, namespaces: NamespaceScope): void {
    this.beforeChild();
    if (name.local === "html" && name.uri === XHTML_NAMESPACE && this.wanted.mayBeXhtml) this.preferXhtml();
    const isHtml5 = namespaces !== NO_NAMESPACES && (this.isHtml || this.isXhtml) && this.readsAsHtml5();
    const kept = isHtml5 ? withoutHtmlPrefixes(namespaces) : namespaces;
    const { traits, lowerCase } = markupFor(name.prefix === "" ? name : new QName(name.local));
    if (this.open.length === this.headDepth && lowerCase === "meta") {
      this.heldMeta = { writes: [() => super.startElement(name, kept)], namesContentType: false };
    } else {
      super.startElement(name, kept);
    }
    this.open.push(name);
    this.owesMeta = (traits & HEAD) !== 0 && this.isOfHtml(name) && this.wanted.includeContentType !== false;
  }

  override startLiteral(literal: LiteralElement): void {
    this.beforeChild();
    const needsCare = this.headDepth !== -1 || markupFor(literal.name).traits & HEAD;
    if (needsCare || !this.writesAsPrepared(literal)) {
      literal.spellOut(this);
    } else {
      this.open.push(literal.name);
      this.oweLiteral(literal);
    }
  }

  protected override respell(literal: LiteralElement): void {
    this.open.pop();
    literal.spellOut(this);
  }

  override attribute(name: QName, value: string): void {
    const { heldMeta } = this;
    if (heldMeta === null) {
      super.attribute(name, value);
      return;
    }
    heldMeta.writes.push(() => super.attribute(name, value));
    heldMeta.namesContentType ||= /^(?:charset=|http-equiv=\s*content-type\s*$)/i.test(`${name.qname}=${value}`);
  }

  override namespace(prefix: string, uri: string, wins?: boolean): void {
    if (this.heldMeta === null) super.namespace(prefix, uri, wins);
    else this.heldMeta.writes.push(() => super.namespace(prefix, uri, wins));
  }

  override endElement(): void {
    if (this.heldMeta?.namesContentType) {
      this.heldMeta = null;
    } else {
      this.beforeChild();
      super.endElement();
    }
    if (this.open.length === this.headDepth) this.headDepth = -1;
    this.open.pop();
  }

  override text(value: string): void {
    if (value === "") return;
    this.beforeChild();
    super.text(value);
  }

  override plainText(value: string): void {
    this.beforeChild();
    super.plainText(value);
  }

  override rawText(value: string): void {
    this.beforeChild();
    super.rawText(value);
  }

  override comment(value: string): void {
    this.beforeChild();
    super.comment(value);
  }

  override processingInstruction(target: string, data: string): void {
    this.beforeChild();
    super.processingInstruction(target, data);
  }

  override finish(): Serialized {
    const result = super.finish();
    // The other encodings of Unicode always have the mark.
    if (!this.wanted.byteOrderMark || !/^utf-?8$/i.test(result.encoding)) return result;
    const text = `\uFEFF${result.text}`;
    return { ...result, text, bytes: () => new TextEncoder().encode(text) };
  }

  private beforeChild(): void {
    const { heldMeta } = this;
    if (heldMeta !== null) {
      this.heldMeta = null;
      for (const write of heldMeta.writes) write();
    } else if (this.owesMeta) {
      this.writeMeta(this.open.at(-1) as QName);
    }
  }

  /** Sections 6.1.14 and 7.4.13. */
  private writeMeta({ uri, prefix }: QName): void {
    this.owesMeta = false;
    this.startElement(new QName("meta", uri, prefix), NO_NAMESPACES);
    this.attribute(HTTP_EQUIV, "Content-Type");
    this.attribute(CONTENT, `${this.mediaType()}; charset=${this.encoding.name}`);
    this.endElement();
    this.headDepth = this.open.length;
  }
}

/** The serializer for these settings. The layer for later versions is left out where it would change nothing. */
export function serializerClassFor({ isV3, method, isXhtml, byteOrderMark }: OutputSettings): typeof Serializer {
  const isPlain = (method === "text" || (method === "xml" && !isXhtml)) && !byteOrderMark;
  return isV3 && !isPlain ? V3Serializer : Serializer;
}

export function createSerializer(settings: OutputSettings, limits: Limits): Serializer {
  return new (serializerClassFor(settings))(settings, limits);
}
