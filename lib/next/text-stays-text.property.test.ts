import fc from "fast-check";
import { parse } from "parse5";
import { expect, it } from "vitest";
import { createXmlRoute } from "./create-xml-route.js";

const XHTML = "http://www.w3.org/1999/xhtml";
const T = '<xsl:value-of select="$t"/>';
const COMMENT = `<xsl:comment select="$t"/>`;
const INSTRUCTION = `<xsl:processing-instruction name="p" select="$t"/>`;
const LEAVES = `${T}${COMMENT}${T}${INSTRUCTION}<b title="{$t}">${T}</b>${T}`;
const PLACES = [
  ...["p", "script", "style", "title", "textarea", "noscript", "xmp", "iframe"].map(
    (name) => `<${name}>${LEAVES}</${name}>`,
  ),
  `<script/><p>${T}</p><title/><p>${T}</p>`,
  `<script><xsl:text disable-output-escaping="yes">&lt;!--</xsl:text>${T}<i/>${T}</script>`,
  `<script><style>${T}</style></script>`,
  `<noscript><script>${T}</script><style>${T}</style></noscript>`,
  `<select><style>${T}</style></select>`,
  `<svg xmlns="http://www.w3.org/2000/svg"><style>${T}</style><title>${LEAVES}</title><desc><script>${T}</script></desc></svg>`,
  `<a href="{$t}" name="{$t}"><xsl:namespace name="n" select="'u' || $t"/>${T}</a>`,
  `<_odd title="{$t}"/>`,
].join("");
const MAPS = { "\u00AD": "", "\u00A0": "&amp;nbsp;", "§": "&quot;", "’": "'", "⁄": "/" };

function stylesheet(output, namespace) {
  const characters = Object.entries(MAPS).map(
    ([key, to]) => `<xsl:output-character character="${key}" string="${to}"/>`,
  );
  return `<xsl:stylesheet version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xmlns="${namespace}">
    <xsl:output ${output}/><xsl:character-map name="m">${characters.join("")}</xsl:character-map><xsl:param name="t"/>
    <xsl:template match="/"><html><body>${PLACES}<hr/></body></html></xsl:template></xsl:stylesheet>`;
}

const maybe = (...values) => fc.constantFrom("", ...values);
const routes = fc.record({
  output: fc
    .tuple(
      maybe(...["html", "xhtml", "xhtml", "xml", "text", "json", "adaptive"].map((method) => `method="${method}"`)),
      maybe('media-type="text/html"', 'media-type="TEXT/HTML; a=b"', 'media-type="application/xhtml+xml"'),
      maybe('cdata-section-elements="p b script style title textarea"'),
      maybe('use-character-maps="m"'),
      maybe('normalization-form="NFKC"', 'normalization-form="NFD"'),
      maybe('html-version="5"', 'html-version="4"'),
      maybe('escape-uri-attributes="no"', 'indent="yes"', 'encoding="us-ascii"', 'encoding="utf-32be"'),
    )
    .map((parts) => parts.join(" ")),
  namespace: maybe(XHTML),
  headers: fc.constantFrom({}, { "content-type": "text/html" }),
});
const piece = fc.oneof(
  fc
    .constantFrom("script", "style", "title", "textarea", "noscript", "xmp", "iframe")
    .chain((name) => fc.constantFrom(`</${name}>`, `<\u00AD/${name}>`, `<⁄${name} `, `＜/${name}＞`)),
  fc.constantFrom("<a onclick=f()>", " onclick=f() ", "<!--<script>", "<script>", "<![CDATA["),
  fc.constantFrom(">", "->", "-->", "--!>", "?>", "]]>", "<", '"', "'", "§", "’", "§’", "é", "\x7F'\x7F", "\x7F0\x7F"),
);
const texts = fc.array(piece, { minLength: 1, maxLength: 5 }).map((pieces) => `${pieces.join("")}<a onclick=f()>`);

const outline = (node) => [
  ...(node.tagName ? [[node.tagName, ...node.attrs.map(({ name }) => name)].join(" ")] : []),
  ...(node.childNodes ?? []).flatMap(outline),
];

/** The elements and attributes that a browser finds, or nothing if it does not read the answer as HTML. */
async function outlineOf(options) {
  const response = await createXmlRoute({ documentContent: "<r/>", ...options })(new Request("http://localhost/"), {});
  const [, type, charset] = /^([^;]*).*charset=(.*)/.exec(response.headers.get("content-type"));
  expect(response.status).toBe(200);
  if (type.toLowerCase() !== "text/html") return undefined;
  return outline(parse(new TextDecoder(charset).decode(await response.arrayBuffer())));
}

it("lets no data change the markup of a route's page, under any method and parameter", async () => {
  let pages = 0;
  const property = fc.asyncProperty(routes, fc.array(texts, { minLength: 6, maxLength: 6 }), async (route, all) => {
    const { output, namespace, headers } = route;
    const escapesNothing = /"(text|json|adaptive)"/.test(output);
    // A header that calls such a result HTML is the application's word that it is markup.
    const options = { transformContent: stylesheet(output, namespace), headers: escapesNothing ? {} : headers };
    const expected = await outlineOf({ ...options, params: { t: "x" } });
    if (escapesNothing) expect(expected).toBeUndefined();
    if (expected === undefined) return;
    pages++;
    expect(expected.at(-1)).toBe("hr");
    for (const t of all) expect(await outlineOf({ ...options, params: { t } })).toEqual(expected);
  });
  await fc.assert(property, { seed: 1, numRuns: 80 });
  expect(pages).toBeGreaterThan(30);
});
