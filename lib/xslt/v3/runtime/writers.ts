// Where the instructions of XSLT 3.0 write: a sink that also takes items, by the rules of section 5.7.1.
import type { Limits } from "../../../base/limits.js";
import type { SourceFile } from "../../../base/source-file.js";
import { copyLeaf, copyNode, copyStringValue } from "../../../output/copy.js";
import { commentText, instructionData } from "../../../output/escape.js";
import type { LiteralElement, Sink } from "../../../output/sink.js";
import { TreeBuilder } from "../../../output/tree-builder.js";
import { type NamespaceScope, NO_NAMESPACES, QName } from "../../../xml/names.js";
import {
  ATTRIBUTE,
  COMMENT,
  COMMENT_NAME,
  ELEMENT,
  NAMESPACE,
  NO_NODE,
  PROCESSING_INSTRUCTION,
  ROOT,
  TEXT,
  TEXT_NAME,
  Tree,
} from "../../../xml/tree.js";
import { NodeSet } from "../../../xpath/node-set.js";
import { describeValue } from "../../../xpath/v3/values/accessors.js";
import { ArrayItem } from "../../../xpath/v3/values/arrays.js";
import { atomicToString } from "../../../xpath/v3/values/casts.js";
import { fail } from "../../../xpath/v3/values/errors.js";
import {
  appendItems,
  type Item,
  isAtomic,
  itemsOf,
  NodeItem,
  pack,
  type Sequence,
} from "../../../xpath/v3/values/items.js";

export interface Writer extends Sink {
  /** It is for a variable or a function, so `xsl:result-document` is not allowed. */
  readonly isTemporary: boolean;
  /** `xsl:sequence`. A sequence takes a node as it is, and a tree copies it. */
  append(value: Sequence): void;
  appendNode(tree: Tree, node: number): void;
  copy(tree: Tree, node: number): void;
  /** One text node with this node's string value. */
  textOf(tree: Tree, node: number): void;
  startDocument(): void;
  endDocument(): void;
}

/** Writes into a tree, or into a serializer. */
export class TreeWriter implements Writer {
  /** Whether anything has been written. */
  isUsed: boolean = false;
  private followsAtom: boolean = false;
  /** The element that can still take attributes. */
  private open: QName | null = null;
  private declared: Map<string, string> | null = null;
  private depth: number = 0;

  constructor(
    readonly sink: Sink,
    readonly isTemporary: boolean,
  ) {}

  startElement(name: QName, namespaces: NamespaceScope): void {
    this.enter(name);
    this.sink.startElement(name, namespaces);
  }

  startLiteral(element: LiteralElement): void {
    this.enter(element.name);
    this.sink.startLiteral(element);
  }

  attribute(name: QName, value: string): void {
    if (this.open === null) this.misplaced(`The attribute ${name.qname}`);
    this.followsAtom = false;
    this.sink.attribute(name, value);
  }

  namespace(prefix: string, uri: string): void {
    const open = this.open ?? this.misplaced("A namespace node");
    if (prefix === "" && open.uri === "")
      fail("XTDE0440", "An element that is in no namespace cannot have a default namespace.");
    this.declared ??= new Map();
    if ((this.declared.get(prefix) ?? uri) !== uri)
      fail("XTDE0430", `The prefix "${prefix}" is given two namespaces on one element.`);
    this.declared.set(prefix, uri);
    this.sink.namespace(prefix, uri);
  }

  endElement(): void {
    this.depth--;
    this.addChild();
    this.sink.endElement();
  }

  text(value: string): void {
    this.followsAtom = false;
    if (value === "") return;
    this.addChild();
    this.sink.text(value);
  }

  plainText(value: string): void {
    this.addChild();
    this.sink.plainText(value);
  }

  rawText(value: string): void {
    this.addChild();
    this.sink.rawText(value);
  }

  comment(value: string): void {
    this.addChild();
    this.sink.comment(value);
  }

  processingInstruction(target: string, data: string): void {
    this.addChild();
    this.sink.processingInstruction(target, data);
  }

  startDocument(): void {
    this.followsAtom = false;
  }

  endDocument(): void {
    this.followsAtom = false;
  }

  append(value: Sequence): void {
    if (isAtomic(value)) {
      const text = atomicToString(value);
      this.text(this.followsAtom ? ` ${text}` : text);
      this.followsAtom = true;
    } else if (value instanceof NodeItem) {
      this.copy(value.tree, value.node);
    } else if (value instanceof NodeSet || Array.isArray(value) || value instanceof ArrayItem) {
      for (const member of value instanceof ArrayItem ? value.members : itemsOf(value)) this.append(member);
    } else {
      fail(
        "XTDE0450",
        `Found ${describeValue(value)}, which cannot be written into a tree. Use serialize() to make text of it.`,
      );
    }
  }

  appendNode(tree: Tree, node: number): void {
    this.copy(tree, node);
  }

  copy(tree: Tree, node: number): void {
    this.followsAtom = false;
    if (tree.kinds[node] !== ELEMENT && tree.kinds[node] !== ROOT) copyLeaf(tree, node, this);
    else if (tree.kinds[node] === ELEMENT || tree.size > 1) copyNode(tree, node, this.addChild());
  }

  textOf(tree: Tree, node: number): void {
    this.followsAtom = false;
    copyStringValue(tree, node, this);
  }

  private enter(name: QName): void {
    this.addChild();
    this.depth++;
    this.open = name;
    this.declared = null;
  }

  private addChild(): Sink {
    this.isUsed = true;
    this.followsAtom = false;
    this.open = null;
    return this.sink;
  }

