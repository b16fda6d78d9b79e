// Turns result nodes into what a transform gives. Every engine writes to a Sink (sink.ts): this one makes XML, HTML or
// text as XSLT 1.0 section 16 describes, and tree-builder.ts makes a tree for a variable or the next stylesheet.
import type { Limits } from "../base/limits.js";
import { atOnce, type Steps } from "../base/pacer.js";
import { type NamespaceScope, NO_NAMESPACES, QName, XML_NAMESPACE } from "../xml/names.js";
import { isWhiteSpace } from "../xml/strip-space.js";
import { cdataSections, commentText, escapeHtmlText, escapeXmlText, instructionData } from "./escape.js";
import {
  CHANGES_PARSING,
  HEAD,
  markupFor,
  NAMESPACES_OF_HTML,
  type NameMarkup,
  OPAQUE,
  RAW_TEXT,
  VOID,
  XHTML_NAMESPACE,
} from "./html-names.js";
import {
  enterHtmlElement,
  htmlCdata,
  htmlComment,
  htmlInstructionData,
  noteRawText,
  rawElementText,
  safePieces,
} from "./html-safety.js";
import { HtmlIndenter, type Indenter, XmlIndenter } from "./indent.js";
import { OpenElement } from "./open-element.js";
import { OutputEncoding } from "./output-encoding.js";
import { contentTypeMeta, doctype, isHtml5, xmlDeclaration } from "./prolog.js";
import type { OutputMethod, OutputSettings, Serialized } from "./settings.js";
import { isHtmlType, isXmlType } from "./settings.js";
import type { LiteralElement, Sink } from "./sink.js";
import { StartTag } from "./start-tag.js";
import { literalMarkup, startTagMarkup } from "./tag-markup.js";
import { CHUNK_LENGTH, checkOutputSize, TextBuffer } from "./text-buffer.js";
import { CharacterMapper, isControl } from "./v3/character-mapper.js";

export { loadEncoding } from "./output-encoding.js";

// What is owed to the output before anything else can be written.
const NOTHING = 0;
const START_TAG = 1;
/** The `>` of an XML start tag, which becomes `/>` if the element proves empty. */
const TAG_END = 2;
const GATHERED_TEXT = 3;
/** The method depends on the first element (XSLT 1.0 section 16), and none has come yet. */
const METHOD = 4;
/** A start tag whose markup is ready, unless it gains an attribute. */
const LITERAL = 5;

const MEDIA_TYPES: Readonly<Record<OutputMethod, string>> = { xml: "text/xml", html: "text/html", text: "text/plain" };
const META = new QName("meta");
const NEEDS_CARE = OPAQUE | CHANGES_PARSING | HEAD;

/** Writes result nodes as XML, HTML or text while they are made, with no tree in between. */
export class Serializer implements Sink {
  protected readonly out: TextBuffer;
  protected readonly encoding: OutputEncoding;
  private readonly mapper: CharacterMapper | null;
  protected element: OpenElement = new OpenElement(null);
  private literal: LiteralElement | null = null;
  private owed: number = METHOD;
  private method: OutputMethod = "xml";
  protected isHtml: boolean = false;
  protected isText: boolean = false;
  protected isXhtml: boolean;
  private isHtml5: boolean | undefined = undefined;
  /** An HTML parser will read the result, though it may be written as XML. */
  private isForHtmlParser: boolean = false;
  /** What follows the start tag that is owed its end, if the element proves empty. */
  protected emptyEnd: string = "/>";
  protected indenter: Indenter | null = null;
  private gathered: string = "";
  private hasElement: boolean = false;
  /** What came before the method was known. */
  private readonly postponed: (() => void)[] = [];
  /** The chunks of the result, with their indentation and references. */
  private readonly finished: string[] = [];

  constructor(
    private readonly settings: OutputSettings,
    private readonly limits: Limits,
    protected readonly tag: StartTag = new StartTag(),
  ) {
    this.out = new TextBuffer(limits);
    this.encoding = new OutputEncoding(settings.encoding);
    this.mapper = settings.isV3 || settings.useCharacterMaps ? new CharacterMapper(settings, limits) : null;
    this.isXhtml = settings.isXhtml === true;
    if (settings.method !== undefined) this.begin(settings.method);
  }

  startElement(name: QName, namespaces: NamespaceScope): void {
    if (this.isText) return;
    if (this.owed === METHOD) this.begin(name.uri === "" && name.local.toLowerCase() === "html" ? "html" : "xml");
    if (this.owed !== NOTHING) this.settle();
    const isHtml5 = name.prefix !== "" && (this.isHtml || this.isXhtml) && this.readsAsHtml5();
    const written = isHtml5 && NAMESPACES_OF_HTML.has(name.uri) ? new QName(name.local, name.uri) : name;
    if (!this.hasElement) this.writeDoctype(written);
    const { scope, satisfied } = this.element;
    this.tag.begin(written, namespaces, scope, satisfied);
    this.owed = START_TAG;
  }

