// What `trace: true` costs, warm: with reading the document, and with listing `trace.elements`.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { transform } from "next-xml-transform/core";
import { median } from "./peers/timing.mjs";
import { DOCBOOK, dataAt, figure, printTable, workload } from "./setup.mjs";

const [WARM_UPS, ROUNDS] = [4, 7];
const data = (name) => join(dataAt(1), `${name}.xml`);
const CASES = [
  ["report", workload("report"), data("report")],
  ["report, on xslt3", workload("report"), data("report"), "xslt3"],
  ["manual", workload("manual"), data("manual")],
  ["identity", workload("identity"), data("manual")],
  ["DocBook", join(DOCBOOK, "html/docbook.xsl"), join(DOCBOOK, "roundtrip/specifications.xml")],
];

async function timeOf(options) {
  const start = performance.now();
  const result = await transform(options);
  result.bytes();
  return { elements: result.trace?.elements.length, ms: performance.now() - start };
}

export default async function measureTrace() {
  const rows = [];
  for (const [name, transformSource, document, engine] of CASES) {
    const documentContent = readFileSync(document);
    const options = { root: "/", documentContent, transformSource, engine, limits: { timeoutMs: Infinity } };
    const rounds = [];
    for (let round = 0; round < WARM_UPS + ROUNDS; round++)
      rounds.push([await timeOf(options), await timeOf({ ...options, trace: true })]);
    const [plain, traced] = [0, 1].map((index) => median(rounds.slice(WARM_UPS).map((round) => round[index].ms)));
    rows.push([name, rounds[0][1].elements, ...[plain, traced, traced / plain].map(figure)]);
  }
  printTable(["Stylesheet", "Elements", "Untraced, ms", "Traced, ms", "Traced ÷ untraced"], rows);
}
