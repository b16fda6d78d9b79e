// This folder holds a document in memory, for every layer above it. This file is the tree; read/ and dtd/ fill it from
// text, and to-xml.ts makes XML from JavaScript values.
import { meter } from "../base/deadline.js";
import type { SourceFile } from "../base/source-file.js";
import { takeBytes } from "./byte-pool.js";
import { intern, type NamespaceScope, NO_NAMESPACES, QName, XML_NAMESPACE } from "./names.js";
import { unescaped } from "./unescape.js";

// The kinds that can be children come first, then the ones that cannot.
export const ELEMENT = 0;
export const TEXT = 1;
export const COMMENT = 2;
export const PROCESSING_INSTRUCTION = 3;
export const ROOT = 4;
export const ATTRIBUTE = 5;
export const NAMESPACE = 6;

// The entries that every name table starts with.
export const ROOT_NAME = 0;
export const TEXT_NAME = 1;
export const COMMENT_NAME = 2;

export const NO_NODE = -1;

const NAMELESS = new QName("");
const KEY_PREFIXES: readonly string[] = ["", "#text", "#comment", "?", "#root", "@", "#namespace "];
const BYTES_PER_NODE = 21;

/** One string that stands for a node's kind and expanded name, such as `item`, `@id`, `?target` or `#text`. */
export function nameKey(kind: number, expanded: string = ""): string {
  return KEY_PREFIXES[kind] + expanded;
}

let treesMade = 0;

/**
 * A document as columns. A node is its index in document order: the root is 0, and an element is followed by its
 * attributes and then by its children. Adjacent text is one node, and no text node is empty.
 */
export class Tree {
  /** Counts up as trees are made. See `document-order.ts`. */
  readonly serial: number = treesMade++;
  /** It was read from a path or URL, so `document()` may come upon the same tree. */
  isResource: boolean = false;
  /** The outermost node. It is 1 for a node that has no parent, as XSLT 2.0 can make; node 0 is then unused. */
  top: number = 0;
  size: number = 0;
  kinds!: Uint8Array;
  /** Index into `nameTable` and `keys`. */
  names!: Int32Array;
  parents!: Int32Array;
  /** The first node after this one's subtree, which is its next sibling if it has one. */
  ends!: Int32Array;
  /**
   * Root and element: the first node after its attributes.
   * Others: where the value starts in `text` or, if negative, the complement of its index in `values`.
   * A text or attribute value that is a slice of `text` is plain: it holds no `<`, `>`, `&` or carriage return,
   * and in an attribute no `"`, tab or line feed either. So it can be written out without being escaped.
   */
  starts!: Int32Array;
  /** Element: index into `scopes`. Others: where the value stops in `text`. */
  stops!: Int32Array;
  readonly text: string;
  /** A number says where in `text` a value starts that has yet to be unescaped. */
  readonly values: (string | number)[] = [];
  readonly nameTable: QName[] = [NAMELESS, NAMELESS, NAMELESS];
  readonly keys: string[] = ["#root", "#text", "#comment"];
  readonly scopes: NamespaceScope[] = [NO_NAMESPACES];
  /** ID value to element. */
  ids: Map<string, number> | undefined = undefined;
  /** Entity name to URI. */
  unparsedEntities: Map<string, string> | undefined = undefined;
  entityPublicIds: Map<string, string> | undefined = undefined;
  /** The top-level elements of external entities, and each one's URL. */
  entityUrls: Map<number, string> | undefined = undefined;
  /**
   * Where each node starts in `text`: an element at its `<`, an attribute at its name. Kept only on request.
   * A node from an entity has the offset of the reference, and a default attribute that of its element.
   */
  offsets: number[] | undefined = undefined;
  /** In a tree from `node-set()`: where disable-output-escaping starts and stops in a text node, as pairs of offsets. */
  rawRanges: Map<number, number[]> | undefined = undefined;
  /** Indexes and stripped copies, each held for as long as the stylesheet object that it was made for. */
  derived: WeakMap<object, unknown> | undefined = undefined;
  /** Namespace nodes are made when the axis is first walked, and sit after the last real node. */
  namespaceNodes: Map<number, number[]> | undefined = undefined;
  private namespaceCount: number = 0;

