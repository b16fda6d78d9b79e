const POOL_SIZE = 65_536;

let pool = new ArrayBuffer(POOL_SIZE);
let used = 0;

/** Zeroed memory, aligned for 32-bit columns. A buffer of its own would be most of what a small tree costs. */
export function takeBytes(count: number): { buffer: ArrayBuffer; offset: number } {
  if (count > POOL_SIZE / 4) return { buffer: new ArrayBuffer(count), offset: 0 };
  if (used + count > POOL_SIZE) {
    pool = new ArrayBuffer(POOL_SIZE);
    used = 0;
  }
  const offset = used;
  used += (count + 3) & ~3;
  return { buffer: pool, offset };
}

export function takeIntegers(count: number): Int32Array {
  const { buffer, offset } = takeBytes(count * 4);
  return new Int32Array(buffer, offset, count);
}
