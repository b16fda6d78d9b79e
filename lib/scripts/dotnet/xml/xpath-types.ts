import { NodeSet } from "../../../runtime/xpath/node-set.js";
import { toNumber, toText } from "../../../runtime/xpath/values.js";
import { isWhiteSpace, stripAllSpace } from "../../../xml/strip-space.js";
import { ATTRIBUTE, ELEMENT, ROOT, TEXT, type Tree, type TreeNode } from "../../../xml/tree.js";
import { type Comparer, type Order, orderOf } from "../collections/hash-table.js";
import { type Definition, defineEnum, defineType, type InstanceTable } from "../model/definition.js";
import { typeNamed } from "../model/registry.js";
import { compareValues } from "../runtime/comparing.js";
import { badCast, raise } from "../runtime/exceptions.js";
import { box } from "../runtime/objects.js";
import { CultureInfo, currentCulture } from "../text/culture-info.js";
import { StringBuilder } from "../text/string-builder.js";
import { DomNode } from "./dom-node.js";
import { appendMarkup, loadTree, XML_SOURCE, type XmlSource } from "./loading.js";
import { type Namespaces, Navigator, NodeIterator } from "./navigator.js";
import { parseTree } from "./snapshot.js";
import { XmlReader } from "./stream-types.js";
import { XML_READERS } from "./xml-convert.js";
import { markupOf, XmlWriter } from "./xml-writer.js";

/** A name and a URI, or an XPathNodeType. */
type Filter = (string | number)[];

/** An XPathExpression. */
interface Compiled {
  readonly expression: string;
  namespaces?: Namespaces;
  sorts?: readonly Sort[];
}

interface Sort {
  readonly key: string;
  readonly compare: Order;
  readonly isNumber?: boolean;
}

/** XPathNodeType, in the order of the tree's kind numbers. */
const NODE_TYPES: readonly number[] = [1, 4, 8, 7, 0, 2, 3];
const WHITESPACE = 6;
const ALL = 9;
const VALUE_TYPES = { Int: "Int32", Long: "Int64", Double: "Double", Boolean: "Boolean", DateTime: "DateTime" };
const QUERY = "string|XPathExpression xpath, IXmlNamespaceResolver?=";
const INDENTED = { indent: true };

function typeAt({ tree, node }: TreeNode): number {
  return tree.kinds[node] === TEXT && isWhiteSpace(tree.value(node)) ? WHITESPACE : NODE_TYPES[tree.kinds[node]];
}

function passes({ tree, node }: TreeNode, [wanted, uri]: Filter): boolean {
  if (typeof wanted === "number") return wanted === ALL || wanted === NODE_TYPES[tree.kinds[node]];
  return (
    tree.kinds[node] === ELEMENT && tree.name(node).uri === uri && (wanted === "" || tree.name(node).local === wanted)
  );
}

const along = (self: Navigator, axis: string, filter: Filter): Navigator[] =>
  self.select(`${axis}::node()`).filter(({ here }) => passes(here, filter));
const iterate = (self: Navigator, items: Navigator[]): NodeIterator =>
  box(new NodeIterator(items, self.at(self.here)), typeNamed("XPathNodeIterator")) as NodeIterator;
const partsOf = (query: string | Compiled, namespaces?: Namespaces): [string, Namespaces | undefined] =>
  typeof query === "string" ? [query, namespaces] : [query.expression, query.namespaces];
const findAttribute = (tree: Tree, node: number, local: string, uri: string | null): number | undefined =>
  tree
    .attributes(node)
    .find((attribute) => tree.name(attribute).local === local && tree.name(attribute).uri === (uri ?? ""));
const nextSibling = (tree: Tree, node: number): number | undefined =>
  tree.kinds[node] < ROOT && tree.ends[node] < tree.ends[tree.parents[node]] ? tree.ends[node] : undefined;
const firstChild = (tree: Tree, node: number): number | undefined =>
  tree.childrenStart(node) < tree.ends[node] ? tree.childrenStart(node) : undefined;
const changeable = (self: Navigator): DomNode =>
  self.original ?? raise("NotSupported", "Specified method is not supported.");

