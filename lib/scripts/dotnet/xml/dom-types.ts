import { isQName, QName, splitQName, XML_NAMESPACE, XMLNS_NAMESPACE } from "../../../xml/names.js";
import type { TextWriter } from "../io/streams.js";
import { type Definition, defineEnum, defineType, fields, type InstanceTable, nothing } from "../model/definition.js";
import { raise } from "../runtime/exceptions.js";
import { itemsOf } from "../runtime/objects.js";
import { DomNode, NODE_TYPES, type NodeKind } from "./dom-node.js";
import { appendMarkup, fill, loadTree, XML_SOURCE, type XmlSource } from "./loading.js";
import { type Namespaces, Navigator } from "./navigator.js";
import { parseTree } from "./snapshot.js";
import { markupOf, XmlWriter } from "./xml-writer.js";

type Text = string | null;

const VERBATIM = { isVerbatim: true };
const NAMES: Partial<Record<NodeKind, string>> = {
  Text: "#text",
  CDATA: "#cdata-section",
  Comment: "#comment",
  Document: "#document",
  DocumentFragment: "#document-fragment",
  Whitespace: "#whitespace",
};

function nameOf(written: string, uri?: Text): QName {
  // .NET lets a name start with any character that it may contain.
  if (!isQName(written.replace(/^(?=[\d.-])/, "_")))
    raise("Xml", `The name '${written}' has a character that cannot be included in a name.`);
  const [prefix, local] = splitQName(written);
  return new QName(
    local,
    (prefix || local) === "xmlns" ? XMLNS_NAMESPACE : prefix === "xml" ? XML_NAMESPACE : (uri ?? ""),
    prefix,
  );
}

function create(owner: DomNode | null, kind: NodeKind, name?: QName, value?: Text): DomNode {
  return Object.assign(new DomNode(kind, false, name, value ?? ""), { owner });
}

function creators(kind: "Element" | "Attribute"): InstanceTable<DomNode> {
  return {
    [`Xml${kind} Create${kind}(string name, string?=)`]: (self, name: string, uri?: Text) =>
      create(self, kind, nameOf(name, uri)),
    [`Xml${kind} Create${kind}(string?, string, string?)`]: (self, prefix: Text, local: string, uri: Text) =>
      create(self, kind, nameOf(prefix ? `${prefix}:${local}` : local, uri)),
  };
}

export function selectNodes(self: DomNode, expression: string, namespaces?: Namespaces): DomNode[] {
  return Navigator.of(self)
    .select(expression, namespaces)
    .map(({ dom }) => dom);
}

function isNamed({ name }: DomNode, wanted: string, uri?: string): boolean {
  return (
    (wanted === "*" || wanted === (uri === undefined ? name.qname : name.local)) &&
    (uri === undefined || uri === "*" || uri === name.uri)
  );
}

function removeChild(self: DomNode, child: DomNode): DomNode {
  return child.parent === self
    ? child.remove()
    : raise("Argument", "The node to be removed is not a child of this node.");
}

/** An XmlNodeList. An array is one that does not change. */
type NodeList = Iterable<DomNode> & { at(index: number): DomNode | undefined; readonly size?: number };

function childrenOf(parent: DomNode): NodeList {
  return {
    get size(): number {
      return parent.children.length;
    },
    at: (index) => parent.children[index],
    [Symbol.iterator]: () => parent[Symbol.iterator](),
  };
}

/** It is live, and must not change under `foreach`. */
function byTagName(top: DomNode, name: string, uri?: string): NodeList {
  let [nodes, changes] = [[] as DomNode[], -1];
  const current = (): DomNode[] => {
    if (changes !== DomNode.changes)
      [nodes, changes] = [
        [...top.below()].filter((node) => node.kind === "Element" && isNamed(node, name, uri)),
        DomNode.changes,
      ];
    return nodes;
  };
  return {
    get size(): number {
      return current().length;
    },
    at: (index) => current()[index],
    *[Symbol.iterator](): Iterator<DomNode> {
      for (const node of current()) {
        yield node;
        if (![...node.ancestry()].includes(top))
          raise("InvalidOperation", "The element list has changed. The enumeration operation failed to continue.");
      }
    },
  };
}

const BY_TAG_NAME: InstanceTable<DomNode> = { "XmlNodeList GetElementsByTagName(string, string=)": byTagName };

/** An XmlAttributeCollection, which is live. */
interface Attributes extends Iterable<DomNode> {
  readonly element: DomNode;
  readonly size: number;
}

function attributesOf(element: DomNode): Attributes {
  return {
    element,
    get size(): number {
      return element.attributes.length;
    },
    [Symbol.iterator]: () => itemsOf(element.attributes)[Symbol.iterator](),
  };
}

