import { inlineLocation } from "../sources/locations.js";
import type { Session } from "../sources/session.js";
import type { PipelineResult } from "./pipeline.js";

/** What an embedded result does not say about the stylesheet that wrote it. */
export interface StylesheetFacts {
  readonly url: string;
  /** The doctype that puts a browser in the mode in which it would show the result alone, or "" for quirks mode. */
  readonly doctype: string;
}

export function describeStylesheet({ stylesheet }: PipelineResult, session: Session): StylesheetFacts {
  if (stylesheet === undefined) return { url: inlineLocation("transform", session.policy).url, doctype: "" };
  return { url: stylesheet.source.url, doctype: stylesheet.doctype() };
}
