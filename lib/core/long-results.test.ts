import { expect, test } from "vitest";
import { transform } from "./index.js";
import { printing, stylesheet, textSheet } from "./testing/fixtures.js";

const COUNT = 5000;
const numbers = Array.from({ length: COUNT }, (_, n) => n);
const documentContent = `<r>${numbers.map((n) => `<i>é${n}–😀</i>`).join("")}</r>`;
const copying = (output: string) =>
  stylesheet(`<xsl:output ${output}/><xsl:template match="/"><xsl:copy-of select="."/></xsl:template>`);

test("a result of many chunks is indented throughout, and its bytes are its text", async () => {
  const transformContent = copying('indent="yes" omit-xml-declaration="yes"');
  const { text, bytes } = await transform({ documentContent, transformContent });
  const expected = `<r>${numbers.map((n) => `\n  <i>é${n}–😀</i>`).join("")}\n</r>`;
  expect(text).toBe(expected);
  expect(Buffer.from(bytes()).equals(Buffer.from(expected))).toBe(true);
  expect(bytes().buffer.byteLength).toBe(Buffer.byteLength(expected));
});

test("every chunk gets its character references, and they count against the limit", async () => {
  const transformContent = copying('encoding="ISO-8859-1" omit-xml-declaration="yes"');
  const expected = `<r>${numbers.map((n) => `<i>é${n}&#8211;&#128512;</i>`).join("")}</r>`;
  const { bytes } = await transform({ documentContent, transformContent });
  expect(Buffer.from(bytes()).toString("latin1")).toBe(expected);
  const limits = { maxOutputBytes: expected.length - 1 };
  await expect(transform({ documentContent, transformContent, limits })).rejects.toMatchObject({ code: "limit" });
});

test("bytes that were given out stay as they are while other calls borrow memory", async () => {
  const transformContent = printing(".");
  const texts = ["ä–", "ö–", "ü"].map((letters) => `${letters}\r\n\r`.repeat(COUNT));
  const results = [];
  for (const text of texts)
    results.push((await transform({ documentContent: Buffer.from(`<r>${text}</r>`), transformContent })).bytes());
  expect(results.map((bytes) => Buffer.from(bytes).toString())).toEqual(
    texts.map((text) => text.replaceAll("\r\n\r", "\n\n")),
  );
});

test("texts that are walked character by character are each counted by their own surrogates", async () => {
  const texts = [`${"a".repeat(40)}😀bc`, `${"a".repeat(40)}xybc`, `😀${"a".repeat(40)}bc`];
  const walk =
    '<xsl:for-each select="../n"><xsl:value-of select="substring($text, 38 + position(), 1)"/></xsl:for-each>';
  const { text } = await transform({
    documentContent: `<r>${texts.map((each) => `<t>${each}</t>`).join("")}${"<n/>".repeat(6)}</r>`,
    transformContent: textSheet(
      `<xsl:for-each select="r/t"><xsl:variable name="text" select="string()"/>${walk}</xsl:for-each>`,
    ),
  });
  expect(text).toBe(texts.map((each) => [...each].slice(38, 44).join("")).join(""));
});
