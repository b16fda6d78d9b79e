import fc from "fast-check";
import { expect, test } from "vitest";
import { ArrayItem } from "./arrays.js";
import { concatenate, countOf, itemAtPosition, itemsOf, slice } from "./items.js";
import { MapItem } from "./maps.js";

const OPTIONS = { seed: 1, numRuns: 30 };
/** Each step picks any earlier value, so that old versions are changed again too. */
const steps = fc.array(fc.tuple(fc.nat(2), fc.nat(), fc.nat(), fc.nat()), { minLength: 80, maxLength: 120 });
const numbers = (length) => Array.from({ length }, (_, index) => index);
const pick = (list, number) => list[number % 2 ? list.length - 1 : (number >> 1) % list.length];

test("sequences that share structure hold what copies would", () => {
  const property = fc.property(steps, (given) => {
    const made = [2, 40, 300].map((length) => [numbers(length), numbers(length)]);
    for (const [step, a, b, c] of given) {
      const [[value, model], [other, otherModel]] = [pick(made, a), pick(made, b)];
      const [from, to] = [b % (model.length + 1), c % (model.length + 2)].sort((x, y) => x - y);
      if (step === 0 || model.length > 1000) made.push([slice(value, from, to), model.slice(from, to)]);
      else if (step === 1) made.push([concatenate([value, c, other]), [...model, c, ...otherModel]]);
      else made.push([concatenate([slice(value, 0, from), c, slice(value, from)]), model.toSpliced(from, 0, c)]);
    }
    for (const [value, model] of made) {
      expect(
        numbers(countOf(value))
          .map((index) => itemAtPosition(value, index + 1))
          .join(),
      ).toBe(model.join());
      expect(itemsOf(value).join()).toBe(model.join());
    }
  });
  fc.assert(property, OPTIONS);
});

test("a sequence stays shallow however it grows", () => {
  let value = numbers(40);
  for (let count = 0; count < 9000; count++) {
    const at = [0, countOf(value), countOf(value) >> 1][count % 3];
    value = concatenate([slice(value, 0, at), count, slice(value, at)]);
  }
  expect(value.height).toBeLessThan(1.45 * Math.log2(value.length));
});

test("arrays that share structure hold what copies would, and pass the same tests", () => {
  const isSmall = (member) => member < 1000;
  const property = fc.property(steps, (given) => {
    const made = [0, 30, 200].map((length) => [new ArrayItem(numbers(length)), numbers(length)]);
    for (const [step, a, b, c] of given) {
      const [array, model] = pick(made, a);
      const from = b % (model.length + 1);
      const to = Math.min(from + (c % 2), model.length);
      if (step === 0) made.push([array.slice(from), model.slice(from)]);
      else made.push([array.spliced(from, to, c % 1100), model.toSpliced(from, to - from, c % 1100)]);
      expect(made.at(-1)[0].everyMember(isSmall, isSmall)).toBe(made.at(-1)[1].every(isSmall));
    }
    for (const [array, model] of made) expect([array.size, array.members.join()]).toEqual([model.length, model.join()]);
  });
  fc.assert(property, OPTIONS);
});

test("maps that share structure hold what copies would, in the same order", () => {
  const property = fc.property(steps, (given) => {
    const made = [0, 100].map((size) => [
      MapItem.of(numbers(size).map((key) => ({ key, value: key }))),
      new Map(numbers(size).entries()),
    ]);
    for (const [step, a, b, value] of given) {
      const [map, model] = pick(made, a);
      const key = b % 400;
      const others = [...model].filter(([other]) => other !== key);
      if (step === 0) made.push([map.remove(key), new Map(others)]);
      else if (step === 1) made.push([map.put(key, value), new Map(model).set(key, value)]);
      else made.push([map.putFirst(key, value, false), new Map([[key, value], ...others])]);
    }
    for (const [map, model] of made) {
      expect([
        map.size,
        map
          .entries()
          .map(({ key, value }) => [key, value])
          .join(),
      ]).toEqual([model.size, [...model].join()]);
      expect(numbers(400).every((key) => map.get(key) === model.get(key))).toBe(true);
    }
  });
  fc.assert(property, OPTIONS);
});
