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
  nonce: "xml-transform-nonce",
  css: "xml-transform-css",
  page: "xml-transform-page",
  body: "xml-transform-starts-body",
  /** Comes before the name of an attribute. */
  lifted: "xml-transform-lifted-",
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
  /** The server has seen a policy with a nonce, which the scripts are to have. */
  readonly takesNonce: boolean;
}

/** The value of `MARKS.frame`: how a frame's sandbox lets the outer page learn its height. */
export type FrameAccess = "direct" | "messages" | "none";
