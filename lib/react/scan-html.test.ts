import fc from "fast-check";
import { defaultTreeAdapter, parseFragment, serialize, html as standard } from "parse5";
import { expect, test } from "vitest";
import { atOnce } from "../base/pacer.js";
import { parseHtml } from "./parse-html.js";
import { VOID_ELEMENTS } from "./result-nodes.js";
import { scanHtml } from "./scan-html.js";

const scanned = (...args) => atOnce(scanHtml(...args));
const parsed = (...args) => atOnce(parseHtml(...args));

const NONE = new Set<string>();

/** The scanner keeps inner HTML as written, and the parser writes it anew. */
function comparable(nodes) {
  return nodes.map((node) => {
    if (typeof node === "string" || typeof node.content !== "string") return node;
    const context = defaultTreeAdapter.createElement(node.name, standard.NS.HTML, []);
    return { ...node, content: serialize(parseFragment(context, node.content, {})) };
  });
}

const COMMON = "div p span a b i ul ol li dl dt dd h1 h2 pre form button label DIV ui:x my-x br img input hr".split(
  " ",
);
const SPECIAL = [
  ..."table caption colgroup col thead tbody tr td th select optgroup option datalist textarea title script".split(" "),
  ..."style noscript iframe svg g path text foreignObject math mi template html head body ruby rt object".split(" "),
  ..."nobr font center address image xmp meta link".split(" "),
];
const name = fc.oneof({ weight: 2, arbitrary: fc.constantFrom(...COMMON) }, fc.constantFrom(...SPECIAL));
const text = fc.oneof(
  { weight: 8, arbitrary: fc.constantFrom("x", " ", "\n", "\n\ny", "a &amp; b", "&lt;&nbsp;", "é>", "<!-- c -->") },
  fc.constantFrom(
    "&copy;",
    "&#10;",
    "&amp",
    "<",
    "<!-->",
    "<!--->",
    "<!--a--!>",
    "<?pi?>",
    "</p>",
    "<b>",
    "<br/>",
    "\r",
  ),
);
const attributes = fc.constantFrom(
  ...["", "", "", "", ' class="a b"', ' ID="1" hidden', ' title="a>b<i>&quot;"', " multiple", ' type="hidden"'],
  ...[' a="1" A="2"', ' href="?a&copy=1"', " a='>'", ' color="red"'],
);
const wrap = (tag, inner) => `<${tag}>${inner}</${tag}>`;
const { content } = fc.letrec((tie) => ({
  content: fc.array(tie("node"), { maxLength: 3 }).map((nodes) => nodes.join("")),
  node: fc.oneof(
    { maxDepth: 5 },
    text,
    { weight: 4, arbitrary: tie("element") },
    tie("content").map((inner) => wrap("table", `\n${wrap("tr", wrap("td", inner))}`)),
    tie("content").map((inner) => wrap("ul", wrap("li", inner))),
  ),
  element: fc
    .tuple(name, attributes, tie("content"))
    .map(([tag, list, inner]) => (VOID_ELEMENTS.has(tag) ? `<${tag}${list}>` : `<${tag}${list}>${inner}</${tag}>`)),
}));

test("whatever the scanner accepts, it splits as parse5 does", () => {
  let accepted = 0;
  fc.assert(
    fc.property(content, (html) => {
      const nodes = scanned(html, NONE);
      if (nodes === undefined) return;
      if (html.length > 30) accepted++;
      expect(comparable(nodes)).toEqual(comparable(parsed(html, [])));
    }),
    { seed: 51, numRuns: Number(process.env.RUNS ?? 15_000) },
  );
  expect(accepted).toBeGreaterThan(500);
});

test.each([
  ["a table without tbody", '<div class="r"><h2>A</h2>\n<table>\n<tr><td>1 &amp; 2</td></tr>\n</table></div>'],
  ["a whole page", "<html><head><title>T</title><style>a>b{}</style></head><body><p>x<br></p></body></html>"],
  ["a form", '<form><select name="a"><option selected>1</option></select><textarea>&lt;</textarea></form>'],
  ["an icon", '<p><svg viewBox="0 0 1 1"><path d="M0 0"/><g></g></svg></p>'],
  ["old markup", '<TABLE BORDER="0"><TR><TD><FONT size="2">x</FONT></TD></TR></TABLE>'],
])("needs no parser for %s", (_, html) => {
  expect(comparable(scanned(html, NONE))).toEqual(comparable(parsed(html, [])));
});

test("leaves mapped elements to the parser", () => {
  expect(scanned('<p><A href="/">x</A></p>', new Set(["a"]))).toBeUndefined();
});
