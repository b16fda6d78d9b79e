// XmlWriter, and an XmlReader that walks a document which has been read whole.
import type { Tree } from "../../../xml/tree.js";
import { ByteStream, type TextWriter, writerTo } from "../io/streams.js";
import { type Definition, defineEnum, defineType, fields, type InstanceTable, nothing } from "../model/definition.js";
import { NEW_LINE, raise } from "../runtime/exceptions.js";
import { type Encoding, UTF8 } from "../text/encodings.js";
import { DomNode, NODE_TYPES } from "./dom-node.js";
import { fill, loadTree, type XmlSource } from "./loading.js";
import type { Navigator } from "./navigator.js";
import { parseTree } from "./snapshot.js";
import { xmlText } from "./xml-convert.js";
import { markupOf, type WriterSettings, XmlWriter } from "./xml-writer.js";

type Text = string | null;
type Name = [local: string, uri?: Text, prefix?: Text];

const NAMES: readonly string[] = ["string", "string, string?", "string?, string, string?"];

/** The overloads take a local name; that and a URI; or a prefix and those two. */
const nameIn = (args: readonly Text[]): Name => (args.length === 3 ? [args[1], args[2], args[0]] : args) as Name;
const withNames = (method: string, rest: string = ""): string =>
  NAMES.map((name) => `void ${method}(${name}${rest})`).join("; ");

const WRITER: InstanceTable<XmlWriter> = {
  "void WriteStartDocument(bool=)": (self, isAlone?: boolean) =>
    self.declaration(isAlone === undefined ? "" : ` standalone="${isAlone ? "yes" : "no"}"`),
  "void WriteEndDocument()": (self) => self.endDocument(),
  [withNames("WriteStartElement")]: (self, ...name: Text[]) => self.startElement(...nameIn(name)),
  "void WriteEndElement()": (self) => self.endElement(),
  "void WriteFullEndElement()": (self) => self.endElement(true),
  [withNames("WriteElementString", ", string?")]: (self, ...args: Text[]) => {
    const text = args.pop();
    self.startElement(...nameIn(args));
    if (text) self.text(text);
    self.endElement();
  },
  [withNames("WriteStartAttribute")]: (self, ...name: Text[]) => self.startAttribute(...nameIn(name)),
  "void WriteEndAttribute()": (self) => self.endAttribute(),
  [withNames("WriteAttributeString", ", string?")]: (self, ...args: Text[]) => {
    const text = args.pop();
    self.startAttribute(...nameIn(args));
    self.text(text ?? "");
    self.endAttribute();
  },
  "void WriteString(string?); void WriteWhitespace(string); void WriteValue(object)": (self, value: unknown) =>
    value === null || self.text(xmlText(value)),
  "void WriteRaw(string?)": (self, markup: Text) => self.raw(markup ?? ""),
  "void WriteEntityRef(string)": (self, name: string) => self.raw(`&${name};`),
  "void WriteCData(string?)": (self, text: Text) =>
    self.raw(`<![CDATA[${(text ?? "").replaceAll("]]>", "]]]]><![CDATA[>")}]]>`),
  "void WriteComment(string?)": (self, text: Text) => self.markup(`<!--${(text ?? "").replace(/-(?=-|$)/g, "- ")}-->`),
  "void WriteProcessingInstruction(string, string?)": (self, target: string, data: Text) =>
    self.markup(`<?${target}${data ? ` ${data}` : ""}?>`),
  "void WriteNode(XPathNavigator, bool)": (self, { dom }: Navigator) => self.node(dom),
  "void WriteNode(XmlReader, bool)": (self, reader: XmlReader) => self.node(reader.takeNode()),
  "string LookupPrefix(string)": (self, uri: string) => self.prefixFor(uri) ?? null,
  "void Flush()": nothing,
  "void Close()": (self) => self.dispose(),
};

function writerFor(to: TextWriter | ByteStream, settings: WriterSettings | null = null): XmlWriter {
  return new XmlWriter(to instanceof ByteStream ? writerTo(to, settings?.encoding ?? UTF8) : to, { ...settings });
}

