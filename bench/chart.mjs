// Draws the README's chart from the last run of the "engines" part.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { BENCH, figure, WORK } from "./setup.mjs";

const ENGINES = { ours: "next-xml-transform", dotNet: ".NET on Mono", libxslt: "libxslt", saxon: "saxon-js" };
const TITLES = { page: "page, 7 kB", report: "report, 1 MB", manual: "manual, 1 MB" };
const [LABELS, PANEL, LONGEST_BAR, ROW] = [154, 206, 140, 26];

export default function drawChart() {
  const rows = JSON.parse(readFileSync(join(WORK, "engines.json"), "utf8")).filter(({ isHeadline }) => isHeadline);
  const speed = (row, engine) => row.libxslt / row[engine];
  const fastest = Math.max(...rows.flatMap((row) => Object.keys(ENGINES).map((engine) => speed(row, engine))));
  const marks = Object.entries(ENGINES).flatMap(([engine, name], line) => {
    const y = 70 + line * ROW;
    const bars = rows.map((row, panel) => {
      const [x, width] = [LABELS + panel * PANEL, Math.round((speed(row, engine) / fastest) * LONGEST_BAR)];
      const bar = `<rect x="${x}" y="${y}" width="${width}" height="16" rx="2" fill="${engine === "ours" ? "#2563eb" : "#9ca3af"}"/>`;
      return `${bar}<text x="${x + width + 6}" y="${y + 13}">${figure(Number(speed(row, engine).toPrecision(2)))}×</text>`;
    });
    return [`<text x="${LABELS - 10}" y="${y + 13}" text-anchor="end">${name}</text>`, ...bars];
  });
  const titles = rows.map(
    ({ name }, panel) => `<text x="${LABELS + panel * PANEL}" y="58" font-weight="600">${TITLES[name]}</text>`,
  );
  const heading = "Speed of reading plus transforming, relative to libxslt. Longer is faster.";
  writeFileSync(
    join(BENCH, "../docs/images/speed.svg"),
    `<svg xmlns="http://www.w3.org/2000/svg" width="780" height="186" role="img" font-family="system-ui, sans-serif" font-size="13" fill="#111827">
<title>${heading}</title>
<rect width="780" height="186" rx="8" fill="#ffffff"/>
<text x="14" y="26" font-size="14">${heading}</text>
${[...titles, ...marks].join("\n")}
</svg>
`,
  );
}
