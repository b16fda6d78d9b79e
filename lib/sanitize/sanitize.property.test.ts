import fc from "fast-check";
import { parse, parseFragment } from "parse5";
import { renderToStaticMarkup } from "react-dom/server";
import { expect, it } from "vitest";
import { Deadline } from "../base/deadline.js";
import { DEFAULT_LIMITS } from "../base/limits.js";
import { renderHtml } from "../react/render-html.js";
import { Policy, words } from "./policy.js";
import { sanitizeHtml } from "./sanitize-html.js";

function clean(html, chunkLength, options = {}) {
  const budget = { limits: DEFAULT_LIMITS, deadline: new Deadline(DEFAULT_LIMITS) };
  const steps = sanitizeHtml(html, new Policy(options), budget, chunkLength);
  for (;;) {
    const { done, value } = steps.next();
    if (done) return value;
  }
}

const name = fc.constantFrom(
  ...words(`svg math mi mtext mglyph malignmark annotation-xml foreignObject desc title textarea style noscript xmp
    iframe template select option table tr td form a b p div g head body script`),
);
const attack = fc
  .constantFrom("textarea", "title", "style", "noscript", "xmp")
  .map((end) => `</${end}><img src=x onerror=f()><script>f()</script>`);
const piece = fc.oneof(
  { weight: 6, arbitrary: name.map((tag) => `<${tag}>`) },
  { weight: 2, arbitrary: name.map((tag) => `</${tag}>`) },
  attack,
  attack.map((text) => `<a title="${text}">`),
  attack.map((text) => text.replaceAll("<", "&lt;")),
  attack.map((text) => text.replaceAll("<", "&amp;lt;")),
  attack.map((text) => `<!--${text}-->`),
  fc.constantFrom("x", "<![CDATA[", '<a href="javascript:f()">', '<a xlink:href="javascript:f()">'),
);
const markup = fc.array(piece, { maxLength: 14, size: "max" }).map((pieces) => pieces.join(""));

function forbiddenIn(node) {
  const attributes = (node.attrs ?? []).filter(({ name, value }) => /^on/.test(name) || /^javascript:/.test(value));
  const elements = /^(?:script|iframe|foreignobject)$/i.test(node.nodeName) ? [node.nodeName] : [];
  return [...elements, ...attributes, ...((node.content ?? node).childNodes ?? []).flatMap(forbiddenIn)];
}

it("leaves nothing forbidden, wherever the result is parsed again", async () => {
  const property = fc.asyncProperty(markup, async (html) => {
    const text = clean(html);
    expect(forbiddenIn(parseFragment(text))).toEqual([]);
    const pages = [text, `<svg>${text}`, `<math>${text}`];
    for (const components of [{}, { b: "strong" }])
      pages.push(renderToStaticMarkup(await renderHtml(text, components)));
    for (const page of pages) expect(forbiddenIn(parse(page))).toEqual([]);
  });
  await fc.assert(property, { seed: 1, numRuns: 600 });
});

it("gives the same result in chunks of any length", () => {
  const property = fc.property(markup, fc.integer({ min: 1, max: 20 }), (html, length) => {
    expect(clean(html, length)).toBe(clean(html));
  });
  fc.assert(property, { seed: 2, numRuns: 600 });
});

it.each([
  ['<math><mi><mglyph><textarea><a title="</textarea><b>">x', "<math><mi><textarea>x</textarea></mi></math>"],
  ['<a title="<b>" constructor="x">', '<a title="&lt;b&gt;"></a>'],
  ["<pre>\n\nx</pre>", "<pre>\n\nx</pre>"],
  ['<my-box xml-transform-attributes="[]">', "<my-box></my-box>"],
])("writes %s so that it parses as written", (html, expected) => {
  expect(clean(html, undefined, { elements: ["my-box"] })).toBe(expected);
});

it("refuses nesting beyond the limit", () => {
  expect(() => clean("<div>".repeat(100_000))).toThrow("limits.maxDepth");
});