export class XmlReader {
  node: DomNode;
  isAtEndTag: boolean = false;
  /** The index of the attribute of `node` that it has moved to. */
  attributeIndex: number = -1;

  constructor(
    readonly tree: Tree,
    preserveWhitespace: boolean = true,
  ) {
    this.node = fill(Object.assign(new DomNode("Document", false), { preserveWhitespace }), tree);
  }

  get current(): DomNode {
    return this.node.attributes[this.attributeIndex] ?? this.node;
  }

  moveToAttribute(index: number): boolean {
    const exists = this.isAtStartTag && this.node.attributes[index] !== undefined;
    if (exists) this.attributeIndex = index;
    return exists;
  }

  get isAtEnd(): boolean {
    return this.node.kind === "Document" && this.isAtEndTag;
  }

  get isAtStartTag(): boolean {
    return this.node.kind === "Element" && !this.isAtEndTag;
  }

  read(): boolean {
    const { node } = this;
    this.attributeIndex = -1;
    if (this.isAtEndTag || !node.isContainer || (node.children.length === 0 && !node.hasEndTag)) return this.skip();
    [this.node, this.isAtEndTag] = [node.children[0] ?? node, node.children.length === 0];
    return true;
  }

  skip(): boolean {
    const next = this.node.sibling(1);
    this.attributeIndex = -1;
    [this.node, this.isAtEndTag] = [next ?? this.node.parent ?? this.node, next === null];
    return !this.isAtEnd;
  }

  readUntil(holds: () => boolean): boolean {
    while (!holds()) if (!this.read()) return false;
    return true;
  }

  /** Gives the current node, and moves past all that is in it. */
  takeNode(): DomNode {
    const { node } = this;
    this.skip();
    return node;
  }
}

const typeAt = (self: XmlReader): number =>
  NODE_TYPES[self.node.kind === "Document" ? "None" : self.isAtEndTag ? "EndElement" : self.current.kind];

const depthOf = ({ parent }: DomNode): number =>
  parent === null || parent.kind === "Document" ? 0 : 1 + depthOf(parent);

function atTag(self: XmlReader, kind: "Element" | "EndElement", name?: string): XmlReader {
  const isThere = moveToContent(self) === NODE_TYPES[kind] && (name === undefined || name === self.node.name.qname);
  return isThere
    ? self
    : raise("Xml", `The reader is not at ${kind === "Element" ? "the start" : "the end"} of an element ${name ?? ""}.`);
}

function moveToContent(self: XmlReader): number {
  self.attributeIndex = -1;
  self.readUntil(() => ["Element", "Text", "CDATA"].includes(self.node.kind));
  return typeAt(self);
}

const READER: InstanceTable<XmlReader> = {
  "bool Read()": (self) => self.read(),
  "void Skip()": (self) => self.skip(),
  "bool EOF": (self) => self.isAtEnd,
  "XmlNodeType NodeType": typeAt,
  "string Name": ({ current }) => current.name.qname,
  "string LocalName": ({ current }) => current.name.local,
  "string Prefix": ({ current }) => current.name.prefix,
  "string NamespaceURI": ({ current }) => current.name.uri,
  "string Value": ({ current }) => current.value,
  "int Depth": ({ current }) => depthOf(current),
  "int AttributeCount": (self) => (self.isAtStartTag ? self.node.attributes.length : 0),
  "bool HasAttributes": (self) => self.isAtStartTag && self.node.attributes.length > 0,
  "bool MoveToFirstAttribute()": (self) => self.moveToAttribute(0),
  "bool MoveToNextAttribute()": (self) => self.moveToAttribute(self.attributeIndex + 1),
  "bool MoveToAttribute(string)": (self, wanted: string) =>
    self.moveToAttribute(self.node.attributes.findIndex(({ name }) => name.qname === wanted)),
  "bool MoveToElement()": (self) => {
    const wasAtAttribute = self.attributeIndex >= 0;
    self.attributeIndex = -1;
    return wasAtAttribute;
  },
  "void ReadStartElement(string=)": (self, name?: string) => atTag(self, "Element", name).read(),
  "void ReadEndElement()": (self) => atTag(self, "EndElement").read(),
  "string ReadElementString(string=)": (self, name?: string) => atTag(self, "Element", name).takeNode().text,
  "bool IsEmptyElement": (self) => self.isAtStartTag && !self.node.hasEndTag,
  "string GetAttribute(string, string=); string this[string]": ({ node }, name: string, uri?: string) =>
    node.attribute(name, uri)?.value ?? null,
  "XmlNodeType MoveToContent()": moveToContent,
  "bool IsStartElement(string=)": (self, name?: string) =>
    moveToContent(self) === NODE_TYPES.Element && (name ?? self.node.name.qname) === self.node.name.qname,
  "bool ReadToFollowing(string)": (self, name: string) =>
    self.read() && self.readUntil(() => self.isAtStartTag && self.node.name.qname === name),
  "string ReadElementContentAsString()": (self) => self.takeNode().text,
  "string ReadInnerXml()": (self) => markupOf(self.takeNode().children, { isVerbatim: true }),
  "string ReadOuterXml()": (self) => markupOf([self.takeNode()], { isVerbatim: true }),
  "void Close()": nothing,
};

