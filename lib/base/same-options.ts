const DEEPEST_COMPARED = 32;

/** Plain objects, arrays, URLs and dates are compared by what they hold, and all else by identity. */
export function isSame(a: unknown, b: unknown, depth: number = 0): boolean {
  if (Object.is(a, b)) return true;
  if (typeof a !== "object" || typeof b !== "object" || a === null || b === null) return false;
  const prototype = Object.getPrototypeOf(a);
  if (prototype !== Object.getPrototypeOf(b) || depth > DEEPEST_COMPARED) return false;
  if (a instanceof URL || a instanceof Date) return JSON.stringify(a) === JSON.stringify(b);
  if (prototype !== Object.prototype && !Array.isArray(a)) return false;
  const keys = new Set([...Reflect.ownKeys(a), ...Reflect.ownKeys(b)]);
  return [...keys].every((key) => isSame(Reflect.get(a, key), Reflect.get(b, key), depth + 1));
}
