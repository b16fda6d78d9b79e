// `transformToFragment` beside Chromium's own, from DOM to DOM.
import { withChromium } from "../conformance/browser/chromium.mjs";
import { corpusPairs } from "./corpus.mjs";
import { geometricMean } from "./peers.mjs";
import { figure, printTable } from "./setup.mjs";

export default async function compareInChromium() {
  const corpus = await corpusPairs("xslt1");
  if (corpus === undefined) return;
  const { root, pairs } = corpus;
  const rows = [];
  await withChromium(root, async (call) => {
    for (const pair of pairs) {
      const times = await call("timeCase", pair);
      if (times !== undefined) rows.push([pair.name, times.ours, times.native, times.native / times.ours]);
    }
  });
  printTable(
    ["Workload", "Ours, ms", "Chromium, ms", "Chromium ÷ ours"],
    rows.map(([name, ...figures]) => [name, ...figures.map(figure)]),
  );
  const mean = figure(geometricMean(rows.map((row) => row[3])));
  console.log(`Geometric mean of the ${rows.length} pairs, of ${pairs.length}, that both run: ${mean}\n`);
}