  /**
   * Given a capacity, the tree starts with its root, and whoever fills it calls `close(0)` last. Given a finished tree that
   * has no elements, it shares that one's columns, which are most of what a tiny tree costs, and needs only its names and values.
   */
  constructor(
    readonly source: SourceFile,
    room: number | Tree = 16,
  ) {
    this.text = source.text;
    if (typeof room === "number") {
      this.allocate(room);
      this.append(ROOT, ROOT_NAME, NO_NODE, 1, 0);
      return;
    }
    this.kinds = room.kinds;
    this.names = room.names;
    this.parents = room.parents;
    this.ends = room.ends;
    this.starts = room.starts;
    this.stops = room.stops;
    this.size = room.size;
    this.top = room.top;
  }

  /** Adds an entry to the name table. The caller remembers it, so that a name is seldom added twice. */
  addName(kind: number, name: QName): number {
    this.nameTable.push(name);
    if (name.keyKind !== kind) {
      name.key = intern(nameKey(kind, name.expanded));
      name.keyKind = kind;
    }
    return this.keys.push(name.key) - 1;
  }

  /** Stores a value that is no plain slice of `text`, and returns its entry for `starts`. */
  addValue(value: string): number {
    return ~(this.values.push(value) - 1);
  }

  /** The same for a value that stands in `text` with references or CDATA sections, and that `stops` will end. */
  addEscaped(start: number): number {
    return ~(this.values.push(start) - 1);
  }

  append(kind: number, name: number, parent: number, start: number, stop: number): number {
    const node = this.size++;
    if (node === this.kinds.length) this.allocate(node * 2);
    this.kinds[node] = kind;
    this.names[node] = name;
    this.parents[node] = parent;
    this.ends[node] = node + 1;
    this.starts[node] = start;
    this.stops[node] = stop;
    return node;
  }

  /** Of two elements with one ID, the first has it (XPath 1.0, section 5.2.1). */
  addId(id: string, element: number): void {
    this.ids ??= new Map();
    if (!this.ids.has(id)) this.ids.set(id, element);
  }

  close(node: number): void {
    this.ends[node] = this.size;
  }

  /** Roughly what the tree occupies, for caches that are bounded by size. */
  get byteSize(): number {
    return this.kinds.length * BYTES_PER_NODE + this.text.length * 2 + this.values.length * 64 + this.keys.length * 256;
  }

  name(node: number): QName {
    return this.nameTable[this.names[node]];
  }

  scope(element: number): NamespaceScope {
    return this.scopes[this.stops[element]];
  }

  /** The value of any node but a root or an element. */
  value(node: number): string {
    const start = this.starts[node];
    return start < 0 ? this.storedValue(node, ~start) : this.text.slice(start, this.stops[node]);
  }

  private storedValue(node: number, index: number): string {
    const stored = this.values[index];
    if (typeof stored === "string") return stored;
    const value = unescaped(this.text.slice(stored, this.stops[node]), this.kinds[node] === ATTRIBUTE);
    this.values[index] = value;
    return value;
  }

  stringValue(node: number): string {
    const { kinds } = this;
    if (kinds[node] !== ELEMENT && kinds[node] !== ROOT) return this.value(node);
    const first = this.starts[node];
    const end = this.ends[node];
    if (first + 1 === end && kinds[first] === TEXT) return this.value(first);
    let text = "";
    for (let descendant = first; descendant < end; descendant++) {
      if (kinds[descendant] === TEXT) text += this.value(descendant);
    }
    meter.fuel -= end - first;
    return text;
  }