const NODE: InstanceTable<DomNode> = {
  "string Name": (self) => NAMES[self.kind] ?? self.name.qname,
  "string LocalName": (self) => NAMES[self.kind] ?? self.name.local,
  "string Prefix": (self) => self.name.prefix,
  "string NamespaceURI": (self) => self.name.uri,
  "XmlNodeType NodeType": (self) => NODE_TYPES[self.kind],
  "string Value": (self) => (self.isContainer ? null : self.value),
  "string InnerText": (self) => self.text,
  "set Value; set InnerText": (self, text: Text) => Object.assign(self, { text: text ?? "" }),
  "string OuterXml": (self) => markupOf([self], VERBATIM),
  "string InnerXml": (self) =>
    markupOf(self.kind === "Attribute" ? [create(null, "Text", undefined, self.value)] : self.children, VERBATIM),
  "set InnerXml": (self, markup: string) => {
    self.clear();
    appendMarkup(self, markup);
  },
  "XmlDocument OwnerDocument": (self) => (self.kind === "Document" ? null : self.owner),
  "XmlNode ParentNode": (self) => (self.kind === "Attribute" ? null : self.parent),
  "XmlNodeList ChildNodes": childrenOf,
  "bool HasChildNodes": (self) => self.children.length > 0,
  "XmlNode FirstChild": (self) => self.children[0] ?? null,
  "XmlNode LastChild": (self) => self.children.at(-1) ?? null,
  "XmlNode NextSibling": (self) => self.sibling(1),
  "XmlNode PreviousSibling": (self) => self.sibling(-1),
  "XmlAttributeCollection Attributes": (self) => (self.kind === "Element" ? attributesOf(self) : null),
  "XmlElement this[string, string=]": (self, name: string, uri?: string) =>
    self.elements.find((child) => isNamed(child, name, uri)) ?? null,
  "XmlNode AppendChild(XmlNode); XmlNode InsertBefore(XmlNode, XmlNode?)": (self, child: DomNode, before?: DomNode) =>
    self.insert(child, before),
  "XmlNode PrependChild(XmlNode); XmlNode InsertAfter(XmlNode, XmlNode?)": (
    self,
    child: DomNode,
    after?: DomNode | null,
  ) => self.insert(child, after ? after.sibling(1) : self.children[0]),
  "XmlNode RemoveChild(XmlNode)": removeChild,
  "XmlNode ReplaceChild(XmlNode, XmlNode)": (self, child: DomNode, old: DomNode) => {
    const next = old.sibling(1);
    removeChild(self, old);
    self.insert(child, next);
    return old;
  },
  "void RemoveAll()": (self) => [...self.attributes, ...self.children].map((node) => node.remove()),
  "XmlNode CloneNode(bool); XmlNode Clone()": (self, isDeep: boolean = true) => self.clone(isDeep),
  "XmlNodeList SelectNodes(string xpath, XmlNamespaceManager?=)": selectNodes,
  "XmlNode SelectSingleNode(string xpath, XmlNamespaceManager?=)": (
    self,
    expression: string,
    namespaces?: Namespaces,
  ) => selectNodes(self, expression, namespaces)[0] ?? null,
  "string GetNamespaceOfPrefix(string)": (self, prefix: string) => self.lookup(prefix) ?? "",
  "void WriteTo(XmlWriter)": (self, writer: XmlWriter) => writer.node(self),
  "void WriteContentTo(XmlWriter)": (self, writer: XmlWriter) => self.children.map((child) => writer.node(child)),
};

