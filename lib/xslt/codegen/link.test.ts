import { expect, test } from "vitest";
import { linkNow } from "./link.js";

test("functions that share a body keep their own strings, also as the keys of an object", () => {
  const shapes = new Map();
  const linked = ["method", "indent"].map((key) =>
    linkNow(
      { source: `function (is) { return { "${key}": is ? "yes" : "no", "other": "${key}" }; }`, imports: [] },
      shapes,
    ),
  );
  expect(shapes.size).toBe(1);
  expect(linked.map((call) => call(true))).toEqual([
    { method: "yes", other: "method" },
    { indent: "yes", other: "indent" },
  ]);
});
