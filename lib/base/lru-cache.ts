// The usual library for this is a seventh of what a browser has to load to run a stylesheet.

export interface CacheBounds<Value> {
  /** The most entries. */
  readonly max: number;
  /** The most that their sizes may add up to. */
  readonly maxSize?: number;
  readonly sizeOf?: (value: Value, key: string) => number;
}

/** A map that drops the entries that have gone unused for longest. */
export class LruCache<Value> {
  /** A `Map` keeps its keys in the order in which they were added, so the oldest comes first. */
  private readonly entries: Map<string, { readonly key: string; readonly value: Value; readonly size: number }> =
    new Map();
  private newest: object | undefined = undefined;
  private size: number = 0;

  constructor(private readonly bounds: CacheBounds<Value>) {}

  get(key: string): Value | undefined {
    const entry = this.entries.get(key);
    if (entry !== undefined && entry !== this.newest) {
      this.entries.delete(key);
      // The caller's key may be a slice, which would keep alive the whole text that it was cut from.
      this.entries.set(entry.key, entry);
      this.newest = entry;
    }
    return entry?.value;
  }

  /** A value that alone exceeds `maxSize` is not kept. */
  set(key: string, value: Value): Value {
    const { max, maxSize = Number.POSITIVE_INFINITY, sizeOf } = this.bounds;
    this.delete(key);
    const entry = { key, value, size: sizeOf?.(value, key) ?? 0 };
    if (entry.size > maxSize) return value;
    this.entries.set(key, entry);
    this.newest = entry;
    this.size += entry.size;
    for (const oldest of this.entries.keys()) {
      if (this.entries.size <= max && this.size <= maxSize) break;
      this.delete(oldest);
    }
    return value;
  }

  delete(key: string): void {
    const entry = this.entries.get(key);
    if (entry === undefined) return;
    if (entry === this.newest) this.newest = undefined;
    this.size -= entry.size;
    this.entries.delete(key);
  }
}
