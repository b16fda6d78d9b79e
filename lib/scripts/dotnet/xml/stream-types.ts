// XmlWriter, and an XmlReader that walks a document which has been read whole.
import type { Tree } from "../../../xml/tree.js";
import { ByteStream, type TextWriter, writerTo } from "../io/streams.js";
import { type Definition, defineEnum, defineType, fields, type InstanceTable, nothing } from "../model/definition.js";
import { NEW_LINE } from "../runtime/exceptions.js";
import { type Encoding, UTF8 } from "../text/encodings.js";
import { DomNode, NODE_TYPES } from "./dom-node.js";
import { fill, loadTree, type XmlSource } from "./loading.js";
import type { Navigator } from "./navigator.js";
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

  constructor(
    readonly tree: Tree,
    preserveWhitespace: boolean = true,
  ) {
    this.node = fill(Object.assign(new DomNode("Document", false), { preserveWhitespace }), tree);
  }

  get isAtEnd(): boolean {
    return this.node.kind === "Document" && this.isAtEndTag;
  }

  get isAtStartTag(): boolean {
    return this.node.kind === "Element" && !this.isAtEndTag;
  }

  read(): boolean {
    const { node } = this;
    if (this.isAtEndTag || !node.isContainer || (node.children.length === 0 && !node.hasEndTag)) return this.skip();
    [this.node, this.isAtEndTag] = [node.children[0] ?? node, node.children.length === 0];
    return true;
  }

  skip(): boolean {
    const next = this.node.sibling(1);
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
  NODE_TYPES[self.node.kind === "Document" ? "None" : self.isAtEndTag ? "EndElement" : self.node.kind];

function moveToContent(self: XmlReader): number {
  self.readUntil(() => ["Element", "Text", "CDATA"].includes(self.node.kind));
  return typeAt(self);
}

const READER: InstanceTable<XmlReader> = {
  "bool Read()": (self) => self.read(),
  "void Skip()": (self) => self.skip(),
  "bool EOF": (self) => self.isAtEnd,
  "XmlNodeType NodeType": typeAt,
  "string Name": ({ node }) => node.name.qname,
  "string LocalName": ({ node }) => node.name.local,
  "string NamespaceURI": ({ node }) => node.name.uri,
  "string Value": ({ node }) => node.value,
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
  defineEnum("System.Xml.DtdProcessing", "Prohibit Ignore Parse"),
  defineType("class System.Xml.XmlReader : IDisposable", {
    statics: { "XmlReader Create(string|Stream|TextReader, XmlReaderSettings?=)": readerOf },
    members: READER,
  }),
  defineType("class System.Xml.XmlTextReader : XmlReader", { statics: { "new(string|Stream|TextReader)": readerOf } }),
];
