import { expect, test } from "vitest";
import { LruCache } from "./lru-cache.js";

const kept = (cache) => [..."abcd"].filter((key) => cache.get(key) !== undefined).join("");

test("drops the entry that has gone unused for longest", () => {
  const cache = new LruCache({ max: 2 });
  cache.set("a", 1);
  cache.set("b", 2);
  cache.get("a");
  cache.set("c", 3);
  expect(kept(cache)).toBe("ac");
});

test("keeps to its size, counts a replaced value once, and keeps none that is too large alone", () => {
  const cache = new LruCache({ max: 9, maxSize: 10, sizeOf: (value) => value });
  for (const [key, size] of Object.entries({ a: 4, b: 4 })) cache.set(key, size);
  cache.set("b", 6);
  expect(cache.set("d", 11)).toBe(11);
  expect(kept(cache)).toBe("ab");
  cache.set("c", 1);
  expect(kept(cache)).toBe("bc");
});
