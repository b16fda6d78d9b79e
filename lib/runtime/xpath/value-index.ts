import { meter } from "../../base/deadline.js";
import { NodeSet } from "./node-set.js";
import { parseNumber } from "./numbers.js";
import { toText, type Value } from "./values.js";

const NONE: readonly number[] = [];

/** Items by string value: the nodes of an `xsl:key`, or the candidates of a join. Items are added in ascending order. */
export class ValueIndex {
  private readonly byString: Map<string, number[]> = new Map();
  private byNumber: Map<number, string[]> | null = null;

  add(value: string, item: number): void {
    const items = this.byString.get(value);
    if (items === undefined) this.byString.set(value, [item]);
    else if (items[items.length - 1] !== item) items.push(item);
  }

  /** Adds the item under each node's string value, or else under the value as a string. */
  addEach(values: Value, item: number): void {
    if (values instanceof NodeSet) for (const value of values.strings()) this.add(value, item);
    else this.add(toText(values), item);
  }

  get(value: string): readonly number[] {
    return this.byString.get(value) ?? NONE;
  }

  getEach(values: Value): readonly number[] {
    if (!(values instanceof NodeSet)) return this.get(toText(values));
    return values.nodes.length === 1 ? this.get(values.stringAt(0)) : this.getAll(values.strings());
  }

  /** The items whose value `=` the probe. Null for a boolean, which compares with more than values. */
  equalTo(probe: Value): readonly number[] | null {
    if (typeof probe === "boolean") return null;
    if (typeof probe === "number") return Number.isNaN(probe) ? NONE : this.getAll(this.spellings().get(probe) ?? []);
    return this.getEach(probe);
  }

  getAll(values: readonly string[]): readonly number[] {
    if (values.length === 1) return this.get(values[0]);
    const items = new Set<number>();
    for (const value of new Set(values)) for (const item of this.get(value)) items.add(item);
    meter.fuel -= items.size + values.length;
    return [...items].sort((a, b) => a - b);
  }

  private spellings(): Map<number, string[]> {
    if (this.byNumber !== null) return this.byNumber;
    this.byNumber = new Map();
    for (const value of this.byString.keys()) {
      const number = parseNumber(value);
      const known = this.byNumber.get(number);
      if (known === undefined) this.byNumber.set(number, [value]);
      else known.push(value);
    }
    return this.byNumber;
  }
}

/** Scanning is cheaper until the same candidates have been searched a few times. */
const SCANS_BEFORE_INDEXING = 2;

/** What a transform knows of one join over one set of candidates. */
export class Join {
  index: ValueIndex | null = null;
  private scans: number = 0;

  /** Counts a scan, and gives an index to fill during it once that pays. */
  startScan(): ValueIndex | null {
    return this.index === null && ++this.scans > SCANS_BEFORE_INDEXING ? new ValueIndex() : null;
  }
}
