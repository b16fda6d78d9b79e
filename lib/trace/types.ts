// This folder answers which line wrote each part of a result, and where the time went. It is loaded by the first call
// with `trace: true`. This file has what it gives: `Trace` to applications, and `TraceDetails` to the preview.

import type { SourceFile } from "../base/source-file.js";
import type { TreeNode } from "../xml/tree.js";

/** Lines and columns count from 1. */
export interface TracePosition {
  readonly file: string;
  readonly line: number;
  readonly column: number;
}

export interface TracedElement {
  /** As the result spells it. */
  readonly name: string;
  /** The template, function or global variable that made it, as errors name it: `match="item"`. */
  readonly template: string;
  /** The instruction that first made it, even if it was copied later. */
  readonly stylesheet: TracePosition;
  /** The context node then. For a node that a stylesheet made, the context node when that was made. */
  readonly source: TracePosition;
}

/** A template or a function. */
export interface TracedTemplate {
  readonly template: string;
  readonly file: string;
  readonly line: number;
  readonly calls: number;
  /** Without the templates and functions that it called. */
  readonly selfMs: number;
  /** With them. A recursion counts once. */
  readonly totalMs: number;
}

export interface Trace {
  /** Each element of the principal result, in document order. */
  readonly elements: readonly TracedElement[];
  /** Those that ran, by falling `selfMs`. */
  readonly templates: readonly TracedTemplate[];
}

/** Where an element's `<`, an attribute's name or a text stands. The text of the whole file is in `source`. */
export interface FilePosition extends TracePosition {
  readonly source: SourceFile;
  readonly offset: number;
}

export interface TemplateDetails extends TracedTemplate {
  /** The index of its stylesheet in the pipeline. */
  readonly stage: number;
  readonly position: FilePosition;
}

/** A moment of a run: which instruction was running, and for which node. Many parts share one. */
export interface Origin {
  /** The index of the stylesheet in the pipeline. */
  readonly stage: number;
  /** As in `TracedElement`, or "built-in rule". */
  readonly template: string;
  /** The instruction's element. For literal text, the element around it; for a built-in rule, the stylesheet's. */
  readonly instruction: TreeNode;
  /** The context node: of the stage's document, of another that was read, or of a temporary tree. */
  readonly context: TreeNode;
  /** The moment at which the template was called, so that following this gives the chain of templates. */
  readonly caller: Origin | undefined;
}

/** A stretch of the result's text. */
export interface ResultPart {
  readonly kind: "element" | "text" | "comment" | "processing-instruction";
  /** Of an element, and otherwise "". */
  readonly name: string;
  /** Offsets into `result.text`, after indentation. An element runs from its start tag through its end tag. */
  readonly start: number;
  readonly end: number;
  /** The index of the element around it, or -1. */
  readonly parent: number;
  readonly origin: Origin;
  /** If it is a copy of a document's node, that node. */
  readonly copied: TreeNode | undefined;
  /** By qualified name, the attributes that another instruction made than the element's own. */
  readonly attributes: ReadonlyMap<string, Origin> | undefined;
}

/** All that a traced call knows. It is held in columns, and works out parts and positions when it is asked. */
export interface TraceDetails {
  /** What `transform` gives as `result.trace`. */
  readonly summary: Trace;
  /** Every template and function of every stage, by falling `selfMs`. Those that never ran have no `calls`. */
  readonly templates: readonly TemplateDetails[];
  /** The document that each stage was given. From the second on, it has no text of its own. */
  readonly documents: readonly (TreeNode | undefined)[];
  /** Parts are numbered in the order in which they start. Text is one part for each instruction that wrote some of it. */
  readonly partCount: number;
  part(index: number): ResultPart;
  /** The index of the innermost part at an offset of `result.text`, or -1. */
  partAt(offset: number): number;
  /** What made a node of a temporary tree, or of an earlier stage's result. */
  originOf(node: TreeNode): Origin | undefined;
  /** Of an instruction or a context node. A node that a stylesheet made stands for the context node that it was made for. */
  positionOf(node: TreeNode): FilePosition;
}
