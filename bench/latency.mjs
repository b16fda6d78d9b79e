// How long small requests take under `next start`, alone and while heavy ones run beside them.
import { join } from "node:path";
import { dataAt, figure, printTable } from "./setup.mjs";

const SECONDS = 10;
const GAP_MS = 10;

export function latencyFiles() {
  return {
    "large.js": `import { readFile } from "node:fs/promises";
      export const large = async () => ({
        documentContent: await readFile(${JSON.stringify(join(dataAt(30), "report.xml"))}),
        transformSource: "xsl/report.xsl",
      });`,
    "app/large-page/page.jsx": `import { XmlTransform } from "next-xml-transform";
      import { large } from "../../large.js";
      export default async function Page() { return <XmlTransform {...await large()} />; }`,
    "app/large-route/route.js": `import { createXmlRoute } from "next-xml-transform/next";
      import { large } from "../../large.js";
      export const GET = createXmlRoute((request) => request.url && large());`,
    "app/endless/route.js": `import { createXmlRoute } from "next-xml-transform/next";
      export const GET = createXmlRoute((request) => request.url && {
        data: "", transformSource: "xsl/loop.xsl", limits: { timeoutMs: 2000 },
      });`,
  };
}

const STATUSES = { "large-route": 200, "large-page": 200, endless: 500, "route?id=1": 200 };

/** Asks for a path over and over, and gives the times in order. */
async function timesOf(url, path, end) {
  const times = [];
  while (performance.now() < end) {
    const start = performance.now();
    const response = await fetch(`${url}/${path}`);
    await response.body.pipeTo(new WritableStream());
    if (response.status !== STATUSES[path]) throw new Error(`/${path} answered with status ${response.status}.`);
    times.push(performance.now() - start);
    await new Promise((resolve) => setTimeout(resolve, GAP_MS));
  }
  return times.sort((a, b) => a - b);
}

export async function measureLatency(url) {
  const rows = [];
  for (const heavy of [[], ["large-route"], ["large-page"], ["endless"], ["large-route", "large-page", "endless"]]) {
    const end = performance.now() + SECONDS * 1000;
    const [small, ...others] = await Promise.all(["route?id=1", ...heavy].map((path) => timesOf(url, path, end)));
    const at = (times, share) => figure(times[Math.floor((times.length - 1) * share)]);
    const heavyTimes = others.map((times) => at(times, 0.5)).join(", ") || "–";
    rows.push([heavy.join(", ") || "Nothing", heavyTimes, at(small, 0.5), at(small, 0.99), at(small, 1)]);
  }
  printTable(["Beside them", "Which take, ms", "Small requests: median, ms", "99th percentile", "Slowest"], rows);
}
