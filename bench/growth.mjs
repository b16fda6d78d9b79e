// What ten times the input costs, in time and in the peak memory of a process.

import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { compile, parseXml, transform } from "next-xml-transform/core";
import { median } from "./peers/timing.mjs";
import { BENCH, dataAt, figure, printTable, WORK, workload } from "./setup.mjs";
import { IDIOMS } from "./workloads/growth/idioms.mjs";

const ROUNDS = 7;
const CASES = [
  ["report", "report"],
  ["manual", "manual"],
  ...["siblings", "last", "number", "unions", "key", "join"].map((name) => [`growth/${name}`, "report"]),
];

function peakMemory(xsl, xml) {
  const args = [join(BENCH, "peers/ours-time.mjs"), xsl, xml, "0", join(WORK, "result")];
  return JSON.parse(execFileSync(process.execPath, args, { encoding: "utf8" })).peakMb;
}

/** Ten small runs and one large one take turns, so that both meet the same machine and make as much garbage. */
async function timeRatio(xsl, small, large) {
  const stylesheet = await compile({ root: "/", transformSource: xsl });
  async function meanTime(xml, runs) {
    const start = performance.now();
    for (let run = 0; run < runs; run++) await transform({ documentContent: readFileSync(xml), transform: stylesheet });
    return (performance.now() - start) / runs;
  }
  await meanTime(small, 10);
  const ratios = [];
  for (let round = 0; round < ROUNDS; round++) ratios.push((await meanTime(large, 1)) / (await meanTime(small, 10)));
  return median(ratios);
}

const IDIOM_ITEMS = 2000;

/** The least CPU time of a few runs, which is what other processes disturb least. */
async function idiomTime(transformContent, items, runs) {
  const elements = Array.from({ length: items }, (_, n) => `<i n="${n}"/>`);
  const document = await parseXml({ documentContent: `<r>${elements.join("")}</r>` });
  let least = Infinity;
  for (let run = 0; run < runs; run++) {
    const start = process.cpuUsage();
    await transform({ document, transformContent });
    const { user, system } = process.cpuUsage(start);
    least = Math.min(least, (user + system) / 1000);
  }
  return least;
}

async function measureIdioms() {
  const rows = [];
  for (const [name, stylesheet] of Object.entries(IDIOMS)) {
    const small = await idiomTime(stylesheet, IDIOM_ITEMS, 30);
    rows.push([name, figure((await idiomTime(stylesheet, 10 * IDIOM_ITEMS, 5)) / small)]);
  }
  printTable(["Idiom", `CPU time, ${10 * IDIOM_ITEMS} items ÷ ${IDIOM_ITEMS}`], rows);
}

export default async function measureGrowth() {
  // Memory comes first, since Linux starts a child's peak at its parent's.
  const cases = CASES.map(([name, document]) => {
    const xsl = workload(name);
    const [small, large] = [1, 10].map((scale) => join(dataAt(scale), `${document}.xml`));
    return { name, files: [xsl, small, large], memory: peakMemory(xsl, large) / peakMemory(xsl, small) };
  });
  const rows = [];
  for (const { name, files, memory } of cases) rows.push([name, figure(await timeRatio(...files)), figure(memory)]);
  printTable(["Stylesheet", "Time, 10 MB ÷ 1 MB", "Peak memory, 10 MB ÷ 1 MB"], rows);
  await measureIdioms();
}
