// Where the instructions of XSLT 3.0 write: a sink that also takes items, by the rules of section 5.7.1.

import type { Limits } from "../../../base/limits.js";
import type { SourceFile } from "../../../base/source-file.js";
import { copyLeaf, copyNode, copyStringValue } from "../../../output/copy.js";
import { commentText, instructionData } from "../../../output/escape.js";
import type { LiteralElement, Sink } from "../../../output/sink.js";
import { newTreeBuilder, TreeBuilder } from "../../../output/tree-builder.js";
import { type NamespaceScope, NO_NAMESPACES, QName } from "../../../xml/names.js";
import {
  ATTRIBUTE,
  COMMENT,
  ELEMENT,
  NAMESPACE,
  NO_NODE,
  PROCESSING_INSTRUCTION,
  ROOT,
  TEXT,
  type Tree,
} from "../../../xml/tree.js";
import { XML_BASE } from "../../../xml/xml-base.js";
import { baseUrlOf } from "../../base-url.js";
import { leafNode } from "../../xpath/v3/tiny-trees.js";
import { describeValue } from "../../xpath/v3/values/accessors.js";
import { ArrayItem, everyFlattened } from "../../xpath/v3/values/arrays.js";
import { atomicToString } from "../../xpath/v3/values/casts.js";
import { fail } from "../../xpath/v3/values/errors.js";
import {
  appendItems,
  concatenate,
  countOf,
  EMPTY,
  type Item,
  isAtomic,
  isItem,
  itemsOf,
  NodeItem,
  pack,
  type Sequence,
} from "../../xpath/v3/values/items.js";
import { LONGEST_TO_COPY } from "../../xpath/v3/values/ropes.js";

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
  /** The tree that took the last node, unless that went to a serializer. */
  readonly tree: Tree | undefined;
  /** The children of the element that has just started do not inherit its namespaces. */
  stopInheriting(): void;
}

/** Lone text nodes under disable-output-escaping, on their way to a final result (section 26.2). */
const unescaped = new WeakSet<Tree>();

/** Writes into a tree, or into a serializer. */
export class TreeWriter implements Writer {
  /** Whether anything has been written. */
  isUsed: boolean = false;
  private followsAtom: boolean = false;
  /** The element that can still take attributes. */
  private open: QName | null = null;
  private namespaces: NamespaceScope = NO_NAMESPACES;
  private declared: Map<string, string> | null = null;
  private depth: number = 0;
  /** The depth at which each open document node started. Its content cannot reach the element around it. */
  private documentDepths: number[] | null = null;

  constructor(
    readonly sink: Sink,
    readonly isTemporary: boolean,
  ) {}

  get tree(): Tree | undefined {
    return this.sink instanceof TreeBuilder ? this.sink.tree : undefined;
  }

  stopInheriting(): void {
    if (this.sink instanceof TreeBuilder) this.sink.stopInheriting();
  }

  startElement(name: QName, namespaces: NamespaceScope): void {
    this.enter(name, namespaces);
    this.sink.startElement(name, namespaces);
  }

  startLiteral(element: LiteralElement): void {
    this.enter(element.name, element.namespaces);
    this.sink.startLiteral(element);
  }

  attribute(name: QName, value: string): void {
    if (this.open === null || this.isInDocument) this.misplaced(`The attribute ${name.qname}`);
    this.followsAtom = false;
    this.sink.attribute(name, value);
  }

  namespace(prefix: string, uri: string): void {
    const open = (this.isInDocument ? null : this.open) ?? this.misplaced("A namespace node");
    if (prefix === "" && open.uri === "")
      fail("XTDE0440", "An element that is in no namespace cannot have a default namespace.");
    this.declared ??= new Map();
    const copied = prefix === open.prefix ? undefined : this.namespaces.lookup(prefix);
    if ((this.declared.get(prefix) || copied || uri) !== uri)
      fail("XTDE0430", `The prefix "${prefix}" is given two namespaces on one element.`);
    this.declared.set(prefix, uri);
    this.sink.namespace(prefix, uri, true);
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
    this.documentDepths ??= [];
    this.documentDepths.push(this.depth);
  }

  endDocument(): void {
    this.followsAtom = false;
    this.documentDepths?.pop();
  }