  /** Where a walk over the children starts. They run up to `ends[node]`, so a leaf has none. */
  childrenStart(node: number): number {
    const kind = this.kinds[node];
    return kind === ELEMENT || kind === ROOT ? this.starts[node] : node + 1;
  }

  children(node: number): number[] {
    const children: number[] = [];
    for (let child = this.childrenStart(node); child < this.ends[node]; child = this.ends[child]) children.push(child);
    return children;
  }

  attributes(node: number): number[] {
    const attributes: number[] = [];
    for (let attribute = node + 1; attribute < this.childrenStart(node); attribute++) attributes.push(attribute);
    return attributes;
  }

  /** The attribute with this `nameKey`, or `NO_NODE`. */
  findAttribute(node: number, key: string): number {
    if (this.kinds[node] !== ELEMENT) return NO_NODE;
    for (let attribute = node + 1, end = this.starts[node]; attribute < end; attribute++) {
      if (this.keys[this.names[attribute]] === key) return attribute;
    }
    return NO_NODE;
  }

  attributeValue(node: number, expanded: string): string | undefined {
    const attribute = this.findAttribute(node, nameKey(ATTRIBUTE, expanded));
    return attribute === NO_NODE ? undefined : this.value(attribute);
  }

  documentElement(): number {
    return this.children(0).find((child) => this.kinds[child] === ELEMENT) ?? NO_NODE;
  }

  previousSibling(node: number): number {
    if (this.kinds[node] >= ROOT) return NO_NODE;
    const { parents } = this;
    const parent = parents[node];
    if (parent === NO_NODE || node === this.starts[parent]) return NO_NODE;
    let previous = node - 1;
    while (parents[previous] !== parent) previous = parents[previous];
    return previous;
  }

  baseUrl(node: number): string {
    if (this.entityUrls !== undefined) {
      for (let ancestor = node; ancestor > 0; ancestor = this.parents[ancestor]) {
        const url = this.entityUrls.get(ancestor);
        if (url !== undefined) return url;
      }
    }
    return this.source.url;
  }

  namespacesOf(element: number): readonly number[] {
    if (this.kinds[element] !== ELEMENT) return [];
    this.namespaceNodes ??= new Map();
    let nodes = this.namespaceNodes.get(element);
    if (nodes === undefined) {
      const { size } = this;
      this.size += this.namespaceCount;
      nodes = [["xml", XML_NAMESPACE], ...this.scope(element).bindings()].map(([prefix, uri]) =>
        this.append(NAMESPACE, this.addName(NAMESPACE, new QName(prefix)), element, this.addValue(uri), 0),
      );
      this.size = size;
      this.namespaceCount += nodes.length;
      this.namespaceNodes.set(element, nodes);
    }
    return nodes;
  }

  private allocate(capacity: number): void {
    const { buffer, offset } = takeBytes(capacity * BYTES_PER_NODE);
    const { kinds, names, parents, ends, starts, stops } = this;
    this.names = new Int32Array(buffer, offset, capacity);
    this.parents = new Int32Array(buffer, offset + capacity * 4, capacity);
    this.ends = new Int32Array(buffer, offset + capacity * 8, capacity);
    this.starts = new Int32Array(buffer, offset + capacity * 12, capacity);
    this.stops = new Int32Array(buffer, offset + capacity * 16, capacity);
    this.kinds = new Uint8Array(buffer, offset + capacity * 20, capacity);
    if (kinds === undefined) return;
    this.kinds.set(kinds);
    this.names.set(names);
    this.parents.set(parents);
    this.ends.set(ends);
    this.starts.set(starts);
    this.stops.set(stops);
  }
}

export function emptyTree({ url, name }: SourceFile): Tree {
  return new Tree({ url, name, text: "" }, 1);
}

/** One node, where a tree and an index must travel together. */
export interface TreeNode {
  readonly tree: Tree;
  readonly node: number;
}
