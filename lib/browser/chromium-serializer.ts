// Writes a result as Chromium did, wherever that shows in the DOM that is parsed from it.

import type { Limits } from "../base/limits.js";
import { commentText, escapeXmlAttribute } from "../output/escape.js";
import { HEAD, markupFor, type NameMarkup, OPAQUE, VOID } from "../output/html-names.js";
import { htmlComment } from "../output/html-safety.js";
import type { Indenter } from "../output/indent.js";
import type { OpenElement } from "../output/open-element.js";
import { Serializer } from "../output/serializer.js";
import type { OutputMethod, OutputSettings, Serialized } from "../output/settings.js";
import type { LiteralElement } from "../output/sink.js";
import { type NamespaceScope, QName } from "../xml/names.js";
import { htmlDoctype, namesXhtml, xmlDoctype } from "./chromium-doctype.js";
import { ChromiumHtmlIndenter, ChromiumXmlIndenter } from "./chromium-indent.js";
import { ChromiumTag, htmlValue } from "./chromium-tag.js";

const HTML = new QName("html");

/** Besides `script` and `style`, a parser reads no references in these. */
const RAW_ELEMENTS: ReadonlySet<string> = new Set(["xmp", "iframe", "noembed", "noframes"]);

/** The page's `head` gets a `meta` for the encoding, which is taken out again if it proves to have its own. */
interface AddedMeta {
  readonly markup: string;
  /** Before indentation, which can only move it further on. */
  readonly offset: number;
  /** A `head` in a namespace is not indented, though the `meta` ends its line. */
  readonly startsLine: boolean;
  head: OpenElement | null;
  isNeeded: boolean;
}

function isPlainHtml({ name, attributes }: LiteralElement): boolean {
  const { traits, lowerCase } = markupFor(name);
  if (traits & HEAD || lowerCase === "meta") return false;
  return attributes.every(
    ([attribute, value]) => htmlValue(name, attribute, value) === value && /^[ -~]*$/.test(value),
  );
}

export class ChromiumSerializer extends Serializer {
  declare protected readonly tag: ChromiumTag;
  private readonly charset: string;
  /** It counts under the xml method. */
  private readonly namesXhtml: boolean;
  private root: QName | undefined = undefined;
  private meta: AddedMeta | undefined = undefined;
  /** How many elements are open from a void one on, whose content is dropped. */
  private voidDepth: number = 0;
  /** Where the line break ends that follows the last comment outside all elements. */
  private commentEnd: number = -1;

  /** `method` is for a stylesheet that names none. The text goes straight to a parser, so it has no encoding of its own. */
  constructor(
    private readonly given: OutputSettings,
    method: OutputMethod | undefined,
    limits: Limits,
  ) {
    const { indent, cdataSectionElements, mediaType } = given;
    const ownWork = { omitXmlDeclaration: true, includeContentType: false, escapeUriAttributes: false };
    super(
      { method: given.method ?? method, indent, cdataSectionElements, mediaType, ...ownWork },
      limits,
      new ChromiumTag(),
    );
    this.charset = given.encoding ?? "UTF-8";
    this.namesXhtml = namesXhtml(given);
  }

  override startElement(name: QName, namespaces: NamespaceScope): void {
    this.root ??= name;
    if (this.dropsContent()) this.voidDepth++;
    else super.startElement(name, namespaces);
  }

  override endElement(): void {
    if (this.dropsContent() && --this.voidDepth > 0) return;
    const { meta, indenter } = this;
    if (meta?.head === this.element) {
      meta.head = null;
      if (meta.isNeeded && indenter instanceof ChromiumHtmlIndenter) indenter.countAddedMeta();
    }
    super.endElement();
  }

  override rawText(value: string): void {
    if (!this.dropsContent()) super.rawText(value);
  }

  /** An empty comment leaves nothing but its indentation. */
  override comment(value: string): void {
    if (value === "") this.writeLeaf("", () => "");
    else if (this.isHtml || this.dropsContent() || this.element.parent !== null || this.given.indent === false)
      super.comment(value);
    else this.writeLeaf(value, () => this.outerComment(value));
  }

