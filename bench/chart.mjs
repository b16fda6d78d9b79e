// Draws the README's chart from the last run of the part "real": a dot for each stylesheet.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { geometricMean } from "./peers.mjs";
import { BENCH, WORK } from "./setup.mjs";

const VERSIONS = { libxslt: "XSLT 1.0", "Saxon-HE": "XSLT 2.0 and 3.0" };
const TICKS = [0.5, 1, 2, 4, 8, 16, 32];
const [WIDTH, LEFT, RIGHT, TOP, PANEL, DOT] = [780, 30, 750, 44, 132, 9];

/** What lies beyond the scale stands at its end. */
function xOf(speed) {
  const share = Math.log(speed / TICKS[0]) / Math.log(TICKS.at(-1) / TICKS[0]);
  return Math.round(LEFT + Math.min(Math.max(share, 0), 1) * (RIGHT - LEFT));
}

function panel({ peer, rows }, top) {
  const base = top + PANEL - 30;
  const mean = geometricMean(rows.map(({ speed }) => speed));
  const heights = new Map();
  const dots = rows.map(({ name, speed }) => {
    const x = Math.round(xOf(speed) / DOT) * DOT;
    heights.set(x, (heights.get(x) ?? 0) + 1);
    return `<circle cx="${x}" cy="${base + 3 - heights.get(x) * DOT}" r="4" fill="#2563eb"><title>${name}: ${speed.toPrecision(2)}×</title></circle>`;
  });
  const ticks = TICKS.map((tick) => `<text x="${xOf(tick)}" y="${base + 17}" text-anchor="middle">${tick}×</text>`);
  const title = `${VERSIONS[peer]}: ${mean.toPrecision(2)} times as fast as ${peer}, in the geometric mean of ${rows.length}`;
  return [
    `<text x="14" y="${top + 14}" font-weight="600">${title}</text>`,
    `<path d="M${LEFT} ${base}H${RIGHT}" stroke="#6b7280"/>`,
    `<path d="M${xOf(1)} ${top + 26}V${base}" stroke="#111827" stroke-dasharray="3 2"/>`,
    ...ticks,
    ...dots,
  ].join("\n");
}

export default function drawChart() {
  const panels = JSON.parse(readFileSync(join(WORK, "real.json"), "utf8"));
  const height = TOP + panels.length * PANEL;
  const heading =
    "A dot for each production stylesheet: reading, transforming and encoding, warm. Dashed: the other engine.";
  writeFileSync(
    join(BENCH, "../docs/images/speed.svg"),
    `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${height}" role="img" font-family="system-ui, sans-serif" font-size="13" fill="#111827">
<title>${heading}</title>
<rect width="${WIDTH}" height="${height}" rx="8" fill="#ffffff"/>
<text x="14" y="26">${heading}</text>
${panels.map((each, index) => panel(each, TOP + index * PANEL)).join("\n")}
</svg>
`,
  );
}
