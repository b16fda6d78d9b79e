import { isQName, XML_NAMESPACE } from "../../../xml/names.js";
import type { TextWriter } from "../io/streams.js";
import { NEW_LINE, raise } from "../runtime/exceptions.js";
import type { Encoding } from "../text/encodings.js";
import { StringBuilder } from "../text/string-builder.js";
import type { DomNode } from "./dom-node.js";

export interface WriterSettings {
  indent?: boolean;
  indentChars?: string;
  newLineChars?: string;
  omitXmlDeclaration?: boolean;
  /** A ConformanceLevel. */
  conformanceLevel?: number;
  encoding?: Encoding;
  /** As XmlTextWriter and `XmlNode.OuterXml` do, it leaves line ends and tabs as they are. */
  isVerbatim?: boolean;
  onClose?(): void;
}

interface Open {
  readonly name: string;
  readonly bindings: Map<string, string>;
  /** The declarations that its names need, until they are written. */
  readonly needed: Map<string, string>;
  /** Text switches indentation off. */
  hasText: boolean;
  hasChildren: boolean;
}

const DOCUMENT_LEVEL = 2;
const ESCAPES: Readonly<Record<string, string>> = {
  "<": "&lt;",
  ">": "&gt;",
  "&": "&amp;",
  '"': "&quot;",
  "\t": "&#x9;",
  "\n": "&#xA;",
  "\r": "&#xD;",
};

/** Writes XML as .NET does, which differs from XSLT's serializer in its spaces, escapes and indentation. */
export class XmlWriter {
  private readonly open: Open[] = [
    {
      name: "",
      bindings: new Map([
        ["", ""],
        ["xml", XML_NAMESPACE],
      ]),
      needed: new Map(),
      hasText: false,
      hasChildren: false,
    },
  ];
  private isInTag: boolean = false;
  private attribute:
    | { readonly local: string; readonly uri: string | null; readonly prefix: string | null; value: string }
    | undefined = undefined;

  constructor(
    private readonly out: TextWriter,
    readonly settings: WriterSettings,
  ) {}

  private get innermost(): Open {
    return this.open[this.open.length - 1];
  }

  declaration(extra: string = ""): void {
    if (this.settings.omitXmlDeclaration) return;
    this.out.write(`<?xml version="1.0" encoding="${this.out.encodingName ?? "utf-16"}"${extra}?>`);
    this.innermost.hasChildren = true;
  }

  prefixFor(uri: string): string | undefined {
    return [...this.innermost.bindings].findLast((binding) => binding[1] === uri)?.[0];
  }

  /** A null `uri` or `prefix` is taken from what is in scope. */
  startElement(local: string, uri: string | null = null, prefix: string | null = null): void {
    if (!isQName(local.replace(/^(?=[\d.-])/, "_"))) raise("Argument", `Invalid name character in '${local}'.`);
    const { isVerbatim, conformanceLevel = DOCUMENT_LEVEL } = this.settings;
    if (!isVerbatim && conformanceLevel === DOCUMENT_LEVEL && this.open.length === 1 && !this.innermost.hasChildren)
      this.declaration();
    this.markup("");
    const { bindings, hasText } = this.innermost;
    const chosen = prefix ?? (uri === null ? "" : (this.prefixFor(uri) ?? ""));
    const name = chosen === "" ? local : `${chosen}:${local}`;
    this.open.push({ name, bindings: new Map(bindings), needed: new Map(), hasText, hasChildren: false });
    this.need(chosen, uri);
    this.out.write(`<${name}`);
    this.isInTag = true;
  }

  endElement(isFull: boolean = false): void {
    if (this.open.length === 1) raise("InvalidOperation", "There was no XML start tag open.");
    const isShort = this.isInTag && !isFull;
    this.closeTag(isShort ? " />" : ">");
    const { name, hasText, hasChildren } = this.open.pop() as Open;
    if (!isShort) this.out.write(`${hasChildren && !hasText ? this.indentation() : ""}</${name}>`);
  }

  startAttribute(local: string, uri: string | null = null, prefix: string | null = null): void {
    this.endAttribute();
    if (!this.isInTag)
      raise("InvalidOperation", "Token StartAttribute in this state would result in an invalid XML document.");
    this.attribute = { local, uri, prefix, value: "" };
  }

