import { describe, expect, test } from "vitest";
import { DOCUMENT, TABLES } from "../../../conformance/v3/cases.mjs";
import { transform } from "../../core/index.js";

describe.each(TABLES)("$name", ({ cases }) => {
  test.each(cases)("$title", async ({ stylesheet, expected, isError }) => {
    const result = transform({
      documentContent: DOCUMENT,
      transformContent: stylesheet,
      engine: "xslt3",
      onMessage() {},
    });
    if (isError) await expect(result).rejects.toThrow(`(${expected})`);
    else expect((await result).text).toBe(expected);
  });
});
