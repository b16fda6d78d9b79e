import { excerpt } from "../../base/errors.js";
import { invalidOptions } from "../../base/option-rules.js";

export interface Shard {
  /** From 1. */
  readonly index: number;
  readonly count: number;
}

export function parseShard(text: string = "1/1"): Shard {
  const [index, count] = /^(\d{1,6})\/(\d{1,6})$/.exec(text)?.slice(1).map(Number) ?? [];
  if (index >= 1 && index <= count) return { index, count };
  throw invalidOptions(`Expected a shard such as 2/8, for the second of eight, but found ${excerpt(text)}.`);
}

/** By a hash (FNV-1a) of the path, so a page keeps its shard on every machine, and as other pages come and go. */
export function isInShard(output: string, { index, count }: Shard): boolean {
  if (count === 1) return true;
  let hash = 0x811c9dc5;
  for (const byte of Buffer.from(output.normalize().toLowerCase())) hash = Math.imul(hash ^ byte, 0x01000193);
  return ((hash ^ (hash >>> 16)) >>> 0) % count === index - 1;
}
