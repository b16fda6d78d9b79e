// From the result to the lines that wrote it.
import type { Origin, ResultPart, TraceDetails } from "../core/tooling.js";
import { markupTokens, tagTokens } from "../output/highlight.js";
import type { TreeNode } from "../xml/tree.js";
import type { Listings } from "./listings.js";
import { pathOf } from "./node-path.js";
import type { Call, PartOrigin, Range, Spot, TextPoint } from "./protocol.js";

/** One call in a chain. */
export interface Moment {
  readonly origin: Origin;
  readonly node: TreeNode;
  readonly madeTheNode: boolean;
}

const MOST_CALLS = 60;
const LONGEST_TRAIL = 40;
const BUILT_IN = "built-in rule";
const NAMES = { text: "text()", comment: "comment()", "processing-instruction": "processing-instruction()" };

export class Origins {
  constructor(
    private readonly trace: TraceDetails,
    private readonly listings: Listings,
  ) {}

  describe(spot: Spot): PartOrigin | undefined {
    const found = this.locate(spot);
    if (found === undefined) return undefined;
    const { index, attribute } = found;
    const part = this.trace.part(index);
    const moments = this.momentsOf(spot);
    const element = part.kind === "element" ? index : part.parent;
    return {
      part: index,
      attribute,
      range: (attribute && this.attributesOf(part).get(attribute)) || [part.start, part.end],
      element: element < 0 ? undefined : this.trace.part(element).start,
      trail: this.trailTo(index),
      text: "offset" in spot && spot.text ? this.textAt(index, spot.text) : undefined,
      steps: this.stepsFrom(index),
      chain: moments.slice(0, MOST_CALLS).map((moment) => this.callOf(moment)),
      omittedCalls: Math.max(0, moments.length - MOST_CALLS),
    };
  }

  /** The chain of templates, and then those that made its context node, if a stylesheet did. */
  momentsOf(spot: Spot): Moment[] {
    const found = this.locate(spot);
    if (found === undefined) return [];
    const part = this.trace.part(found.index);
    const ofAttribute = found.attribute === undefined ? undefined : part.attributes?.get(found.attribute);
    const moments: Moment[] = [];
    let first: Origin | undefined = ofAttribute ?? part.origin;
    let copied = ofAttribute ? undefined : part.copied;
    for (; first !== undefined; first = this.trace.originOf(first.context)) {
      for (let origin: Origin | undefined = first; origin !== undefined; origin = origin.caller) {
        moments.push({ origin, node: copied ?? origin.context, madeTheNode: origin === first && moments.length > 0 });
        copied = undefined;
      }
      if (moments.length > MOST_CALLS) break;
    }
    return moments;
  }

  private locate(spot: Spot): { index: number; attribute?: string } | undefined {
    const index = "part" in spot ? spot.part : this.trace.partAt(spot.offset);
    if (!Number.isInteger(index) || index < 0 || index >= this.trace.partCount) return undefined;
    if ("part" in spot) return { index, attribute: spot.attribute };
    const part = this.trace.part(index);
    const attributes = [...this.attributesOf(part)];
    const [name] = attributes.find(([, [start, end]]) => start <= spot.offset && spot.offset < end) ?? [];
    return { index, attribute: name };
  }

  /** Those that have an origin of their own. */
  private attributesOf({ attributes, start, end }: ResultPart): Map<string, Range> {
    const ranges = new Map<string, Range>();
    if (attributes === undefined) return ranges;
    const markup = this.listings.result.text.slice(start, end);
    const [tag] = markupTokens(markup);
    const tokens = tag === undefined ? [] : [...tagTokens(markup, tag)];
    for (const [index, token] of tokens.entries()) {
      const name = markup.slice(token.start, token.end);
      const last = tokens[index + 1]?.kind === "string" ? tokens[index + 1] : token;
      if (token.kind === "attr" && attributes.has(name)) ranges.set(name, [start + token.start, start + last.end]);
    }
    return ranges;
  }

  private callOf({ origin: { template, instruction }, node, madeTheNode }: Moment): Call {
    const { trace, listings } = this;
    const isMade = trace.originOf(node) !== undefined;
    return {
      template,
      stylesheet: template === BUILT_IN ? undefined : listings.placeOf(trace.positionOf(instruction)),
      source: listings.placeOf(trace.positionOf(node)),
      node: pathOf(node) + (isMade ? " in a tree that a stylesheet made" : ""),
      madeTheNode,
    };
  }

  private trailTo(index: number): PartOrigin["trail"] {
    const trail: { part: number; name: string }[] = [];
    for (let part = index; part >= 0 && trail.length < LONGEST_TRAIL; part = this.trace.part(part).parent) {
      const { kind, name } = this.trace.part(part);
      trail.unshift({ part, name: kind === "element" ? name : NAMES[kind] });
    }
    return trail;
  }

  /** White space between elements would be half of all steps, so it is passed over. */
  private stepsFrom(index: number): PartOrigin["steps"] {
    const { trace } = this;
    const seek = (direction: number): number | undefined => {
      for (let other = index + direction; other >= 0 && other < trace.partCount; other += direction) {
        const { start, end } = trace.part(other);
        if (/\S/.test(this.listings.result.text.slice(start, end))) return other;
      }
      return undefined;
    };
    const { parent } = trace.part(index);
    const next = seek(1);
    const child = next !== undefined && trace.part(next).parent === index ? next : undefined;
    return { parent: parent < 0 ? undefined : parent, previous: seek(-1), next, child };
  }

  private textAt(element: number, { after, skipped }: TextPoint): number | undefined {
    const { trace } = this;
    const from = after === undefined ? 0 : trace.part(Math.max(0, trace.partAt(after))).end;
    const { end } = trace.part(element);
    let left = skipped;
    for (let index = element + 1; index < trace.partCount; index++) {
      const part = trace.part(index);
      if (part.start >= end) break;
      if (part.kind !== "text" || part.parent !== element || part.start < from) continue;
      const markup = this.listings.result.text.slice(part.start, part.end);
      // A reference is one character in the page.
      left -= [...markup.replace(/\s|&nbsp;|&#160;/g, "").replace(/&#?\w+;/g, "&")].length;
      if (left < 0) return index;
    }
    return undefined;
  }
}
