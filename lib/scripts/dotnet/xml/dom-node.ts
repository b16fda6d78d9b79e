// The changeable tree behind both XmlDocument and XElement. For XPath, snapshot.ts copies it into one of our trees.
import { QName, XML_NAMESPACE, XMLNS_NAMESPACE } from "../../../xml/names.js";
import { typeNamed } from "../model/registry.js";
import type { Type } from "../model/type.js";
import { raise, TYPE } from "../runtime/exceptions.js";
import { burn } from "../runtime/script-run.js";
import { joined } from "../text/edit-strings.js";
import type { Snapshot } from "./snapshot.js";
import { markupOf } from "./xml-writer.js";

/** The numbers of XmlNodeType. */
export const NODE_TYPES = {
  None: 0,
  Element: 1,
  Attribute: 2,
  Text: 3,
  CDATA: 4,
  EntityReference: 5,
  ProcessingInstruction: 7,
  Comment: 8,
  Document: 9,
  DocumentType: 10,
  DocumentFragment: 11,
  Whitespace: 13,
  SignificantWhitespace: 14,
  EndElement: 15,
  XmlDeclaration: 17,
} as const;

export type NodeKind = keyof typeof NODE_TYPES;

const NAMELESS = new QName("");
const CLASS_NAMES: Partial<Record<NodeKind, readonly [dom: string, linq: string]>> = {
  CDATA: ["XmlCDataSection", "XCData"],
  Whitespace: ["XmlWhitespace", "XText"],
  XmlDeclaration: ["XmlDeclaration", "XNode"],
};

export function declarationName(prefix: string): QName {
  return prefix === "" ? new QName("xmlns", XMLNS_NAMESPACE) : new QName(prefix, XMLNS_NAMESPACE, "xmlns");
}

export class DomNode {
  /** Counts the changes to all trees, so that a live list can tell whether it must look again. */
  static changes: number = 0;
  parent: DomNode | null = null;
  owner: DomNode | null = null;
  /** Namespace declarations are among them. */
  readonly attributes: DomNode[] = [];
  readonly children: DomNode[] = [];
  /** Whether it is written as `<a></a>` when it has no children. */
  hasEndTag: boolean = false;
  preserveWhitespace: boolean = false;
  /** Kept at the top of a tree, until something in it changes. */
  snapshot: Snapshot | undefined = undefined;
  /** Where it last was among its siblings, so that a walk along them need not search. */
  private place: number = 0;

  constructor(
    readonly kind: NodeKind,
    readonly isLinq: boolean,
    public name: QName = NAMELESS,
    public value: string = "",
  ) {
    burn();
  }

  get [TYPE](): Type {
    return typeNamed((CLASS_NAMES[this.kind] ?? [`Xml${this.kind}`, `X${this.kind}`])[Number(this.isLinq)]);
  }

  get isText(): boolean {
    return this.kind === "Text" || this.kind === "CDATA" || this.kind === "Whitespace";
  }

  get isContainer(): boolean {
    return this.kind === "Element" || this.kind === "Document" || this.kind === "DocumentFragment";
  }

  /** The prefix that it declares, if it is a namespace declaration. */
  get declaredPrefix(): string | undefined {
    if (this.name.uri !== XMLNS_NAMESPACE) return undefined;
    return this.name.prefix === "" ? "" : this.name.local;
  }

  get top(): DomNode {
    return this.parent?.top ?? this;
  }

  get elements(): DomNode[] {
    return this.children.filter(({ kind }) => kind === "Element");
  }

  /** Itself first. */
  *ancestry(): Iterable<DomNode> {
    for (let node: DomNode | null = this; node !== null; node = node.parent) yield node;
  }

  get text(): string {
    if (!this.isContainer) return this.value;
    return joined(
      this.children.map((child) => (child.isText || child.isContainer ? child.text : "")),
      "",
    );
  }

  set text(text: string) {
    this.changed();
    if (!this.isContainer) this.value = text;
    else {
      this.clear();
      this.insert(new DomNode("Text", this.isLinq, undefined, text));
    }
  }

  sibling(step: number): DomNode | null {
    const siblings = this.kind === "Attribute" ? [] : (this.parent?.children ?? []);
    if (siblings[this.place] !== this) this.place = siblings.indexOf(this);
    const found = siblings[this.place + step] ?? null;
    if (found !== null) found.place = this.place + step;
    return found;
  }