  startLiteral(literal: LiteralElement): void {
    if (this.writesAsPrepared(literal)) this.oweLiteral(literal);
    else literal.spellOut(this);
  }

  attribute(name: QName, value: string): void {
    if (this.opensTag()) this.tag.addAttribute(name, value);
  }

  namespace(prefix: string, uri: string, wins?: boolean): void {
    if (this.opensTag()) this.tag.addNamespace(prefix, uri, wins);
  }

  endElement(): void {
    if (this.isText) return;
    this.writeOwedTag();
    if (this.owed === GATHERED_TEXT) this.writeGathered();
    const { element } = this;
    this.indenter?.endElement(this.out.length);
    this.out.write(this.owed === TAG_END ? this.emptyEnd : element.endTag);
    this.owed = NOTHING;
    this.element = element.parent as OpenElement;
  }

  text(value: string): void {
    this.writeText(value);
  }

  private writeText(value: string): void {
    if (value === "") return;
    const { mapper } = this;
    if (this.isText) this.out.write(mapper === null ? value : mapper.rawText(value));
    else if (!this.takesText(value)) return;
    else if (mapper === null) this.out.write(this.isHtml ? escapeHtmlText(value) : escapeXmlText(value));
    else this.out.write(mapper.text(value, this.isHtml ? escapeHtmlText : escapeXmlText));
  }

  plainText(value: string): void {
    if (this.mapper?.mayChange(value)) this.writeText(value);
    else if (this.takesText(value)) this.out.write(value);
  }

  rawText(value: string): void {
    if (value === "") return;
    if (this.owed === METHOD && isWhiteSpace(value)) {
      this.writeText(value);
      return;
    }
    this.settle();
    this.indenter?.text();
    noteRawText(value, this.element);
    this.out.write(value);
  }

  comment(value: string): void {
    this.writeLeaf(value, () =>
      this.isForHtmlParser ? htmlComment(value, this.element) : `<!--${commentText(value)}-->`,
    );
  }

  processingInstruction(target: string, data: string): void {
    const text = instructionData(data);
    this.writeLeaf(target + text, () => {
      const safe = this.isForHtmlParser ? htmlInstructionData(text, this.element) : text;
      return `<?${target}${text === "" ? "" : " "}${safe}${this.isHtml ? ">" : "?>"}`;
    });
  }

  /** Does most of what `finish` has to do, with room for pauses. */
  *prepareToFinish(): Steps<void> {
    this.settle();
    const { out, indenter, limits, finished } = this;
    const count = out.close();
    let length = out.length + (indenter?.addedLength ?? 0);
    checkOutputSize(length, limits);
    while (finished.length < count) {
      const plain = out.take(finished.length);
      const chunk = indenter?.apply(plain, finished.length === count - 1) ?? plain;
      const written = this.isText ? chunk : this.withReferences(chunk);
      length += written.length - chunk.length;
      checkOutputSize(length, limits);
      if (finished.push(written) < count) yield;
    }
  }

  finish(): Serialized {
    atOnce(this.prepareToFinish());
    const { encoding, method, finished } = this;
    // Linked and not joined, since a caller that wants the bytes never needs the text in one piece.
    let text = "";
    for (const chunk of finished) text += chunk;
    const bytes = (): Uint8Array => encoding.encode(text, finished);
    return { text, method, mediaType: this.mediaType(), encoding: encoding.name, bytes };
  }

  protected withReferences(chunk: string): string {
    return this.encoding.withReferences(chunk, this.limits, this.finished.length === 0);
  }

  protected mediaType(): string {
    return this.settings.mediaType ?? MEDIA_TYPES[this.isXhtml ? "html" : this.method];
  }

  /** Has no effect once the method is known. */
  protected preferXhtml(): void {
    this.isXhtml ||= this.owed === METHOD;
  }

  /** Whether the method treats this element as one of HTML's. */
  protected isOfHtml({ uri }: QName): boolean {
    if (this.isHtml) return uri === "" || (uri === XHTML_NAMESPACE && this.readsAsHtml5());
    return this.isXhtml && (uri === XHTML_NAMESPACE || (uri === "" && this.readsAsHtml5()));
  }

  /** Whether the markup that is kept for a literal element is right here. */
  protected writesAsPrepared({ name, namespaces, isSimple, isAscii }: LiteralElement): boolean {
    if (this.mapper !== null && (this.mapper.mapsAscii || !isAscii)) return false;
    if (this.owed !== NOTHING && this.owed !== METHOD) this.settle();
    const { scope, satisfied } = this.element;
    const needsNoDeclaration =
      (namespaces === satisfied || namespaces === NO_NAMESPACES) &&
      (name.uri === "" ? scope === NO_NAMESPACES || scope.lookup("") === "" : this.writesAsSpelled(name));
    return needsNoDeclaration && this.hasElement && isSimple && this.settings.suppressIndentation === undefined;
  }