function selectSorted(self: Navigator, query: string | Compiled, namespaces?: Namespaces): Navigator[] {
  const found = self.select(...partsOf(query, namespaces));
  if (typeof query === "string" || query.sorts === undefined) return found;
  const { sorts } = query;
  const keysOf = (item: Navigator): unknown[] =>
    sorts.map(({ key, isNumber }) => (isNumber ? toNumber : toText)(item.evaluate(key, query.namespaces)));
  return found
    .map((item) => ({ item, keys: keysOf(item) }))
    .sort((a, b) => sorts.reduce((order, { compare }, at) => order || compare(a.keys[at], b.keys[at]), 0))
    .map(({ item }) => item);
}

function addSort(self: Compiled, key: string | Compiled, compare: Order, isNumber?: boolean): void {
  self.sorts = [...(self.sorts ?? []), { key: partsOf(key)[0], compare, isNumber }];
}

/** Whether one of the node's ancestors, or itself, selects it with the pattern (XSLT 1.0, 5.2). */
function matches(self: Navigator, pattern: string | Compiled): boolean {
  const { node } = self.here;
  return self
    .select("ancestor-or-self::node()")
    .some((start) => start.select(...partsOf(pattern)).some(({ here }) => here.node === node));
}

function moveAlong(axis: string): (self: Navigator, ...filter: Filter) => boolean {
  return (self, ...filter) =>
    along(self, axis, filter)
      .slice(0, 1)
      .some((found) => self.moveTo(found));
}

/** The last argument says whether the node itself counts. */
function selectAlong(axis: string): (self: Navigator, ...args: unknown[]) => NodeIterator {
  return (self, ...args) => {
    const items = along(self, args.pop() ? `${axis}-or-self` : axis, args as Filter);
    return iterate(self, axis === "ancestor" ? items.reverse() : items);
  };
}

function scopeAt(self: Navigator): ReadonlyMap<string, string> {
  const [element] = self.select("ancestor-or-self::*[1]");
  return element?.here.tree.scope(element.here.node).bindings() ?? new Map();
}

function writerInto(parent: DomNode): XmlWriter {
  const builder = new StringBuilder();
  return new XmlWriter(builder, { omitXmlDeclaration: true, onClose: () => appendMarkup(parent, builder.text) });
}

