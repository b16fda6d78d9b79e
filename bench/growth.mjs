// What ten times the input costs, in time and in the peak memory of the process.
import { execFileSync } from "node:child_process";
import { join } from "node:path";
import { BENCH, dataAt, figure, printTable, WORK, workload } from "./setup.mjs";

const CASES = [
  ["report", "report"],
  ["manual", "manual"],
  ...["siblings", "last", "number", "unions", "key", "join"].map((name) => [`growth/${name}`, "report"]),
];

function measure(xsl, xml, scale) {
  const args = [
    join(BENCH, "peers/ours-time.mjs"),
    workload(xsl),
    join(dataAt(scale), `${xml}.xml`),
    "2",
    join(WORK, "result"),
  ];
  return JSON.parse(execFileSync(process.execPath, args, { encoding: "utf8" }));
}

export default function measureGrowth() {
  const rows = CASES.map(([xsl, xml]) => {
    const [one, ten, hundred] = [1, 10, 100].map((scale) => measure(xsl, xml, scale));
    const ratios = [
      ten.total / one.total,
      hundred.total / ten.total,
      ten.peakMb / one.peakMb,
      hundred.peakMb / ten.peakMb,
    ];
    return [xsl, ...[one.total, ...ratios].map(figure)];
  });
  printTable(
    ["Stylesheet", "1 MB, ms", "Time, 1 to 10 MB", "10 to 100 MB", "Memory, 1 to 10 MB", "10 to 100 MB"],
    rows,
  );
}
