// One feature of XSLT 1.0 at a time: reading plus transforming, warm, beside libxslt, .NET and saxon-js.
import { join } from "node:path";
import { chosen, compareResults, geometricMean, time } from "./peers.mjs";
import { dataAt, figure, printTable, workload } from "./setup.mjs";

function workloads() {
  const on = (data, name, xsl = name) => ({ name, xsl: workload(xsl), xml: join(dataAt(1), `${data}.xml`) });
  const ofReport = ["identity", "sort", "group-by-key", "group-by-siblings", "node-set", "extension"];
  const mixed = [on("page", "page", "report"), on("report", "report"), on("manual", "manual")];
  return [
    // saxon-js is too slow to be worth timing on more than these.
    ...mixed.map((work) => ({ ...work, hasSaxon: true })),
    ...ofReport.map((name) => on("report", name)),
    ...["recursion", "number"].map((name) => on("manual", name)),
  ];
}

export default function compareEngines() {
  const rows = chosen(workloads()).map((work) => {
    const engines = ["libxslt", "ours", ".NET", ...(work.hasSaxon ? ["saxon-js"] : [])];
    const results = Object.fromEntries(engines.map((engine) => [engine, time(engine, work)]));
    compareResults(work.name, results, "libxslt");
    const [libxslt, ours, dotNet, saxon] = Object.values(results).map(({ ms }) => ms);
    return { name: work.name, ours, libxslt, dotNet, saxon };
  });
  printTable(
    ["Workload", "Ours, ms", "libxslt, ms", ".NET, ms", "saxon-js, ms", "libxslt ÷ ours", ".NET ÷ ours"],
    rows.map(({ name, ours, libxslt, dotNet, saxon }) => [
      name,
      ...[ours, libxslt, dotNet, saxon, libxslt / ours, dotNet / ours].map(figure),
    ]),
  );
  console.log(
    `Geometric mean of libxslt ÷ ours: ${figure(geometricMean(rows.map((row) => row.libxslt / row.ours)))}\n`,
  );
}