function readerOf(source: XmlSource, settings?: { readonly ignoreWhitespace: boolean } | null): XmlReader {
  return new XmlReader(loadTree(source), !settings?.ignoreWhitespace);
}

export const XML_STREAM_TYPES: readonly Definition[] = [
  defineType("class System.Xml.XmlWriter : IDisposable", {
    statics: { "XmlWriter Create(StringBuilder|TextWriter|Stream, XmlWriterSettings?=)": writerFor },
    members: WRITER,
  }),
  defineType<XmlWriter>("class System.Xml.XmlTextWriter : XmlWriter", {
    statics: {
      "new(TextWriter); new(Stream, Encoding?)": (to: TextWriter, encoding?: Encoding) =>
        writerFor(to, { isVerbatim: true, encoding }),
    },
    members: {
      "Formatting Formatting": ({ settings }) => Number(settings.indent === true),
      "set Formatting": ({ settings }, formatting: number) => Object.assign(settings, { indent: formatting === 1 }),
      "int Indentation": ({ settings }) => settings.indentChars?.length ?? 2,
      "set Indentation": ({ settings }, count: number) => Object.assign(settings, { indentChars: " ".repeat(count) }),
    },
  }),
  defineType<WriterSettings>("class System.Xml.XmlWriterSettings", {
    statics: {
      "new()": () => ({
        indent: false,
        indentChars: "  ",
        newLineChars: NEW_LINE,
        omitXmlDeclaration: false,
        conformanceLevel: 2,
        encoding: UTF8,
        closeOutput: false,
      }),
    },
    members: fields(
      "write",
      "bool Indent",
      "string IndentChars",
      "string NewLineChars",
      "bool OmitXmlDeclaration",
      "ConformanceLevel ConformanceLevel",
      "Encoding Encoding",
      "bool CloseOutput",
    ),
  }),
  defineEnum("System.Xml.Formatting", "None Indented"),
  defineEnum("System.Xml.ConformanceLevel", "Auto Fragment Document"),
  defineType("class System.Xml.XmlReaderSettings", {
    statics: { "new()": () => ({ ignoreWhitespace: false, dtdProcessing: 0, xmlResolver: null }) },
    // A document's own DTD is always read, and nothing outside it ever is.
    members: fields("write", "bool IgnoreWhitespace", "DtdProcessing DtdProcessing", "object XmlResolver"),
  }),
  defineType("class System.Xml.XmlUrlResolver", { statics: { "new()": () => ({}) } }),
  defineType("class System.Xml.XmlNodeReader : XmlReader", {
    statics: { "new(XmlNode)": (node: DomNode) => new XmlReader(parseTree(markupOf([node], { isVerbatim: true }))) },
  }),
  defineEnum("System.Xml.DtdProcessing", "Prohibit Ignore Parse"),
  defineType("class System.Xml.XmlReader : IDisposable", {
    statics: { "XmlReader Create(string|Stream|TextReader, XmlReaderSettings?=)": readerOf },
    members: READER,
  }),
  defineType("class System.Xml.XmlTextReader : XmlReader", { statics: { "new(string|Stream|TextReader)": readerOf } }),
];
