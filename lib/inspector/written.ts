// From a line of a stylesheet to what it wrote.
import type { Origin, TraceDetails } from "../core/tooling.js";
import type { Tree, TreeNode } from "../xml/tree.js";
import type { Listing } from "./listing.js";
import type { Listings } from "./listings.js";
import type { Range, Written } from "./protocol.js";

const MOST_RANGES = 50_000;

/** A line stands for the elements that start on it, with all that they hold and call. */
export function writtenBy(trace: TraceDetails, listings: Listings, listing: Listing, line: number): Written {
  const range = listing.rangeOfLine(line);
  const [from, to] = listing.elementsTouching(range);
  const leadsHere = chainTest((instruction) => {
    const { source, offset } = trace.positionOf(instruction);
    return from <= offset && offset < to && listings.of(source) === listing;
  });
  const ranges: Range[] = [];
  const elements = new Set<number>();
  let [count, markedTo] = [0, 0];
  for (let index = 0; index < trace.partCount; index++) {
    const { kind, start, end, parent, origin, attributes } = trace.part(index);
    if (start < markedTo) continue;
    // A stylesheet early in a pipeline writes what the later ones read.
    const maker = (): Origin | undefined => earlierStage(trace, origin);
    if (!leadsHere(origin) && ![...(attributes?.values() ?? [])].some(leadsHere) && !leadsHere(maker())) continue;
    markedTo = end;
    if (kind === "text" && !/\S/.test(listings.result.text.slice(start, end))) continue;
    if (++count > MOST_RANGES) continue;
    ranges.push([start, end]);
    if (kind === "element" || parent >= 0) elements.add(kind === "element" ? start : trace.part(parent).start);
  }
  return { place: listing.placeOf(range), count, ranges, elements: [...elements] };
}

function earlierStage(trace: TraceDetails, { stage, context }: Origin): Origin | undefined {
  const maker = stage > 0 ? trace.originOf(context) : undefined;
  return maker !== undefined && maker.stage < stage ? maker : undefined;
}

/** Whether any instruction in a chain passes a test. Each instruction and each origin is looked at once. */
function chainTest(test: (instruction: TreeNode) => boolean): (origin: Origin | undefined) => boolean {
  const byInstruction = new Map<Tree, boolean[]>();
  const byOrigin = new WeakMap<Origin, boolean>();
  const passes = (instruction: TreeNode): boolean => {
    const known = byInstruction.get(instruction.tree) ?? [];
    byInstruction.set(instruction.tree, known);
    known[instruction.node] ??= test(instruction);
    return known[instruction.node];
  };
  return (first) => {
    const unknown: Origin[] = [];
    let answer: boolean | undefined;
    for (let origin = first; origin !== undefined && answer === undefined; origin = origin.caller) {
      answer = byOrigin.get(origin) ?? (passes(origin.instruction) || undefined);
      if (answer === undefined) unknown.push(origin);
    }
    for (const origin of unknown) byOrigin.set(origin, answer === true);
    return answer === true;
  };
}