  endAttribute(): void {
    if (this.attribute === undefined) return;
    const { local, uri, value } = this.attribute;
    const prefix =
      this.attribute.prefix ||
      (uri && local !== "xmlns" ? this.prefixFor(uri) || `p${this.innermost.bindings.size - 1}` : "");
    this.attribute = undefined;
    if (prefix === "xmlns" || (prefix === "" && local === "xmlns")) {
      this.innermost.bindings.set(prefix && local, value);
      this.innermost.needed.delete(prefix && local);
    } else if (prefix !== "") this.need(prefix, uri);
    this.out.write(` ${this.attributeText(prefix === "" ? local : `${prefix}:${local}`, value)}`);
  }

  attributeText(name: string, value: string): string {
    return `${name}="${value.replace(this.settings.isVerbatim ? /[<>&"\n\r]/g : /[<>&"\t\n\r]/g, (char) => ESCAPES[char])}"`;
  }

  text(text: string): void {
    if (this.attribute !== undefined) this.attribute.value += text;
    else {
      const escaped = text.replace(/[<>&]/g, (char) => ESCAPES[char]);
      this.raw(
        this.settings.isVerbatim ? escaped : escaped.replace(/\r\n?|\n/g, () => this.settings.newLineChars ?? NEW_LINE),
      );
    }
  }

  raw(text: string): void {
    this.closeTag(">");
    this.innermost.hasText = true;
    this.out.write(text);
  }

  /** Something that goes on a line of its own. */
  markup(text: string): void {
    this.closeTag(">");
    const { innermost } = this;
    const isFirst = this.open.length === 1 && !innermost.hasChildren;
    this.out.write((isFirst || innermost.hasText ? "" : this.indentation()) + text);
    innermost.hasChildren = true;
  }

  endDocument(): void {
    while (this.open.length > 1) this.endElement();
  }

  dispose(): void {
    this.endDocument();
    this.settings.onClose?.();
    this.settings.onClose = undefined;
  }

  node(node: DomNode): void {
    const { kind, name, value, attributes, children } = node;
    // LINQ to XML keeps no prefixes, and takes them from the declarations.
    const prefixOf = ({ name: { uri, prefix }, isLinq, declaredPrefix }: DomNode): string | null =>
      isLinq && declaredPrefix === undefined
        ? (attributes.find((own) => own.value === uri && own.declaredPrefix !== undefined)?.declaredPrefix ??
          (prefix || null))
        : prefix;
    if (kind === "Element") this.startElement(name.local, name.uri, prefixOf(node));
    for (const attribute of kind === "Attribute" ? [node] : attributes) {
      this.startAttribute(attribute.name.local, attribute.name.uri, prefixOf(attribute));
      this.text(attribute.value);
      this.endAttribute();
    }
    for (const child of children) this.node(child);
    if (kind === "Element") this.endElement(node.hasEndTag);
    else if (kind === "CDATA") this.raw(`<![CDATA[${value}]]>`);
    else if (node.isText) this.text(value);
    else if (kind === "Comment") this.markup(`<!--${value}-->`);
    else if (kind === "ProcessingInstruction" || kind === "XmlDeclaration")
      this.markup(`<?${name.local}${value && " "}${value}?>`);
  }

  private need(prefix: string, uri: string | null): void {
    const { bindings, needed } = this.innermost;
    if (uri === null || bindings.get(prefix) === uri || (uri === "" && prefix !== "")) return;
    bindings.set(prefix, uri);
    needed.set(prefix, uri);
  }

  private closeTag(ending: string): void {
    this.endAttribute();
    if (!this.isInTag) return;
    this.isInTag = false;
    for (const [prefix, uri] of [...this.innermost.needed].reverse())
      this.out.write(` ${this.attributeText(`xmlns${prefix && ":"}${prefix}`, uri)}`);
    this.out.write(ending);
  }

  private indentation(): string {
    const { indent, indentChars = "  ", newLineChars = NEW_LINE } = this.settings;
    return indent ? newLineChars + indentChars.repeat(this.open.length - 1) : "";
  }
}

export function markupOf(nodes: readonly DomNode[], settings: WriterSettings): string {
  const builder = new StringBuilder();
  const writer = new XmlWriter(builder, { ...settings, omitXmlDeclaration: true });
  if (nodes[0]?.kind === "Attribute") return writer.attributeText(nodes[0].name.qname, nodes[0].value);
  for (const node of nodes) writer.node(node);
  return builder.text;
}
