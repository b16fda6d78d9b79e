// XSLT 2.0 and 3.0, beside saxon-js and Saxon-HE, and what it costs a stylesheet of 1.0 to declare 3.0.
import { join } from "node:path";
import { chosen, compareResults, geometricMean, time, timeInTurns } from "./peers.mjs";
import { dataAt, figure, printTable, workload } from "./setup.mjs";
import { declaring, v3Shapes } from "./shapes/index.mjs";

function compareWithSaxon() {
  const rows = chosen(v3Shapes()).map((work) => {
    const [ours, js, java] = ["ours", "saxon-js", "Saxon-HE"].map((engine) => time(engine, work));
    compareResults(work.name, { ours, "saxon-js": js, "Saxon-HE": java }, "Saxon-HE");
    return { ...work, ours, js, java };
  });
  printTable(
    ["Workload", "Ours, ms", "saxon-js, ms", "Saxon-HE, ms", "saxon-js ÷ ours", "Saxon-HE ÷ ours"],
    rows.map(({ name, ours, js, java }) => [
      name,
      ...[ours.ms, js.ms, java.ms, js.ms / ours.ms, java.ms / ours.ms].map(figure),
    ]),
  );
  const mean = geometricMean(rows.map(({ ours, java }) => java.ms / ours.ms));
  console.log(`Geometric mean of Saxon-HE ÷ ours: ${figure(mean)}\n`);
  printTable(
    ["First call in a new process", "Ours, ms", "saxon-js, ms", "Saxon-HE, ms", "saxon-js ÷ ours"],
    rows
      .filter(({ isLarge }) => isLarge)
      .map(({ name, ours, js, java }) => [
        name,
        ...[ours.first, js.first, java.first, js.first / ours.first].map(figure),
      ]),
  );
}

function compareVersions() {
  const shared = chosen([
    { name: "page", sheet: "report" },
    { name: "report", sheet: "report" },
    { name: "manual", sheet: "manual" },
  ]);
  printTable(
    ["Workload", "As 1.0, ms", "As 3.0, ms", "3.0 ÷ 1.0"],
    shared.map(({ name, sheet }) => {
      const xml = join(dataAt(1), `${name}.xml`);
      const [first, ours] = timeInTurns(
        ...[workload(sheet), declaring("3.0", sheet)].map((xsl) => ["ours", { xsl, xml }]),
      );
      compareResults(name, { "version 1.0": first, ours }, "version 1.0");
      return [name, ...[first.ms, ours.ms, ours.ms / first.ms].map(figure)];
    }),
  );
}

export default function compareV3() {
  compareWithSaxon();
  compareVersions();
}