  override finish(): Serialized {
    const result = super.finish();
    const { given, root } = this;
    const endsWithOwnBreak = result.method === "text" || (result.method === "xml" && given.indent === false);
    let text = this.withMetaSettled(result.text);
    // Chromium took off a last line break. Mostly that was libxslt's own, and otherwise the stylesheet's.
    if ((endsWithOwnBreak || this.commentEnd === this.out.length) && text.endsWith("\n")) text = text.slice(0, -1);
    if (result.method === "html") text = htmlDoctype(given, HTML) + text;
    if (result.method === "xml" && root !== undefined) text = xmlDoctype(given, root) + text;
    return { ...result, text };
  }

  protected override newIndenter(): Indenter {
    return this.isHtml ? new ChromiumHtmlIndenter() : new ChromiumXmlIndenter();
  }

  protected override writesAsPrepared(literal: LiteralElement): boolean {
    if (this.dropsContent()) return false;
    // A literal that has markup has passed this test before.
    const isPlain = this.isHtml ? literal.htmlMarkup !== undefined || isPlainHtml(literal) : !this.namesXhtml;
    return isPlain && super.writesAsPrepared(literal);
  }

  protected override takesText(value: string): boolean {
    return !this.dropsContent() && super.takesText(value);
  }

  protected override writeLeaf(content: string, markup: () => string): void {
    if (!this.dropsContent()) super.writeLeaf(content, markup);
  }

  protected override writeStartTag(): void {
    const { tag, meta, isHtml, element: parent } = this;
    const isPage = isHtml || this.namesXhtml;
    const { traits, lowerCase, endTag } = markupFor(tag.name);
    if (isHtml && tag.name.uri === "") tag.useHtmlValues();
    if (!isHtml && isPage) tag.addXhtmlAttributes();
    if (meta?.head === parent && lowerCase === "meta")
      if (isHtml ? tag.correctCharset(this.charset) : tag.namesContentType()) meta.isNeeded = false;
    super.writeStartTag();
    // So XHTML's `br` became two.
    if (isHtml) this.emptyEnd = `>${endTag}`;
    const isInRoot = parent.parent?.parent === null && parent.endTag.toLowerCase() === "</html>";
    if (isPage && traits & HEAD && isInRoot && meta === undefined) this.addMeta();
  }

  protected override enterHtml(startTag: string, name: NameMarkup, isHtml: boolean, mayBeRaw?: boolean): void {
    super.enterHtml(startTag, name, isHtml, mayBeRaw);
    if (isHtml && name.traits & VOID) this.voidDepth = 1;
    const isOpaque = isHtml && name.traits & OPAQUE && this.element.parsing === "html";
    if (isOpaque && RAW_ELEMENTS.has(name.lowerCase)) this.element.gathers = "style";
  }

  private dropsContent(): boolean {
    this.writeOwedTag();
    return this.voidDepth > 0;
  }

  /** The method may have proved to be html by now. */
  private outerComment(value: string): string {
    if (this.isHtml) return htmlComment(value, this.element);
    const markup = `<!--${commentText(value)}-->\n`;
    this.commentEnd = this.out.length + markup.length;
    return markup;
  }

  private addMeta(): void {
    const { out, isHtml, tag } = this;
    const charset = escapeXmlAttribute(this.charset);
    const markup = isHtml
      ? `<meta charset="${charset}">`
      : `<meta http-equiv="Content-Type" content="text/html; charset=${charset}"/>`;
    this.settle();
    this.meta = { markup, offset: out.length, startsLine: tag.name.uri === "", head: this.element, isNeeded: true };
    // In HTML, the indentation of the other children takes no notice of it.
    if (!isHtml) this.indenter?.leaf(out.length);
    out.write(markup);
  }

  private withMetaSettled(text: string): string {
    const { meta, isHtml, indenter } = this;
    if (meta === undefined) return text;
    const start = text.indexOf(meta.markup, meta.offset);
    const [before, after] = [text.slice(0, start), text.slice(start + meta.markup.length)];
    if (!meta.isNeeded) return before.trimEnd() + after;
    if (!isHtml || indenter === null || after.startsWith("</")) return text;
    return [before, meta.startsLine ? "\n" : "", meta.markup, after.startsWith("<") ? "\n" : "", after].join("");
  }
}
