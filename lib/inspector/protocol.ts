// This folder is the inspector that `XmlPreview` and the command's preview share. The server keeps the trace and the
// files, and view/ asks it for the little that is on the screen. This file is all that the two say to each other.
import type { DeclaredParameter } from "../core/index.js";

/** Offsets in a file's text. The end is exclusive. */
export type Range = readonly [start: number, end: number];

/** A text that the view can ask for, in blocks. */
export interface ListedFile {
  /** The same from one run to the next. */
  readonly key: string;
  readonly name: string;
  readonly length: number;
  /** Absolute, if an editor can open it. */
  readonly path?: string;
}

export interface Place {
  readonly file: ListedFile;
  readonly line: number;
  readonly column: number;
  readonly range: Range;
}

export interface Message {
  readonly kind: "message" | "warning";
  readonly text: string;
}

/** What the view gets of a run without asking. */
export interface Summary {
  readonly id: string;
  /** Absent if the stylesheets could not be compiled. */
  readonly parameters?: readonly DeclaredParameter[];
  readonly messages: readonly Message[];
  /** Absent if the run failed. */
  readonly result?: ResultSummary;
}

export interface ResultSummary {
  readonly file: ListedFile;
  readonly isMarkup: boolean;
  /** Where each slice of the page starts. Only a large result has more than one. */
  readonly slices: readonly number[];
  readonly facts: readonly (readonly [name: string, value: string])[];
  /** The modules that have templates. */
  readonly stylesheets: readonly ListedFile[];
  readonly document?: ListedFile;
  readonly isTraced: boolean;
}

/** Block n starts at n times this, or a little later, where a line or a tag does. */
export const BLOCK_LENGTH = 4000;

export interface Block {
  readonly start: number;
  readonly line: number;
  readonly startsLine: boolean;
  readonly text: string;
}

/** In the page, each element has this attribute: the offset of its start tag in the result. */
export const OFFSET_ATTRIBUTE = "data-xml-transform-at";

/** A page can be used long before its `load` event, so its first script sends this to the frames around it. */
export const PAGE_START_EVENT = "xml-transform-start";
export const PAGE_START_SCRIPT = `<script>document.currentScript.remove();
for (let view = window; view.frameElement; view = view.parent) view.frameElement.dispatchEvent(new Event("${PAGE_START_EVENT}"))</script>`;

export interface Page {
  readonly html: string;
  /** The page shows the result's own text, from this offset. */
  readonly textStart?: number;
  readonly warnings: readonly string[];
}

/** A character in the page, within the element at an offset. */
export interface TextPoint {
  /** The offset of the child element before it. */
  readonly after?: number;
  /** How many characters lie between, white space apart. */
  readonly skipped: number;
}

/** A part is an element or a stretch of text in the result. Parts are numbered in document order. */
export type Spot =
  { readonly offset: number; readonly text?: TextPoint } | { readonly part: number; readonly attribute?: string };

export type Step = "parent" | "previous" | "next" | "child";

export interface Call {
  readonly template: string;
  /** The instruction that the template had reached. A built-in rule has none. */
  readonly stylesheet?: Place;
  readonly source: Place;
  /** The context node, as an XPath. */
  readonly node: string;
  /** It is no caller, but made the node that the template before it read: in a variable, or an earlier stylesheet. */
  readonly madeTheNode: boolean;
}

export interface PartOrigin {
  readonly part: number;
  readonly attribute?: string;
  readonly range: Range;
  /** The offset of the element that it is, or lies in. */
  readonly element?: number;
  /** From the outermost element down to the part. */
  readonly trail: readonly { readonly part: number; readonly name: string }[];
  /** The text in it that was pointed at. */
  readonly text?: number;
  readonly steps: Readonly<Partial<Record<Step, number>>>;
  /** Innermost first. */
  readonly chain: readonly Call[];
  /** How many calls a long chain leaves out. */
  readonly omittedCalls: number;
}

export interface Written {
  /** The line itself. */
  readonly place: Place;
  readonly count: number;
  /** Ascending, and none inside another. There may be fewer than `count`. */
  readonly ranges: readonly Range[];
  /** The offsets of the elements that they are, or lie in. */
  readonly elements: readonly number[];
}

export type ProfileOrder = "selfMs" | "totalMs" | "calls";

export interface ProfileRow {
  readonly template: string;
  readonly file: string;
  readonly fileName: string;
  readonly line: number;
  readonly calls: number;
  readonly selfMs: number;
  readonly totalMs: number;
}

export interface Profile {
  readonly rows: readonly ProfileRow[];
  /** How many pass the filter, of those that ran and of those that did not. */
  readonly ran: number;
  readonly neverRan: number;
  readonly allMs: number;
}

export interface Evaluation {
  /** What the value is, such as "3 nodes", or why there is none. */
  readonly heading: string;
  readonly isError?: boolean;
  readonly items: readonly { readonly text: string; readonly path?: string; readonly place?: Place }[];
}

export interface Questions {
  block(question: { file: string; index: number }): Block | undefined;
  /** The first match from `offset` on, in any letter case. It starts again at the top. */
  find(question: { file: string; text: string; offset: number }): Place | undefined;
  /** The offset of what `#name` leads to. */
  anchor(question: { name: string }): number | undefined;
  /** With no slice, the whole page. */
  page(question: { slice?: number }): Promise<Page>;
  origin(question: Spot): PartOrigin | undefined;
  written(question: { file: string; line: number }): Written | undefined;
  profile(question: { ran: boolean; order: ProfileOrder; filter: string; most: number }): Profile;
  /** At the context node of one call in a spot's chain, or else at the document's root. */
  evaluate(question: { spot?: Spot; call: number; expression: string }): Promise<Evaluation>;
}

export type Question = { [Kind in keyof Questions]: [Kind, Parameters<Questions[Kind]>[0]] }[keyof Questions];

/** Gives the answers as a JSON array, or nothing if the server no longer has that run. */
export type Transport = (id: string, questions: readonly Question[]) => Promise<string | undefined>;
