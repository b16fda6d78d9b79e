import fc from "fast-check";
import { expect, test } from "vitest";
import { Listing } from "./listing.js";
import { BLOCK_LENGTH } from "./protocol.js";
import { rowsOf } from "./view/code-rows.js";

const listingOf = (text) => new Listing(text, { key: "k", name: "n" });

test("blocks and their rows give back any text whole, with the right line numbers", () => {
  const piece = fc.constantFrom("<a b='>'\n>", "</a>", "\n", "<!--", "-->", "&amp;", "😀", "x".repeat(1500), "<", '"');
  const pieces = fc.array(fc.tuple(piece, fc.constantFrom(1, 1, 9)), { maxLength: 40, size: "max" });
  const property = fc.property(pieces, (drawn) => {
    const text = drawn.map(([part, times]) => part.repeat(times)).join("");
    const listing = listingOf(text);
    const lines = [];
    for (let index = 0; index * BLOCK_LENGTH < text.length; index++) {
      const block = listing.block(index);
      expect(Math.floor(block.start / BLOCK_LENGTH) === index || block.text === "").toBe(true);
      expect(block.text.isWellFormed()).toBe(true);
      for (const { line, spans } of rowsOf(block, true, undefined, []))
        lines[line - 1] = (lines[line - 1] ?? "") + spans.map((span) => span.text).join("");
    }
    expect(lines).toEqual(text.match(/[^\n]*\n|[^\n]+/g) ?? []);
  });
  fc.assert(property, { seed: 1, numRuns: 60 });
});

test("a block does not start inside a tag or a comment", () => {
  const listing = listingOf(`${"x".repeat(BLOCK_LENGTH - 3)}<a\nb="c"><!--\n-->\n<d/>`);
  expect(listing.block(1)).toMatchObject({ text: "<d/>", line: 4, startsLine: true });
});

test("rows are cut at colours and highlights", () => {
  const [{ spans }] = rowsOf(listingOf('<a b="c">text</a>').block(0), true, [9, 11], [[11, 13]]);
  expect(spans.map(({ text, kind }) => (kind ? `${kind} ${text}` : text)).join("|")).toBe(
    'tag <|name a|tag  |attr b|tag =|string "c"|tag >|te|xt|tag </|name a|tag >',
  );
  expect(spans.filter((span) => span.isChosen || span.isWritten).map(({ text }) => text)).toEqual(["te", "xt"]);
});

test("finds text as it is typed, in any case, and starts again at the top", () => {
  const listing = listingOf("ab\nA.(\na.(");
  expect([0, 4, 8].map((offset) => listing.find("a.(", offset).line)).toEqual([2, 3, 2]);
  expect(listing.find("c", 0)).toBeUndefined();
});
