import { countBelow } from "../xml/count-below.js";
import type { Moment } from "./moments.js";
import type { ResultPart } from "./types.js";

type Kind = ResultPart["kind"];

function doubled(column: Int32Array): Int32Array {
  const longer = new Int32Array(column.length * 2);
  longer.set(column);
  return longer;
}

/** Characters that are put into a text after it is written. */
export class Insertions {
  /** They ascend. */
  readonly offsets: number[] = [];
  /** How many characters have been put in before each offset, and in all. */
  readonly added: number[] = [0];

  get total(): number {
    return this.added[this.offsets.length];
  }

  /** Before the character at `offset`. */
  add(offset: number, length: number): void {
    this.added.push(this.total + length);
    this.offsets.push(offset);
  }
}

/** The stretches of a result's text, as columns, in the order in which they start. */
export class Parts {
  /** An element's start tag as far as its name, or the kind of any other part. */
  readonly heads: string[] = [];
  readonly origins: Moment[] = [];
  private starts: Int32Array = new Int32Array(64);
  private ends: Int32Array = new Int32Array(64);
  private parents: Int32Array = new Int32Array(64);
  /** For each attribute: its element's part, its name and its origin. */
  private readonly owners: number[] = [];
  private readonly attributeNames: string[] = [];
  private readonly attributeOrigins: Moment[] = [];
  private readonly names: Map<string, string> = new Map();
  private open: number = -1;

  get count(): number {
    return this.heads.length;
  }

  startElement(tagStart: string, start: number, origin: Moment): void {
    this.add(tagStart, start, start, origin);
    this.open = this.count - 1;
  }

  /** For the element that will start next. */
  attribute(name: string, origin: Moment): void {
    this.owners.push(this.count);
    this.attributeNames.push(name);
    this.attributeOrigins.push(origin);
  }

  endElement(end: number): void {
    this.ends[this.open] = end;
    this.open = this.parents[this.open];
  }

  leaf(kind: Exclude<Kind, "element">, start: number, end: number, origin: Moment): void {
    const last = this.count - 1;
    const goesOn = last >= 0 && this.origins[last] === origin && this.ends[last] === start;
    if (goesOn && kind === "text" && this.heads[last] === kind) this.ends[last] = end;
    else if (end > start) this.add(kind, start, end, origin);
  }

  shift({ offsets, added, total }: Insertions): void {
    const { starts, ends } = this;
    for (let index = 0, passed = 0; index < this.count && total > 0; index++) {
      while (passed < offsets.length && offsets[passed] <= starts[index]) passed++;
      const isUnbroken = passed === offsets.length || offsets[passed] >= ends[index];
      starts[index] += added[passed];
      ends[index] += added[isUnbroken ? passed : countBelow(offsets, ends[index])];
    }
  }

  nameOf(index: number): string {
    const head = this.heads[index];
    if (head[0] !== "<") return "";
    if (!this.names.has(head)) this.names.set(head, head.slice(1));
    return this.names.get(head) as string;
  }

  get(index: number): ResultPart {
    const origin = this.origins[index];
    const name = this.nameOf(index);
    const tree = origin.copiedTree ?? (origin.site.copiesContext ? origin.tree : undefined);
    return {
      kind: name === "" ? (this.heads[index] as Kind) : "element",
      name,
      start: this.starts[index],
      end: this.ends[index],
      parent: this.parents[index],
      origin,
      copied: tree && { tree, node: origin.copiedTree ? origin.copiedNode : origin.node },
      attributes: this.attributesOf(index),
    };
  }

  indexAt(offset: number): number {
    let index = countBelow(this.starts.subarray(0, this.count), offset + 1) - 1;
    while (index !== -1 && this.ends[index] <= offset) index = this.parents[index];
    return index;
  }

  private attributesOf(index: number): Map<string, Moment> | undefined {
    const attributes = new Map<string, Moment>();
    for (let entry = countBelow(this.owners, index); this.owners[entry] === index; entry++)
      attributes.set(this.attributeNames[entry], this.attributeOrigins[entry]);
    return attributes.size === 0 ? undefined : attributes;
  }

  private add(head: string, start: number, end: number, origin: Moment): void {
    const index = this.count;
    if (index === this.starts.length)
      [this.starts, this.ends, this.parents] = [this.starts, this.ends, this.parents].map(doubled);
    this.heads.push(head);
    this.origins.push(origin);
    this.starts[index] = start;
    this.ends[index] = end;
    this.parents[index] = this.open;
  }
}