  private misplaced(what: string): never {
    if (this.depth === 0) return fail("XTDE0420", `${what} is written outside any element.`);
    return fail("XTDE0410", `${what} is written after the element's content. Move it before that.`);
  }
}

/** A node without children or a parent. */
export function leafNode(source: SourceFile, kind: number, name: QName | undefined, value: string): NodeItem {
  const tree = new Tree(source, 2);
  tree.top = tree.append(
    kind,
    name === undefined ? (kind === TEXT ? TEXT_NAME : COMMENT_NAME) : tree.addName(kind, name),
    NO_NODE,
    tree.addValue(value),
    0,
  );
  tree.close(0);
  return new NodeItem(tree, tree.top);
}

/** A document with nothing but text. */
export function textDocument(source: SourceFile, text: string): NodeItem {
  const tree = new Tree(source, 2);
  if (text !== "") tree.append(TEXT, TEXT_NAME, 0, tree.addValue(text), 0);
  tree.close(0);
  return new NodeItem(tree, 0);
}

/** Gathers a sequence, in which each new node is the top of a tree of its own. */
export class SequenceWriter implements Writer {
  private readonly items: Item[] = [];
  /** For the tree that is being built. */
  private inner: TreeWriter | null = null;
  private depth: number = 0;

  /** `source` gives the new nodes their base URL. */
  constructor(
    private readonly source: SourceFile,
    private readonly limits: Limits,
    readonly isTemporary: boolean,
  ) {}

  get value(): Sequence {
    return pack(this.items);
  }

  startElement(name: QName, namespaces: NamespaceScope): void {
    this.enter().startElement(name, namespaces);
  }

  startLiteral(element: LiteralElement): void {
    this.enter().startLiteral(element);
  }

  endElement(): void {
    this.inner?.endElement();
    this.leave(1);
  }

  startDocument(): void {
    this.enter().startDocument();
  }

  endDocument(): void {
    this.inner?.endDocument();
    this.leave(0);
  }

  attribute(name: QName, value: string): void {
    if (this.inner === null)
      this.addLeaf(
        ATTRIBUTE,
        name.uri !== "" && name.prefix === "" ? new QName(name.local, name.uri, "ns0") : name,
        value,
      );
    else this.inner.attribute(name, value);
  }

  namespace(prefix: string, uri: string): void {
    if (this.inner === null) this.addLeaf(NAMESPACE, new QName(prefix), uri);
    else this.inner.namespace(prefix, uri);
  }

  text(value: string): void {
    if (this.inner === null) this.addLeaf(TEXT, undefined, value);
    else this.inner.text(value);
  }

  plainText(value: string): void {
    this.text(value);
  }

  rawText(value: string): void {
    if (this.inner === null) this.text(value);
    else this.inner.rawText(value);
  }

  comment(value: string): void {
    if (this.inner === null) this.addLeaf(COMMENT, undefined, commentText(value));
    else this.inner.comment(value);
  }

  processingInstruction(target: string, data: string): void {
    if (this.inner === null) this.addLeaf(PROCESSING_INSTRUCTION, new QName(target), instructionData(data));
    else this.inner.processingInstruction(target, data);
  }

  append(value: Sequence): void {
    if (this.inner === null) appendItems(this.items, value);
    else this.inner.append(value);
  }

  appendNode(tree: Tree, node: number): void {
    if (this.inner === null) this.items.push(new NodeItem(tree, node));
    else this.inner.copy(tree, node);
  }

  copy(tree: Tree, node: number): void {
    const kind = tree.kinds[node];
    if (kind !== ELEMENT && kind !== ROOT) {
      copyLeaf(tree, node, this);
      return;
    }
    this.enter(tree.source).copy(tree, node);
    this.leave(kind === ROOT ? 0 : 1);
  }

  textOf(tree: Tree, node: number): void {
    this.text(tree.stringValue(node));
  }

  private addLeaf(kind: number, name: QName | undefined, value: string): void {
    this.items.push(leafNode(this.source, kind, name, value));
  }

  private enter(source: SourceFile = this.source): TreeWriter {
    this.depth++;
    this.inner ??= new TreeWriter(new TreeBuilder(source, this.limits), this.isTemporary);
    return this.inner;
  }

  /** `top` is 0 for a document, and 1 for an element. */
  private leave(top: number): void {
    if (--this.depth > 0) return;
    const tree = ((this.inner as TreeWriter).sink as TreeBuilder).finish();
    this.inner = null;
    tree.top = top;
    tree.parents[top] = NO_NODE;
    this.items.push(new NodeItem(tree, top));
  }
}

/** `xsl:copy-of`. */
export function copyItems(value: Sequence, out: Writer, keepsNamespaces: boolean): void {
  for (const item of itemsOf(value)) {
    if (!(item instanceof NodeItem)) out.append(item);
    else if (keepsNamespaces) out.copy(item.tree, item.node);
    else copyWithoutNamespaces(item, out);
  }
}

function copyWithoutNamespaces({ tree, node }: NodeItem, out: Writer): void {
  const isDocument = tree.kinds[node] === ROOT;
  const bare: Sink = {
    startElement: (name) => out.startElement(name, NO_NAMESPACES),
    startLiteral: (element) => out.startLiteral(element),
    attribute: (name, text) => out.attribute(name, text),
    namespace: (prefix, uri) => out.namespace(prefix, uri),
    endElement: () => out.endElement(),
    text: (text) => out.text(text),
    plainText: (text) => out.plainText(text),
    rawText: (text) => out.rawText(text),
    comment: (text) => out.comment(text),
    processingInstruction: (target, data) => out.processingInstruction(target, data),
  };
  if (isDocument) out.startDocument();
  copyNode(tree, node, bare);
  if (isDocument) out.endDocument();
}
