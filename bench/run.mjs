// Usage: npm run bench -- [PART …]   With no part named, all run but "large" and "chart".
import { availableParallelism, cpus } from "node:os";

const PARTS = {
  real: "./real.mjs",
  v3: "./v3.mjs",
  ahead: "./ahead.mjs",
  browser: "./browser.mjs",
  schematron: "./schematron.mjs",
  csharp: "./csharp.mjs",
  engines: "./engines.mjs",
  stall: "./stall.mjs",
  cold: "./cold.mjs",
  growth: "./growth.mjs",
  trace: "./trace.mjs",
  publish: "./publish.mjs",
  next: "./next-throughput.mjs",
  large: "./large.mjs",
  chart: "./chart.mjs",
};

const named = process.argv.slice(2);
const unknown = named.find((part) => !Object.hasOwn(PARTS, part));
if (unknown !== undefined) {
  console.error(`There is no part "${unknown}". The parts are ${Object.keys(PARTS).join(", ")}.`);
  process.exit(2);
}

console.log(`Node ${process.versions.node}, ${availableParallelism()} cores of ${cpus()[0]?.model}\n`);
const usual = Object.keys(PARTS).filter((part) => part !== "large" && part !== "chart");
for (const part of named.length > 0 ? named : usual) {
  console.log(`## ${part}\n`);
  await (await import(PARTS[part])).default();
}
