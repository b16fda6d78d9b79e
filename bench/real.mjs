// XSLT 1.0 in the shapes that are in production, beside libxslt: warm, and on the first call.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { chosen, compareResults, geometricMean, timeInTurns } from "./peers.mjs";
import { figure, printTable, WORK } from "./setup.mjs";
import { realShapes } from "./shapes/index.mjs";

export default function compareOnRealShapes() {
  const shapes = realShapes();
  const rows = chosen(shapes).map((work) => {
    // A server has run other stylesheets before it meets this one. The "cold" part shows a process that has not.
    const earlier = shapes.filter((other) => other !== work).flatMap(({ xsl, xml }) => [xsl, xml]);
    const [libxslt, ours] = timeInTurns(["libxslt", work], ["ours", work, ...earlier]);
    compareResults(work.name, { libxslt, ours }, "libxslt");
    return { name: work.name, ours, libxslt, speed: libxslt.ms / ours.ms, start: ours.first / libxslt.first };
  });
  printTable(
    ["Workload", "Ours, ms", "libxslt, ms", "libxslt ÷ ours", "First: ours, ms", "libxslt, ms", "Ours ÷ libxslt"],
    rows.map(({ name, ours, libxslt, speed, start }) => [
      name,
      ...[ours.ms, libxslt.ms, speed, ours.first, libxslt.first, start].map(figure),
    ]),
  );
  const mean = (key) => figure(geometricMean(rows.map((row) => row[key])));
  console.log(
    `Geometric means: warm, libxslt ÷ ours is ${mean("speed")}; first call, ours ÷ libxslt is ${mean("start")}\n`,
  );
  writeFileSync(join(WORK, "real.json"), JSON.stringify(rows.map(({ name, speed }) => ({ name, speed }))));
}