  /** As in .NET, each step goes on from where the last node is by then. So the walk ends at one that was removed. */
  *following(): Iterable<DomNode> {
    for (let node: DomNode | null = this; node !== null; node = node.sibling(1)) {
      burn();
      yield node;
    }
  }

  /** In document order, and likewise by the tree as it is at each step. */
  *below(): Iterable<DomNode> {
    let node: DomNode | null = this.children[0] ?? null;
    while (node !== null) {
      burn();
      yield node;
      let next: DomNode | null = node.children[0] ?? null;
      for (let up: DomNode | null = node; next === null && up !== null && up !== this; up = up.parent)
        next = up.sibling(1);
      node = next;
    }
  }

  lookup(prefix: string): string | undefined {
    if (this.kind === "Element" && !this.isLinq && this.name.prefix === prefix) return this.name.uri;
    const declared = this.attributes.find((attribute) => attribute.declaredPrefix === prefix)?.value;
    return declared ?? this.parent?.lookup(prefix) ?? (prefix === "xml" ? XML_NAMESPACE : undefined);
  }

  /** Without `uri`, `name` has its prefix. */
  attribute(name: string, uri?: string): DomNode | null {
    const isWanted = (own: QName): boolean =>
      uri === undefined ? own.qname === name : own.local === name && own.uri === uri;
    return this.attributes.find((attribute) => isWanted(attribute.name)) ?? null;
  }

  setAttribute(attribute: DomNode): DomNode {
    const old = this.attribute(attribute.name.local, attribute.name.uri);
    if (old === attribute) return attribute;
    attribute.remove().parent = this;
    this.attributes.splice(old === null ? this.attributes.length : this.attributes.indexOf(old), 0, attribute);
    old?.remove();
    this.changed();
    return attribute;
  }

  insert(child: DomNode, before: DomNode | null = null): DomNode {
    if (child.kind === "DocumentFragment") for (const part of [...child.children]) this.insert(part, before);
    else if (child !== before) {
      if (child === this || (child.children.length > 0 && [...this.ancestry()].includes(child)))
        raise("Argument", "Cannot insert a node or any ancestor of that node as a child of itself.");
      if (!this.isContainer || child.kind === "Attribute" || child.kind === "Document")
        raise(
          "InvalidOperation",
          "The specified node cannot be inserted as the valid child of this node, because the specified node is the wrong type.",
        );
      if (this.kind === "Document" && child.kind === "Element" && this.elements.length > 0)
        raise("InvalidOperation", "This document already has a 'DocumentElement' node.");
      if (before !== null && before.parent !== this)
        raise("Argument", "The reference node is not a child of this node.");
      child.remove().parent = this;
      this.children.splice(before === null ? this.children.length : this.children.indexOf(before), 0, child);
      this.hasEndTag = !this.isLinq;
      this.changed();
    }
    return child;
  }

  remove(): DomNode {
    this.changed();
    const list = this.kind === "Attribute" ? this.parent?.attributes : this.parent?.children;
    list?.splice(list.indexOf(this), 1);
    if (this.isLinq && this.kind !== "Attribute" && this.parent !== null) this.parent.hasEndTag = false;
    this.parent = null;
    return this;
  }

  clear(): void {
    for (const child of this.children.splice(0)) child.parent = null;
    this.changed();
  }

  clone(isDeep: boolean, owner: DomNode | null = this.owner): DomNode {
    const copy = new DomNode(this.kind, this.isLinq, this.name, this.value);
    copy.owner = owner;
    for (const attribute of this.attributes) copy.setAttribute(attribute.clone(true, owner));
    for (const child of isDeep ? this.children : [])
      copy.insert(child.clone(true, this.kind === "Document" ? copy : owner));
    copy.hasEndTag = this.hasEndTag && isDeep;
    return copy;
  }

  [Symbol.iterator](): Iterator<DomNode> {
    return (this.children[0]?.following() ?? [])[Symbol.iterator]();
  }

  toText(): string {
    return this.isLinq ? markupOf([this], { indent: true }) : this[TYPE].toText();
  }

  changed(): void {
    this.top.snapshot = undefined;
    DomNode.changes++;
  }
}
