// Times this package inside one process, and prints a line of JSON for each job.
// A job is XSL XML SECONDS RESULT_FILE [NAME=VALUE …], as arguments, or else as a line of the input with tabs between them.
// BENCH_PACKAGE names the folder of another built copy of the package, to time in place of this one.
import { readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { createInterface } from "node:readline";
import { pathToFileURL } from "node:url";
import { medianTime } from "./timing.mjs";

const { BENCH_PACKAGE } = process.env;
const { transform } = await import(
  BENCH_PACKAGE ? pathToFileURL(join(BENCH_PACKAGE, "dist/lib/core/index.js")) : "next-xml-transform/core"
);

const usual = {
  extensions: { "urn:shop": { label: (first, second) => `${first}/${second}` } },
  allow: { scripts: true, externalEntities: true, paths: ["/"] },
  limits: { timeoutMs: 120_000 },
  onMessage() {},
};

async function answer([transformSource, xml, seconds, resultFile, ...pairs]) {
  const params = Object.fromEntries(pairs.map((pair) => pair.split("=")));
  // A document that is given as bytes is never cached. What it refers to lies beside it.
  const options = { ...usual, root: dirname(xml), transformSource, params };
  const run = async () => (await transform({ ...options, documentContent: readFileSync(xml) })).bytes();
  const start = performance.now();
  const result = await run();
  const first = performance.now() - start;
  writeFileSync(resultFile, result);
  const total = await medianTime(Number(seconds), run);
  console.log(JSON.stringify({ first, total, peakMb: process.resourceUsage().maxRSS / 1024 }));
}

/** An older release may fail on a pair, as the other peers may. */
function leaveOut(error) {
  if (!BENCH_PACKAGE) throw error;
  console.error(error.message);
  console.log("null");
}

if (process.argv.length > 2) await answer(process.argv.slice(2));
else for await (const line of createInterface({ input: process.stdin })) await answer(line.split("\t")).catch(leaveOut);
