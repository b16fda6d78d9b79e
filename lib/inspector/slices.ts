// A browser takes many seconds to lay out a page of megabytes, so the inspector shows such a page a slice at a time.
import type { TraceDetails } from "../core/tooling.js";
import { markupTokens, tagTokens } from "../output/highlight.js";
import { findTags } from "../react/page/find-tags.js";
import { VOID_ELEMENTS } from "../react/result-nodes.js";
import type { Budget } from "../xml/budget.js";
import { OFFSET_ATTRIBUTE, type Range } from "./protocol.js";

const LONGEST_WHOLE_PAGE = 600_000;
const SLICE_LENGTH = 200_000;
const MOST_PARTS_IN_A_HEAD = 10_000;
/** What every slice needs, to look as it does in the whole page. */
const SHARED: ReadonlySet<string> = new Set(["head", "style", "link", "base", "defs"]);

/** Cuts lie before elements, as far out as can be found nearby. With no trace they lie before lines or tags. */
export function findSlices(text: string, trace: TraceDetails | undefined): number[] {
  const starts = [0];
  const first = trace ? startOfBody(trace) : 0;
  if (text.length - first <= LONGEST_WHOLE_PAGE) return starts;
  for (let earliest = first + SLICE_LENGTH; earliest < text.length; earliest += SLICE_LENGTH) {
    const latest = earliest + SLICE_LENGTH / 2;
    const cut = trace
      ? outermostElement(trace, earliest, latest)
      : earliest + text.slice(earliest, latest).search(/(?<=\n)|<|$/);
    if (cut > 0 && cut < text.length) starts.push(cut);
  }
  return starts;
}

/** A head may hold whole libraries, and takes no time to lay out. */
function startOfBody(trace: TraceDetails): number {
  for (let index = 0; index < Math.min(trace.partCount, MOST_PARTS_IN_A_HEAD); index++) {
    const { name, start } = trace.part(index);
    if (name.toLowerCase() === "body") return start;
  }
  return 0;
}

function outermostElement(trace: TraceDetails, earliest: number, latest: number): number {
  let best = { start: 0, parent: Number.POSITIVE_INFINITY };
  for (let index = Math.max(0, trace.partAt(earliest)); index < trace.partCount; index++) {
    const part = trace.part(index);
    if (part.start >= latest) break;
    // Of two elements around a place, the outer has the lower index.
    if (part.kind === "element" && part.start >= earliest && part.parent < best.parent) best = part;
  }
  return best.start;
}

/** What a slice needs before it: the head, sheets, and the start tags of the elements around it. */
export function openingOf(text: string, trace: TraceDetails, offset: number): Range[] {
  const ranges: Range[] = [];
  let takenTo = 0;
  for (let index = 0; index < trace.partCount; index++) {
    const { kind, name, start, end } = trace.part(index);
    if (start >= offset) break;
    if (kind !== "element" || start < takenTo || (end <= offset && !SHARED.has(name.toLowerCase()))) continue;
    const [tag] = markupTokens(text.slice(start, end));
    takenTo = end <= offset ? end : start + tag.end;
    ranges.push([start, takenTo]);
  }
  return ranges;
}

/** A stretch of the result, with each start tag's offset written into it. */
export function withOffsets(text: string, [from, to]: Range, budget: Budget): string {
  const html = text.slice(from, to);
  let [marked, position] = ["", 0];
  for (const { start, name } of findTags(html, () => true, budget)) {
    const afterName = start + 1 + name.length;
    marked += `${html.slice(position, afterName)} ${OFFSET_ATTRIBUTE}="${from + start}"`;
    position = afterName;
  }
  return marked + html.slice(position);
}

/** The same for XHTML and SVG. The frame reads them as HTML, where `<script/>` would swallow the rest of the page. */
export function xmlWithOffsets(text: string, [from, to]: Range): string {
  const xml = text.slice(from, to);
  let [marked, position] = ["", 0];
  for (const tag of markupTokens(xml)) {
    if (tag.kind !== "tag" || xml[tag.start + 1] === "/") continue;
    const [{ start, end }] = tagTokens(xml, tag);
    const name = xml.slice(start, end);
    const needsEndTag = xml[tag.end - 2] === "/" && !VOID_ELEMENTS.has(name);
    const rest = needsEndTag ? `${xml.slice(end, tag.end - 2)}></${name}>` : xml.slice(end, tag.end);
    marked += `${xml.slice(position, end)} ${OFFSET_ATTRIBUTE}="${from + tag.start}"${rest}`;
    position = tag.end;
  }
  return marked + xml.slice(position);
}
