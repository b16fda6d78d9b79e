// New memory is dear: the system hands it over page by page, which costs several times as much as filling it. So work that
// needs room only for a moment borrows it.
import { allocateBytes } from "#platform";

/** Small arrays come from a pool of the platform's, and very large ones are not worth keeping. */
const LEAST_KEPT = 4096;
export const MOST_KEPT: number = 4 * 1024 * 1024;
const MOST_SPARES = 2;

const spares: Uint8Array[] = [];
const lent = new WeakMap<ArrayBufferLike, Uint8Array>();

/** What the bytes hold at first is not defined. They need not be given back. */
export function borrowBytes(length: number): Uint8Array {
  if (length < LEAST_KEPT || length > MOST_KEPT) return allocateBytes(length);
  // Pages that were never written take no memory.
  const whole = spares.pop() ?? allocateBytes(MOST_KEPT);
  lent.set(whole.buffer, whole);
  return whole.subarray(0, length);
}

/** Takes any part of what was borrowed, and passes over all other bytes. */
export function giveBack({ buffer }: Uint8Array): void {
  const whole = lent.get(buffer);
  if (whole !== undefined && lent.delete(buffer) && spares.length < MOST_SPARES) spares.push(whole);
}
