import fc from "fast-check";
import { expect, test } from "vitest";
import { highlightMarkup } from "./highlight.js";

test("colours the parts of markup", () => {
  const marked = highlightMarkup('<?p?><a b=">">&amp;<!--<c>--></a>').replace(/<span class="hljs-(\w+)">/g, "[$1 ");
  expect(marked.replaceAll("</span>", "]")).toBe(
    '[meta &lt;?p?&gt;][tag &lt;[name a] [attr b]=[string "&gt;"]&gt;][symbol &amp;amp;]' +
      "[comment &lt;!--&lt;c&gt;--&gt;][tag &lt;/[name a]&gt;]",
  );
});

test("any text stays that text", () => {
  const pieces = fc.constantFrom(..."<>&\"'= /a?", "<!--", "-->", "<![CDATA[", "]]>", "&b;");
  fc.assert(
    fc.property(fc.string({ unit: pieces, maxLength: 30 }), (text) => {
      const escaped = text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll(">", "&gt;");
      expect(highlightMarkup(text).replace(/<span class="hljs-\w+">|<\/span>/g, "")).toBe(escaped);
    }),
    { seed: 1, numRuns: 500 },
  );
});
