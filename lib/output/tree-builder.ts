import type { Limits } from "../base/limits.js";
import type { SourceFile } from "../base/source-file.js";
import { collapseSpaces } from "../xml/characters.js";
import { type NamespaceScope, NO_NAMESPACES, QName, XML_NAMESPACE } from "../xml/names.js";
import {
  ATTRIBUTE,
  COMMENT,
  COMMENT_NAME,
  ELEMENT,
  PROCESSING_INSTRUCTION,
  TEXT,
  TEXT_NAME,
  Tree,
} from "../xml/tree.js";
import { commentText, instructionData } from "./escape.js";
import type { LiteralElement, Sink } from "./sink.js";
import { tracing } from "./sink.js";
import { StartTag } from "./start-tag.js";
import { checkOutputSize } from "./text-buffer.js";

/** What a node counts for against `limits.maxOutputBytes`, beside its value. */
export const NODE_WEIGHT = 16;

/** Most trees that a stylesheet builds are tiny, and need no map of their names. */
const MOST_NAMES_TO_SCAN = 16;

/** Makes a tree of result nodes. Text under disable-output-escaping is ordinary text in it, unless `keepsRaw`. */
export class TreeBuilder implements Sink {
  readonly tree: Tree;
  protected readonly tag: StartTag = new StartTag();
  /** By kind and expanded name. A name that comes with a second prefix has that in its key too. */
  private nameIds: Map<string, number>[] | null = null;
  private readonly satisfied: NamespaceScope[] = [NO_NAMESPACES];
  /** The elements whose children do not inherit their namespaces. */
  private uninherited: Set<number> | null = null;
  private parent: number = 0;
  protected isTagOpen: boolean = false;
  private pendingText: string = "";
  private weight: number = 0;

  constructor(
    source: SourceFile,
    private readonly limits: Limits,
    expectedNodes: number = 16,
    private readonly keepsRaw: boolean = false,
  ) {
    this.tree = new Tree(source, expectedNodes + 1);
  }

  startElement(name: QName, namespaces: NamespaceScope): void {
    this.settle();
    if (this.uninherited?.has(this.parent)) this.tag.begin(name, namespaces, NO_NAMESPACES, NO_NAMESPACES);
    else this.tag.begin(name, namespaces, this.tree.scope(this.parent), this.satisfied[this.satisfied.length - 1]);
    this.isTagOpen = true;
  }

  /** For the element that has just started: section 11.1.2 of XSLT 3.0. */
  stopInheriting(): void {
    this.uninherited ??= new Set();
    if (this.isTagOpen) this.uninherited.add(this.tree.size);
  }

  startLiteral(element: LiteralElement): void {
    element.spellOut(this);
  }

  attribute(name: QName, value: string): void {
    if (this.isTagOpen) this.tag.addAttribute(name, value);
  }

  namespace(prefix: string, uri: string, wins?: boolean): void {
    if (this.isTagOpen) this.tag.addNamespace(prefix, uri, wins);
  }

  endElement(): void {
    this.settle();
    this.tree.close(this.parent);
    this.parent = this.tree.parents[this.parent];
    this.satisfied.pop();
  }

  text(value: string): void {
    if (value === "") return;
    if (this.isTagOpen) this.settle();
    this.pendingText += value;
    checkOutputSize(this.weight + this.pendingText.length, this.limits);
  }

  plainText(value: string): void {
    this.text(value);
  }

  rawText(value: string): void {
    this.text(value);
    if (!this.keepsRaw || value === "") return;
    const { tree, pendingText } = this;
    // The pending text will be the next node.
    const ranges = tree.rawRanges?.get(tree.size) ?? [];
    ranges.push(pendingText.length - value.length, pendingText.length);
    tree.rawRanges ??= new Map();
    tree.rawRanges.set(tree.size, ranges);
  }

  comment(value: string): void {
    this.settle();
    this.addLeaf(COMMENT, COMMENT_NAME, commentText(value));
  }

  processingInstruction(target: string, data: string): void {
    this.settle();
    this.addLeaf(PROCESSING_INSTRUCTION, this.nameId(PROCESSING_INSTRUCTION, new QName(target)), instructionData(data));
  }

  finish(): Tree {
    this.settle();
    this.tree.close(0);
    return this.tree;
  }

  private settle(): void {
    if (this.isTagOpen) {
      this.addElement();
    } else if (this.pendingText !== "") {
      this.addLeaf(TEXT, TEXT_NAME, this.pendingText);
      this.pendingText = "";
    }
  }

  private addElement(): void {
    const { tree, tag } = this;
    this.isTagOpen = false;
    const isAsParent = tag.declared === null && !this.uninherited?.has(this.parent);
    const scope = isAsParent ? tree.stops[this.parent] : tree.scopes.push(tag.scope()) - 1;
    const childrenStart = tree.size + 1 + tag.attributeCount;
    this.parent = tree.append(ELEMENT, this.nameId(ELEMENT, tag.name), this.parent, childrenStart, scope);
    this.satisfied.push(tag.satisfied());
    this.charge((tag.declared?.size ?? 0) * NODE_WEIGHT);
    for (let index = 0; index < tag.attributeCount; index++) {
      const name = tag.attributeNames[index];
      this.addLeaf(ATTRIBUTE, this.nameId(ATTRIBUTE, name), tag.attributeValues[index]);
      if (name.uri === XML_NAMESPACE && name.local === "id")
        tree.addId(collapseSpaces(tag.attributeValues[index]), this.parent);
    }
  }

  private addLeaf(kind: number, name: number, value: string): void {
    this.charge(value.length);
    this.tree.append(kind, name, this.parent, this.tree.addValue(value), 0);
  }

  private charge(length: number): void {
    this.weight += NODE_WEIGHT + length;
    checkOutputSize(this.weight, this.limits);
  }

  private nameId(kind: number, name: QName): number {
    const { nameTable } = this.tree;
    if (nameTable.length < MOST_NAMES_TO_SCAN) {
      const found = nameTable.indexOf(name);
      return found !== -1 && name.keyKind === kind && this.tree.keys[found] === name.key
        ? found
        : this.tree.addName(kind, name);
    }
    this.nameIds ??= [];
    this.nameIds[kind] ??= new Map();
    const ids = this.nameIds[kind];
    const known = ids.get(name.expanded);
    if (known !== undefined && nameTable[known].prefix === name.prefix) return known;
    const key = known === undefined ? name.expanded : `${name.prefix} ${name.expanded}`;
    const id = ids.get(key) ?? this.tree.addName(kind, name);
    ids.set(key, id);
    return id;
  }
}

/** For nodes that a stylesheet makes, which a traced call follows. */
export function newTreeBuilder(...args: ConstructorParameters<typeof TreeBuilder>): TreeBuilder {
  return new (tracing.current?.TreeBuilder ?? TreeBuilder)(...args);
}
