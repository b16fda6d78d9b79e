// LINQ to XML. An XName is a QName, and an XNamespace the URI in an object.
import { isNcName, QName, XML_NAMESPACE, XMLNS_NAMESPACE } from "../../../xml/names.js";
import { concat, deferred, type Sequence, selectMany, where } from "../collections/queries.js";
import {
  type Definition,
  defineEnum,
  defineType,
  type InstanceTable,
  itself,
  type StaticTable,
} from "../model/definition.js";
import { raise } from "../runtime/exceptions.js";
import { areEqual, listOf, objectsOf } from "../runtime/objects.js";
import { DomNode, NODE_TYPES, type NodeKind } from "./dom-node.js";
import { selectNodes } from "./dom-types.js";
import { fill, loadTree, XML_SOURCE, type XmlSource } from "./loading.js";
import { type Namespaces, Navigator } from "./navigator.js";
import { parseTree } from "./snapshot.js";
import { XmlReader } from "./stream-types.js";
import { XML_READERS, xmlText } from "./xml-convert.js";
import { markupOf, type XmlWriter } from "./xml-writer.js";

const LINQ = "System.Xml.Linq";

/** Both XName and XNamespace, which has no local name. */
class XName extends QName {
  equals(other: unknown): boolean {
    return other instanceof XName && other.expanded === this.expanded;
  }

  hashCode(): number {
    return this.expanded.length;
  }

  toText(): string {
    return this.local === "" ? this.uri : this.expanded;
  }
}

function nameIn(uri: string, local: string): XName {
  if (!isNcName(local)) raise("Xml", `The name '${local}' has a character that cannot be included in a name.`);
  if (uri === "" && local === "xmlns") return new XName(local, XMLNS_NAMESPACE);
  return new XName(local, uri, { [XMLNS_NAMESPACE]: "xmlns", [XML_NAMESPACE]: "xml" }[uri]);
}

function readName(text: string | null): XName | null {
  const [, uri = "", local = ""] = /^(?:\{(.*)\})?(.*)$/s.exec(text ?? "") ?? [];
  return text === null ? null : nameIn(uri, local);
}

const namespaceOf = (uri: string | null): XName | null => (uri === null ? null : new XName("", uri));
const isNamed = (node: DomNode, name?: QName): boolean =>
  (node.kind === "Element" || node.kind === "Attribute") &&
  (name === undefined || node.name.expanded === name.expanded);
const firstNamed = (nodes: readonly DomNode[], name: QName): DomNode | null =>
  nodes.find((node) => isNamed(node, name)) ?? null;

type Axis = (from: DomNode) => Iterable<DomNode>;

/** The walk happens when its result is read, and sees what has changed by then. */
const along = (axis: Axis): ((from: DomNode, name?: QName) => Sequence) =>
  deferred((from: DomNode, name?: QName) => where(axis(from), (node) => isNamed(node as DomNode, name)));
const alongEach = (axis: Axis): ((from: Sequence, name?: QName) => Sequence) =>
  deferred((from: Sequence, name?: QName) => selectMany(from, (node) => along(axis)(node as DomNode, name)));

const descendants: Axis = (from) => from.below();

function* attributes(element: DomNode): Iterable<DomNode> {
  for (let index = 0; index < element.attributes.length; index++) {
    const attribute = element.attributes[index];
    yield attribute;
    if (attribute.parent !== element) return;
  }
}

const leaf =
  (kind: NodeKind) =>
  (text: string): DomNode =>
    new DomNode(kind, true, undefined, text);
const attributeOf = (name: QName, value: unknown): DomNode => new DomNode("Attribute", true, name, xmlText(value));
const parentOf = ({ parent }: DomNode): DomNode => parent ?? raise("InvalidOperation", "The parent is missing.");

/** A node that has a parent already is copied. Anything that is no node or list becomes text. */
function add(parent: DomNode, content: unknown, before: DomNode | null = null): DomNode {
  if (content instanceof DomNode) {
    const node = content.parent === null ? content : content.clone(true);
    if (node.kind === "Attribute") parent.setAttribute(node);
    else parent.insert(node, before);
  } else if (typeof content === "object" && content !== null && Symbol.iterator in content) {
    for (const item of listOf(objectsOf(content as Iterable<unknown>))) add(parent, item, before);
  } else if (content !== null) parent.insert(leaf("Text")(xmlText(content)), before);
  return parent;
}

function loaders(type: "XElement" | "XDocument"): StaticTable {
  const load = (tree: ReturnType<typeof parseTree>, options: number = 0): DomNode => {
    const document = fill(Object.assign(new DomNode("Document", true), { preserveWhitespace: options === 1 }), tree);
    return type === "XElement" ? document.elements[0].remove() : document;
  };
  return {
    [`${type} Parse(string text, LoadOptions=)`]: (text: string, options?: number) => load(parseTree(text), options),
    [`${type} Load(${XML_SOURCE}, LoadOptions=)`]: (source: XmlSource, options?: number) =>
      load(loadTree(source), options),
  };
}

