import { describe, expect, test } from "vitest";
import { parseXml, select } from "../../../core/index.js";

const DOCUMENT = `<!DOCTYPE r [<!ATTLIST b id ID #IMPLIED to IDREFS #IMPLIED>]>
<r xmlns:p="urn:p" xml:lang="en-GB" xml:base="http://example.org/a/"><b id="x" to="y z">1</b><b id="y" xml:base="c/">2.5</b><p:c p:d="e"><!--f--><?g h?></p:c></r>`;

const namespaces = Object.fromEntries(
  ["math", "map", "array"].map((prefix) => [prefix, `http://www.w3.org/2005/xpath-functions/${prefix}`]),
);

/** The value as the adaptive output method writes it, which shows its type, with commas between the items. */
export async function evaluate(expression, options = {}) {
  const document = await parseXml({ documentContent: DOCUMENT });
  const shown = `serialize((${expression}), map { "method": "adaptive", "item-separator": ", " })`;
  return select(document, shown, { engine: "xslt3", namespaces, ...options });
}

/** Each line is an expression, an arrow, and its value or its error's code. `()` stands for no items. */
export function examples(title, lines, options = {}) {
  const rows = lines
    .trim()
    .split("\n")
    .map((line) => line.split("→").map((side) => side.trim()));
  describe(title, () => {
    test.each(rows)("%s → %s", async (expression, expected) => {
      const result = evaluate(expression, options);
      if (/^[A-Z]{4}\d{4}$/.test(expected)) await expect(result).rejects.toThrow(`(${expected})`);
      else expect((await result) || "()").toBe(expected);
    });
  });
}
