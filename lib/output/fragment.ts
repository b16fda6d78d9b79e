import { meter } from "../base/deadline.js";
import { checkStringLength, type Limits } from "../base/limits.js";
import type { SourceFile } from "../base/source-file.js";
import type { NamespaceScope, QName } from "../xml/names.js";
import type { Tree } from "../xml/tree.js";
import type { LiteralElement, Sink } from "./sink.js";
import { checkOutputSize } from "./text-buffer.js";
import { NODE_WEIGHT, newTreeBuilder } from "./tree-builder.js";

const START = 0;
const LITERAL = 1;
const ATTRIBUTE = 2;
const NAMESPACE = 3;
const END = 4;
const TEXT = 5;
const PLAIN_TEXT = 6;
const RAW_TEXT = 7;
const COMMENT = 8;
const INSTRUCTION = 9;

/**
 * A result tree fragment. Most are only read as a string or copied once, so it records the calls that made it, and
 * becomes a tree only for `node-set()`. While it holds nothing but text, it records nothing.
 */
export class Fragment implements Sink {
  /** Three entries for each call: its kind and two arguments. */
  protected calls: unknown[] | null = null;
  private tree: Tree | null = null;
  private isTagOpen: boolean = false;
  private markupWeight: number = 0;

  /** `source` is the stylesheet that makes the fragment, and gives its nodes their base URL. */
  constructor(
    private readonly source: SourceFile,
    private readonly limits: Limits,
    public stringValue: string = "",
  ) {}

  startElement(name: QName, namespaces: NamespaceScope): void {
    this.record(START, name, namespaces);
    this.isTagOpen = true;
  }

  startLiteral(element: LiteralElement): void {
    this.record(LITERAL, element, null);
    this.isTagOpen = true;
  }

  attribute(name: QName, value: string): void {
    if (!this.isTagOpen) return;
    this.markupWeight += value.length;
    this.record(ATTRIBUTE, name, value);
    this.isTagOpen = true;
  }

  namespace(prefix: string, uri: string): void {
    if (!this.isTagOpen) return;
    this.record(NAMESPACE, prefix, uri);
    this.isTagOpen = true;
  }

  endElement(): void {
    this.record(END, null, null);
  }

  text(value: string): void {
    this.addText(TEXT, value);
  }

  plainText(value: string): void {
    this.addText(PLAIN_TEXT, value);
  }

  rawText(value: string): void {
    this.addText(RAW_TEXT, value);
  }

  comment(value: string): void {
    this.markupWeight += value.length;
    this.record(COMMENT, value, null);
  }

  processingInstruction(target: string, data: string): void {
    this.markupWeight += data.length;
    this.record(INSTRUCTION, target, data);
  }

  copyTo(sink: Sink): void {
    const { calls } = this;
    if (calls === null) {
      sink.text(this.stringValue);
      return;
    }
    meter.fuel -= calls.length >> 2;
    for (let index = 0; index < calls.length; index += 3)
      replay(sink, calls[index], calls[index + 1], calls[index + 2]);
  }

  toTree(): Tree {
    if (this.tree === null) {
      const builder = newTreeBuilder(this.source, this.limits, (this.calls?.length ?? 3) / 3, true);
      this.copyTo(builder);
      this.tree = builder.finish();
    }
    return this.tree;
  }

  protected addText(kind: number, value: string): void {
    if (value === "") return;
    if (this.calls !== null || kind === RAW_TEXT) this.record(kind, value, null);
    this.stringValue += value;
    checkStringLength(this.stringValue, this.limits);
  }

  protected record(kind: number, first: unknown, second: unknown): void {
    this.calls ??= this.stringValue === "" ? [] : [TEXT, this.stringValue, null];
    this.calls.push(kind, first, second);
    this.isTagOpen = false;
    this.markupWeight += NODE_WEIGHT * 2;
    checkOutputSize(this.markupWeight + this.stringValue.length, this.limits);
  }
}

export function replay(sink: Sink, kind: unknown, first: unknown, second: unknown): void {
  if (kind === END) sink.endElement();
  else if (kind === TEXT) sink.text(first as string);
  else if (kind === PLAIN_TEXT) sink.plainText(first as string);
  else if (kind === START) sink.startElement(first as QName, second as NamespaceScope);
  else if (kind === LITERAL) sink.startLiteral(first as LiteralElement);
  else if (kind === ATTRIBUTE) sink.attribute(first as QName, second as string);
  else if (kind === RAW_TEXT) sink.rawText(first as string);
  else if (kind === NAMESPACE) sink.namespace(first as string, second as string);
  else if (kind === COMMENT) sink.comment(first as string);
  else sink.processingInstruction(first as string, second as string);
}
