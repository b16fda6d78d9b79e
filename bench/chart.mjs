// Draws the README's chart from the last runs of the "real" and "v3" parts.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { BENCH, WORK } from "./setup.mjs";

const PANELS = [
  { part: "real", title: "XSLT 1.0: times as fast as libxslt" },
  { part: "v3", title: "XSLT 2.0 and 3.0: times as fast as saxon-js" },
];
const [PANEL, LABELS, LONGEST_BAR, ROW, TOP] = [390, 84, 240, 24, 72];

function panel({ title, rows }, left, fastest) {
  // A bar starts at half the other engine's speed.
  const length = (speed) => Math.round((Math.log(2 * speed) / Math.log(2 * fastest)) * LONGEST_BAR);
  const x = left + LABELS;
  const bars = rows.map(({ name, speed }, index) => {
    const [y, width] = [TOP + index * ROW, length(speed)];
    return `<text x="${x - 8}" y="${y + 13}" text-anchor="end">${name}</text>
<rect x="${x}" y="${y}" width="${width}" height="16" rx="2" fill="#2563eb"/>
<text x="${x + Math.max(width, length(1)) + 6}" y="${y + 13}">${Number(speed.toPrecision(2))}×</text>`;
  });
  const level = `<path d="M${x + length(1)} ${TOP - 4}v${rows.length * ROW}" stroke="#111827" stroke-dasharray="3 2"/>`;
  return [`<text x="${left + 14}" y="56" font-weight="600">${title}</text>`, ...bars, level].join("\n");
}

export default function drawChart() {
  const panels = PANELS.map(({ part, title }) => ({
    title,
    rows: JSON.parse(readFileSync(join(WORK, `${part}.json`), "utf8")),
  }));
  const fastest = Math.max(...panels.flatMap(({ rows }) => rows.map(({ speed }) => speed)));
  const height = TOP + Math.max(...panels.map(({ rows }) => rows.length)) * ROW + 8;
  const heading =
    "Reading, transforming and encoding, warm, on a logarithmic scale. The dashed line is the other engine.";
  writeFileSync(
    join(BENCH, "../docs/images/speed.svg"),
    `<svg xmlns="http://www.w3.org/2000/svg" width="780" height="${height}" role="img" font-family="system-ui, sans-serif" font-size="13" fill="#111827">
<title>${heading}</title>
<rect width="780" height="${height}" rx="8" fill="#ffffff"/>
<text x="14" y="26" font-size="14">${heading}</text>
${panels.map((each, index) => panel(each, index * PANEL, fastest)).join("\n")}
</svg>
`,
  );
}
