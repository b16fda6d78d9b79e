import { flattened } from "../base/string-builder.js";
import { BLOCK, KEEPS_SPACE, type NameMarkup } from "./html-names.js";

const DEEPEST_INDENT = 30;
const UNUSED = -1;
const LINE_STARTS = Array.from({ length: DEEPEST_INDENT + 1 }, (_, depth) => `\n${"  ".repeat(depth)}`);

/**
 * Whether a line may break depends on what follows it, so an indenter notes where breaks would go, takes them back
 * when they prove wrong, and puts them in at the end. Offsets count from the start of the output.
 */
export abstract class Indenter {
  /** Pairs of offset and depth. */
  protected readonly breaks: number[] = [];
  /** How much of the output, and of `breaks`, `apply` has seen. */
  private appliedLength: number = 0;
  private appliedBreaks: number = 0;

  abstract startElement(offset: number, name: NameMarkup, isHtml: boolean): void;
  abstract endElement(offset: number): void;
  abstract text(): void;
  /** A comment or a processing instruction. */
  abstract leaf(offset: number): void;
  /** The current element has `xml:space="preserve"`. */
  abstract keepSpace(): void;

  /** Visits each line break that `apply` puts in, with the number of its characters. */
  eachBreak(visit: (offset: number, length: number) => void): void {
    const { breaks } = this;
    for (let index = 0; index < breaks.length; index += 2) {
      if (breaks[index + 1] !== UNUSED && breaks[index] !== 0)
        visit(breaks[index], 1 + 2 * Math.min(breaks[index + 1], DEEPEST_INDENT));
    }
  }

  /** How many characters `apply` adds. */
  get addedLength(): number {
    let added = 0;
    this.eachBreak((_, length) => {
      added += length;
    });
    return added;
  }

  /** Takes the chunks of the output in their order. */
  apply(chunk: string, isLast: boolean): string {
    const { breaks, appliedLength: start } = this;
    const end = start + chunk.length;
    let indented = "";
    let done = 0;
    let index = this.appliedBreaks;
    for (; index < breaks.length && (breaks[index] < end || isLast); index += 2) {
      if (breaks[index + 1] === UNUSED || breaks[index] === 0) continue;
      indented += chunk.slice(done, breaks[index] - start) + LINE_STARTS[Math.min(breaks[index + 1], DEEPEST_INDENT)];
      done = breaks[index] - start;
    }
    this.appliedLength = end;
    this.appliedBreaks = index;
    return flattened(indented + chunk.slice(done));
  }
}

/** Indents the children of elements that hold no text, and nothing within those that do (XSLT 1.0 section 16.1). */
export class XmlIndenter extends Indenter {
  /** For each open element, how many entries `breaks` had when its content began. */
  protected readonly marks: number[] = [];
  /** The depth of the outermost open element that holds text. */
  private mixedDepth: number = Number.POSITIVE_INFINITY;

  startElement(offset: number): void {
    this.leaf(offset);
    this.marks.push(this.breaks.length);
  }

  endElement(offset: number): void {
    const { marks, breaks } = this;
    if (this.mixedDepth === marks.length) this.mixedDepth = Number.POSITIVE_INFINITY;
    if (breaks.length > (marks.pop() as number)) breaks.push(offset, marks.length);
  }

  text(): void {
    const { marks } = this;
    if (this.mixedDepth <= marks.length) return;
    this.mixedDepth = marks.length;
    if (marks.length > 0) this.breaks.length = marks[marks.length - 1];
  }

  leaf(offset: number): void {
    const depth = this.marks.length;
    if (this.mixedDepth > depth) this.breaks.push(offset, depth);
  }

  keepSpace(): void {
    this.text();
  }
}

interface HtmlLevel {
  isBlock: boolean;
  /** No line may break directly inside it. */
  isTight: boolean;
  keepsSpace: boolean;
  children: number;
  last: "text" | "block" | "other";
  /** The entry in `breaks` that follows the start tag, and counts once there are enough children. */
  firstBreak: number;
}

/** Breaks lines only beside the tags of block elements, where a browser renders no white space (XSLT 1.0 section 16.2). */
export class HtmlIndenter extends Indenter {
  private readonly levels: HtmlLevel[] = [];
  protected level: HtmlLevel = newLevel(false, true, false);

  /** A block with fewer children than `leastChildren` stays on one line. */
  constructor(private readonly leastChildren: number = 2) {
    super();
  }

  startElement(offset: number, { traits, lowerCase }: NameMarkup, isHtml: boolean): void {
    this.leaf(offset);
    const keepsSpace = this.level.keepsSpace || (traits & KEEPS_SPACE) !== 0;
    this.levels.push(this.level);
    this.level = newLevel(isHtml && (traits & BLOCK) !== 0, keepsSpace || lowerCase === "p", keepsSpace);
  }

  endElement(offset: number): void {
    const { isBlock, isTight, children, last } = this.level;
    if (isBlock && !isTight && children >= this.leastChildren && last !== "text") this.breaks.push(offset, 0);
    this.level = this.levels.pop() as HtmlLevel;
    if (isBlock) this.level.last = "block";
  }

  text(): void {
    if (this.level.last !== "text") this.addChild("text");
  }

  leaf(offset: number): void {
    const { level, breaks } = this;
    if (!level.isTight) {
      if (level.last === "block") breaks.push(offset, 0);
      else if (level.children === 0 && level.isBlock) level.firstBreak = breaks.push(offset, UNUSED) - 1;
    }
    this.addChild("other");
  }

  keepSpace(): void {
    this.level.keepsSpace = true;
    this.level.isTight = true;
  }

  private addChild(kind: HtmlLevel["last"]): void {
    const { level } = this;
    level.last = kind;
    if (++level.children === this.leastChildren && level.firstBreak !== UNUSED) this.breaks[level.firstBreak] = 0;
  }
}

function newLevel(isBlock: boolean, isTight: boolean, keepsSpace: boolean): HtmlLevel {
  return { isBlock, isTight, keepsSpace, children: 0, last: "other", firstBreak: UNUSED };
}
