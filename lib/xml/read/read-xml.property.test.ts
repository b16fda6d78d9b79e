import fc from "fast-check";
import { expect, it } from "vitest";
import { XmlTransformError } from "../../base/errors.js";
import { markupOf } from "../../output/markup.js";
import { outline, read, type Setup } from "../testing/read.js";
import { ATTRIBUTE, TEXT, type Tree } from "../tree.js";

const SETTINGS = { seed: 20261220, numRuns: 400 };
const PROLOG = `<?xml version="1.0"?><!DOCTYPE r [<!ENTITY % p '<!ENTITY e "1&#38;amp;">'>%p;<!ELEMENT r (a|(b,c)*)+>
<!ATTLIST item k ID #IMPLIED d CDATA "&e;" t (x|y) 'x'><!NOTATION n PUBLIC "n">]>`;

const joined = (...pieces: string[]) =>
  fc.array(fc.constantFrom(...pieces), { maxLength: 6 }).map((parts) => parts.join(""));
const text = joined(
  "a",
  "long words",
  " ",
  "\n",
  "\t",
  "\r\n",
  "é",
  "\u013c",
  "😀",
  "&lt;",
  "&#13;",
  "&amp;lt;",
  "&gt;&quot;&apos;",
  "&#x1F600;&#xe9;&#10;",
  "&e;",
  "=>",
  "'",
  '"',
  "]",
  "#",
);
const name = fc.constantFrom(
  "a",
  "ab",
  "abcd",
  "abcde",
  "abcdefghi",
  "abcdxfghi",
  "item",
  "p:a",
  "q:a",
  "é",
  "\u4e00",
  "\u4f00",
);
const attribute = fc.oneof(
  { weight: 6, arbitrary: fc.tuple(name, text) },
  { weight: 1, arbitrary: fc.tuple(fc.constantFrom("xmlns", "xmlns:p"), fc.constantFrom("u", "w")) },
);
const attributes = fc
  .tuple(
    fc.uniqueArray(attribute, { maxLength: 3, selector: ([key]) => key }),
    fc.constantFrom('"', "'"),
    fc.constantFrom(" ", "\n  "),
  )
  .map(([pairs, quote, space]) =>
    pairs.map(([key, value]) => `${space}${key}=${quote}${value.replaceAll(quote, "")}${quote}`).join(""),
  );
const { content } = fc.letrec<{ content: string; element: string }>((tie) => ({
  content: fc
    .array(
      fc.oneof(
        { maxDepth: 4 },
        text,
        fc.constantFrom("<!--c-->", "<?p d?>", "<![CDATA[<&]]>", "<![CDATA[]]>", "<![CDATA[&lt;]\n]]]>"),
        tie("element"),
        tie("element"),
      ),
      { maxLength: 5 },
    )
    .map((parts) => parts.join("")),
  element: fc
    .tuple(name, attributes, tie("content"))
    .map(([tag, rest, inner]) => (inner ? `<${tag}${rest}>${inner}</${tag}>` : `<${tag}${rest}/>`)),
}));
const document = content.map((inner) => `${PROLOG}<r xmlns:p="u" xmlns:q="v">${inner}</r>`);
const edit = fc.tuple(fc.nat(), fc.nat(3), fc.constantFrom("", ..."<>&\"'/=:;%![]?- \0\ud800\uffff×"));
const damaged = fc.tuple(document, fc.array(edit, { minLength: 1, maxLength: 2 })).map(([xml, edits]) =>
  edits.reduce((result, [where, cut, insert]) => {
    const at = result.length - 1 - (where % result.length);
    return result.slice(0, at) + insert + result.slice(at + cut);
  }, xml),
);

async function outcome(xml: string | Uint8Array, setup?: Setup) {
  try {
    const tree = await read(xml, { ...setup, positions: true });
    return `${outline(tree)} at ${tree.offsets}`;
  } catch (error) {
    if (error instanceof XmlTransformError && error.line !== undefined) return error.message;
    throw error;
  }
}

function slices(tree: Tree, kind: number) {
  const nodes = Array.from({ length: tree.size }, (_, node) => node);
  return nodes
    .filter((node) => tree.kinds[node] === kind && tree.starts[node] >= 0)
    .map((node) => tree.value(node))
    .join("");
}

it("gives the same tree after serializing and reading again", () =>
  fc.assert(
    fc.asyncProperty(document, async (xml) => {
      const tree = await read(xml);
      expect(outline(await read(markupOf(tree, 0)))).toBe(outline(tree));
    }),
    SETTINGS,
  ));

it("keeps only plain values as slices of the text", () =>
  fc.assert(
    fc.asyncProperty(document, fc.boolean(), async (xml, fastLoop) => {
      const tree = await read(xml, { fastLoop });
      expect(slices(tree, TEXT)).not.toMatch(/[<>&\r]/);
      expect(slices(tree, ATTRIBUTE)).not.toMatch(/[<>&\r"\t\n]/);
    }),
    SETTINGS,
  ));

it("reads text, UTF-8 and UTF-16 alike", () =>
  fc.assert(
    fc.asyncProperty(document, async (xml) => {
      const expected = outline(await read(xml));
      expect(outline(await read(Buffer.from(xml)))).toBe(expected);
      expect(outline(await read(Buffer.from(xml, "utf16le")))).toBe(expected);
    }),
    SETTINGS,
  ));

it("gives the same tree or the same placed error for a damaged document, with and without the fast loop", () =>
  fc.assert(
    fc.asyncProperty(fc.oneof(document, damaged, damaged), async (xml) => {
      expect(await outcome(xml)).toBe(await outcome(xml, { fastLoop: false }));
      expect(await outcome(Buffer.from(xml))).toBe(await outcome(Buffer.from(xml), { fastLoop: false }));
    }),
    { ...SETTINGS, numRuns: 1000 },
  ));
