import { expect, test } from "vitest";
import { baseOf, rebaseSrcset, rebaseUrl } from "./rebase-url.js";

test.each([
  ["a.png", "/assets", "/assets/a.png"],
  ["../a.png?x#y", "/assets/v1.2", "/assets/a.png?x#y"],
  ["img\\a.png", "/assets/page.html", "/assets/img/a.png"],
  ["/a.png", "/assets/", "/a.png"],
  ["/a.png", "https://cdn.example/x/", "https://cdn.example/a.png"],
  ["a.png", "https://cdn.example", "https://cdn.example/a.png"],
  ["a.png", "//cdn.example/x", "//cdn.example/x/a.png"],
  ["../../a.png", "css/", "../a.png"],
  ...["", "#a", "?a", "//b/c", "mailto:a", "data:,a"].map((url) => [url, "/assets/", url]),
])("%j from %s is %j", (url, base, expected) => {
  expect(rebaseUrl(url, baseOf(base))).toBe(expected);
});

test("a srcset keeps its descriptors, and the commas in its URLs", () => {
  expect(rebaseSrcset("a.png, b,c.png 2x,data:,d 3x", "/x/")).toBe("/x/a.png, /x/b,c.png 2x,data:,d 3x");
});
