import fc from "fast-check";
import { parseFragment } from "parse5";
import { expect, it } from "vitest";
import { Deadline } from "../../base/deadline.js";
import { DEFAULT_LIMITS } from "../../base/limits.js";
import { findTags } from "./find-tags.js";
import { writeTags } from "./tags.js";

const budgetOf = () => ({ limits: DEFAULT_LIMITS, deadline: new Deadline(DEFAULT_LIMITS) });
const WANTED = /^(?:style|script|link)$/;

const usual = "p b div table tr td svg g select option style script link title textarea xmp iframe noscript".split(" ");
const rare = "math mi annotation-xml foreignObject desc template col frameset plaintext font noframes STYLE".split(" ");
const attributes = fc.constantFrom(
  ...["", "", "", "/", " a=b/", ' a="<style>"', " a='>' A=2", ' ="', ' a b = "c"d', ' a=b="', '/a="&lt;"', " color"],
);

function markupOf(names) {
  const name = fc.constantFrom(...names);
  const piece = fc.oneof(
    { weight: 5, arbitrary: fc.tuple(name, attributes).map(([tag, rest]) => `<${tag}${rest}>`) },
    { weight: 3, arbitrary: fc.tuple(name, attributes).map(([tag, rest]) => `</${tag}${rest}>`) },
    { weight: 2, arbitrary: fc.constantFrom("<style>a{}</style>", "<link>", "<script>a</script>") },
    { weight: 2, arbitrary: fc.constantFrom(..."x < </ <? <! <!-- --> --!> <!--> <![CDATA[ ]]> &amp; >".split(" ")) },
  );
  return fc.array(piece, { maxLength: 14, size: "max" }).map((pieces) => pieces.join(""));
}
const markup = fc.oneof(markupOf(usual), markupOf([...usual, ...rare]));

function elementsOf(node) {
  const own = WANTED.test(node.tagName ?? "") ? [node] : [];
  const isForeignSheet = node.tagName === "style" && !node.namespaceURI.endsWith("xhtml");
  return [...own, ...(isForeignSheet ? [] : ((node.content ?? node).childNodes ?? []).flatMap(elementsOf))];
}

it("finds each sheet, script and link that parse5 does, with its attributes and text", () => {
  const property = fc.property(markup, (html) => {
    const found = new Map(findTags(html, (name) => WANTED.test(name), budgetOf()).map((tag) => [tag.start, tag]));
    for (const element of elementsOf(parseFragment(html, { sourceCodeLocationInfo: true }))) {
      const tag = found.get(element.sourceCodeLocation.startOffset);
      expect(tag?.name).toBe(element.tagName);
      expect(tag.isForeign).toBe(!element.namespaceURI.endsWith("xhtml"));
      expect([...tag.attributes].map(([name, [, value]]) => ({ name, value }))).toEqual(element.attrs);
      if (tag.name === "style" || !tag.isForeign)
        expect(tag.text).toBe(element.childNodes.map((child) => child.value ?? "").join(""));
      found.delete(tag.start);
    }
    // What is left acts only where scripts are off, or is a link that parse5 drops.
    expect([...found.values()].filter(({ name, isInert }) => name !== "link" && !isInert)).toEqual([]);
  });
  fc.assert(property, { seed: 1, numRuns: 2000 });
});

it("leaves no sheet as it was, once all that it found are rewritten", () => {
  const property = fc.property(markup, (html) => {
    const tags = findTags(html, (name) => name === "style", budgetOf());
    for (const tag of tags) tag.replacement = "<style>new</style>";
    const sheets = elementsOf(parseFragment(writeTags(html, tags, budgetOf()))).filter((it) => it.tagName === "style");
    for (const { childNodes } of sheets) expect(childNodes.map(({ value }) => value)).toEqual(["new"]);
  });
  fc.assert(property, { seed: 2, numRuns: 2000 });
});

it("finds the tags in noscript, and reads a tag of any length", () => {
  const html = `<a ${"a=b ".repeat(1e6)}><noscript><style>a</style></noscript>`;
  expect(findTags(html, (name) => name === "style", budgetOf())).toMatchObject([{ text: "a", isInert: true }]);
});
