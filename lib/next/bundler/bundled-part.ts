import type { AheadOptions } from "../../ahead/read-stylesheet.js";

/** One module of what `bundle` builds in. It reaches its loader as the query of an import. */
export interface BundledPart {
  /** From the project's folder. */
  readonly file: string;
  /** Without it, the part is the file's bytes. */
  readonly engine?: AheadOptions["engine"];
  readonly isRest?: boolean;
  /** Another stylesheet includes it, so it need not compile alone. */
  readonly isIncluded?: boolean;
}

/** In hex, since bundlers give a meaning to many characters that a file's name may have. */
export function queryFor(part: BundledPart): string {
  return `?${Buffer.from(JSON.stringify(part)).toString("hex")}`;
}

export function partAt(query: string): BundledPart {
  return JSON.parse(Buffer.from(query.slice(1), "hex").toString());
}