const NAVIGATOR: InstanceTable<Navigator> = {
  "string Value; object TypedValue": (self) => self.toText(),
  ...Object.fromEntries(
    Object.entries(VALUE_TYPES).map(([name, type]) => [
      `${type} ValueAs${name}`,
      (self: Navigator) => XML_READERS[type](self.toText()),
    ]),
  ),

  "string Name": ({ here }) => here.tree.name(here.node).qname,
  "string LocalName": ({ here }) => here.tree.name(here.node).local,
  "string Prefix": ({ here }) => here.tree.name(here.node).prefix,
  "string NamespaceURI": ({ here }) => here.tree.name(here.node).uri,
  "string BaseURI": ({ here }) => here.tree.baseUrl(here.node),
  "string XmlLang": (self) => self.evaluate("string(ancestor-or-self::*[@xml:lang][1]/@xml:lang)"),
  "XPathNodeType NodeType": ({ here }) => typeAt(here),
  "bool HasChildren": ({ here }) => firstChild(here.tree, here.node) !== undefined,
  "bool HasAttributes": ({ here }) => here.tree.attributes(here.node).length > 0,
  "bool IsEmptyElement": ({ dom }) => dom.kind === "Element" && dom.children.length === 0 && !dom.hasEndTag,
  "string OuterXml": ({ dom }) =>
    markupOf(dom.kind === "Document" ? dom.children.filter(({ kind }) => kind !== "XmlDeclaration") : [dom], INDENTED),
  "string InnerXml": (self) =>
    self.here.tree.kinds[self.here.node] === ATTRIBUTE
      ? self.toText()
      : markupOf(
          self.select("node()").map(({ dom }) => dom),
          INDENTED,
        ),
  "XmlNameTable NameTable": () => ({}),
  "object UnderlyingObject": (self) => self.original ?? null,
  "string GetAttribute(string, string?)": ({ here: { tree, node } }, local: string, uri: string | null) => {
    const attribute = findAttribute(tree, node, local, uri);
    return attribute === undefined ? "" : tree.value(attribute);
  },
  "string GetNamespace(string)": (self, prefix: string) => scopeAt(self).get(prefix) ?? "",
  "string LookupNamespace(string)": (self, prefix: string) => scopeAt(self).get(prefix) ?? (prefix === "" ? "" : null),
  "string LookupPrefix(string)": (self, uri: string) =>
    [...scopeAt(self)].find((binding) => binding[1] === uri)?.[0] ?? null,
  "XPathNavigator Clone()": (self) => self.at(self.here),
  "bool IsSamePosition(XPathNavigator)": ({ here }, other: Navigator) =>
    here.tree === other.here.tree && here.node === other.here.node,
  "XmlNodeOrder ComparePosition(XPathNavigator)": ({ here }, { here: other }: Navigator) =>
    here.tree !== other.tree ? 3 : [0, 2, 1][Math.sign(here.node - other.node) + 1],
  "bool IsDescendant(XPathNavigator)": ({ here }, other: Navigator) =>
    other.select("ancestor::node()").some(({ here: { tree, node } }) => tree === here.tree && node === here.node),
  "bool Matches(string|XPathExpression)": matches,
  "XmlReader ReadSubtree()": ({ dom }) => new XmlReader(parseTree(markupOf([dom], {}))),
  "bool MoveTo(XPathNavigator)": (self, other: Navigator) => self.moveTo(other),
  "void MoveToRoot()": (self) => self.move(() => 0),
  "bool MoveToParent()": (self) => self.move((tree, node) => tree.parents[node]),
  "bool MoveToFirstChild()": (self) => self.move(firstChild),
  "bool MoveToNext()": (self) => self.move(nextSibling),
  "bool MoveToPrevious()": (self) => self.move((tree, node) => tree.previousSibling(node)),
  "bool MoveToFirst()": (self) =>
    self.move((tree, node) => (tree.kinds[node] < ROOT ? firstChild(tree, tree.parents[node]) : undefined)),
  "bool MoveToFirstAttribute()": (self) => self.move((tree, node) => tree.attributes(node)[0]),
  "bool MoveToNextAttribute()": (self) =>
    self.move((tree, node) =>
      tree.kinds[node] === ATTRIBUTE && node + 1 < tree.childrenStart(tree.parents[node]) ? node + 1 : undefined,
    ),
  "bool MoveToAttribute(string, string?)": (self, local: string, uri: string) =>
    self.move((tree, node) => findAttribute(tree, node, local, uri)),
  "bool MoveToChild(string, string); bool MoveToChild(XPathNodeType)": moveAlong("child"),
  "bool MoveToNext(string, string); bool MoveToNext(XPathNodeType)": moveAlong("following-sibling"),
  "bool MoveToFollowing(string, string); bool MoveToFollowing(XPathNodeType)": moveAlong(
    "descendant::node() | following",
  ),
  "XPathNodeIterator SelectChildren(string, string); XPathNodeIterator SelectChildren(XPathNodeType)": (
    self,
    ...filter: Filter
  ) => iterate(self, along(self, "child", filter)),
  "XPathNodeIterator SelectDescendants(string, string, bool); XPathNodeIterator SelectDescendants(XPathNodeType, bool)":
    selectAlong("descendant"),
  "XPathNodeIterator SelectAncestors(string, string, bool); XPathNodeIterator SelectAncestors(XPathNodeType, bool)":
    selectAlong("ancestor"),
  [`XPathNodeIterator Select(${QUERY})`]: (self, query: string, namespaces?: Namespaces) =>
    iterate(self, selectSorted(self, query, namespaces)),
  [`XPathNavigator SelectSingleNode(${QUERY})`]: (self, query: string, namespaces?: Namespaces) =>
    selectSorted(self, query, namespaces)[0] ?? null,
  [`object Evaluate(${QUERY})`]: (self, query: string, namespaces?: Namespaces) => {
    const value = self.evaluate(...partsOf(query, namespaces));
    return value instanceof NodeSet
      ? iterate(
          self,
          value.items().map((item) => self.at(item)),
        )
      : value;
  },
  "XPathExpression Compile(string)": (_, expression: string) => ({ expression }),
  "void WriteSubtree(XmlWriter)": (self, writer: XmlWriter) => writer.node(self.dom),
  "void SetValue(string)": (self, text: string) => Object.assign(changeable(self), { text }),
  "void DeleteSelf()": (self) => {
    const node = changeable(self);
    self.moveTo(Navigator.of(node.parent ?? raise("InvalidOperation", "The root cannot be deleted.")));
    node.remove();
  },
  "XmlWriter AppendChild()": (self) => writerInto(changeable(self)),
  "void AppendChild(string)": (self, markup: string) => appendMarkup(changeable(self), markup),
  "void AppendChild(XPathNavigator)": (self, other: Navigator) =>
    changeable(self).insert(other.dom.clone(true, changeable(self).owner)),
};

