// A warm validation of an invoice, beside Saxon-HE on the XSLT that is published for the same rules.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { parseXml } from "next-xml-transform/core";
import { time } from "./peers.mjs";
import { figure, printTable, WORK } from "./setup.mjs";

/** The ids of the findings in the report that the last run left. */
async function idsInReport() {
  const report = await parseXml({ documentContent: readFileSync(join(WORK, "result")) });
  const ids = report.select("//*[local-name() = 'failed-assert' or local-name() = 'successful-report']/@id");
  return ids.map((id) => id.select("string()")).sort();
}

export default async function compareSchematron() {
  const { SCHEMATRON_RULES: rules, SCHEMATRON_XSLT: xsl, SCHEMATRON_INVOICE: xml } = process.env;
  if (!rules || !xsl || !xml) {
    console.log("Not run: set SCHEMATRON_RULES, SCHEMATRON_XSLT and SCHEMATRON_INVOICE to absolute paths.\n");
    return;
  }
  const ours = time("ours, validating", { xsl: rules, xml });
  const ourIds = await idsInReport();
  const java = time("Saxon-HE", { xsl, xml });
  const theirIds = await idsInReport();
  if (String(ourIds) !== String(theirIds)) throw new Error(`We found [${ourIds}], but Saxon-HE found [${theirIds}].`);
  printTable(
    ["Call", "Ours, ms", "Saxon-HE, ms", "Saxon-HE ÷ ours"],
    Object.entries({ Warm: "ms", First: "first" }).map(([name, key]) => [
      name,
      ...[ours[key], java[key], java[key] / ours[key]].map(figure),
    ]),
  );
}