  /** For a name in a namespace. Under the html method, the markup that is kept is that of HTML's own elements. */
  private writesAsSpelled(name: QName): boolean {
    if (!this.isHtml && !this.isXhtml) return true;
    return name.prefix === "" && (this.isXhtml || this.isOfHtml(name));
  }

  protected oweLiteral(literal: LiteralElement): void {
    this.literal = literal;
    this.owed = LITERAL;
  }

  /** Starts the element again, because it gains an attribute. */
  protected respell(literal: LiteralElement): void {
    literal.spellOut(this);
  }

  protected readsAsHtml5(): boolean {
    this.isHtml5 ??= this.settings.embedded === true || isHtml5(this.settings, this.isHtml);
    return this.isHtml5;
  }

  /**
   * XSLT 1.0 section 16.2 writes an element in a namespace as XML. But a browser reads XHTML's `script` and `style` as
   * HTML's, where `&gt;` stays as it is, so they are raw, as in libxslt. Served as XML, raw text would be markup.
   */
  private isReadAsHtml({ uri }: QName): boolean {
    return uri === XHTML_NAMESPACE && !isXmlType(this.mediaType());
  }

  private postpone(text: string, write: () => void): void {
    this.postponed.push(write);
    // So long a prolog is no HTML page's, and holding it back would escape the limit on output.
    if (this.postponed.length > 10_000 || text.length > 100_000) this.begin("xml");
  }

  private begin(method: OutputMethod): void {
    this.method = method;
    this.isHtml = method === "html";
    this.isText = method === "text";
    this.isHtml5 = undefined;
    this.owed = NOTHING;
    this.isForHtmlParser = this.isHtml || isHtmlType(this.mediaType());
    if (!this.isText && (this.settings.indent ?? (this.isHtml || this.isXhtml))) this.indenter = this.newIndenter();
    if (method === "xml") this.out.write(xmlDeclaration(this.settings, this.encoding.name));
    for (const write of this.postponed) write();
  }

  protected newIndenter(): Indenter {
    return this.isHtml || this.isXhtml ? new HtmlIndenter(this.isXhtml ? 1 : 2) : new XmlIndenter();
  }

  private writeDoctype(root: QName): void {
    this.hasElement = true;
    const declaration = doctype(this.settings, this.isHtml ? "html" : this.isXhtml ? "xhtml" : "xml", root);
    if (declaration === "") return;
    const breaksLine = this.isHtml || this.isXhtml || this.indenter === null;
    this.out.write(`${this.out.length > 0 ? "\n" : ""}${declaration}${breaksLine ? "\n" : ""}`);
  }

  protected settle(): void {
    if (this.owed === METHOD) this.begin("xml");
    this.writeOwedTag();
    if (this.owed === TAG_END) this.out.write(">");
    else if (this.owed === GATHERED_TEXT) this.writeGathered();
    this.owed = NOTHING;
  }

  /** Prepares for text. False means that the text has been taken care of, and must not be written now. */
  protected takesText(value: string): boolean {
    this.writeOwedTag();
    if (this.owed === METHOD && isWhiteSpace(value)) {
      this.postpone(value, () => this.writeText(value));
      return false;
    }
    if (this.element.gathers === null) {
      if (this.owed !== NOTHING) this.settle();
      this.indenter?.text();
      return true;
    }
    // A script may be a whole library, which joining would copy.
    const pieces = value.length > CHUNK_LENGTH && !this.mapper?.mapsAscii && safePieces(value, this.element);
    if (!pieces) this.gather(value);
    for (const piece of pieces || []) {
      this.gather(piece);
      this.writeGathered();
    }
    return false;
  }

  protected gather(text: string): void {
    if (this.owed === TAG_END) this.settle();
    this.indenter?.text();
    this.gathered += text;
    this.owed = GATHERED_TEXT;
    checkOutputSize(this.gathered.length, this.limits);
  }

  protected writeGathered(): void {
    const { gathered, element, mapper } = this;
    const { canEncode } = this.encoding;
    this.gathered = "";
    this.owed = NOTHING;
    if (element.gathers !== "cdata") {
      this.out.write(rawElementText(mapper?.rawText(gathered) ?? gathered, element, this.encoding));
      return;
    }
    const text = mapper?.normalized(gathered) ?? gathered;
    const canHold = mapper === null ? canEncode : (character: string) => !isControl(character) && canEncode(character);
    this.out.write(this.isForHtmlParser ? htmlCdata(text, element, canHold) : cdataSections(text, canHold));
  }