function casts(type: string): StaticTable {
  const entries = Object.entries(XML_READERS).flatMap(([name, read]) => [
    [`${name} explicit(${type})`, (node: DomNode) => read(node.text)],
    [`${name}? explicit(${type}?)`, (node: DomNode | null) => node && read(node.text)],
  ]);
  return {
    ...Object.fromEntries(entries),
    [`string explicit(${type}?)`]: (node: DomNode | null) => node?.text ?? null,
  };
}

const NAMED_VALUE: InstanceTable<DomNode> = {
  "XName Name": ({ name }) => new XName(name.local, name.uri),
  "string Value": (self) => self.text,
  "set Value; void SetValue(object)": (self, value: unknown) => Object.assign(self, { text: xmlText(value) }),
};
const equality = (type: string): StaticTable => ({
  [`bool ==(${type}?, ${type}?)`]: areEqual,
  [`bool !=(${type}?, ${type}?)`]: (a: XName, b: XName) => !areEqual(a, b),
});

export const XML_LINQ_TYPES: readonly Definition[] = [
  defineType<XName>(`class ${LINQ}.XName`, {
    statics: {
      ...equality("XName"),
      "XName implicit(string?); XName Get(string)": readName,
      "XName Get(string, string)": (local: string, uri: string) => nameIn(uri, local),
    },
    members: {
      "string LocalName": (self) => self.local,
      "string NamespaceName": (self) => self.uri,
      "XNamespace Namespace": (self) => namespaceOf(self.uri),
    },
  }),
  defineType<XName>(`class ${LINQ}.XNamespace`, {
    statics: {
      ...equality("XNamespace"),
      "XNamespace implicit(string?); XNamespace Get(string)": namespaceOf,
      "XName +(XNamespace, string)": ({ uri }: XName, local: string) => nameIn(uri, local),
      "XNamespace None": () => namespaceOf(""),
      "XNamespace Xml": () => namespaceOf(XML_NAMESPACE),
      "XNamespace Xmlns": () => namespaceOf(XMLNS_NAMESPACE),
    },
    members: { "string NamespaceName": (self) => self.uri },
  }),
  defineType<DomNode>(`class ${LINQ}.XObject`, {
    members: {
      "XElement Parent": ({ parent }) => (parent?.kind === "Element" ? parent : null),
      "XmlNodeType NodeType": (self) => NODE_TYPES[self.kind],
      "void Remove()": (self) => self.remove(),
      "string ToString(SaveOptions=)": (self, options: number = 0) => markupOf([self], { indent: options === 0 }),
    },
  }),
  defineType<DomNode>(`class ${LINQ}.XNode : XObject`, {
    members: {
      "XNode NextNode": (self) => self.sibling(1),
      "XNode PreviousNode": (self) => self.sibling(-1),
      "IEnumerable<XElement> Ancestors(XName=)": along(({ parent }) => parent?.ancestry() ?? []),
      "IEnumerable<XElement> ElementsBeforeSelf(XName=)": along(
        (from) => from.parent?.children.slice(0, from.parent.children.indexOf(from)) ?? [],
      ),
      "IEnumerable<XElement> ElementsAfterSelf(XName=)": along((from) => from.sibling(1)?.following() ?? []),
      "XmlReader CreateReader()": (self) => new XmlReader(parseTree(markupOf([self], {}))),
      "void AddBeforeSelf(params object[])": (self, content: unknown[]) => add(parentOf(self), content, self),
      "void AddAfterSelf(params object[])": (self, content: unknown[]) => add(parentOf(self), content, self.sibling(1)),
      "void ReplaceWith(params object[])": (self, content: unknown[]) =>
        add(parentOf(self), content, self) && self.remove(),
      "void WriteTo(XmlWriter)": (self, writer: XmlWriter) => writer.node(self),
      "XPathNavigator CreateNavigator()": Navigator.of,
      "IEnumerable<XElement> XPathSelectElements(string, IXmlNamespaceResolver?=)": selectNodes,
      "XElement XPathSelectElement(string, IXmlNamespaceResolver?=)": (self, path: string, namespaces?: Namespaces) =>
        selectNodes(self, path, namespaces)[0] ?? null,
    },
  }),
  defineType<DomNode>(`class ${LINQ}.XContainer : XNode`, {
    members: {
      "void Add(params object[]?)": add,
      "XElement Element(XName)": (self, name: QName) => firstNamed(self.children, name),
      "IEnumerable<XElement> Elements(XName=)": along(itself),
      "IEnumerable<XElement> Descendants(XName=)": along(descendants),
      "IEnumerable<XNode> Nodes()": deferred(itself<DomNode>),
      "IEnumerable<XNode> DescendantNodes()": deferred(descendants),
      "XNode FirstNode": (self) => self.children[0] ?? null,
      "XNode LastNode": (self) => self.children.at(-1) ?? null,
      "void AddFirst(params object[])": (self, content: unknown[]) => add(self, content, self.children[0] ?? null),
      "void RemoveNodes(); void ReplaceNodes(params object[])": (self, content: unknown[] = []) => {
        self.clear();
        add(Object.assign(self, { hasEndTag: false }), content);
      },
    },
  }),
  defineType<DomNode>(`class ${LINQ}.XElement : XContainer`, {
    statics: {
      ...loaders("XElement"),
      ...casts("XElement"),
      "new(XName name, params object[]?)": (name: QName, content: unknown[]) =>
        add(new DomNode("Element", true, name), content),
      "new(XElement)": (other: DomNode) => other.clone(true),
    },
    members: {
      ...NAMED_VALUE,
      "bool HasElements": (self) => self.elements.length > 0,
      "bool HasAttributes": (self) => self.attributes.length > 0,
      "bool IsEmpty": (self) => self.children.length === 0 && !self.hasEndTag,
      "XAttribute Attribute(XName)": (self, name: QName) => firstNamed(self.attributes, name),
      "IEnumerable<XAttribute> Attributes(XName=)": along(attributes),
      "IEnumerable<XElement> DescendantsAndSelf(XName=)": along(
        (from) => concat([from], from.below()) as Iterable<DomNode>,
      ),
      "void SetAttributeValue(XName, object)": (self, name: QName, value: unknown) =>
        value === null ? firstNamed(self.attributes, name)?.remove() : self.setAttribute(attributeOf(name, value)),
      "void SetElementValue(XName, object)": (self, name: QName, value: unknown) => {
        const child = firstNamed(self.children, name);
        if (value === null) child?.remove();
        else (child ?? self.insert(new DomNode("Element", true, name))).text = xmlText(value);
      },
      "void RemoveAttributes()": (self) => [...self.attributes].map((attribute) => attribute.remove()),
      "XAttribute FirstAttribute": (self) => self.attributes[0] ?? null,
      "IEnumerable<XElement> AncestorsAndSelf(XName=)": along((from) => from.ancestry()),
      "XNamespace GetDefaultNamespace()": (self) => namespaceOf(self.lookup("") ?? ""),
    },
  }),
  defineType<DomNode>(`class ${LINQ}.XDocument : XContainer`, {
    statics: {
      ...loaders("XDocument"),
      "new(params object[])": (content: unknown[]) => add(new DomNode("Document", true), content),
      "new(XDeclaration?, params object[])": (_: unknown, content: unknown[]) =>
        add(new DomNode("Document", true), content),
      "new(XDocument)": (other: DomNode) => other.clone(true),
    },
    members: { "XElement Root": (self) => self.elements[0] ?? null },
  }),
  defineType(`class ${LINQ}.XAttribute : XObject`, {
    statics: { ...casts("XAttribute"), "new(XName, object)": attributeOf },
    members: { ...NAMED_VALUE, "bool IsNamespaceDeclaration": (self: DomNode) => self.declaredPrefix !== undefined },
  }),
  ...Object.entries({ "XText : XNode": "Text", "XCData : XText": "CDATA", "XComment : XNode": "Comment" } as const).map(
    ([header, kind]) =>
      defineType<DomNode>(`class ${LINQ}.${header}`, {
        statics: { "new(string)": leaf(kind) },
        members: { "string Value": (self) => self.value },
      }),
  ),
  // Only `Save` would write it.
  defineType(`class ${LINQ}.XDeclaration`, { statics: { "new(string?, string?, string?)": () => ({}) } }),
  defineType(`class ${LINQ}.XProcessingInstruction : XNode`),
  defineType(`class ${LINQ}.Extensions`, {
    statics: {
      "IEnumerable<XElement> Elements(IEnumerable<XContainer>, XName=)": alongEach(itself),
      "IEnumerable<XElement> Descendants(IEnumerable<XContainer>, XName=)": alongEach(descendants),
      "IEnumerable<XAttribute> Attributes(IEnumerable<XElement>, XName=)": alongEach(attributes),
      "void Remove(IEnumerable<XObject>)": (nodes: DomNode[]) => listOf(nodes).map((node) => node.remove()),
    },
  }),
  defineEnum(`${LINQ}.SaveOptions`, "None DisableFormatting", true),
  defineEnum(`${LINQ}.LoadOptions`, "None PreserveWhitespace", true),
];