  append(value: Sequence): void {
    if (isAtomic(value)) {
      const text = atomicToString(value);
      this.text(this.followsAtom ? ` ${text}` : text);
      this.followsAtom = true;
    } else if (value instanceof NodeItem) {
      this.copy(value.tree, value.node);
    } else if (value instanceof ArrayItem) {
      everyFlattened(value, (item) => this.append(item));
    } else if (!isItem(value)) {
      for (const item of itemsOf(value)) this.append(item);
    } else {
      fail(
        this.depth === 0 && this.tree === undefined ? "SENR0001" : "XTDE0450",
        `Found ${describeValue(value)}, which cannot be written into a tree. Use serialize() to make text of it.`,
      );
    }
  }

  appendNode(tree: Tree, node: number): void {
    this.copy(tree, node);
  }

  copy(tree: Tree, node: number): void {
    this.followsAtom = false;
    if (tree.kinds[node] === TEXT && tree.top !== 0 && unescaped.has(tree)) this.rawText(tree.value(node));
    else if (tree.kinds[node] !== ELEMENT && tree.kinds[node] !== ROOT) copyLeaf(tree, node, this);
    else if (tree.kinds[node] === ELEMENT || tree.size > 1) copyNode(tree, node, this.addChild());
  }

  textOf(tree: Tree, node: number): void {
    this.followsAtom = false;
    copyStringValue(tree, node, this);
  }

  private get isInDocument(): boolean {
    return this.documentDepths?.at(-1) === this.depth;
  }

  private enter(name: QName, namespaces: NamespaceScope): void {
    this.namespaces = namespaces;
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
    if (this.depth === 0 || this.isInDocument) return fail("XTDE0420", `${what} is written outside any element.`);
    return fail("XTDE0410", `${what} is written after the element's content. Move it before that.`);
  }
}

/** For a copy that keeps its original's base URL. */
function sourceAt(tree: Tree, node: number): SourceFile {
  return { url: baseUrlOf(tree, node), name: tree.source.name, text: "" };
}

export function copyEntities({ unparsedEntities, entityPublicIds }: Tree, copy: Tree): void {
  Object.assign(copy, { unparsedEntities, entityPublicIds });
}

/** Gathers a sequence, in which each new node is the top of a tree of its own. */
export class SequenceWriter implements Writer {
  /** What came up to the last long sequence, whose structure is shared. */
  private earlier: Sequence = EMPTY;
  private items: Item[] = [];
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
    return this.earlier === EMPTY ? pack(this.items) : concatenate([this.earlier, pack(this.items)]);
  }

  get tree(): Tree | undefined {
    return this.inner?.tree ?? (this.items.at(-1) as NodeItem | undefined)?.tree;
  }

  stopInheriting(): void {
    this.inner?.stopInheriting();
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
    if (this.inner !== null) {
      this.inner.rawText(value);
      return;
    }
    this.text(value);
    if (!this.isTemporary) unescaped.add(this.tree as Tree);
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
    if (this.inner !== null) {
      this.inner.append(value);
    } else if (countOf(value) <= LONGEST_TO_COPY) {
      appendItems(this.items, value);
    } else {
      this.earlier = concatenate([this.earlier, pack(this.items), value]);
      this.items = [];
    }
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
    const isWhole = this.inner === null && kind === ROOT;
    // The copy of an element takes its own xml:base against the instruction's base URL (section 11.9.2).
    const hasOwnBase = tree.attributeValue(node, XML_BASE) !== undefined;
    this.enter(hasOwnBase ? this.source : sourceAt(tree, node)).copy(tree, node);
    this.leave(kind === ROOT ? 0 : 1);
    if (isWhole) copyEntities(tree, this.tree as Tree);
  }

  /** Before `xsl:copy` starts a tree: that keeps its original's base URL and unparsed entities (section 11.9.1). */
  prepareCopy(tree: Tree, node: number): void {
    if (this.inner !== null || (tree.kinds[node] !== ELEMENT && tree.kinds[node] !== ROOT)) return;
    const builder = newTreeBuilder(sourceAt(tree, node), this.limits);
    if (tree.kinds[node] === ROOT) copyEntities(tree, builder.tree);
    this.inner = new TreeWriter(builder, this.isTemporary);
  }

  textOf(tree: Tree, node: number): void {
    this.text(tree.stringValue(node));
  }

  private addLeaf(kind: number, name: QName | undefined, value: string): void {
    this.items.push(leafNode(this.source, kind, name, value));
  }

  private enter(source: SourceFile = this.source): TreeWriter {
    this.depth++;
    this.inner ??= new TreeWriter(newTreeBuilder(source, this.limits), this.isTemporary);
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