  protected writeLeaf(content: string, markup: () => string): void {
    if (this.isText) return;
    if (this.owed === METHOD) {
      this.postpone(content, () => this.writeLeaf(content, markup));
      return;
    }
    this.writeOwedTag();
    if (this.element.gathers === "script" || this.element.gathers === "style") {
      this.gather(markup());
      return;
    }
    this.settle();
    this.indenter?.leaf(this.out.length);
    this.out.write(markup());
  }

  /** Whether the current element can still take attributes, which then go into `tag`. */
  private opensTag(): boolean {
    if (this.owed === LITERAL) {
      this.owed = NOTHING;
      this.respell(this.literal as LiteralElement);
    }
    return this.owed === START_TAG;
  }

  protected writeOwedTag(): void {
    if (this.owed === LITERAL) this.writeLiteral(this.literal as LiteralElement);
    else if (this.owed === START_TAG) this.writeStartTag();
  }

  private writeLiteral(literal: LiteralElement): void {
    if (this.isHtml) {
      literal.htmlMarkup ??= literalMarkup(literal, true);
      this.enterHtml(literal.htmlMarkup, markupFor(literal.name), true);
    } else {
      literal.xmlMarkup ??= literalMarkup(literal, false);
      this.enterXml(literal.xmlMarkup, literal.name);
    }
  }

  protected writeStartTag(): void {
    const { tag } = this;
    const { name } = tag;
    const isHtml = this.isOfHtml(name);
    const escapesUris = isHtml && this.settings.escapeUriAttributes !== false;
    const markup = startTagMarkup(tag, isHtml && this.isHtml, escapesUris, this.mapper);
    if (this.isHtml) {
      const isXhtmlVoid = !isHtml && name.uri === XHTML_NAMESPACE && (markupFor(name).traits & VOID) !== 0;
      const mayBeRaw = isHtml || ((markupFor(name).traits & RAW_TEXT) !== 0 && this.isReadAsHtml(name));
      this.enterHtml(markup + (isXhtmlVoid ? "" : ">"), markupFor(name), isHtml, mayBeRaw);
      if (isXhtmlVoid) this.owed = TAG_END;
    } else {
      this.enterXml(markup, name);
    }
    this.element.satisfied = tag.satisfied();
    if (tag.declared !== null) this.element.scope = tag.scope();
    if (this.indenter !== null && this.keepsSpace(tag)) this.indenter.keepSpace();
    if (!this.encoding.isUnicode) this.encoding.requireNames(tag);
  }

  private keepsSpace(tag: StartTag): boolean {
    const isSuppressed = this.settings.suppressIndentation?.has(tag.name.expanded) === true;
    return isSuppressed || tag.attributeValue(`{${XML_NAMESPACE}}space`) === "preserve";
  }

  protected enterHtml(startTag: string, name: NameMarkup, isHtml: boolean, mayBeRaw: boolean = isHtml): void {
    this.indenter?.startElement(this.out.length, name, isHtml);
    this.out.write(startTag);
    this.owed = NOTHING;
    this.element = this.element.child(isHtml && name.traits & VOID ? "" : name.endTag);
    if (!(name.traits & NEEDS_CARE)) return;
    enterHtmlElement(this.element, name, mayBeRaw);
    if (name.traits & HEAD && isHtml && !this.settings.embedded && this.settings.includeContentType !== false) {
      this.indenter?.startElement(this.out.length, markupFor(META), true);
      this.out.write(contentTypeMeta(this.mediaType(), this.encoding.name));
      this.indenter?.endElement(this.out.length);
    }
  }

  protected enterXml(unclosedTag: string, name: QName): void {
    const markup = markupFor(name);
    this.indenter?.startElement(this.out.length, markup, this.isXhtml);
    this.emptyEnd = "/>";
    // An HTML parser must read XHTML too (Serialization 3.1 section 6.1.5).
    if (this.isXhtml && this.isOfHtml(name)) {
      const isVoid = (markupFor(new QName(name.local)).traits & VOID) !== 0;
      this.emptyEnd = isVoid ? " />" : `>${markup.endTag}`;
    }
    // To an HTML parser `<script/>` is a start tag, and whatever follows is its content.
    if (this.isForHtmlParser && markup.traits & (OPAQUE | CHANGES_PARSING)) this.emptyEnd = `>${markup.endTag}`;
    this.out.write(unclosedTag);
    this.owed = TAG_END;
    this.element = this.element.child(markup.endTag);
    if (this.isForHtmlParser) enterHtmlElement(this.element, markup, false);
    if (this.settings.cdataSectionElements?.has(name.expanded)) this.element.gathers = "cdata";
  }
}
