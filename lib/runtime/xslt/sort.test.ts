import fc from "fast-check";
import { expect, it } from "vitest";
import { Deadline } from "../../base/deadline.js";
import { DEFAULT_LIMITS } from "../../base/limits.js";
import { atOnce } from "../../base/pacer.js";
import { sortOrder } from "./sort.js";

const word = (letters) => fc.string({ unit: fc.constantFrom(...letters), maxLength: 4 });

it("sorts text as Intl.Collator does, and keeps ties in order", () => {
  const lists = fc.oneof(fc.array(word("abZ019 "), { maxLength: 40 }), fc.array(word("aAbäz-_ 1"), { maxLength: 40 }));
  fc.assert(
    fc.property(lists, fc.constantFrom("en-US", "sv"), fc.boolean(), (keys, locale, isDescending) => {
      const { compare } = new Intl.Collator(locale);
      const expected = [...keys.keys()].sort((a, b) => (isDescending ? -1 : 1) * compare(keys[a], keys[b]));
      const column = { keys, order: isDescending ? "descending" : "", dataType: "", caseOrder: "", lang: "" };
      expect(
        atOnce(sortOrder([column], { locale, limits: DEFAULT_LIMITS, deadline: new Deadline(DEFAULT_LIMITS) })),
      ).toEqual(expected);
    }),
    { seed: 1, numRuns: 500 },
  );
});

it.each(["k", "é "])("a long list of keys that start with %o sorts in steps, as a collator sorts it", (start) => {
  const keys = Array.from({ length: 20_000 }, (_, index) => start + ((index * 7919) % 15_013).toString(36));
  const column = { keys, order: "", dataType: "", caseOrder: "", lang: "" };
  const steps = () =>
    sortOrder([column], { locale: "en", limits: DEFAULT_LIMITS, deadline: new Deadline(DEFAULT_LIMITS) });
  const { compare } = new Intl.Collator("en");
  expect(atOnce(steps())).toEqual([...keys.keys()].sort((a, b) => compare(keys[a], keys[b])));
  expect([...steps()].length).toBeGreaterThan(10);
});
