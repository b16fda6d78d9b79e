import type { Attribute } from "../result-nodes.js";

/** The attributes by which the browser's side finds its work. The sanitizer keeps none that starts this way. */
export const MARKS = {
  own: "xml-transform-code",
  sheet: "xml-transform-sheet",
  script: "xml-transform-script",
  type: "xml-transform-type",
  async: "xml-transform-async",
  end: "xml-transform-end",
  spare: "xml-transform-spare",
  frame: "xml-transform-frame",
  ownHeight: "xml-transform-height",
  quirks: "xml-transform-quirks",
  inertType: "text/x-held",
} as const;

export type Marks = typeof MARKS;

/** The value of `MARKS.end`, as JSON. */
export interface PageHandlers {
  /** The value of `MARKS.script` on this result's scripts. */
  readonly id: string;
  /** Of `body`, such as `onload`. */
  readonly handlers: readonly Attribute[];
  /** How many scripts come before `body`, whose `onload` replaces theirs. */
  readonly scriptsInHead: number;
}

/** The value of `MARKS.frame`: how a frame's sandbox lets the outer page learn its height. */
export type FrameAccess = "direct" | "messages" | "none";