export const XPATH_TYPES: readonly Definition[] = [
  defineType<Navigator | DomNode>("interface System.Xml.XPath.IXPathNavigable", {
    members: {
      "XPathNavigator CreateNavigator()": (self) => (self instanceof DomNode ? Navigator.of(self) : self.at(self.here)),
    },
  }),
  defineType<Navigator>("interface System.Xml.IHasXmlNode", {
    members: { "XmlNode GetNode()": (self) => self.original ?? badCast() },
  }),
  defineType("class System.Xml.XPath.XPathNavigator : IXPathNavigable, IHasXmlNode", { members: NAVIGATOR }),
  defineType<NodeIterator>("class System.Xml.XPath.XPathNodeIterator : IEnumerable", {
    prototype: NodeIterator.prototype,
    members: {
      "bool MoveNext()": (self) => self.moveNext(),
      "XPathNavigator Current": (self) => self.current(),
      "int CurrentPosition": (self) => self.currentPosition(),
      "int Count": (self) => self.count(),
      "XPathNodeIterator Clone()": (self) => self.clone(),
    },
  }),
  defineType("class System.Xml.XPath.XPathDocument : IXPathNavigable", {
    statics: {
      [`new(${XML_SOURCE} uri)`]: (source: XmlSource) => {
        const whole = { tree: loadTree(source), node: 0 };
        return new Navigator(stripAllSpace(whole).tree, 0);
      },
    },
  }),
  defineType<Compiled>("class System.Xml.XPath.XPathExpression", {
    statics: {
      "XPathExpression Compile(string, IXmlNamespaceResolver?=)": (expression: string, namespaces?: Namespaces) => ({
        expression,
        namespaces,
      }),
    },
    members: {
      "string Expression": (self) => self.expression,
      "void AddSort(string|XPathExpression, IComparer)": (self, key: string, comparer: Comparer) =>
        addSort(self, key, orderOf(comparer)),
      "void AddSort(string|XPathExpression, XmlSortOrder, XmlCaseOrder, string?, XmlDataType)": (
        self,
        key: string,
        order: number,
        cases: number,
        language: string | null,
        type: number,
      ) => {
        const culture = language ? new CultureInfo(language) : currentCulture();
        const byText = (a: string, b: string): number =>
          culture.compare(a, b, true) || culture.compare(a, b, false) * (cases === 1 ? -1 : 1);
        const compare = (type === 2 ? compareValues : byText) as Order;
        addSort(self, key, order === 2 ? (a, b) => compare(b, a) : compare, type === 2);
      },
      "void SetContext(IXmlNamespaceResolver)": (self, namespaces: Namespaces) => Object.assign(self, { namespaces }),
    },
  }),
  defineEnum(
    "System.Xml.XPath.XPathNodeType",
    "Root Element Attribute Namespace Text SignificantWhitespace Whitespace ProcessingInstruction Comment All",
  ),
  defineEnum("System.Xml.XPath.XmlSortOrder", "Ascending=1 Descending"),
  defineEnum("System.Xml.XPath.XmlCaseOrder", "None UpperFirst LowerFirst"),
  defineEnum("System.Xml.XPath.XmlDataType", "Text=1 Number"),
  defineEnum("System.Xml.XmlNodeOrder", "Before After Same Unknown"),
  defineType("class System.Xml.XmlNameTable"),
  defineType("class System.Xml.NameTable : XmlNameTable", { statics: { "new()": () => ({}) } }),
  defineType("interface System.Xml.IXmlNamespaceResolver"),
  defineType<Namespaces>("class System.Xml.XmlNamespaceManager : IXmlNamespaceResolver", {
    statics: { "new(XmlNameTable)": () => new Map() },
    members: {
      "void AddNamespace(string prefix, string uri)": (self, prefix: string, uri: string) => self.set(prefix, uri),
      "bool HasNamespace(string)": (self, prefix: string) => self.has(prefix),
      "string LookupNamespace(string)": (self, prefix: string) => self.get(prefix) ?? null,
    },
  }),
];
