import { expect, test } from "vitest";
import { failureOf } from "../core/testing/fixtures.js";
import { checkOutputPath, fillOutput, parseOutput } from "./output-path.js";
import { isInShard, parseShard } from "./plan/shard.js";

function fill(template, value = "v", documentPath = "sub/doc") {
  return fillOutput(parseOutput(template), documentPath, () => value);
}

test.each([
  ["a/[path].html", "v", "a/sub/doc.html"],
  ["a\\{@id}.html", "é & b", "a/é & b.html"],
  ["{{{@id}}}.html", "v", "{v}.html"],
  ["{concat('}', \"{\")}", "v", "v"],
  ["{@id}.html", "[path]{@x}%2F", "[path]{@x}%2F.html"],
  ["v{@id}", "1..2", "v1..2"],
  ["./a/../b.html", "v", "b.html"],
])("%s with %s gives %s", (template, value, expected) => {
  expect(fill(template, value)).toBe(expected);
});

test.each([
  ["{@id}.html", "../up", "access-denied"],
  ["{@id}.html", "a/b", "access-denied"],
  ["{@id}.html", "a\\b", "access-denied"],
  ["a/{@id}/index.html", "..", "access-denied"],
  ["a/.{@id}/index.html", ".", "access-denied"],
  ["{@id}", ".htaccess", "access-denied"],
  ["{@id}", "a\nb", "access-denied"],
  ["{@id}.html", "", "runtime"],
  ["../a.html", "v", "access-denied"],
  ["/a.html", "v", "access-denied"],
  ["C:\\a.html", "v", "access-denied"],
  [".xml-transform-manifest.jsonl", "v", "access-denied"],
  ["a/", "v", "invalid-options"],
  ["{@id.html", "v", "invalid-options"],
  ["{}.html", "v", "invalid-options"],
])("%s with %j is refused", async (template, value, code) => {
  expect((await failureOf(() => fill(template, value))).code).toBe(code);
});

test("a file's name is not read as a template", () => {
  expect(fill("[path].html", "v", "{@id}")).toBe("{@id}.html");
});

test.each(["0/2", "3/2", "2", "a/b", "1/0"])("%s is no shard", async (text) => {
  expect((await failureOf(() => parseShard(text))).code).toBe("invalid-options");
});

test("shards share pages evenly", () => {
  const pages = Array.from({ length: 8000 }, (_, index) => `books/${index}.html`);
  const sizes = [1, 2, 3, 4, 5, 6, 7, 8].map(
    (index) => pages.filter((page) => isInShard(page, { index, count: 8 })).length,
  );
  expect(sizes.reduce((sum, size) => sum + size)).toBe(8000);
  expect(Math.max(...sizes)).toBeLessThan(1150);
});

test.each(["con", "a/NUL.html", "com1/a.html", "aux .tar.gz", "a.", "a /b", "ab:c"])("Windows refuses %j", (output) => {
  expect(() => checkOutputPath(output, "win32")).toThrow("Windows does not allow");
  expect(checkOutputPath(output, "linux")).toBe(output);
});

test.each(["console.html", "a.con", "com10"])("Windows accepts %s", (output) => {
  expect(checkOutputPath(output, "win32")).toBe(output);
});
