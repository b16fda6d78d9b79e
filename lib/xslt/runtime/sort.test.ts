import fc from "fast-check";
import { expect, it } from "vitest";
import { Deadline } from "../../base/deadline.js";
import { DEFAULT_LIMITS } from "../../base/limits.js";
import { sortOrder } from "./sort.js";

const word = (letters) => fc.string({ unit: fc.constantFrom(...letters), maxLength: 4 });

it("sorts text as Intl.Collator does, and keeps ties in order", () => {
  const lists = fc.oneof(fc.array(word("abZ019 "), { maxLength: 40 }), fc.array(word("aAbäz-_ 1"), { maxLength: 40 }));
  fc.assert(
    fc.property(lists, fc.constantFrom("en-US", "sv"), fc.boolean(), (keys, locale, isDescending) => {
      const { compare } = new Intl.Collator(locale);
      const expected = [...keys.keys()].sort((a, b) => (isDescending ? -1 : 1) * compare(keys[a], keys[b]));
      const column = { keys, order: isDescending ? "descending" : "", dataType: "", caseOrder: "", lang: "" };
      expect(sortOrder([column], { locale, limits: DEFAULT_LIMITS, deadline: new Deadline(DEFAULT_LIMITS) })).toEqual(
        expected,
      );
    }),
    { seed: 1, numRuns: 500 },
  );
});
