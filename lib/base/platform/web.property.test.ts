// Node's own functions are the reference for the web's.
import fc from "fast-check";
import { expect, test } from "vitest";

const [node, web] = await Promise.all([import("./node.js"), import("./web.js")]);

const check = (...args) => fc.assert(fc.asyncProperty(...args), { seed: 1, numRuns: 200 });
const plain = (value) => (value instanceof Uint8Array ? [...value] : value);
const bytes = fc.oneof(fc.uint8Array(), fc.string({ unit: "binary" }).map(node.utf8Bytes));

test("the two platforms have the same exports", () => {
  expect(Object.keys(web).sort()).toEqual(Object.keys(node).sort());
});

test.each(["utf8Length", "utf8Bytes", "latin1Bytes", "utf16Bytes"])("%s", (name) =>
  check(
    fc.string({ unit: "binary" }),
    async (text) => void expect(plain(web[name](text))).toEqual(plain(node[name](text))),
  ),
);

test.each(["isUtf8", "isAsciiBytes", "utf8Text", "latin1Text"])("%s", (name) =>
  check(bytes, async (given) => void expect(web[name](given)).toEqual(node[name](given))),
);

test("compareBytes and digest", () =>
  check(bytes, bytes, async (one, other) => {
    expect(web.compareBytes(one, other)).toBe(node.compareBytes(one, other));
    expect(await web.digest("SHA-256", one, other)).toBe(node.digest("SHA-256", one, other));
  }));

test.each([
  ["shiftjis", "日本語 a"],
  ["iso88592", "żółć"],
  ["koi8r", "мир"],
])("%s is read as on Node", async (key, text) => {
  const encoded = (await node.importCharsets()).encode(text, key);
  expect((await web.importCharsets()).decode(encoded, key)).toBe(text);
});
