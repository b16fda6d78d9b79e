import { ambient } from "../base/ambient.js";
import type { NamespaceScope, QName } from "../xml/names.js";
import type { Tree } from "../xml/tree.js";
import type { TreeBuilder } from "./tree-builder.js";

/**
 * Where result nodes go. A sink repairs namespaces itself, lets the last of two attributes with one name win, and
 * ignores an attribute or namespace that comes after a child or outside an element.
 */
export interface Sink {
  /** `namespaces` are the namespace nodes to copy onto the element, beyond those that its names need. */
  startElement(name: QName, namespaces: NamespaceScope): void;
  /** The same as `element.spellOut(this)`, but quicker. */
  startLiteral(element: LiteralElement): void;
  attribute(name: QName, value: string): void;
  /** With `wins`, an element that uses the prefix for another namespace takes a new one, as XSLT 2.0 has it. */
  namespace(prefix: string, uri: string, wins?: boolean): void;
  endElement(): void;
  text(value: string): void;
  /** Text that is known to hold no `<`, `>`, `&` or carriage return, and is not empty. */
  plainText(value: string): void;
  /** Text under disable-output-escaping. */
  rawText(value: string): void;
  comment(value: string): void;
  processingInstruction(target: string, data: string): void;
}

/** A start tag that is fixed in the stylesheet, so that a serializer escapes it once and keeps the markup. */
export class LiteralElement {
  htmlMarkup: string | undefined = undefined;
  xmlMarkup: string | undefined = undefined;
  /** Its markup is the same under any encoding and indentation. */
  readonly isSimple: boolean;
  /** Its attributes' values are plain ASCII, which XSLT 3.0's serializer neither normalizes nor turns into references. */
  readonly isAscii: boolean;

  /** `namespaces` must bind every prefix that the names use. */
  constructor(
    readonly name: QName,
    readonly namespaces: NamespaceScope,
    readonly attributes: readonly (readonly [QName, string])[],
  ) {
    const names = [name, ...attributes.map(([attribute]) => attribute)];
    this.isSimple = names.every(({ qname }) => /^[!-~]+$/.test(qname) && qname !== "xml:space");
    this.isAscii = attributes.every(([, value]) => /^[\0-~]*$/.test(value));
  }

  spellOut(sink: Sink): void {
    sink.startElement(this.name, this.namespaces);
    for (const [name, value] of this.attributes) sink.attribute(name, value);
  }
}

/** All that the writers of nodes know of lib/trace, which is loaded only for a call with `trace: true`. */
export interface OutputTracer {
  /** It notes where each node comes from. */
  readonly TreeBuilder: typeof TreeBuilder;
  /** What is written next is a copy of this node. */
  copying(tree: Tree, node: number): void;
  /** This tree of one node was made without a builder. */
  made(tree: Tree): void;
  /** Runs work that is no template's. */
  untimed<Result>(work: () => Result): Result;
}

/** `current` is set while traced code runs, and never across a wait. */
export const tracing: { current: OutputTracer | undefined } = ambient({ current: undefined });
