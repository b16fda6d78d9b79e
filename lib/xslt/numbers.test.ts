import { expect, it } from "vitest";
import { each, root, run, value } from "./testing/run.js";

// Where the standard is silent, these are the results of .NET's two engines.
it.each([
  ["1234567.891, '#,##0.00'", "1,234,567.89"],
  ["1.005, '0.00'", "1.01"],
  ["2.5, '0'", "3"],
  ["0.145, '0%'", "15%"],
  ["999.995, '#,##0.00'", "1,000.00"],
  ["0.5, '#.##'", ".5"],
  ["7, '000.0#'", "007.0"],
  ["-5, '$0'", "-$5"],
  ["-5, '$0;(0.00)'", "(5.00)"],
  ["-0.001, '0.00'", "0.00"],
  ["5551234567, '###-###-####'", "555-123-4567"],
  ["1000000000000 * 1000000000000, '#,###'", "1,000,000,000,000,000,000,000,000"],
  ["'x', '0'", "NaN"],
  ["-1 div 0, '0'", "-Infinity"],
  ["1234.5, '#.##0,00', 'de'", "1.234,50"],
])("format-number(%s)", async (args, expected) => {
  const german = '<xsl:decimal-format name="de" decimal-separator="," grouping-separator="."/>';
  expect(await run(german + root(value(`format-number(${args})`)))).toBe(expected);
});

it.each([
  ['value="28" format="a"', "ab"],
  ['value="1999" format="(I)"', "(MCMXCIX)"],
  ['value="6.5" format="001"', "007"],
  ['value="1234567" grouping-separator="," grouping-size="3"', "1,234,567"],
  ['value="12" format="&#xE51;"', "๑๒"],
  ['value="-3" format="a."', "-3"],
  ['value="3" format="-"', "-3-"],
])("xsl:number %s", async (attributes, expected) => {
  expect(await run(root(`<xsl:number ${attributes}/>`))).toBe(expected);
});

const BOOK = "<r><c><p/><s><p/><p/></s></c><c><s/><s><p/></s><p/></c></r>";

it.each([
  ["", "1;1;2;1;1;"],
  ['count="c"', "1;1;1;2;2;"],
  ['level="multiple" count="c|s|p" format="A.1"', "A.1;A.2.1;A.2.2;B.2.1;B.3;"],
  ['level="any"', "1;2;3;4;5;"],
  ['level="any" from="c"', "1;2;3;1;2;"],
  ['level="any" count="s"', ";1;1;3;3;"],
  ['from="s"', ";1;2;1;;"],
  ['level="any" count="*[name() = name(current()/..)]"', "1;1;1;3;2;"],
])("counts with xsl:number %s, in either order", async (attributes, expected) => {
  const number = `<xsl:number ${attributes}/>;`;
  expect(await run(root(each("//p", number)), BOOK)).toBe(expected);
  const backwards = await run(root(each("//p", `<xsl:sort select="-position()" data-type="number"/>${number}`)), BOOK);
  expect(backwards.split(";").slice(0, -1).reverse()).toEqual(expected.split(";").slice(0, -1));
});