const DOCUMENT: InstanceTable<DomNode> = {
  ...creators("Element"),
  ...creators("Attribute"),
  ...BY_TAG_NAME,
  ...fields("write", "bool PreserveWhitespace"),
  "XmlElement DocumentElement": (self) => self.elements[0] ?? null,
  "XmlNameTable NameTable": () => ({}),
  "object XmlResolver": () => null,
  "set XmlResolver": nothing,
  "void LoadXml(string xml)": (self, markup: string) => fill(self, parseTree(markup)),
  [`void Load(${XML_SOURCE})`]: (self, source: XmlSource) => fill(self, loadTree(source)),
  "void Save(XmlWriter|TextWriter)": (self, to: XmlWriter | TextWriter) => {
    const writer = to instanceof XmlWriter ? to : new XmlWriter(to, { ...VERBATIM, indent: !self.preserveWhitespace });
    if (writer !== to || self.children[0]?.kind === "XmlDeclaration") writer.declaration();
    for (const child of self.children) if (child.kind !== "XmlDeclaration") writer.node(child);
  },
  "XmlText CreateTextNode(string?)": (self, text: Text) => create(self, "Text", undefined, text),
  "XmlCDataSection CreateCDataSection(string?)": (self, text: Text) => create(self, "CDATA", undefined, text),
  "XmlComment CreateComment(string?)": (self, text: Text) => create(self, "Comment", undefined, text),
  "XmlDocumentFragment CreateDocumentFragment()": (self) => create(self, "DocumentFragment"),
  "XmlProcessingInstruction CreateProcessingInstruction(string, string?)": (self, target: string, data: Text) =>
    create(self, "ProcessingInstruction", nameOf(target), data),
  "XmlDeclaration CreateXmlDeclaration(string, string?, string?)": (
    self,
    version: string,
    encoding: Text,
    standalone: Text,
  ) => {
    const given = Object.entries({ version, encoding, standalone }).filter(([, value]) => value);
    return create(self, "XmlDeclaration", nameOf("xml"), given.map(([name, value]) => `${name}="${value}"`).join(" "));
  },
  "XmlNode CreateNode(XmlNodeType|string, string, string?)": (self, type: number | string, name: string, uri: Text) => {
    const [kind] =
      Object.entries(NODE_TYPES).find(([known, number]) => type === number || type === known.toLowerCase()) ??
      raise("Argument", "Cannot create node of this type.");
    return create(self, kind as NodeKind, kind in NAMES ? undefined : nameOf(name, uri));
  },
  "XmlNode ImportNode(XmlNode, bool)": (self, node: DomNode, isDeep: boolean) => node.clone(isDeep, self),
};

const ELEMENT: InstanceTable<DomNode> = {
  ...BY_TAG_NAME,
  "bool HasAttributes": (self) => self.attributes.length > 0,
  "bool IsEmpty": (self) => self.children.length === 0 && !self.hasEndTag,
  "bool HasAttribute(string, string=)": (self, name: string, uri?: string) => self.attribute(name, uri) !== null,
  "string GetAttribute(string, string=)": (self, name: string, uri?: string) => self.attribute(name, uri)?.value ?? "",
  "XmlAttribute GetAttributeNode(string, string=)": (self, name: string, uri?: string) => self.attribute(name, uri),
  "void RemoveAttribute(string, string=)": (self, name: string, uri?: string) => self.attribute(name, uri)?.remove(),
  "void SetAttribute(string, string?)": (self, name: string, value: Text) =>
    self.setAttribute(create(self.owner, "Attribute", self.attribute(name)?.name ?? nameOf(name), value)),
  "string SetAttribute(string, string?, string?)": (self, name: string, uri: Text, value: Text) =>
    self.setAttribute(create(self.owner, "Attribute", nameOf(name, uri), value)).value,
  "XmlAttribute SetAttributeNode(XmlAttribute)": (self, attribute: DomNode) => self.setAttribute(attribute),
};

export const DOM_TYPES: readonly Definition[] = [
  defineType("class System.Xml.XmlNode : IXPathNavigable, IEnumerable", { members: NODE }),
  defineType("class System.Xml.XmlDocument : XmlNode", {
    statics: { "new(XmlNameTable=)": () => create(null, "Document") },
    members: DOCUMENT,
  }),
  defineType("class System.Xml.XmlElement : XmlNode", { members: ELEMENT }),
  defineType<DomNode>("class System.Xml.XmlAttribute : XmlNode", {
    members: { "XmlElement OwnerElement": (self) => self.parent },
  }),
  ...["Text", "CDataSection", "Comment", "Whitespace", "ProcessingInstruction", "Declaration", "DocumentFragment"].map(
    (name) => defineType(`class System.Xml.Xml${name} : XmlNode`),
  ),
  defineType<NodeList>("class System.Xml.XmlNodeList : ICollection", {
    members: {
      "XmlNode this[int]; XmlNode Item(int)": (self, index: number) => (index < 0 ? null : (self.at(index) ?? null)),
    },
  }),
  defineType<Attributes>("class System.Xml.XmlAttributeCollection : ICollection", {
    members: {
      "XmlAttribute this[string, string=]; XmlNode GetNamedItem(string, string=)": (
        { element },
        name: string,
        uri?: string,
      ) => element.attribute(name, uri),
      "XmlAttribute this[int]; XmlNode Item(int)": ({ element }, index: number) => element.attributes[index] ?? null,
      "XmlAttribute Append(XmlAttribute); XmlNode SetNamedItem(XmlNode)": ({ element }, attribute: DomNode) =>
        element.setAttribute(attribute),
      "XmlAttribute Remove(XmlAttribute?)": ({ element }, attribute: DomNode | null) =>
        attribute?.parent === element ? attribute.remove() : null,
      "XmlNode RemoveNamedItem(string)": ({ element }, name: string) => element.attribute(name)?.remove() ?? null,
    },
  }),
  defineEnum(
    "System.Xml.XmlNodeType",
    Object.entries(NODE_TYPES)
      .map((entry) => entry.join("="))
      .join(" "),
  ),
];
