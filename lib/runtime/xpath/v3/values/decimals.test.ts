import fc from "fast-check";
import { expect, test } from "vitest";
import { Decimal, decimalToDouble, divideDecimals, parseDecimal } from "./decimals.js";

const texts = fc.stringMatching(/^-?[0-9]{1,20}(\.[0-9]{0,20})?$/);

test("the short cuts agree with big.js, whose fields they use", () => {
  fc.assert(
    fc.property(texts, fc.constantFrom("100", "-0.1", "1"), (text, power) => {
      const value = parseDecimal(text);
      expect(value.eq(new Decimal(text))).toBe(true);
      expect(value.plus(1).toFixed()).toBe(new Decimal(text).plus(1).toFixed());
      expect(decimalToDouble(value)).toBe(Number(text) + 0);
      expect(divideDecimals(value, new Decimal(power)).times(power).eq(value)).toBe(true);
    }),
    { seed: 1, numRuns: 300 },
  );
});

test.each(["", ".", "-", "+.", "1.2.3", "1e3", " 1", "--1"])("%j is no decimal", (text) => {
  expect(parseDecimal(text)).toBeUndefined();
});
