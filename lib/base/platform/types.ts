// The package import `#platform` is node.ts or web.ts, as the conditions in package.json choose.

/** In bytes. */
export interface Heap {
  readonly used: number;
  readonly limit: number;
}

/** The character sets that are not built in. A key is a label in lower case, without punctuation. */
export interface Charsets {
  has(key: string): boolean;
  /** A character that the set lacks becomes "?". */
  encode(text: string, key: string): Uint8Array;
  /** Bytes that mean nothing become U+FFFD. */
  decode(bytes: Uint8Array, key: string): string;
}
